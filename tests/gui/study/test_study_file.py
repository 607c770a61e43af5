"""Study files."""

import json

import pytest

from binomscope import InputError
from binomscope._lots.rows import Fault
from binomscope._reading.options import Options
from binomscope._reading.reading import read_whole
from binomscope_gui.study.study_file import Study, load_study, save_study
from binomscope_gui.tabs.registry import DEFAULTS
from support.files import DATA, LOTS

VERSION_1 = DATA / "version-1.binomscope"


def test_a_version_1_study_keeps_its_lots():
    study, stored = load_study(VERSION_1, DEFAULTS), json.loads(VERSION_1.read_bytes())
    opened = json.loads(json.dumps(dict(study.settings)))
    assert {key: opened[key] for key in stored["settings"]} == stored["settings"]
    assert (study.settings["x"], study.settings["n"], study.settings["selected"]) == (7, 120, "blaker")
    rows = list(study.lots)
    assert (len(rows), rows[0], rows[-1]) == (8, (2, "A-101", (3, 50)), (9, "=1+1", (2, 50)))
    assert rows[2][2] == Fault("“defective” is negative: “-1”.", "-1", "50")


def test_a_study_survives_saving(tmp_path):
    rows = read_whole(LOTS / "title-and-total.csv", Options())[0].edited(1, 0, 'a "b"\\ ロ')
    study = Study(DEFAULTS.changed({"alpha": 1e-12, "methods": ["santner"], "p_low": 1 / 3}), rows, "ü.csv")
    save_study(tmp_path / "a", study)
    again = load_study(tmp_path / "a", DEFAULTS)
    assert (again.settings, list(again.lots), again.lots_source) == (study.settings, list(rows), "ü.csv")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"version": 1', '"version": 3', "newer Binomscope"),
        ('"version": 1', '"version": 2, "section_versions": {"plan": 99}', "newer Binomscope"),
        ('"version": 1', '"version": 2, "section_versions": {"unheard-of": 1}', "newer Binomscope"),
        ('"version": 1', '"version": 2, "section_versions": {"plan": 0}', "damaged"),
        ('"version": 1', '"version": "1"', "damaged"),
        ('"binomscope-study"', '"other"', "not a Binomscope study"),
        ('"lots": [', '"lots": ', "damaged at line"),
        ('"n": 120', '"n": 5', "cannot be more than"),
        ('"n": 120', '"n": NaN', "Setting 'n'"),
        ('"n": 120', '"m": 120', "no such setting"),
        ('"selected": "blaker"', '"selected": ["blaker"]', "Setting 'selected'"),
        ('"x": 3, "n": 50', '"x": 51, "n": 50', "more defectives"),
        ('"label": "A-101"', '"label": 101', "label"),
    ],
)
def test_a_damaged_or_newer_study_is_refused(tmp_path, old, new, words):
    text = VERSION_1.read_text("utf-8")
    assert old in text
    (tmp_path / "a").write_text(text.replace(old, new), "utf-8")
    with pytest.raises(InputError, match=words):
        load_study(tmp_path / "a", DEFAULTS)
