"""Tails of the beta and gamma laws in 60-digit arithmetic, for shapes far too large for mpmath's own."""

import itertools

import mpmath as mp

DIGITS = 60


def _continued_fraction(first, parts):
    """first + a₁/(b₁ + a₂/(b₂ + …)) for the pairs (a, b) of `parts`, by Lentz's method."""
    value, above, below = first, first, 0
    for numerator, denominator in parts:
        above, below = denominator + numerator / above, 1 / (denominator + numerator * below)
        value *= above * below
        if abs(above * below - 1) < 1e-40:
            break
    return value


@mp.workdps(DIGITS)
def beta_tails(a, b, p, q=None):
    """P(Y ≤ p) and P(Y > p). Where q = 1 − p is given, the smaller of the two is taken as exact."""
    a, b = mp.mpf(a), mp.mpf(b)
    p = mp.mpf(p) if q is None or p <= q else mp.fsub(1, q, exact=True)
    q = mp.fsub(1, p, exact=True)
    if p * (a + b + 2) > a + 1:
        return _beta_tails(b, a, q, p)[::-1]
    return _beta_tails(a, b, p, q)


def _beta_tails(a, b, p, q):
    def parts():
        for m in itertools.count():
            yield -(a + m) * (a + b + m) * p / ((a + 2 * m) * (a + 2 * m + 1)), 1
            yield (m + 1) * (b - m - 1) * p / ((a + 2 * m + 1) * (a + 2 * m + 2)), 1

    front = mp.exp(a * mp.log(p) + b * mp.log(q) + mp.loggamma(a + b) - mp.loggamma(a + 1) - mp.loggamma(b))
    below = front / _continued_fraction(mp.mpf(1), parts())
    return below, 1 - below


@mp.workdps(DIGITS)
def gamma_tails(a, x):
    """P(Y ≤ x) and P(Y > x) for Y ~ Gamma(a)."""
    a, x = mp.mpf(a), mp.mpf(x)
    front = mp.exp(a * mp.log(x) - x - mp.loggamma(a))
    if x > a + 1:
        above = front / _continued_fraction(x + 1 - a, ((m * (a - m), x + 2 * m + 1 - a) for m in itertools.count(1)))
        return 1 - above, above

    def parts():
        for m in itertools.count():
            yield -(a + m) * x, a + 2 * m + 1
            yield (m + 1) * x, a + 2 * m + 2

    below = front / _continued_fraction(a, parts())
    return below, 1 - below


@mp.workdps(DIGITS)
def root(function, target, near):
    """Where a positive function takes the value `target`, from a guess that is right to a few digits."""
    start = mp.log(near)
    found = mp.findroot(lambda t: mp.log(function(mp.exp(t)) / target), (start, start + 1e-9), tol=1e-50)
    return mp.exp(found)
