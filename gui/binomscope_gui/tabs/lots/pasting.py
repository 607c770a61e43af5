"""Telling one copied cell from a table."""

import re

# A single line is a table only if it ends in two counts, as "A,1,5" does; "1,250" and "Lot 7, night" are cells.
_LINE_OF_COUNTS = re.compile(r".*[,;|]\s*\d+\s*[,;|]\s*\d+|\d+\s*[;|]\s*\d+")
_GROUPED_NUMBER = re.compile(r"\d{1,3}(,\d{3})+")
_LONGEST_CELL = 1000
ONE_CELL = "The clipboard holds one cell. Choose a cell under Lot, Defective or Inspected to paste it into."


def single_cell(text: str) -> str | None:
    """The cell's text, or None if there are several."""
    cell = text.strip()
    if len(cell) > _LONGEST_CELL or re.search("[\t\r\n]", cell):
        return None
    return None if _LINE_OF_COUNTS.fullmatch(cell) and not _GROUPED_NUMBER.fullmatch(cell) else cell
