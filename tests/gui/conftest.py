import gc
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QLocale, Qt
from PySide6.QtWidgets import QApplication

from binomscope._comparison import tables as shared
from binomscope._methods.procedure import Procedure
from binomscope._work import checkpoint
from binomscope_gui.shell.application import Application, open_window, prepare
from support.driving import User


@pytest.fixture(scope="session")
def qapp_cls():
    return Application


@pytest.fixture(scope="session")
def application(qapp):
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    prepare(qapp)
    # So that the collection after each test need not visit all that pytest holds.
    gc.collect()
    gc.freeze()
    return qapp


@pytest.fixture
def launch(application, qtbot, tmp_path, caplog):
    """Opens windows that share one folder of settings. Fails on a logged error or a leaked window."""
    users = []
    QLocale.setDefault(QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom))

    def open_one():
        users.append(User(open_window(tmp_path / "settings")))
        window = users[-1].window
        window.resize(1280, 720)
        with qtbot.waitActive(window):
            window.activateWindow()
        return users[-1].settle()

    yield open_one
    errors = [record.exc_info[1] for record in caplog.get_records("call") if record.name == "binomscope"]
    for user in users:
        user.dispose()
    gc.collect()
    assert [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()] == []
    assert [error for error in errors if "planted" not in str(error)] == []


@pytest.fixture
def user(launch):
    return launch()


@pytest.fixture
def held(monkeypatch):
    """`held(n)` keeps every table of that size from finishing until `held.release()`, or until it is cancelled."""
    tables, free, holds = Procedure.tables, threading.Event(), []

    def waiting(procedure, sizes):
        while any(n in sizes and method in (None, procedure.method) for n, method in holds) and not free.wait(0.002):
            hold.entered.set()
            checkpoint()
        return tables(procedure, sizes)

    def hold(n, method=None):
        shared._tables.clear()
        holds.append((n, method))

    hold.release, hold.entered = free.set, threading.Event()
    monkeypatch.setattr(Procedure, "tables", waiting)
    yield hold
    free.set()
