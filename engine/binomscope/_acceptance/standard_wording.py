"""What the standard's tables said, in words."""

from binomscope._acceptance.inspection import Decision, Step
from binomscope._acceptance.standard import STANDARD, TableEntry, aql_heading
from binomscope._format import whole_text

STANDARD_NOTICE = (
    f"ANSI/ASQ Z1.4 and ISO 2859-1 descend from {STANDARD}, but their editions have not been compared with it here: "
    "the contract's own table rules. The rules for switching between normal, tightened and reduced inspection are "
    "yours to follow."
)


def entry_text(entry: TableEntry) -> str:
    return f"{STANDARD}, level {entry.level}, {entry.inspection}, AQL {aql_heading(entry.aql)}"


def letter_text(entry: TableEntry) -> str:
    """Where to find the plan in the printed tables, and why its sample is not that of the code letter."""
    text, numbers = f"Code letter {entry.code_letter}", f"Ac {entry.accept}, Re {entry.reject}"
    if entry.plan_letter == entry.code_letter:
        text += f": {numbers}."
    else:
        change = f", and so changes the sample from {whole_text(entry.code_size)} to {whole_text(entry.size)}"
        text += (
            f": its arrow leads to {entry.plan_letter} ({numbers}){change if entry.size != entry.code_size else ''}."
        )
    if entry.size > entry.lot_size:
        text += f" The lot has fewer than {whole_text(entry.size)} units, so all are inspected."
    return text


def gap_text(entry: TableEntry) -> str:
    """Empty where Re is Ac + 1."""
    if not entry.gap:
        return ""
    return f"With {' or '.join(map(str, entry.gap))}, accept the lot but go back to normal inspection."


def switching_text(entry: TableEntry, step: Step) -> str:
    """Empty unless the count ends reduced inspection."""
    if entry.inspection != "reduced" or step.total <= entry.accept:
        return ""
    cause = "A rejection" if step.decision is Decision.REJECT else f"A count above Ac {entry.accept}"
    return f"{cause} ends reduced inspection: inspect the next lot under normal inspection."
