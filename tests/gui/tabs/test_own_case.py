"""One sample judges the methods where the user's own result lies."""

import csv
from itertools import product

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QScrollArea
from scipy.stats import binom

import binomscope as bs
from binomscope._sheets import save_csv
from binomscope_gui.content.plausible import plausible_range
from binomscope_gui.shell.examples import examples
from binomscope_gui.study.study_file import load_study
from binomscope_gui.tabs.one_sample.every_x import EveryXRequest
from binomscope_gui.tabs.registry import SETTINGS
from support.driving import pause
from support.files import DATA


@pytest.mark.parametrize(
    ("x", "n", "limit", "expected"),
    [
        (3, 50, None, (0.006, 0.22)),
        (47, 50, None, (0.78, 0.994)),
        (0, 299, None, (0, 0.018)),
        (0, 299, 0.05, (0, 0.06)),
        (52, 52, None, (0.9, 1)),
        (2, 20_000, None, (5e-6, 5e-4)),
        (3, 10**9, None, (3e-10, 1.2e-8)),
        (3, 10**9, 0.05, (3e-10, 1.2e-8)),
    ],
)
def test_the_plausible_range_has_readable_ends(x, n, limit, expected):
    assert plausible_range(x, n, 0.05, limit) == expected


def test_rates_outside_the_plausible_range_would_rarely_give_the_result():
    for n, share, alpha in product((1, 2, 50, 10**4, 10**9), (0, 1e-9, 0.03, 0.5, 1 - 1e-9, 1), (0.5, 0.05, 1e-12)):
        x = round(share * n)
        low, high = plausible_range(x, n, alpha)
        tail = min(alpha / 10, 0.005) * (1 + 1e-6)
        assert 0 <= low <= x / n <= high <= 1
        assert low == 0 or binom.sf(x - 1, n, low) <= tail
        assert high == 1 or binom.cdf(x, n, high) <= tail


def test_two_of_twenty_thousand(user):
    rows = user.set(x=2, n=20_000).rows
    assert [panel.span for panel in user.view.canvas.panels] == [(5e-6, 5e-4)] * 2
    p, x = np.linspace(5e-6, 5e-4, 20_001), np.arange(60)[:, None]
    wald = bs.interval(x, 20_000, "wald")
    coverage = (binom.pmf(x, 20_000, p) * ((wald.lower <= p) & (p <= wald.upper))).sum(axis=0)
    assert float(rows[2]["Mean coverage"][:-1]) == pytest.approx(100 * coverage.mean(), abs=0.01)
    assert [row["Lowest found"] for row in rows] == ["≥ 95%", "83.81%", "0.00%"]
    assert user.set(selected="wilson").details[-1].endswith("Not every p was searched.")
    assert "5.22 as seen, and 4.87 to 5.54" in " ".join(user.pick("Show as", "Parts per million").details)
    assert user.set(selected="wald").view.canvas.panels[0].span == (5e-6, 5e-4)


def test_both_panes_mark_the_estimate_the_interval_and_the_limit(user):
    user.set(x=0, n=299, spec_kind="at-most", spec_at_most=0.05)
    found = bs.interval(0, 299, "clopper-pearson")
    assert len(user.panes) == 2
    for pane in user.panes:
        assert [(rule.value, rule.name) for rule in pane.rules if rule.vertical] == [
            (0, "Seen 0%"),
            (0.05, "Limit 5%"),
        ]
        assert [band.span for band in pane.bands] == [pytest.approx((found.lower, found.upper))]
    assert "or near the limit (p from 0% to 6%)" in " ".join(user.details)
    assert user.set(spec_at_most=0.5).panes[0].rules[-1].name == "Limit 50%, off the plot"


@pytest.mark.parametrize("range_kind", ["plausible", "all", "typed"])
def test_a_warning_is_only_for_poor_coverage_at_plausible_rates(user, range_kind):
    def warnings():
        return [text for text in user.remarks if text.startswith("⚠")]

    user.set(selected="wilson", x=25, range_kind=range_kind, p_high=0.3)
    assert (warnings(), "83.75% near p = 0.354%" in " ".join(user.details)) == ([], True)
    assert "warning" not in {cell.tone for cell in user.view.page.table.row(1).cells}
    user.set(x=52, n=52)
    assert ["83.75% if the true rate is near 99.66%" in text for text in warnings()] == [True]


