"""The kinds of analysis, in the order in which New analysis lists them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from binomscope import InputError
from binomscope_gui.study.analysis import Analysis
from binomscope_gui.study.common import Common
from binomscope_gui.tabs.acceptance.settings import AcceptanceSettings
from binomscope_gui.tabs.across.settings import AcrossSettings
from binomscope_gui.tabs.change.settings import ChangeSettings
from binomscope_gui.tabs.defects_per_unit.settings import DefectRateSettings
from binomscope_gui.tabs.demonstration.settings import DemonstrationSettings
from binomscope_gui.tabs.lots.example import with_example_lots
from binomscope_gui.tabs.lots.settings import LotsSettings
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings
from binomscope_gui.tabs.precision.settings import PrecisionSettings
from binomscope_gui.tabs.two_samples.settings import TwoSamplesSettings
from binomscope_gui.tabs.which_method.settings import AdviceSettings
from binomscope_gui.widgets.tab_view import TabView


@dataclass(frozen=True)
class Kind:
    settings: type[Common]
    view_name: str
    """Of the class in the `controls` of its folder."""
    question: str
    line: str
    """What the user gives, and gets."""
    with_example: Callable[[Analysis], Analysis] | None = None
    """For example data that are no settings."""

    @property
    def controls(self) -> str:
        return self.settings.__module__.removesuffix("settings") + "controls"

    def load_view(self) -> type[TabView[Any]]:
        """A kind's code is imported when it is first shown, which keeps the launch quick."""
        return getattr(import_module(self.controls), self.view_name)

    def example(self, default_methods: Mapping[str, str]) -> Analysis:
        analysis = Analysis(self.settings(), is_example=True)
        for key, method in default_methods.items():
            # It may be another kind's, or one that a later release added.
            with suppress(InputError):
                analysis = analysis.changed({key: method})
        return self.with_example(analysis) if self.with_example else analysis


_LISTED = (
    Kind(
        OneSampleSettings,
        "OneSampleView",
        "What is the rate? Does it meet the requirement?",
        "From the failures in one sample: an interval, and a verdict on a defect rate or a reliability.",
    ),
    Kind(
        TwoSamplesSettings,
        "TwoSamplesView",
        "Did the fix work? Is one supplier worse?",
        "Compare two rates, such as before and after: is one lower, or at most so much worse?",
    ),
    Kind(
        LotsSettings,
        "LotsView",
        "How did my lots do? Which supplier, line or month differs?",
        "From an Excel or CSV file, or a typed table: each lot, each group, the process, and a control chart.",
        with_example_lots,
    ),
    Kind(
        DemonstrationSettings,
        "DemonstrationView",
        "How many must I test, to show a reliability?",
        "The sample size for a confidence and a reliability, with 0, 1, 2 or more failures allowed.",
    ),
    Kind(
        PrecisionSettings,
        "PrecisionView",
        "How many must I test, to know the rate closely?",
        "The sample size for an interval of a chosen length, or margin of error.",
    ),
    Kind(
        ChangeSettings,
        "ChangeView",
        "How many must I test, to see an improvement?",
        "The size of each of two samples, for a good chance (power) of telling two rates apart.",
    ),
    Kind(
        AcceptanceSettings,
        "AcceptanceView",
        "How many do I inspect, and do I accept this lot?",
        "A sampling plan from the contract's AQL and level, from two risks, or your own; and what passing it shows.",
    ),
    Kind(
        DefectRateSettings,
        "DefectRateView",
        "How many defects per metre, or per hour?",
        "Where one unit can have several defects: a Poisson count over a length, an area or a time.",
    ),
    Kind(
        AdviceSettings,
        "AdviceView",
        "Which method should we use?",
        "Every formula for an interval, ranked for your sample size and your needs.",
    ),
    Kind(
        AcrossSettings,
        "AcrossView",
        "Which method should we use, as the sample size changes?",
        "How far each formula can be trusted over a range of sample sizes.",
    ),
)
KINDS = {kind.settings.kind: kind for kind in _LISTED}
SETTINGS = {name: kind.settings for name, kind in KINDS.items()}
FIRST = _LISTED[0]
