"""The answer for a finite lot, and its two panes."""

from collections.abc import Sequence
from dataclasses import replace

from binomscope._evaluation import Curve, Extreme
from binomscope._finite import EQUAL_TAILED, LotProcedure, counts_within, lot_interval_by
from binomscope._intervals import Interval
from binomscope._verdicts import Verdict
from binomscope._wording import (
    LOT_OR_PROCESS,
    certain_verdict_text,
    chance_text,
    confidence_text,
    counted,
    guarantee_text,
    limit_texts,
    lot_method_name,
    lot_rates,
    setting_text,
    side_text,
    specification_text,
    whole_text,
)
from binomscope_gui.content import panes
from binomscope_gui.content.answer import COMPUTING, Answer, Offer, Remark, unanswered
from binomscope_gui.content.figure import Axis, Band, Figure, Pane, Rule, Series
from binomscope_gui.content.page import Page, Request, level_and_side
from binomscope_gui.content.sample_answer import (
    OTHER_SIDE,
    capitalised,
    fails_beyond_its_bound,
    gauge_of,
    seen_text,
    with_verdict,
)
from binomscope_gui.tabs.one_sample.answer import with_next_step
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
            self._answer(chosen),
            figure,
            lot_table(self._settings, listed),
            [lot_sheet(self._settings, listed), panes.figure_sheet(figure)],
            [lot_source(procedure) for procedure in outcomes],
        )

    def _answer(self, outcome: LotOutcome) -> Answer:
        settings, judged, counts, procedure = self._settings, outcome.judged, outcome.interval, self._chosen
        if counts is None:
            offers = [_EQUAL_TAILS] if outcome.error and procedure.method == "shortest" else []
            return replace(unanswered(outcome.error), offers=offers)
        if fails_beyond_its_bound(judged):
            procedure = LotProcedure(EQUAL_TAILED, procedure.alpha, OTHER_SIDE[procedure.side])
            counts = lot_interval_by(procedure, settings.count, settings.n, settings.lot_size)
        unit, rates = settings.shown_as, lot_rates(counts, settings.lot_size)
        held, lot = self._held_text(counts, procedure.side), f"lot of {whole_text(settings.lot_size)}"
        seen = capitalised(seen_text(settings.x, settings.n))
        if settings.n == settings.lot_size:
            sentence = f"{seen}: that is the whole lot, so the count is known, and needs no interval."
        else:
            only = "only that" if judged and judged.verdict is Verdict.NOT_DEMONSTRATED else "that"
            sentence = (
                f"{seen} show{'s' * (settings.x < 2)} {only} the {lot} holds {held}, "
                f"or {side_text(*limit_texts(rates, unit, judged), procedure.side)}, "
                f"with {confidence_text(settings.alpha, True)} (exact, {procedure.acting})."
            )
        gauge, trust = gauge_of(rates, procedure.side, unit, judged), Remark(LOT_OR_PROCESS)
        answer = Answer(capitalised(held), sentence, about=f"in this {lot}", gauge=gauge, trust=trust)
        answer = replace(answer, details=[self._coverage(outcome)])
        if judged:
            answer = with_verdict(answer, judged, unit)
            answer = replace(answer, about=f"{answer.about}, for this {lot}")
            if certain := certain_verdict_text(judged, rates, settings.lot_size, unit):
                about = f"the requirement “{specification_text(judged.spec, unit)}”, for this {lot}"
                answer = replace(answer, sentence=certain, about=about, next_step=None, details=[])
        return with_next_step(answer, settings)

    def _held_text(self, counts: Interval, side: str) -> str:
        noun = "good unit" if self._settings.is_reliability else "defective"
        if self._settings.n == self._settings.lot_size:
            return counted(self._settings.count, noun)
        if side == "lower":
            return f"at least {counted(counts.lower, noun)}"
        most = counted(counts.upper, noun)
        return most if counts.lower == counts.upper else side_text(whole_text(counts.lower), most, side)

    def _coverage(self, outcome: LotOutcome) -> Remark:
        if (profile := outcome.profile) is None:
            return Remark(outcome.error, "faint") if outcome.error else COMPUTING
        level, unit = 1 - self._settings.alpha, self._settings.shown_as
        mean, least = chance_text(profile.mean_coverage, level, unit), guarantee_text(profile.minimum, level, unit)
        where = f"For counts from {whole_text(self._counts[0])} to {whole_text(self._counts[-1])}"
        return Remark(f"{where}, it covers {mean} on average, and at worst {least}.")

    def _series(self, outcome: LotOutcome, curve: Curve, quantity: str) -> Series:
        procedure = outcome.procedure
        stated = lot_facts(procedure, n=self._settings.n, lot_size=self._settings.lot_size)
        return Series(
            lot_method_name(procedure), lot_style(procedure), curve, quantity, stated, procedure == self._chosen
        )

    def _rules(self, axis: Axis) -> tuple[Rule, ...]:
        settings = self._settings
        estimate = settings.lot_size * settings.count / settings.n
        marked = [(estimate, "Estimate", "solid")]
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
            if (found := own.interval) and (settings.multiples or own is chosen)
        )
        message = f"No curve. {chosen.error}" if chosen.error else COMPUTING.text
        both = [
            replace(pane, rules=pane.rules + self._rules(axis), bands=bands, message=message)
            for pane in (coverage, length)
        ]
        sample = f"{capitalised(seen_text(settings.x, settings.n))} from a lot of {whole_text(settings.lot_size)}"
        title = f"{sample}, {level_and_side(settings.alpha, settings.side)}"
        return Figure(title, axis, panes.chosen(both, settings.panes), settings.multiples, "Minimum")
