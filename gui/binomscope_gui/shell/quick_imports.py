"""Importing only the parts of SciPy and pyqtgraph that the window uses. The rest is a quarter of the launch.

Only the `binomscope` command does this, so a script's own use of these libraries is never touched.
"""

import builtins
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec, module_from_spec
from types import ModuleType, SimpleNamespace
from typing import Any

_TRIED_SCIPY = "1.17."
_PYQTGRAPH_CATALOGUE = ("graphicsItems.", "widgets.", "imageview")


def import_scipy_quickly() -> None:
    """`scipy.special` starts with its compiled functions alone. Asking it for any other name loads the rest."""
    # It rests on SciPy's inner layout, so a release that was not tried is imported as usual.
    if not import_module("scipy").__version__.startswith(_TRIED_SCIPY):
        return
    package = _unfilled("scipy.special")
    compiled = import_module("scipy.special._ufuncs")

    def after_filling(name: str) -> Any:
        # PySide inspects every module that is imported after it.
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        del vars(package)["__getattr__"]
        _fill(package)
        return getattr(package, name)

    vars(package).update({name: getattr(compiled, name) for name in compiled.__all__}, __getattr__=after_filling)


def import_pyqtgraph_quickly() -> None:
    """Leave out its catalogue of items and widgets. Each can still be imported from its own module."""
    from PySide6 import QtCore, QtGui, QtWidgets

    # PySide makes a class when it is first used, but pyqtgraph would copy all that these modules list.
    listings = {module: vars(module).get("__dir__") for module in (QtCore, QtGui, QtWidgets)}
    for module in listings:
        sys.modules[module.__name__.replace("PySide6", "pyqtgraph.Qt")] = module
        vars(module)["__dir__"] = list
    package = _unfilled("pyqtgraph")
    vars(package)["__builtins__"] = vars(builtins) | {"__import__": _import_unless_in_catalogue}
    _fill(package)
    for module, listing in listings.items():
        del vars(module)["__dir__"]
        if listing:
            vars(module)["__dir__"] = listing


def _import_unless_in_catalogue(name: str, outer: Any, inner: Any, wanted: Sequence[str], level: int) -> object:
    # pyqtgraph itself needs ViewBox as the process ends.
    if level == 1 and name.startswith(_PYQTGRAPH_CATALOGUE) and name != "graphicsItems.ViewBox":
        return SimpleNamespace(__all__=(), **dict.fromkeys(wanted))
    return __import__(name, outer, inner, wanted, level)


def _unfilled(name: str) -> ModuleType:
    """A package whose modules can be imported, though its `__init__` has not run."""
    spec = find_spec(name)
    assert spec is not None
    package = sys.modules[name] = module_from_spec(spec)
    return package


def _fill(package: ModuleType) -> None:
    assert package.__spec__ is not None and package.__spec__.loader is not None
    package.__spec__.loader.exec_module(package)
