"""The worked examples: the lots that a new study starts with, and the papers' figures as settings."""

import tomllib
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

from binomscope._lots.options import Options
from binomscope._lots.reading import read_whole
from binomscope._methods.lookup import PIRES_AMADO
from binomscope._records.settings import Settings
from binomscope._records.study import Study
from binomscope_resources import resource

# An example leaves alone what has no bearing on its figure.
_KEPT = {"unit", "spec_at_most", "spec_at_least", "events", "exposure", "exposure_unit", "reliability", "failures"}
_KEPT_PREFIXES = ("plan_", "precision_", "prior_")


@dataclass(frozen=True)
class Example:
    paper: str
    title: str
    caption: str
    values: dict[str, Any]

    def applied_to(self, current: Settings) -> Settings:
        names = [field.name for field in fields(Settings)]
        kept = {name: getattr(current, name) for name in names if name in _KEPT or name.startswith(_KEPT_PREFIXES)}
        values = self.values | ({"methods": PIRES_AMADO} if self.values.get("methods") == "twenty" else {})
        return Settings().changed(kept | values)


@cache
def examples() -> tuple[Example, ...]:
    papers = tomllib.loads(resource("examples.toml").read_text("utf-8"))["paper"]
    return tuple(
        Example(paper["name"], figure["title"], figure["caption"], figure["settings"])
        for paper in papers
        for figure in paper["figure"]
    )


def example_study(settings: Settings) -> Study:
    return Study(settings, read_whole(resource("example-lots.csv"), Options())[0], "Example lots")
