"""From a choice in the import view to the reader's options."""

from dataclasses import replace
from typing import Any

from binomscope._reading import MARKS, ROLES, Options, Reading

ADDED = "+"
"""In front of a role, for a further column that has it."""
ROLE_NAMES = {
    "": "Other",
    "label": "Lot",
    "defective": "Defective",
    "+defective": "+ Defective",
    "size": "Inspected",
    "passed": "Passed",
    "result": "Unit result",
    "+result": "+ Unit result",
    "serial": "Serial no.",
    "defect_rate": "Defect rate",
    "pass_rate": "Yield",
}
_RIVALS = {
    "defective": ("result", "defect_rate", "pass_rate"),
    "passed": ("result", "defect_rate", "pass_rate"),
    "result": ("defective", "passed", "defect_rate", "pass_rate"),
    "defect_rate": ("defective", "passed", "result", "pass_rate"),
    "pass_rate": ("defective", "passed", "result", "defect_rate"),
}
Columns = dict[str, list[int]]


def shown_roles(reading: Reading) -> list[str]:
    return [
        ADDED + role if role and reading.roles.index(role) < index else role for index, role in enumerate(reading.roles)
    ]


def with_role(options: Options, reading: Reading, column: int, role: str) -> Options:
    """Give a column, counted from 1, a role. The other columns keep theirs, unless that would contradict it."""
    options = replace(options, skip_bad_rows=False)
    if role == "serial":
        options, role = replace(options, serial=column), ""
    elif reading.roles[column - 1] == "serial":
        options = replace(options, serial=0)
    if role.endswith("result") and "result" not in reading.roles:
        # What was found of a table of counts says nothing of a log.
        reading = replace(reading, roles=())
    before = _columns(options, reading)
    columns = {own: [other for other in taken if other != column] for own, taken in before.items()}
    if not role:
        return _settled(options, columns, barred=[own for own in ROLES if column in before[own]])
    if role.startswith(ADDED):
        role = role.removeprefix(ADDED)
        columns[role] = sorted([*columns[role], column])
    else:
        columns[role] = [column]
    barred = [rival for rival in _RIVALS.get(role, ()) if columns[rival]]
    columns |= {rival: [] for rival in barred}
    if role in ("size", "result"):
        options = replace(options, fixed_size=None)
    # Any two of the three counts are enough.
    if columns["defective"] and columns["passed"] and (columns["size"] or options.fixed_size):
        barred.append("size" if role == "passed" else "passed")
        columns[barred[-1]] = []
        options = replace(options, fixed_size=None) if role == "passed" else options
    if set(columns["result"]).isdisjoint(before["result"]) and before["result"]:
        # What was said of results, and of a row being one unit, was said of another column.
        options = replace(_unmarked(options), size=None)
    return _settled(options, columns, barred)


def with_mark(options: Options, reading: Reading, text: str, mark: str) -> Options:
    """Say what one result means. The others keep the meaning that is shown, or that was given since."""
    marks = {each.text: each.mark for each in reading.results}
    for own in MARKS:
        marks |= dict.fromkeys(marks.keys() & set(getattr(options, own) or ()), own)
    marks[text] = mark
    listed: dict[str, Any] = {own: tuple(each for each in marks if marks[each] == own) or None for own in MARKS}
    return replace(options, **listed)


def _unmarked(options: Options) -> Options:
    return replace(options, pass_value=None, fail_value=None, ignore_value=None)


def with_option(options: Options, name: str, value: Any) -> Options:
    """Another sheet, direction or header means other columns, so what was said of the earlier ones is dropped."""
    if name == "sheet":
        return Options(sheet=value, encoding=options.encoding)
    if name == "lots_in":
        return Options(sheet=options.sheet, encoding=options.encoding, lots_in=value)
    if name == "header_row":
        return Options(sheet=options.sheet, encoding=options.encoding, lots_in=options.lots_in, header_row=value)
    if name == "encoding":
        return replace(_unmarked(options), encoding=value)
    if name == "repeats":
        return replace(options, repeats=value, skip_bad_rows=False)
    if name == "fixed_size":
        return replace(options, fixed_size=value, size=0 if value else None)
    return replace(options, **{name: value})


def _columns(options: Options, reading: Reading) -> Columns:
    """The options count first, since the reading that follows from them may have yet to arrive."""
    given = {role: getattr(options, role) for role in ROLES if getattr(options, role) is not None}
    columns = {role: list(filter(None, own if isinstance(own, tuple) else [own])) for role, own in given.items()}
    taken = {column for own in columns.values() for column in own}
    for role in ROLES:
        found = [column for column, own in enumerate(reading.roles, 1) if own == role and column not in taken]
        columns.setdefault(role, found)
    return columns


def _settled(options: Options, columns: Columns, barred: list[str]) -> Options:
    """A role without a column is left to the reader, unless the user has barred it."""
    values: dict[str, Any] = {}
    for role, own in columns.items():
        if own:
            values[role] = tuple(own) if len(own) > 1 else own[0]
        else:
            values[role] = 0 if role in barred or getattr(options, role) == 0 else None
    return replace(options, **values)
