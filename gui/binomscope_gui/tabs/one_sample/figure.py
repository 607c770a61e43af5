"""The two panes, with the user's own case marked on both."""

import math
from collections.abc import Mapping
from dataclasses import replace

from binomscope._comparison import Profile, length_ratio
from binomscope._evaluation import Curve
from binomscope._wording import method_name, rate_text, setting_text
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING
from binomscope_gui.content.figure import Axis, Band, Figure, Pane, Rule, Series, method_style
from binomscope_gui.content.page import facts, level_and_side
from binomscope_gui.content.sample_answer import capitalised, seen_text
from binomscope_gui.tabs.one_sample.outcome import MethodOutcome
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings


def p_axis(settings: OneSampleSettings) -> Axis:
    low, high = settings.judged_range
    if settings.log_p and low == 0:
        # Every method's lowest jumps lie within a few decades of 1/n.
        low = 10.0 ** math.floor(math.log10(min(0.01 / settings.n, high / 100)))
    label = "True reliability p" if settings.is_reliability else "True rate p"
    return panes.rate_axis(label, (low, high), settings.shown_as, log=settings.log_p)


def _message(pane: Pane, error: str) -> str:
    return f"No curve. {error}" if error else pane.message or COMPUTING.text


class Drawing:
    """`profiles` holds those that have arrived, of the ticked methods and of the reference for lengths."""

    def __init__(
        self, settings: OneSampleSettings, outcomes: Mapping[str, MethodOutcome], profiles: Mapping[str, Profile]
    ) -> None:
        self._settings, self._outcomes, self._axis = settings, outcomes, p_axis(settings)
        self._drawn = {method: profiles[method] for method in settings.compared if method in profiles}
        self._reference = profiles.get(settings.length_reference)

    def figure(self, errors: list[str]) -> Figure:
        """`errors` say, for each pane, why it has no curve."""
        settings, rules, bands = self._settings, self._rules(), self._bands()
        both = [
            replace(pane, rules=pane.rules + rules, bands=bands, message=_message(pane, error))
            for pane, error in zip((self._coverage(), self._length()), errors, strict=True)
        ]
        title = f"{capitalised(seen_text(settings.x, settings.n))}, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, self._axis, panes.chosen(both, settings.panes), settings.multiples, "Minimum")

    def _rules(self) -> tuple[Rule, ...]:
        settings, unit = self._settings, self._settings.shown_as
        estimate = settings.count / settings.n
        marked = [(estimate, f"Seen {rate_text(estimate, unit)}", "solid")]
        if spec := settings.specification:
            marked.append((spec.limit, f"Limit {setting_text(spec.limit, unit)}", "dash-dotted"))
        return panes.case_rules(marked, self._axis)

    def _bands(self) -> tuple[Band, ...]:
        settings = self._settings
        name = "Each method's interval" if settings.multiples else f"{method_name(settings.procedure())} interval"
        return tuple(
            Band(method_name(own.procedure), method_style(method), (found.lower, found.upper), name)
            for method, own in self._outcomes.items()
            if (found := own.interval) and (settings.multiples or method == settings.selected)
        )

    def _series(self, method: str, curve: Curve, quantity: str, variant: str = "") -> Series:
        procedure, is_selected = self._outcomes[method].procedure, method == self._settings.selected
        stated = facts(procedure, n=self._settings.n)
        return Series(method_name(procedure), method_style(method), curve, quantity, stated, is_selected, variant)

    def _coverage(self) -> Pane:
        settings, unit, drawn = self._settings, self._settings.shown_as, self._drawn
        if settings.coverage_view == "tails":
            series = [self._series(method, own.coverage[0], "left_noncoverage") for method, own in drawn.items()]
            series += [
                self._series(method, own.coverage[1], "right_noncoverage", "Right") for method, own in drawn.items()
            ]
            nominal = settings.alpha / (2 if settings.side == "two-sided" else 1)
            return panes.misses_pane("Non-coverage: left of p (solid), right of p (dotted)", series, nominal, unit)
        if settings.coverage_view == "smoothed":
            series = [self._series(method, own.coverage[0], "smoothed_coverage") for method, own in drawn.items()]
            return panes.coverage_pane("Coverage, smoothed", series, [], settings.alpha, unit)
        series = [self._series(method, own.coverage[0], "coverage") for method, own in drawn.items()]
        pane = panes.coverage_pane("Coverage", series, [], settings.alpha, unit)
        minima = {method_name(o.procedure): o.summary.minimum for o in self._outcomes.values() if o.summary}
        return panes.with_minima(pane, minima, self._axis.span[0], multiples=settings.multiples)

    def _length(self) -> Pane:
        settings, reference, drawn = self._settings, self._settings.length_reference, self._drawn
        title = f"Expected {panes.length_name(settings.side)}"
        if not reference:
            series = [self._series(method, own.length, "expected_length") for method, own in drawn.items()]
            return panes.length_pane(title, series, settings.shown_as, settings.side)
        base = self._reference
        ratios = {method: length_ratio(own, base) for method, own in drawn.items()} if base else {}
        series = [self._series(m, curve, f"length_ratio_to_{reference}") for m, curve in ratios.items() if curve]
        name = settings.procedure(reference).entry.name
        pane = panes.ratio_pane(f"{title}, as a ratio to {name}", series)
        if base and length_ratio(base, base) is None:
            return replace(pane, message=f"No ratio. Here {name} has a {panes.length_name(settings.side)} of 0.")
        return pane
