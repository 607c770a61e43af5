"""Vectorised special functions and root finders that keep relative accuracy in both tails."""

from binomscope._numerics.arrays import Bools, Floats, Ints, expand, is_rising, powers, shaped
from binomscope._numerics.density import binomial_mass, equal_deviance_logit, equal_mass_logit, half_deviance, log_mass
from binomscope._numerics.draws import SparseLots, lot_counts
from binomscope._numerics.gamma import gamma_quantile, gamma_tails
from binomscope._numerics.hypergeometric import hypergeometric_mass, hypergeometric_tails
from binomscope._numerics.quantiles import beta_logit_guess, beta_quantile_logit, binomial_quantile, t_quantile
from binomscope._numerics.roots import LOGIT_RANGE, least_passing, solve
from binomscope._numerics.tails import beta_tails, binomial_tails, inside_run, inside_run_floor, outside_run

__all__ = [
    "LOGIT_RANGE",
    "Bools",
    "Floats",
    "Ints",
    "SparseLots",
    "beta_logit_guess",
    "beta_quantile_logit",
    "beta_tails",
    "binomial_mass",
    "binomial_quantile",
    "binomial_tails",
    "equal_deviance_logit",
    "equal_mass_logit",
    "expand",
    "gamma_quantile",
    "gamma_tails",
    "half_deviance",
    "hypergeometric_mass",
    "hypergeometric_tails",
    "inside_run",
    "inside_run_floor",
    "is_rising",
    "least_passing",
    "log_mass",
    "lot_counts",
    "outside_run",
    "powers",
    "shaped",
    "solve",
    "t_quantile",
]
