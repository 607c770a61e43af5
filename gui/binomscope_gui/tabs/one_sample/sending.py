"""What One sample can send into a new analysis of methods."""

from binomscope._methods import MAX_TABLE_N
from binomscope_gui.content.answer import Offer
from binomscope_gui.tabs.one_sample.settings import OneSampleSettings

_LEVEL = ("alpha", "side", "unit")
_SAMPLE = ("x", "n", "spec_kind", "spec_at_most", "spec_at_least")
_METHODS = ("methods", "selected", "prior_a", "prior_b")
_MOST_SIZES = 100


def to_which_method(settings: OneSampleSettings) -> Offer:
    """The count only travels along. A method that is chosen by looking at it would lose its coverage."""
    values = {key: settings[key] for key in (*_LEVEL, "n")} | {"sample": [(key, settings[key]) for key in _SAMPLE]}
    return Offer("Which method?", "Rank every method for this sample size.", values, "which-method")


def to_across_n(settings: OneSampleSettings) -> Offer:
    n = min(settings.n, MAX_TABLE_N)
    first, last = max(n // 2, 1), min(max(2 * n, 10), MAX_TABLE_N)
    # A rate of 0 or 1 is covered by every method, so half a unit stands in for none.
    rate = min(max(settings.count, 0.5), settings.n - 0.5) / settings.n
    rate = float(f"{rate:.2g}") if rate <= 0.5 else 1 - float(f"{1 - rate:.2g}")
    sweep = {"sweep_from": first, "sweep_to": last, "sweep_step": -((first - last) // _MOST_SIZES), "sweep_p": rate}
    values = {key: settings[key] for key in (*_LEVEL, *_METHODS)} | sweep
    return Offer("Across n", "See these methods at sample sizes around this one.", values, "across-n")
