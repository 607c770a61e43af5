"""The system's way of writing numbers."""

from PySide6.QtCore import QLocale

from binomscope._format import NumberFormat


def number_format_of(locale: QLocale) -> NumberFormat:
    """Digits stay Latin, and only marks that can be typed back are taken over."""
    decimal = "," if locale.decimalPoint() == "," else "."
    group = locale.groupSeparator()
    if group == decimal or group not in (",", ".", "'", "’", "\u202f"):
        # Also for a plain space, at which a line could break within a number.
        group = "\u00a0"
    return NumberFormat(decimal, group, in_lakhs=locale.toString(1_000_000).startswith("10" + locale.groupSeparator()))
