"""What release 1.0 stored opens whole, and its exports keep their columns. The fixtures are never edited."""

import json
import shutil

import pytest

from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.study_file import load_study
from binomscope_gui.tabs.registry import DEFAULTS
from support.files import DATA, RELEASED

STUDY, SETTINGS = DATA / "version-1.binomscope", DATA / "settings-version-1.json"


def assert_whole(settings, stored):
    opened, defaults = (json.loads(json.dumps(dict(own))) for own in (settings, DEFAULTS))
    assert {key: opened[key] for key in stored} == stored
    # A setting at its default would pass even if it were dropped.
    assert (len(stored), [key for key in stored if stored[key] == defaults[key]]) == (45, [])


def test_a_version_1_study_opens_whole():
    assert_whole(load_study(STUDY, DEFAULTS).settings, json.loads(STUDY.read_bytes())["settings"])


def test_version_1_settings_open_whole_and_survive_saving(tmp_path):
    shutil.copy(SETTINGS, tmp_path / "settings.json")
    stored = json.loads(SETTINGS.read_bytes())
    for _ in range(2):
        preferences = Preferences(tmp_path, DEFAULTS)
        assert_whole(preferences.settings, stored["settings"])
        for key in ("theme", "geometry", "folder", "recent"):
            assert getattr(preferences, key) == stored[key]
        preferences.save()


@pytest.mark.parametrize(
    "export", RELEASED["exports"], ids=lambda export: "-".join(map(str, export["settings"].values()))
)
def test_an_export_only_gains_columns_at_its_end(user, export):
    user.store.replace(DEFAULTS.changed(export["settings"]))
    headers = {sheet.name: ",".join(sheet.header) + "," for sheet in user.settle().view.page.sheets}
    assert {name: headers[name][: len(old) + 1] for name, old in export["sheets"].items()} == {
        name: f"{old}," for name, old in export["sheets"].items()
    }
