"""R's limits for finite lots."""

from collections.abc import Iterator
from functools import partial

from binomscope._finite.intervals import lot_interval
from binomscope._reference import KnownValue, reference_rows


def _limit(row: dict[str, str], end: str) -> float:
    x, n, lot_size = (int(row[key]) for key in ("x", "n", "N"))
    return getattr(lot_interval(x, n, lot_size, row["method"], float(row["alpha"]), row["side"]), end)


def known_values() -> Iterator[KnownValue]:
    for row in reference_rows("finite-lot"):
        given = ", ".join(f"{key} = {row[key]}" for key in ("x", "n", "N", "alpha"))
        for end in ("lower", "upper"):
            subject = f"{end} count, {row['method']}, {row['side']}, {given}"
            yield KnownValue(row["source"], subject, float(row[end]), 0.0, partial(_limit, row, end))
