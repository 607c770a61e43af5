"""A comparison of groups in sentences. Groups are never said to be alike."""

from collections.abc import Sequence

from binomscope._format import whole_text
from binomscope._lots.classes import NO_DATE
from binomscope._lots.differing import HIGHER, LOWER, Comparison, Group, by_rate
from binomscope._lots.grouping import Groups
from binomscope._lots.process import FEWEST_LOTS
from binomscope._lots.scope import Scoped
from binomscope._wording import counted, level_text

TEST_DEFINITION = (
    "Each group's effective sample is set against the reference's, or against that of all the others, by the melded "
    "test at α/(2m) on each side, where m is the number of comparisons. For plain samples that is Fisher's exact test. "
    "Source: Fay, Proschan and Brittain (2015)."
)
_MOST_NAMED = 5


def listed_names(groups: Sequence[Group], most: int = _MOST_NAMED) -> str:
    names = [str(group.name) for group in groups]
    if len(names) > most:
        names[most - 1 :] = [f"{whole_text(len(names) - most + 1)} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def _finding(comparison: Comparison) -> str:
    """The clause that names the groups, without a full stop."""
    groups, reference = comparison.groups, comparison.reference
    if len(groups) < 2:
        return "There is only one group, so nothing is compared"
    higher, lower = by_rate(comparison.found(HIGHER)), by_rate(comparison.found(LOWER))[::-1]
    if len(groups) == 2:
        first, second = (group.name for group in by_rate(groups))
        if higher or lower:
            return f"{first} has a higher defect rate than {second}"
        return f"{first} and {second} are not shown to differ"
    others = reference.name if reference else "the other groups together"
    if not (higher or lower):
        return f"No group is shown to differ from {others}"
    named, word = (higher, HIGHER) if higher else (lower, LOWER)
    text = f"{listed_names(named)} {'has' if len(named) == 1 else 'have'} a {word} defect rate than {others}"
    return f"{text}, and {listed_names(lower)} a lower one" if higher and lower else text


def risk_text(comparison: Comparison) -> str:
    """The whole sentence: the finding and its risk."""
    finding, count = _finding(comparison), comparison.comparisons
    if not count:
        return f"{finding}."
    risk = f"{'about' if comparison.lots_vary else 'at most'} {level_text(comparison.alpha)}"
    together = "" if count == 1 else f" in {'both' if count == 2 else f'all {whole_text(count)}'} comparisons together"
    text = f"{finding}, with {risk} risk of a false finding{together}."
    if comparison.found(HIGHER) or comparison.found(LOWER):
        return text
    return f"{text} Real differences may still be there."


def basis_text(comparison: Comparison) -> str:
    if comparison.lots_vary:
        return "The intervals and the test allow for the variation between lots, and are approximate."
    return (
        f"No group has {FEWEST_LOTS} lots, so this is about these units only (Fisher's exact test). "
        "It does not allow for variation between lots."
    )


def too_small_text(comparison: Comparison) -> str:
    if not (small := comparison.too_small()):
        return ""
    has = "has" if len(small) == 1 else "have"
    text = f"{listed_names(small)} {has} under {FEWEST_LOTS} lots, and so only a pooled interval and no conclusion."
    if comparison.reference in small or len(comparison.groups) - len(small) == 1:
        text += " The comparison cannot allow for how those lots vary, so it may overstate a difference."
    return text


def formed_text(scoped: Scoped) -> str:
    return f"The units of {scoped.formed_by} form a lot." if scoped.formed_by else ""


def undated_text(groups: Groups) -> str:
    if not groups.period or groups.names[-1] != NO_DATE:
        return ""
    rows = int((groups.classes.of_row == len(groups.names) - 1).sum())
    return f"The group {NO_DATE} holds {counted(rows, 'row')} whose date is empty or cannot be read."
