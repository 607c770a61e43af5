"""Virtual environments with the pinned versions. It needs nothing but the standard library."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

PACKAGING = Path(__file__).resolve().parent
ROOT = PACKAGING.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
PINS = PACKAGING / "constraints.txt"
# The Pythons for which every pinned library has wheels. Without one, pip would try to compile SciPy.
OLDEST, NEWEST = (3, 11), (3, 14)


def stop_if_failed(status: int, command: tuple[str | Path, ...]) -> None:
    """The command has said why by then."""
    if status:
        print(f"This failed: {' '.join(map(str, command))}", file=sys.stderr)
        sys.exit(status)


def run(*command: str | Path) -> None:
    """Run a command in the checkout, and stop with its status if it fails."""
    stop_if_failed(subprocess.call(command, cwd=ROOT), command)


def succeeds(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0
    except OSError:
        return False


def suitable_python() -> list[str]:
    """The command for a Python that the pins serve: this one, or else the newest that is installed beside it."""
    if OLDEST <= sys.version_info[:2] <= NEWEST:
        return [sys.executable]
    for minor in range(NEWEST[1], OLDEST[1] - 1, -1):
        command = ["py", f"-3.{minor}"] if sys.platform == "win32" else [f"python3.{minor}"]
        if succeeds(*command, "--version"):
            return command
    sys.exit(
        f"Binomscope's pinned libraries need Python 3.{OLDEST[1]} to 3.{NEWEST[1]}, and this is "
        f"{sys.version_info[0]}.{sys.version_info[1]}. Install one of those beside it, and run this command again."
    )


def create(folder: Path) -> Path:
    """The interpreter of a new, empty environment."""
    run(*suitable_python(), "-m", "venv", "--clear", folder)
    return interpreter(folder)


def interpreter(folder: Path) -> Path:
    return folder / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")


def pip(python: Path, action: str, *arguments: str | Path) -> None:
    run(python, "-m", "pip", action, "--quiet", "--disable-pip-version-check", *arguments)


def install(python: Path, *arguments: str | Path) -> None:
    pip(python, "install", "--constraint", PINS, *arguments)


def install_system_packages(line: str) -> bool:
    """Run a line of apt-get where we are root on Debian or its kin, and say whether it worked."""
    if sys.platform != "linux" or os.geteuid() != 0 or not succeeds("apt-get", "--version"):
        return False
    settings = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.call(line.replace("sudo ", ""), shell=True, env=settings) == 0
