"""The import view: each question can be settled in it, and an answer is remembered without misleading."""

import json
from dataclasses import fields

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._reading import CODE_PAGES, MARKS, ROLES, Options, read
from binomscope_gui.tabs.lots.controls.import_options import ImportOptions
from binomscope_gui.tabs.lots.importing.answers import with_role
from support.files import DATA, LOTS, workbook
from support.lots_tab import counts, is_importing, offered, role, used

EVERYDAY = sorted(path for path in (DATA / "everyday").iterdir() if path.suffix not in (".json", ".md"))
LOGS = sorted((DATA / "logs").glob("*sv"))
SIZE, UNCLEAR = "One sample size for all lots", "name\ta\tb\tc\nL\t1\t20\t3\nM\t2\t30\t4"
# What the user does, and the options that say the same in a script.
ANSWERS = {
    "defect-types-one-keyword.csv": ({3: "Defective", 4: "+ Defective", 5: "+ Defective"}, {"defective": [3, 4, 5]}),
    "formulas-uncached.xlsx": ({"Good": "Passed", "Inspected": "Inspected"}, {"passed": "Good", "size": "Inspected"}),
    "formulas-zero-cached.xlsx": (
        {"Good": "Passed", "Inspected": "Inspected"},
        {"passed": "Good", "size": "Inspected"},
    ),
    "fpy-whole-percent.csv": ({"FPY": "Yield"}, {"pass_rate": "FPY"}),
    "long-defect-rows.csv": ({"Rows of one lot": "Same units: sum the defectives"}, {"repeats": "combine"}),
    "lot-disposition-qty.csv": (
        {"Disposition": "Unit result", "Each row is one unit": True},
        {"result": "Disposition", "size": 0},
    ),
    "merged-header-major-minor.xlsx": ({3: "Defective", 4: "+ Defective"}, {"defective": [3, 4]}),
    "more-defects-than-units.csv": (
        {1: "Defective", 2: "Inspected", "Leave those rows out": True},
        {"defective": 1, "size": 2, "skip_bad_rows": True},
    ),
    "ok-ng-hold-total.csv": ({4: "Defective", 5: "+ Defective", 2: "Inspected"}, {"defective": "NG+Rework", "size": 2}),
    "part-size-as-size.csv": ({"Output": "Inspected"}, {"size": "Output"}),
    "percent-in-units-row.csv": ({3: "Defect rate"}, {"defect_rate": 3}),
    "row-number-as-count.csv": ({SIZE: "50"}, {"fixed_size": 50}),
    "sample-number-as-size.csv": ({SIZE: "20"}, {"fixed_size": 20}),
    "mostly-blank-rejects.csv": ({"Blanks and dashes are zero": True}, {"blank_is_zero": True}),
    "defect-type-none-with-count.csv": ({4: "Unit result", "none": "Pass"}, {"result": 4, "pass_value": "none"}),
    "fail-succ-as-size.csv": ({"succ": "Passed"}, {"passed": "succ"}),
    "good-and-scrap-on-own-rows.csv": ({"Rows of one lot": "Sum all counts"}, {"repeats": "sum"}),
    "per-defective-is-a-rate.csv": ({3: "Defective"}, {"defective": 3}),
    "planned-or-produced-pt.csv": ({4: "Inspected"}, {"size": 4}),
    "result-column-for-each-line.csv": (
        {1: "Unit result", 2: "+ Unit result", 3: "+ Unit result"},
        {"result": "1+2+3"},
    ),
}


def opened(user, path):
    user.window.documents.open(path)
    return user.settle()


def tick(user, result, title):
    marks = user.control("Meaning of each result")
    row = next(row for row in range(marks.rowCount()) if marks.item(row, 0).text() == result)
    place = marks.visualItemRect(marks.item(row, 2 + ("Pass", "Fail", "Ignore").index(title))).center()
    marks.setFocus()
    QTest.mouseClick(marks.viewport(), Qt.MouseButton.LeftButton, pos=place)
    return user.settle()


