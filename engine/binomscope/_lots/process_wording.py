"""The process's interval in sentences."""

from dataclasses import replace

import numpy as np

from binomscope._format import whole_text
from binomscope._intervals import Interval
from binomscope._lots.results import LotResults, Pooled, Process
from binomscope._lots.simulation import MOST_SIMULATED_LOTS, SEED, TABLES, ProcessCoverage
from binomscope._verdicts import Verdict
from binomscope._wording import (
    DOWN,
    UP,
    Unit,
    counted,
    level_text,
    limit_texts,
    method_name,
    plain_text,
    rate_text,
    side_text,
    specification_text,
)

PROCESS_NAME = "Korn–Graubard"
PROCESS_DEFINITION = (
    "The Clopper–Pearson limits for r·n* of n*, where k lots hold N units, r is their pooled rate, "
    "n* = min(N, r(1 − r)/v · (T(N − 1)/T(k − 1))²), v = k/(k − 1) · Σ(xᵢ − r·nᵢ)²/N², and T(d) is Student's t point "
    "on d degrees of freedom. It is approximate, and assumes lots that are independent and typical of the process. "
    "Source: Korn and Graubard (1998)."
)
WHICH_INTERVAL = "For lots to come, quote the process's interval. The pooled one is only about these lots."


def readable(found: Interval) -> Interval:
    """An effective count under 1 gives a limit with dozens of zeros. It is moved outward, to the end of the scale."""
    slight = 1e-4 * (found.upper - found.lower) * min(1.0, 100 * found.estimate, 100 * (1 - found.estimate))
    lower, upper = found.lower * (found.lower > slight), 1.0 if 1 - found.upper < slight else found.upper
    return replace(found, lower=lower, upper=upper)


def process_limits(results: LotResults, unit: Unit) -> tuple[str, str]:
    process = results.process
    assert process is not None
    found, limit = readable(process.found.interval()), results.spec.limit if results.spec else None
    width = found.upper - found.lower
    return (
        rate_text(found.lower, unit, width=width, limit=limit, rounding=DOWN),
        rate_text(found.upper, unit, width=width, limit=limit, rounding=UP),
    )


def process_text(results: LotResults, unit: Unit) -> str:
    procedure = results.procedure
    span = side_text(*process_limits(results, unit), procedure.side)
    return (
        f"With about {level_text(1 - procedure.alpha)} confidence the process's "
        f"{'reliability' if results.counts_good else 'rate'} is {span} ({PROCESS_NAME}, approximate)."
    )


def pooled_text(results: LotResults, unit: Unit) -> str:
    pooled, procedure = results.pooled, results.procedure
    assert isinstance(pooled, Pooled)
    found, lots = pooled.interval, results.lots
    span = side_text(*limit_texts(found, unit, pooled.judged), procedure.side)
    name = procedure.acting.name if procedure.note else method_name(procedure)
    return (
        f"Pooled: {whole_text(pooled.x)}{' good' if results.counts_good else ''} of {whole_text(pooled.n)} in "
        f"{counted(lots, 'lot')} = {rate_text(found.estimate, unit, width=found.upper - found.lower)}, "
        f"so {span} ({name})."
    )


def _worth_text(effective_n: float) -> str:
    return whole_text(np.floor(effective_n)) if effective_n >= 10 else plain_text(effective_n, 2, rounding=DOWN)


def cost_text(process: Process) -> str:
    units = counted(process.n, "unit")
    if process.found.effective_n == process.n:
        return f"The lots vary too little to cost anything: all {units} count in full."
    return (
        f"Allowing for variation between lots, {units} tell as much as "
        f"{_worth_text(process.found.effective_n)} independent ones."
    )


def process_bound_text(results: LotResults, unit: Unit) -> str:
    """Empty without a specification. It avoids the words of the exact test."""
    process, spec = results.process, results.spec
    if process is None or spec is None:
        return ""
    claim, bound = f"“{specification_text(spec, unit)}”", process_limits(results, unit)[spec.side == "upper"]
    if process.by_bound is Verdict.FAILS:
        return f"By its approximate bound, the process is worse than {claim} allows."
    if results.procedure.side not in ("two-sided", spec.side):
        return f"A bound on this side cannot show that the process meets {claim}."
    meets = "meets" if process.by_bound is Verdict.DEMONSTRATED else "does not meet"
    return f"The process's approximate {spec.side} bound, {bound}, {meets} {claim}."


def disagreement_text(results: LotResults) -> str:
    """Empty unless the exact test of these lots and the process's bound point different ways."""
    process, pooled = results.process, results.pooled
    if not (process and isinstance(pooled, Pooled) and pooled.judged) or pooled.judged.verdict is process.by_bound:
        return ""
    if pooled.judged.verdict is Verdict.DEMONSTRATED:
        return "These lots pass, but the process is not shown to: do not promise the limit for lots to come."
    if pooled.judged.verdict is Verdict.FAILS:
        return "These lots fail, but the process is not shown to, once the variation between lots is allowed for."
    return "The process's bound is approximate, and the pooled result does not bear it out: do not sign on it alone."


def _percent(share: float) -> str:
    """No finer than a simulation knows it, and never quite certain."""
    whole = round(100 * share)
    return "over 99%" if whole > 99 else "under 1%" if whole < 1 else f"about {whole}%"


def process_trust_text(coverage: ProcessCoverage) -> str:
    own, pooled = (_percent(float(shares[coverage.seen])) for shares in (coverage.process, coverage.pooled))
    return (
        f"Simulated for lots like yours, the process's interval holds its rate {own} of the time; the pooled, {pooled}."
    )


def simulation_text(coverage: ProcessCoverage, unit: Unit) -> str:
    text = (
        f"Simulated: {whole_text(TABLES)} tables a point (seed {SEED}), with your sample sizes and a mean rate of "
        f"{rate_text(coverage.rate, unit)}. Standard error at most {plain_text(100 * coverage.error, 2, rounding=UP)} "
        "points."
    )
    return (
        f"{text} Lots of like size are drawn in up to {MOST_SIMULATED_LOTS} bundles." if coverage.is_bundled else text
    )
