"""The record of Verify installation says what was checked, and no more."""

import hashlib
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QMessageBox

from binomscope import _verify
from binomscope_gui.export.verification import record_steps, verify_installation
from support.driving import wait_until
from support.printed import finished, needs_poppler, text_of

pytestmark = needs_poppler


@pytest.fixture(scope="module")
def known():
    return list(_verify.known_values())


def test_the_record_and_its_list_are_written_and_no_other_file_is_replaced(user, tmp_path, monkeypatch, known):
    monkeypatch.setattr(_verify, "known_values", lambda: [own for own in known if own.method == "blaker"][:10])
    (tmp_path / "record.txt").write_text("An earlier list")
    user.answering(tmp_path / "record.pdf", QMessageBox.StandardButton.Ok)
    verify_installation(user.window.dialogs, user.window.file_work)
    wait_until(lambda: user.asked)
    assert user.asked[0].startswith("PASSED: all 10 checks")
    assert (tmp_path / "record.txt").read_text() == "An earlier list"
    text = text_of((tmp_path / "record.pdf").read_bytes())
    assert hashlib.sha256((tmp_path / "record-2.txt").read_bytes()).hexdigest() in text
    assert all(words in text for words in ("Intended use", "Platform", "numpy", "Performed by _", "Reviewed by _"))
    assert "One sample: two-sided intervals 10 0" in text
    assert "Limits checked Blaker Limits not checked Wilson;" in text
    assert "Two samples" not in text


def test_failures_lead_the_record(application, known):
    exact = replace(known[0], expected=0.5, tolerance=0.01)
    other = replace(exact, source="Another source", subject="the broken case")
    checks = [_verify.Check(exact, 0.503), _verify.Check(exact, 0.49456), _verify.Check(other, "ImportError")]
    text = text_of(finished(record_steps(checks, "list.txt", b"")))
    assert "PASSED" not in text
    assert text.index("FAILED: 1 of 3") < text.index("the broken case") < text.index("Intended use")
    assert f"{exact.source} 2 0 5.4e-03 55%" in text
    assert "Another source 1 1 no result over 100%" in text
