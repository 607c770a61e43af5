"""The controls of Two samples."""

import re
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker

from binomscope._checks import MAX_N
from binomscope._two_samples import DIFFERENCE, PAIR_METHODS, RATIO, short_names
from binomscope._wording import whole_text
from binomscope_gui.content.answer import Answer
from binomscope_gui.content.page import Page, Request
from binomscope_gui.study.common import Common
from binomscope_gui.study.store import Store
from binomscope_gui.tabs.two_samples import page as content
from binomscope_gui.tabs.two_samples.settings import (
    MAP_RANGES,
    MARGIN_KEYS,
    METHOD_KEYS,
    TICK_KEYS,
    VIEWS,
    TwoSamplesSettings,
)
from binomscope_gui.widgets.fields import NUMBER, RATE, WORDS, Choice, Flag, Notation, TextField, button, optional
from binomscope_gui.widgets.sidebar import add_confidence, add_unit
from binomscope_gui.widgets.tab_view import Services, TabView

_MEASURES = {DIFFERENCE: "Difference of rates", RATIO: "Ratio of rates"}
_QUESTIONS = {
    "Do they differ?": {"side": "two-sided", "with_margin": False},
    "Is {0} lower?": {"side": "upper", "with_margin": False},
    "Is {1} lower?": {"side": "lower", "with_margin": False},
    "Is {0} at most so much worse?": {"side": "upper", "with_margin": True},
    "Is {1} at most so much worse?": {"side": "lower", "with_margin": True},
}


def _parse_points(text: str, settings: Common) -> float:
    return RATE.parse(re.sub(r"(percentage\s*)?(points?|pts?|pp)\s*$", "%", text, flags=re.IGNORECASE), settings)


def _show_points(value: float, settings: Common) -> str:
    text = RATE.show(value, settings)
    return "1 point" if text == "1%" else text.replace("%", " points")


# A bare % would be read as a share of the other sample's rate.
_POINTS = Notation(_parse_points, _show_points)


class _Question(Choice):
    """Its entries go by the samples' names."""

    def __init__(self, store: Store) -> None:
        tip = "Choose before you look at the counts. “Do they differ?” also tells which is lower."
        super().__init__(store, _QUESTIONS, "Question", tip)

    def _texts(self, *, in_full: bool) -> list[str]:
        settings = self._store.settings
        assert isinstance(settings, TwoSamplesSettings)
        names = settings.typed_names if in_full else short_names(settings.typed_names)
        return [question.format(*names) for question in _QUESTIONS]

    def stated(self) -> str:
        return self._texts(in_full=True)[max(self.currentIndex(), 0)]

    def sync(self) -> None:
        for place, text in enumerate(self._texts(in_full=False)):
            self.setItemText(place, text)
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().sync()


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
        self.form.add("", _Question(store))
        self._add_margin()
        add_confidence(self.form)
        tip = "One rate minus the other, or one rate divided by the other."
        self.form.add("Compare by", Choice.of(store, "pair_measure", _MEASURES, "Compare by", tip))
        tip = "Melded always agrees with Fisher's exact test. The others are mostly shorter, and can disagree with it."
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
        add(
            Flag(
                store, "compare_methods", "Compare methods", "Show every method's interval. The answer stays the same."
            )
        )
        add(button("Reset zoom", "Show the whole range (Ctrl+0).", self.canvas.reset_zoom))

    def _add_sample(self, which: str) -> None:
        store, title = self.store, f"{which.capitalize()} sample"
        tip = "A name for the sentences and the report: a supplier, a line, “before”."
        self.form.add(which.capitalize(), TextField(store, f"{which}_name", WORDS, title, tip))
        inspected = f"All the units inspected, up to {whole_text(MAX_N)}."
        self.form.add(
            "Defective",
            TextField(store, f"{which}_x", NUMBER, f"{which.capitalize()} count x", "The defective units found.", 6),
            "of",
            TextField(store, f"{which}_n", NUMBER, f"{title} size n", inspected),
        )

    def _add_margin(self) -> None:
        tip = "How much higher its rate may be, in percentage points: 1 point lets 2% become 3%."
        points = TextField(self.store, MARGIN_KEYS[DIFFERENCE], optional(_POINTS), "Margin", tip)
        points.setPlaceholderText("type the points")
        tip = "How many times the other's rate it may be: 2 allows twice as many defectives."
        factor = TextField(self.store, MARGIN_KEYS[RATIO], optional(NUMBER), "Margin, as a factor", tip)
        factor.setPlaceholderText("type the factor")
        self.form.add("Margin", points, factor)

    def refused_page(self, refusal: Answer) -> Page:
        # A margin that has yet to be typed is no mistake.
        awaits_margin = self.settings.asks_margin and self.settings.margin is None and not self.store.problems
        return Page(replace(refusal, tone="plain") if awaits_margin else refusal)

    @property
    def method_key(self) -> str:
        return METHOD_KEYS[self.settings.pair_measure]

    def inputs(self, settings: TwoSamplesSettings) -> frozenset[str]:
        return content.inputs(settings)

    def make_request(self, settings: TwoSamplesSettings) -> Request:
        return content.TwoSamplesRequest(settings)
