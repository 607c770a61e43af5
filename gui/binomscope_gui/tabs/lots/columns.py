"""The further columns of a table of lots: their titles, their places, and which of them can group it."""

from binomscope._lots import LotRows, columns_of, date_columns

LOT_SIZE = "Lot size"
# Sorting goes by title, so a further column must not take one of these.
_OWN_TITLES = {"File row", "Row", "Lot", "Defective", "Inspected", "Rate", "Reliability", "Lower", "Upper", "Interval"}
_OWN_TITLES |= {"Lot holds", "Verdict", "Confidence", "p-value", "Part", "Group", "Centre", "Signal"}


def further_titles(rows: LotRows) -> dict[str, str]:
    """Each further column's name by its title: the lot size in use, then dates, names and numbers."""
    columns, size, dates = rows.further.columns, rows.further.lot_size, date_columns(rows)
    names = sorted(columns, key=lambda name: (name != size, name not in dates, columns[name].holds_numbers))
    taken = {*_OWN_TITLES, LOT_SIZE} if size else _OWN_TITLES
    return {LOT_SIZE if name == size else f"{name} (file)" if name in taken else name: name for name in names}


def placed_further(rows: LotRows, most: int = 3) -> tuple[dict[str, str], dict[str, str]]:
    """Those that stand before the results, and the rest, which would push the results out of view."""
    titles = list(further_titles(rows).items())
    return dict(titles[:most]), dict(titles[most:])


def value_columns(rows: LotRows) -> list[str]:
    """Those that hold no dates, with names before numbers."""
    columns, dates = columns_of(rows), date_columns(rows)
    return sorted((name for name in columns if name not in dates), key=lambda name: columns[name].holds_numbers)
