"""`binomscope-cli two-samples` and `binomscope-cli power`."""

import argparse

from binomscope import _checks
from binomscope._cli.common import Commands, add_confidence_option, given_number, new_command, tell, write_result
from binomscope._two_samples import (
    DIFFERENCE,
    PAIR_METHODS,
    USUAL_METHOD,
    Contrast,
    Counts,
    checked_margin,
    conclude,
    judge_margin,
    margin_words,
    pair_words,
    plan_power,
)
from binomscope._wording import PERCENT, POINT_WARNING, UNITS, parse_confidence, parse_level, parse_rate

_NAMES = ("Sample 1", "Sample 2")


def add_commands(commands: Commands) -> None:
    compare = new_command(commands, "two-samples", "compare X1 of N1 with X2 of N2", _compare)
    for name in Counts._fields:
        compare.add_argument(name, metavar=name.upper())
    compare.add_argument("--measure", default=DIFFERENCE, choices=list(PAIR_METHODS))
    compare.add_argument("--method", default=USUAL_METHOD, help=f"a method's id (default: {USUAL_METHOD})")
    compare.add_argument(
        "--margin", help="add a verdict on whether the first is at most this much worse: 1%% or 0.01; for a ratio, 1.5"
    )
    compare.add_argument("--details", action="store_true", help="add the two-sided p-value, and a margin's bounds")

    power = new_command(commands, "power", "the units in each sample that detect a change from P1 to P2", _plan)
    for name in ("p1", "p2"):
        power.add_argument(name, metavar=name.upper(), help="a rate: 0.05, 5%% or 200ppm")
    power.add_argument("--power", default="80", help="the chance of detecting it: 80, 80%% or 0.8 (default: 80)")

    for parser in (compare, power):
        add_confidence_option(parser)
        parser.add_argument("--side", default="two-sided", choices=_checks.SIDES)


def _compare(given: argparse.Namespace) -> int:
    contrast = Contrast.checked(given.measure, given.method, parse_confidence(given.confidence), given.side)
    typed = {name.upper(): getattr(given, name) for name in Counts._fields}
    counts = Counts(*(_checks.count(given_number(text, name), name) for name, text in typed.items()))
    concluded = conclude(contrast, counts)
    row, words, shown = concluded.record(), pair_words(concluded, _NAMES, PERCENT), concluded.interval
    details: dict[str, object] = {"two_sided_p_value": concluded.two_sided_p_value}
    if given.margin is not None:
        judged = judge_margin(contrast, counts, _given_margin(given.margin, contrast.measure))
        row["verdict"], words, shown = judged.verdict.words, margin_words(judged, _NAMES, PERCENT), judged.bounds
        details |= judged.record()
    write_result(row | details if given.details else row)
    tell(f"{words.conclusion}: {words.about}. {words.sentence} {words.doubt}".rstrip())
    if shown.lower == shown.upper:
        tell(f"Warning: {POINT_WARNING}")
    elif contrast.entry.avoid:
        tell(f"Warning: Avoid {contrast.entry.name}: {contrast.entry.avoid}.")
    return 0


def _given_margin(text: str, measure: str) -> float:
    if measure != DIFFERENCE:
        return checked_margin(given_number(text, "The margin for a ratio"), measure)
    return checked_margin(parse_rate(text, UNITS["proportion"]), measure)


def _plan(given: argparse.Namespace) -> int:
    p1, p2 = (parse_rate(text, UNITS["proportion"]) for text in (given.p1, given.p2))
    goal, alpha = parse_level(given.power), parse_confidence(given.confidence)
    plan = plan_power(p1, p2, goal, alpha, given.side)
    asked = {"p1": p1, "p2": p2, "wanted_power": goal, "alpha": alpha, "side": given.side}
    write_result(asked | {"n": plan.n, "power": plan.power, "no_fewer_than": plan.no_fewer_than})
    tell(plan.note)
    return 0
