"""Tables as a spreadsheet opens them."""

import shutil
import subprocess
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtWidgets import QMenu

import binomscope as bs
from binomscope._sheets import Sheet
from binomscope_gui.export import separator
from support.files import records
from support.formats import system_locale
from support.lots_tab import pasted


@pytest.mark.parametrize(
    ("locale", "on_windows", "expected"),
    [
        ("en_GB", "", ","),
        ("de_DE", "", ";"),
        ("de_CH", "", ";"),
        ("en_US", ";", ";"),
        ("de_CH", ",", ","),
        ("de_DE", "|", "|"),
        ("de_DE", ",", ";"),
        ("en_US", "ab", ","),
    ],
)
def test_the_list_separator(monkeypatch, locale, on_windows, expected):
    monkeypatch.setattr(separator, "_windows_setting", lambda: on_windows)
    with system_locale(locale):
        assert separator.list_separator() == expected


def test_every_sheet_is_in_the_menu_and_in_the_workbook(user, tmp_path):
    sheets = [Sheet(f"Part {i}", ["i"], lambda i=i: [[i]]) for i in range(5)]
    user.view.page = replace(user.view.page, sheets=sheets)
    user.answering(tmp_path / "a.csv").menu("Export part 4 as CSV…")
    assert records(tmp_path / "a.csv") == [{"i": "4"}]
    (menu,) = [menu for menu in user.window.findChildren(QMenu) if menu.title() == "&File"]
    entries = [action.text() for action in menu.actions() if action.text().startswith("Export")]
    assert entries[1:] == [*(f"Export part {i} as CSV…" for i in range(5)), "Export to E&xcel…"]
    user.answering(tmp_path / "a.xlsx").menu("Export to Excel…")
    assert [page["A2"].value for page in openpyxl.load_workbook(tmp_path / "a.xlsx")] == [0, 1, 2, 3, 4]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="it takes LibreOffice")
@pytest.mark.parametrize(
    ("locale", "name", "how"),
    [
        # The separator, the quote, UTF-8, the first line, and the language, as each country's import dialog has them.
        ("en_GB", "a.csv", "CSV:44,34,76,1,,2057"),
        ("de_DE", "a.csv", "CSV:59,34,76,1,,1031"),
        ("de_CH", "a.csv", "CSV:59,34,76,1,,2055"),
        ("de_DE", "a.xlsx", "Calc MS Excel 2007 XML"),
    ],
)
def test_libreoffice_opens_the_exports(user, tmp_path, locale, name, how):
    pasted(user, "Lot\tDefective\tInspected\nDüse; 7, <a>\t3\t50\n=1+1\t0\t80\n")
    is_csv = name.endswith("csv")
    with system_locale(locale):
        user.answering(tmp_path / name).menu("Export lots as CSV…" if is_csv else "Export to Excel…")
    command = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless", f"--infilter={how}"]
    command += ["--convert-to", "xlsx", "--outdir", tmp_path / "out", tmp_path / name]
    subprocess.run(command, check=True, capture_output=True, timeout=200)
    _, first, second, _ = openpyxl.load_workbook(tmp_path / "out" / "a.xlsx").active.rows
    assert [cell.value for cell in first[:4]] == ["Düse; 7, <a>", 3, 50, 0.06]
    assert first[5].value == pytest.approx(bs.interval(3, 50, "clopper-pearson").upper, rel=1e-14)
    assert (second[0].data_type, second[0].value) == ("s", "'=1+1" if is_csv else "=1+1")
