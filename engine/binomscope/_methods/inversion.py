"""Exact two-sided tests, inverted. The methods differ only in how they rank the outcomes.

For p below x/n the p-value is P(X ≥ x) + P(X ≤ j), where j is the last lower outcome ranked no
higher than x. As p rises, j steps up and the p-value jumps; between steps it is valley-shaped. Its
values at the steps rise with j. So the hull of the accepted p starts at the first step whose value
passes α, or at the one root just before that step.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import expit, ndtri

from binomscope._methods.formula import Formula, Level, Limit, from_logit
from binomscope._numerics import (
    LOGIT_RANGE,
    Bools,
    Floats,
    Ints,
    beta_quantile_logit,
    binomial_quantile,
    binomial_tails,
    equal_deviance_logit,
    equal_mass_logit,
    least_passing,
    outside_run,
    solve,
)

# (j, x, n) -> logit p from which j is ranked no higher than x.
Step = Callable[[Floats, Floats, Floats], Floats]
# A p-value must be above α; one that equals it but for rounding is not.
_TIE = 1 + 1e-13


def _equal_tails_logit(j: Floats, x: Floats, n: Floats) -> Floats:
    def excess(t: Floats, i: Ints) -> Floats:
        below, at_least = binomial_tails(np.stack([j[i] + 1, x[i]]), n[i], expit(t), expit(-t))
        return ndtri(at_least[1]) - ndtri(np.maximum(below[0], 1e-300))

    spread = np.sqrt(2 / (j + x) + 2 / (2 * n - j - x))
    return np.where(j + x == n, 0.0, solve(excess, equal_mass_logit(j, x, n), spread / 2))


def _inverted(step: Step, *, ranks_by_tail: bool = False) -> Formula:
    def formula(x: Floats, n: Floats, level: Level) -> Limit:
        def p_value(j: Floats, t: Floats, i: Ints) -> Floats:
            return outside_run(j + 1, x[i] - 1, n[i], expit(t), expit(-t))

        def passes(j: Floats, i: Ints) -> Bools:
            return p_value(j, step(j, x[i], n[i]), i) > level.alpha * _TIE

        central = beta_quantile_logit(level.tail, x, n - x + 1)
        # The first j whose own tail passes α/2 at the Clopper–Pearson limit is the step that
        # Blaker's ranking needs, and lies close to the one that the others need.
        j = np.minimum(binomial_quantile(level.tail, n, expit(central), expit(-central)), x - 1)
        if not ranks_by_tail:
            j = least_passing(passes, j, 0, x - 1)
        t = step(j, x, n)

        early = np.flatnonzero(p_value(j - 1, t, np.arange(x.size)) > level.alpha * _TIE)
        if ranks_by_tail:
            # The Clopper–Pearson limit lies past the step before, and its p-value is under α.
            start = central[early]
        else:
            start, stepped = np.full(early.size, -LOGIT_RANGE), j[early] > 0
            start[stepped] = step(j[early[stepped]] - 1, x[early[stepped]], n[early[stepped]])

        def excess(root: Floats, i: Ints) -> Floats:
            return ndtri(p_value(j[early[i]] - 1, root, early[i]) / 2) + level.z

        spread = np.sqrt(1 / x[early] + 1 / (n[early] - x[early] + 1))
        t[early] = solve(excess, t[early], spread, start, t[early])
        return from_logit(t)

    return formula


sterne = _inverted(equal_mass_logit)
likelihood_ratio_exact = _inverted(equal_deviance_logit)
blaker = _inverted(_equal_tails_logit, ranks_by_tail=True)
