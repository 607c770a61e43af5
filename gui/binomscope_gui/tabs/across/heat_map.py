"""One method's coverage over n and p."""

from dataclasses import replace

import numpy as np

from binomscope._comparison import MAX_MAP_SIZES, check_sweep, coverage_map
from binomscope._sheets import Sheet
from binomscope._wording import level_text, method_name
from binomscope_gui.content import panes
from binomscope_gui.content.answer import Answer, Remark, unanswered
from binomscope_gui.content.figure import Figure, Heat, Pane
from binomscope_gui.content.page import Page, Request, facts, level_and_side, source_of
from binomscope_gui.content.sample_answer import avoid_cautions
from binomscope_gui.tabs.across.batches import MethodSweep, sizes_text
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.work.tasks import Results

_MAP_ROWS = 600


class MapRequest(Request):
    def __init__(self, settings: AcrossSettings) -> None:
        check_sweep(settings.sizes, 1, MAX_MAP_SIZES)
        settings.procedure().check_size(settings.sizes[-1], whole_table=True)
        self._settings = settings
        edges = np.linspace(*settings.p_range, _MAP_ROWS + 1)
        self._p = (edges[1:] + edges[:-1]) / 2
        self._sweep = MethodSweep(
            settings.procedure(), settings.sizes, _MAP_ROWS, coverage_map, tuple(self._p.tolist())
        )
        self.tasks = self._sweep.tasks

    def page(self, results: Results) -> Page:
        settings, procedure, unit = self._settings, self._sweep.procedure, self._settings.shown_as
        n, values, level = np.array(settings.sizes, np.float64), self._sweep.values(results), 1 - settings.alpha
        scale = panes.chance_axis("", (level - settings.alpha, 1.0), level, unit, "coverage")
        name = method_name(procedure)
        pane = Pane(
            f"Coverage of {name}",
            panes.rate_axis("True rate p", settings.p_range, unit),
            heat=Heat(n, self._p, values, scale),
        )
        half = settings.sweep_step / 2
        axis = replace(panes.size_axis(n[0], n[-1]), span=(n[0] - half, n[-1] + half))
        figure = Figure(f"{name}, {level_and_side(settings.alpha, settings.side)}", axis, (pane,))
        stated = facts(procedure)
        sheet = Sheet(
            "Heat map",
            [*stated, "n", *(f"coverage at p={p!r}" for p in self._p.tolist())],
            lambda: ([*stated.values(), size, *row.tolist()] for size, row in zip(settings.sizes, values, strict=True)),
        )
        colours = Remark(f"Orange is under {level_text(level)} and blue is over.")
        prompt = Remark("Click a column to open its n as One sample.", is_prompt=True)
        sentence = (
            f"The coverage of {name} for {sizes_text(settings)}, at each true rate. It claims {level_text(level)}."
        )
        cautions = avoid_cautions(procedure)
        answer = Answer("Coverage map", sentence, about=name, next_step=prompt, trust=colours, cautions=cautions)
        if error := self._sweep.error(results):
            answer = unanswered(error)
        return Page(answer, figure, None, [sheet], [source_of(procedure)])
