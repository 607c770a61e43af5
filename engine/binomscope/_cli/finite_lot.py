"""`binomscope-cli finite-lot` and `demonstrate`."""

import argparse
from typing import Any

from binomscope import _checks
from binomscope._cli.common import (
    Commands,
    add_confidence_option,
    add_specification_options,
    given_number,
    given_specification,
    new_command,
    tell,
    verdict_columns,
    write_result,
)
from binomscope._finite import EQUAL_TAILED, LOT_METHODS, LotProcedure, lot_interval_by
from binomscope._planning import demonstration_size
from binomscope._verdicts import judge_lot
from binomscope._wording import (
    PERCENT,
    lot_rates,
    lot_verdict_text,
    parse_confidence,
    parse_level,
)


def add_commands(commands: Commands) -> None:
    parser = new_command(commands, "finite-lot", "how many defectives a lot holds, from X of N", _count)
    for name in ("x", "n", "lot_size"):
        parser.add_argument(name, metavar=name.upper())
    parser.add_argument("--method", default=EQUAL_TAILED, choices=LOT_METHODS)
    add_confidence_option(parser)
    parser.add_argument("--side", default="two-sided", choices=_checks.SIDES)
    add_specification_options(parser)

    parser = new_command(commands, "demonstrate", "the units that demonstrate a reliability", _demonstrate)
    parser.add_argument("reliability", metavar="RELIABILITY", help="0.95 or 95%%")
    add_confidence_option(parser)
    parser.add_argument("--failures", default="0", help="how many the test allows (default: 0)")
    parser.add_argument("--lot-size", help="for one finite lot")


def _count(given: argparse.Namespace) -> int:
    procedure = LotProcedure.checked(given.method, parse_confidence(given.confidence), given.side)
    spec = given_specification(given)
    sample = given_number(given.x, "X"), given_number(given.n, "N"), given_number(given.lot_size, "LOT_SIZE")
    counts = lot_interval_by(procedure, *sample)
    x, n, lot_size = map(int, sample)
    rates = lot_rates(counts, lot_size)
    row: dict[str, Any] = {
        "x": x,
        "n": n,
        "lot_size": lot_size,
        "lower_count": counts.lower,
        "upper_count": counts.upper,
    }
    row |= {"estimate": rates.estimate, "lower": rates.lower, "upper": rates.upper}
    row |= {"method": procedure.method, "alpha": procedure.alpha, "side": procedure.side}
    judged = judge_lot(procedure, spec, x, n, lot_size, within_bounds=True) if spec else None
    write_result(row | verdict_columns(judged, details=given.details))
    if counts.note:
        tell(counts.note)
    if judged:
        tell(lot_verdict_text(judged, rates, lot_size, PERCENT))
    return 0


def _demonstrate(given: argparse.Namespace) -> int:
    reliability, alpha = parse_level(given.reliability), parse_confidence(given.confidence)
    failures = _checks.count(given_number(given.failures, "The number of failures"), "The number of failures")
    lot_size = None
    if given.lot_size is not None:
        lot_size = _checks.count(given_number(given.lot_size, "The lot size"), "The lot size", 1)
    n = demonstration_size(reliability, alpha, failures, lot_size=lot_size)
    write_result({"reliability": reliability, "alpha": alpha, "failures": failures, "lot_size": lot_size, "n": n})
    return 0
