"""Reading about a method, comparing it and answering by it are three different things."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from binomscope_gui.widgets.dialogs import Button

LEFT = Qt.MouseButton.LeftButton


def in_dialog(user, act):
    return user.answering(act).menu("Find a method…")


def names(user):
    return [row["Method"] for row in user.rows]


def test_a_click_reads_and_a_tick_compares_but_neither_answers(user):
    def read_and_tick(dialog):
        tree = dialog.tree
        QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(dialog.items["blaker"]).center())
        assert dialog.about.toPlainText().startswith("Blaker.")
        box = tree.visualItemRect(dialog.items["mid-p"])
        QTest.mouseClick(tree.viewport(), LEFT, pos=QPoint(box.left() + 10, box.center().y()))
        QTest.keyClick(tree, Qt.Key.Key_Return)

    before = user.headline
    user.answering(read_and_tick).click("Compared with")
    assert (user.headline, names(user)) == (before, ["Clopper–Pearson", "Wilson", "Wald (avoid)", "Mid-P"])


def test_a_click_on_a_row_of_the_table_leaves_the_answer_and_its_highlight(user):
    before, table = user.headline, user.view.table
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(2, 0)).center())
    QTest.keyClick(table, Qt.Key.Key_Up)
    assert (user.settle().headline, {index.row() for index in table.selectedIndexes()}) == (before, {0})


def test_excel_finds_wald_and_the_button_makes_it_answer_with_a_way_out(user):
    def use_the_textbook(dialog):
        QTest.keyClicks(dialog.search, "Excel")
        assert "p ± z·√(pq/n)" in dialog.tree.currentItem().text(0)
        dialog.use.click()

    assert in_dialog(user, use_the_textbook).headline.endswith("(Wald).")
    assert user.remarks[1].startswith("⚠ Avoid Wald")
    assert user.click("Use Clopper–Pearson").headline.endswith("(Clopper–Pearson).")


def test_search_and_presets(user):
    def search(dialog):
        QTest.keyClicks(dialog.search, "plus four")
        assert [method for method, item in dialog.items.items() if not item.isHidden()] == ["add4", "add4-t"]
        assert "x + 2 of n + 4" in dialog.about.toPlainText()
        QTest.keyClicks(dialog.search, "zzz")
        assert (dialog.about.toPlainText(), dialog.use.isEnabled()) == ("No method has that name.", False)

    def preset(name):
        return lambda dialog: next(own for own in dialog.presets.menu().actions() if own.text() == name).trigger()

    in_dialog(user, search)
    assert len(in_dialog(user, preset("Pires–Amado's twenty")).rows) == 20
    assert names(in_dialog(user, preset("No others"))) == ["Clopper–Pearson"]


def test_the_method_that_answers_stays_ticked(user):
    def untick(dialog):
        dialog.items["clopper-pearson"].setCheckState(0, Qt.CheckState.Unchecked)
        assert dialog.items["clopper-pearson"].checkState(0) == Qt.CheckState.Checked

    assert names(in_dialog(user, untick))[0] == "Clopper–Pearson"


def test_trying_methods_in_turn_piles_none_up(user):
    user.pick("Method", "Blaker").pick("Method", "Sterne")
    assert names(user) == ["Sterne", "Clopper–Pearson", "Wilson", "Wald (avoid)"]


def test_a_default_method_is_for_new_analyses_only_and_is_remembered(launch):
    first = launch().new("one-sample").pick("Method", "Jeffreys").menu("Make this method my default")
    assert first.menu("Previous analysis").headline.endswith("(Clopper–Pearson).")
    assert first.new("lots").store.settings.selected == "jeffreys"
    first.answering(Button.Discard).menu("Quit", settle=False)
    assert launch().headline.endswith("(Jeffreys).")
