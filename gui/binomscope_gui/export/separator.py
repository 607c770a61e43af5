"""What the user's spreadsheet expects between the cells of a CSV file."""

import sys

from PySide6.QtCore import QLocale

from binomscope._format import number_format

_POINT_WITH_SEMICOLON = (QLocale.Country.Switzerland, QLocale.Country.Liechtenstein)


def list_separator() -> str:
    own = _windows_setting()
    # Excel, too, passes over a separator that could be part of a number.
    if len(own) == 1 and not own.isalnum() and own not in f'"+-\r\n{number_format().decimal}':
        return own
    locale = QLocale()
    return "," if locale.decimalPoint() == "." and locale.territory() not in _POINT_WITH_SEMICOLON else ";"


def _windows_setting() -> str:
    """The list separator of the Region settings. Other systems have none."""
    if sys.platform == "win32":
        import winreg

        try:
            with winreg.OpenKey(winreg.HKEY_CURRENT_USER, r"Control Panel\International") as key:
                return str(winreg.QueryValueEx(key, "sList")[0]).strip(" ")
        except OSError:
            return ""
    return ""
