"""The rules of docs/architecture.md that the import contracts cannot state."""

import tomllib

from binomscope_gui.tabs.registry import KINDS
from support.files import ROOT

ENGINE, WINDOW = ROOT / "engine" / "binomscope", ROOT / "gui" / "binomscope_gui"


def packages(folder):
    return {door.parent.name for door in folder.glob("*/__init__.py")}


def test_every_engine_package_has_a_contract_for_its_door():
    contracts = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]["contracts"]
    protected = {name for contract in contracts for name in contract.get("protected_modules", ())}
    assert protected == {f"binomscope.{name}.*" for name in packages(ENGINE)}


def test_the_window_has_few_loose_modules_and_a_folder_for_each_kind():
    assert len(list(WINDOW.glob("*.py"))) <= 3
    homes = [kind.load_view().__module__.split(".")[2] for kind in KINDS.values()]
    assert sorted(homes) == sorted(packages(WINDOW / "tabs"))
