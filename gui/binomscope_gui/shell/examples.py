"""The worked examples: the lots that a new study starts with, and the papers' figures as settings."""

import csv
import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

from binomscope._lots import LotRows
from binomscope._methods import PIRES_AMADO
from binomscope_gui.study.section import Trait
from binomscope_gui.study.settings import Settings
from binomscope_gui.study.study_file import Study
from binomscope_gui.tabs.registry import DEFAULTS
from binomscope_resources import resource


@dataclass(frozen=True)
class Example:
    paper: str
    title: str
    caption: str
    values: dict[str, Any]

    def applied_to(self, current: Settings) -> Settings:
        kept = {key: current[key] for key in current.having(Trait.OUTLIVES_EXAMPLES)}
        values = self.values | ({"methods": PIRES_AMADO} if self.values.get("methods") == "twenty" else {})
        return DEFAULTS.changed(kept | {"range_kind": "typed"} | values)


@cache
def examples() -> tuple[Example, ...]:
    papers = tomllib.loads(resource("examples.toml").read_text("utf-8"))["paper"]
    return tuple(
        Example(paper["name"], figure["title"], figure["caption"], figure["settings"])
        for paper in papers
        for figure in paper["figure"]
    )


def example_study(settings: Settings) -> Study:
    # Its layout is known, and loading the reader of users' files would delay the launch.
    _, *rows = csv.reader(resource("example-lots.csv").read_text("utf-8").splitlines())
    lots = LotRows.of((line, label, (int(x), int(n))) for line, (label, x, n) in enumerate(rows, 2))
    return Study(settings, lots, "Example lots")
