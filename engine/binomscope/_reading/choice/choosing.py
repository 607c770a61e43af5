"""From a table's columns to a plan for reading it, or to a question."""

from binomscope._errors import Question
from binomscope._reading.choice.candidates import Candidates
from binomscope._reading.choice.columns import Column
from binomscope._reading.choice.counts import take_counts
from binomscope._reading.choice.labels import are_bookings, check_repeats, lot_label
from binomscope._reading.choice.plan import Plan
from binomscope._reading.choice.units import check_not_units, take_results, take_ticks
from binomscope._reading.options import Options


def choose(columns: list[Column], plan: Plan, options: Options, stated_sizes: set[int]) -> None:
    """Completes a plan that holds what the user gave."""
    found = Candidates(columns, plan, options)
    if take_ticks(found) or take_results(found):
        return
    check_not_units(found)
    take_counts(found, options, stated_sizes)
    if label := lot_label(found):
        plan.roles[label.index] = "label"
    plan.is_booked = plan.has("defective") and are_bookings(found, label)
    if options.repeats is None and plan.is_booked:
        question = f"{found.given('defective')[0]} is booked on rows of its own. Sum the rows of each {label or 'lot'}?"
        raise Question(question, "repeats", "label repeats")
    if options.repeats is None and label and plan.has("defective") and plan.has("size"):
        check_repeats(found, label, found.given("size")[0])
    if plan.guessed and options.strict:
        raise found.unclear("The headers do not name the counts, and a reading by values alone was ruled out.")