def answer(user, steps):
    """With only the controls that are in sight."""
    for what, how in steps.items():
        columns = user.view.importer.pending.reading.columns
        if what == SIZE:
            user.type(what, how)
        elif how is True:
            user.click(what)
        elif how in ("Pass", "Fail", "Ignore"):
            tick(user, what, how)
        elif isinstance(what, int) or what in columns:
            role(user, what if isinstance(what, int) else columns.index(what) + 1, how)
        else:
            user.pick(what, how)
    return user


def unfolded(user):
    return user.click("More options")


def enter(user):
    QTest.keyClick(user.window.focusWidget(), Qt.Key.Key_Return)
    return user.settle()


def lots(user):
    return [(label, *content) for _, label, content in user.store.lots if isinstance(content, tuple)]


@pytest.mark.parametrize("paths", [EVERYDAY, LOGS], ids=["everyday", "logs"])
def test_every_new_table_is_shown_and_every_question_can_be_settled_without_unfolding(user, paths):
    for path in paths:
        user.window.preferences.answers.clear()
        question = read(path.read_bytes(), Options()).question
        assert is_importing(opened(user, path)), path.name
        steps, options = ANSWERS[path.name] if question else ({}, {})
        assert user.control("Use these lots").isEnabled() == (question is None)
        assert question is None or user.headline == question.question
        assert not is_importing(enter(answer(user, steps))), path.name
        assert lots(user) == [(lot.label, lot.x, lot.n) for lot in bs.read_lots(path, **options).lots], path.name
        user.undo()


def test_headers_are_shown_once_and_rare_options_are_folded_away(user):
    offered(user, "Lot,Defective,Inspected\nA,1,50")
    assert (user.conclusion, user.headline) == ("Is this right?", "1 lot, 1 of 50 defective.")
    options = user.view.import_view.options
    assert [group.controls[0].accessibleName() for group in options.groups if group.isVisible()] == ["More options"]
    unfolded(user).control("Decimal mark").setFocus()
    assert counts(enter(user)) == [(1, 50)]
    assert counts(offered(user, "Lot,Defective,Inspected\nB,2,60")) == [(2, 60)]
    assert is_importing(offered(user, "Lot,Defective,Inspected\nB,2,60\nC,x,60"))


def test_enter_does_not_pass_a_question(user):
    assert (is_importing(enter(offered(user, UNCLEAR))), user.answer.conclusion) == (True, "A question")


def test_confirming_a_role_changes_no_reading():
    for path in EVERYDAY:
        reading = read(data := path.read_bytes(), Options())
        if reading.rows is not None:
            column, own = next((at, own) for at, own in enumerate(reading.roles, 1) if own)
            again = read(data, with_role(Options(), reading, column, own))
            assert list(again.rows or ()) == list(reading.rows), path.name


@pytest.mark.parametrize(
    ("text", "steps", "expected"),
    [
        ("lot,result\nA,1\nA,0\nA,0", {"0": "Fail"}, [(2, 3)]),
        ("lot;x;n\nA;3.000;50.000", {"Decimal mark": "Point: 1,000.5"}, [(3, 50)]),
        ("lot;x;n\nA;3.000;50.000", {"Decimal mark": "Comma: 1.000,5"}, [(3000, 50_000)]),
        ("Lot,Defective,Inspected\nA,-,50\nB,2,60", {"Blanks and dashes are zero": True}, [(0, 50), (2, 60)]),
        (
            "Lot,n,q\nA,200,0.5\nB,400,1",
            {2: "Inspected", 3: "Defect rate", "Rates are": "Percentages"},
            [(1, 200), (4, 400)],
        ),
        (
            "Lot,n,q\nA,200,0.5\nB,400,1",
            {2: "Inspected", 3: "Defect rate", "Rates are": "Proportions"},
            [(100, 200), (400, 400)],
        ),
        (
            "Lot,x,n\nA,1,50\nB,2,60\nC,4,70\n,7,180",
            {"Rows that sum others": "Lots"},
            [(1, 50), (2, 60), (4, 70), (7, 180)],
        ),
        (
            "1,2\n50,60",
            {"Lots are in": "Columns", "Header": "None", 1: "Defective", 2: "Inspected"},
            [(1, 50), (2, 60)],
        ),
        ("7,80\n1,50\n2,60", {"Header": "Line 1", 1: "Defective", 2: "Inspected"}, [(1, 50), (2, 60)]),
    ],
)
def test_each_option_can_be_set(user, text, steps, expected):
    assert counts(used(answer(unfolded(offered(user, text)), steps))) == expected


