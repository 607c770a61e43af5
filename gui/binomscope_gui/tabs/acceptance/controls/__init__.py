"""The controls of an acceptance plan."""

from binomscope_gui.tabs.acceptance.controls.view import AcceptanceView

__all__ = ["AcceptanceView"]
