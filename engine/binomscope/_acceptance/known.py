"""Plans, their chances of acceptance and the intervals after them, as R computes them."""

from collections.abc import Iterator
from functools import partial

from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.search import acceptance_plan
from binomscope._reference import KnownValue, reference_rows

Row = dict[str, str]


def known_values() -> Iterator[KnownValue]:
    for row in reference_rows("acceptance"):
        lot = f", lot of {row['N']}" if row["N"] else ""
        if row["kind"] == "plan":
            goal = ", ".join(f"{key} = {row[key]}" for key in ("aql", "alpha", "rql", "beta"))
            for key in ("n", "c"):
                subject = f"acceptance plan's {key}, {goal}{lot}"
                yield KnownValue(row["source"], subject, float(row[key]), 0.0, partial(_found, row, key))
        else:
            subject, value = f"chance of acceptance, {_named(row)}{lot}, p = {row['p']}", float(row["p_accept"])
            yield KnownValue(row["source"], subject, value, 1e-10 * value, partial(_accepted, row))
    for row in reference_rows("staged"):
        stop = f"stage {row['stop_stage']}, x = {row['x']}, alpha = {row['alpha']}"
        for end in ("lower", "upper"):
            subject = f"{end}, stage-wise, {_named(row)}, {stop}"
            yield KnownValue(row["source"], subject, float(row[end]), 1e-9, partial(_limit, row, end))


def _named(row: Row) -> str:
    return ", ".join(f"{key} = {row[key]}" for key in "ncr")


def _lot_size(row: Row) -> int | None:
    return int(row["N"]) if row.get("N") else None


def _plan(row: Row) -> SamplingPlan:
    accept, reject = ([None if own == "none" else int(own) for own in row[key].split(";")] for key in "cr")
    return SamplingPlan([int(own) for own in row["n"].split(";")], accept, reject, _lot_size(row))


def _found(row: Row, key: str) -> float:
    aql, rql, alpha, beta = (float(row[name]) for name in ("aql", "rql", "alpha", "beta"))
    plan = acceptance_plan(aql, rql, alpha, beta, _lot_size(row))
    return plan.sizes[0] if key == "n" else plan.accept[0] or 0


def _accepted(row: Row) -> float:
    return _plan(row).accept_probability(float(row["p"]))


def _limit(row: Row, end: str) -> float:
    return getattr(_plan(row).interval(int(row["stop_stage"]), int(row["x"]), float(row["alpha"])), end)
