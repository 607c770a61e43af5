"""The list of commands, and what becomes of their errors."""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence

from binomscope._cli import acceptance, chart, finite_lot, groups, interval, lots, table, two_samples, verify
from binomscope._cli.common import (
    BAD_INPUT,
    PARTLY_BAD,
    tell,
)
from binomscope._errors import InputError
from binomscope._version import __version__

_COMMANDS = (
    interval.add_command,
    table.add_command,
    finite_lot.add_commands,
    lots.add_command,
    groups.add_command,
    chart.add_command,
    acceptance.add_command,
    two_samples.add_commands,
    verify.add_command,
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="binomscope-cli", description="Confidence intervals for a proportion.")
    parser.add_argument("--version", action="version", version=f"Binomscope {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for add_command in _COMMANDS:
        add_command(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would use a code page for a pipe, and fail on the first label outside it.
            stream.reconfigure(encoding="utf-8", errors="replace")
    given = _parser().parse_args(arguments)
    try:
        status = given.run(given)
        sys.stdout.flush()
        return status
    except InputError as error:
        tell(f"binomscope-cli: {error}")
        return BAD_INPUT
    except OSError as error:
        # Python flushes once more at exit, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        # A reader that has seen enough is no fault. Windows reports its closed pipe as an invalid argument.
        if error.errno != errno.EPIPE and (sys.platform, error.errno) != ("win32", errno.EINVAL):
            tell(f"binomscope-cli: Cannot write the output: {error.strerror}.")
        return PARTLY_BAD
    except KeyboardInterrupt:
        return 130
