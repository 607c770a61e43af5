"""The tabs, in the window's order, and the settings that they make up together."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope_gui.study import rules
from binomscope_gui.study.section import Section, setting
from binomscope_gui.study.settings import Settings
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.tabs.advice.settings import AdviceSettings
from binomscope_gui.tabs.compare.settings import CompareSettings
from binomscope_gui.tabs.defect_rate.settings import DefectRateSettings
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.tabs.plan.settings import PlanSettings
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings
from binomscope_gui.widgets.tab_view import TabView

View = type[TabView[Any]]


@dataclass(frozen=True)
class Tab:
    title: str
    section: type[Section]
    load_view: Callable[[], View]
    """A tab's code is imported when it is first shown, which keeps the launch quick."""


TABS: dict[str, Tab] = {}


def _tab(title: str, section: type[Section]) -> Callable[[Callable[[], View]], Tab]:
    return lambda load_view: TABS.setdefault(section.name, Tab(title, section, load_view))


@_tab("Compare", CompareSettings)
def _compare() -> View:
    from binomscope_gui.tabs.compare.controls import CompareView

    return CompareView


@_tab("Across n", AcrossSettings)
def _across() -> View:
    from binomscope_gui.tabs.across.controls import AcrossView

    return AcrossView


@_tab("Which method?", AdviceSettings)
def _advice() -> View:
    from binomscope_gui.tabs.advice.controls import AdviceView

    return AdviceView


@_tab("Lots", LotsSettings)
def _lots() -> View:
    from binomscope_gui.tabs.lots.controls.view import LotsView

    return LotsView


@_tab("Plan", PlanSettings)
def _plan() -> View:
    from binomscope_gui.tabs.plan.controls import PlanView

    return PlanView


@_tab("Defect rate", DefectRateSettings)
def _defect_rate() -> View:
    from binomscope_gui.tabs.defect_rate.controls import DefectRateView

    return DefectRateView


@_tab("Two samples", TwoSamplesSettings)
def _two_samples() -> View:
    from binomscope_gui.tabs.two_samples.controls import TwoSamplesView

    return TwoSamplesView


@dataclass(frozen=True)
class _Navigation(Section):
    name: ClassVar[str] = "window"

    tab: str = setting("compare", rules.one_of(TABS))


DEFAULTS = Settings.defaults([_Navigation, *(tab.section for tab in TABS.values())])
