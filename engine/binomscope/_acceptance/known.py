"""Plans, their chances of acceptance and the intervals after them, as R computes them; and the standard's tables."""

from collections.abc import Callable, Iterator
from functools import partial

from binomscope._acceptance.plan import SamplingPlan
from binomscope._acceptance.search import acceptance_plan
from binomscope._acceptance.standard import LEVELS, STANDARD, TableEntry, table_entry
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
    yield from _standard_values()


def _standard_values() -> Iterator[KnownValue]:
    source, lots = "The tables' diagonal rule, which agrees with R AQLSchemes; not the printed standard", {}
    known = partial(KnownValue, source, feature=f"Acceptance plans: the tables of {STANDARD}")
    for row in reference_rows("mil-std-105e-letters"):
        for level in LEVELS:
            lots[row[level]] = lot = (int(row["lot_from"]), level)
            subject = f"code letter {row[level]} (1 if so), lot of {lot[0]}, level {level}"
            yield known(subject, 1.0, 0.0, partial(_has_letter, *lot, row[level]))
    for row in reference_rows("mil-std-105e-plans"):
        lot_size, level = lots[row["code_letter"]]
        entry = partial(table_entry, lot_size, float(row["aql_percent"]) / 100, level, row["inspection"])
        for column, name in (("n", "size"), ("accept", "accept"), ("reject", "reject")):
            subject = f"{column}, {row['inspection']}, letter {row['code_letter']}, AQL {row['aql_percent']}"
            yield known(subject, float(row[column]), 0.0, partial(_in_table, entry, name))


def _has_letter(lot_size: int, level: str, letter: str) -> float:
    return float(table_entry(lot_size, 0.01, level, "normal").code_letter == letter)


def _in_table(entry: Callable[[], TableEntry], name: str) -> float:
    return getattr(entry(), name)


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
