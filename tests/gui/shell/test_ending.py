"""Unsaved work survives a log-off and a crash, and a file from the system is opened."""

import json
import os
import subprocess
import sys

import pytest
from PySide6.QtCore import SIGNAL
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from binomscope_gui.study.analysis import Details
from binomscope_gui.widgets.dialogs import Button
from support.driving import wait_until
from support.files import DATA, ROOT
from support.lots_tab import counts, pasted

TABLE = "Lot,Defective,Inspected\nA,1,5"
CRASH = f"""
import os, pathlib, sys
from binomscope_gui.shell.application import Application, open_window, prepare
from support.driving import User, wait_until
from support.lots_tab import pasted
prepare(Application([]))
user = pasted(User(open_window(pathlib.Path(sys.argv[1]))).settle(), {TABLE!r})
wait_until(user.window.recovery.path.exists)
os._exit(0)
"""


class Session:
    """Qt lets no one make a QSessionManager."""

    def __init__(self, may_ask):
        self.may_ask, self.cancelled = may_ask, False

    def allowsInteraction(self):
        return self.may_ask

    def cancel(self):
        self.cancelled = True

    def release(self):
        pass


def copies(tmp_path):
    return list((tmp_path / "settings" / "recovery").glob("*.binomscope"))


@pytest.mark.parametrize(("answer", "kept"), [(Button.Cancel, 1), (Button.Discard, 0), (Button.Save, 0)])
def test_a_log_off_asks_and_saves_before_it_returns(user, tmp_path, answer, kept):
    assert QApplication.instance().receivers(SIGNAL("commitDataRequest(QSessionManager&)")) > 0
    session, study = Session(may_ask=True), tmp_path / "a.binomscope"
    pasted(user.type("Sample size n", "77"), TABLE).answering(*[answer, study][: 1 + (answer == Button.Save)])
    user.window.end_session(session)
    assert (session.cancelled, study.exists()) == (answer == Button.Cancel, answer == Button.Save)
    assert len(copies(tmp_path)) == kept
    assert json.loads((tmp_path / "settings" / "settings.json").read_bytes())["settings"]["n"] == 77
    if answer != Button.Cancel:
        assert user.window.close()


def test_a_log_off_that_allows_no_question_leaves_a_copy(user, tmp_path):
    pasted(user, TABLE).window.end_session(Session(may_ask=False))
    assert '"label": "A"' in copies(tmp_path)[0].read_text("utf-8")


def test_the_copy_is_no_orphan_while_its_window_runs_and_goes_with_a_save(launch, tmp_path):
    first = pasted(launch(), TABLE)
    wait_until(lambda: copies(tmp_path))
    assert launch().window.recovery.orphans() == []
    first.answering(tmp_path / "a.binomscope").menu("Save study")
    wait_until(lambda: not copies(tmp_path))


def test_after_a_crash_the_work_is_offered(launch, tmp_path):
    paths = os.pathsep.join(filter(None, [str(ROOT / "tests"), os.environ.get("PYTHONPATH")]))
    code = f"import sys; sys.path[:0] = {paths.split(os.pathsep)!r}\n{CRASH}"
    subprocess.run([sys.executable, "-c", code, tmp_path / "settings"], check=True, timeout=120, capture_output=True)
    user, went_on = launch(), []
    user.answering(Button.Cancel).window.documents.offer_recovery(lambda: went_on.append(True))
    assert (went_on, len(copies(tmp_path))) == ([True], 1)
    user.answering(Button.Open).window.documents.offer_recovery(went_on.clear)
    assert (counts(user.settle()), user.window.isWindowModified()) == ([(1, 5)], True)
    assert copies(tmp_path) == [user.window.recovery.path]
    user.answering(Button.Discard).menu("Quit", settle=False)
    wait_until(lambda: not user.window.isVisible())
    assert copies(tmp_path) == []


def test_a_copy_that_cannot_be_kept_is_told(user, tmp_path):
    (tmp_path / "settings").write_text("a file where the folder should be")
    pasted(user, TABLE)
    wait_until(lambda: "No recovery copy can be kept" in user.complaint)


def test_a_file_that_the_system_hands_over_is_opened(user):
    QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(str(DATA / "version-1.binomscope")))
    assert user.settle().store.settings["n"] == 120


def test_report_details_are_unsaved_work_too(user, tmp_path):
    user.store.set_details(Details(part="Nozzle 7"))
    wait_until(lambda: copies(tmp_path))
    assert "report details" in user.answering(Button.Cancel).menu("New study").asked[0]
    user.answering(Button.Save, tmp_path / "a.binomscope").menu("New study")
    assert (user.store.details, user.window.isWindowModified()) == (Details(), False)
    assert "Nozzle 7" in (tmp_path / "a.binomscope").read_text("utf-8")
