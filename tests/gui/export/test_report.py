"""The report as a record: what is on its first page, what it names, and how it breaks into pages."""

import hashlib
import json
import os
import re
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._wording import GLOSSARY
from binomscope_gui.content.answer import Answer
from binomscope_gui.content.page import Cell, Column, Page, Row, Source, Table
from binomscope_gui.export.report import Reported, report_steps
from binomscope_gui.study.analysis import Details
from binomscope_gui.tabs.registry import KINDS
from support.driving import pause, wait_until
from support.files import LOTS, ROOT
from support.lots_tab import opened, pasted
from support.printed import finished, needs_poppler, pages, report

pytestmark = needs_poppler
WITH_A_VERDICT = {"x": 0, "n": 250, "spec_kind": "at-most", "spec_at_most": 0.01, "side": "upper"}
WHOLE_STUDY = "PDF report of the whole study…"


def listing(rows, **more):
    table = Table((Column("Name", kind="text"),), rows, lambda at: Row("", [Cell(f"row{at}")]))
    sources = [Source("A method", "Its source.", "A long line of notation. " * 12)]
    return Page(Answer("Fine", "All is well."), table=table, sources=sources, **more)


def printed(page, notes=""):
    return finished(report_steps(Reported("Mine", "Title", [("n", "50")], Details(notes=notes), page), ""))


def fill_in(dialog):
    for field, text in ((dialog.part, "<b>P-1"), (dialog.order, "PO 7"), (dialog.inspector, "QA 2")):
        QTest.keyClicks(field, text)
    dialog.notes.setPlainText("Wet <i>box")


@pytest.mark.parametrize("count", [4, 54, 99, pytest.param(5000, marks=pytest.mark.slow)])
def test_the_first_page_has_the_result_and_a_picture_of_all_lots(user, tmp_path, count):
    rows = "".join(f"L{i:04},{40 if i == count - 2 else i % 3},400\n" for i in range(count))
    (path := tmp_path / "week.csv").write_text("Lot,Rejects,Inspected\n" + rows)
    found = report(opened(user, path).set(spec_kind="at-most", spec_at_most=0.05, side="upper"), tmp_path)
    for words in (
        user.answer.conclusion,
        f"{count:,} lots",
        "L0000",
        f"L{count - 1:04}",
        "Shown to fail",
        "Defect rate",
    ):
        assert words in found[0]
    bars, text = user.view.page.printed_figure.panes[0].bars, " ".join(found)
    assert (max(bar.estimate for bar in bars), [bar.name for bar in bars].count("Shown to fail")) == (0.1, 1)
    for words in ("Source week.csv", hashlib.sha256(path.read_bytes()).hexdigest(), "defective from “Rejects”"):
        assert words in text
    assert len(re.findall(r"L\d{4} \d+ 400", text)) == min(count, 500)
    assert ("first 500 of 5,000 rows" in text) == (count > 500)


def test_pages_break_between_lines_and_strand_neither_a_heading_nor_the_signatures(application):
    for lines in range(30, 62):
        found = pages(printed(listing(3), "\n".join(["note"] * lines)))
        assert " ".join(line for page in found for line in page).count("notation.") == 12, lines
        for page in found:
            assert page[-1] not in ("Inputs", "Notes", "Table", "Name", "Methods and sources"), lines
            assert not page[0].startswith(("Prepared by", "Approved by")), lines


def test_a_page_can_ask_for_its_whole_table(application):
    found = pages(printed(listing(1001, prints_whole_table=True)))
    assert [line for page in found for line in page if "row" in line] == [f"row{at}" for at in range(1001)]


def test_a_record_leads_with_the_conclusion_and_is_about_the_chosen_method(user, tmp_path):
    first, *rest = report(user.set(**WITH_A_VERDICT), tmp_path, fill_in)
    text = " ".join([first, *rest])
    assert first.index(f"{user.answer.heading} {user.answer.sentence}") < first.index("Part <b>P-1 Order PO 7")
    assert user.answer.conclusion == "Not demonstrated" and "Approved by _" in first
    for words in ("Sample size n 250", "Clopper and Pearson (1934)", "Wet <i>box", bs.__version__):
        assert words in text
    assert [word for word in ("Wald", "Wilson", "Compared with", "Show as", "Example") if word in text] == []
    assert [name for name in ("Coverage", "Not demonstrated", "AOQL") if GLOSSARY[name].meaning in text] == [
        "Coverage",
        "Not demonstrated",
    ]
    assert user.store.analysis.details.part == "<b>P-1"


@pytest.mark.parametrize(("values", "by_default"), [(WITH_A_VERDICT, False), ({"x": 4, "n": 125}, True)])
def test_the_comparison_is_an_option_that_is_on_only_without_a_verdict(user, tmp_path, values, by_default):
    user.set(**values)
    assert ("Wilson (1927)" in " ".join(report(user, tmp_path))) == by_default
    assert ("Wald" in " ".join(report(user, tmp_path, lambda dialog: dialog.comparison.toggle()))) != by_default


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("one-sample", WITH_A_VERDICT | {"lot_size": 2000}),
        ("one-sample", WITH_A_VERDICT | {"methods": ("wald", "bayes-beta"), "closeness_reference": "wald"}),
        ("two-samples", {"first_x": 30, "compare_methods": True}),
    ],
)
def test_no_verdict_is_signed_beside_another_methods(user, tmp_path, kind, values):
    assert "Wald" in str(user.new(kind, **values).rows)
    text = " ".join(report(user, tmp_path))
    assert [word for word in ("Wald", "Prior a") if word in text] == []
    assert "Wald" in str(user.rows)


