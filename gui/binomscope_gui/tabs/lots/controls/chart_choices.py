"""The control chart's inputs."""

from binomscope._lots import day_text, parse_day
from binomscope_gui.tabs.lots.chart.settings import AXES, CENTRES, LIMITS
from binomscope_gui.widgets.fields import NUMBER, RATE, Choice, Notation, TextField, optional
from binomscope_gui.widgets.forms import Form


def day_notation(*, last: bool) -> Notation:
    """A typed month stands for its `last` day, or else its first."""
    return Notation(
        lambda text, settings: day_text(parse_day(text, settings["date_order"], last=last)) if text.strip() else "",
        lambda day, _: day,
    )


_ROW, _DATE = "As numbered on the chart and in the table.", "Write it as 2026-12-31."
# The label, key, notation, name and tip of the field that each choice of centre needs.
_CENTRE_FIELDS = (
    ("Ends at row", "baseline_row", optional(NUMBER), "Last row of the baseline", _ROW),
    ("Ends on", "baseline_date", day_notation(last=True), "Last day of the baseline", _DATE),
    ("Rate", "baseline_rate", optional(RATE), "Rate that sets the limits", "Write 2% or 200 ppm."),
    ("Change at row", "split_row", optional(NUMBER), "First row after the change", _ROW),
    ("Change on", "split_date", day_notation(last=False), "First day after the change", _DATE),
)


def add_chart_inputs(form: Form) -> None:
    store = form.store
    tip = "A point for each lot, by date or as listed, or for all the units of each day, week or month."
    form.add("Points", Choice.of(store, "chart_axis", AXES, "Points of the chart", tip))
    tip = "What sets the centre and the control limits. With a baseline, later lots are judged by the earlier ones."
    form.add("Limits from", Choice.of(store, "chart_centre", CENTRES, "Limits from", tip))
    for label, key, notation, name, tip in _CENTRE_FIELDS:
        field = TextField(store, key, notation, name, tip)
        field.setPlaceholderText("as 2026-12-31" if tip is _DATE else "type it")
        form.add(label, field)
    tip = "Exact limits keep false alarms rare, however few the defects. Laney's allow for lots that always vary."
    form.add("Kind of limits", Choice.of(store, "chart_limits", LIMITS, "Control limits", tip))
