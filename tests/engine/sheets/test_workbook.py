"""Exported workbooks, read back by two other libraries."""

import math

import numpy as np
import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from binomscope import Cancelled
from binomscope._sheets import Sheet, save_xlsx, workbook
from binomscope._work import monitored


def saved(path, *sheets):
    save_xlsx(path, sheets)
    return {page.title: list(page.values) for page in openpyxl.load_workbook(path)}


def column(name, values):
    return Sheet(name, ["a"], lambda: ([value] for value in values))


def test_numbers_stay_numbers_and_text_stays_text(tmp_path):
    row = [1, 1.0, True, np.int64(7), np.float64(1 / 3), 5e-300, math.nan, math.inf, None, "007", "=1+1", " <b>&ü "]
    found = saved(tmp_path / "a.xlsx", Sheet("Lots", [f"c{i}" for i in range(30)], lambda: [row]))["Lots"]
    expected = [1, 1.0, True, 7, 1 / 3, 5e-300, None, None, None, "007", "=1+1", " <b>&ü "]
    assert [(type(value), value) for value in found[1][:12]] == [(type(value), value) for value in expected]
    page = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert (page["K2"].data_type, page["AD1"].value) == ("s", "c29")


def test_what_xml_forbids_survives_and_an_overlong_cell_is_cut(tmp_path):
    texts = ["a\x00b\x1b", "one\r\ntwo\t", "_x0041_", "😀"]
    assert len(saved(tmp_path / "a.xlsx", column("a", [*texts, "😀" * 20_000, "\ud800\uffff"]))["a"]) == 7
    with CalamineWorkbook.from_path(tmp_path / "a.xlsx") as book:
        found = [cell for (cell,) in book.get_sheet_by_index(0).to_python()]
    assert found[1:6] == [*texts, "😀" * 16_383 + "…"]


@pytest.mark.parametrize(("count", "lengths"), [(0, [0]), (3, [3]), (4, [3, 1]), (9, [3, 3, 3])])
def test_rows_beyond_the_limit_go_on_in_further_worksheets(tmp_path, monkeypatch, count, lengths):
    monkeypatch.setattr(workbook, "MOST_ROWS", 4)
    found = saved(tmp_path / "a.xlsx", column("Lots", range(count)))
    assert list(found) == ["Lots", "Lots (2)", "Lots (3)"][: len(lengths)]
    assert [(rows[0], len(rows) - 1) for rows in found.values()] == [(("a",), length) for length in lengths]
    assert [value for rows in found.values() for (value,) in rows[1:]] == list(range(count))


def test_names_are_those_that_excel_allows(tmp_path):
    found = saved(tmp_path / "a.xlsx", *(column(name, []) for name in ("x/n: <a>?", "L" * 40, "l" * 40)))
    assert list(found) == ["x n <a>", "L" * 31, "l" * 25 + " (2)"]


def test_cancelling_leaves_the_earlier_file(tmp_path):
    (tmp_path / "a.xlsx").write_text("earlier")
    values = iter(range(10_000))
    with monitored(lambda: True), pytest.raises(Cancelled):
        save_xlsx(tmp_path / "a.xlsx", [column("a", values)])
    assert ([path.read_text() for path in tmp_path.iterdir()], next(values) < 1000) == (["earlier"], True)
