"""R's intervals for a process, and the groups' intervals, which must be the same."""

from collections.abc import Iterator
from functools import partial

from binomscope._lots.differing import compare_groups
from binomscope._lots.process import process_interval
from binomscope._reference import KnownValue, reference_rows


def _limit(row: dict[str, str], end: str, *, as_group: bool) -> float:
    x, n = ([int(count) for count in row[key].split(";")] for key in ("x", "n"))
    if not as_group:
        return float(getattr(process_interval(x, n, float(row["alpha"])), end))
    groups = compare_groups([*x, 1], [*n, 2], ["own"] * len(x) + ["other"], float(row["alpha"]))
    return next(float(getattr(group, end)) for group in groups if group.name == "own")


def known_values() -> Iterator[KnownValue]:
    for number, row in enumerate(reference_rows("process"), 1):
        for whose in ("process", "group"):
            for end in ("lower", "upper"):
                subject = f"{end} limit for the {whose} in table {number}, of {row['x'].count(';') + 1} lots"
                recompute = partial(_limit, row, end, as_group=whose == "group")
                yield KnownValue(row["source"], subject, float(row[end]), float(row["tolerance"]), recompute)
