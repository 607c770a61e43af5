"""The rules of docs/architecture.md that the import contracts cannot state."""

import tomllib

from binomscope_gui.tabs.registry import TABS
from support.files import ROOT

ENGINE, WINDOW = ROOT / "engine" / "binomscope", ROOT / "gui" / "binomscope_gui"


def packages(folder):
    return {door.parent.name for door in folder.glob("*/__init__.py")}


def test_every_engine_package_has_a_contract_for_its_door():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]["contracts"]
    protected = {name for contract in contracts for name in contract.get("protected_modules", ())}
    assert protected == {f"binomscope.{name}.*" for name in packages(ENGINE)}


def test_the_window_has_few_loose_modules_and_a_folder_for_each_tab():
    assert len(list(WINDOW.glob("*.py"))) <= 3
    views = [tab.load_view() for tab in TABS.values()]
    assert [view.section for view in views] == [tab.section for tab in TABS.values()]
    homes = [(view.__module__.split(".")[2], view.section.__module__.split(".")[2]) for view in views]
    assert sorted(homes) == sorted((name, name) for name in packages(WINDOW / "tabs"))
