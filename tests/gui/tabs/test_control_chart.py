"""The control chart and the lot sizes on the Lots tab."""

import json

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

import binomscope as bs
from binomscope_gui.content.traces import one_to_a_cell
from binomscope_gui.plots.theme import current_look
from binomscope_gui.study.study_file import load_study
from binomscope_gui.tabs.registry import DEFAULTS
from support.files import records
from support.lots_tab import is_importing, opened, pasted, used

TABLE = """Lot,Supplier,Lot size,Inspected,Defective
A,Acme,200,50,3
B,Bolt,100,50,1
C,Acme,40,50,22
D,Bolt,500,50,2
E,Acme,200,50,2
F,Bolt,200,50,0
"""


def loaded(user, text=TABLE):
    pasted(user, text)
    return used(user) if is_importing(user) else user


def charted(user, text=TABLE):
    return loaded(user, text).pick("Plot of the lots", "Control chart")


def traces(user):
    return user.panes[0].traces


def column(user, title):
    return [row[title] for row in user.rows]


def retype(user, row, title, text):
    model = user.view.table.lots
    assert model.setData(model.index(row, list(user.rows[0]).index(title)), text)
    return user.settle()


def test_signals_are_marked_listed_and_keep_their_place_when_the_table_is_sorted(user):
    charted(user)
    assert user.headline.startswith("1 of 6 lots is beyond the control limits around 10.00% (30 of 300).")
    assert user.remarks[1].startswith("Look for a cause of C (row 3, above).")
    table = user.view.table
    for place in range(len(user.rows[0])):
        table.horizontalHeader().setSortIndicator(place, Qt.SortOrder.AscendingOrder)
        assert traces(user.settle()).parts[0].rate.tolist() == [0.06, 0.02, 0.44, 0.04, 0.04, 0]
    assert column(user, "Lot")[0] == "C"
    assert [(own.shape, own.x.tolist()) for own in traces(user).signals] == [("triangle", [3]), ("down", [])]
    assert [(row["Lot"], row["Signal"]) for row in user.click("Only rows that need attention").rows] == [
        ("C", "▲ above")
    ]
    assert "Laney's limits" in user.pick("Control limits", "Laney's p′").view.page.figure.title
    assert user.window.size().toTuple() == (1280, 720)


def test_pointing_reads_a_lot_and_a_click_finds_it(user):
    canvas = charted(user).view.canvas
    panel = canvas.panels[0]
    QTest.mouseClick(
        canvas.viewport(), Qt.MouseButton.LeftButton, pos=(panel.pos() + panel.frame.spot(3, 0.2)).toPoint()
    )
    assert user.view.readout.text().startswith("C, row 3: 22 of 50 = 44.00%    signal above    lower control limit")
    assert user.view.table.chosen_lot() == 2


def test_three_sigma_is_warned_of_where_it_cries_wolf(user):
    charted(user, "Lot,Defective,Inspected\nA,0,50\nB,1,50").pick("Control limits", "3σ, the usual p chart")
    assert user.remarks[2].startswith("⚠ Here the usual 3σ limits give a false alarm for 1.38% of lots")
    assert "exact limits" in user.click("Use exact limits").view.page.figure.title


def test_the_split_follows_edits_deleting_and_undo(user):
    charted(user).view.table.choose_lot(3)
    user.pick("Split", "At row")
    assert [own.x.tolist() for own in traces(user).parts] == [[1, 2, 3], [4, 5, 6]]
    assert "edited" not in user.remarks[-1]
    user.view.table.selectRow(0)
    QTest.keyClick(user.view.table, Qt.Key.Key_Delete)
    assert user.settle().control("First row of the second part").value() == 3
    retype(user.pick("Split", "By “Supplier”"), 0, "Part", "Acme")
    assert [(own.title[:4], own.traces.stops.tolist()) for own in user.panes] == [
        ("Acme", [1, 2, 4]),
        ("Bolt", [3, 5]),
    ]
    assert column(user.menu("Undo"), "Part") == ["Bolt", "Acme", "Bolt", "Acme", "Bolt"]
    user.menu("Undo").menu("Undo")
    assert [own.x.tolist() for own in traces(user).parts] == [[1, 2, 3], [4, 5, 6]]


def test_a_chart_that_cannot_be_made_says_why_and_keeps_the_rows(user):
    charted(user).pick("Control limits", "Laney's p′").pick("Split", "By lot name")
    assert "“A” has one" in user.headline
    assert (len(user.rows), user.view.page.figure, user.view.canvas.isVisible()) == (6, None, False)


def test_two_parts_go_to_two_samples_with_their_caution(user):
    charted(user).pick("Split", "By “Supplier”")
    assert any("The lots of “Acme” plainly differ" in remark for remark in user.remarks)
    settings = user.click("Compare the two parts").store.settings
    samples = [[settings[f"{which}_{key}"] for key in ("name", "x", "n")] for which in ("first", "second")]
    assert (user.view.section.name, samples) == ("two-samples", [["Acme (lots differ)", 27, 150], ["Bolt", 3, 150]])


