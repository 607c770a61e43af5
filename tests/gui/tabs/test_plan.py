"""The Plan tab."""

import numpy as np
import pytest
from scipy.stats import binom, hypergeom

from support.files import records


def test_a_demonstration_plan(user):
    assert user.tab("plan").headline.startswith("Test 59 units")
    assert user.type("Reliability", "99").type("Failures allowed", "2").headline.startswith("Test 628 units")
    user.type("Reliability", "0.95").type("Failures allowed", "0").pick("Method of the plan", "Wilson")
    assert (user.headline[:13], "52 units, but that gives only 93.06%" in user.remarks[2]) == ("Test 59 units", True)
    assert "more than 1,000,000,000" in user.type("Reliability", "99.9999999999").headline


def test_a_precision_plan(user):
    user.tab("plan").pick("Aim of the plan", "Reach a precision")
    assert [row["Units to inspect"] for row in user.rows][:2] == ["464", "503"]
    assert user.click("Assume the worst p").headline.startswith("Inspect 2,397 units")


def test_the_inputs_stand_at_the_left_and_fit(user):
    sidebar = user.tab("plan").view.sidebar
    aims = user.control("Aim of the plan")
    for aim in map(aims.itemText, range(aims.count())):
        user.pick("Aim of the plan", aim)
        shown = {field.keys[0] for group in sidebar.groups for field in group.fields if field.isVisible()}
        assert user.view.inputs(user.view.settings) - shown <= {"methods", "plan_panes"}
        assert sidebar.widget().width() <= sidebar.viewport().width()


def test_a_demonstration_plan_for_one_lot(user):
    user.tab("plan").type("Reliability", "90").type("Confidence", "90")
    assert [user.type("Lot size", size).headline[:7] for size in ("10", "100", "50")] == [
        "Test 9 ",
        "Test 20",
        "Test 18",
    ]
    assert [(row["Plan"], row["Units to test"]) for row in user.rows] == [
        ("This lot of 50", "18"),
        ("The process", "22"),
    ]
    assert "this lot alone" in user.view.answer() and "from 16 units" in user.remarks[-1]
    assert "cannot allow 5" in user.type("Failures allowed", "5").headline
    assert user.type("Failures allowed", "0").type("Lot size", "").headline.startswith("Test 22 units. With")


def test_the_units_that_detect_a_change(user, tmp_path):
    user.tab("plan").pick("Aim of the plan", "Detect a change").type("Rate before", "60").type("Rate after", "10")
    user.answering(tmp_path / "plans.csv").menu("Export plans as CSV…")
    (row,) = records(tmp_path / "plans.csv")
    n = int(row["n"])

    def power(size):
        x, y = np.mgrid[: size + 1, : size + 1]
        rejects = hypergeom.sf(x - 1, 2 * size, x + y, size) <= 0.025
        return (binom.pmf(x, size, 0.6) * binom.pmf(y, size, 0.1))[rejects].sum()

    assert power(n - 1) < 0.8 <= power(n) == pytest.approx(float(row["power"]))
    assert (user.headline.startswith(f"Inspect {n} units in each"), user.panes[0].marks[0].x) == (True, n)
    assert "one-sided" in user.pick("Side", "Upper bound").headline
    assert "must differ" in user.type("Rate after", "60").headline
