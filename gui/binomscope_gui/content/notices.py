"""What any page can be marked with, on screen and in every export."""

from dataclasses import replace

from binomscope._sheets import Sheet
from binomscope_gui.content.answer import Remark
from binomscope_gui.content.figure import Figure
from binomscope_gui.content.page import Page

_CANCELLED = Remark("Cancelled: the results are incomplete. Press F5 to go on.", "warning")


def as_cancelled(page: Page) -> Page:
    answer, figure = page.answer, page.figure
    answer = replace(
        answer,
        sentence="" if answer.is_pending else answer.sentence,
        next_step=None if answer.next_step and answer.next_step.is_pending else answer.next_step,
        trust=None if answer.trust and answer.trust.is_pending else answer.trust,
        cautions=[*(own for own in answer.cautions if not own.is_pending), _CANCELLED],
        details=[own for own in answer.details if not own.is_pending],
    )
    figure = figure and replace(figure, panes=tuple(replace(pane, message="Cancelled.") for pane in figure.panes))
    return replace(page, answer=answer, figure=figure)


def with_caption(page: Page, caption: str) -> Page:
    answer = replace(page.answer, cautions=[*page.answer.cautions, Remark(caption, "caption")])
    return replace(page, answer=answer, figure=page.figure and replace(page.figure, caption=caption))


def as_example(page: Page) -> Page:
    def titled(figure: Figure | None) -> Figure | None:
        return figure and replace(figure, title=f"Example numbers: {figure.title}")

    return replace(
        page,
        answer=replace(page.answer, is_example=True),
        figure=titled(page.figure),
        printed_figure=titled(page.printed_figure),
        sheets=[_example_sheet(sheet) if sheet.header else sheet for sheet in page.sheets],
    )


def _example_sheet(sheet: Sheet) -> Sheet:
    width = len(sheet.header)
    return replace(
        sheet,
        header=[*sheet.header, "data"],
        rows=lambda: ([*row, *[None] * (width - len(row)), "example numbers"] for row in sheet.rows()),
    )
