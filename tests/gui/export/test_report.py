"""The report as a record: what is on its first page, what it names, and how it breaks into pages."""

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from binomscope import InputError
from binomscope_gui.content.page import Cell, Column, Page, Remark, Row, Source, Table
from binomscope_gui.export.report import report_steps
from binomscope_gui.study.analysis import Details, Origin
from binomscope_gui.study.study_file import load_study
from binomscope_gui.tabs.registry import DEFAULTS
from support.driving import pause, wait_until
from support.files import DATA, LOTS, ROOT
from support.lots_tab import opened

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="reading a PDF takes poppler's pdftotext")


def report_bytes(*arguments):
    steps = report_steps(*arguments)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def pages(pdf):
    """The lines of each page, without its footer."""
    text = subprocess.check_output(["pdftotext", "-enc", "UTF-8", "-layout", "-", "-"], input=pdf).decode()
    return [
        [" ".join(line.split()) for line in page.splitlines() if line.strip()][:-1] for page in text.split("\f")[:-1]
    ]


def report(user, folder):
    user.window.dialogs.save_path = lambda title, name, kind: folder / name
    assert not user.menu("PDF report…").complaint
    return [" ".join(page) for page in pages((folder / f"{user.view.section.name}-report.pdf").read_bytes())]


def listing(rows, **more):
    table = Table((Column("Name", kind="text"),), rows, lambda at: Row("", [Cell(f"row{at}")]))
    return Page([Remark("Fine.")], table=table, sources=[Source("A method", "Its source.")], **more)


def fill_in(dialog):
    for field, text in ((dialog.part, "<b>P-1"), (dialog.order, "PO 7"), (dialog.inspector, "QA 2")):
        QTest.keyClicks(field, text)
    dialog.notes.setPlainText("Wet <i>box")


@needs_poppler
@pytest.mark.parametrize("count", [4, 54, 99, pytest.param(5000, marks=pytest.mark.slow)])
def test_the_first_page_has_the_result_and_a_picture_of_all_lots(user, tmp_path, count):
    rows = "".join(f"L{i:04},{40 if i == count - 2 else i % 3},400\n" for i in range(count))
    (path := tmp_path / "week.csv").write_text("Lot,Rejects,Inspected\n" + rows)
    found = report(opened(user, path).pick("Requirement", "Defective at most"), tmp_path)
    for words in ("Pooled: ", f"{count:,} lots", "L0000", f"L{count - 1:04}", "Shown to fail", "Defect rate"):
        assert words in found[0]
    bars, text = user.view.page.printed_figure.panes[0].bars, " ".join(found)
    assert (max(bar.estimate for bar in bars), [bar.name for bar in bars].count("Shown to fail")) == (0.1, 1)
    for words in ("Source week.csv", hashlib.sha256(path.read_bytes()).hexdigest(), "defective from “Rejects”"):
        assert words in text
    assert len(re.findall(r"L\d{4} \d+ 400", text)) == min(count, 500)
    assert ("first 500 of 5,000 rows" in text) == (count > 500)


@needs_poppler
def test_no_heading_is_stranded_and_the_signatures_never_stand_alone(application):
    for lines in range(34, 66):
        details = Details(notes="\n".join(["note"] * lines))
        for page in pages(report_bytes("Title", [("n", "50")], details, listing(3))):
            assert page[-1] not in ("Inputs", "Notes", "Table", "Name", "Methods and sources"), lines
            assert not page[0].startswith("Prepared by"), lines


@needs_poppler
def test_a_page_can_ask_for_its_whole_table(application):
    found = pages(report_bytes("Title", [], Details(), listing(1001, prints_whole_table=True)))
    assert [line for page in found for line in page if "row" in line] == [f"row{at}" for at in range(1001)]


@needs_poppler
def test_details_and_the_source_are_kept_in_the_study_and_nowhere_else(launch, tmp_path):
    user = opened(launch(), LOTS / "semicolon-cp1252.csv").answering(fill_in).menu("Report details…")
    assert "were edited" not in " ".join(report(user, tmp_path))
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    user.settle().menu("Save study").window.close()
    user = launch()
    assert user.store.details == Details()
    text = " ".join(report(opened(user, tmp_path / "study.binomscope"), tmp_path))
    digest = hashlib.sha256((LOTS / "semicolon-cp1252.csv").read_bytes()).hexdigest()
    for words in ("Part <b>P-1 Order PO 7 Inspector QA 2", "Wet <i>box", digest, "“Fehlerhaft”", "were edited"):
        assert words in text
    assert "Order PO 7" in report(user.tab("plan"), tmp_path)[0]
    store = user.menu("New study").store
    assert (store.details, store.origin) == (Details(), Origin())


def test_an_edit_in_format_1_is_understood_and_damaged_details_are_refused(tmp_path):
    stored, path = json.loads((DATA / "version-1.binomscope").read_bytes()), tmp_path / "a.binomscope"
    path.write_text(json.dumps(stored | {"lots_source": "a.csv (edited)"}))
    study = load_study(path, DEFAULTS)
    assert (study.lots_source, study.origin) == ("a.csv", Origin(is_edited=True))
    for damage in ({"details": []}, {"details": {"part": 1}}, {"lots_origin": {"is_edited": "no"}}):
        path.write_text(json.dumps(stored | damage))
        with pytest.raises(InputError, match="damaged"):
            load_study(path, DEFAULTS)


WRITE_REPORT = """
import sys
from pathlib import Path
from PySide6.QtWidgets import QApplication
from binomscope_gui.shell.application import open_window, prepare
from support.driving import User
prepare(application := QApplication([]))
user = User(open_window(Path(sys.argv[1]).parent)).tab("lots")
user.window.dialogs.save_path = lambda *_: Path(sys.argv[1])
user.menu("PDF report…").dispose()
print(round(application.primaryScreen().logicalDotsPerInch()))
"""


@pytest.mark.slow
@needs_poppler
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
    monkeypatch.setattr("binomscope_gui.export.report._paint_page", lambda *_: drawn.append(user.window.cancel()))
    user.view.page = listing(200)
    user.menu("PDF report…")
    pause(50)
    assert (len(drawn), path.exists(), user.complaint) == (1, False, "")


def test_closing_waits_for_a_report_that_is_being_laid_out(user, tmp_path):
    path = tmp_path / "report.pdf"
    user.window.dialogs.save_path = lambda *_: path
    user.menu("PDF report…", settle=False)
    assert not user.window.close()
    wait_until(lambda: not user.window.isVisible(), 60)
    assert path.read_bytes().rstrip().endswith(b"%%EOF")
