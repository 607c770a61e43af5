"""Each method as a point: what its coverage costs in length."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from binomscope._comparison import Assessment
from binomscope._evaluation import reaches
from binomscope._wording import guarantee_text, level_text, method_name, range_text, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING
from binomscope_gui.content.figure import INK, Axis, Figure, Pane, Point, Rule, method_style
from binomscope_gui.content.page import level_and_side
from binomscope_gui.tabs.which_method.settings import COVERAGES, AdviceSettings

# A method that misses this many times too often is drawn on the pane's lower edge.
_PLUNGE = 4


def unbeaten(points: Sequence[Point], level: float) -> set[str]:
    """The ids of the points that fall less short of the level than every shorter one."""

    def merit(point: Point) -> tuple[float, float]:
        # Rounded, so that methods with the same limits tie.
        shortfall = 0.0 if reaches(point.y, level) else level - point.y
        return float(f"{point.x:.10g}"), float(f"{shortfall:.6g}")

    merits = {point.id: merit(point) for point in points}
    return {
        name
        for name, own in merits.items()
        if not any(other != own and other[0] <= own[0] and other[1] <= own[1] for other in merits.values())
    }


def with_chosen(figure: Figure, method: str) -> Figure:
    (pane,) = figure.panes
    points = tuple(replace(point, emphasised=point.id == method) for point in pane.points)
    return replace(figure, panes=(replace(pane, points=points),))


def _as_textbook(point: Point, y: Axis) -> Point:
    """The reader is likeliest to look for this one. Its own colour recurs among those that qualify."""
    label = f"Wald, the textbook formula: {y.read(point.y)}{', off the scale' if point.y < y.span[0] else ''}"
    return replace(point, style=replace(point.style, colour=INK), label=label)


def _points(settings: AdviceSettings, ranked: Sequence[Assessment]) -> tuple[Point, ...]:
    points, in_use = [], []
    for judged in ranked:
        record, procedure = judged.record, judged.record.procedure
        named = (procedure.method, method_name(procedure), method_style(procedure.method))
        coverage = getattr(record, settings.plotted_coverage)
        points.append(Point(*named, record.mean_length, coverage, is_pale=not judged.qualifies))
        if procedure.entry.for_use:
            in_use.append(points[-1])
    ringed = unbeaten(in_use, 1 - settings.alpha)
    return tuple(replace(point, is_ringed=point.id in ringed) for point in points)


def advice_figure(settings: AdviceSettings, ranked: Sequence[Assessment]) -> Figure:
    unit, level, points = settings.shown_as, 1 - settings.alpha, _points(settings, ranked)
    shows_minimum = settings.plotted_coverage == "min_coverage"
    rules = [Rule(level, f"Nominal {level_text(level)}")]
    if shows_minimum and not settings.need_guarantee:
        floor = settings.lowest_minimum
        rules.append(Rule(floor, f"Lowest accepted, {level_text(floor)}", stroke="dash-dotted"))
    heights = [rule.value for rule in rules] + [max(point.y, 1 - _PLUNGE * settings.alpha) for point in points]
    y = panes.chance_axis("Coverage probability", _roomy(heights), level, unit, "mean coverage")
    if shows_minimum:
        y = replace(y, name="minimum coverage", read=partial(guarantee_text, level=level, unit=unit))
    points = tuple(_as_textbook(point, y) if point.id == "wald" else point for point in points)
    length = f"mean {panes.length_name(settings.side)}"
    x = panes.rate_axis(length.capitalize(), _roomy([point.x for point in points] or [0, 1]), unit, length)
    title = f"{COVERAGES[settings.plotted_coverage]}, against {length}"
    note = "Higher up, the interval holds the true rate more often. Further left, it is shorter."
    pane = Pane(title, y, rules=tuple(rules), points=points, message=COMPUTING.text, note=note)
    return Figure(
        f"n = {whole_text(settings.n)}, {level_and_side(settings.alpha, settings.side)}, "
        f"{range_text(settings.p_range, unit)}",
        x,
        (pane,),
        mark_name="Shortest for its coverage",
        pale_name="Does not qualify",
    )


def _roomy(values: Sequence[float]) -> tuple[float, float]:
    """Twice the usual margin, for the points' labels."""
    return panes.padded(*panes.padded(min(values), max(values)))
