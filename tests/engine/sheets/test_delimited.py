"""CSV files."""

from binomscope._sheets.delimited import Sheet, save_csv


def test_csv_keeps_text_as_text_and_numbers_in_full(tmp_path):
    sheet = Sheet("", ["a", "b"], lambda: [("=1+1", 0.1 + 0.2), (" @x", -1.5), ("Düse;7", float("nan"))])
    save_csv(tmp_path / "a.csv", sheet)
    assert (
        tmp_path / "a.csv"
    ).read_bytes() == "\ufeffa,b\r\n'=1+1,0.30000000000000004\r\n' @x,-1.5\r\nDüse;7,\r\n".encode()
    save_csv(tmp_path / "a.csv", sheet, ";", ",")
    assert "'=1+1;0,30000000000000004" in (tmp_path / "a.csv").read_text("utf-8")
