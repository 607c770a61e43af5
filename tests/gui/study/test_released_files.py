"""What releases 1.0 and 1.1 stored opens whole, with the numbers that it gave. The fixtures are never edited."""

import json
import shutil

import pytest

from binomscope._lots import Fault
from binomscope_gui.study import shared_formats
from binomscope_gui.study.analysis import Details
from binomscope_gui.study.preferences import Preferences
from binomscope_gui.study.study_file import load_study, read_study
from binomscope_gui.tabs.registry import SETTINGS
from binomscope_gui.widgets.dialogs import Button
from support.files import DATA, RELEASED

NUMBERS = json.loads((DATA / "numbers-1.1.json").read_bytes())


def study_named(name):
    return load_study(DATA / f"{name}.binomscope", SETTINGS)


def about(cell):
    return pytest.approx(cell, rel=1e-9) if isinstance(cell, float) else cell


def kinds_of(study):
    return [analysis.settings.kind for analysis in study.analyses]


@pytest.mark.parametrize(
    ("name", "in_view"), [("version-1", "lots"), ("version-2", "two-samples"), ("version-2-plain", "lots")]
)
def test_a_study_opens_on_its_tab_with_an_analysis_for_each_tab_that_was_used(name, in_view):
    study = study_named(name)
    assert (sorted(kinds_of(study)), kinds_of(study)[study.current]) == (sorted(NUMBERS[name]), in_view)


@pytest.mark.parametrize(("name", "count"), [("version-1", 45), ("version-2", 93)])
def test_every_stored_setting_reaches_an_analysis(name, count):
    document = json.loads((DATA / f"{name}.binomscope").read_bytes())
    stored, entries = document["settings"], shared_formats.as_analyses(document)["analyses"]
    # A setting at its default would pass even if it were dropped.
    assert (len(stored), [key for key in stored if stored[key] == shared_formats.DEFAULTS[key]]) == (count, [])
    lost = [key for key in stored if not any(entry["settings"].get(key) == stored[key] for entry in entries)]
    assert set(lost) <= {"tab", "plan_kind"}


@pytest.mark.parametrize("name", NUMBERS)
def test_each_analysis_gives_the_numbers_that_its_tab_gave_also_after_saving(user, tmp_path, name):
    path = tmp_path / "a.binomscope"
    shutil.copy(DATA / f"{name}.binomscope", path)
    for _ in range(2):
        user.answering(path).menu("Open study or lots…")
        for kind, released in NUMBERS[name].items():
            (sheet,) = (own for own in user.tab(kind).view.finished_page().sheets if own.name == released["sheet"])
            width, rows = len(released["header"]), [list(row) for row in sheet.rows()]
            assert list(sheet.header)[:width] == released["header"]
            prose = [released["header"].index(key) for key in ("reason", "note") if key in released["header"]]
            for row, old in zip(rows, released["rows"], strict=False):
                kept = [place for place in range(min(width, len(old))) if place not in prose]
                assert [row[place] for place in kept] == [about(old[place]) for place in kept], kind
            assert len(rows) >= len(released["rows"])
        user.menu("Save study")


def test_lots_and_report_details_come_along():
    first = study_named("version-1")
    rows = list(first.analyses[first.current].lots)
    assert (len(rows), rows[0], rows[-1]) == (8, (2, "A-101", (3, 50)), (9, "=1+1", (2, 50)))
    assert rows[2][2] == Fault("“defective” is negative: “-1”.", "-1", "50")
    details = {analysis.details for analysis in study_named("version-2").analyses}
    assert details == {Details("H-220", "PO 17", "QA", "Leak test\nsecond line")}


def test_good_units_become_failures_and_a_limit_that_was_never_used_starts_empty():
    settings = study_named("version-2-plain").analyses[0].settings
    assert (settings.x, settings.n, settings.selected, settings.side) == (1, 299, "wilson", "two-sided")
    assert (settings.spec_at_least, settings.spec_at_most) == (0.99, None)


def test_example_lots_that_were_in_view_are_marked():
    document = {"settings": {"tab": "lots"}, "lots_source": "Example lots", "lots": []}
    (analysis,) = read_study(shared_formats.as_analyses(document), SETTINGS).analyses
    assert analysis.title == "Lots (example)"


@pytest.mark.parametrize("version", [1, 2])
def test_remembered_inputs_open_as_a_study_that_is_not_lost_without_asking(launch, tmp_path, version):
    (tmp_path / "settings").mkdir()
    shutil.copy(DATA / f"settings-version-{version}.json", tmp_path / "settings" / "settings.json")
    stored, user = json.loads((tmp_path / "settings" / "settings.json").read_bytes()), launch()
    expected = read_study(shared_formats.settings_as_analyses(stored), SETTINGS)
    assert (user.window.workspace.study, len(expected.analyses) > 5) == (expected, True)
    assert "not saved" in user.answering(Button.Cancel).menu("Quit").asked[0]
    user.window.preferences.save()
    kept = Preferences(tmp_path / "settings")
    for key in ("theme", "geometry", "folder", "recent"):
        assert getattr(kept, key) == stored[key]


@pytest.mark.parametrize(
    "export", RELEASED["exports"], ids=lambda export: "-".join(map(str, export["settings"].values()))
)
def test_an_export_only_gains_columns_at_its_end(user, export):
    lots = [{"line": 2, "label": "A", "x": 3, "n": 50}, {"line": 3, "label": "B", "x": 1, "n": 80}]
    document = {
        "settings": export["settings"],
        "lots_source": "a.csv",
        "lots": lots * (export["settings"]["tab"] == "lots"),
    }
    user.window.workspace.open(read_study(shared_formats.as_analyses(document), SETTINGS))
    headers = {sheet.name: ",".join(sheet.header) + "," for sheet in user.settle().view.page.sheets}
    assert {name: headers[name][: len(old) + 1] for name, old in export["sheets"].items()} == {
        name: f"{old}," for name, old in export["sheets"].items()
    }
