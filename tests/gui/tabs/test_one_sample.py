"""One sample, through its real controls."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import binomscope as bs
from binomscope_gui.widgets.labels import PlainLabel
from support.driving import wait_until
from support.formats import system_locale

LEFT = Qt.MouseButton.LeftButton


def field_messages(user):
    return [label.text() for label in user.view.sidebar.findChildren(PlainLabel) if label.isVisible()]


def test_it_opens_on_one_example_that_is_marked_until_the_user_types(user):
    assert (user.titles, user.conclusion) == (["One sample (example)"], "1.25% to 16.55%")
    assert user.headline == (
        "3 failures in 50 (6.00%) show that the true rate is 1.25% to 16.55%, with 95% confidence (Clopper–Pearson)."
    )
    assert "(p from 0.6% to 22%), Clopper–Pearson covers 97.47% on average, and at worst 95.07%" in user.details[-2]
    assert [row["Method"] for row in user.rows] == ["Clopper–Pearson", "Wilson", "Wald (avoid)"]
    assert [len(pane.series) for pane in user.panes] == [3, 3]
    assert user.type("Confidence", "90").view.panel.example.isVisible()
    assert (user.type("Failures x", "3").view.panel.example.isVisible(), user.titles) == (False, ["3 of 50"])


def test_an_approximate_method_says_where_it_falls_short_and_offers_the_exact_one(user):
    user.pick("Method", "Wilson")
    assert user.remarks[-1] == "⚠ Wilson is approximate: its 95% is really only 89.44% if the true rate is near 1.10%."
    assert user.details[-1] == "Over all p, its lowest coverage at this n is 83.75% near p = 0.354%."
    assert user.click("Use Clopper–Pearson").conclusion == "1.25% to 16.55%"


def test_units(user):
    row = user.pick("Rates judged", "All p").pick("Show as", "Proportion").rows[1]
    assert [row[key] for key in ("Lower", "Upper", "Min. coverage", "at p")] == [
        "0.020614",
        "0.162171",
        "▼ 0.83754",
        "0.003539",
    ]
    assert "20,614 ppm to 162,171 ppm" in user.methods("wilson").pick("Show as", "Parts per million").headline


@pytest.mark.parametrize(("x", "n"), [(0, 1), (1, 1), (0, 80), (80, 80), (81, 263)])
def test_typing_counts(user, x, n):
    row = user.type("Failures x", str(x)).type("Sample size n", str(n)).rows[0]
    found = bs.interval(x, n, "clopper-pearson")
    lower, upper = (float(row[end][:-1]) / 100 for end in ("Lower", "Upper"))
    assert (0 <= found.lower - lower < 1e-4, 0 <= upper - found.upper < 1e-4) == (True, True)
    assert not user.panes[0].is_empty


@pytest.mark.parametrize(("text", "alpha"), [("99", "0.01"), ("90%", "0.1"), ("97,5", "0.025")])
def test_confidence_and_alpha_are_linked(user, text, alpha):
    user.type("Confidence", text)
    assert (user.control("Confidence").text(), user.control("Alpha").text()) == (text, alpha)
    user.type("Alpha", "0.001")
    assert user.control("Confidence").text() == "99.9%"
    assert "with 99.9% confidence" in user.headline


def test_a_german_locale(user):
    with system_locale("de_DE"):
        user.type("Sample size n", "1.250").type("Confidence", "97,5")
        assert (user.store.settings["n"], user.control("Alpha").text()) == (1250, "0,025")


@pytest.mark.parametrize(
    ("field", "text", "words", "good"),
    [
        ("Failures x", "51", "more than the units tested", "3"),
        ("Failures x", "", "Enter a number", "3"),
        ("Failures x", "2.5", "whole number", "3"),
        ("Sample size n", "0", "at least 1", "50"),
        ("Sample size n", "2e9", "at most 1,000,000,000", "50"),
        ("Confidence", "100", "from 50%", "95"),
        ("Alpha", "95", "α is 0.05", "0.05"),
        ("Highest p", "0", "end above its start", "100"),
    ],
)
def test_bad_input_is_named_beside_its_field_and_leaves_no_result(user, field, text, words, good):
    before = user.pick("Rates judged", "A range that I type").headline
    user.type(field, text, settle=False)
    assert [words in message for message in field_messages(user)] == [True]
    assert (user.rows, user.panes, "No result" in user.headline) == ([], [], True)
    assert "no result to export" in user.menu("Copy table").complaint
    assert (user.type(field, good).headline, field_messages(user)) == (before, [])


def test_a_billion_has_curves_at_the_plausible_rates_and_says_why_not_at_all_p(user):
    user.type("Failures x", "1").type("Sample size n", "1000000000").methods("clopper-pearson", "blaker")
    assert "0.0253 ppb to 5.58 ppb" in user.headline
    assert ([len(pane.series) for pane in user.panes], user.rows[0]["Min., all p"]) == ([1, 1], "≥ 95%")
    user.pick("Rates judged", "All p")
    assert [pane.is_empty and "1,000,000" in pane.message for pane in user.panes] == [True, True]
    assert "by Blaker" in user.rows[1]["Lower"]


def test_sides_and_verdicts(user):
    user.methods("blaker").type("Sample size n", "58").type("Failures x", "0")
    user.pick("Requirement", "Reliability at least").type("Lowest reliability", "95")
    assert ("reliability is at least 94.966%" in user.headline, user.answer.conclusion) == (True, "Not demonstrated")
    assert any("this is the bound by Clopper–Pearson" in line for line in user.details)
    assert user.type("Sample size n", "59").answer.conclusion == "Demonstrated"
    assert user.type("Failures x", "9").answer.conclusion == "Shown to fail"


def test_the_latest_request_wins(user, held):
    user.pick("Rates judged", "All p")
    held(400)
    user.type("Sample size n", "400", settle=False)
    wait_until(lambda: held.entered.is_set() and user.panes and user.panes[0].is_empty)
    assert "3 failures in 400" in user.headline
    assert user.rows[0]["Min. coverage"] == "…"
    user.type("Sample size n", "20")
    held.release()
    assert user.settle().headline.startswith("3 failures in 20")
    assert user.rows[1]["Min. coverage"] == "▼ 83.65%"


def test_a_slow_method_holds_up_no_other_and_can_be_cancelled(user, held):
    held(1000, "santner")
    user.methods("wilson", "santner").type("Sample size n", "1000", settle=False)
    wait_until(lambda: user.window.status.cancel.isVisible() and user.panes and len(user.panes[0].series) == 1)
    assert "still being computed" in user.menu("Copy plot", settle=False).complaint
    assert "Cancelled" in user.click("Cancel").remarks[1]
    assert "incomplete" in user.menu("Copy table").complaint
    held.release()
    assert len(user.menu("Resume the work").panes[0].series) == 2


def test_going_back_needs_no_work(user):
    user.type("Sample size n", "400").control("Sample size n").setText("50")
    assert (user.view.job.busy, user.headline.startswith("3 failures in 50")) == (False, True)


def test_the_prior_has_fields_only_while_it_is_used(user):
    user.methods("bayes-beta").type("Prior a", "2").type("Prior b", "30")
    upper = np.ceil(1e4 * bs.interval(3, 50, "bayes-beta", prior=(2, 30)).upper) / 100
    assert user.headline.endswith(f"{upper:.2f}%, with nominal 95% confidence (Bayes, Beta(2, 30) prior).")
    user.type("Prior a", "oops").methods("wilson")
    assert user.headline.endswith("(Wilson).")


def test_the_table_sorts_by_number(user):
    table = user.view.table
    header = table.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(4) + 20, 5))
    assert [row["Method"] for row in user.rows] == ["Wald (avoid)", "Wilson", "Clopper–Pearson"]


def test_walds_plunge_does_not_flatten_the_others(user):
    pane = user.pick("Method", "Wilson").pick("Rates judged", "All p").panes[0]
    assert 0.8 < pane.y.span[0] < 0.8375
    assert [mark.text for mark in pane.marks] == ["min 83.75%", "", "Wald covers 0%"]


def test_zoom_is_linked_refines_the_curve_and_resets(user):
    user.pick("Rates judged", "All p").type("Sample size n", "5000")
    canvas = user.view.canvas
    assert user.panes[0].series[0].curve.ceiling is not None
    spot = canvas.panels[0].geometry().center()
    QTest.mouseMove(canvas.viewport(), spot.toPoint())
    wheel = QWheelEvent(
        spot,
        QPointF(canvas.mapToGlobal(spot)),
        QPoint(),
        QPoint(0, 1800),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(canvas.viewport(), wheel)
    low, high = user.settle().view.canvas.panels[0].span
    assert 0.45 < low < 0.5 < high < 0.55
    assert canvas.panels[1].span == (low, high)
    assert user.panes[0].series[0].curve.ceiling is None
    assert user.click("Reset zoom").view.canvas.panels[1].span == (0, 1)


def test_the_crosshair_reads_exact_values_by_mouse_and_keyboard(user):
    canvas, table = user.pick("Rates judged", "All p").view.canvas, bs.limits(50, "clopper-pearson")
    panel = canvas.panels[1]
    QTest.mouseMove(canvas.viewport(), (panel.pos() + QPointF(panel.pixel_x(0.5), 50)).toPoint())
    p = float(user.view.readout.text().split("%")[0].split("=")[1]) / 100
    assert p == pytest.approx(0.5, abs=0.003)
    assert (
        f"coverage {100 * table.coverage(p):.2f}%, expected length {100 * table.expected_length(p):.2f}%"
        in user.view.readout.text()
    )
    QTest.keyClick(canvas, Qt.Key.Key_Right)
    assert user.view.readout.text().startswith(f"p = {100 * p + 0.2:.2f}%")


def test_a_log_axis_and_a_range_of_p(user):
    user.methods("wilson").pick("Rates judged", "A range that I type").click("Log p axis").type("Highest p", "1%")
    assert user.view.canvas.panels[0].span == (1e-4, 0.01)
    assert user.rows[0]["Mean coverage"] == f"{100 * bs.limits(50).mean_coverage(p_range=(0, 0.01)):.2f}%"


def test_further_views_columns_and_weights(user):
    user.methods("wilson").pick("Rates judged", "All p")
    user.click("More options").pick("Length view", "Ratio to Jeffreys").pick("Coverage view", "Left and right misses")
    misses, ratio = user.panes[0].series[0].curve.samples, user.panes[1].series[0].curve.line
    np.testing.assert_allclose(misses.y, bs.limits(50).left_noncoverage(misses.x))
    np.testing.assert_allclose(
        ratio.y, bs.limits(50).expected_length(ratio.x) / bs.limits(50, "jeffreys").expected_length(ratio.x)
    )
    assert user.pick("Coverage view", "Smoothed").panes[0].title == "Coverage, smoothed"
    user.menu("RMS error").pick("Weight on p", "Mean 10%, sd 5%")
    assert user.rows[0]["RMS error"] == f"{100 * bs.limits(50).coverage_rmse((3.5, 31.5)):.2f}%"