def test_all_p_is_one_click_away_and_so_is_the_way_back(user):
    assert user.click("Details").click("Show all p").view.canvas.panels[0].span == (0, 1)
    assert "Min., all p" not in user.rows[0]
    assert user.click("Show plausible p").view.canvas.panels[0].span == (0.006, 0.22)
    assert user.rows[1]["Min., all p"] == "83.75%"


def test_old_studies_and_the_examples_keep_their_ranges():
    old = load_study(DATA / "version-1.binomscope", SETTINGS).analyses[0]
    kinds = [analysis.settings for analysis in (old, *(example.analysis() for example in examples()))]
    assert {settings.range_kind for settings in kinds if settings.kind == "one-sample"} == {"typed"}


def test_the_share_of_p_as_close_as_a_reference_is_agresti_and_coulls(user):
    user.set(n=10, range_kind="all").click("More options").pick("As close as", "Clopper–Pearson")
    exact, wilson, _ = (row["As close as Clopper–Pearson"] for row in user.rows)
    assert (float(wilson[:-1]), exact) == (pytest.approx(96.3, abs=0.06), "100.00%")


def test_the_table_for_every_x_follows_x_and_is_exported(user, tmp_path):
    user.set(selected="wilson", spec_kind="at-most", spec_at_most=0.2).view.table.sortByColumn(
        1, Qt.SortOrder.DescendingOrder
    )
    rows, table = user.click("Table for every x").rows, user.view.table
    assert [row["Failures x"] for row in rows] == [str(x) for x in range(51)]
    assert [rows[3][key] for key in ("Lower", "Upper", "Verdict")] == ["2.06%", "16.22%", "Demonstrated"]
    assert (table.currentIndex().row(), user.view.page.prints_whole_table) == (3, True)
    QTest.keyClick(table, Qt.Key.Key_Down)
    assert user.settle().control("Failures x").text() == "4"

    save_csv(tmp_path / "limits.csv", user.view.finished_page().sheets[0])
    exported = list(csv.DictReader((tmp_path / "limits.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["upper"]) for row in exported] == pytest.approx(bs.limits(50).upper)
    assert [row["verdict"] for row in exported] == [row["Verdict"].lower() for row in rows]
    assert user.click("Table for every x").headline.startswith("4 failures in 50")


def test_past_the_largest_table_the_counts_nearest_to_x_are_listed(user):
    user.set(x=700, n=10**9, every_x=True)
    assert "for 200 to 1,200 failures in 1,000,000,000" in user.headline
    assert user.view.table.currentIndex().row() == 500


def test_only_the_rows_in_view_of_a_long_table_are_made(user, monkeypatch):
    made, row = [], EveryXRequest._row
    monkeypatch.setattr(EveryXRequest, "_row", lambda *given: made.append(given[-1]) or row(*given))
    user.set(x=9000, n=10_000, every_x=True)
    assert (user.view.table.currentIndex().row(), len(set(made)) < 300) == (9000, True)


def test_a_long_answer_in_a_small_window_does_not_squeeze_the_plot(user):
    user.window.resize(960, 500)
    view = user.set(x=2, n=20_000, unit="ppm", spec_kind="at-most", spec_at_most=3e-4).view
    pause(20)
    assert user.window.size().toTuple() == (960, 500)
    assert view.canvas.geometry().bottom() < view.readout.geometry().top()
    (area,) = (own for own in view.findChildren(QScrollArea) if own is not view.sidebar)
    area.verticalScrollBar().setValue(area.verticalScrollBar().maximum())
    assert view.rect().contains(view.table.mapTo(view, view.table.rect().bottomLeft()))
    assert view.table.viewport().height() >= view.table.rowHeight(0)


def test_a_ratio_to_a_length_of_0_is_refused_in_words(user):
    assert user.set(x=0, n=1, length_reference="wald").panes[1].message == "No ratio. Here Wald has a length of 0."
