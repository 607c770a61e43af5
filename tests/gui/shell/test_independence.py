"""No analysis changes another, whatever is done to it."""

import pytest

from binomscope_gui.study.analysis import Details
from binomscope_gui.tabs.registry import KINDS
from support.lots_tab import opened
from support.monkey import Editor

# Small, so that every answer is quick.
TEXTS = ["1", "2", "3", "7", "12", "20", "40", "90", "95", "5%", "0.5"]


def answer_of(user, store):
    user.window.workspace.show(store)
    page = user.settle().view.page
    return store.title, page.answer, [list(row) for sheet in page.sheets[:1] for row in sheet.rows()]


def answers(user):
    return [answer_of(user, store) for store in user.window.workspace.stores]


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
def test_random_edits_leave_the_others_alone_are_saved_and_can_all_be_undone(user, tmp_path, seed):
    workspace, editor = user.window.workspace, Editor(user, seed, TEXTS)
    for kind in [*KINDS, "lots", "two-samples"]:
        user.new(kind)
    start, first_step = workspace.study.analyses, workspace.history.index()
    at_start = answers(user)
    known = dict(zip(workspace.stores, at_start, strict=True))

    def describe():
        user.store.amend("report details", details=Details(part=editor.chance.choice(TEXTS)))

    edits = [editor.type] * 4 + [editor.pick] * 3 + [editor.flag, editor.tick, editor.edit_lots, describe]
    for _ in range(24 if seed == 0 else 80):
        editor.switch()
        edited, before = user.settle().store, {store: store.analysis for store in workspace.stores}
        for edit in editor.chance.choices(edits, k=2):
            edit()
            user.settle()
        # A study stores no bad text.
        while edited.problems:
            editor.mend(1)
            edited.set({key: edited.state.sound[key] for own in edited.settings.conflicts() for key in own.others})
        known[edited] = answer_of(user, edited)
        assert [store for store in before if store.analysis != before[store]] in ([], [edited])
        other = editor.chance.choice(workspace.stores)
        assert answer_of(user, other) == known[other]
    at_end = list(known.values())
    assert answers(user) == at_end != at_start
    user.answering(tmp_path / "a.binomscope").menu("Save study")

    workspace.history.setIndex(first_step)
    assert workspace.study.analyses == start
    for again, before in zip(answers(user), at_start, strict=True):
        assert again == before
    workspace.history.setIndex(workspace.history.count())
    assert answers(user) == at_end
    assert answers(opened(user.menu("New study"), tmp_path / "a.binomscope")) == at_end
