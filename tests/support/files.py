"""Where the fixtures are, and how tests make and read files."""

import csv
import io
import json
from pathlib import Path

import openpyxl

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
LOTS = DATA / "lots"
RELEASED = json.loads((DATA / "released-1.0.json").read_bytes())
FOUR_LOTS = [(3, 50), (0, 80), (14, 1250), (2, 50)]
ROWS = [("Lot", "Defective", "Inspected"), ("A-101", 3, 50), ("A-102", 0, 80), ("Düse 7", 14, 1250), ("A-104", 2, 50)]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def records(text, delimiter=","):
    text = text.read_text("utf-8-sig") if isinstance(text, Path) else text
    return list(csv.DictReader(io.StringIO(text), delimiter=delimiter))
