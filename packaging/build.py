"""Build the standalone program into dist/.

python packaging/build.py            for this system
python packaging/build.py windows    for Windows, on Debian
"""

from __future__ import annotations

import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from environment import BUILD, DIST, PACKAGING, create, install, run, suitable_python


def _start(work: Path) -> tuple[Path, Path]:
    """A Python for this system, and the wheel."""
    shutil.rmtree(work, ignore_errors=True)
    python = create(work / "venv")
    install(python, "hatchling")
    run(python, "-m", "hatchling", "build", "--target", "wheel", "--directory", work)
    return python, next(work.glob("*.whl"))


def _freeze_and_pack(run_python: Callable[..., None], compiler: str, work: Path, place: Path) -> None:
    """The installed wheel is frozen, not the checkout, so the program in `place` holds just what the wheel does."""
    if sys.platform != "darwin":
        run(compiler, "-shared", "-fPIC", "-s", "-o", work / "lapack.library", PACKAGING / "stand_ins/lapack.c")
    options = ["--noconfirm", "--log-level", "WARN", "--workpath", work, "--distpath", place]
    # Tracebacks keep their lines, and lose the marks under them, which would be a quarter of the packed modules.
    run_python("-X", "no_debug_ranges", "-m", "PyInstaller", *options, PACKAGING / "binomscope.spec")
    run_python(PACKAGING / "pack.py", work, place / "Binomscope")


def for_this_system() -> None:
    # What the other command has built stays.
    for old in set(DIST.glob("*")) - set(DIST.glob("*-windows-*")):
        if old.is_dir():
            shutil.rmtree(old)
        else:
            old.unlink()
    work = BUILD / "native"
    python, wheel = _start(work)
    install(python, f"{wheel}[binary]")
    shutil.copy(wheel, DIST)
    _freeze_and_pack(partial(run, python), "gcc", work, DIST)


def for_windows_on_debian() -> None:
    # Not at the top, which a Python without tomllib must get past to look for a newer one.
    import wine

    wine.require_micromamba()
    wine.provide_packages()
    wine.set_up(*_start(wine.WORK))
    _freeze_and_pack(wine.run_python, wine.COMPILER, wine.WORK, wine.WORK / "frozen")


def main(arguments: list[str]) -> None:
    if arguments not in ([], ["windows"]):
        sys.exit(__doc__)
    if (python := suitable_python()) != [sys.executable]:
        run(*python, PACKAGING / "build.py", *arguments)
        return
    DIST.mkdir(exist_ok=True)
    if arguments or sys.platform == "win32":
        for old in DIST.glob("*-windows-*"):
            old.unlink()
    if arguments and sys.platform != "win32":
        for_windows_on_debian()
    else:
        for_this_system()


if __name__ == "__main__":
    main(sys.argv[1:])
