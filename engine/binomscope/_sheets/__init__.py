"""Tables of results, written to files and to the clipboard."""

from binomscope._sheets.delimited import Sheet, save_csv, tabbed_text, write_rows
from binomscope._sheets.workbook import save_xlsx

__all__ = ["Sheet", "save_csv", "save_xlsx", "tabbed_text", "write_rows"]
