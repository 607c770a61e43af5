"""The window as a whole: keyboard, settings, help, errors, and the life of the process."""

import json
import os
import subprocess
import sys

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QComboBox, QLineEdit

from binomscope_gui.plots import curves
from binomscope_gui.shell import system_libraries
from binomscope_gui.tabs.one_sample import outcome, page
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.dialogs import Button
from support.driving import wait_until
from support.processes import close_in_mid_work

CONTROL = Qt.KeyboardModifier.ControlModifier
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux leaves Qt's libraries to the system")


@pytest.mark.parametrize("kind", KINDS)
def test_every_control_has_a_name_and_a_tip_and_tab_reaches_it(user, kind):
    centre = user.new(kind).window.centralWidget()
    controls = [w for kind in (QLineEdit, QComboBox, QAbstractButton) for w in centre.findChildren(kind)]
    controls = [w for w in controls if w.isVisible() and w.isEnabled() and w.focusPolicy() & Qt.FocusPolicy.TabFocus]
    assert all(control.accessibleName() and control.toolTip() for control in controls)
    before, reached = user.store.settings, set()
    for _ in range(80):
        QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
        reached.add(user.window.focusWidget())
    assert {*controls, user.view.table} <= reached
    assert user.store.settings == before


@pytest.mark.parametrize("kind", KINDS)
def test_it_fits_a_full_hd_screen_at_200_percent(user, kind):
    user.new(kind).window.resize(960, 500)
    assert user.settle().window.size().toTuple() == (960, 500)
    content = user.view.sidebar.widget()
    assert content.minimumSizeHint().width() <= user.view.sidebar.viewport().width()


def test_ctrl_q_quits_and_the_next_launch_starts_clean_in_the_same_theme(launch):
    first = launch().menu("Dark").new("lots")
    QTest.keyClick(first.window, Qt.Key.Key_Q, CONTROL)
    wait_until(lambda: not first.window.isVisible())
    second = launch()
    assert (second.titles, second.window.preferences.theme) == (["One sample (example)"], "dark")


@pytest.mark.parametrize(
    ("stored", "title"),
    [
        (b"\x00\xff not json", "One sample (example)"),
        (b"[1, 2]", "One sample (example)"),
        ({"settings": {"n": 70, "alpha": 7, "methods": 3, "old": 1}, "theme": 5, "recent": [1]}, "3 of 70"),
        ({"settings": {"x": 90, "n": 200, "p_low": 1}, "geometry": "\ud800!"}, "90 of 200"),
        ({"version": 3, "default_methods": {"selected": "unheard-of", "x": "7", "n": 1}}, "One sample (example)"),
    ],
)
def test_damaged_settings_fall_back_to_defaults(launch, tmp_path, stored, title):
    (tmp_path / "settings").mkdir()
    (tmp_path / "settings" / "settings.json").write_bytes(
        stored if type(stored) is bytes else json.dumps(stored).encode()
    )
    user = launch()
    assert (user.titles, user.store.settings.alpha, bool(user.conclusion)) == ([title], 0.05, True)


def test_an_error_in_a_worker_is_shown_and_logged(user, monkeypatch, caplog):
    def broken(*_):
        raise RuntimeError("planted")

    monkeypatch.setattr(outcome, "summarise", broken)
    user.type("Sample size n", "60")
    assert user.headline.startswith("3 failures in 60")
    assert "unexpected error (RuntimeError: planted)" in user.rows[0]["Min. coverage"]
    assert "planted" in caplog.text


@pytest.mark.parametrize("step", ["__init__", "page"])
def test_an_error_in_a_page_leaves_nothing_stale_and_the_window_usable(user, monkeypatch, step):
    def broken(*_):
        raise RuntimeError("planted")

    monkeypatch.setattr(page.OneSampleRequest, step, broken)
    user.type("Sample size n", "60")
    assert ("unexpected error" in user.headline, user.rows) == (True, [])
    monkeypatch.undo()
    assert user.menu("Resume the work").headline.startswith("3 failures in 60")


def test_an_error_while_painting_does_not_crash(user, monkeypatch, qtbot):
    monkeypatch.setattr(curves, "_paint_series", lambda *_: 1 / 0)
    with qtbot.captureExceptions() as caught:
        user.type("Sample size n", "60").window.grab()
    monkeypatch.undo()
    assert {kind for kind, *_ in caught} == {ZeroDivisionError}


def test_about(user):
    assert "LGPL" in user.answering(Button.Ok).menu("About Binomscope").asked[0]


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
