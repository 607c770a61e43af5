"""The self-check: the installed engine against figures from the papers, from R and from 60-digit arithmetic."""

import datetime
import platform
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from binomscope import _acceptance, _control, _finite, _methods, _two_samples
from binomscope._intervals import interval
from binomscope._planning import demonstration_size
from binomscope._poisson import poisson_interval
from binomscope._reference import KnownValue, reference_rows
from binomscope._table import limits
from binomscope._version import __version__
from binomscope._work import Cancelled, checkpoint

LIBRARIES = ("numpy", "scipy", "PySide6_Essentials", "pyqtgraph", "python-calamine")


@dataclass(frozen=True)
class Check:
    source: str
    subject: str
    expected: float
    tolerance: float
    result: float | str
    """The value, or the error that took its place."""

    @property
    def passed(self) -> bool:
        return not isinstance(self.result, str) and abs(self.result - self.expected) <= self.tolerance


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
    return KnownValue(row["source"], subject, float(row["value"]), float(row["tolerance"]), partial(recompute, row))


def _check(known: KnownValue) -> Check:
    checkpoint()
    make = partial(Check, known.source, known.subject, known.expected, known.tolerance)
    try:
        return make(float(known.recompute()))
    except Cancelled:
        raise
    except Exception as error:  # A broken installation must give a failed check, not a crash.
        return make(f"{type(error).__name__}: {error}")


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
    for package in (_methods, _finite, _acceptance, _two_samples, _control):
        yield from package.known_values()


def run_checks() -> list[Check]:
    return [_check(known) for known in known_values()]


def outcome(checks: list[Check]) -> str:
    failed = sum(not check.passed for check in checks)
    if failed or not checks:
        return f"FAILED: {failed:,} of {len(checks):,} checks are outside their tolerance."
    return f"PASSED: all {len(checks):,} checks are within their tolerance."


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


def report(checks: list[Check]) -> str:
    """Plain text in aligned columns, with any failures first."""
    table = [("Status", "Source", "Check", "Expected", "Result", "Tolerance")]
    for check in sorted(checks, key=lambda check: check.passed):
        result = check.result if isinstance(check.result, str) else f"{check.result:.12g}"
        status = "pass" if check.passed else "FAIL"
        table.append((status, check.source, check.subject, f"{check.expected:.12g}", result, f"{check.tolerance:g}"))
    widths = [min(max(map(len, column)), 80) for column in zip(*table, strict=True)]
    rows = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in table]
    date = datetime.datetime.now().astimezone().isoformat(" ", "seconds")
    return "\n".join(
        ["Verification of the installation", outcome(checks), f"Date: {date}", *environment(), "", *rows, ""]
    )
