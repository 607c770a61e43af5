"""The chances of the ways through a plan.

Given the total found in the first n units, every order of them is equally likely, in a lot as in a process. So the
share of those orders that the plan has not stopped does not depend on the quality, and is worked out once.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from binomscope._acceptance.law import Law
from binomscope._acceptance.stages import Stage
from binomscope._errors import InputError
from binomscope._format import whole_text
from binomscope._numerics import Floats, Ints, hypergeometric_mass
from binomscope._work import chunks

MOST_UNDECIDED = 2000
"""Totals that lead on to a further stage, over all stages."""
CELLS_AT_ONCE = 2**16


@dataclass(frozen=True, eq=False)
class Paths:
    """The ways into each stage, one entry a way: the total carried in, and the share of its orders that got there."""

    stages: tuple[Stage, ...]
    rejects: Floats
    """For each stage, the least total that is not followed further."""
    stage: Ints
    carried: Floats
    share: Floats

    def shares_at(self, index: int, totals: Floats) -> Floats:
        """Of the orders with each total by the end of a stage, the share that no earlier stage has stopped."""
        ways = self.stage == index
        return _shares(self.stages[index], self.carried[ways], self.share[ways], totals)

    def split(self, law: Law, quality: Floats, cuts: Any) -> tuple[Floats, Floats]:
        """The chances of reaching each stage and ending it with a total under its cut, and with one not under it.

        They have a row for each quality and a column for each stage. `cuts` broadcasts to that shape.
        """
        size, units = (np.array([getattr(own, name) for own in self.stages], float) for name in ("size", "units"))
        size, drawn = size[self.stage], (units - size)[self.stage]
        cuts = np.broadcast_to(cuts, (quality.size, len(self.stages)))
        starts = np.flatnonzero(np.diff(self.stage, prepend=-1))
        under, over = np.empty(cuts.shape), np.empty(cuts.shape)
        for part in chunks(quality.size, max(CELLS_AT_ONCE // size.size, 1)):
            own = quality[part, None]
            reach = self.share * law.mass(self.carried, drawn, own)
            tails = law.tails(cuts[part][:, self.stage] - self.carried, size, own, drawn, self.carried)
            under[part], over[part] = (np.add.reduceat(reach * tail, starts, axis=1) for tail in tails)
        return under, over

    def accepted(self, law: Law, quality: Floats) -> Floats:
        """The chance of acceptance at each stage."""
        return self.split(law, quality, [own.accept + 1 for own in self.stages])[0]

    def rejected(self, law: Law, quality: Floats) -> Floats:
        return self.split(law, quality, self.rejects)[1]


def _shares(stage: Stage, carried: Floats, share: Floats, totals: Floats) -> Floats:
    result = np.empty(totals.size)
    for part in chunks(totals.size, max(CELLS_AT_ONCE // carried.size, 1)):
        result[part] = hypergeometric_mass(carried, stage.units - stage.size, totals[part, None], stage.units) @ share
    return result


@lru_cache(maxsize=32)
def paths_of(stages: tuple[Stage, ...], top: int = 0) -> Paths:
    """Exact for every decision, and for stops with totals up to `top`.

    A stage without a rejection number lets any total go on. Totals above `top` and above all the plan's numbers can
    only end in a rejection that ranks above those stops, so they count as rejected at once.
    """
    doomed = max(top + 1, *(own.reject if own.reject <= own.units else own.accept + 2 for own in stages))
    followed = [range(own.undecided.start, min(own.undecided.stop, doomed)) for own in stages[:-1]]
    carried, shares = [np.zeros(1)], [np.ones(1)]
    for number, (stage, totals) in enumerate(zip(stages, followed, strict=False), 1):
        if sum(map(len, followed[:number])) > MOST_UNDECIDED:
            raise InputError(
                f"Stage {number}: by then over {whole_text(MOST_UNDECIDED)} counts of defectives lead on to a further "
                "stage, too many to work out. Bring the acceptance and rejection numbers closer together."
            )
        undecided = np.array(totals, float)
        shares.append(_shares(stage, carried[-1], shares[-1], undecided))
        carried.append(undecided)
    index = np.repeat(np.arange(len(stages)), [own.size for own in carried])
    rejects = np.array([min(own.reject, doomed) for own in stages], float)
    return Paths(stages, rejects, index, np.concatenate(carried), np.concatenate(shares))
