"""The optional entries of a report."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from binomscope_gui.study.analysis import Details
from binomscope_gui.widgets.fields import introduce


class DetailsDialog(QDialog):
    def __init__(self, parent: QWidget, details: Details, where: str = "They are kept with this analysis.") -> None:
        super().__init__(parent)
        self.setWindowTitle("Report details")
        self.part, self.order, self.inspector = (
            QLineEdit(text, maxLength=200) for text in (details.part, details.order, details.inspector)
        )
        self.notes = QPlainTextEdit(details.notes, tabChangesFocus=True)
        form = self._form = QFormLayout(self)
        form.addRow(QLabel(f"All are optional. {where}"))
        for name, field, tip in (
            ("Part", self.part, "The part's number or name."),
            ("Order", self.order, "The order or the delivery."),
            ("Inspector", self.inspector, "Who inspected the units."),
            ("Notes", self.notes, "Anything else for the record."),
        ):
            introduce(field, name, tip)
            form.addRow(f"&{name}", field)
        self.comparison = QCheckBox(self)
        self.comparison.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addRow(buttons)

    def offer_comparison(self, text: str, *, is_ticked: bool) -> None:
        self.comparison.setText(text)
        self.comparison.setChecked(is_ticked)
        introduce(self.comparison, "Comparison", "Without it, the report is only about the method that answers.")
        self._form.insertRow(self._form.rowCount() - 1, self.comparison)
        self.comparison.show()

    def details(self) -> Details:
        texts = (self.part.text(), self.order.text(), self.inspector.text(), self.notes.toPlainText())
        return Details(*(text.strip() for text in texts))
