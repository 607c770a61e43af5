"""The methods for a difference and for a ratio."""

from dataclasses import dataclass

from binomscope import _checks
from binomscope._two_samples import chan_zhang, differences, melded, ratios, scas
from binomscope._two_samples.samples import Formula

DIFFERENCE, RATIO = "difference", "ratio"
USUAL_METHOD, MELDED = "miettinen-nurminen", "melded"
PAIR_NOTATION = (
    "r₁ = x₁/n₁, r₂ = x₂/n₂, d = r₁ − r₂ and N = n₁ + n₂. The tail t is α/2, or α for a bound, and z cuts it off the "
    "normal law. (l, u) are a sample's Wilson limits. An upper limit is the lower one of the swapped samples, mirrored."
)


@dataclass(frozen=True)
class PairMethod:
    name: str
    formula: Formula
    cost: float
    """Of one limit among many, roughly in microseconds."""
    definition: str
    source: str
    guaranteed: bool = False
    max_n: int = _checks.MAX_N
    avoid: str = ""
    """Why it should not give an answer, as a clause."""

    def cost_at(self, n1: int, n2: int) -> float:
        """A guarantee takes sums over both samples' counts, on a grid as fine as √n."""
        return self.cost * (n1 + n2) * max(n1, n2) ** 0.5 if self.guaranteed else self.cost


_SCORE_SOURCE = "Miettinen and Nurminen (1985)"
_NEWCOMBE = "Newcombe (1998), Statistics in Medicine 17, 873–890"
_MELDED_SOURCE = "Fay, Proschan and Brittain (2015)"
_MELDED_LAWS = "for independent A ~ Beta(x₁, n₁ − x₁ + 1) and B ~ Beta(x₂ + 1, n₂ − x₂)"

PAIR_METHODS = {
    DIFFERENCE: {
        USUAL_METHOD: PairMethod(
            "Miettinen–Nurminen",
            differences.miettinen_nurminen,
            0.7,
            "the δ with T = (d − δ)/√V = z, where V = N/(N − 1)·(a(1 − a)/n₁ + b(1 − b)/n₂) "
            "and (a, b) is the likeliest pair of rates with a − b = δ",
            _SCORE_SOURCE,
        ),
        MELDED: PairMethod("Melded", melded.difference, 80, f"the t quantile of A − B, {_MELDED_LAWS}", _MELDED_SOURCE),
        "chan-zhang": PairMethod(
            "Chan–Zhang",
            chan_zhang.lower_limits,
            18,
            "the least δ at which the greatest chance, over p₂, of a T at least the observed one exceeds t",
            "Chan and Zhang (1999)",
            guaranteed=True,
            max_n=1000,
        ),
        "scas": PairMethod(
            "Skew-corrected score",
            scas.lower_limits,
            1.5,
            "the least δ with T − (z² − 1)·m/(6V^1.5) ≤ z, where m = a(1 − a)(1 − 2a)/n₁² − b(1 − b)(1 − 2b)/n₂²",
            "Laud (2017)",
        ),
        "newcombe": PairMethod(
            "Newcombe", differences.newcombe, 0.1, "d − √((r₁ − l₁)² + (u₂ − r₂)²)", f"{_NEWCOMBE}, method 10"
        ),
        "agresti-caffo": PairMethod(
            "Agresti–Caffo",
            differences.agresti_caffo,
            0.1,
            "Wald's, with one defective and one good unit added to each sample",
            "Agresti and Caffo (2000)",
        ),
        "wald": PairMethod(
            "Wald",
            differences.wald,
            0.1,
            "d − z·√(r₁(1 − r₁)/n₁ + r₂(1 − r₂)/n₂)",
            f"{_NEWCOMBE}, method 1",
            avoid="it misses the true difference far too often when failures are few",
        ),
    },
    RATIO: {
        USUAL_METHOD: PairMethod(
            "Miettinen–Nurminen",
            ratios.miettinen_nurminen,
            0.7,
            "Koopman's, with the variance times N/(N − 1)",
            _SCORE_SOURCE,
        ),
        MELDED: PairMethod("Melded", melded.ratio, 80, f"the t quantile of A/B, {_MELDED_LAWS}", _MELDED_SOURCE),
        "koopman": PairMethod(
            "Koopman",
            ratios.koopman,
            0.7,
            "the θ with (r₁ − θr₂)/√(a(1 − a)/n₁ + θ²b(1 − b)/n₂) = z, "
            "where (a, b) is the likeliest pair of rates with a = θb",
            "Koopman (1984)",
        ),
        "mover-wilson": PairMethod(
            "MOVER–Wilson",
            ratios.mover_wilson,
            0.1,
            "c/(r₁r₂ + √((r₁r₂)² − c·u₂(2r₂ − u₂))), where c = l₁(2r₁ − l₁)",
            "Donner and Zou (2012)",
        ),
        "katz-log": PairMethod(
            "Katz log",
            ratios.katz_log,
            0.1,
            "(r₁/r₂)·exp(−z·√(1/x₁ − 1/n₁ + 1/x₂ − 1/n₂)), or 0 if either count is 0",
            "Katz, Baptista, Azen and Pike (1978)",
        ),
    },
}
