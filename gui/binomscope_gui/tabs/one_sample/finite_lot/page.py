"""The answer for a finite lot, and its two panes."""

from collections.abc import Sequence
from dataclasses import replace

from binomscope._evaluation import Curve, Extreme
from binomscope._finite import counts_within
from binomscope._wording import (
    LOT_OR_PROCESS,
    chance_text,
    guarantee_text,
    lot_answer_text,
    lot_method_name,
    lot_rates,
    setting_text,
)
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, Offer, Remark, provisional, waiting
from binomscope_gui.content.figure import Axis, Band, Figure, Pane, Rule, Series
from binomscope_gui.content.page import Page, Request, level_and_side
from binomscope_gui.content.verdicts import verdict_remark
from binomscope_gui.tabs.one_sample.finite_lot.outcome import (
    LotOutcome,
    LotWork,
    chosen_procedure,
    lot_facts,
    lot_procedures,
    lot_source,
    lot_style,
)
from binomscope_gui.tabs.one_sample.finite_lot.table import lot_sheet, lot_table
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.work.tasks import Results

_EQUAL_TAILS = Offer("Use equal tails", "That method works for a lot of any size.", {"lot_method": "equal-tailed"})


class FiniteLotRequest(Request):
    def __init__(self, settings: OneSampleSettings) -> None:
        self._settings, self._chosen = settings, chosen_procedure(settings)
        self._work = {procedure: LotWork(settings, procedure) for procedure in lot_procedures(settings)}
        self._counts = counts_within(settings.lot_size, settings.judged_range)
        self.tasks = [task for work in self._work.values() for task in work.tasks.values()]

    def page(self, results: Results) -> Page:
        outcomes = {procedure: work.outcome(results) for procedure, work in self._work.items()}
        listed, chosen = list(outcomes.values()), outcomes[self._chosen]
        figure = self._figure(listed, chosen)
        return Page(
            provisional(self._remarks(chosen)),
            figure,
            lot_table(self._settings, listed),
            [lot_sheet(self._settings, listed), panes.figure_sheet(figure)],
            [lot_source(procedure) for procedure in outcomes],
        )

    def _remarks(self, outcome: LotOutcome) -> list[Remark]:
        settings, unit, counts = self._settings, self._settings.shown_as, outcome.counts
        if counts is None:
            offer = _EQUAL_TAILS if outcome.error and self._chosen.method == "shortest" else None
            return [replace(waiting(outcome.error), offer=offer)]
        sample = (settings.count, settings.n, settings.lot_size)
        said = [Remark(lot_answer_text(*sample, counts, self._chosen, unit, outcome.judged))]
        if outcome.judged:
            said.append(verdict_remark(outcome.judged, lot_rates(counts, settings.lot_size), unit))
        if profile := outcome.profile:
            level = 1 - settings.alpha
            mean, least = chance_text(profile.mean_coverage, level, unit), guarantee_text(profile.minimum, level, unit)
            where = f"For counts from {self._counts[0]:,} to {self._counts[-1]:,}"
            said.append(Remark(f"{where}, it covers {mean} on average, and at worst {least}."))
        else:
            said.append(Remark(outcome.error, "faint") if outcome.error else COMPUTING)
        return [*said, Remark(LOT_OR_PROCESS, "faint")]

    def _series(self, outcome: LotOutcome, curve: Curve, quantity: str) -> Series:
        procedure = outcome.procedure
        stated = lot_facts(procedure, n=self._settings.n, lot_size=self._settings.lot_size)
        return Series(
            lot_method_name(procedure), lot_style(procedure), curve, quantity, stated, procedure == self._chosen
        )

    def _rules(self, axis: Axis) -> tuple[Rule, ...]:
        settings = self._settings
        estimate = settings.lot_size * settings.count / settings.n
        marked = [(estimate, "N·x/n", "solid")]
        if spec := settings.specification:
            marked.append(
                (spec.limit * settings.lot_size, f"Limit {setting_text(spec.limit, settings.shown_as)}", "dash-dotted")
            )
        return panes.case_rules(marked, axis)

    def _figure(self, outcomes: Sequence[LotOutcome], chosen: LotOutcome) -> Figure:
        settings = self._settings
        label = "Good units in the lot" if settings.spec_kind == "at-least" else "Defectives in the lot"
        axis = replace(panes.size_axis(self._counts[0], self._counts[-1]), label=label, name="count")
        drawn = [(outcome, outcome.profile) for outcome in outcomes if outcome.profile]
        coverages = [self._series(outcome, own.coverage, "coverage") for outcome, own in drawn]
        lengths = tuple(self._series(outcome, own.length, "expected_length") for outcome, own in drawn)
        minima = {lot_method_name(outcome.procedure): Extreme(own.minimum, own.lowest_at) for outcome, own in drawn}
        coverage = panes.coverage_pane("Coverage", coverages, [], settings.alpha, settings.shown_as)
        coverage = panes.with_minima(coverage, minima, axis.span[0], multiples=settings.multiples)
        length = Pane(f"Expected {panes.length_name(settings.side)}", Axis("Units", panes.value_span(lengths)), lengths)
        bands = tuple(
            Band(lot_method_name(own.procedure), lot_style(own.procedure), (found.lower, found.upper), "Your interval")
            for own in outcomes
            if (found := own.counts) and (settings.multiples or own is chosen)
        )
        message = f"No curve. {chosen.error}" if chosen.error else COMPUTING.text
        both = [
            replace(pane, rules=pane.rules + self._rules(axis), bands=bands, message=message)
            for pane in (coverage, length)
        ]
        sample = f"{settings.count:,} of n = {settings.n:,} from a lot of {settings.lot_size:,}"
        title = f"{sample}, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, axis, panes.chosen(both, settings.panes), settings.multiples, "Minimum")
