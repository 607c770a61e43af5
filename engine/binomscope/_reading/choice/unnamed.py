"""Finding the counts that no header names: from a rate, a cell such as 3/50, or the values alone."""

from binomscope._errors import Question
from binomscope._reading.choice.arithmetic import adds_up, agrees, ratio, scales_of, share_within, side_by_side
from binomscope._reading.choice.candidates import Candidates, narrowed
from binomscope._reading.choice.columns import Column, listed
from binomscope._reading.choice.contradictions import good_or_bad
from binomscope._reading.language.cells import fraction, whole
from binomscope._reading.language.meaning import COUNT_KINDS, meaning
from binomscope._reading.options import Options

_SAMPLE_SIZES = {2, 3, 8, 13, 32, *range(0, 2001, 5)}


def pair_by_values(found: Candidates, bad: Column | None, size: Column | None) -> tuple[Column, Column] | None:
    """The defectives and the size, if just one pair is possible or a rate singles one out."""
    known = [column for column in (bad, size) if column]
    spare = found.spare(*known) or [c for c in found.free if c.kind == "rework" and c.is_whole and size]
    if not {role for role, column in (("defective", bad), ("size", size)) if not column} <= found.open:
        return None
    pairs = [
        (x, n)
        for x in ([bad] if bad else spare[:12])
        for n in ([size] if size else spare[:12])
        if x is not n and side_by_side(x, n) and share_within(x, n) >= 0.75 and (size or not _may_be_numbering(n))
    ]
    proved = [(x, n) for x, n in pairs if ratio(x, n) <= 0.5 and any(agrees(r, x, n) for r in found.rates)]
    if not proved and len(known) + len(spare) == 3:
        # Two counts that add up to a third are the good units and the defectives.
        rest = {(x, n): [c for c in (*known, *spare) if c not in (x, n)] for x, n in pairs if ratio(x, n) < 0.25}
        proved = [(x, n) for (x, n), good in rest.items() if adds_up([x, *good], n)]
    if len(proved) == 1:
        return proved[0]
    if len(known) + len(spare) > 2:
        spare = [c for c in spare if not c.counts_up and not (c is found.first and c.is_distinct and len(spare) < 4)]
    if size and len(spare) > 2:
        spare = narrowed(spare, lambda column: adds_up([other for other in spare if other is not column], column))
    pairs = [(x, n) for x, n in pairs if {x, n} == {*known, *spare}]
    if not pairs:
        return None
    x, n = min(pairs, key=lambda pair: -share_within(*pair))
    # A word that is not known may as well mean the good units, unless the numbers are those of samples.
    is_sample = len(set(n.counts)) == 1 or all(count in _SAMPLE_SIZES for count in n.counts)
    may_be_good = _looks_like_good_units(n, x) or any(agrees(rates, x, x, n) for rates in found.rates)
    if not size and (may_be_good or (n.meaning.classes and not is_sample)):
        question = f"Beside the defectives in {x}, does {n} count all units inspected, or only the good ones?"
        raise Question(question, *(("size", "passed") if bad else ("defective size", "defective passed")))
    if not bad and ratio(x, n) > 0.5:
        raise good_or_bad(x)
    return x, n


def _looks_like_good_units(large: Column, small: Column) -> bool:
    """Samples tend to be round or equal in size. If the sums are and `large` is not, it holds the good units."""
    rows = side_by_side(large, small)
    if len({a + b for a, b in rows}) == 1 and len({a for a, _ in rows}) > 1:
        return True
    telling = [(a, a + b) for a, b in rows if b % 5]
    round_sums = sum(total % 5 == 0 for _, total in telling)
    if round_sums > sum(a % 5 == 0 for a, _ in telling) and 3 * round_sums >= 2 * len(telling):
        return True
    return len(rows) > 3 and 2 * len({a + b for a, b in rows}) <= len({a for a, _ in rows})


def _may_be_numbering(column: Column) -> bool:
    return column.rises and len(column.counts) > 3 and not column.is_round


def size_by_values(found: Candidates, good: Column) -> Column | None:
    """The one column that is never less than the good units, and seldom much more."""
    spare = found.spare(good)
    sizes = [c for c in spare if share_within(good, c) == 1 and ratio(good, c) > 0.5 and not _may_be_numbering(c)]
    return sizes[0] if len(sizes) == len(spare) == 1 and "size" in found.open else None


