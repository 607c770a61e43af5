"""Verdicts on finite lots, by the same rule as on a process."""

import math
from dataclasses import replace

import numpy as np

from binomscope._errors import InputError
from binomscope._finite import LotProcedure
from binomscope._numerics import Floats, hypergeometric_mass
from binomscope._verdicts.exact import exact_tests
from binomscope._verdicts.judging import Judgement, Judgements, agreed
from binomscope._verdicts.specification import Specification, Verdict

_MAX_REACH = 2000


def judge_lots(
    procedure: LotProcedure,
    spec: Specification,
    x: Floats,
    n: Floats,
    lot_size: Floats,
    counts: tuple[Floats, Floats],
    *,
    within_bounds: bool = False,
) -> Judgements:
    """As `judge_all`. `counts` is `procedure.counts(x, n, lot_size)`.

    Where the units not inspected cannot change the verdict, a bound on the other side does not withhold it.
    """
    tests = exact_tests(spec, x, n, procedure.alpha, lot_size)
    judged = agreed(spec, procedure, n, spec.count_verdicts(*counts, lot_size), tests, within_bounds)
    if within_bounds or procedure.binomial:
        return judged
    certain = spec.count_verdicts(x, x + lot_size - n, lot_size)
    return replace(judged, verdicts=np.where(certain == Verdict.NOT_DEMONSTRATED, judged.verdicts, certain))


def judge_lot(
    procedure: LotProcedure, spec: Specification, x: int, n: int, lot_size: int, *, within_bounds: bool = False
) -> Judgement:
    found, size, lot = np.array([[x], [n], [lot_size]], np.float64)
    counts = procedure.counts(found, size, lot)
    return judge_lots(procedure, spec, found, size, lot, counts, within_bounds=within_bounds).at(0)


def false_lot_pass(procedure: LotProcedure, spec: Specification, n: int, lot_size: int) -> float:
    """How often the limits alone would pass a lot with one defective too many."""
    defectives = math.floor(spec.rate * lot_size) + 1
    mean = n * defectives / lot_size
    reach = 9 * math.sqrt(mean * (1 - defectives / lot_size) * (1 - n / lot_size)) + 25
    if reach > _MAX_REACH:
        raise InputError("The sample is too large to sum the chance of a false pass.")
    failures = np.arange(max(math.floor(mean - reach), 0), min(mean + reach, n) + 0.5)
    sizes, lots = np.full(failures.size, float(n)), np.full(failures.size, float(lot_size))
    said = spec.count_verdicts(*procedure.counts(spec.failures(failures, n), sizes, lots), lots)
    return float(hypergeometric_mass(failures[said == Verdict.DEMONSTRATED], n, defectives, lot_size).sum())
