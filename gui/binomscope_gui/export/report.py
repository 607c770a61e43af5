"""The PDF report of an analysis or of a whole study, to attach to an inspection record."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from binomscope._wording import shortened, terms_in
from binomscope_gui.content.answer import Answer, Remark
from binomscope_gui.content.page import Page
from binomscope_gui.export import markup
from binomscope_gui.export.markup import Entries, paragraph, section
from binomscope_gui.export.paper import Chapter, pdf_steps, stamp
from binomscope_gui.export.printed_table import listing, printed_columns
from binomscope_gui.study.analysis import Details
from binomscope_gui.widgets.tips import figure_texts
from binomscope_gui.work.tasks import Steps

_SMALL = "font-size: 9px"
_EXAMPLE = "These are example numbers, not measurements. This is no record, and has no lines to sign."


@dataclass(frozen=True)
class Reported:
    """What a report says of one analysis."""

    name: str
    title: str
    inputs: Entries
    details: Details
    page: Page


def report_steps(analysis: Reported, study: str) -> Steps[bytes]:
    """`study` is the name of its file, if it has one."""
    chapter = yield from _chapter(analysis, analysis.title, study, stamp())
    return (yield from pdf_steps(analysis.title, [chapter]))


def study_report_steps(analyses: Sequence[Reported], study: str, details: Details) -> Steps[bytes]:
    """Its first page lists every answer."""
    title, made = f"Study: {study}" if study else "Study", stamp()
    rows = (
        f"<td width='4%'><p>{number}.</p></td><td width='28%'><p><b>{escape(own.name)}</b></p></td>"
        f"<td style='padding-bottom: 8px'>{_answer(own.page.answer, 12)}</td>"
        for number, own in enumerate(analyses, 1)
    )
    first_page = (
        markup.heading(title, made)
        + _identity(details)
        + section("Answers", markup.grid(rows))
        + section("Notes", _notes(details))
    )
    chapters = [Chapter(made, first_page)]
    for number, own in enumerate(analyses, 1):
        chapters.append((yield from _chapter(own, f"{number}. {own.title}", study, made)))
    return (yield from pdf_steps(title, chapters))


def _chapter(analysis: Reported, title: str, study: str, made: str) -> Steps[Chapter]:
    page, answer, details = analysis.page, analysis.page.answer, analysis.details
    before = (
        markup.heading(title, made)
        + paragraph(_EXAMPLE if answer.is_example else "", "warning")
        + _answer(answer, 17)
        + _remarks(answer.advice)
        + section("Identification", _identity(details, ("Analysis", analysis.name), ("Study", study)))
        + section("Inputs", markup.pairs(analysis.inputs, across=2))
    )
    if answer.conclusion and not answer.is_example:
        # On the page that has what is signed for.
        before += markup.signatures("Prepared by", "Approved by")
    after = (
        section("Details", _remarks(answer.details))
        + section("Data", markup.pairs(page.provenance))
        + section("Notes", _notes(details))
        + section("Table", (yield from listing(page)))
        + section("Methods and sources", _sources(page))
        + section("Terms", _terms(analysis))
    )
    # So that a loose page can be told from another report's.
    whose = "Example numbers" if answer.is_example else shortened(analysis.name, 36)
    return Chapter(f"{made} · {whose}", before, page.figure, after)


def _answer(answer: Answer, size: int) -> str:
    """With the cautions, which must never be parted from it."""
    conclusion = markup.conclusion(answer.heading or "No answer", answer.tone, size)
    return conclusion + paragraph(answer.sentence) + _remarks(answer.cautions)


def _remarks(remarks: Sequence[Remark]) -> str:
    """A caption goes under its figure."""
    return "".join(paragraph(own.text, own.tone) for own in remarks if own.tone != "caption")


def _identity(details: Details, *more: tuple[str, str]) -> str:
    named = [("Part", details.part), ("Order", details.order), ("Inspector", details.inspector), *more]
    return markup.pairs([pair for pair in named if pair[1]])


def _notes(details: Details) -> str:
    return paragraph(details.notes, style="white-space: pre-wrap")


def _sources(page: Page) -> str:
    notations = dict.fromkeys(source.notation for source in page.sources)
    listed = markup.pairs([(source.name, source.text) for source in page.sources])
    return listed + "".join(paragraph(text, "faint", _SMALL) for text in notations)


def _terms(analysis: Reported) -> str:
    """Paper has no tips: the meanings of the table's columns, and of the terms that the report uses."""
    page, answer = analysis.page, analysis.page.answer
    columns = printed_columns(page)
    texts = [answer.heading, answer.sentence, *(remark.text for remark in answer.remarks), *figure_texts(page.figure)]
    texts += [text for pair in analysis.inputs for text in pair]
    texts += [text for column in columns for text in (column.title, column.meaning)]
    terms = sorted(terms_in("\n".join(texts)), key=lambda term: term.name.casefold())
    meanings = [(f"Column “{column.title}”", column.meaning) for column in columns if column.meaning]
    return markup.pairs([*((term.name, term.meaning) for term in terms), *meanings], style=_SMALL)
