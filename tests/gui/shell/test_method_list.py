"""The sidebar's list of methods."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest


def test_a_tab_that_uses_one_method_lists_them_without_ticks(user):
    sidebar = user.window.sidebar
    methods = sidebar.methods
    sidebar.sync({"selected"})
    assert (methods.isVisible(), methods.presets.isVisible()) == (True, False)
    assert {item.data(0, Qt.ItemDataRole.CheckStateRole) for item in methods.items.values()} == {None}
    methods.tree.setCurrentItem(methods.items["blaker"])
    QTest.keyClick(methods.tree, Qt.Key.Key_Space)
    assert "blaker" not in user.window.store.settings["methods"]
    sidebar.sync({"methods"})
    assert (methods.presets.isVisible(), methods.items["wald"].checkState(0)) == (True, Qt.CheckState.Checked)


def test_enter_selects(user):
    methods = user.window.sidebar.methods
    methods.tree.setCurrentItem(methods.items["blaker"])
    QTest.keyClick(methods.tree, Qt.Key.Key_Enter)
    assert user.settle().headline.endswith("(Blaker).")
