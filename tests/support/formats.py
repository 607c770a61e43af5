"""The window on a system with another number format."""

from contextlib import contextmanager

from PySide6.QtCore import QLocale

from binomscope._format import STANDARD_FORMAT, use_format
from binomscope_gui.shell.system_format import number_format_of


@contextmanager
def system_locale(name):
    QLocale.setDefault(QLocale(name))
    use_format(number_format_of(QLocale()))
    try:
        yield
    finally:
        QLocale.setDefault(QLocale("en_GB"))
        use_format(STANDARD_FORMAT)
