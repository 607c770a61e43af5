"""A workbook (xlsx, xlsb, xls or ods) to cells."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from binomscope._errors import InputError
from binomscope._reading.model import MAX_UNPACKED_BYTES, Grid, check_extent
from binomscope._reading.sources.surveys.ods import survey_ods
from binomscope._reading.sources.surveys.package import Package
from binomscope._reading.sources.surveys.survey import Survey
from binomscope._reading.sources.surveys.xls import survey_xls
from binomscope._reading.sources.surveys.xlsb import survey_xlsb
from binomscope._reading.sources.surveys.xlsx import survey_xlsx
from binomscope._work import Cancelled, checkpoint, interruptible


class Workbook:
    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with _damage_reported():
            surveys = _survey_archive(data) if data.startswith(b"PK") else survey_xls(data)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            names = self._book.sheet_names
            self._surveys = surveys if isinstance(surveys, dict) else dict(zip(names, surveys, strict=False))
            self.sheets = tuple(
                sheet.name
                for sheet in self._book.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
            )

    def grid(self, sheet: str) -> Grid:
        with _damage_reported():
            survey = self._surveys[sheet]
            found = self._book.get_sheet_by_name(sheet)
            left = found.start[1] if found.start else 0
            unseen = [range(own.start - left, own.stop - left) for own in survey.hidden_columns]
            merged, grid = _merged_below(found), Grid(hidden=survey.hidden, hidden_columns=unseen)
            names: dict[int, str] = {}
            for line, cells in _numbered(found, survey):
                row = list(map(cell_text, cells))
                for column, text in survey.marks.pop(line, {}).items() if survey.marks else ():
                    if column >= left:
                        row += [""] * (column - left + 1 - len(row))
                        row[column - left] = text
                if not any(row):
                    continue
                for column, is_top in merged.get(line, ()):
                    # A name holds for every row that it spans, but a count must not be counted again.
                    if is_top:
                        is_name = isinstance(cells[column], str | datetime.date) and not row[column].isdecimal()
                        names[column] = row[column] if is_name else ""
                    row[column] = row[column] or names.get(column, "")
                grid.add(line, tuple(row))
        return grid


def _numbered(sheet: Any, survey: Survey) -> Iterator[tuple[int, list[object]]]:
    """The library's rows, and then those that hold only what it leaves out."""
    line = 0
    for line, cells in enumerate(sheet.iter_rows() if sheet.start else (), 1):
        if line % 1024 == 0:
            checkpoint()
            check_extent(line, line * len(cells))
        yield line, cells
    for later in sorted(marked for marked in survey.marks if marked > line):
        yield later, []


def _merged_below(sheet: Any) -> dict[int, list[tuple[int, bool]]]:
    """By line: the columns where cells are merged downwards, and whether this is the top one."""
    found: dict[int, list[tuple[int, bool]]] = {}
    budget = sheet.height * sheet.width
    for (top, column), (bottom, _) in interruptible(sheet.merged_cell_ranges or () if sheet.start else ()):
        rows = range(top, min(bottom, sheet.end[0]) + 1)
        if len(rows) > 1 and sheet.start[1] <= column <= sheet.end[1] and (budget := budget - len(rows)) >= 0:
            for row in rows:
                found.setdefault(row + 1, []).append((column - sheet.start[1], row == top))
    return found


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (InputError, Cancelled, KeyboardInterrupt):
        raise
    except BaseException as error:  # The library's panics are not Exceptions.
        raise InputError("The workbook is damaged, or is no spreadsheet. Save it again as xlsx.") from error


def _survey_archive(data: bytes) -> dict[str, Survey]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES >> 20} MB, which is the limit.")
        package = Package(archive)
        main = package.main_part()
        if bool(main) == ("content.xml" in package):
            raise InputError("This archive is not a workbook. Save the table as xlsx or CSV.")
        surveyor = survey_xlsb if main.endswith(".bin") else survey_xlsx
        surveys = surveyor(package, main) if main else survey_ods(package)
        package.verify()
        return surveys


def cell_text(cell: object) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, float):
        if cell.is_integer() and abs(cell) < 1e15:
            return str(int(cell))
        text = f"{cell:.15g}"
        # A fourth decimal keeps 1.125 from being read as a count in thousands.
        return text + "0" if re.fullmatch(r"-?\d+\.\d{3}", text) else text
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)
