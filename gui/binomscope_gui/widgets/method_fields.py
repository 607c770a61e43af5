"""The rows for the method that answers, and for those that it is compared with."""

from binomscope._methods import BY_ID, CATALOGUE
from binomscope._wording import counted
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.dialogs import ran
from binomscope_gui.widgets.fields import Choice, Opener, button
from binomscope_gui.widgets.forms import Form
from binomscope_gui.widgets.method_dialog import MethodDialog, answering_method
from binomscope_gui.widgets.sidebar import add_prior

_MOST_LETTERS = 20


class _ComparedWith(Opener):
    def __init__(self, store: Store) -> None:
        super().__init__(store, "methods", "Compared with", "Find methods, read about them, and tick some to compare.")

    def _others(self) -> list[str]:
        settings = self._store.settings
        answering = answering_method(settings)
        return [BY_ID[method].name for method in settings["methods"] if method != answering]

    def stated(self) -> str:
        return ", ".join(self._others())

    def sync(self) -> None:
        names = self.stated() or "No other"
        self.setText(f"{names if len(names) <= _MOST_LETTERS else counted(len(self._others()), 'method')}…")


class MethodFields:
    def __init__(self, form: Form, label: str = "Method") -> None:
        self._form, self._others = form, None
        tip = "The method that gives the answer. Clopper–Pearson is exact: it keeps its confidence at every true rate."
        choice = Choice.of(form.store, "selected", {entry.id: entry.label for entry in CATALOGUE}, "Method", tip)
        if "methods" in form.store.settings.keys():  # noqa: SIM118 (it is no dictionary)
            self._others = _ComparedWith(form.store)
            self._others.clicked.connect(self.browse)
            form.add(label, choice)
            form.add("Compare with", self._others)
        else:
            about = button("…", "Find methods, and read about them (Ctrl+F).", self.browse)
            about.setAccessibleName("About the methods")
            about.setFixedWidth(about.sizeHint().height())
            form.add(label, choice, about)
        add_prior(form)

    def browse(self) -> None:
        has_ticks = self._others is not None and self._others.isVisible()
        with ran(MethodDialog(self._form, self._form.store, has_ticks=has_ticks)):
            pass
