"""Verdicts and the other conclusions of One sample, through the window."""

from itertools import product

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog

from binomscope._methods import CATALOGUE
from binomscope._wording import number_tail
from support.driving import wait_until
from support.files import records


def sample(user, failures, n):
    return user.type("Sample size n", str(n)).type("Failures x", str(failures))


def reliability(user, limit):
    return user.pick("Requirement", "Reliability at least").type("Lowest reliability", limit)


def copied(user):
    text = user.click("Copy") and QApplication.clipboard().text()
    QApplication.clipboard().clear()
    return text


def test_the_default_method_needs_no_warning_in_everyday_cases(user):
    for failures, n in product((0, 1, 5), (13, 125, 1250)):
        tones = {remark.tone for remark in user.set(x=failures, n=n).answer.remarks}
        assert tones | {cell.tone for cell in user.view.page.table.row(0).cells} <= {"plain", "faint"}


def test_a_requirement_gives_no_verdict_until_its_limit_is_typed_and_keeps_counting_failures(user):
    sample(user, 1, 299).pick("Requirement", "Reliability at least")
    assert (user.control("Lowest reliability").text(), user.control("Failures x").text()) == ("", "1")
    assert (user.conclusion, user.remarks[1]) == ("At least 98.42%", "Type the limit at the left to get a verdict.")
    assert "Verdict" not in user.rows[0] and "at the left" not in copied(user)
    assert user.type("Lowest reliability", "99").conclusion == "⚠ Not demonstrated"
    assert user.remarks == [
        "1 failure in 299 (99.67% good) shows only that the reliability is at least 98.42%, "
        "with 95% confidence (Clopper–Pearson).",
        "Do not add units, and keep this result on record. "
        "A new test needs 299 units with no failure, or 473 with one.",
        "Clopper–Pearson is exact: it keeps its 95% at every true rate.",
    ]
    gauge = user.view.panel.gauge.gauge
    assert (gauge.texts, gauge.limit, gauge.limit_text) == (("98.42%", ""), 0.99, "limit 99%")
    assert copied(user).startswith("Not demonstrated: the requirement “reliability at least 99%”, with 95% confidence.")
    assert copied(user).endswith(" ".join(user.remarks))
    assert user.type("Lowest reliability", "").answer.is_verdict is False


def test_none_of_250_does_not_show_one_percent_and_plan_it_says_what_would(user):
    before = sample(user, 0, 250).headline
    user.pick("Requirement", "Defective at most").type("Highest defect rate", "1")
    assert (user.answer.conclusion, "at most 1.20%" in user.headline) == ("Not demonstrated", True)
    settings = user.click("Plan it").store.settings
    assert (settings.kind, settings.reliability, "299" in user.answer.text) == ("demonstration", 0.99, True)
    assert user.menu("Previous analysis").pick("Requirement", "None").headline == before


def test_a_failure_is_shown_by_the_bound_that_shows_it(user):
    sample(user, 20, 50).pick("Requirement", "Defective at most").type("Highest defect rate", "5")
    assert (user.conclusion, "true rate is at least 28.31%" in user.headline) == ("✖ Shown to fail", True)
    assert user.answer.gauge.lower > user.answer.gauge.limit


def test_wilson_alone_would_pass_52_of_52_and_the_table_says_how_often_it_errs(user, tmp_path):
    reliability(sample(user, 0, 52), "95").pick("Method", "Wilson")
    assert (user.answer.conclusion, "attains only 93.06% confidence" in user.remarks[1]) == ("Not demonstrated", True)
    assert "attains only 93.06%" in copied(user)
    assert [(row["Verdict"], row["False pass"]) for row in user.rows] == [
        ("Not demonstrated", "0.00%"),
        ("No, by exact test", "▲ 6.94%"),
        ("No, by exact test", "▲ 6.94%"),
    ]
    user.answering(tmp_path / "a.csv").menu("Export intervals as CSV…")
    wilson = records(tmp_path / "a.csv")[1]
    assert (wilson["x"], wilson["more_units"], wilson["confidence"][:6]) == ("52", "7", "0.9305")


def test_a_verdict_that_two_sides_withhold_is_one_click_away(user):
    reliability(sample(user, 0, 59), "95").pick("Side", "Two-sided")
    assert "would demonstrate it, but the interval is two-sided" in user.remarks[1]
    assert user.click("Use the exact bound").conclusion == "✔ Demonstrated"
    assert any("95.15% confidence that the limit is met (p-value 0.0485)" in line for line in user.details)


