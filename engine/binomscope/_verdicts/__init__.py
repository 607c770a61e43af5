"""Whether a sample shows that a specification is met."""

from binomscope._verdicts.exact import least_lot_sizes, least_sizes, passing_chance, verdict
from binomscope._verdicts.finite_lots import false_lot_pass, judge_lot, judge_lots
from binomscope._verdicts.judging import (
    Judgement,
    Judgements,
    bound_meets,
    false_pass,
    is_exact_bound,
    judge,
    judge_all,
)
from binomscope._verdicts.retesting import new_test
from binomscope._verdicts.specification import SPEC_KINDS, Specification, Verdict, checked_limit

__all__ = [
    "SPEC_KINDS",
    "Judgement",
    "Judgements",
    "Specification",
    "Verdict",
    "bound_meets",
    "checked_limit",
    "false_lot_pass",
    "false_pass",
    "is_exact_bound",
    "judge",
    "judge_all",
    "judge_lot",
    "judge_lots",
    "least_lot_sizes",
    "least_sizes",
    "new_test",
    "passing_chance",
    "verdict",
]
