"""R's limits for p charts."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from binomscope._control.limits import control_limits
from binomscope._reference import KnownValue, reference_rows


def _limit(rows: list[dict[str, str]], place: int, end: str) -> float:
    x, n = ([int(row[key]) for row in rows] for key in ("x", "n"))
    limits = control_limits(x, n, rows[0]["method"])
    return limits.centre if end == "centre" else float(getattr(limits, end)[place])


def known_values() -> Iterator[KnownValue]:
    for (table, kind), group in groupby(reference_rows("p-chart"), lambda row: (row["table"], row["method"])):
        rows = list(group)
        for place, row in enumerate(rows):
            for end in ("centre", "lower", "upper"):
                subject = f"{end} of the {kind} chart, lot {row['lot']} of the {table} lots"
                yield KnownValue(row["source"], subject, float(row[end]), 1e-12, partial(_limit, rows, place, end))
