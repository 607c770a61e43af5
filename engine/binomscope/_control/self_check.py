"""R's limits for p charts, and SciPy's test of a lot against a baseline."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from binomscope._control.limits import EXACT, control_limits
from binomscope._reference import KnownValue, reference_rows


def _limit(rows: list[dict[str, str]], place: int, end: str) -> float:
    x, n = ([int(row[key]) for row in rows] for key in ("x", "n"))
    limits = control_limits(x, n, rows[0]["method"])
    return limits.centre if end == "centre" else float(getattr(limits, end)[place])


def _later_limit(rows: list[dict[str, str]], size: str, kind: str, end: str) -> float:
    x, n = ([int(row[key]) for row in rows] for key in ("x", "n"))
    return float(getattr(control_limits([*x, 0], [*n, int(size)], kind, baseline=len(rows)), end)[-1])


def known_values() -> Iterator[KnownValue]:
    for row in reference_rows("baseline"):
        for end in ("lower", "upper"):
            subject = f"{end} control limit for {row['later_n']} units after a baseline with {row['x']} of {row['n']}"
            expected = int(row[f"{end}_count"]) / int(row["later_n"])
            yield KnownValue(
                row["source"], subject, expected, 1e-12, partial(_later_limit, [row], row["later_n"], EXACT, end)
            )
    for (table, kind), group in groupby(reference_rows("p-chart"), lambda row: (row["table"], row["method"])):
        rows = list(group)
        for place, row in enumerate(rows):
            for end in ("centre", "lower", "upper"):
                subject = f"{end} of the {kind} chart, lot {row['lot']} of the {table} lots"
                yield KnownValue(row["source"], subject, float(row[end]), 1e-12, partial(_limit, rows, place, end))
        if kind != EXACT:
            # As a baseline, these lots give a later one the limits that they give their own of that size.
            subject = f"upper control limit of the {kind} chart after a baseline of the {table} lots"
            later = partial(_later_limit, rows, rows[0]["n"], kind, "upper")
            yield KnownValue(rows[0]["source"], subject, float(rows[0]["upper"]), 1e-12, later)
