"""Study files and preferences: what is stored comes back, and what is damaged or newer is refused."""

import json
from dataclasses import dataclass, replace

import pytest

from binomscope import InputError
from binomscope._reading import Options, read_whole
from binomscope_gui.content.answer import BLANK
from binomscope_gui.study import rules, study_file
from binomscope_gui.study.analysis import MAX_ANALYSES, Analysis, Details, Origin, Study
from binomscope_gui.study.common import Common
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.settings import added, setting
from binomscope_gui.study.study_file import load_study, save_study
from binomscope_gui.tabs.registry import KINDS, SETTINGS
from support.files import DATA, LOTS


@pytest.fixture
def study():
    rows = read_whole(LOTS / "title-and-total.csv", Options())[0].edited(1, 0, 'a "b"\\ ロ')
    lots = Analysis(SETTINGS["lots"](), lots=rows, lots_source="ü.csv", origin=Origin("ab", is_edited=True))
    one = Analysis(SETTINGS["one-sample"](), "Düse <7>", caption="c", details=Details(notes="two\nlines"))
    one = one.changed({"alpha": 1e-12, "methods": ["santner"], "p_low": 1 / 3, "x": BLANK})
    return Study((one, lots, replace(lots, name="again"), *(kind.example({}) for kind in KINDS.values())), 1)


def comparable(analysis):
    return replace(analysis, lots=list(analysis.lots))


def test_a_study_survives_saving_and_holds_a_duplicates_lots_once(tmp_path, study):
    save_study(tmp_path / "a", study)
    again = load_study(tmp_path / "a", SETTINGS)
    assert (again.current, list(map(comparable, again.analyses))) == (1, list(map(comparable, study.analyses)))
    assert (tmp_path / "a").read_text("utf-8").count("\\u30ed") == 1
    assert again.analyses[1].lots.x is again.analyses[2].lots.x


def test_a_table_longer_than_one_step_of_writing_keeps_each_rows_own_cells(tmp_path):
    lines = (f'L{i},"{i % 7} ""ü""",{"?" if i % 999 == 1 else i % 5},{50 + i}\n' for i in range(2500))
    (tmp_path / "lots.csv").write_text("Lot,Line,Defective,Inspected\n" + "".join(lines), "utf-8")
    rows = read_whole(tmp_path / "lots.csv", Options())[0]
    save_study(tmp_path / "a", Study((Analysis(SETTINGS["lots"](), lots=rows),)))
    again = load_study(tmp_path / "a", SETTINGS).analyses[0].lots
    assert (list(again), list(again.faults)) == (list(rows), [1, 1000, 1999])
    assert [again.further.columns["Line"][i] for i in range(2500)] == [f'{i % 7} "ü"' for i in range(2500)]


def test_a_study_too_large_to_open_is_not_written(tmp_path, study, monkeypatch):
    monkeypatch.setattr(study_file, "MAX_STUDY_BYTES", 5000)
    with pytest.raises(InputError, match="was not saved"):
        save_study(tmp_path / "a", study)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda own: own.update(version=4), "newer Binomscope"),
        (lambda own: own["analyses"][0].update(version=99), "newer Binomscope"),
        (lambda own: own["analyses"][0].update(kind="unheard-of"), "newer Binomscope"),
        (lambda own: own["analyses"][0].update(version=0), "damaged"),
        (lambda own: own["analyses"][0].update(blank=["m"]), "blank"),
        (lambda own: own["analyses"][0].update(name=7), "name"),
        (lambda own: own["analyses"][0]["settings"].update(n=0), "Setting 'n'"),
        (lambda own: own["analyses"][1]["lots"].update(table=9), "table"),
        (lambda own: own["analyses"].append(None), "kind"),
        (lambda own: own.update(current=99), "current"),
        (lambda own: own.update(analyses=[], current=0), "current"),
        (lambda own: own.update(analyses=own["analyses"][:1] * (MAX_ANALYSES + 1)), f"at most {MAX_ANALYSES}"),
    ],
)
def test_a_damaged_or_newer_study_is_refused(tmp_path, study, spoil, words):
    save_study(tmp_path / "a", study)
    document = json.loads((tmp_path / "a").read_bytes())
    spoil(document)
    (tmp_path / "a").write_text(json.dumps(document))
    with pytest.raises(InputError, match=words):
        load_study(tmp_path / "a", SETTINGS)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"version": 1', '"version": 2, "section_versions": {"plan": 99}', "newer Binomscope"),
        ('"version": 1', '"version": 2, "section_versions": {"unheard-of": 1}', "newer Binomscope"),
        ('"version": 1', '"version": 2, "section_versions": {"plan": 0}', "damaged"),
        ('"version": 1', '"version": "1"', "damaged"),
        ('"binomscope-study"', '"other"', "not a Binomscope study"),
        ('"lots": [', '"lots": ', "damaged at line"),
        ('"n": 120', '"n": 5', "cannot be more than"),
        ('"n": 120', '"n": NaN', "Setting 'n'"),
        ('"n": 120', '"m": 120', "no such setting"),
        ('"tab": "lots"', '"tab": ["lots"]', "tab"),
        ('"selected": "blaker"', '"selected": ["blaker"]', "Setting 'selected'"),
        ('"x": 3, "n": 50', '"x": 51, "n": 50', "more defectives"),
        ('"label": "A-101"', '"label": 101', "label"),
    ],
)
def test_a_damaged_study_of_an_earlier_format_is_refused(tmp_path, old, new, words):
    text = (DATA / "version-1.binomscope").read_text("utf-8")
    assert old in text
    (tmp_path / "a").write_text(text.replace(old, new), "utf-8")
    with pytest.raises(InputError, match=words):
        load_study(tmp_path / "a", SETTINGS)


@dataclass(frozen=True)
class Earlier(Common):
    kind = kind_name = "demo"
    size: int = setting(1, rules.whole("The size", 1, 9))


def rename_size(stored):
    return {"width" if key == "size" else key: value for key, value in stored.items()}


@dataclass(frozen=True)
class Later(Common):
    kind = kind_name = "demo"
    migrations = (rename_size, added(grid=False))
    width: int = setting(1, rules.whole("The width", 1, 9))
    grid: bool = setting(True, rules.flag)


@pytest.mark.parametrize(("stored", "opened"), [(Earlier(size=7), Later(width=7, grid=False)), (Later(), Later())])
def test_a_kind_is_migrated_on_its_own_and_only_once(tmp_path, stored, opened):
    save_study(tmp_path / "a", Study((Analysis(stored),)))
    assert load_study(tmp_path / "a", {"demo": Later}).analyses[0].settings == opened


def test_the_preferences_of_a_later_release_are_left_alone_even_if_they_appear_meanwhile(tmp_path):
    preferences, later = Preferences(tmp_path), json.dumps({"version": 99, "theme": "light"})
    (tmp_path / "settings.json").write_text(later)
    assert Preferences(tmp_path).theme == "light"
    preferences.theme = "dark"
    preferences.save()
    assert ((tmp_path / "settings.json").read_text(), Preferences(tmp_path).theme) == (later, "dark")
