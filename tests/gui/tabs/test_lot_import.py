"""The import view: each question can be settled in it, and an answer is remembered without misleading."""

import json
from dataclasses import fields

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import binomscope as bs
from binomscope._reading import CODE_PAGES, Options, read
from binomscope_gui.tabs.lots.controls.import_options import ImportOptions
from binomscope_gui.tabs.lots.importing.answers import ROLES, with_role
from binomscope_gui.widgets.dialogs import Button
from support.files import DATA, LOTS
from support.lots_tab import counts, is_importing, pasted, role, used

EVERYDAY = sorted(path for path in (DATA / "everyday").iterdir() if path.suffix not in (".json", ".md"))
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
    "long-defect-rows.csv": ({"Repeated lots": "One sample"}, {"repeats": "combine"}),
    "lot-disposition-qty.csv": (
        {"Disposition": "Unit result", "Each row is one unit": True},
        {"result": "Disposition", "size": 0},
    ),
    "merged-header-major-minor.xlsx": ({3: "Defective", 4: "+ Defective"}, {"defective": [3, 4]}),
    "more-defects-than-units.csv": ({1: "Defective", 2: "Inspected"}, {"defective": 1, "size": 2}),
    "ok-ng-hold-total.csv": ({4: "Defective", 5: "+ Defective", 2: "Inspected"}, {"defective": "NG+Rework", "size": 2}),
    "part-size-as-size.csv": ({"Output": "Inspected"}, {"size": "Output"}),
    "percent-in-units-row.csv": ({3: "Defect rate"}, {"defect_rate": 3}),
    "row-number-as-count.csv": ({SIZE: "50"}, {"fixed_size": 50}),
    "sample-number-as-size.csv": ({SIZE: "20"}, {"fixed_size": 20}),
}


def opened(user, path):
    user.window.documents.open(path)
    return user.settle()


def answer(user, steps):
    for what, how in steps.items():
        columns = user.view.importer.pending.reading.columns
        if what == SIZE:
            user.type(what, how)
        elif how is True:
            user.click(what)
        elif isinstance(what, int) or what in columns:
            role(user, what if isinstance(what, int) else columns.index(what) + 1, how)
        else:
            user.pick(what, how)
    return user


def lots(user):
    return [(label, *content) for _, label, content in user.store.lots if isinstance(content, tuple)]


def test_every_everyday_table_is_shown_unless_certain_and_every_question_can_be_settled(user):
    for path in EVERYDAY:
        user.store.answers.clear()
        reading, before = read(path.read_bytes(), Options()), user.store.lots
        assert is_importing(opened(user, path)) != reading.is_certain, path.name
        steps, options = ANSWERS[path.name] if reading.question else ({}, {})
        if not reading.is_certain:
            assert user.store.lots is before
            assert user.control("Use these lots").isEnabled() == (reading.question is None)
            assert reading.question is None or reading.question.question in user.remarks[1]
            used(answer(user, steps))
        assert lots(user) == [(lot.label, lot.x, lot.n) for lot in bs.read_lots(path, **options).lots], path.name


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
        ("lot,result\nA,1\nA,0\nA,0", {"Failed is": "0"}, [(2, 3)]),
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
    if not is_importing(pasted(user, text)):
        user.click("Import view")
    assert counts(used(answer(user, steps))) == expected


def test_no_option_lacks_a_control(user):
    controls = set(ImportOptions(user.store)._groups)
    # `strict` refuses a guess, where the window shows it.
    assert {option.name for option in fields(Options)} - controls - set(ROLES) == {"strict"}


def test_several_results_can_mean_failure(user):
    pasted(user, "lot,result\nA,p\nA,q\nA,r\nA,r").pick("Failed is", "p").pick("Failed is", "p or q")
    assert counts(used(user)) == [(2, 4)]


def test_the_outcome_is_live_and_roles_give_way_to_each_other(user):
    pasted(user, UNCLEAR)
    assert "import view first" in user.menu("Export table as CSV…").complaint
    assert answer(user, {3: "Inspected", 4: "Defective"}).headline == "Pasted lots: 2 lots, 7 of 50 defective"
    assert "3 of 50" in role(user, 2, "Defective").headline
    assert "3 of 10" in role(user, 4, "Passed").headline
    shown = [user.control(f"Role of column {column}").currentText() for column in range(1, 5)]
    assert shown == ["Lot", "Defective", "Not used", "Passed"]
    assert "needs your answer" in user.click("Start again").headline
    assert user.click("Keep the earlier lots").headline.startswith("Pooled: 46 of 3,310")


