"""The menu bar: every command of the window, with its shortcut."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox

from binomscope import InputError, _verify
from binomscope._files import write_bytes
from binomscope_gui.export.exporter import Exporter
from binomscope_gui.shell.examples import examples
from binomscope_gui.shell.help import HelpWindow, about_text
from binomscope_gui.shell.window import MainWindow
from binomscope_gui.study.preferences import THEMES
from binomscope_gui.tabs.registry import TABS


class Menus(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._exporter = Exporter(window, window.dialogs, window.file_work, window.tell)
        bar = window.menuBar()
        self._fill_file(bar.addMenu("&File"))
        self._fill_edit(bar.addMenu("&Edit"))
        self._fill_view(bar.addMenu("&View"))
        self._fill_examples(bar.addMenu("E&xamples"))
        self._fill_help(bar.addMenu("&Help"))
        window.copy_requested.connect(partial(self._run, self._on_view(self._exporter.copy_answer)))

    def _add(self, menu: QMenu, text: str, command: Callable[[], object], *keys: str) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: self._run(command))
        return action

    def _run(self, command: Callable[[], object]) -> None:
        self._window.dismiss()
        try:
            command()
        except InputError as error:
            self._window.complain(str(error))

    def _on_view(self, command: Callable[..., None], *more: object) -> Callable[[], None]:
        return lambda: command(self._window.view, *more)

    def _fill_file(self, menu: QMenu) -> None:
        window, documents, exporter = self._window, self._window.documents, self._exporter
        self._add(menu, "&New study", documents.new, "Ctrl+N")
        self._add(menu, "&Open study or lots…", documents.choose_and_open, "Ctrl+O")
        self._recent = menu.addMenu("Open re&cent")
        self._add(menu, "&Save study", documents.save, "Ctrl+S")
        self._add(menu, "Save study &as…", partial(documents.save, choose_name=True), "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "Export &plot…", self._on_view(exporter.export_plot), "Ctrl+E")
        self._sheets = [self._add(menu, "", self._on_view(exporter.export_sheet, 0), "Ctrl+Shift+E")]
        self._workbook = self._add(menu, "Export to E&xcel…", self._on_view(exporter.export_workbook), "Ctrl+Shift+X")
        menu.addSeparator()
        self._add(menu, "Report &details…", self._on_view(exporter.edit_details))
        self._add(menu, "PDF &report…", lambda: exporter.export_report(window.view, *window.report_heading()), "Ctrl+P")
        menu.addSeparator()
        self._add(menu, "&Quit", window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
        menu.aboutToShow.connect(partial(self._update_file, menu))
        self._update_file(menu)

    def _update_file(self, menu: QMenu) -> None:
        names = [sheet.name for sheet in self._window.view.page.sheets] or ["Table"]
        for position in range(len(self._sheets), len(names)):
            self._sheets.append(self._add(menu, "", self._on_view(self._exporter.export_sheet, position)))
            menu.insertAction(self._workbook, self._sheets[-1])
        for position, action in enumerate(self._sheets):
            action.setVisible(position < len(names))
            if position < len(names):
                action.setText(f"Export {names[position].lower()} as CSV…")
        self._recent.clear()
        for number, name in enumerate(self._window.preferences.recent, 1):
            self._add(
                self._recent, f"&{number} {name.replace('&', '&&')}", partial(self._window.documents.open, Path(name))
            )
        self._recent.setEnabled(not self._recent.isEmpty())

    def _fill_edit(self, menu: QMenu) -> None:
        window, exporter = self._window, self._exporter
        self._add(menu, "&Undo change to lots", lambda: window.view.undo(), "Ctrl+Z")
        menu.addSeparator()
        self._add(menu, "&Copy", self._copy, "Ctrl+C")
        self._add(menu, "Copy &answer", self._on_view(exporter.copy_answer), "Ctrl+Shift+A")
        self._add(menu, "Copy &table", self._on_view(exporter.copy_table), "Ctrl+Shift+T")
        self._add(menu, "Copy p&lot", self._on_view(exporter.copy_plot), "Ctrl+Shift+C")
        self._add(menu, "&Paste lots", lambda: window.show_lots().paste(), "Ctrl+V")
        menu.addSeparator()
        self._add(menu, "Go to the &inputs", window.focus_inputs, "Ctrl+L")
        self._add(menu, "&Find a method", window.focus_search, "Ctrl+F")

    def _copy(self) -> None:
        view, exporter = self._window.view, self._exporter
        focus = QApplication.focusWidget()
        if focus is view.table:
            exporter.copy_table(view)
        elif focus is view.canvas:
            exporter.copy_plot(view)
        else:
            exporter.copy_answer(view)

    def _fill_view(self, menu: QMenu) -> None:
        window = self._window
        for number, (name, tab) in enumerate(TABS.items(), 1):
            self._add(menu, f"&{number} {tab.title}", partial(window.store.set, {"tab": name}), f"Ctrl+{number}")
        menu.addSeparator()
        self._add(menu, "Zoom &in", lambda: window.view.canvas.zoom_step(0.5), "Ctrl++", "Ctrl+=")
        self._add(menu, "Zoom &out", lambda: window.view.canvas.zoom_step(2.0), "Ctrl+-")
        self._add(menu, "&Reset zoom", lambda: window.view.canvas.reset_zoom(), "Ctrl+0")
        menu.addSeparator()
        self._add(menu, "&Cancel the work", window.cancel, "Esc")
        self._add(menu, "Res&ume the work", lambda: window.view.refresh(), "F5")
        menu.addSeparator()
        themes, group = menu.addMenu("&Theme"), QActionGroup(self)
        for theme, name in THEMES.items():
            action = group.addAction(self._add(themes, name, partial(window.set_theme, theme)))
            action.setCheckable(True)
            action.setChecked(theme == window.preferences.theme)

    def _fill_examples(self, menu: QMenu) -> None:
        papers: dict[str, QMenu] = {}
        for example in examples():
            if example.paper not in papers:
                papers[example.paper] = menu.addMenu(example.paper)
            self._add(papers[example.paper], example.title, partial(self._window.show_example, example))

    def _fill_help(self, menu: QMenu) -> None:
        self._add(menu, "&Help", self._show_help, "F1")
        self._add(menu, "&Verify installation…", self._verify)
        about = self._add(
            menu, "&About Binomscope", lambda: self._window.dialogs.ask(about_text(), icon=QMessageBox.Icon.NoIcon)
        )
        about.setMenuRole(QAction.MenuRole.AboutRole)

    def _show_help(self) -> None:
        help_window = self._window.findChild(HelpWindow) or HelpWindow(self._window)
        help_window.show()
        help_window.raise_()
        help_window.activateWindow()

    def _verify(self) -> None:
        window = self._window
        path = window.dialogs.save_path("Save the verification report", "binomscope-verification.txt", "Text")
        if path is None:
            return

        def work() -> list[_verify.Check]:
            checks = _verify.run_checks()
            write_bytes(path, _verify.report(checks).encode())
            return checks

        def conclude(checks: list[_verify.Check]) -> None:
            icon = QMessageBox.Icon.Information if all(check.passed for check in checks) else QMessageBox.Icon.Critical
            window.dialogs.ask(f"{_verify.outcome(checks)}\n\nThe report is in {path}", icon=icon)

        window.file_work.start("verify", "Verifying the installation…", work, conclude)
