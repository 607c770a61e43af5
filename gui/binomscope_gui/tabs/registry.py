"""The tabs, in the window's order, and the settings that they make up together."""

from dataclasses import dataclass
from typing import Any, ClassVar

from binomscope_gui.study import rules
from binomscope_gui.study.section import Section, setting
from binomscope_gui.study.settings import Settings
from binomscope_gui.tabs.across.controls import AcrossView
from binomscope_gui.tabs.advice.controls import AdviceView
from binomscope_gui.tabs.compare.controls import CompareView
from binomscope_gui.tabs.defect_rate.controls import DefectRateView
from binomscope_gui.tabs.lots.controls.view import LotsView
from binomscope_gui.tabs.plan.controls import PlanView
from binomscope_gui.tabs.two_samples.controls import TwoSamplesView
from binomscope_gui.widgets.tab_view import TabView

_VIEWS: tuple[type[TabView[Any]], ...] = (
    CompareView,
    AcrossView,
    AdviceView,
    LotsView,
    PlanView,
    DefectRateView,
    TwoSamplesView,
)
TABS = {view.section.name: view for view in _VIEWS}


@dataclass(frozen=True)
class _Navigation(Section):
    name: ClassVar[str] = "window"

    tab: str = setting("compare", rules.one_of(TABS))


DEFAULTS = Settings.defaults([_Navigation, *(view.section for view in _VIEWS)])
