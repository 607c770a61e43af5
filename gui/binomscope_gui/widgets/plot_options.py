"""Controls that One sample and Across n both have."""

from binomscope._evaluation import UNIFORM
from binomscope_gui.study.store import Store
from binomscope_gui.widgets.fields import NUMBER, Choice, TextField
from binomscope_gui.widgets.forms import Form, OptionBar

# Agresti and Coull's three, and the one that goes with the Jeffreys interval.
_WEIGHTS = {
    "Uniform": (1.0, 1.0),
    "Mean 50%, sd 10%": (12.0, 12.0),
    "Mean 10%, sd 5%": (3.5, 31.5),
    "Jeffreys": (0.5, 0.5),
}


class _NamedWeight(Choice):
    def stated(self) -> str:
        return ""


class _Shape(TextField):
    def stated(self) -> str:
        """The uniform weight has no effect, so a report leaves it out."""
        return "" if self._store.settings["weight"] == UNIFORM else super().stated()


def add_weight(holder: Form | OptionBar, store: Store) -> None:
    entries = {name: {"weight_a": a, "weight_b": b} for name, (a, b) in _WEIGHTS.items()}
    tip = "How much each p counts in a mean: a Beta(a, b) law."
    holder.add("Weight on p", _NamedWeight(store, entries, "Weight on p", tip))
    holder.add(
        "Beta law a",
        _Shape(store, "weight_a", NUMBER, "Weight a", tip, 4),
        "b",
        _Shape(store, "weight_b", NUMBER, "Weight b", tip, 4),
    )


def layout_choice(store: Store, panes_key: str, multiples_key: str, first: str, second: str) -> Choice:
    entries = {
        f"{arrangement}: {name}": {panes_key: panes, multiples_key: multiples}
        for arrangement, multiples in (("Overlay", False), ("Small multiples", True))
        for panes, name in (("both", "both"), ("first", first), ("second", second))
    }
    return Choice(store, entries, "Layout", "All methods in one pane, or a small panel for each on shared axes.")
