"""Two groups of lots, sent to Two samples."""

from binomscope._lots import Comparison, Group, paired
from binomscope_gui.content.answer import Offer

_LONGEST_NOTE = 1000


def pair_offer(
    comparison: Comparison, first: Group, second: Group, label: str = "Compare the two", left_out: str = ""
) -> Offer:
    """Raises InputError for a group whose lots are too few to allow for their variation."""
    pair = paired(comparison, first, second)
    values = {
        **dict(zip(("first_name", "first_x", "first_n"), (first.name, *pair.first), strict=True)),
        **dict(zip(("second_name", "second_x", "second_n"), (second.name, *pair.second), strict=True)),
        "alpha": pair.alpha,
        "counts_note": f"{pair.note} {left_out}".strip()[:_LONGEST_NOTE],
        "noted_counts": [*pair.first, *pair.second],
    }
    return Offer(label, "See how far apart the two rates are, in a new analysis.", values, "two-samples")
