"""The options that say how a file of lots is read."""

import argparse
from dataclasses import fields
from pathlib import Path

from binomscope._lots import LotRows
from binomscope._reading import Options, Reading, read_whole

_FILE_OPTIONS = {
    "sheet": "the sheet of a workbook, by name or number",
    "label": "the column of lot names, by header or by number from 1",
    "defective": "the column of defective units; 3+4 adds two columns",
    "size": "the column of sample sizes",
    "passed": "the column of good units",
    "result": "the column of each unit's pass or fail; with 3+4, each of two columns is a lot",
    "fail_value": "the result that means failed; Leak+Crack names two",
    "pass_value": "the result that means passed; without --fail-value, the others are failures",
    "ignore_value": "a result whose rows are not counted",
    "serial": "the column of the units' serial numbers",
    "retests": "first, last or every: which results count where a serial number repeats (default: every)",
    "decimal": "the decimal mark, . or ,",
    "encoding": "the text encoding, such as cp1250",
    "defect_rate": "the column with the share of defective units",
    "pass_rate": "the column with the share of good units, or yield",
    "rate_scale": "what a rate is out of: 100, 1 or 1000000",
    "fixed_size": "one sample size for all lots",
    "header_row": "the line of the header, or 0 for none",
    "lots_in": "rows or columns",
    "repeats": "for rows that name the same lot: separate, sum, or combine (the defectives of one sample)",
    "sums": "lots or totals, for rows that equal the sum of others",
}


def add_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    for name, meaning in _FILE_OPTIONS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.add_argument("--blank-is-zero", action="store_true", help="read a blank or a dash as no defectives")
    parser.add_argument("--skip-bad-rows", action="store_true", help="go on even if many rows cannot be read")
    parser.add_argument("--strict", action="store_true", help="refuse to guess a count's column or the retests")


def given_lots(given: argparse.Namespace) -> tuple[LotRows, Reading]:
    return read_whole(given.file, Options(**{option.name: getattr(given, option.name) for option in fields(Options)}))


def given_header(reading: Reading, column: str) -> str:
    """A column is given by its header, or by its number from 1."""
    numbered = {str(number): header for number, header in enumerate(reading.columns, 1)}
    return column if column in reading.columns else numbered.get(column, column)
