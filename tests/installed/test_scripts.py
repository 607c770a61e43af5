"""The scripts in packaging/, as far as they can be tried without installing anything."""

import hashlib
import re
import site
import subprocess
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

import environment
import fetching
import notices
import run
import wine
from support.files import ROOT


def test_every_library_has_a_checksum_for_windows_at_its_pinned_version():
    """If this fails, `python packaging/build.py windows` prints the lines for packaging/windows.sha256."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    needed = {canonicalize_name(Requirement(line).name) for line in project["dependencies"] + extras["test"]}
    lines = re.findall(r"(?m)^(.+)==(.+)$", environment.PINS.read_text())
    pins = {canonicalize_name(name): version for name, version in lines}
    wheels = dict(parse_wheel_filename(name)[:2] for name in fetching.pinned() if name.endswith(".whl"))
    assert needed - wheels.keys() == set()
    assert [name for name, version in wheels.items() if pins.get(name) != str(version)] == []


def test_a_package_with_another_checksum_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(fetching, "pinned", lambda: {"a.whl": hashlib.sha256(b"good").hexdigest()})
    (tmp_path / "a.whl").write_bytes(b"good")
    assert fetching.checked(tmp_path) == [tmp_path / "a.whl"]
    (tmp_path / "a.whl").write_bytes(b"changed")
    with pytest.raises(SystemExit, match=r"a\.whl"):
        fetching.checked(tmp_path)


def test_the_windows_build_says_that_it_needs_micromamba(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match="Install micromamba"):
        wine.require_micromamba()


def test_a_python_without_wheels_gives_way_to_one_that_has_them(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 15, 0))
        patch.setattr(environment, "succeeds", lambda *command: re.search(r"3\.1[23]", " ".join(command)))
        assert environment.suitable_python()[-1].endswith("3.13")
        patch.setattr(environment, "succeeds", lambda *command: False)
        with pytest.raises(SystemExit, match=r"need Python 3\.11 to 3\.14, and this is 3\.15"):
            environment.suitable_python()


def test_the_build_gets_as_far_as_looking_for_another_python():
    old = "import sys; sys.version_info = (3, 10, 0); sys.modules['tomllib'] = None"
    elsewhere = "import environment as e; e.succeeds = lambda *_: True; e.run = print"
    code = f"import subprocess; {old}; {elsewhere}; import build; build.main(['windows'])"
    command = [sys.executable, "-c", f"import sys; sys.path.insert(0, ''); {code}"]
    said = subprocess.run(command, cwd=environment.PACKAGING, input="", capture_output=True, text=True, check=True)
    assert re.search(r"3\.14 .*build\.py windows", said.stdout)


def test_a_component_whose_licence_has_no_text_stops_the_build(monkeypatch, tmp_path):
    assert "\nexpat (MIT): Copyright (c) 1998" in dict(notices.compiled_in())["Components of Python"]
    (tmp_path / "compiled_in.toml").write_text('Qt = [["PCRE2", "BSD-3-Clause", "its authors"]]')
    monkeypatch.setattr(notices, "_LICENCES", tmp_path / "licenses")
    with pytest.raises(SystemExit, match="no text of BSD-3-Clause, which PCRE2"):
        list(notices.compiled_in())


@pytest.mark.parametrize("user", ["Jürgen", "Łukasz 検査"])
def test_the_sources_are_found_under_any_name(tmp_path, monkeypatch, user):
    sources, packages = tmp_path / user / "engine", tmp_path / user / ".venv/Lib/site-packages"
    sources.mkdir(parents=True)
    packages.mkdir(parents=True)
    (packages / "binomscope.pth").write_text(str(sources), "utf-8")
    run.make_relative(packages / "binomscope.pth")
    assert (packages / "binomscope.pth").read_bytes().isascii()
    monkeypatch.setattr(sys, "path", list(sys.path))
    site.addsitedir(str(packages))
    assert sys.path[-1] == str(sources)


def test_a_broken_or_half_made_environment_is_made_anew(tmp_path, monkeypatch):
    steps, machine = [], {"works": False, "interrupts": True}

    def create(_):
        steps.append("create")
        machine["works"] = True

    def install(*_):
        steps.append("install")
        if machine["interrupts"]:
            raise KeyboardInterrupt

    def start():
        steps.clear()
        run._ready_interpreter()
        return steps

    for name, value in {"_FOLDER": tmp_path, "create": create, "install": install}.items():
        monkeypatch.setattr(run, name, value)
    monkeypatch.setattr(run, "_works", lambda _: machine["works"])
    with pytest.raises(KeyboardInterrupt):
        start()
    machine["interrupts"] = False
    assert start() == ["create", "install"]
    assert start() == []
    (tmp_path / "installed").write_text("other requirements")
    assert start() == ["install"]
    machine["works"] = False
    assert start() == ["create", "install"]


def test_the_product_reads_no_docstring():
    """The built programs have none."""
    sources = [file for top in ("engine", "gui", "resources") for file in (ROOT / top).rglob("*.py")]
    assert sources
    assert [file.name for file in sources if re.search("__doc__|getdoc", file.read_text("utf-8"))] == []