def test_no_option_lacks_a_control(user):
    controls = {*ImportOptions(user.store)._groups, *ROLES, *MARKS, "serial"}
    # `strict` refuses a guess, where the window shows it.
    assert {option.name for option in fields(Options)} - controls == {"strict"}


def test_each_result_can_be_marked_and_the_others_keep_their_marks(user):
    offered(user, "Serial,Result\na,OK\nb,Leak\nc,none\nd,\ne,OK\nf,<b>")
    assert "“Leak”, “none”, “<b>”" in user.headline
    answer(user, {"Leak": "Fail", "none": "Pass", "(empty)": "Ignore", "<b>": "Fail"})
    assert user.headline == "1 lot, 2 of 5 defective."
    assert tick(user, "OK", "Fail").headline == "1 lot, 4 of 5 defective."
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Space):
        QTest.keyClick(user.window.focusWidget(), key)
    assert user.settle().headline == "1 lot, 2 of 3 defective."
    assert "failed if its result is “Leak” or “<b>”" in enter(user).store.analysis.origin.columns


def test_a_table_that_was_read_as_counts_can_be_made_a_log(user):
    offered(user, "Board,Errors,Qty,Grade\nb1,0,10,A\nb2,3,10,C\nb3,1,10,A")
    answer(user, {"Grade": "Unit result", "Each row is one unit": True, "A": "Pass"})
    assert lots(enter(user)) == [("All units", 1, 3)]


def test_the_user_chooses_among_retests(user):
    offered(user, "DUT,Result\na,Fail\na,Pass\nb,Pass")
    assert role(user, 1, "Other").headline == "1 lot, 1 of 3 defective."
    assert "first result" in role(user, 1, "Serial no.").headline
    headlines = [user.pick("Retested units", which).headline for which in ("First result", "Last result", "Every run")]
    assert headlines == [f"1 lot, {share} defective." for share in ("1 of 2", "0 of 2", "1 of 3")]


def test_dropping_most_rows_takes_the_users_word_each_time(user):
    steps = {"Supplier": "Lot", "Rows of one lot": "Same units: sum the defectives"}
    answer(unfolded(opened(user, DATA / "logs" / "incoming.csv")), steps)
    assert user.headline.startswith("91 of 120 rows would be left out")
    used(user.click("Leave those rows out"))
    assert opened(user, DATA / "logs" / "incoming.csv").answer.conclusion == "A question"
    assert user.pick("Rows of one lot", "Sum all counts").headline == "4 lots, 465 of 22,510 defective."


def test_an_answer_stays_with_the_sheet_on_show(user, tmp_path):
    log, bins = [("Serial", "Bin", "V"), (1, 1, 1.5), (2, 2, 1.5), (3, 1, 1.5)], [("Pass", "Fail"), (0, 0), (0, 0)]
    answer(opened(user, workbook(tmp_path / "a.xlsx", Log=log, Bins=bins)), {"Bin": "Unit result", "1": "Pass"})
    assert counts(enter(user)) == [(1, 3)]


def test_the_outcome_is_live_and_roles_give_way_to_each_other(user):
    titles = user.titles
    offered(user, UNCLEAR)
    assert answer(user, {3: "Inspected", 4: "Defective"}).headline == "2 lots, 7 of 50 defective."
    assert "3 of 50" in role(user, 2, "Defective").headline
    assert "3 of 10" in role(user, 4, "Passed").headline
    shown = [user.control(f"Role of column {column}").currentText() for column in range(1, 5)]
    assert shown == ["Lot", "Defective", "Other", "Passed"]
    assert user.click("Start again").answer.conclusion == "A question"
    assert user.click("Cancel").titles == titles


