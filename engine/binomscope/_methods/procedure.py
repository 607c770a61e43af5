"""A method with its level and side: the one place that applies the rules which all methods share."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from binomscope import _checks
from binomscope._checks import Pair
from binomscope._errors import InputError
from binomscope._evaluation import UNIFORM, WHOLE_RANGE, Batch, Limits, counts_that_matter
from binomscope._format import whole_text
from binomscope._methods.entry import MAX_TABLE_N, Entry
from binomscope._methods.formula import Formula, Level, Limit
from binomscope._methods.lookup import BY_ID, find
from binomscope._numerics import Floats, Ints, expand
from binomscope._work import chunks

_CHUNK = 65536
# Ten times what the root finder leaves, and far below any real gap between two limits.
_SAME_LIMIT = 1e-11


@dataclass(frozen=True)
class Procedure:
    """Hashable, so that it can key a cache. `checked` builds one from untrusted values."""

    method: str
    alpha: float = 0.05
    side: str = "two-sided"
    prior: Pair = UNIFORM

    @classmethod
    def checked(cls, method: Any, alpha: Any, side: Any = "two-sided", prior: Any = UNIFORM) -> "Procedure":
        entry, shapes = find(method), _checks.beta_shapes(prior, "The prior")
        return cls(entry.id, _checks.alpha(alpha), _checks.side(side), shapes if entry.takes_prior else UNIFORM)

    @property
    def entry(self) -> Entry:
        return BY_ID[self.method]

    @property
    def acting(self) -> Entry:
        """The method whose formula is used."""
        entry = self.entry
        return entry if self.side == "two-sided" or entry.is_central else BY_ID[entry.one_sided_as]

    @property
    def note(self) -> str:
        if self.acting is self.entry:
            return ""
        return f"{self.entry.name} has no one-sided form of its own: this is the bound by {self.acting.name}."

    def check_size(self, n: float, *, whole_table: bool) -> None:
        most = self.acting.max_table_n if whole_table else self.acting.max_n
        if n <= most:
            return
        ceiling = MAX_TABLE_N if whole_table else _checks.MAX_N
        what = "Exact coverage and length need" if whole_table else "An interval needs"
        if n <= ceiling:
            other = "Clopper–Pearson (clopper-pearson)" if self.entry.guaranteed else "Wilson (wilson)"
            raise InputError(
                f"{what} n ≤ {whole_text(most)} by {self.entry.name}. {other} works up to n = {whole_text(ceiling)}."
            )
        refusal = f"{what} n ≤ {whole_text(ceiling)}, whatever the method."
        if n <= _checks.MAX_N:
            refusal += f" A single interval, by Wilson (wilson) for one, works up to n = {whole_text(_checks.MAX_N)}."
        raise InputError(refusal)

    def bounds(self, x: Floats, n: Floats) -> tuple[Floats, Floats]:
        """Lower and upper limits for flat arrays of counts and sizes."""
        lower, upper = self.ends(x, n)
        return lower.value, upper.value

    def ends(self, x: Floats, n: Floats) -> tuple[Limit, Limit]:
        """The same with their complements, which keep the digits of a limit near 1."""
        self.check_size(n.max(initial=1), whole_table=False)
        lower = mirrored = Limit(np.zeros(x.size), np.ones(x.size))
        if self.side != "upper":
            lower = self._lower(self.acting.formula, x, n)
        if self.side != "lower":
            mirrored = self._lower(self.acting.mirror or self.acting.formula, n - x, n)
        return lower, Limit(mirrored.complement, mirrored.value)

    def table(self, n: int, p_range: Pair = WHOLE_RANGE) -> Limits:
        """The limits of the counts that matter in the range."""
        self.check_size(n, whole_table=False)
        counts = counts_that_matter(n, p_range)
        self._check_counts(n, len(counts))
        if len(counts) == n + 1:
            return self.tables([n])[0]
        x = np.arange(float(counts.start), counts.stop)
        lower, upper = self.bounds(x, np.full(x.size, float(n)))
        return self._batch(np.array([n]), lower, upper, np.array([counts.start]), np.array([0, x.size]))[0]

    def tables(self, sizes: Sequence[int]) -> Batch:
        """A whole table for each n, from one call of the formula."""
        self.check_size(max(sizes), whole_table=True)
        entry, each_n = self.acting, np.array(sizes, np.int64)
        table_of, x = expand(each_n + 1)
        n, offsets = each_n[table_of], np.concatenate([[0], np.cumsum(each_n + 1)])
        sample = x.astype(np.float64), n.astype(np.float64)
        own = self._lower(entry.formula, *sample)
        mirrored = own if entry.mirror is None else self._lower(entry.mirror, *sample)
        upper = mirrored.complement[offsets[table_of] + n - x]
        return self._batch(each_n, own.value, upper, np.zeros_like(each_n), offsets)

    def _check_counts(self, n: int, counts: int) -> None:
        most = self.acting.max_table_n
        if counts <= most + 1:
            return
        refusal = f"At n = {whole_text(n)}, exact coverage and length over this range of p need "
        refusal += f"{whole_text(counts)} values of x"
        if most < MAX_TABLE_N:
            raise InputError(
                f"{refusal}, and {self.entry.name} allows about {whole_text(most)}. "
                "Narrow the range of p, or use Clopper–Pearson (clopper-pearson)."
            )
        raise InputError(f"{refusal}, and the limit is about {whole_text(most)}. Narrow the range of p.")

    def _batch(self, n: Ints, lower: Floats, upper: Floats, start: Ints, offsets: Ints) -> Batch:
        if self.acting.limits_meet:
            for first, stop in pairwise(offsets):
                _weld(lower[first:stop], upper[first:stop])
        if self.side == "upper":
            lower = np.zeros_like(upper)
        elif self.side == "lower":
            upper = np.ones_like(lower)
        symmetric = (offsets[1:] - offsets[:-1] > n) & (self.side == "two-sided" and self.acting.mirror is None)
        return Batch(n, lower, upper, [self.side] * n.size, symmetric, start, offsets)

    def _lower(self, formula: Formula, x: Floats, n: Floats) -> Limit:
        level = Level(self.alpha, self.alpha / 2 if self.side == "two-sided" else self.alpha, self.prior)
        result = Limit(np.zeros(x.size), np.ones(x.size))
        positive = np.flatnonzero(x)
        for part in chunks(positive.size, _CHUNK):
            own = positive[part]
            value, complement = (np.clip(v, 0.0, 1.0) for v in formula(x[own], n[own], level))
            result.value[own], result.complement[own] = value, complement
        return _rounded_outward(result) if self.acting.guaranteed else result


def _rounded_outward(limit: Limit) -> Limit:
    """Floats near 1 are so coarse that the nearest one can cost a guarantee n·1e-16 of coverage."""
    value, complement = limit
    lower, upper = 1 - complement, 1 - value
    lower = np.where(1 - lower < complement, np.nextafter(lower, 0.0), lower)
    upper = np.where(1 - upper > value, np.nextafter(upper, 1.0), upper)
    return Limit(np.where(value > 0.5, lower, value), np.where(complement > 0.5, upper, complement))


def _weld(lower: Floats, upper: Floats) -> None:
    """Close the gaps that rounding leaves between limits that meet: coverage would dip in them."""
    # The margin keeps limits near 1 apart in proportion to their own size.
    reach = _SAME_LIMIT * np.minimum(upper, 1 - upper) + 4 * np.spacing(upper)
    ordered = np.sort(lower)
    nearest = ordered[np.minimum(np.searchsorted(ordered, upper - reach), lower.size - 1)]
    meets = (np.abs(nearest - upper) <= reach) & (upper < 1)
    upper[meets] = nearest[meets]
