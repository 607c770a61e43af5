"""The choices for exporting a plot."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLabel, QSpinBox, QWidget

from binomscope_gui.content.figure import Figure
from binomscope_gui.export.images import FORMATS, UNITS_PER_INCH, printed_size
from binomscope_gui.widgets.fields import Combo, introduce


class PlotDialog(QDialog):
    def __init__(self, parent: QWidget, figure: Figure) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export plot")
        self._figure = figure
        self.panes, self.kind = (
            Combo("Panes", "Which panes to export."),
            Combo("Format", "SVG and PDF stay sharp at any size."),
        )
        if len(figure.panes) > 1:
            self.panes.addItem("Both panes")
        self.panes.addItems([pane.title for pane in figure.panes])
        for kind, name in FORMATS.items():
            self.kind.addItem(name, kind)
        self.dpi = QSpinBox(minimum=72, maximum=600, singleStep=50, value=300, suffix=" dpi")
        introduce(self.dpi, "Resolution", "150 suits a screen, and 300 suits print.")
        self._pixels = QLabel()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        form = QFormLayout(self)
        for label, widget in (
            ("&Panes", self.panes),
            ("&Format", self.kind),
            ("&Resolution", self.dpi),
            ("Size", self._pixels),
        ):
            form.addRow(label, widget)
        form.addRow(buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        for changed in (self.panes.currentIndexChanged, self.kind.currentIndexChanged, self.dpi.valueChanged):
            changed.connect(self._show_size)
        self._show_size()

    def figure(self) -> Figure:
        index = self.panes.currentIndex()
        return replace(self._figure, panes=(self._figure.panes[index - 1],)) if index else self._figure

    def _show_size(self) -> None:
        inches, is_png = printed_size(self.figure()) / UNITS_PER_INCH, self.kind.currentData() == "png"
        pixels = (inches * self.dpi.value()).toSize()
        self.dpi.setEnabled(is_png)
        self._pixels.setText(
            f"{pixels.width()} × {pixels.height()} pixels"
            if is_png
            else f"{inches.width() * 2.54:.0f} × {inches.height() * 2.54:.0f} cm"
        )
