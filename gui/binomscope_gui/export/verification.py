"""Verify installation: a record for a validation file, and beside it the list of every check."""

import hashlib
import math
from collections.abc import Iterator
from functools import partial
from html import escape
from itertools import count
from pathlib import Path

from PySide6.QtCore import QSysInfo
from PySide6.QtWidgets import QMessageBox

from binomscope import _verify
from binomscope._files import write_bytes
from binomscope._verify import Check, Tally
from binomscope._wording import number_text, whole_text
from binomscope_gui.export import markup
from binomscope_gui.export.markup import LEFT, RIGHT, paragraph, section
from binomscope_gui.export.paper import Chapter, pdf_steps, stamp
from binomscope_gui.plots.theme import LIGHT
from binomscope_gui.widgets.dialogs import Dialogs
from binomscope_gui.work.file_work import FileWork
from binomscope_gui.work.tasks import Steps

_TITLE = "Verification of the installation"
_INTENDED_USE = (
    "Binomscope works out confidence limits, verdicts and sampling plans from counts of defective units or of "
    "defects, for a qualified person to review. It assumes units that are drawn at random, and does not use the "
    "network."
)
_HOW = (
    "Each check recomputes one figure on this computer, and compares it with the value stored from its source. "
    "A source with a version number is other software, mostly for R. The worst error is the largest difference, "
    "with rates as proportions. Each check has its own tolerance, and the last column is the most of it that any used, "
    "rounded up. Figures from printed tables use much of theirs, because they are rounded."
)
_NOT_CHECKED = (
    "Only the stored cases of the features above were checked. Nothing else was: no other inputs or features, and "
    "not the reading of files, the window, its sentences and plots, saved studies, exports or reports. "
    "Whether the program suits your process is for you to decide."
)
_MOST_FAILURES = 20


def verify_installation(dialogs: Dialogs, file_work: FileWork) -> None:
    path = dialogs.save_path("Save the verification record", "binomscope-verification.pdf", "PDF record")
    if path is None:
        return
    activity, listed = "Verifying the installation…", _free_name(path)

    def run() -> tuple[list[Check], bytes]:
        checks = _verify.run_checks()
        return checks, _verify.report(checks).encode()

    def lay_out(found: tuple[list[Check], bytes]) -> None:
        checks, text = found
        file_work.start_in_steps("verify", activity, record_steps(checks, listed.name, text), partial(save, *found))

    def save(checks: list[Check], text: bytes, pdf: bytes) -> None:
        def write() -> None:
            write_bytes(listed, text)
            write_bytes(path, pdf)

        file_work.start("write", "Saving…", write, lambda _: conclude(checks))

    def conclude(checks: list[Check]) -> None:
        icon = QMessageBox.Icon.Information if _verify.has_passed(checks) else QMessageBox.Icon.Critical
        where = f"The record to sign is {path}\n{listed.name}, beside it, lists every check."
        dialogs.ask(f"{_verify.outcome(checks)}\n\n{where}", icon=icon)

    file_work.start("verify", activity, run, lay_out)


def _free_name(record: Path) -> Path:
    """The user agreed to replace only the record, and an earlier list may belong to one that is signed."""
    names = (record.with_name(f"{record.stem}{f'-{number}' if number > 1 else ''}.txt") for number in count(1))
    return next(name for name in names if not name.exists())


def record_steps(checks: list[Check], list_name: str, list_text: bytes) -> Steps[bytes]:
    made, (program, platform, *libraries) = stamp(), _verify.environment()
    installation = [
        ("Program", program),
        ("Platform", platform.removeprefix("Platform: ")),
        ("Computer", QSysInfo.machineHostName()),
        ("Libraries", ", ".join(libraries)),
        ("List of every check", list_name),
        ("Its SHA-256", hashlib.sha256(list_text).hexdigest()),
    ]
    tried, untried = ("; ".join(names) for names in _verify.method_names(checks))
    methods = [("Limits checked", tried), ("Limits not checked", untried)]
    columns = (
        ("Feature, and source", LEFT),
        *((title, RIGHT) for title in ("Checks", "Failed", "Worst error", "Tolerance used")),
    )
    head = "".join(f"<th {side}>{title}</th>" for title, side in columns)
    html = (
        markup.heading(_TITLE, made)
        + markup.conclusion(_verify.outcome(checks), "good" if _verify.has_passed(checks) else "bad")
        + section("Failed checks", _failures(checks))
        + section("Intended use", paragraph(_INTENDED_USE))
        + section("Installation", markup.pairs(installation))
        + section("What was checked", paragraph(_HOW) + markup.listing(head, _rows(checks)))
        + section("Methods for one sample", markup.pairs([pair for pair in methods if pair[1]]))
        + section("What was not checked", paragraph(_NOT_CHECKED))
        + markup.signatures("Performed by", "Reviewed by")
    )
    return pdf_steps(_TITLE, [Chapter(made, html)])


def _rows(checks: list[Check]) -> Iterator[str]:
    for feature, sources in _verify.features(checks).items():
        yield _row(feature, Tally.of([check for own in sources.values() for check in own]), "font-weight: 700")
        yield from (_row(source, Tally.of(own), "", indent=22) for source, own in sources.items())


def _row(name: str, tally: Tally, style: str, indent: int = 9) -> str:
    style = f"color: {LIGHT.tone('bad' if tally.failed else 'plain')}; {style}"
    used = "over 100%" if tally.failed else f"{math.ceil(100 * tally.severity)}%"
    figures = (whole_text(tally.count), whole_text(tally.failed), _size(tally.worst_error), used)
    cells = "".join(f"<td {RIGHT} style='white-space: nowrap; {style}'>{text}</td>" for text in figures)
    return f"<td style='padding-left: {indent}px; {style}'>{escape(name)}</td>{cells}"


def _size(error: float) -> str:
    if math.isinf(error):
        return "no result"
    return number_text(error, ".1e") if error else "0"


def _failures(checks: list[Check]) -> str:
    failed = [check for check in checks if not check.passed]
    if not failed:
        return ""
    rest = len(failed) - _MOST_FAILURES
    return (
        paragraph("Do not rely on this installation until the cause is known.", "bad")
        + "".join(paragraph(f"{check.known.feature}: {check.known.subject}") for check in failed[:_MOST_FAILURES])
        + paragraph(f"The list of every check has {whole_text(rest)} more." if rest > 0 else "")
    )
