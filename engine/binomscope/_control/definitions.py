"""How a chart's limits are worked out, for a report."""

from binomscope._control.chart import BASELINE, RATE, ChartPlan
from binomscope._control.limits import EXACT, LANEY, MEAN_STEP, TAIL
from binomscope._format import number_text

_CENTRES = {RATE: "the typed rate", BASELINE: "Σx/Σn over the baseline"}


def definition(plan: ChartPlan) -> str:
    centre = f"The centre c is {_CENTRES.get(plan.centre, 'Σx/Σn')}."
    if plan.kind == EXACT:
        later = " After the baseline, Fisher's one-sided p-value against the baseline's totals takes their place."
        return (
            f"{centre} A lot signals where P(X ≥ x) or P(X ≤ x), binomial at c, is at most {number_text(TAIL, 'g')}."
            f"{later * (plan.centre == BASELINE)} The limits are the outermost rates that do not signal."
        )
    if plan.kind == LANEY:
        return (
            f"{centre} The limits are c ± 3·σ·s, kept from 0 to 1, where s = √(c(1 − c)/n), and σ is the mean absolute "
            f"step between successive (x/n − c)/s{' in the baseline' * (plan.centre == BASELINE)}, over "
            f"{number_text(MEAN_STEP, 'g')}. No step is screened out. Source: Laney (2002)."
        )
    return f"{centre} The limits are c ± 3·√(c(1 − c)/n), kept from 0 to 1."