def test_skipped_rows_are_marked(user):
    grid = opened(user, DATA / "everyday" / "total-after-bad-row.csv").view.import_view.grid.model()
    kinds = [grid.index(row, 1).data() for row in range(grid.rowCount())]
    assert kinds == ["Header", "Counted", "Bad row", "Counted", "Counted", "Skipped: total"]
    assert "4 lots, 19 of 315" in user.click("Blanks and dashes are zero").headline


def test_a_bad_size_or_encoding_is_named_and_leaves_the_reading(user):
    opened(user, LOTS / "semicolon-cp1252.csv").click("Import view")
    assert user.control("Encoding").count() == len(CODE_PAGES) + 1
    assert not user.type(SIZE, "x").control("Use these lots").isEnabled()
    user.type(SIZE, "").pick("Encoding", CODE_PAGES["euc_jp"])
    assert ("not valid" in user.complaint, user.control("Encoding").currentText()) == (True, "Automatic")
    assert used(user.pick("Encoding", CODE_PAGES["cp1251"])).rows[2]["Lot"] == "Dьse 7"


def test_reading_again_asks_before_it_drops_an_edit(user):
    table = opened(user, LOTS / "semicolon-cp1252.csv").view.table
    table.selectRow(0)
    QTest.keyClick(table, Qt.Key.Key_Delete)
    assert is_importing(used(user.settle().click("Import view").answering(Button.Cancel)))
    assert len(used(user.answering(Button.Discard)).rows) == 4


def test_an_answer_is_remembered_across_launches_said_and_can_be_changed(launch, tmp_path):
    (path := tmp_path / "a.txt").write_text(UNCLEAR)
    used(answer(opened(launch(), path), {3: "Inspected", 4: "Defective"})).window.close()
    path.write_text(UNCLEAR.replace("30", "31"))
    user = opened(launch(), path)
    assert (is_importing(user), counts(user)) == (False, [(3, 20), (4, 31)])
    assert (
        "earlier answer for these headers was applied" in user.remarks[-1] and "defective from “c”" in user.remarks[-1]
    )
    used(role(user.click("Import view"), 2, "Defective"))
    assert counts(opened(user, path)) == [(1, 20), (2, 31)]
    user.click("Import view").click("Start again").click("Keep the earlier lots")
    assert "needs your answer" in opened(user, path).headline


@pytest.mark.parametrize(
    ("first", "steps", "second"),
    [
        (UNCLEAR, {3: "Inspected", 4: "Defective"}, "name\ta\tb\tc\nL\t1\t3\t20\nM\t2\t4\t30"),
        ("Lot,Defective\nA,1\nB,2", {SIZE: "50"}, "Lot,Defective\nC,3\nD,0"),
        ("lot,result\nA,1\nA,0\nA,0", {"Failed is": "0"}, "lot,result\nB,1\nB,1\nB,0"),
        ("lot;x;n\nA;3.000;50.000", {"Decimal mark": "Point: 1,000.5"}, "lot;x;n\nA;1.000;9.000"),
        ("Lot,x,n\nA,-,50\nB,2,60", {"Blanks and dashes are zero": True}, "Lot,x,n\nA,,50\nB,1,60"),
    ],
)
def test_an_answer_that_the_headers_cannot_vouch_for_is_shown_before_it_is_used(user, first, steps, second):
    before = used(answer(pasted(user, first), steps)).store.lots
    pasted(user.answering(Button.Discard), second)
    assert (is_importing(user), user.store.lots is before) == (True, True)
    assert any("earlier answer" in remark for remark in user.remarks)


@pytest.mark.parametrize("steps", [{}, {"Blanks and dashes are zero": True}])
def test_an_answer_that_changes_nothing_does_not_hold_up_a_plain_table(user, steps):
    used(answer(pasted(user, "Lot,Defective,Inspected\nA,-,50\nB,2,60"), steps))
    pasted(user.answering(Button.Discard), "Lot,Defective,Inspected\nC,1,50")
    assert (is_importing(user), user.remarks[-1]) == (False, "Pasted lots: 1 lot.")


def test_a_damaged_answer_is_passed_over(user):
    key = read(UNCLEAR.encode(), Options()).header_key
    for stored in ("", "a {", *(f"a {json.dumps(own)}" for own in ({"size": 99}, {"size": {}}, {"fail_value": 1.5}))):
        user.store.answers[key] = stored
        assert ("needs your answer" in pasted(user, UNCLEAR).headline, user.complaint) == (True, "")
