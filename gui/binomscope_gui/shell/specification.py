"""The choice of a specification, which brings its exact test with it."""

from binomscope._methods import EXACT
from binomscope._wording import SIDE_NAMES, method_name
from binomscope_gui.study.store import Detour, Store
from binomscope_gui.widgets.fields import Choice

_KINDS = {"None": "none", "Defective at most": "at-most", "Reliability at least": "at-least"}


class SpecificationChoice(Choice):
    def __init__(self, store: Store) -> None:
        entries = {name: {"spec_kind": kind} for name, kind in _KINDS.items()}
        super().__init__(store, entries, "Specification", "Set a limit to get a verdict.")

    def _take(self, index: int) -> None:
        if index < 0:
            return
        store, chosen = self._store, self._values[index]
        # From one kind to the other, the way back is still to where the user was before either.
        way_back = store.detour.way_back if store.detour else {}
        before = store.settings.changed({**way_back, **chosen}).shared
        spec = before.specification
        if spec is None or (before.side, before.selected) == (spec.side, EXACT):
            store.take_detour({**way_back, **chosen}, None)
            return
        taken = {"side": spec.side, "selected": EXACT}
        earlier = f"{method_name(before.procedure())}, {SIDE_NAMES[before.side].lower()}"
        detour = Detour(
            f"Moved to the {spec.side} Clopper–Pearson bound, the exact test of this specification. It was {earlier}.",
            f"Keep the specification, and return to {earlier}.",
            taken,
            {"side": before.side, "selected": before.selected},
        )
        store.take_detour({**taken, **chosen}, detour)
