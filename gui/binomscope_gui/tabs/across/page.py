"""Which inputs and which request each view of the tab has."""

from collections.abc import Callable

from binomscope_gui.content.page import Request
from binomscope_gui.study.common import LEVEL_INPUTS, RANGE_INPUTS, WEIGHT_INPUTS, method_inputs, selected_inputs
from binomscope_gui.tabs.across.curves import CurvesRequest
from binomscope_gui.tabs.across.group_table import GroupsRequest
from binomscope_gui.tabs.across.heat_map import MapRequest
from binomscope_gui.tabs.across.settings import AcrossSettings


def inputs(settings: AcrossSettings) -> frozenset[str]:
    curves = LEVEL_INPUTS | {"sweep_panes", "sweep_multiples", "unit"}
    own = {
        "fixed-p": curves | {"sweep_p"},
        "heat-map": LEVEL_INPUTS | RANGE_INPUTS | {"unit"},
        "groups": frozenset({"alpha"}),
    }.get(settings.sweep_view, curves | RANGE_INPUTS | WEIGHT_INPUTS)
    methods = selected_inputs(settings) if settings.sweep_view == "heat-map" else method_inputs(settings)
    return own | methods | {"sweep_view", "sweep_from", "sweep_to", "sweep_step"}


def request(settings: AcrossSettings) -> Request:
    kinds: dict[str, Callable[[AcrossSettings], Request]] = {"heat-map": MapRequest, "groups": GroupsRequest}
    return kinds.get(settings.sweep_view, CurvesRequest)(settings)
