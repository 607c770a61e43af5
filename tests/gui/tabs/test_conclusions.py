"""Verdicts and the other conclusions, through the window."""

from PySide6.QtWidgets import QApplication

from support.files import DATA, records


def sample(user, x, n):
    return user.type("Sample size n", str(n)).type("Failures x", str(x))


def test_a_specification_moves_to_its_exact_bound_and_the_user_can_go_back(user):
    sample(user, 52, 52).pick("Requirement", "Reliability at least")
    assert user.headline.endswith("With 95% confidence the reliability is at least 94.40% (Clopper–Pearson).")
    assert all(words in user.remarks[1] for words in ("not demonstrated", "93.06%", "0.0694", "7 more units"))
    assert "Moved to the lower Clopper–Pearson bound" in user.remarks[-1]
    assert "at most 100% (Clopper–Pearson)" in user.pick("Requirement", "Defective at most").headline
    settings = user.click("Go back").store.settings.shared
    assert (settings.spec_kind, settings.side, settings.selected) == ("at-most", "two-sided", "wilson")
    assert not any("Moved" in remark for remark in user.remarks)


def test_dropping_the_specification_undoes_the_move_but_not_the_users_own_choice(user):
    before = user.headline
    assert user.pick("Requirement", "Defective at most").pick("Requirement", "None").headline == before
    user.pick("Requirement", "Defective at most").pick("Side", "Two-sided").pick("Requirement", "None")
    assert user.headline.endswith("(Clopper–Pearson).")


def test_wilson_alone_would_pass_52_of_52_and_the_table_says_how_often_it_errs(user, tmp_path):
    sample(user, 52, 52).pick("Requirement", "Reliability at least")
    assert [(row["Verdict"], row["False pass"]) for row in user.rows] == [
        ("Not demonstrated", "▲ 6.94%"),
        ("Not demonstrated", "0%"),
        ("Not demonstrated", "▲ 6.94%"),
    ]
    user.answering(tmp_path / "a.csv").menu("Export intervals as CSV…")
    wilson = records(tmp_path / "a.csv")[0]
    assert (wilson["verdict"], wilson["more_units"], wilson["confidence"][:6]) == ("not demonstrated", "7", "0.9305")


def test_a_verdict_that_two_sides_withhold_is_one_click_away(user):
    sample(user, 59, 59).pick("Requirement", "Reliability at least").click("Go back")
    assert "not demonstrated: the interval is two-sided" in user.remarks[1]
    assert "is demonstrated" in user.click("Use the exact bound").remarks[1]
    user.click("Copy")
    assert "95.15% confidence (p-value 0.0485)" in QApplication.clipboard().text()
    QApplication.clipboard().clear()


def test_a_stored_study_keeps_its_side_and_method(user):
    user.pick("Requirement", "Defective at most")
    user.answering(DATA / "version-1.binomscope").menu("Open study or lots…")
    assert (user.store.settings["selected"], user.store.detour) == ("blaker", None)


def test_each_lot_has_its_evidence_and_a_bad_lot_still_fails(user):
    QApplication.clipboard().setText("Lot\tDefective\tInspected\nA\t0\t52\nB\t20\t50\nC\t0\t5000\nD\t3\t50")
    user.menu("Paste lots").pick("Requirement", "Defective at most")
    QApplication.clipboard().clear()
    assert [[row[key] for key in ("Verdict", "Confidence", "p-value", "More units")] for row in user.rows] == [
        ["Not demonstrated", "93.06%", "0.0694", "7"],
        ["Shown to fail", ">99.99%", "<0.0001", ""],
        ["Demonstrated", ">99.99%", "<0.0001", ""],
        ["Not demonstrated", "23.96%", "0.7604", "unlikely"],
    ]
    assert user.remarks[1].startswith("For all lots together, not for each.")


def test_a_point_interval_is_never_given_without_a_warning(user):
    user.methods("wald").type("Failures x", "0").click("Copy")
    assert "0% to 0% (Wald). This interval is a single point" in QApplication.clipboard().text()
    QApplication.clipboard().clear()


def test_advice_for_rare_defects_is_not_wald(user):
    user.tab("which-method").type("Highest p", "1")
    assert ("Wald" in user.headline, "at least 95.00% at every p" in user.headline) == (False, True)


def test_groups_do_not_mislead_at_a_small_alpha(user):
    user.tab("across-n").methods("clopper-pearson", "add4").pick("View", "Pires and Amado's three groups")
    assert user.rows[0]["Group"] == "1  Strictly conservative"
    exact, other = user.type("Alpha", "1e-6").rows
    assert (exact["Group"], exact["Misses up to"]) == ("1  Minimum within 0.005", "1.000 × α")
    assert float(other["Misses up to"].split()[0].replace(",", "")) > 10
    assert "can miss far too often" in user.remarks[-1]


def test_a_plan_that_any_sample_meets_is_refused_and_a_hollow_one_explained(user):
    user.tab("plan").pick("Aim of the plan", "Reach a precision").pick("Side", "Lower bound")
    assert "Any sample meets this target" in user.type("Target length", "6").headline
    assert "says nothing" in user.type("Target length", "3").remarks[-1]
    user.pick("Side", "Two-sided").methods("bootstrap")
    assert any("least n from" in remark for remark in user.remarks)


def test_decimal_points_stand_in_line(user):
    table = user.click("Show all p").view.table
    column = [title.title for title in table.rows.table.columns].index("at p")
    assert [table.rows.row(row).cells[column].tail for row in (0, 2)] == [".354%", "%"]
    assert table.itemDelegate().tail_widths[column] == table.fontMetrics().horizontalAdvance(".354%")


def test_the_table_for_every_x_gives_each_verdict_its_evidence(user):
    sample(user, 0, 52).pick("Requirement", "Defective at most").click("Table for every x")
    assert [user.rows[0][key] for key in ("Confidence", "p-value", "More units")] == ["93.06%", "0.0694", "7"]
    assert user.type("Sample size n", "59").click("Go back").rows[0]["Verdict"] == "Not demonstrated"
    assert user.click("Use the exact bound").rows[0]["Verdict"] == "Demonstrated"


def test_a_plans_confidence_is_rounded_down_and_is_never_certain(user):
    assert user.tab("plan").type("Reliability", "99").remarks[1].endswith("is 95.04%.")
    user.type("Reliability", "95").type("Alpha", "1e-9").pick("Method of the plan", "Agresti–Coull")
    assert "is >99.99" in user.remarks[1]


def test_a_row_that_is_no_choice_any_more_is_ignored(user):
    before = user.tab("two-samples").store.settings
    user.view.table.chosen.emit("koopman")
    assert user.store.settings == before
