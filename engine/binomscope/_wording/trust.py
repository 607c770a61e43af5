"""How far a method can be trusted, in sentences."""

from binomscope._checks import Pair
from binomscope._evaluation import UNIFORM, WHOLE_RANGE, Extreme
from binomscope._format import whole_text
from binomscope._methods import Procedure
from binomscope._wording.numbers import (
    Unit,
    chance_text,
    exact_text,
    guarantee_text,
    level_text,
    rate_text,
    setting_text,
)


def is_poor(minimum: float, alpha: float) -> bool:
    """Whether the interval can miss over half as often again as it claims."""
    return 1 - minimum > 1.5 * alpha


def range_text(p_range: Pair, unit: Unit) -> str:
    low, high = (setting_text(end, unit) for end in p_range)
    return "all p" if p_range == WHOLE_RANGE else f"p from {low} to {high}"


def weight_text(weight: Pair) -> str:
    return "" if weight == UNIFORM else f", weighted by Beta({exact_text(weight[0])}, {exact_text(weight[1])})"


def _dip_text(procedure: Procedure, dip: Extreme, unit: Unit) -> str:
    return f"{guarantee_text(dip.value, 1 - procedure.alpha, unit)} near p = {rate_text(dip.p, unit)}"


def trust_text(procedure: Procedure, where: str, minimum: Extreme, mean: float, unit: Unit, weight: Pair) -> str:
    """`where` opens the sentence, and names the rates that the minimum and the mean are for."""
    level = 1 - procedure.alpha
    start = f"{where}, {procedure.entry.name} covers {chance_text(mean, level, unit)} on average{weight_text(weight)}"
    if is_poor(minimum.value, procedure.alpha):
        return f"{start}, but only {_dip_text(procedure, minimum, unit)}."
    return f"{start}, and at worst {guarantee_text(minimum.value, level, unit)}."


def promise_text(procedure: Procedure) -> str:
    """For a method with a guarantee."""
    return f"{procedure.acting.name} is exact: it keeps its {level_text(1 - procedure.alpha)} at every true rate."


def coverage_text(procedure: Procedure, minimum: Extreme, unit: Unit) -> str:
    """For a method without one. `minimum` is over the rates that are plausible for the result."""
    name, level = procedure.acting.name, level_text(1 - procedure.alpha)
    least = guarantee_text(minimum.value, 1 - procedure.alpha, unit)
    if is_poor(minimum.value, procedure.alpha):
        near = rate_text(minimum.p, unit)
        return f"{name} is approximate: its {level} is really only {least} if the true rate is near {near}."
    return f"{name} is approximate: its {level} is really at least {least} at the rates plausible for this result."


def worst_text(procedure: Procedure, dip: Extreme, unit: Unit, *, is_exact: bool) -> str:
    """Of the coverage over all p. A search that is not exact may have missed a deeper dip."""
    if is_exact:
        return f"Over all p, its lowest coverage at this n is {_dip_text(procedure, dip, unit)}."
    if procedure.acting.guaranteed:
        return f"By its construction it covers at least {level_text(1 - procedure.alpha)} at every p."
    return f"Over all p, the lowest coverage found is {_dip_text(procedure, dip, unit)}. Not every p was searched."


def poor_coverage_text(procedure: Procedure, n: int, dip: Extreme, unit: Unit) -> str:
    level = level_text(1 - procedure.alpha)
    return f"At n = {whole_text(n)}, {procedure.entry.name} covers only {_dip_text(procedure, dip, unit)}, not {level}."
