"""`binomscope-cli`: results as CSV on standard output, and messages on standard error. A module a command."""

from binomscope._cli.program import main

__all__ = ["main"]
