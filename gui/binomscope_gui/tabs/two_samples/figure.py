"""The selected method's coverage over both rates, and the ticked methods along a line through it."""

from collections.abc import Mapping
from dataclasses import asdict, replace

from binomscope._evaluation import Curve, Line
from binomscope._numerics import Floats
from binomscope._sheets import Sheet
from binomscope._two_samples import (
    DIFFERENCE,
    PAIR_METHODS,
    Contrast,
    CoverageLine,
    CoverageMap,
    Region,
    measure_name,
    short_names,
)
from binomscope._wording import guarantee_text, level_text, rate_text, whole_text
from binomscope_gui.content import panes
from binomscope_gui.content.figure import OWN_CASE, Axis, Figure, Heat, Mark, Pane, Rule, Series, nth_style
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings

# The usual, the cautious and the naive method take the colours of Wilson, Clopper–Pearson and Wald.
_ORDER = "miettinen-nurminen melded wald chan-zhang scas newcombe agresti-caffo katz-log koopman mover-wilson"
STYLES = {method: nth_style(place) for place, method in enumerate(_ORDER.split())}
_MAP_NOTE = "How often its interval holds the truth, at each pair of true rates."


def map_pane(settings: TwoSamplesSettings, region: Region, found: CoverageMap | None, message: str) -> Pane:
    contrast, unit, level = settings.contrast(), settings.shown_as, 1 - settings.alpha
    axis = panes.rate_axis(f"True rate of {short_names(settings.names)[1]}", region.p2, unit, "p2")
    pane = Pane(f"Coverage of {contrast.entry.name}", axis, message=message, note=_MAP_NOTE)
    if found is None:
        return pane
    scale = panes.chance_axis("", (level - settings.alpha, 1.0), level, unit, "coverage")
    own, lowest = found.own, found.lowest
    least = f"lowest found {guarantee_text(lowest.coverage, level, unit)}"
    marks = (
        Mark(
            "Your rates",
            OWN_CASE,
            own.p1,
            own.p2,
            settings.own_rates_name.removeprefix("at "),
            text_above=True,
            is_solid=True,
        ),
        Mark(contrast.entry.name, OWN_CASE, lowest.p1, lowest.p2, least),
    )
    heat = Heat(found.p1, found.p2, found.coverage, scale)
    rules = (Rule(own.p2, "The line", stroke="dash-dotted"),) if settings.shows_line else ()
    return replace(pane, heat=heat, marks=marks, rules=rules)


def line_panes(settings: TwoSamplesSettings, lines: Mapping[str, CoverageLine], message: str) -> tuple[Pane, Pane]:
    """Coverage, and length."""
    unit, entries, p2 = settings.shown_as, PAIR_METHODS[settings.pair_measure], settings.own_rates[1]

    def series(method: str, values: Floats, quantity: str) -> Series:
        facts = asdict(settings.contrast(method)) | {"n1": settings.counts.n1, "n2": settings.counts.n2, "p2": p2}
        curve = Curve(Line(lines[method].p1, values))
        return Series(entries[method].name, STYLES[method], curve, quantity, facts, method == settings.pair_method)

    coverages = [series(method, own.coverage, "coverage") for method, own in lines.items()]
    title = f"Coverage with {short_names(settings.names)[1]} at {rate_text(p2, unit)}"
    coverage = panes.coverage_pane(title, coverages, [], settings.alpha, unit)
    marks = [
        Mark(entries[method].name, STYLES[method], own.lowest.p1, own.lowest.coverage) for method, own in lines.items()
    ]
    coverage = panes.with_lost_curves(replace(coverage, marks=tuple(marks)), multiples=False)

    lengths = tuple(series(method, own.length, "expected_length") for method, own in lines.items())
    label = "Upper − lower limit" if settings.side == "two-sided" else "Distance from the estimate"
    if settings.pair_measure == DIFFERENCE:
        axis = panes.rate_axis(label, panes.value_span(lengths), unit)
    else:
        axis = Axis(f"{label} of ratio/(1 + ratio)", panes.value_span(lengths))
    length = Pane(f"Expected {panes.length_name(settings.side)} on the line", axis, lengths)
    return replace(coverage, message=message), replace(length, message=message)


def whole_figure(settings: TwoSamplesSettings, region: Region, shown: tuple[Pane, ...]) -> Figure:
    sizes = f"samples of {whole_text(region.n1)} and {whole_text(region.n2)}"
    sides = "two-sided" if settings.side == "two-sided" else "one-sided"
    measure = measure_name(settings.pair_measure, short_names(settings.names))
    title = f"{measure}, {sizes}, {level_text(1 - settings.alpha)} confidence, {sides}"
    axis = panes.rate_axis(f"True rate of {short_names(settings.names)[0]}", region.p1, settings.shown_as, "p1")
    return Figure(title, axis, shown, mark_name="Lowest found")


def map_sheet(contrast: Contrast, region: Region, found: CoverageMap) -> Sheet:
    stated = asdict(contrast) | {"n1": region.n1, "n2": region.n2}
    return Sheet(
        "Coverage map",
        [*stated, "p1", *(f"coverage at p2={p!r}" for p in found.p2.tolist())],
        lambda: (
            [*stated.values(), p, *row] for p, row in zip(found.p1.tolist(), found.coverage.tolist(), strict=True)
        ),
    )