def test_the_plots_do_not_jump_from_one_answer_to_the_next(user):
    tops = {user.view.canvas.mapTo(user.window, user.view.canvas.rect().topLeft()).y()}
    for values in (
        {"x": 0, "n": 52, "spec_kind": "at-most", "spec_at_most": 0.05, "side": "upper"},
        {"selected": "wilson"},
        {"x": 49, "n": 1000, "selected": "clopper-pearson"},
        {"x": 400},
        {"x": 0, "selected": "wald"},
        {"x": 2000},
    ):
        canvas = user.set(**values).settle().view.canvas
        tops.add(canvas.mapTo(user.window, canvas.rect().topLeft()).y())
    assert len(tops) == 1


@pytest.mark.parametrize("entry", [entry for entry in CATALOGUE if entry.avoid][::4], ids=lambda entry: entry.id)
def test_a_method_to_avoid_is_flagged_wherever_it_answers(user, entry):
    for kind, values in (("one-sample", {}), ("one-sample", {"every_x": True}), ("across-n", {"sweep_to": 12})):
        assert any(f"Avoid {entry.name}" in line for line in user.new(kind, selected=entry.id, **values).remarks)


def test_a_point_interval_is_never_given_without_a_warning(user):
    assert "This interval is a single point" in copied(user.methods("wald").type("Failures x", "0"))


def test_advice_for_rare_defects_is_not_wald(user):
    user.tab("which-method").type("Highest p", "1")
    assert ("Wald" in user.conclusion, "at least 95.00% at every p" in user.headline) == (False, True)


def test_groups_do_not_mislead_at_a_small_alpha(user):
    user.tab("across-n").methods("clopper-pearson", "add4").pick("View", "Pires and Amado's three groups")
    assert user.rows[0]["Group"] == "1  Strictly conservative"
    exact, other = user.type("Alpha", "1e-6").rows
    assert (exact["Group"], exact["Misses up to"]) == ("1  Minimum within 0.005", "1.000 × α")
    assert float(other["Misses up to"].split()[0].replace(",", "")) > 10
    assert "can miss far too often" in user.remarks[1]


def test_a_column_has_one_number_of_decimals(user):
    for values in ({"range_kind": "all"}, {"x": 0, "n": 80, "range_kind": "plausible"}, {"x": 3, "n": 10**6}):
        table = user.set(**values).view.page.table
        for place, column in enumerate(table.columns):
            cells = [table.row(row).cells[place] for row in range(table.length)]
            lengths = {len(number_tail(cell.text)) for cell in cells if not cell.text.startswith("≥")} - {0}
            assert len(lengths) <= 1, column.title


def test_the_table_for_every_x_runs_by_failures_and_gives_each_verdict_its_evidence(user):
    reliability(sample(user, 0, 52), "95").click("Table for every x")
    assert [user.rows[0][key] for key in ("Failures x", "Confidence", "p-value")] == ["0", "93.06%", "0.0694"]
    assert user.type("Sample size n", "59").pick("Side", "Two-sided").rows[0]["Verdict"] == "Not demonstrated"
    assert user.click("Use the exact bound").rows[0]["Verdict"] == "Demonstrated"


def test_the_first_click_selects_a_number_and_the_second_places_the_cursor(user):
    for name in ("Failures x", "Sample size n"):
        QTest.mouseClick(field := user.control(name), Qt.MouseButton.LeftButton)
        QTest.keyClicks(field, "0" if name == "Failures x" else "25")
    QTest.mouseClick(field, Qt.MouseButton.LeftButton, pos=field.rect().center() + QPoint(field.width() // 3, 0))
    QTest.keyClicks(field, "0")
    assert user.settle().store.title == "0 of 250"


def test_the_example_is_selected_although_a_dialog_still_has_the_focus(user):
    dialog = QDialog(user.window)
    dialog.show()
    dialog.activateWindow()
    wait_until(dialog.isActiveWindow)
    user.window.analyses.new("one-sample")
    assert user.control("Failures x").selectedText() == "3"
    dialog.close()


def test_the_table_repeats_the_answer_and_says_why_a_bound_is_not_enough(user):
    assert [user.new("one-sample", x=4, n=125).rows[0][end] for end in ("Lower", "Upper")] == ["0.878%", "8.00%"]
    user.new("one-sample", x=1, n=299, spec_kind="at-least", spec_at_least=0.99, side="lower")
    assert [row["Verdict"] for row in user.rows[1:]] == ["Not demonstrated", "No, by exact test"]


def test_a_clean_start_points_to_the_last_study(user):
    user.window.preferences.recent = ["lots.csv", "week 12.binomscope"]
    user.window.point_to_last_study()
    assert "“week 12”" in user.window.status.currentMessage()
