"""The sidebar's list of methods."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest


def test_a_tab_that_uses_one_method_lists_them_without_ticks(user):
    sidebar = user.view.sidebar
    methods = sidebar.methods
    sidebar.sync({"selected"})
    assert (methods.isVisible(), methods.presets.isVisible()) == (True, False)
    assert {item.data(0, Qt.ItemDataRole.CheckStateRole) for item in methods.items.values()} == {None}
    methods.tree.setCurrentItem(methods.items["blaker"])
    QTest.keyClick(methods.tree, Qt.Key.Key_Space)
    assert "blaker" not in user.store.settings["methods"]
    sidebar.sync({"methods"})
    assert (methods.presets.isVisible(), methods.items["wald"].checkState(0)) == (True, Qt.CheckState.Checked)


def test_enter_selects(user):
    methods = user.view.sidebar.methods
    methods.tree.setCurrentItem(methods.items["blaker"])
    QTest.keyClick(methods.tree, Qt.Key.Key_Enter)
    assert user.settle().headline.endswith("(Blaker).")


def test_the_ticked_methods_are_in_sight_and_can_be_selected_and_unticked(user):
    ticked = user.control("Ticked methods")
    boxes = [ticked.visualItemRect(ticked.item(row)) for row in range(ticked.count())]
    assert [ticked.viewport().rect().contains(box.bottomLeft()) for box in boxes] == [True] * 3
    QTest.mouseClick(ticked.viewport(), Qt.MouseButton.LeftButton, pos=boxes[2].center())
    assert user.settle().headline.endswith("(Wald).")
    QTest.mouseClick(ticked.viewport(), Qt.MouseButton.LeftButton, pos=QPoint(10, boxes[0].center().y()))
    assert [row["Method"] for row in user.settle().rows] == ["Clopper–Pearson", "Wald"]
    assert ([ticked.item(row).text() for row in range(ticked.count())], user.headline[-7:]) == (
        ["Clopper–Pearson", "Wald"],
        "(Wald).",
    )
