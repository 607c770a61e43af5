"""The import view. It takes the place of the table of lots until the user has accepted a reading."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from binomscope_gui.study.store import Store
from binomscope_gui.tabs.lots.controls.import_grid import ImportGrid
from binomscope_gui.tabs.lots.controls.import_marks import ImportMarks
from binomscope_gui.tabs.lots.controls.import_options import ImportOptions
from binomscope_gui.tabs.lots.controls.importing import LotImport
from binomscope_gui.tabs.lots.importing.attempt import Attempt
from binomscope_gui.widgets.fields import button
from binomscope_gui.widgets.labels import PlainLabel
from binomscope_gui.widgets.tab_view import Services


class ImportView(QWidget):
    def __init__(self, services: Services, store: Store, importer: LotImport) -> None:
        super().__init__()
        self._importer = importer
        self._shown: Attempt | None = None
        self.options, self.grid, self._problem = ImportOptions(store), ImportGrid(), PlainLabel()
        self.marks = ImportMarks()
        self.use = button("Use these lots", "Compute the results, and remember this answer (Enter).", importer.accept)
        again = button("Start again", "Drop your answers, and forget them for these headers.", importer.start_again)
        keep = button("Cancel", "Give up on this reading.", importer.give_up)
        self._buttons = [self.use, again, keep]
        row = QHBoxLayout()
        for each in self._buttons:
            each.setAutoDefault(True)
            row.addWidget(each)
        row.addWidget(self._problem, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.options)
        cells = QHBoxLayout()
        cells.addWidget(self.grid, 1)
        cells.addWidget(self.marks)
        layout.addLayout(cells, 1)
        layout.addLayout(row)

        self.options.chosen.connect(importer.set_option)
        self.options.mistyped.connect(self._show_readiness)
        self.grid.role_chosen.connect(importer.set_role)
        self.marks.marked.connect(importer.set_mark)
        services.file_work.changed.connect(self._show_readiness)

    def controls(self) -> list[QWidget]:
        """In the order of the Tab key. The grid puts the roles after itself."""
        options = [control for group in self.options.groups for control in group.controls]
        return [*options, self.grid, self.marks, *self._buttons]

    def show_attempt(self, attempt: Attempt | None) -> None:
        was_hidden = self._shown is None
        if attempt and attempt is not self._shown:
            self.options.show_options(attempt.options, attempt.reading)
            self.grid.show_reading(attempt.reading)
            self.marks.show_results(attempt.reading.results)
        elif attempt:
            self.grid.show_table(self.grid.rows.table)  # The theme may have changed.
        self._shown = attempt
        self.setVisible(attempt is not None)
        self._show_readiness()
        if attempt and was_hidden:
            self.grid.scrollToTop()
            self.take_focus()

    def take_focus(self) -> None:
        (self.use if self._shown and self._shown.reading.rows is not None else self.grid).setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter accepts, from whichever control has no use for it."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.use.click()
        else:
            super().keyPressEvent(event)

    def _show_readiness(self) -> None:
        self._problem.tell(self.options.problem, "bad")
        self.use.setEnabled(self._importer.can_accept and not self.options.problem)
