"""`binomscope-cli verify`."""

import argparse
from pathlib import Path

from binomscope import _verify
from binomscope._cli.common import (
    PARTLY_BAD,
    Commands,
    new_command,
)
from binomscope._files import write_bytes


def add_command(commands: Commands) -> None:
    parser = new_command(commands, "verify", "recompute the published values", _run)
    parser.add_argument("--output", type=Path, default="binomscope-verification.txt", help="default: %(default)s")


def _run(given: argparse.Namespace) -> int:
    checks = _verify.run_checks()
    write_bytes(given.output, _verify.report(checks).encode())
    print(f"{_verify.outcome(checks)} The report is in {given.output}.")
    return 0 if _verify.has_passed(checks) else PARTLY_BAD
