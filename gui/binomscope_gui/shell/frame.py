"""What is on screen while the engine loads. It needs only Qt."""

import json
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QEventLoop, QSize, QStandardPaths, Qt, Signal
from PySide6.QtGui import QCloseEvent, QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication, QLabel, QStackedLayout, QWidget

from binomscope_gui.plots.theme import apply_theme
from binomscope_resources import resource

USUAL_SIZE = QSize(1280, 720)
# What the user does meanwhile waits in the queue, and reaches the finished window.
_ONLY_DRAWING = QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents


class Application(QApplication):
    file_opened = Signal(Path)
    """macOS hands a file over by an event, not as an argument."""

    def __init__(self, arguments: list[str]) -> None:
        super().__init__(arguments)
        self.setApplicationName("Binomscope")
        self.setDesktopFileName("binomscope")
        self.setWindowIcon(QIcon(str(resource("icon.png"))))
        # The one style that takes our light and dark palettes on every system.
        self.setStyle("Fusion")

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_opened.emit(Path(event.file()))
            return True
        return super().event(event)


def settings_folder() -> Path:
    return Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppConfigLocation))


def _last_look(folder: Path) -> tuple[str, str]:
    """The theme and the geometry. The preferences as a whole need the engine."""
    with suppress(OSError, ValueError, RecursionError, AttributeError):
        stored = json.loads((folder / "settings.json").read_bytes())
        return str(stored.get("theme", "system")), str(stored.get("geometry", ""))
    return "system", ""


class Frame(QWidget):
    """The system's window. The main window moves into it, so that nothing flickers or opens twice."""

    def __init__(self, folder: Path) -> None:
        super().__init__()
        theme, geometry = _last_look(folder)
        apply_theme(theme)
        self.setWindowTitle("Binomscope is starting")
        self._content: QWidget = QLabel("Starting…", alignment=Qt.AlignmentFlag.AlignCenter)
        self._layout = QStackedLayout(self)
        self._layout.addWidget(self._content)
        if not self.restoreGeometry(QByteArray.fromBase64(geometry.encode(errors="replace"))):
            self.resize(USUAL_SIZE.boundedTo(self.screen().availableSize()))

    def wait_for(self, load: Callable[[], object]) -> None:
        """Stay drawn, and keep answering the system, while another thread runs `load`."""
        loading = threading.Thread(target=load)
        QApplication.processEvents(_ONLY_DRAWING)
        loading.start()
        while loading.is_alive():
            QApplication.processEvents(_ONLY_DRAWING)
            loading.join(0.02)

    def hold(self, window: QWidget) -> None:
        self._content.deleteLater()
        self._content = window
        window.setWindowFlags(Qt.WindowType.Widget)
        self._layout.setCurrentIndex(self._layout.addWidget(window))

    def closeEvent(self, event: QCloseEvent) -> None:
        QApplication.sendEvent(self._content, event)


def show_frame() -> Frame:
    Application(sys.argv[:1])
    frame = Frame(settings_folder())
    frame.show()
    return frame
