"""The `binomscope` command."""

import argparse
import gc
import sys
from pathlib import Path

from binomscope_gui.shell.system_libraries import obstacle

_UNUSED_BY_SCIPY = {"char", "core", "ctypeslib", "f2py", "ma", "polynomial", "random", "rec", "strings", "testing"}


def import_scipy_quickly() -> None:
    """SciPy copies every name that NumPy lists, which loads subpackages that NumPy would leave until they are used."""
    import numpy as np

    listed = [name for name in np.__all__ if name not in _UNUSED_BY_SCIPY]
    usual = {name: vars(np)[name] for name in ("__all__", "__dir__")}
    vars(np).update(__all__=listed, __dir__=lambda: listed)
    try:
        import scipy.special  # noqa: F401
    finally:
        vars(np).update(usual)


def main() -> int:
    parser = argparse.ArgumentParser(prog="binomscope", description="Open the Binomscope window.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a study, or a table of lots")
    file = parser.parse_args().file
    if problem := obstacle():
        print(f"Binomscope cannot start. {problem}", file=sys.stderr)
        return 1
    # The window collects garbage itself, and collections during the imports would add 15% to the start.
    gc.disable()
    import_scipy_quickly()
    # Only now, because importing Qt without its system libraries ends in a traceback or an abort.
    from binomscope_gui.shell.application import run

    return run(file)
