"""A figure as a frozen value, free of Qt."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from binomscope._checks import Pair
from binomscope._evaluation import Curve
from binomscope._methods import BY_ID
from binomscope._numerics import Floats
from binomscope._wording import Unit, plain_text
from binomscope_gui.content.traces import Traces

COLOURS = 10
INK = COLOURS
"""The colour of text, which follows the series' colours in a look."""
_CROWD = 6
SHAPES = ("circle", "square", "triangle", "diamond", "down", "plus", "cross")
# Each row of ten takes the colours in turn. Methods that are often drawn together differ in colour.
_STYLE_ORDER = (
    "wilson clopper-pearson wald agresti-coull jeffreys blaker sterne add4 blyth-still-casella mid-p "
    "santner jeffreys-modified wilson-modified bayes-uniform hpd-jeffreys wilson-cc hpd-uniform "
    "likelihood-ratio-exact logit arcsine-cc "
    "wald-cc wald-exact-ends arcsine-anscombe-cc arcsine-anscombe wilson-adapted add4-t likelihood-ratio "
    "scas bootstrap-bc-cc wald-exact-ends-cc"
)
_STYLED = list(dict.fromkeys([*_STYLE_ORDER.split(), *BY_ID]))


@dataclass(frozen=True)
class Style:
    """A colour and a shape, so that colour is never the only cue. No two methods share both."""

    colour: int
    shape: str


OWN_CASE = Style(INK, "diamond")
"""For the user's own result among the curves."""


def nth_style(index: int) -> Style:
    """For things that are not methods of the catalogue. The first seventy differ."""
    return Style(index % COLOURS, SHAPES[index % len(SHAPES)])


def method_style(method: str) -> Style:
    return nth_style(_STYLED.index(method))


@dataclass(frozen=True)
class Axis:
    label: str
    span: Pair
    name: str = ""
    """Its column in a CSV file, and its name in the readout."""
    log: bool = False
    whole: bool = False
    unit: Unit | None = None
    ticks: tuple[tuple[float, str], ...] = ()
    """Given only for an axis of names."""
    read: Callable[[float], str] = field(default=plain_text, compare=False)
    is_dated: bool = False
    """Its values are days since 1970."""


@dataclass(frozen=True)
class Series:
    name: str
    style: Style
    curve: Curve
    quantity: str
    facts: dict[str, Any]
    """What each of its rows in a CSV file states: method, α and so on."""
    emphasised: bool = False
    variant: str = ""
    """Names a method's second line in a pane, which is dashed."""


@dataclass(frozen=True)
class Mark:
    """A ringed point. One below the pane is drawn as an arrowhead on its edge."""

    series: str
    style: Style
    x: float
    y: float
    text: str = ""
    text_above: bool = False
    is_solid: bool = False
    """Drawn as its style's shape with a rim, which shows on a heat map too."""


@dataclass(frozen=True)
class Rule:
    value: float
    name: str
    vertical: bool = False
    stroke: str = "dashed"
    """One of dashed, solid and dash-dotted."""


@dataclass(frozen=True)
class Band:
    """A shaded stretch of the horizontal axis. In small multiples it is drawn with the series that it names."""

    series: str
    style: Style
    span: Pair
    name: str
    """Its entry in the legend."""


@dataclass(frozen=True)
class Point:
    """One of a scatter plot. A click on it chooses the table's row with its id."""

    id: str
    name: str
    style: Style
    x: float
    y: float
    emphasised: bool = False
    is_ringed: bool = False
    is_pale: bool = False
    label: str = ""
    """Shown instead of the name, even for a pale point."""


@dataclass(frozen=True, eq=False)
class Heat:
    """`values[i, j]` belongs to x[i] and y[j], both evenly spaced. NaN is not computed yet."""

    x: Floats
    y: Floats
    values: Floats
    scale: Axis
    """The values at the two ends of the diverging colours."""


@dataclass(frozen=True)
class Bar:
    """One interval of a forest plot."""

    y: float
    lower: float
    estimate: float
    upper: float
    tone: str
    shape: str
    name: str = ""
    """Its entry in the legend."""
    colour: int | None = None
    """A method's own, in place of the tone."""


@dataclass(frozen=True)
class Pane:
    title: str
    y: Axis
    series: tuple[Series, ...] = ()
    marks: tuple[Mark, ...] = ()
    rules: tuple[Rule, ...] = ()
    heat: Heat | None = None
    bars: tuple[Bar, ...] = ()
    message: str = ""
    """Why there is nothing to draw."""
    x: Axis | None = None
    """A horizontal axis of its own, in place of the figure's. It is not zoomed."""
    bands: tuple[Band, ...] = ()
    points: tuple[Point, ...] = ()
    traces: Traces | None = None
    panels: tuple["Pane", ...] = ()
    """Small multiples that are given, and not made of its series. They share its axes."""
    note: str = ""
    """What it shows, in one faint line under its title. The panes beside it leave the same room."""

    @property
    def is_empty(self) -> bool:
        return not (self.series or self.heat or self.bars or self.points or self.traces or self.panels)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(series.name for series in self.series))

    @property
    def is_crowded(self) -> bool:
        """Whether it has too many curves to tell apart by colour, and one of them to put first."""
        return len(self.names) > _CROWD and any(series.emphasised for series in self.series)


@dataclass(frozen=True)
class Figure:
    """Panes side by side. Those without a horizontal axis of their own share `x`, and are zoomed together."""

    title: str
    x: Axis
    panes: tuple[Pane, ...]
    multiples: bool = False
    """Whether each method, or each group, has a small panel of its own."""
    mark_name: str = ""
    caption: str = ""
    pale_name: str = ""
    """What the legend says of a scatter plot's pale points."""
