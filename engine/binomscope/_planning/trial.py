"""What a demonstration plan comes to."""

from dataclasses import dataclass

from binomscope._evaluation import Curve


@dataclass(frozen=True)
class Trial:
    """A test of n units, which passes with at most the allowed failures."""

    n: int
    real_confidence: float
    """The chance that a product of just the stated reliability fails it."""
    passing: Curve
    """The chance of passing, against the true failure rate."""