def test_totals_past_the_limit_of_two_samples_get_a_message(user):
    charted(user, "Lot,Defective,Inspected\n" + "".join(f"L{i},{500 + i},900000000\n" for i in range(4)))
    assert any("“Rows 1 to 2” has 1,800,000,000" in remark for remark in user.pick("Split", "At row").remarks)
    assert not any(remark.offer for remark in user.view.page.remarks)


def test_lot_sizes_are_used_only_when_asked_and_a_bad_one_can_be_mended(user):
    assert "Lot size" not in loaded(user).rows[0]
    user.pick("Requirement", "Defective at most").pick("Side", "Two-sided").pick("Lot sizes", "From “Lot size”")
    assert [user.rows[0][title] for title in ("Lot holds", "Lower", "Upper")] == ["4 to 30", "2.00%", "15.00%"]
    assert user.rows[2]["Rate"] == "The lot size (40) is less than the 50 units inspected."
    assert user.headline.startswith("Pooled: 8 of 250")
    assert any("pooled result is about the process" in remark for remark in user.remarks)
    for place in range(len(user.rows[0])):
        user.view.table.horizontalHeader().setSortIndicator(place, Qt.SortOrder.AscendingOrder)
        assert dict(zip(column(user.settle(), "Lot"), column(user, "Lot size"), strict=True))["D"] == "500"
    row = column(user, "Lot").index("C")
    assert [retype(user, row, "Lot size", "50").rows[row][key] for key in ("Lot holds", "Verdict")] == [
        "22",
        "Shown to fail",
    ]
    assert "Lot size" not in loaded(user.answering(QMessageBox.StandardButton.Discard)).rows[0]


def test_a_study_keeps_the_columns_and_their_use(launch, tmp_path):
    user, path = launch(), tmp_path / "chart.binomscope"
    loaded(user).pick("Lot sizes", "From “Lot size”").pick("Plot of the lots", "Control chart")
    user.pick("Split", "By “Supplier”").pick("Control limits", "Laney's p′").answering(path).menu("Save study as…")
    other = opened(launch(), path)
    assert (other.remarks, other.rows) == (user.remarks, user.rows)
    assert any("do not use the lot sizes" in remark for remark in other.remarks)

    good = path.read_text()
    for key, value in [("split_by", "Shift"), ("split_at", 9), ("columns", ["Supplier"]), ("columns", [1, 2])]:
        document = json.loads(good)
        document["lots_further"][key] = value
        path.write_text(json.dumps(document))
        with pytest.raises(bs.InputError, match="is damaged"):
            load_study(path, DEFAULTS)


def test_exports(user, tmp_path):
    charted(user).pick("Split", "By “Supplier”")
    for name in ("chart", "signals", "parts"):
        user.answering(tmp_path / f"{name}.csv").menu(f"Export {name} as CSV…")
    assert [row["part"] for row in records(tmp_path / "chart.csv")] == ["Acme", "Bolt"] * 3
    assert [(row["lot"], row["signal"]) for row in records(tmp_path / "signals.csv")] == [("C", "above")]
    assert [(row["x"], row["centre"]) for row in records(tmp_path / "parts.csv")] == [("27", "0.18"), ("3", "0.02")]
    assert {("Split", "By “Supplier”"), ("Control limits", "Exact")} <= set(user.window.report_heading()[1])


def test_one_signal_shows_among_many_more_lots_than_pixels_and_is_in_the_report(user):
    lines = [f"L{i},{30 if i == 12_345 else 0 if i == 777 else 9 + i % 3},100\n" for i in range(1, 20_001)]
    canvas = charted(user, "Lot,Defective,Inspected\n" + "".join(lines)).view.canvas
    image, panel = canvas.grab().toImage(), canvas.panels[0]
    for spot in ((12_345, 0.3), (777, 0)):
        assert image.pixelColor((panel.pos() + panel.frame.spot(*spot)).toPoint()) == QColor(current_look().tone("bad"))
    assert user.view.page.printed_table.indices.tolist() == [776, 12_344]


@pytest.mark.parametrize("count", [50, 200_000])
def test_thinning_leaves_a_mark_at_every_signals_place(count):
    random = np.random.default_rng(count)
    x, y = np.sort(random.uniform(0, 900, count)), random.uniform(0, 300, count)
    drawn = one_to_a_cell(x, y, 800)
    after = np.minimum(x[drawn].searchsorted(x), drawn.size - 1)
    assert np.minimum(abs(x[drawn][after] - x), abs(x[drawn][after - 1] - x)).max() < 3
    assert drawn.size <= 802
    assert (y[drawn].min(), y[drawn].max()) == (y.min(), y.max())
