"""The widgets of a Lots analysis."""

from binomscope_gui.tabs.lots.controls.view import LotsView

__all__ = ["LotsView"]
