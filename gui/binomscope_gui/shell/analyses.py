"""The commands that make, name and close analyses."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QInputDialog, QLineEdit, QWidget

from binomscope_gui.content.answer import Offer
from binomscope_gui.shell.examples import Example
from binomscope_gui.shell.new_analysis import NewAnalysisDialog
from binomscope_gui.study.analysis import LONGEST_NAME, NO_LOTS, Analysis, check_room
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.store import Store
from binomscope_gui.study.workspace import Workspace
from binomscope_gui.tabs.registry import FIRST, KINDS
from binomscope_gui.widgets.dialogs import ran


class Analyses:
    """Those that add one raise InputError if the study is full."""

    def __init__(self, parent: QWidget, preferences: Preferences, focus_inputs: Callable[[], None]) -> None:
        self._parent, self._preferences, self._focus_inputs = parent, preferences, focus_inputs
        self.workspace = Workspace(self.first(), parent)

    def first(self) -> Analysis:
        """What a study starts with."""
        return FIRST.example(self._preferences.default_methods)

    def empty(self, kind: str) -> Analysis:
        """From the defaults, without the example."""
        example = KINDS[kind].example(self._preferences.default_methods)
        return replace(example, is_example=False, lots=NO_LOTS, lots_source="")

    def choose_new(self) -> None:
        check_room(len(self.workspace.stores) + 1)
        with ran(NewAnalysisDialog(self._parent)) as dialog:
            kind = dialog.kind if dialog.result() else ""
        if kind:
            self.new(kind)

    def new(self, kind: str) -> None:
        self._add(KINDS[kind].example(self._preferences.default_methods), is_fresh=True)

    def send(self, offer: Offer) -> None:
        start = replace(self.workspace.current.analysis, name="") if offer.is_variant else self.empty(offer.kind)
        analysis = replace(start.changed(offer.values), is_example=offer.is_example and bool(offer.values))
        self._add(analysis, is_fresh=offer.is_example or not offer.values)

    def show_example(self, example: Example) -> None:
        self._add(example.analysis(), is_fresh=True)

    def rename(self) -> None:
        store, dialog = self.workspace.current, QInputDialog(self._parent)
        dialog.setWindowTitle("Rename analysis")
        dialog.setLabelText("Name. Left empty, it follows the content.")
        dialog.setTextValue(store.title)
        for field in dialog.findChildren(QLineEdit):
            field.setMaxLength(LONGEST_NAME)
        with ran(dialog):
            if dialog.result() and (name := " ".join(dialog.textValue().split())) != store.title:
                store.amend("renaming", name=name)

    def move(self, steps: int) -> None:
        workspace = self.workspace
        workspace.move(workspace.current, max(workspace.stores.index(workspace.current) + steps, 0))

    def go_by(self, steps: int) -> None:
        stores = self.workspace.stores
        self.workspace.show(stores[(stores.index(self.workspace.current) + steps) % len(stores)])

    def go_to(self, place: int) -> None:
        for store in self.workspace.stores[place : place + 1]:
            self.workspace.show(store)

    def close(self, store: Store) -> None:
        self.workspace.close(store, self.first())

    def _add(self, analysis: Analysis, *, is_fresh: bool) -> None:
        self.workspace.add(analysis, is_fresh=is_fresh)
        self._focus_inputs()
