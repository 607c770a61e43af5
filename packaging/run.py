"""Start Binomscope, or its tests, from a checkout with nothing but Python.

python packaging/run.py [FILE]
python packaging/run.py test [PYTEST OPTIONS]
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

from environment import NEWEST, OLDEST, PINS, ROOT, create, install, install_system_packages, interpreter, succeeds

_FOLDER = ROOT / ".venv"
_UNFINISHED = "unfinished"
_LIBRARIES = ("-m", "binomscope_gui.shell.system_libraries")


def _works(python: Path) -> bool:
    check = f"import sys, pip.__main__; sys.exit(not {OLDEST} <= sys.version_info[:2] <= {NEWEST})"
    return succeeds(python, "-c", check)


def _ready_interpreter() -> Path:
    """The environment is made anew if broken, and updated when the requirements or the checkout's place change."""
    wanted = hashlib.sha256(PINS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    python, stamp = interpreter(_FOLDER), _FOLDER / "installed"
    state = stamp.read_text() if stamp.exists() else None
    if state == _UNFINISHED or not _works(python):
        create(_FOLDER)
    elif state == wanted:
        return python
    print("Installing into .venv. This takes a minute, the first time only.", flush=True)
    stamp.write_text(_UNFINISHED)
    install(python, "--editable", f"{ROOT}[test]")
    for file in _FOLDER.glob("**/site-packages/*binomscope*.pth"):
        make_relative(file)
    stamp.write_text(wanted)
    return python


def make_relative(path_file: Path) -> None:
    """The file is written in UTF-8, but Windows Python reads it in a code page, which garbles a name like Jürgen.

    The way from the environment to the sources is plain ASCII.
    """
    lines = path_file.read_text("utf-8").splitlines()
    ways = [os.path.relpath(line, path_file.parent) if Path(line).is_absolute() else line for line in lines]
    path_file.write_text("\n".join(ways), "utf-8")


def _provide_system_libraries(python: Path, platform: str) -> None:
    """Install what Qt lacks where we may, and otherwise stop with the line that does."""
    check = subprocess.run([python, *_LIBRARIES, platform], capture_output=True, text=True)
    if check.stdout and install_system_packages(check.stdout.strip().splitlines()[-1]):
        check = subprocess.run([python, *_LIBRARIES, platform], capture_output=True, text=True)
    if check.returncode:
        sys.exit(check.stdout or check.stderr)


def main(arguments: list[str]) -> int:
    python = _ready_interpreter()
    if arguments[:1] == ["test"]:
        _provide_system_libraries(python, "offscreen")
        return subprocess.call([python, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    _provide_system_libraries(python, "")
    return subprocess.call([python, "-m", "binomscope_gui", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
