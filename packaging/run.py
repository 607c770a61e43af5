"""Start Binomscope, or its tests, from a checkout with nothing but Python.

python packaging/run.py [FILE]
python packaging/run.py test [PYTEST OPTIONS]
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

from environment import PINS, ROOT, create, install, interpreter

_FOLDER = ROOT / ".venv"
_LIBRARIES = ("-m", "binomscope_gui.shell.system_libraries")


def _ready_interpreter() -> Path:
    """The environment is made once, and again whenever the requirements or the checkout's place change."""
    wanted = hashlib.sha256(PINS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    python, stamp = interpreter(_FOLDER), _FOLDER / "installed"
    if not (python.exists() and stamp.exists() and stamp.read_text() == wanted):
        print("Installing into .venv. This takes a minute, the first time only.", flush=True)
        install(python if python.exists() else create(_FOLDER), "--editable", f"{ROOT}[test]")
        stamp.write_text(wanted)
    return python


def _provide_system_libraries(python: Path, platform: str) -> None:
    """Install what Qt lacks where we may, and otherwise stop with the line that does."""
    check = subprocess.run([python, *_LIBRARIES, platform], capture_output=True, text=True)
    if check.stdout and sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get"):
        line = check.stdout.strip().splitlines()[-1].replace("sudo ", "")
        subprocess.call(line, shell=True, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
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
