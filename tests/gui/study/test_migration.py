"""A tab's settings can change on their own, and one mechanism brings stored ones along."""

import json
from dataclasses import dataclass

import pytest

from binomscope import InputError
from binomscope._lots.rows import LotRows
from binomscope_gui.study import rules
from binomscope_gui.study.common import Shared
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.settings import Settings, added, setting
from binomscope_gui.study.study_file import Study, load_study, save_study


@dataclass(frozen=True)
class Earlier(Shared):
    name = "demo"
    size: int = setting(1, rules.whole("The size", 1, 9))


def rename_size(stored):
    return {"width" if key == "size" else key: value for key, value in stored.items()}


@dataclass(frozen=True)
class Later(Shared):
    name = "demo"
    migrations = (rename_size, added(grid=False))
    width: int = setting(1, rules.whole("The width", 1, 9))
    grid: bool = setting(True, rules.flag)


EARLIER, LATER = Settings.defaults([Earlier]), Settings.defaults([Later])


def store(folder, settings, defaults):
    save_study(folder / "study", Study(settings, LotRows.of([]), ""))
    preferences = Preferences(folder, defaults)
    preferences.settings = settings
    preferences.save()


def test_a_study_and_the_preferences_are_migrated_alike_and_only_once(tmp_path):
    store(tmp_path, EARLIER.changed({"size": 7, "n": 9}), EARLIER)
    expected = LATER.changed({"width": 7, "n": 9, "grid": False})
    assert load_study(tmp_path / "study", LATER).settings == Preferences(tmp_path, LATER).settings == expected
    store(tmp_path, LATER, LATER)
    assert load_study(tmp_path / "study", LATER).settings == Preferences(tmp_path, LATER).settings == LATER


def test_an_older_program_refuses_a_later_study_and_leaves_later_preferences_alone(tmp_path):
    store(tmp_path, LATER.changed({"width": 7, "n": 9}), LATER)
    with pytest.raises(InputError, match="newer Binomscope"):
        load_study(tmp_path / "study", EARLIER)
    before, older = (tmp_path / "settings.json").read_bytes(), Preferences(tmp_path, EARLIER)
    assert older.settings["n"] == 9
    older.settings = older.settings.changed({"n": 11})
    older.save()
    assert ((tmp_path / "settings.json").read_bytes(), Preferences(tmp_path, EARLIER).settings["n"]) == (before, 11)


def test_a_later_format_that_appears_while_the_program_runs_is_kept_too(tmp_path):
    preferences, later = Preferences(tmp_path, EARLIER), json.dumps({"version": 99, "settings": []})
    (tmp_path / "settings.json").write_text(later)
    preferences.save()
    assert (tmp_path / "settings.json").read_text() == later


def test_two_sections_cannot_share_a_key():
    @dataclass(frozen=True)
    class Rival(Shared):
        name = "rival"
        size: int = setting(2, rules.whole("The size", 1, 9))

    with pytest.raises(TypeError, match="'size'"):
        Settings.defaults([Earlier, Rival])
