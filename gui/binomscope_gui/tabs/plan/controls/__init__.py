"""The Plan tab's controls."""

from binomscope_gui.tabs.plan.controls.view import PlanView

__all__ = ["PlanView"]
