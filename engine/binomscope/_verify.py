"""The self-check: the installed engine against figures from the papers, from R and from 60-digit arithmetic."""

import datetime
import math
import platform
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from binomscope import _acceptance, _control, _finite, _lots, _methods, _two_samples
from binomscope._format import standard_format, whole_text
from binomscope._intervals import interval
from binomscope._planning import demonstration_size
from binomscope._poisson import poisson_interval
from binomscope._reference import KnownValue, reference_rows
from binomscope._table import limits
from binomscope._verdicts import Specification, Verdict, judge
from binomscope._version import __version__
from binomscope._work import Cancelled, checkpoint

LIBRARIES = ("numpy", "scipy", "PySide6_Essentials", "pyqtgraph", "python-calamine", "olefile")
_INTERVALS = "One sample: two-sided intervals"
_FEATURES = {
    _methods: _INTERVALS,
    _finite: "One sample from a finite lot: limits",
    _acceptance: "Acceptance plans",
    _two_samples: "Two samples",
    _control: "Control chart: limits",
    _lots: "Lots: intervals for a process and a group",
}


@dataclass(frozen=True)
class Check:
    known: KnownValue
    result: float | str
    """The value, or the error that took its place."""

    @property
    def error(self) -> float:
        """Infinite where there is no result."""
        if isinstance(self.result, str) or math.isnan(self.result):
            return math.inf
        return abs(self.result - self.known.expected)

    @property
    def passed(self) -> bool:
        return self.error <= self.known.tolerance

    @property
    def severity(self) -> float:
        """The error as a share of its tolerance, by which counts and rates can be compared."""
        if self.known.tolerance:
            return self.error / self.known.tolerance
        return math.inf if self.error else 0.0


@dataclass(frozen=True)
class Tally:
    count: int
    failed: int
    worst_error: float
    severity: float
    """The greatest, which need not be that of the worst error."""

    @classmethod
    def of(cls, checks: list[Check]) -> "Tally":
        errors, severities = zip(*((check.error, check.severity) for check in checks), strict=True)
        return cls(len(checks), sum(not check.passed for check in checks), max(errors), max(severities))


def recompute(row: dict[str, str]) -> float:
    quantity, method, alpha = row["quantity"], row["method"], float(row["alpha"])
    if quantity.startswith("poisson_"):
        return getattr(poisson_interval(int(row["x"]), 1, method, alpha), quantity.removeprefix("poisson_"))
    if quantity == "demonstration_size":
        return demonstration_size(float(row["p"]), alpha, int(row["x"]), method)
    if quantity in ("lower", "upper"):
        return getattr(interval(int(row["x"]), int(row["n"]), method, alpha), quantity)
    table = limits(int(row["n"]), method, alpha)
    summaries: dict[str, Callable[[], float]] = {
        "coverage": lambda: table.coverage(float(row["p"])),
        "min_coverage": lambda: table.min_coverage().value,
        "min_coverage_p": lambda: table.min_coverage().p,
        "mean_coverage": table.mean_coverage,
        "coverage_rmse": table.coverage_rmse,
    }
    return summaries[quantity]()


def _known_value(row: dict[str, str]) -> KnownValue:
    given = ", ".join(f"{key} = {row[key]}" for key in ("x", "n", "p", "alpha") if row.get(key))
    subject = f"{row['quantity']}, {row['method']}, {given}"
    feature, expected, tolerance = _feature(row["quantity"]), float(row["value"]), float(row["tolerance"])
    method = row["method"] if feature == _INTERVALS else ""
    return KnownValue(row["source"], subject, expected, tolerance, partial(recompute, row), feature, method)


def _feature(quantity: str) -> str:
    if quantity.startswith("poisson_"):
        return "Defects per unit: two-sided intervals"
    if quantity == "demonstration_size":
        return "Demonstration plan: units to test"
    return _INTERVALS if quantity in ("lower", "upper") else "One sample: coverage of a method"


def _is_demonstrated(row: dict[str, str], n: int) -> float:
    procedure = _methods.Procedure(row["method"], float(row["alpha"]), "lower")
    judged = judge(procedure, Specification(float(row["p"]), at_least=True), n - int(row["x"]), n)
    return judged.verdict is Verdict.DEMONSTRATED


