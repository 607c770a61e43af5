"""The papers' figures, as analyses."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from binomscope._methods import PIRES_AMADO
from binomscope_gui.study.analysis import LONGEST_NAME, Analysis
from binomscope_gui.tabs.registry import FIRST, SETTINGS
from binomscope_resources import resource


@dataclass(frozen=True)
class Example:
    paper: str
    title: str
    caption: str
    values: dict[str, Any]

    def analysis(self) -> Analysis:
        values = dict(self.values)
        defaults = SETTINGS[values.pop("kind", FIRST.settings.kind)]()
        if values.get("methods") == "twenty":
            values["methods"] = PIRES_AMADO
        if methods := values.get("methods"):
            values.setdefault("selected", "wilson" if "wilson" in methods else methods[0])
        if isinstance(defaults, FIRST.settings):
            # The papers plot a fixed range. Their figures have no count, but One sample needs one.
            values = {"range_kind": "typed", "x": min(defaults["x"], values.get("n", defaults["n"]))} | values
        analysis = Analysis(defaults.changed(values), self.title[:LONGEST_NAME], is_example=True)
        return replace(analysis, caption=self.caption)


@cache
def examples() -> tuple[Example, ...]:
    papers = tomllib.loads(resource("examples.toml").read_text("utf-8"))["paper"]
    return tuple(
        Example(paper["name"], figure["title"], figure["caption"], figure["settings"])
        for paper in papers
        for figure in paper["figure"]
    )
