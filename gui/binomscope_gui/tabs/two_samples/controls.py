"""The controls of Two samples."""

from PySide6.QtCore import QSignalBlocker

from binomscope._two_samples import DIFFERENCE, PAIR_METHODS, RATIO
from binomscope_gui.content.page import Request
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.two_samples import page as content
from binomscope_gui.tabs.two_samples.settings import MAP_RANGES, METHOD_KEYS, TICK_KEYS, VIEWS, TwoSamplesSettings
from binomscope_gui.widgets.fields import NUMBER, WORDS, Choice, Flag, TextField, button
from binomscope_gui.widgets.sidebar import add_confidence, add_side, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_MEASURES = {DIFFERENCE: "Difference of rates", RATIO: "Ratio of rates"}


class _Tick(Flag):
    """Whether one method is drawn along the line. The selected one always is."""

    def __init__(self, store: Store, measure: str, method: str) -> None:
        tip = "Draw this method's coverage and length along the line."
        super().__init__(store, TICK_KEYS[measure], PAIR_METHODS[measure][method].name, tip)
        self._measure, self._method = measure, method

    def sync(self) -> None:
        is_selected = self._store.settings[METHOD_KEYS[self._measure]] == self._method
        self.setEnabled(not is_selected)
        with QSignalBlocker(self):
            self.setChecked(is_selected or self._method in self._store.settings[self.keys[0]])

    def _take(self, checked: bool) -> None:
        others = [method for method in self._store.settings[self.keys[0]] if method != self._method]
        self._store.set({self.keys[0]: [*others, self._method] if checked else others}, self)


class TwoSamplesView(TabView[TwoSamplesSettings]):
    report_title = "Comparison of two samples"
    table_rows = 7

    def __init__(self, services: Services, store: Store) -> None:
        super().__init__(services, store)
        add = self.options.add
        for which in ("first", "second"):
            self._add_sample(which)
        add_confidence(self.form)
        add_side(self.form)
        tip = "The first rate less the second, or the first rate over the second."
        self.form.add("Compare by", Choice.of(store, "pair_measure", _MEASURES, "Compare by", tip))
        tip = "Miettinen–Nurminen suits most work. Melded matches the exact test, and Chan–Zhang has a guarantee."
        choices = [
            Choice.of(store, METHOD_KEYS[measure], {key: entry.name for key, entry in own.items()}, "Method", tip)
            for measure, own in PAIR_METHODS.items()
        ]
        self.form.add("Method", *choices)
        for measure, own in PAIR_METHODS.items():
            for place, method in enumerate(own):
                # A blank label keeps the tick in the column of the fields.
                self.form.add(" " if place else "On the line", _Tick(store, measure, method))
        add_unit(self.form)

        add(Choice.of(store, "pair_view", VIEWS, "View", "What to draw. The line holds the second rate at yours."))
        tip = "Around your rates is each sample's exact 99% interval."
        add(Choice.of(store, "pair_range", MAP_RANGES, "Rates on the map", tip))
        add(button("Reset zoom", "Show the whole range (Ctrl+0).", self.canvas.reset_zoom))

    def _add_sample(self, which: str) -> None:
        store, title = self.store, f"{which.capitalize()} sample"
        tip = "A name for the sentences and the report: a supplier, a line, “before”."
        self.form.add(which.capitalize(), TextField(store, f"{which}_name", WORDS, title, tip))
        self.form.add(
            "Defective",
            TextField(store, f"{which}_x", NUMBER, f"{which.capitalize()} count x", "The defective units found.", 6),
            "of",
            TextField(store, f"{which}_n", NUMBER, f"{title} size n", "The units inspected, up to 1,000,000,000."),
        )

    @property
    def method_key(self) -> str:
        return METHOD_KEYS[self.settings.pair_measure]

    def inputs(self, settings: TwoSamplesSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: TwoSamplesSettings) -> Request:
        return content.TwoSamplesRequest(settings)
