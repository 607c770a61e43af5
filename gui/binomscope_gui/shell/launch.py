"""The `binomscope` command."""

import argparse
import gc
import os
import sys
from functools import partial
from importlib import import_module
from pathlib import Path

from binomscope_gui.shell.system_libraries import obstacle


def main() -> int:
    parser = argparse.ArgumentParser(prog="binomscope", description="Open the Binomscope window.")
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a study, or a table of lots")
    file = parser.parse_args().file
    if problem := obstacle():
        print(f"Binomscope cannot start. {problem}", file=sys.stderr)
        return 1
    # The window collects garbage itself, and collections during the imports would add 15% to the start.
    gc.disable()
    # The workers are our own threads. Those of BLAS would spin as they start, and never be given work.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Only now, because importing Qt without its system libraries ends in a traceback or an abort.
    from binomscope_gui.shell.frame import show_frame

    frame = show_frame()
    frame.wait_for(partial(import_module, "binomscope"))
    from binomscope_gui.shell.application import run

    return run(frame, file)
