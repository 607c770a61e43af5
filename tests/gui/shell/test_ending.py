"""Unsaved work survives a log-off and a crash, and a file from the system is opened."""

import json
import os
import subprocess
import sys
import time

import pytest
from PySide6.QtCore import SIGNAL
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from binomscope_gui.study.analysis import Details
from binomscope_gui.widgets.dialogs import Button
from support.driving import wait_until
from support.files import DATA, ROOT
from support.lots_tab import counts, pasted, used

CRASH = """
import os, pathlib, sys
from binomscope_gui.shell.application import Application, open_window, prepare
from support.driving import User, wait_until
from support.lots_tab import pasted, used
prepare(Application([]))
user = used(pasted(User(open_window(pathlib.Path(sys.argv[1]))).set(n=77), "A,1,5"))
wait_until(user.window.recovery.path.exists)
os._exit(0)
"""
TERMINATED = """
import os, pathlib, signal, sys
from PySide6.QtCore import QTimer
from binomscope_gui.shell import application, frame

def open_and_type(_, shown, opened=application.open_window):
    window = opened(pathlib.Path(sys.argv[1]), shown)
    QTimer.singleShot(0, lambda: (window.workspace.current.set({"n": 77}), os.kill(os.getpid(), signal.SIGTERM)))
    return window

application.open_window = open_and_type
sys.exit(application.run(frame.show_frame(), None))
"""


def in_own_process(script, folder):
    code = f"import sys; sys.path.insert(0, {str(ROOT / 'tests')!r})\n{script}"
    return subprocess.run([sys.executable, "-c", code, folder], timeout=120, capture_output=True)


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
    user.menu("Dark").type("Sample size n", "77").answering(*[answer, study][: 1 + (answer == Button.Save)])
    user.window.end_session(session)
    assert (session.cancelled, study.exists()) == (answer == Button.Cancel, answer == Button.Save)
    assert len(copies(tmp_path)) == kept
    assert json.loads((tmp_path / "settings" / "settings.json").read_bytes())["theme"] == "dark"
    if answer != Button.Cancel:
        assert user.window.close()


def test_a_log_off_that_allows_no_question_leaves_a_copy(user, tmp_path):
    used(pasted(user, "A,1,5")).window.end_session(Session(may_ask=False))
    assert '"label": "A"' in copies(tmp_path)[0].read_text("utf-8")


def test_the_copy_is_no_orphan_while_its_window_runs_and_goes_with_a_save(launch, tmp_path):
    first = launch().type("Sample size n", "77")
    wait_until(lambda: copies(tmp_path))
    assert launch().window.recovery.orphans() == []
    first.answering(tmp_path / "a.binomscope").menu("Save study")
    wait_until(lambda: not copies(tmp_path))


def test_after_a_crash_the_work_is_offered(launch, tmp_path):
    assert in_own_process(CRASH, tmp_path / "settings").returncode == 0
    user, went_on = launch(), []
    user.answering(Button.Cancel).window.documents.offer_recovery(lambda: went_on.append(True))
    assert (went_on, len(copies(tmp_path))) == ([True], 1)
    user.answering(Button.Open).window.documents.offer_recovery(went_on.clear)
    assert (counts(user.settle()), user.window.isWindowModified()) == ([(1, 5)], True)
    assert user.titles == ["3 of 77", "Pasted lots"]
    assert copies(tmp_path) == [user.window.recovery.path]
    user.answering(Button.Discard).menu("Quit", settle=False)
    wait_until(lambda: not user.window.isVisible())
    assert copies(tmp_path) == []


def test_a_lock_that_a_power_cut_left_empty_does_not_hide_its_copy(user, tmp_path):
    copy = user.window.recovery.path.with_stem("other")
    copy.parent.mkdir(parents=True)
    copy.write_bytes((DATA / "version-2.binomscope").read_bytes())
    copy.with_suffix(".lock").touch()
    assert user.window.recovery.orphans() == []
    os.utime(copy.with_suffix(".lock"), (time.time() - 60,) * 2)
    assert user.window.recovery.orphans() == [copy]


@pytest.mark.skipif(sys.platform == "win32", reason="Windows ends a session by a message, not by a signal")
def test_being_told_to_end_leaves_a_copy_of_the_last_keystroke(tmp_path):
    finished = in_own_process(TERMINATED, tmp_path / "settings")
    assert (finished.returncode, '"n": 77' in copies(tmp_path)[0].read_text("utf-8")) == (0, True)


def test_a_copy_that_cannot_be_kept_is_told(user, tmp_path):
    (tmp_path / "settings").write_text("a file where the folder should be")
    used(pasted(user, "A,1,5"))
    wait_until(lambda: "No recovery copy can be kept" in user.complaint)


def test_a_file_that_the_system_hands_over_is_opened(user):
    QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(str(DATA / "version-1.binomscope")))
    assert user.settle().titles[0] == "7 of 120"


def test_report_details_are_unsaved_work_too(user, tmp_path):
    user.store.amend("report details", details=Details(part="Nozzle 7"))
    wait_until(lambda: copies(tmp_path))
    assert "not saved" in user.answering(Button.Cancel).menu("New study").asked[0]
    user.answering(Button.Save, tmp_path / "a.binomscope").menu("New study")
    assert (user.store.analysis.details, user.window.isWindowModified()) == (Details(), False)
    assert "Nozzle 7" in (tmp_path / "a.binomscope").read_text("utf-8")
