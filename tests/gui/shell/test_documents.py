"""Saving and opening studies."""

from binomscope_gui.widgets.dialogs import Button
from support.driving import wait_until
from support.files import DATA, LOTS
from support.lots_tab import counts, opened, pasted, used


def test_a_study_is_saved_and_opened_whole(launch, tmp_path):
    first, path = launch(), tmp_path / "week 4.12.binomscope"
    first.type("Sample size n", "77").tab("plan").type("Failures allowed", "2")
    used(opened(first, LOTS / "bad-rows.csv")).answering(tmp_path / "week 4.12").menu("Save study")
    settings, rows = first.store.settings, first.rows
    assert first.menu("New study").store.settings["n"] == 50
    first.window.close()
    second = launch().menu(f"1 {path}")
    assert (second.store.settings, second.rows) == (settings, rows)
    assert second.window.windowTitle().startswith("week 4.12.binomscope")


def test_the_version_1_fixture_shows_on_every_tab(user):
    opened(user, DATA / "version-1.binomscope")
    assert [user.tab(tab).view.request is not None for tab in ("across-n", "advice", "plan", "defect-rate")] == [
        True
    ] * 4
    assert user.tab("one-sample").headline.startswith("7 of 120")


def test_a_damaged_study_changes_nothing(user, tmp_path):
    (tmp_path / "a.binomscope").write_bytes((DATA / "version-1.binomscope").read_bytes()[:-40])
    before = used(pasted(user, "A,1,5")).store.settings
    opened(user, tmp_path / "a.binomscope")
    assert ("damaged" in user.complaint, user.store.settings, counts(user)) == (True, before, [(1, 5)])


def test_unsaved_lots_are_not_lost_without_asking(user, tmp_path):
    used(pasted(user, "A,1,5"))
    for command in ("New study", "Quit", "Paste lots"):
        user.answering(Button.Cancel).menu(command)
        assert (len(user.asked), counts(user), user.window.isVisible()) == (1, [(1, 5)], True)
    user.answering(Button.Save, tmp_path / "a.binomscope").menu("Quit", settle=False)
    wait_until(lambda: not user.window.isVisible())
    assert '"label": "A"' in (tmp_path / "a.binomscope").read_text("utf-8")


def test_a_failed_save_keeps_the_window_and_the_lots(user, tmp_path):
    used(pasted(user, "A,1,5")).window.documents.path = tmp_path / "gone" / "a.binomscope"
    user.answering(Button.Save).menu("Quit")
    assert ("Cannot write" in user.complaint, user.window.isVisible(), user.window.isWindowModified()) == (
        True,
        True,
        True,
    )


def test_lots_can_be_saved_while_another_tab_has_a_bad_field(user, tmp_path):
    user.type("Failures x", "500").type("Confidence", "oops")
    used(pasted(user, "A,1,5")).answering(tmp_path / "a.binomscope").menu("Save study")
    assert "last good value" in user.complaint
    assert counts(opened(user.menu("New study"), tmp_path / "a.binomscope")) == [(1, 5)]
