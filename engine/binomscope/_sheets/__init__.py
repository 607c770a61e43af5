"""Tables of results, written to files and to the clipboard."""

from binomscope._sheets.delimited import Sheet, save_csv, tabbed_text, write_rows

__all__ = ["Sheet", "save_csv", "tabbed_text", "write_rows"]
