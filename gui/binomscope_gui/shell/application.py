"""The life of the process: start, unexpected errors, garbage collection and the order of teardown."""

import gc
import os
import signal
import sys
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtWidgets import QApplication
from shiboken6 import delete

from binomscope import __version__
from binomscope._format import use_format
from binomscope_gui.shell.frame import Application, Frame, settings_folder
from binomscope_gui.shell.menus import Menus
from binomscope_gui.shell.system_format import number_format_of
from binomscope_gui.shell.window import MainWindow
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.work.error_log import log_unexpected, start_log


def prepare(application: QApplication) -> None:
    application.setApplicationVersion(__version__)
    use_format(number_format_of(QLocale()))
    # A collection that starts on a worker thread could destroy a widget there. See `_Collector`.
    gc.disable()
    # The window's thread waits this long for the interpreter each time that Qt calls into Python.
    sys.setswitchinterval(0.0005)


class _Collector(QTimer):
    """Collects garbage on the window's thread, in its idle moments."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, interval=1000)
        self._window, self._rounds = window, 0
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        # A file being read holds a million young lists, and visiting them would stall the window.
        if not self._window.file_work.activity and gc.get_count()[0] > 700:
            self._rounds += 1
            gc.collect(2 if self._rounds % 20 == 0 else 1)


def open_window(folder: Path, frame: Frame | None = None) -> MainWindow:
    """`folder` holds the remembered settings and the recovery copies. Without a frame it is a window by itself."""
    window = MainWindow(Preferences(folder), folder / "recovery", frame)
    Menus(window)
    _Collector(window)
    if isinstance(application := QApplication.instance(), Application):
        # The session manager is valid only during the call.
        application.commitDataRequest.connect(window.end_session, Qt.ConnectionType.DirectConnection)
        application.file_opened.connect(window.documents.open)
    window.show()
    return window


def run(frame: Frame, file: Path | None) -> int:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    prepare(application)
    folder = settings_folder()
    start_log(folder)
    window = open_window(folder, frame)

    def show_error(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        window.complain(log_unexpected(error))

    def end_at_once() -> None:
        window.keep_work()
        application.exit(0)

    sys.excepthook = show_error
    signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.quit))
    # On Linux this is all the notice that a log-off gives, and it leaves no time for a question.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), lambda *_: QTimer.singleShot(0, window, end_at_once))
    # What exists by now lives as long as the process, and later collections need not visit it.
    gc.freeze()

    def open_or_point() -> None:
        if file:
            window.documents.open(file)
        else:
            window.point_to_last_study()

    QTimer.singleShot(0, window, lambda: window.documents.offer_recovery(open_or_point))
    status = application.exec()

    # Left to the interpreter, Qt's objects are destroyed in an order that can crash. So: the workers,
    # which removes an unfinished file's draft; the window; then the application, which hands the
    # clipboard over to the system.
    sys.excepthook = sys.__excepthook__
    if not window.runner.shutdown():
        os._exit(status)
    delete(frame)
    application.shutdown()
    return status
