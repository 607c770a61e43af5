"""Exact coverage and length. Everything here follows from a table of limits, whatever made it."""

from binomscope._evaluation.batch import Batch
from binomscope._evaluation.closeness import closer_share
from binomscope._evaluation.curves import Curve, Line, Viewport, coverage_curve, trace
from binomscope._evaluation.expectations import expectation, expected_length
from binomscope._evaluation.extremes import Extreme, max_coverage, min_coverages, reaches, touches
from binomscope._evaluation.integrals import absolute_error, local_average, rms_error, share_below, share_between
from binomscope._evaluation.limits import UNIFORM, WHOLE_RANGE, Limits, counts_that_matter, interval_lengths
from binomscope._evaluation.means import mean_coverages, mean_length, mean_miss
from binomscope._evaluation.runs import Runs, coverage, covering_runs, table_runs

__all__ = [
    "UNIFORM",
    "WHOLE_RANGE",
    "Batch",
    "Curve",
    "Extreme",
    "Limits",
    "Line",
    "Runs",
    "Viewport",
    "absolute_error",
    "closer_share",
    "counts_that_matter",
    "coverage",
    "coverage_curve",
    "covering_runs",
    "expectation",
    "expected_length",
    "interval_lengths",
    "local_average",
    "max_coverage",
    "mean_coverages",
    "mean_length",
    "mean_miss",
    "min_coverages",
    "reaches",
    "rms_error",
    "share_below",
    "share_between",
    "table_runs",
    "touches",
    "trace",
]
