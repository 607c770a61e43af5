"""The options that choose the rows in use, and say how their dates are read."""

import argparse
from dataclasses import replace

from binomscope._cli.reading import given_header
from binomscope._errors import InputError
from binomscope._lots import DATE_ORDERS, LOT_NAME, LotRows, Scope, columns_of, folded
from binomscope._reading import Reading


def add_scope_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--only", action="append", metavar="COLUMN=VALUE", help="use only the rows with this value; can be repeated")
    add("--from", dest="first_day", default="", metavar="DATE", help="use only the rows from this day on")
    add("--to", dest="last_day", default="", metavar="DATE", help="use only the rows up to and with this day")
    add("--date-column", metavar="COLUMN", help="the column of dates, if it is not the first such")
    add("--date-order", choices=DATE_ORDERS, help="the order of day, month and year in a date such as 03/04/26")
    add("--lots-from", metavar="COLUMN", help="in a log of units, the column whose values or days form lots, or none")


def given_column(column: str, rows: LotRows, reading: Reading) -> str:
    """The name of a further column, or `LOT_NAME`, from a header or a number from 1."""
    header = given_header(reading, column)
    further = replace(rows.further, columns=columns_of(rows))
    is_label = folded(header) in (folded(reading.taken.get("label", LOT_NAME)), folded(LOT_NAME))
    return LOT_NAME if is_label else further.named(header)


def given_scope(given: argparse.Namespace, rows: LotRows, reading: Reading) -> Scope:
    only: dict[str, tuple[str, ...]] = {}
    for rule in given.only or ():
        column, equals, value = rule.partition("=")
        if not equals:
            raise InputError(f"--only needs a column and a value, as in Supplier=Acme, not “{rule}”.")
        name = given_column(column.strip(), rows, reading)
        only[name] = (*only.get(name, ()), value)
    lots_from = ""
    if given.lots_from is not None:
        if rows.units is None:
            raise InputError("--lots-from is for a log with a row for each unit. Here each row is a lot already.")
        lots_from = LOT_NAME if given.lots_from == "none" else given_column(given.lots_from, rows, reading)
    dates = "" if given.date_column is None else given_column(given.date_column, rows, reading)
    return Scope(dates, given.date_order or "", tuple(only.items()), given.first_day, given.last_day, lots_from)