def defective_by_values(found: Candidates, n: int) -> list[Column]:
    """The only column of counts, if they are small beside the one size of all lots."""
    spare = found.spare()
    if len(spare) != 1 or "defective" not in found.open or max(spare[0].counts) > n:
        return []
    if 2 * sum(spare[0].counts) > n * len(spare[0].counts):
        raise good_or_bad(spare[0])
    return spare


def take_fraction(found: Candidates) -> bool:
    """Cells such as 3/50 hold two counts. The header says which, or else the first must be small."""
    plan = found.plan
    given = [column for role in COUNT_KINDS for column in found.given(role)]
    columns = [column for column in given if column.holds_fractions] if given else found.fractions()
    if not columns or (given and len(columns) > 1) or plan.has("defect_rate", "pass_rate"):
        return False
    if len(columns) > 1:
        raise Question(f"Which column holds the counts: {listed(columns)}?", "defective", "passed")
    column = columns[0]
    halves = [meaning(half).kind for half in column.name.split("/")]
    named = {"defective": "defective", "defect_rate": "defective", "passed": "passed", "pass_rate": "passed"}
    role = plan.roles.get(column.index) or named.get(column.kind)
    if len(halves) == len(set(halves) & set(COUNT_KINDS)) == 2 and (not given or role in halves):
        plan.fraction = (halves[0], halves[1])
        role = role or "defective"
    elif role in ("defective", "passed"):
        plan.fraction = (role, "size")
    else:
        pairs = [(whole(pair[0]) or 0, whole(pair[1]) or 0) for pair in map(fraction, column.written) if pair]
        if any(a > b for a, b in pairs) or 2 * sum(a for a, _ in pairs) > sum(b for _, b in pairs) or given:
            raise good_or_bad(column)
        role, plan.fraction, plan.guessed = "defective", ("defective", "size"), True
    plan.roles[column.index] = role
    return True


def take_rate(found: Candidates, size: Column | None, options: Options) -> bool:
    """A rate gives the count only where no other count would round to it, or on the user's word."""
    plan = found.plan
    given = found.given("defect_rate") + found.given("pass_rate")
    kinds = {"defective": "defect_rate", "passed": "pass_rate"}
    rivals = given or [c for c in found.rates if kinds.get(c.kind, c.kind) in found.open] or found.rates
    rivals = rivals or [c for c in found.free if c.kind == "unknown" and c.has_decimals and not found.spare()]
    if not rivals or not (size or plan.fixed_size):
        return False
    column = rivals[0]
    role = plan.roles.get(column.index) or kinds.get(column.kind, column.kind)
    complement = len(rivals) == 2 and {rival.kind for rival in rivals} == {"defect_rate", "pass_rate"}
    if (len(rivals) > 1 and not complement) or (not given and role not in found.open & {"defect_rate", "pass_rate"}):
        question = f"Is {listed(rivals)} the share of defective units, or of good ones?"
        raise Question(question, "defect_rate", "pass_rate")
    sizes = size.values if size else [plan.fixed_size] * len(column.cells)
    rows = [(rate, n) for rate, n in zip(column.rates, sizes, strict=True) if rate and n]
    scales = (options.rate_scale,) if options.rate_scale else scales_of(column)
    fitting = [scale for scale in scales if all(rate.fits(rate.nearest(n, scale), n, scale) for rate, n in rows)]
    if role == "pass_rate" and len(fitting) > 1:
        fitting = [1]  # No yield is under one percent in every lot.
    if len(fitting or scales) > 1 and any(rate.value for rate, _ in rows):
        question = f"Is {column} a percentage (out of 100) or a proportion (out of 1)?"
        raise Question(question, "rate_scale" if given else f"{role} rate_scale")
    plan.rate_scale = (fitting or scales)[0]
    step = min((rate.step for rate, _ in rows), default=0)
    is_fixed = all(n * step <= (100 if rate.has_sign else plan.rate_scale) * 1.000001 for rate, n in rows)
    if not given and not (is_fixed and fitting and rows):
        why = "is rounded too far to fix the counts" if fitting else "does not give a whole number of units in each lot"
        raise Question(f"{column} {why}. Is the nearest count to be used?", role)
    if not is_fixed:
        plan.notes.append(f"{column} is rounded too far to fix the counts, so the nearest were taken.")
    plan.roles[column.index] = role
    return True
