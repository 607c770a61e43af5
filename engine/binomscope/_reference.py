"""Figures from the papers and from R, which the self-check recomputes."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass

from binomscope_resources import resource


@dataclass(frozen=True)
class KnownValue:
    source: str
    subject: str
    expected: float
    tolerance: float
    """Absolute."""
    recompute: Callable[[], float]
    feature: str = ""
    """What it checks, in a user's words, if that is not its package's main feature."""
    method: str = ""
    """The method for one sample whose limit it is, if any."""


def reference_rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(resource(f"reference/{name}.csv").read_text("utf-8"))))
