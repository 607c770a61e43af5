"""What the launch leaves unloaded."""

import subprocess
import sys

SCRIPT = """
import sys
import numpy
from binomscope_gui.shell.launch import import_scipy_quickly
names = list(numpy.__all__), dir(numpy)
import_scipy_quickly()
print("numpy.f2py" in sys.modules, set(names[0]) == set(numpy.__all__), set(names[1]) <= set(dir(numpy)))
"""


def test_scipy_is_imported_without_numpys_tools_and_numpy_is_left_as_it_was():
    finished = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert finished.stdout.split() == ["False", "True", "True"]
