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
    "result": "the column of each unit's pass or fail",
    "fail_value": "the result that means failed",
    "decimal": "the decimal mark, . or ,",
    "encoding": "the text encoding, such as cp1250",
    "defect_rate": "the column with the share of defective units",
    "pass_rate": "the column with the share of good units, or yield",
    "rate_scale": "what a rate is out of: 100, 1 or 1000000",
    "fixed_size": "one sample size for all lots",
    "header_row": "the line of the header, or 0 for none",
    "lots_in": "rows or columns",
    "repeats": "separate or combine, for rows that name the same lot",
    "sums": "lots or totals, for rows that equal the sum of others",
}


def add_file_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path)
    for name, meaning in _FILE_OPTIONS.items():
        parser.add_argument(f"--{name.replace('_', '-')}", help=meaning)
    parser.add_argument("--blank-is-zero", action="store_true", help="read a blank or a dash as no defectives")
    parser.add_argument("--strict", action="store_true", help="refuse to recognise a count by its values alone")


def given_lots(given: argparse.Namespace) -> tuple[LotRows, Reading]:
    return read_whole(given.file, Options(**{option.name: getattr(given, option.name) for option in fields(Options)}))


def given_header(reading: Reading, column: str) -> str:
    """A column is given by its header, or by its number from 1."""
    numbered = {str(number): header for number, header in enumerate(reading.columns, 1)}
    return column if column in reading.columns else numbered.get(column, column)