def _verdicts() -> Iterator[KnownValue]:
    """A table's least sample demonstrates its reliability, and one unit fewer does not."""
    for row in reference_rows("plans-and-rates"):
        if row["quantity"] == "demonstration_size":
            for n, expected in ((int(row["value"]), 1.0), (int(row["value"]) - 1, 0.0)):
                subject = f"1 if demonstrated, {row['x']} failed of {n}, p = {row['p']}, alpha = {row['alpha']}"
                feature = "One sample: whether a reliability is demonstrated"
                yield KnownValue(row["source"], subject, expected, 0.0, partial(_is_demonstrated, row, n), feature)


def _check(known: KnownValue) -> Check:
    checkpoint()
    try:
        return Check(known, float(known.recompute()))
    except Cancelled:
        raise
    except Exception as error:  # A broken installation must give a failed check, not a crash.
        return Check(known, f"{type(error).__name__}: {error}")


def _figures() -> Iterator[dict[str, str]]:
    yield from reference_rows("published")
    yield from reference_rows("plans-and-rates")
    for row in reference_rows("peers"):
        for end in ("lower", "upper"):
            yield {**row, "source": row["peer"], "quantity": end, "value": row[end]}
    for row in reference_rows("extremes"):
        yield {**row, "tolerance": str(float(row["value"]) * float(row["relative_tolerance"]))}


def known_values() -> Iterator[KnownValue]:
    yield from map(_known_value, _figures())
    yield from _verdicts()
    for package, feature in _FEATURES.items():
        yield from (replace(known, feature=known.feature or feature) for known in package.known_values())


def run_checks() -> list[Check]:
    return [_check(known) for known in known_values()]


def has_passed(checks: list[Check]) -> bool:
    return bool(checks) and all(check.passed for check in checks)


def outcome(checks: list[Check]) -> str:
    failed = sum(not check.passed for check in checks)
    if not has_passed(checks):
        return f"FAILED: {whole_text(failed)} of {whole_text(len(checks))} checks are outside their tolerance."
    return f"PASSED: all {whole_text(len(checks))} checks are within their tolerance."


def features(checks: list[Check]) -> dict[str, dict[str, list[Check]]]:
    """By feature and source. Those of one sample come first."""
    grouped: dict[str, dict[str, list[Check]]] = {}
    for check in checks:
        grouped.setdefault(check.known.feature, {}).setdefault(check.known.source, []).append(check)
    return dict(sorted(grouped.items(), key=lambda item: (item[0] != _INTERVALS, "One sample" not in item[0], item[0])))


def method_names(checks: list[Check]) -> tuple[list[str], list[str]]:
    """The methods for one sample whose limits are among the checks, and the others."""
    tried = {check.known.method for check in checks}
    return (
        [entry.name for entry in _methods.CATALOGUE if entry.id in tried],
        [entry.name for entry in _methods.CATALOGUE if entry.id not in tried],
    )


def environment() -> list[str]:
    # Here, because it is slow to import and would delay the window.
    from importlib import metadata

    lines = [f"Binomscope {__version__}", f"Platform: {platform.platform()}", f"Python {platform.python_version()}"]
    for library in LIBRARIES:
        try:
            lines.append(f"{library} {metadata.version(library)}")
        except metadata.PackageNotFoundError:
            lines.append(f"{library} is not installed")
    return lines


@standard_format()
def report(checks: list[Check]) -> str:
    """Plain text in aligned columns, with any failures first."""
    table = [("Status", "Source", "Check", "Expected", "Result", "Tolerance")]
    for check in sorted(checks, key=lambda check: check.passed):
        result = check.result if isinstance(check.result, str) else f"{check.result:.12g}"
        status, known = "pass" if check.passed else "FAIL", check.known
        table.append((status, known.source, known.subject, f"{known.expected:.12g}", result, f"{known.tolerance:g}"))
    widths = [min(max(map(len, column)), 80) for column in zip(*table, strict=True)]
    rows = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    date = datetime.datetime.now().astimezone().isoformat(" ", "seconds")
    return "\n".join(
        ["Verification of the installation", outcome(checks), f"Date: {date}", *environment(), "", *rows, ""]
    )
