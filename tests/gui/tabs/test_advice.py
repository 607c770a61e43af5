"""The Which method? tab."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest


def test_advice_is_computed_never_reads_x_and_can_be_applied(user):
    user.type("Count x", "oops").tab("advice")
    assert "use Blyth–Still–Casella" in user.headline
    assert "Casella, and Corcoran and Mehta" in user.remarks[1]
    assert "use Clopper–Pearson" in user.click("Equal tails").headline
    user.pick("Coverage must be", "right on average").type("Lowest coverage accepted", "99.9")
    assert ("No method qualifies" in user.headline, user.view.apply.isEnabled()) == (True, False)
    best = user.type("Lowest coverage accepted", "92").type("Highest p", "20").rows[0]
    assert float(best["Min. coverage"][:-1]) >= 92
    assert user.click("Use this method").type("Count x", "3").headline.endswith(f"({best['Method']}).")


def test_advice_applies_the_row_that_is_chosen(user):
    user.tab("advice")
    QTest.keyClick(user.view.table, Qt.Key.Key_Down)
    second = user.rows[1]["Method"]
    assert user.click("Use this method").headline.endswith(f"({second}).")
