"""The papers' figures."""

import pytest

from binomscope._methods.lookup import BY_ID
from binomscope_gui.content.figure import method_style
from binomscope_gui.shell.examples import examples


def as_parameter(example):
    is_slow = example.values.get("sweep_to") == 1000
    return pytest.param(example, id=example.title, marks=pytest.mark.slow if is_slow else ())


@pytest.mark.parametrize("example", [as_parameter(example) for example in examples()])
def test_each_example_draws_with_its_caption(user, example):
    user.window.analyses.show_example(example)
    assert example.caption in user.settle().remarks
    assert user.panes or len(user.rows) == 20
    for pane in user.panes:
        assert len({series.style.colour for series in pane.series}) == len(pane.series) > 0


def test_no_two_methods_look_alike():
    assert len({method_style(method) for method in BY_ID}) == len(BY_ID)
