"""Saving and opening studies."""

from binomscope_gui.widgets.dialogs import Button
from support.driving import wait_until
from support.files import DATA, LOTS
from support.lots_tab import counts, opened, pasted, used


def test_a_study_is_saved_and_opened_whole(launch, tmp_path):
    first, path = launch(), tmp_path / "week 4.12.binomscope"
    first.type("Sample size n", "77").new("defects-per-unit", events=2).new("two-samples")
    used(opened(first, LOTS / "bad-rows.csv")).answering(tmp_path / "week 4.12").menu("Save study")
    titles, rows = first.titles, first.rows
    assert first.menu("New study").titles == ["One sample (example)"]
    first.window.close()
    second = launch().menu(f"1 {path}")
    assert (second.titles, second.rows, second.window.isWindowModified()) == (titles, rows, False)
    assert second.window.windowTitle().startswith("week 4.12.binomscope")


def test_a_damaged_study_changes_nothing(user, tmp_path):
    (tmp_path / "a.binomscope").write_bytes((DATA / "version-1.binomscope").read_bytes()[:-40])
    before = used(pasted(user, "A,1,5")).store.settings
    opened(user, tmp_path / "a.binomscope")
    assert ("damaged" in user.complaint, user.store.settings, counts(user)) == (True, before, [(1, 5)])


def test_no_input_is_lost_without_asking(user, tmp_path):
    user.type("Confidence", "90").new("across-n")
    for command in ("New study", "Quit"):
        user.answering(Button.Cancel).menu(command)
        assert (len(user.asked), len(user.titles), user.window.isVisible()) == (1, 2, True)
    user.answering(Button.Save, tmp_path / "a.binomscope").menu("Quit", settle=False)
    wait_until(lambda: not user.window.isVisible())
    assert '"alpha": 0.1' in (tmp_path / "a.binomscope").read_text("utf-8")


def test_there_is_nothing_to_ask_once_the_input_is_undone_or_was_only_looked_at(user):
    assert user.type("Failures x", "7").window.isWindowModified()
    assert not user.undo().new("lots").menu("Figure 3: Wald at n = 100").window.isWindowModified()


def test_a_failed_save_keeps_the_window_and_the_lots(user, tmp_path):
    used(pasted(user, "A,1,5")).window.documents.path = tmp_path / "gone" / "a.binomscope"
    user.answering(Button.Save).menu("Quit")
    assert ("Cannot write" in user.complaint, user.window.isVisible(), user.window.isWindowModified()) == (
        True,
        True,
        True,
    )


def test_lots_can_be_saved_while_another_analysis_has_a_bad_field(user, tmp_path):
    user.type("Failures x", "500").type("Confidence", "oops")
    used(pasted(user, "A,1,5")).answering(tmp_path / "a.binomscope").menu("Save study")
    assert "last good value" in user.complaint
    assert counts(opened(user.menu("New study"), tmp_path / "a.binomscope")) == [(1, 5)]
