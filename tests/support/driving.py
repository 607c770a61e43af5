"""Using the real window as a person would. Shared by the tests, the soak test and the benchmark."""

import time

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QWidget
from shiboken6 import delete

from binomscope_gui.widgets.labels import PlainLabel


def pause(milliseconds):
    # Not QTest.qWait, which keeps the interpreter lock from the workers.
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop, loop.quit)
    loop.exec()


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the window did not get there in time"
        pause(2)


class User:
    def __init__(self, window):
        self.window = window

    @property
    def view(self):
        return self.window.view

    @property
    def store(self):
        return self.window.workspace.current

    def settle(self, seconds=120):
        QApplication.processEvents()
        wait_until(lambda: self.view.is_settled and not self.window.file_work.activity, seconds)
        return self

    def control(self, name):
        found = [w for w in self.window.findChildren(QWidget) if w.accessibleName() == name and w.isVisible()]
        assert len(found) == 1, f"{len(found)} visible controls are called {name!r}"
        return found[0]

    def type(self, name, text, settle=True):
        field = self.control(name)
        field.setFocus()
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Backspace)
        if text.isascii():
            QTest.keyClicks(field, text)
        else:
            field.insert(text)
        return self.settle() if settle else self

    def pick(self, name, entry, settle=True):
        combo = self.control(name)
        index = combo.findText(entry)
        assert index >= 0, f"{name} has no entry {entry!r}"
        combo.setCurrentIndex(index)
        combo.activated.emit(index)
        return self.settle() if settle else self

    def click(self, name):
        self.control(name).click()
        return self.settle()

    def new(self, kind, **values):
        """A new analysis. Values count as typed."""
        self.window.analyses.new(kind)
        return self.set(**values)

    def set(self, **values):
        self.store.set(values)
        return self.settle()

    def tab(self, kind):
        """Click the first analysis of a kind, or start one."""
        kinds, bar = [store.settings.kind for store in self.window.workspace.stores], self.window.tabs.bar
        if kind not in kinds:
            return self.new(kind)
        bar.setCurrentIndex(kinds.index(kind))
        return self.settle()

    @property
    def titles(self):
        bar = self.window.tabs.bar
        return [bar.tabText(place).replace("&&", "&") for place in range(bar.count())]

    def undo(self):
        self.window.workspace.history.undo()
        return self.settle()

    def menu(self, text, settle=True):
        for top in self.window.menuBar().actions():
            top.menu().aboutToShow.emit()
        # The analyses out of view have menus of their own.
        actions = {*self.window.findChildren(QAction)} - {*self.window.views.findChildren(QAction)}
        actions |= {*self.view.findChildren(QAction)}
        # Undo and Redo go on to say what they are for.
        shown = (lambda name: name.split(" ")[0]) if text in ("Undo", "Redo") else (lambda name: name)
        (action,) = [a for a in actions if shown(a.text().replace("&", "")) == text]
        action.trigger()
        return self.settle() if settle else self

    def methods(self, *ids):
        """Compare just these. The first gives the answer, unless the one that does is among them."""
        selected = self.store.settings.selected
        return self.set(methods=ids, selected=selected if selected in ids else ids[0])

    def answering(self, *answers):
        """Answer the next modal dialogs: a path for a file, a button for a message, else a function."""
        waiting, self.asked = list(answers), []
        timer = QTimer(self.window, interval=5)

        def answer():
            dialog = QApplication.activeModalWidget()
            if dialog is None or not dialog.isVisible():
                return
            given = waiting.pop(0)
            if not waiting:
                timer.stop()
                timer.deleteLater()
            if isinstance(dialog, QFileDialog):
                dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(given))
                dialog.accept()
            elif isinstance(dialog, QMessageBox):
                self.asked.append(dialog.text())
                dialog.button(given).click()
            else:
                given(dialog)
                dialog.accept()

        timer.timeout.connect(answer)
        timer.start()
        return self

    @property
    def answer(self):
        return self.view.panel.answer

    @property
    def conclusion(self):
        return self.view.panel.conclusion.text()

    @property
    def headline(self):
        """The sentence under the conclusion."""
        return self.view.panel.sentence.text()

    @property
    def remarks(self):
        """The sentence and the lines under it that are in sight, from the top."""
        panel = self.view.panel
        labels = [own for own in panel.findChildren(PlainLabel) if own not in (panel.conclusion, panel.about)]
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        labels.sort(key=lambda label: label.mapTo(panel, QPoint()).y())
        return [label.text() for label in labels if label.isVisible() and label.text()]

    @property
    def details(self):
        """Every line, with Details open."""
        self.view.panel.unfold.click()
        lines = self.remarks
        self.view.panel.unfold.click()
        return lines

    @property
    def complaint(self):
        banner = self.window.banner
        return banner.label.text() if banner.isVisible() else ""

    @property
    def rows(self):
        """The table as it shows, a dictionary for each row."""
        model = self.view.table.model()
        titles = [model.headerData(c, Qt.Orientation.Horizontal).strip() for c in range(model.columnCount())]
        return [{t: model.index(r, c).data() for c, t in enumerate(titles)} for r in range(model.table.length)]

    @property
    def panes(self):
        return [panel.pane for panel in self.view.canvas.panels]

    def dispose(self):
        assert self.window.runner.shutdown(patience=30), "a worker ignored the order to stop"
        delete(self.window)
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
