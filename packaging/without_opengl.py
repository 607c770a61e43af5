"""Runs before the built program starts. pyqtgraph imports 11 MB of OpenGL bindings for a mode that we never turn on."""

import sys
from types import ModuleType


class _Absent:
    """pyqtgraph derives classes from this as it is imported."""

    def __init__(self, *arguments: object) -> None:
        raise NotImplementedError("This build has no OpenGL.")


for _name in ("PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"):
    sys.modules[_name] = ModuleType(_name)
vars(sys.modules["PySide6.QtOpenGLWidgets"])["QOpenGLWidget"] = _Absent