def test_skipped_rows_are_marked(user):
    grid = opened(user, DATA / "everyday" / "total-after-bad-row.csv").view.import_view.grid.model()
    kinds = [grid.index(row, 1).data() for row in range(grid.rowCount())]
    assert kinds == ["Header", "Counted", "Bad row", "Counted", "Counted", "Skipped: total"]
    assert "4 lots, 19 of 315" in user.click("Blanks and dashes are zero").headline


def test_a_bad_size_or_encoding_is_named_and_leaves_the_reading(user):
    unfolded(opened(user, LOTS / "semicolon-cp1252.csv"))
    assert user.control("Encoding").count() == len(CODE_PAGES) + 1
    assert not user.type(SIZE, "x").control("Use these lots").isEnabled()
    user.type(SIZE, "").pick("Encoding", CODE_PAGES["euc_jp"])
    assert ("not valid" in user.complaint, user.control("Encoding").currentText()) == (True, "Automatic")
    assert used(user.pick("Encoding", CODE_PAGES["cp1251"])).rows[2]["Lot"] == "Dьse 7"


def test_reading_again_can_be_undone(user):
    table = used(opened(user, LOTS / "semicolon-cp1252.csv")).view.table
    table.selectRow(0)
    QTest.keyClick(table, Qt.Key.Key_Delete)
    assert len(used(user.settle().click("Import view")).rows) == 4
    assert len(user.undo().rows) == 3


def test_an_answer_is_remembered_across_launches_said_and_can_be_changed(launch, tmp_path):
    (path := tmp_path / "a.txt").write_text(UNCLEAR)
    used(answer(opened(launch(), path), {3: "Inspected", 4: "Defective"})).undo().window.close()
    path.write_text(UNCLEAR.replace("30", "31"))
    user = opened(launch(), path)
    assert (is_importing(user), counts(user)) == (False, [(3, 20), (4, 31)])
    assert "earlier answer for these headers was applied" in user.store.analysis.origin.notes
    used(role(user.click("Import view"), 2, "Defective"))
    assert counts(opened(user, path)) == [(1, 20), (2, 31)]
    user.click("Import view").click("Start again").click("Cancel")
    assert opened(user, path).answer.conclusion == "A question"


@pytest.mark.parametrize(
    ("first", "steps", "second"),
    [
        (UNCLEAR, {3: "Inspected", 4: "Defective"}, "name\ta\tb\tc\nL\t1\t3\t20\nM\t2\t4\t30"),
        ("Lot,Defective\nA,1\nB,2", {SIZE: "50"}, "Lot,Defective\nC,3\nD,0"),
        ("lot,result\nA,1\nA,0\nA,0", {"0": "Fail"}, "lot,result\nB,1\nB,1\nB,0"),
        ("lot;x;n\nA;3.000;50.000", {"Decimal mark": "Point: 1,000.5"}, "lot;x;n\nA;1.000;9.000"),
        ("Lot,x,n\nA,-,50\nB,2,60", {"Blanks and dashes are zero": True}, "Lot,x,n\nA,,50\nB,1,60"),
    ],
)
def test_an_answer_that_the_headers_cannot_vouch_for_is_shown_before_it_is_used(user, first, steps, second):
    used(answer(offered(user, first), steps))
    assert is_importing(offered(user, second))
    assert any("earlier answer" in remark for remark in user.remarks)


@pytest.mark.parametrize("steps", [{}, {"Blanks and dashes are zero": True}])
def test_an_answer_that_changes_nothing_does_not_hold_up_a_plain_table(user, steps):
    used(answer(offered(user, "Lot,Defective,Inspected\nA,-,50\nB,2,60"), steps))
    assert counts(offered(user, "Lot,Defective,Inspected\nC,1,50")) == [(1, 50)]


def test_a_damaged_answer_is_passed_over(user):
    key = read(UNCLEAR.encode(), Options()).header_key
    for stored in ("", "a {", *(f"a {json.dumps(own)}" for own in ({"size": 99}, {"size": {}}, {"fail_value": 1.5}))):
        user.window.preferences.answers[key] = stored
        assert (offered(user, UNCLEAR).answer.conclusion, user.complaint) == ("A question", "")
