"""The docs say what the product does."""

import doctest
import json
import re

import pytest

from binomscope._comparison.quantities import QUANTITIES
from binomscope._methods.descriptions import methods_page
from binomscope_gui.shell.manual import passages
from binomscope_gui.study.study_file import read_study
from binomscope_gui.tabs.registry import KINDS, SETTINGS
from support.files import ROOT

DOCS = ROOT / "docs"


def test_the_page_of_methods_is_up_to_date():
    assert (DOCS / "methods.md").read_text("utf-8") == methods_page()


def test_the_scripting_examples_run():
    failed, tried = doctest.testfile(str(DOCS / "scripting.md"), module_relative=False, encoding="utf-8")
    assert (failed, tried > 5) == (0, True)


def test_every_setting_and_quantity_is_documented():
    manual = (DOCS / "study-format.md").read_text("utf-8")
    scripting = (DOCS / "scripting.md").read_text("utf-8")
    assert [key for kind in SETTINGS.values() for key in (kind.kind, *kind.keys()) if f"`{key}`" not in manual] == []
    assert [name for name in QUANTITIES if f"`{name}`" not in scripting] == []


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"]\(([^)#]+)#?([^)]*)", page.read_text("utf-8")):
        assert (target := page.parent / name).exists()
        if anchor:
            assert anchor in [own.anchor for own in passages(name, target.read_text("utf-8"))]


def test_the_guide_answers_every_question_with_a_picture():
    sections = {own.heading: own.text for own in passages("guide", (DOCS / "guide.md").read_text("utf-8"))}
    assert [kind.question for kind in KINDS.values() if "![" not in sections.get(kind.question, "")] == []


def test_the_example_study_opens():
    (text,) = re.findall(r"```json(.*?)```", (DOCS / "study-format.md").read_text("utf-8"), re.DOTALL)
    (analysis,) = read_study(json.loads(text), SETTINGS).analyses
    assert (analysis.details.part, analysis.lots.x.tolist()) == ("H-220", [3])
