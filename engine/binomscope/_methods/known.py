"""Limits computed by R packages, for the self-check."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from binomscope._methods.procedure import Procedure
from binomscope._reference import KnownValue, reference_rows


def _limit(row: dict[str, str], end: str) -> float:
    x, n = (np.array([float(row[key])]) for key in ("x", "n"))
    lower, upper = Procedure(row["method"], float(row["alpha"])).bounds(x, n)
    return float(lower[0] if end == "lower" else upper[0])


def known_values() -> Iterator[KnownValue]:
    for row in reference_rows("more-methods"):
        for end in ("lower", "upper"):
            subject = f"{end}, {row['method']}, x = {row['x']}, n = {row['n']}, alpha = {row['alpha']}"
            expected, tolerance, recompute = float(row[end]), float(row["tolerance"]), partial(_limit, row, end)
            yield KnownValue(row["source"], subject, expected, tolerance, recompute, method=row["method"])
