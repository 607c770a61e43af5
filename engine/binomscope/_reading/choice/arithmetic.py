"""What a table's own numbers say about its columns."""

from binomscope._reading.choice.columns import Column

SCALES = {"percent": (100, 1), "proportion": (1,), "ppm": (1_000_000,)}


def side_by_side(*columns: Column) -> list[tuple[int, ...]]:
    """The sampled rows in which all these columns hold a count."""
    rows = zip(*(column.values for column in columns), strict=True)
    return [counts for row in rows if len(counts := tuple(v for v in row if v is not None)) == len(columns)]


def adds_up(parts: list[Column], total: Column) -> bool:
    """A blank among the parts is tried as zero, or else left out. Either way it is only evidence."""
    sums = [
        (sum(value or 0 for value in row), None in row, whole)
        for whole, *row in zip(total.values, *(part.values for part in parts), strict=True)
        if whole is not None
    ]
    return any(a == b for a, _, b in sums) and all(a == b or (has_blank and a < b) for a, has_blank, b in sums)


def share_within(small: Column, large: Column) -> float:
    """The share of rows in which `small` is no larger than `large`."""
    rows = side_by_side(small, large)
    return sum(a <= b for a, b in rows) / len(rows) if rows else 1.0


def ratio(part: Column, whole: Column) -> float:
    rows = [(a, b) for a, b in side_by_side(part, whole) if a <= b]
    return sum(a for a, _ in rows) / max(sum(b for _, b in rows), 1)


def is_fixed_share(part: Column, whole: Column) -> bool:
    """As when a tenth of each lot is inspected."""
    share = ratio(part, whole)
    return all(abs(a - share * b) <= 1.5 for a, b in side_by_side(part, whole))


def are_plan_numbers(accept: Column, reject: Column) -> bool:
    """A sampling plan rejects at one more than it accepts."""
    rows = side_by_side(accept, reject)
    return bool(rows) and all(b == a + 1 for a, b in rows)


def scales_of(rates: Column) -> tuple[int, ...]:
    """What the rates may be out of. A spreadsheet stores 6% as 0.06, even under a header that says %."""
    named = [scales for word, scales in SCALES.items() if word in rates.meaning.classes]
    scales = named[-1] if named else SCALES["percent"]
    bare = [rate.value for rate in rates.rates if rate and not rate.has_sign]
    if not bare:
        return (100,)
    return tuple(scale for scale in scales if max(bare) <= scale) or (100,)


def agrees(rates: Column, part: Column, *whole: Column) -> bool:
    """Whether the rates are `part` over the sum of `whole`, or the rest of it for a yield."""
    rows = []
    for rate, x, *sizes in zip(rates.rates, part.values, *(column.values for column in whole), strict=True):
        if rate and x is not None and None not in sizes and (n := sum(size or 0 for size in sizes)):
            rows.append((rate, x, n))
    senses = {"defect_rate": (False,), "pass_rate": (True,)}.get(rates.kind, (False, True))
    # Rates that all round to nothing, or to everything, agree with almost any pair.
    return len({rate.value for rate, _, _ in rows}) > 1 and any(
        all(rate.fits(n - x if is_yield else x, n, scale) for rate, x, n in rows)
        for scale in scales_of(rates)
        for is_yield in senses
    )
