"""Installed outside the checkout, `binomscope` opens the window."""

import subprocess
import sys

import pytest

from support.files import ROOT
from support.screen import eventually, running

pytestmark = pytest.mark.installed


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_command_opens_the_window_and_its_help(tmp_path, screen, source):
    requirement = next((ROOT / "dist").glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    subprocess.check_call([sys.executable, "-m", "venv", tmp_path / "venv"])
    scripts = tmp_path / "venv" / "bin"
    subprocess.check_call(
        [scripts / "pip", "install", "--quiet", "-c", ROOT / "packaging/constraints.txt", requirement]
    )
    with running([scripts / "binomscope"], cwd=tmp_path, env=screen.environment) as program:
        screen.wait_for("Binomscope")
        eventually(screen.shows_curves)
        screen.open_dialog("F1", "Binomscope help")
        screen.ask("key", "Escape")
        screen.wait_for_main_window()
        assert screen.quit(program) == 0
