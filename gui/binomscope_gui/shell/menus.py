"""The menu bar: every command of the window, with its shortcut."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMenu, QMessageBox
from shiboken6 import isValid

from binomscope import InputError
from binomscope_gui.export.exporter import Exporter
from binomscope_gui.export.verification import verify_installation
from binomscope_gui.shell.examples import examples
from binomscope_gui.shell.explaining import explain_answer, explain_focus
from binomscope_gui.shell.help import HelpWindow, about_text
from binomscope_gui.shell.views import build_view
from binomscope_gui.shell.window import MainWindow
from binomscope_gui.study.preferences import THEMES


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
        window.views.copy_requested.connect(partial(window.run, self._on_view(self._exporter.copy_answer)))
        window.views.report_requested.connect(partial(window.run, self._report))

    def _add(self, menu: QMenu, text: str, command: Callable[[], object], *keys: str) -> QAction:
        action = menu.addAction(text)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.triggered.connect(lambda: self._window.run(command))
        return action

    def _on_view(self, command: Callable[..., None], *more: object) -> Callable[[], None]:
        return lambda: command(self._window.view, *more)

    def _fill_file(self, menu: QMenu) -> None:
        window, documents, exporter = self._window, self._window.documents, self._exporter
        self._add(menu, "New ana&lysis…", window.analyses.choose_new, "Ctrl+T")
        menu.addSeparator()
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
        self._add(menu, "PDF &report…", self._report, "Ctrl+P")
        self._add(menu, "PDF report of the &whole study…", self._report_study, "Ctrl+Shift+P")
        menu.addSeparator()
        self._add(menu, "&Quit", window.quit, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
        menu.aboutToShow.connect(partial(self._update_file, menu))
        self._update_file(menu)

    def _study_name(self) -> str:
        path = self._window.documents.path
        return path.name if path else ""

    def _report(self) -> None:
        self._exporter.export_report(self._window.view, self._study_name())

    def _report_study(self) -> None:
        states = [store.state for store in self._window.workspace.stores]
        self._exporter.export_study_report(partial(build_view, self._window.services), states, self._study_name())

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
        history = window.workspace.history
        self._undo = self._add(menu, "&Undo", history.undo, "Ctrl+Z")
        self._redo = self._add(menu, "&Redo", history.redo, "Ctrl+Y", "Ctrl+Shift+Z")
        history.indexChanged.connect(self._update_history)
        self._update_history()
        menu.addSeparator()
        self._add(menu, "&Copy", self._copy, "Ctrl+C")
        self._add(menu, "Copy &answer", self._on_view(exporter.copy_answer), "Ctrl+Shift+A")
        self._add(menu, "Copy &table", self._on_view(exporter.copy_table), "Ctrl+Shift+T")
        self._add(menu, "Copy p&lot", self._on_view(exporter.copy_plot), "Ctrl+Shift+C")
        self._add(menu, "&Paste lots", window.paste_lots, "Ctrl+V")
        menu.addSeparator()
        self._add(menu, "Go to the &inputs", lambda: window.view.focus_inputs(), "Ctrl+L")
        self._add(menu, "&Find a method…", self._find_method, "Ctrl+F")
        self._add(menu, "Make this method my &default", self._make_default)
        menu.addSeparator()
        self._fill_analysis(menu)

    def _fill_analysis(self, menu: QMenu) -> None:
        analyses, workspace, of_tab = self._window.analyses, self._window.workspace, QMenu(self._window)
        for text, command, key in (
            ("Re&name analysis…", analyses.rename, "Ctrl+R"),
            ("Duplicat&e analysis", lambda: workspace.duplicate(workspace.current), "Ctrl+D"),
            ("Move analysis left", partial(analyses.move, -1), "Ctrl+Shift+PgUp"),
            ("Move analysis right", partial(analyses.move, 1), "Ctrl+Shift+PgDown"),
            ("Cl&ose analysis", lambda: self._window.close_analysis(workspace.current), "Ctrl+W"),
        ):
            of_tab.addAction(self._add(menu, text, command, key))
        self._window.tabs.menu_requested.connect(of_tab.popup)

    def _update_history(self) -> None:
        history = self._window.workspace.history
        if not isValid(history):
            return  # Its destructor clears it, and tells of that.
        for action, verb, what in (
            (self._undo, "&Undo", history.undoText()),
            (self._redo, "&Redo", history.redoText()),
        ):
            action.setText(f"{verb} {what}".strip())
            action.setEnabled(bool(what))

    def _find_method(self) -> None:
        if (fields := self._window.view.method_fields) is None:
            raise InputError("This analysis has no list of methods to search. One sample has.")
        fields.browse()

    def _make_default(self) -> None:
        window, key = self._window, self._window.view.method_key
        if not key:
            raise InputError("This analysis has no choice of method.")
        window.preferences.default_methods[key] = window.view.settings[key]
        window.preferences.save()
        window.tell("New analyses will answer by this method. Those that you have keep their own.")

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
        self._add(menu, "&Next analysis", partial(window.analyses.go_by, 1), "Ctrl+Tab", "Ctrl+PgDown")
        self._add(menu, "&Previous analysis", partial(window.analyses.go_by, -1), "Ctrl+Shift+Tab", "Ctrl+PgUp")
        for place in range(9):
            QShortcut(QKeySequence(f"Ctrl+{place + 1}"), window, partial(window.analyses.go_to, place))
        listed = menu.addMenu("&Analyses")
        listed.aboutToShow.connect(partial(self._list_analyses, listed))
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

    def _list_analyses(self, menu: QMenu) -> None:
        workspace = self._window.workspace
        menu.clear()
        for store in workspace.stores:
            action = self._add(menu, store.title.replace("&", "&&"), partial(workspace.show, store))
            action.setCheckable(True)
            action.setChecked(store is workspace.current)

    def _fill_examples(self, menu: QMenu) -> None:
        papers: dict[str, QMenu] = {}
        for example in examples():
            if example.paper not in papers:
                papers[example.paper] = menu.addMenu(example.paper)
            self._add(papers[example.paper], example.title, partial(self._window.analyses.show_example, example))

    def _fill_help(self, menu: QMenu) -> None:
        self._add(menu, "&Help", self._show_help, "F1")
        self._add(menu, "&Glossary", lambda: self._show_help().show_glossary())
        self._add(menu, "Explain &this control, column or plot", self._on_view(explain_focus), "Shift+F1")
        self._add(menu, "Explain the answer's &words", self._on_view(explain_answer), "Ctrl+F1")
        menu.addSeparator()
        self._add(menu, "&Verify installation…", self._verify)
        about = self._add(
            menu, "&About Binomscope", lambda: self._window.dialogs.ask(about_text(), icon=QMessageBox.Icon.NoIcon)
        )
        about.setMenuRole(QAction.MenuRole.AboutRole)

    def _show_help(self) -> HelpWindow:
        help_window = self._window.findChild(HelpWindow) or HelpWindow(self._window)
        help_window.show()
        help_window.raise_()
        help_window.activateWindow()
        return help_window

    def _verify(self) -> None:
        verify_installation(self._window.dialogs, self._window.file_work)
