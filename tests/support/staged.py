"""Sampling plans by enumeration, in exact fractions. It shares nothing with the engine."""

import random
from collections import defaultdict
from fractions import Fraction
from math import comb

from binomscope import InputError
from binomscope._acceptance import SamplingPlan


def chance(x, n, quality, lot_size, drawn=0, found=0):
    """Of x in the next n. The quality is a Fraction, or in a lot its defectives."""
    if lot_size is None:
        return comb(n, x) * quality**x * (1 - quality) ** (n - x)
    left, bad = lot_size - drawn, quality - found
    if not 0 <= bad <= left:
        return Fraction(0)
    return Fraction(comb(bad, x) * comb(left - bad, n - x), comb(left, n))


def stops(plan, quality):
    """(stage, total, units, is accepted, chance), from the lowest stop to the highest."""
    going, drawn, low, high = {0: Fraction(1)}, 0, [], []
    for stage, (size, accept, reject) in enumerate(zip(plan.sizes, plan.accept, plan.reject, strict=True), 1):
        totals = defaultdict(Fraction)
        for found, reach in going.items():
            for x in range(size + 1):
                totals[found + x] += reach * chance(x, size, quality, plan.lot_size, drawn, found)
        drawn += size
        accepted = [x for x in sorted(totals) if accept is not None and x <= accept]
        rejected = [x for x in sorted(totals) if reject is not None and x >= reject]
        low = low + [(stage, x, drawn, True, totals[x]) for x in accepted]
        high = [(stage, x, drawn, False, totals[x]) for x in rejected] + high
        going = {x: own for x, own in totals.items() if x not in accepted + rejected}
    return low + high


def random_plan(seed, *, finite):
    """Small, with up to seven stages, some of which cannot accept or cannot reject."""
    draw = random.Random(seed)
    count = 1 + seed % 7
    while True:
        sizes = [draw.randint(1, 3 if count > 3 else 7) for _ in range(count)]
        accept = sorted(draw.randint(0, 4) for _ in range(count))
        reject = [draw.choice([None, c + 2, c + 3, c + 5]) for c in accept[:-1]] + [accept[-1] + 1]
        accept = [draw.choice([None, c, c]) for c in accept[:-1]] + accept[-1:]
        try:
            return SamplingPlan(sizes, accept, reject, sum(sizes) + draw.choice([0, 1, 5, 12]) if finite else None)
        except InputError:
            continue
