"""How far to trust the process's interval and the pooled one: their simulated coverage."""

from functools import partial

from binomscope._evaluation import Curve, Line
from binomscope._lots import (
    FEWEST_LOTS,
    PROCESS_METHOD,
    PROCESS_NAME,
    SEED,
    TABLES,
    DayOrMonth,
    LotRows,
    ProcessCoverage,
    Scope,
    process_coverage,
    scoped,
    simulation_text,
    sized,
    standard_error,
)
from binomscope._methods import EXACT, Procedure
from binomscope._sheets import Sheet
from binomscope._wording import PERCENT, UP, Unit, counted, level_text, method_name, plain_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import OWN_CASE, Axis, Figure, Mark, Pane, Rule, Series, method_style
from binomscope_gui.content.page import facts, level_and_side, records_sheet

_TITLE = "Simulated coverage, for your sample sizes"
_NOTE = "How often each interval holds the process's true rate."


def simulate(rows: LotRows, scope: Scope, procedure: Procedure, counts_good: bool) -> ProcessCoverage | None:
    """None with too few lots, or while their dates are in doubt."""
    try:
        lots = sized(scoped(rows, scope).rows)[0]
    except DayOrMonth:
        return None
    x, n = lots.x[lots.n > 0], lots.n[lots.n > 0]
    return process_coverage(n - x if counts_good else x, n, procedure) if n.size >= FEWEST_LOTS else None


def _axis(most: float) -> Axis:
    label = "Variation between lots (standard deviation ÷ mean of their defect rates)"
    return Axis(label, panes.padded(0, most), "variation", read=partial(plain_text, digits=2))


def empty_figure(message: str) -> Figure:
    return Figure(_TITLE, _axis(1), (Pane(_TITLE, Axis("", (0, 1)), message=message),))


def coverage_figure(found: ProcessCoverage, procedure: Procedure, lots: int, units: int, unit: Unit) -> Figure:
    if units > procedure.acting.max_n:
        procedure = Procedure(EXACT, procedure.alpha, procedure.side)
    seen, level = float(found.variations[found.seen]), 1 - procedure.alpha
    process = f"Process ({PROCESS_NAME})", OWN_CASE, found.process, facts(procedure) | {"method": PROCESS_METHOD}
    pooled = f"Pooled ({method_name(procedure)})", method_style(procedure.method), found.pooled, facts(procedure)
    series, marks = [], []
    for name, style, shares, stated in (process, pooled):
        series.append(Series(name, style, Curve(Line(found.variations, shares)), "simulated_coverage", stated))
        marks.append(Mark(name, style, seen, float(shares[found.seen])))
    lowest = min(found.process.min(), found.pooled.min(), level - 2 * procedure.alpha)
    axis = panes.chance_axis("Coverage probability", panes.padded(max(float(lowest), 0), 1), level, PERCENT)
    rules = (
        Rule(level, f"Nominal {level_text(level)}"),
        Rule(seen, f"Variation seen, {plain_text(seen, 2)}", vertical=True, stroke="solid"),
    )
    error = plain_text(100 * found.error, 2, rounding=UP)
    pane = Pane(
        _TITLE, axis, tuple(series), tuple(marks), rules, note=f"{_NOTE} Standard error at most {error} points."
    )
    heading = f"{counted(lots, 'lot')}, {level_and_side(procedure.alpha, procedure.side)}"
    caption = simulation_text(found, unit)
    return Figure(heading, _axis(found.variations[-1]), (pane,), mark_name="Lots like yours", caption=caption)


def coverage_sheet(found: ProcessCoverage) -> Sheet:
    records = [
        {
            "variation": float(variation),
            "is_seen": "yes" if place == found.seen else "no",
            "process_coverage": float(found.process[place]),
            "process_standard_error": float(standard_error(found.process)[place]),
            "pooled_coverage": float(found.pooled[place]),
            "pooled_standard_error": float(standard_error(found.pooled)[place]),
            "mean_rate": found.rate,
            "simulated_tables": TABLES,
            "seed": SEED,
        }
        for place, variation in enumerate(found.variations)
    ]
    return records_sheet("Simulated coverage", records)
