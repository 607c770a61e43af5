"""The tabs are the user's analyses: each owns its inputs, and every step can be undone."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QTabBar

from binomscope._lots import LotRows
from binomscope_gui.study import history
from binomscope_gui.study.analysis import MAX_ANALYSES, Details, Origin, Study
from binomscope_gui.tabs.registry import KINDS
from binomscope_gui.widgets.tab_view import TabView
from support.driving import wait_until
from support.files import LOTS, records
from support.lots_tab import counts, is_importing, opened

CONTROL, LEFT = Qt.KeyboardModifier.ControlModifier, Qt.MouseButton.LeftButton


def renamed(user, name):
    return user.answering(lambda dialog: dialog.findChild(QLineEdit).setText(name)).menu("Rename analysis…")


@pytest.mark.parametrize(
    ("typed", "kind"),
    [("", "one-sample"), ("fix", "two-samples"), ("aql", "acceptance"), ("month", "lots"), ("Across", "across-n")],
)
def test_typing_finds_the_question_and_enter_opens_it(user, typed, kind):
    def find(dialog):
        QTest.keyClicks(dialog.search, typed)
        QTest.keyClick(dialog.search, Qt.Key.Key_Return)
        assert dialog.result()

    user.answering(find)
    QTest.keyClick(user.window, Qt.Key.Key_T, CONTROL)
    assert (user.settle().store.settings.kind, len(user.titles)) == (kind, 2)


def test_a_question_that_matches_nothing_opens_nothing(user):
    assert len(user.answering(lambda dialog: dialog.search.setText("zzz")).click("New analysis").titles) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_analysis_inherits_nothing_and_is_marked_in_every_export(user, tmp_path, kind):
    user.set(n=80, alpha=0.2, side="lower", unit="ppm", selected="wald", spec_kind="at-least", spec_at_least=0.9)
    user.store.amend("report details", details=Details(part="H-220"))
    assert user.new(kind).store.analysis == KINDS[kind].example({})
    page = user.view.finished_page()
    assert (user.view.panel.example.isVisible(), "(example numbers)" in user.view.answer()) == (True, True)
    assert (page.printed_figure or page.figure).title.startswith("Example numbers")
    user.answering(tmp_path / "a.csv").menu(f"Export {page.sheets[0].name.lower()} as CSV…")
    assert {row["data"] for row in records(tmp_path / "a.csv")} == {"example numbers"}


def test_a_name_follows_the_content_until_the_user_gives_one(user):
    assert user.type("Failures x", "4").type("Sample size n", "125").titles == ["4 of 125"]
    assert renamed(user, " R&D  <b>test ").type("Failures x", "5").titles == ["R&D <b>test"]
    assert user.menu("Duplicate analysis").titles == ["R&D <b>test", "R&D <b>test (copy)"]
    assert renamed(user, "").titles == ["R&D <b>test", "5 of 125"]
    assert user.type("Failures x", "6").menu("Previous analysis").control("Failures x").text() == "5"


def test_tabs_are_moved_and_closed_by_mouse_and_undo_brings_them_back(user):
    user.set(x=1).new("one-sample", x=2).new("one-sample", x=4)
    bar, start = user.window.tabs.bar, user.titles
    first, last = (bar.tabRect(place).center() - QPoint(20, 0) for place in (0, 2))
    QTest.mousePress(bar, LEFT, pos=first)
    for x in range(first.x(), last.x() + 30, 10):
        QTest.mouseMove(bar, QPoint(x, first.y()))
    QTest.mouseRelease(bar, LEFT, pos=last)
    assert (user.settle().titles, user.store.settings.x) == (["2 of 50", "4 of 50", "1 of 50"], 1)
    assert user.menu("Undo").titles == start
    assert user.menu("Redo").menu("Move analysis left").titles == ["2 of 50", "1 of 50", "4 of 50"]
    bar.tabButton(0, QTabBar.ButtonPosition.RightSide).click()
    assert (user.titles, user.store.settings.x) == (["1 of 50", "4 of 50"], 1)
    assert user.window.status.currentMessage() == "Closed “2 of 50”. Edit > Undo brings it back."
    assert user.menu("Close analysis").menu("Close analysis").titles == ["One sample (example)"]
    assert user.undo().undo().undo().titles == ["2 of 50", "1 of 50", "4 of 50"]


def test_every_view_of_a_replaced_study_is_deleted(user):
    user.new("precision").new("change").new("precision")
    assert len(user.window.findChildren(TabView)) == 4
    user.menu("New study")
    wait_until(lambda: user.window.findChildren(TabView) == [user.view])


def test_keys_go_from_one_analysis_to_another(user):
    user.set(x=1).new("one-sample", x=2).new("one-sample", x=4)
    for key, x in ((Qt.Key.Key_2, 2), (Qt.Key.Key_9, 2), (Qt.Key.Key_PageDown, 4), (Qt.Key.Key_Tab, 1)):
        QTest.keyClick(user.window.focusWidget(), key, CONTROL)
        assert user.settle().control("Failures x").text() == str(x)


def test_a_typed_number_is_one_step_and_undo_shows_the_analysis_that_it_changes(user):
    user.type("Sample size n", "1250").type("Sample size n", "400").pick("Side", "Upper bound")
    first = user.store
    user.new("across-n").menu("Previous analysis").type("Failures x", "abc").menu("Next analysis")
    QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Z, CONTROL)
    assert (user.settle().store, user.control("Failures x").text()) == (first, "3")
    assert (user.menu("Redo").control("Failures x").text(), "No result" in user.headline) == ("abc", True)
    sizes = [user.undo().control("Sample size n").text() for _ in range(5)]
    assert (sizes, user.titles) == (["400", "400", "400", "1250", "50"], ["One sample (example)"])
    assert not user.window.workspace.history.canUndo()


def test_an_example_and_an_opened_table_overwrite_nothing(user):
    opened(user.set(x=7), LOTS / "clean.csv")
    opened(user, LOTS / "bad-rows.csv").menu("Figure 3: Wald at n = 100")
    assert user.titles == ["7 of 50", "clean.csv", "bad-rows.csv", "Figure 3: Wald at n = 100"]
    assert len(counts(user.tab("lots"))) == 4


def test_a_table_takes_the_place_of_the_example_lots(user):
    assert opened(user.new("lots"), LOTS / "clean.csv").titles == ["One sample (example)", "clean.csv"]


def test_a_saved_table_is_reopened_in_the_import_view_only_from_its_unchanged_file(user, tmp_path):
    table, study = tmp_path / "a.csv", tmp_path / "a.binomscope"
    table.write_bytes((LOTS / "clean.csv").read_bytes())
    opened(user, table).answering(study).menu("Save study")
    assert is_importing(opened(user.menu("New study"), study).click("Import view"))
    table.write_bytes(table.read_bytes() + b"B,1,5\n")
    assert "has changed" in opened(user.menu("New study"), study).click("Import view").complaint
    table.unlink()
    assert ("no longer there" in user.click("Import view").complaint, len(counts(user))) == (True, 4)


def test_an_analysis_out_of_view_computes_nothing_and_goes_on_when_it_is_back(user, held):
    held(400)
    slow = user.pick("Rates judged", "All p").type("Sample size n", "400", settle=False).view
    wait_until(held.entered.is_set)
    assert not user.new("defects-per-unit").view.job.busy and not slow.job.busy
    held.release()
    assert user.menu("Previous analysis").view.finished_page().table.length == 3


def test_opening_a_study_builds_one_view_and_a_full_one_refuses_more(user):
    user.window.workspace.open(Study((user.store.analysis,) * MAX_ANALYSES, 7))
    assert (user.settle().window.views.count(), user.window.tabs.bar.currentIndex()) == (1, 7)
    for command in ("Duplicate analysis", "New analysis…", "Figure 3: Wald at n = 100"):
        assert f"at most {MAX_ANALYSES} analyses" in user.menu(command).complaint
    assert f"at most {MAX_ANALYSES} analyses" in opened(user, LOTS / "clean.csv").complaint
    button = user.control("New analysis")
    assert user.window.rect().contains(button.mapTo(user.window, button.rect().bottomRight()))


def test_a_duplicate_shares_its_lots_until_one_is_edited(user):
    first = user.new("lots").store
    assert user.menu("Duplicate analysis").store.lots is first.lots
    model = user.view.table.model()
    model.setData(model.index(0, model.editable_columns[1]), "0")
    assert (user.settle().store.lots.x[0], first.lots.x[0] > 0) == (0, True)


@pytest.mark.parametrize("command", ["Duplicate analysis", "Close analysis"])
def test_a_cell_that_is_being_typed_is_taken_before_a_command(user, command):
    table = user.new("lots").view.table
    table.setFocus()
    table.setCurrentIndex(table.model().index(0, table.model().editable_columns[1]))
    QTest.keyClick(table, Qt.Key.Key_9)
    user.menu(command)
    assert user.undo().store.lots.x[0] == 9
    assert user.undo().store.analysis.is_example


def test_the_oldest_steps_are_dropped_before_their_lots_fill_the_memory(user, monkeypatch):
    monkeypatch.setattr(history, "_MOST_KEPT_ROWS", 250)
    store, steps = user.new("lots").store, user.window.workspace.history
    for defectives in range(1, 7):
        store.set_lots(LotRows.of([(0, "A", (defectives, 10))] * 100), "a", replace(Origin(), notes=str(defectives)))
    while steps.canUndo():
        user.undo()
    assert (store.lots.x[0], user.store) == (4, store)
    assert user.menu("Redo").menu("Redo").store.lots.x[0] == 6
