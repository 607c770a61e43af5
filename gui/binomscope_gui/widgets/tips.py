"""What a control, a column or an answer says of itself, with the glossary's line for each term in it."""

from functools import lru_cache
from html import escape

from binomscope._wording import terms_in
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Column

# For the columns that many tables have.
_USUAL_MEANINGS = {
    "Method": "The way in which this row is worked out.",
    "Lower": "The lowest true rate that fits the count.",
    "Upper": "The highest true rate that fits the count.",
    "Lot": "The lot's name.",
    "Defective": "The units that were found defective.",
    "Inspected": "All the units that were inspected.",
    "Rate": "The defective units, as a share of those inspected.",
}


@lru_cache(maxsize=1024)
def tip_html(tip: str, *about: str) -> str:
    """`about` are further texts whose terms are explained. It is rich text, so that a long tip wraps."""
    terms = terms_in("\n".join([*about, tip]))
    lines = [escape(tip), *(f"<b>{escape(term.name)}:</b> {escape(term.meaning)}" for term in terms)]
    return "".join(f"<p style='margin: 2px'>{line}</p>" for line in lines if line)


def column_meaning(column: Column) -> str:
    return column.meaning or _USUAL_MEANINGS.get(column.title, "")


def column_tip(column: Column) -> str:
    return tip_html(column_meaning(column), column.title)


def figure_texts(figure: Figure | None) -> list[str]:
    """Those that may hold terms."""
    if figure is None:
        return []
    texts = [figure.x.label, figure.mark_name, figure.pale_name]
    for pane in figure.panes:
        texts += [pane.title, pane.y.label, pane.x.label if pane.x else "", *pane.names]
        texts += [*(rule.name for rule in pane.rules), *(band.name for band in pane.bands)]
    return texts
