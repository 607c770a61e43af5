"""The window as a whole: keyboard, settings, help, errors, and the life of the process."""

import json
import os
import re
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit

from binomscope import _verify
from binomscope_gui.plots import curves
from binomscope_gui.shell import system_libraries
from binomscope_gui.shell.help import PAGES, HelpWindow
from binomscope_gui.tabs.one_sample import outcome
from binomscope_gui.tabs.one_sample import page as compare
from binomscope_gui.tabs.registry import DEFAULTS, TABS
from binomscope_gui.widgets.dialogs import Button
from support.processes import close_in_mid_work

CONTROL = Qt.KeyboardModifier.ControlModifier
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux leaves Qt's libraries to the system")


@pytest.mark.parametrize("tab", TABS)
def test_every_control_has_a_name_and_a_tip_and_tab_reaches_it(user, tab):
    QTest.keyClick(user.window, Qt.Key(Qt.Key.Key_1.value + list(TABS).index(tab)), CONTROL)
    assert user.settle().store.settings["tab"] == tab
    centre = user.window.centralWidget()
    controls = [w for kind in (QLineEdit, QComboBox, QAbstractButton) for w in centre.findChildren(kind)]
    controls = [w for w in controls if w.isVisible() and w.isEnabled() and w.focusPolicy() & Qt.FocusPolicy.TabFocus]
    assert all(control.accessibleName() and control.toolTip() for control in controls)
    before, reached = user.store.settings, set()
    for _ in range(60):
        QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
        reached.add(user.window.focusWidget())
    assert {*controls, user.view.table} <= reached
    assert user.store.settings == before


@pytest.mark.parametrize("tab", TABS)
def test_it_fits_a_full_hd_screen_at_200_percent(user, tab):
    user.tab(tab).window.resize(960, 500)
    assert user.settle().window.size().toTuple() == (960, 500)
    content = user.view.sidebar.widget()
    assert content.minimumSizeHint().width() <= user.view.sidebar.viewport().width()


def test_ctrl_q_quits_and_settings_are_remembered(launch):
    first = launch().type("Sample size n", "123").menu("Dark").tab("plan")
    QTest.keyClick(first.window, Qt.Key.Key_Q, CONTROL)
    assert not first.window.isVisible()
    second = launch()
    assert (second.store.settings, second.window.preferences.theme) == (first.store.settings, "dark")


@pytest.mark.parametrize(
    ("stored", "n"),
    [
        (b"\x00\xff not json", 50),
        (b"[1, 2]", 50),
        (
            json.dumps({"settings": {"n": 70, "alpha": 7, "methods": 3, "old": 1}, "theme": 5, "recent": [1]}).encode(),
            70,
        ),
        (json.dumps({"settings": {"n": 2, "x": 9, "p_low": 1}, "geometry": "\ud800!"}).encode(), 50),
    ],
)
def test_damaged_settings_fall_back_to_defaults(launch, tmp_path, stored, n):
    (tmp_path / "settings").mkdir()
    (tmp_path / "settings" / "settings.json").write_bytes(stored)
    assert launch().store.settings == DEFAULTS.changed({"n": n})


def test_an_error_in_a_worker_is_shown_and_logged(user, monkeypatch, caplog):
    def broken(*_):
        raise RuntimeError("planted")

    monkeypatch.setattr(outcome, "summarise", broken)
    user.type("Sample size n", "60")
    assert (user.headline[:7], "unexpected error (RuntimeError: planted)" in user.remarks[1]) == ("3 of 60", True)
    assert "planted" in caplog.text


@pytest.mark.parametrize("step", ["__init__", "page"])
def test_an_error_in_a_page_leaves_nothing_stale_and_the_window_usable(user, monkeypatch, step):
    def broken(*_):
        raise RuntimeError("planted")

    monkeypatch.setattr(compare.OneSampleRequest, step, broken)
    user.type("Sample size n", "60")
    assert ("unexpected error" in user.headline, user.rows) == (True, [])
    monkeypatch.undo()
    assert user.menu("Resume the work").headline.startswith("3 of 60")


def test_an_error_while_painting_does_not_crash(user, monkeypatch, qtbot):
    monkeypatch.setattr(curves, "_paint_series", lambda *_: 1 / 0)
    with qtbot.captureExceptions() as caught:
        user.type("Sample size n", "60").window.grab()
    monkeypatch.undo()
    assert {kind for kind, *_ in caught} == {ZeroDivisionError}


def test_help_shows_every_page_with_its_pictures(user):
    QTest.keyClick(user.window, Qt.Key.Key_F1)
    window = user.window.findChild(HelpWindow)
    for row in range(len(PAGES)):
        window.contents.setCurrentRow(row)
        assert window.browser.toPlainText().startswith(window.contents.currentItem().text())
        for name in re.findall(r'<img src="([^"]+)"', window.browser.toHtml()):
            assert window.browser.document().resource(2, name).width() > 300


def test_about_and_verify(user, tmp_path, monkeypatch):
    assert "LGPL" in user.answering(Button.Ok).menu("About Binomscope").asked[0]
    known = list(_verify.known_values())
    monkeypatch.setattr(_verify, "known_values", lambda: known[:25])
    user.answering(tmp_path / "report.txt", Button.Ok).menu("Verify installation…")
    assert user.asked[0].startswith("PASSED: all 25 checks")
    assert "Table 1" in (tmp_path / "report.txt").read_text("utf-8")


@pytest.mark.parametrize("seed", range(3))
def test_closing_in_mid_work_exits_with_0(tmp_path, seed):
    finished = close_in_mid_work(tmp_path, seed)
    assert (finished.returncode, finished.stdout.strip(), finished.stderr) == (0, "busy", "")


@on_linux
@pytest.mark.parametrize(("display", "words"), [("", "no screen"), (":4711", "Binomscope cannot start")])
def test_no_screen_is_a_message_and_not_an_abort(display, words):
    environment = {**os.environ, "QT_QPA_PLATFORM": "", "WAYLAND_DISPLAY": "", "DISPLAY": display and f"unix{display}"}
    finished = subprocess.run([sys.executable, "-m", "binomscope_gui"], env=environment, capture_output=True, text=True)
    assert (finished.returncode, words in finished.stderr) == (1, True)


@on_linux
def test_a_missing_library_gives_the_install_line(monkeypatch):
    def absent(_):
        raise OSError("libxcb-cursor.so.0: cannot open shared object file")

    monkeypatch.setattr(system_libraries.ctypes, "CDLL", absent)
    message = system_libraries.missing_library("xcb")
    assert ("libxcb-cursor.so.0" in message, system_libraries.install_line() in message) == (True, True)