@pytest.mark.parametrize("kind", KINDS)
def test_an_example_says_so_on_every_page_and_cannot_be_signed(user, tmp_path, kind):
    found = report(user.new(kind), tmp_path)
    assert "(example numbers)" in found[0]
    assert "Approved by" not in " ".join(found)
    footers = subprocess.check_output(["pdftotext", "-enc", "UTF-8", tmp_path / "report.pdf", "-"]).decode()
    assert footers.count("· Example numbers") == len(found)


def test_a_report_that_is_called_off_changes_nothing(user):
    def call_off(dialog):
        fill_in(dialog)
        dialog.accept = dialog.reject

    user.answering(call_off).menu("PDF report…")
    assert user.store.analysis.details == Details()


def test_a_studys_first_page_lists_every_answer(user, tmp_path):
    signed = user.set(**WITH_A_VERDICT).answer
    estimated = user.new("one-sample", x=4, n=125).answer
    user.new("one-sample", x=9, n=5)
    first, *rest = report(user, tmp_path, fill_in, WHOLE_STUDY)
    assert [number for number in ("1. 0 of 250", "2. 4 of 125", "No answer", "Order PO 7") if number not in first] == []
    assert first.index(signed.conclusion) < first.index(estimated.conclusion)
    _, one, two, three = re.split(rf"\d\. {user.view.report_title}", " ".join(rest))
    assert ["Wald" in text for text in (one, two)] == [False, True]
    assert ["Approved by" in text for text in (one, two, three)] == [True, True, False]
    assert "cannot be more than" in three


def test_details_and_the_source_stay_with_their_analysis(launch, tmp_path):
    user = opened(launch(), LOTS / "semicolon-cp1252.csv")
    assert "were edited" not in " ".join(report(user, tmp_path, fill_in))
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    user.settle().answering(tmp_path / "study.binomscope").menu("Save study").window.close()
    user = launch()
    user.window.documents.open(tmp_path / "study.binomscope")
    text = " ".join(report(user.settle(), tmp_path))
    digest = hashlib.sha256((LOTS / "semicolon-cp1252.csv").read_bytes()).hexdigest()
    for words in (
        "Part <b>P-1 Order PO 7 Inspector QA 2",
        "Study study.binomscope",
        digest,
        "“Fehlerhaft”",
        "were edited",
    ):
        assert words in text
    assert "PO 7" not in " ".join(report(user.new("demonstration"), tmp_path))


def test_a_long_report_has_pages_and_labels_stay_text(user, tmp_path):
    pasted(user, "lot,x,n\n<b>A&amp;,1,50\n" + "".join(f"L{i},1,50\n" for i in range(600)))
    text = " ".join(found := report(user, tmp_path))
    assert (text.count("<b>A&amp;"), "first 500 of 601 rows" in text, len(found) > 3) == (2, True, True)


WRITE_REPORT = """
import sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from binomscope_gui.shell.application import open_window, prepare
from support.driving import User
prepare(application := QApplication([]))
user = User(open_window(Path(sys.argv[1]).parent)).tab("lots")
user.window.dialogs.save_path = lambda *_: Path(sys.argv[1])
user.answering(lambda dialog: None).menu("PDF report…").dispose()
print(round(application.primaryScreen().logicalDotsPerInch()))
"""


@pytest.mark.slow
def test_the_screens_resolution_does_not_change_the_layout(tmp_path):
    places = []
    for dpi in ("72", "96"):
        screen = {"name": "one", "width": 1400, "height": 900, "logicalDpi": int(dpi), "logicalBaseDpi": int(dpi)}
        (tmp_path / "screen.json").write_text(json.dumps({"screens": [screen]}))
        own = {
            "QT_QPA_PLATFORM": "offscreen:configfile=screen.json",
            "PYTHONPATH": os.pathsep.join([*sys.path, str(ROOT / "tests")]),
        }
        command = [sys.executable, "-c", WRITE_REPORT, tmp_path / "a.pdf"]
        assert subprocess.check_output(command, env=os.environ | own, cwd=tmp_path, text=True).strip() == dpi
        boxes = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "a.pdf", "-"]).decode()
        places.append([float(place) for place in re.findall(r'(?:Min|Max)="([\d.]+)"', boxes)])
    assert len(places[0]) > 500
    assert places[0] == pytest.approx(places[1], abs=0.5)


def test_a_report_can_be_cancelled_while_its_pages_are_drawn(user, tmp_path, monkeypatch):
    path, drawn = tmp_path / "report.pdf", []
    user.window.dialogs.save_path = lambda *_: path
    monkeypatch.setattr("binomscope_gui.export.paper._paint_page", lambda *_: drawn.append(user.window.cancel()))
    user.view.page = listing(200)
    user.answering(lambda dialog: None).menu("PDF report…")
    pause(50)
    assert (len(drawn), path.exists(), user.complaint) == (1, False, "")


def test_closing_waits_for_a_report_that_is_being_laid_out(user, tmp_path):
    path = tmp_path / "report.pdf"
    user.window.dialogs.save_path = lambda *_: path
    user.answering(lambda dialog: None).menu("PDF report…", settle=False)
    assert not user.window.close()
    wait_until(lambda: not user.window.isVisible(), 60)
    assert path.read_bytes().rstrip().endswith(b"%%EOF")
