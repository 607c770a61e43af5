"""Detect a change, in the window."""

import numpy as np
import pytest
from scipy.stats import binom, hypergeom

from binomscope_gui.tabs.change.settings import ChangeSettings
from support.files import records


def test_the_units_that_detect_a_change(user, tmp_path):
    user.new("change").type("Rate before", "60").type("Rate after", "10")
    user.answering(tmp_path / "plans.csv").menu("Export plans as CSV…")
    (row,) = records(tmp_path / "plans.csv")
    n = int(row["n"])

    def power(size):
        x, y = np.mgrid[: size + 1, : size + 1]
        rejects = hypergeom.sf(x - 1, 2 * size, x + y, size) <= 0.025
        return (binom.pmf(x, size, 0.6) * binom.pmf(y, size, 0.1))[rejects].sum()

    assert power(n - 1) < 0.8 <= power(n) == pytest.approx(float(row["power"]))
    assert (user.answer.heading, user.panes[0].marks[0].x) == (
        f"Test {n} units each: in two samples, {2 * n} in all",
        n,
    )
    assert "one-sided" in user.pick("Look for", "Only this direction").headline
    assert "must differ" in user.type("Rate after", "60").headline


@pytest.mark.parametrize(
    ("rates", "side", "question"),
    [
        ((0.6, 0.1), "two-sided", "Do they differ?"),
        ((0.6, 0.1), "upper", "Is After lower?"),
        ((0.1, 0.6), "upper", "Is Before lower?"),
    ],
)
def test_the_result_is_judged_by_the_test_that_was_planned(user, rates, side, question):
    user.window.preferences.default_methods["difference_method"] = "wald"
    n = user.new("change", power_from=rates[0], power_to=rates[1], side=side, alpha=0.1).panes[0].marks[0].x
    settings = user.click("Judge the result").store.settings
    assert (settings.first_n, settings.second_n, settings.alpha, settings.pair_method) == (n, n, 0.1, "melded")
    assert (user.control("Question").currentText(), user.conclusion) == (question, "")
    assert "(Melded)" in user.type("First count x", "5").type("Second count x", "5").headline


def test_a_stored_plan_for_either_bound_is_one_sided():
    (migration,) = ChangeSettings.migrations
    assert [migration({"side": side})["side"] for side in ("lower", "upper", "two-sided")] == [
        "upper",
        "upper",
        "two-sided",
    ]
