"""Choosing the two groups that go to Two samples."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from binomscope._lots import Comparison, Group, by_rate
from binomscope_gui.widgets.fields import Combo


def pairable(comparison: Comparison) -> list[Group]:
    too_small = {own.name for own in comparison.too_small()}
    return by_rate(own for own in comparison.groups if own.name not in too_small)


class PairDialog(QDialog):
    def __init__(self, parent: QWidget, comparison: Comparison) -> None:
        super().__init__(parent)
        self.setWindowTitle("Compare two groups")
        self._groups, layout = pairable(comparison), QFormLayout(self)
        self.first, self.second = (Combo(f"{own} group", f"The {own.lower()} sample.") for own in ("First", "Second"))
        for combo in (self.first, self.second):
            combo.addItems([own.name for own in self._groups])
            combo.currentIndexChanged.connect(self._check)
            layout.addRow(combo.accessibleName(), combo)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        layout.addRow(self._buttons)
        reference = comparison.reference
        self.second.setCurrentIndex(self._groups.index(reference) if reference in self._groups[1:] else 1)

    @property
    def pair(self) -> tuple[Group, Group]:
        return self._groups[self.first.currentIndex()], self._groups[self.second.currentIndex()]

    def _check(self) -> None:
        is_pair = self.first.currentIndex() != self.second.currentIndex()
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(is_pair)
