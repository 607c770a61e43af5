"""What PyInstaller finds but Binomscope never uses."""

import re
import sys
from pathlib import PurePath

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]

_SCIPY = "cluster constants datasets differentiate fft fftpack integrate interpolate io linalg ndimage odr optimize"
UNUSED_MODULES = [
    *(f"scipy.{name}" for name in (*_SCIPY.split(), "signal", "sparse", "spatial", "stats")),
    *(
        f"PySide6.{name}"
        for name in ("QtNetwork", "QtDBus", "QtQml", "QtQuick", "QtUiTools", "QtPrintSupport", "QtTest")
    ),
    # See without_opengl.py.
    *("PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"),
    *(f"pyqtgraph.{name}" for name in ("console", "dockarea", "examples", "exporters", "flowchart", "opengl")),
    *("PIL", "setuptools", "pkg_resources", "tkinter", "asyncio", "doctest", "pdb", "pydoc_data", "_pydecimal"),
    # Wine cannot run it, and a build on Windows should hold what was tested.
    "_wmi",
    # zipfile would bring it along from Python 3.14 on, and no spreadsheet program writes it.
    *("compression.zstd", "_zstd"),
    # The product never uses the network, so OpenSSL stays out.
    *("ssl", "_ssl", "_hashlib", "ftplib", "smtplib", "xmlrpc", "sqlite3", "readline", "curses"),
]

_UNUSED_FILES = re.compile(
    r"translations/|opengl32sw|pyqtgraph/(colors/maps|icons)/(?!__init__)"
    r"|\.dist-info/(RECORD|direct_url\.json|sboms/)|LicenseRef-Qt-Commercial"
    r"|plugins/(egldeviceintegrations|generic|iconengines|networkinformation|tls|xcbglintegrations|wayland-graphics.*)/"
    r"|plugins/imageformats/(?!(lib)?qico)|libqgtk3|virtualkeyboard"
    r"|plugins/platforms/(lib)?q(direct2d|eglfs|linuxfb|minimal|vkkhrdisplay|vnc)|qmodernwindowsstyle"
    # Every desktop has these, and its graphics drivers need its own, newer ones.
    r"|^libstdc\+\+|^libgcc_s\."
)


def needed(entries: list[Entry]) -> list[Entry]:
    """The entries less the unused files and, except on macOS, less the libraries that only those needed."""
    kept = [entry for entry in entries if not _UNUSED_FILES.search(PurePath(entry[0]).as_posix())]
    if sys.platform == "darwin":
        return kept
    if sys.platform == "win32":
        from windows_imports import belongs_to_windows

        # PyInstaller collects some from the machine that builds: under Wine, our stand-ins.
        kept = [entry for entry in kept if not belongs_to_windows(entry[0])]
    libraries = {_file_name(name): source for name, source, kind in kept if kind == "BINARY"}
    waiting = [source for name, source, kind in kept if _is_loaded_directly(name, kind)]
    reached = set(map(_file_name, waiting))
    while waiting:
        for name in {_file_name(found) for found, _ in get_imports(waiting.pop())} & libraries.keys() - reached:
            reached.add(name)
            waiting.append(libraries[name])
    unreached = libraries.keys() - reached
    return [entry for entry in kept if _file_name(entry[0]) not in unreached]


def _file_name(path: str) -> str:
    return PurePath(path).name.lower()


def _is_loaded_directly(name: str, kind: str) -> bool:
    is_python = _file_name(name).startswith(("libpython", "python3"))
    return kind == "EXTENSION" or (kind == "BINARY" and (is_python or "plugins" in PurePath(name).parts))
