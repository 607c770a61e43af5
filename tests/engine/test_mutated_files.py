"""The readers, on seeded mutations of good files: only InputError may come out."""

import io
import json
import random
import zipfile
from contextlib import suppress

import pytest

import binomscope as bs
from binomscope_gui.study.study_file import load_study, save_study
from binomscope_gui.tabs.registry import SETTINGS
from support.files import DATA, LOTS, ROWS, workbook

pytestmark = pytest.mark.soak

SNIPPETS = [b'"', b",", b";", b"\t", b"\n", b"\r", b" ", b"\x00", b"\xff", b"-", b".", b"1e999", b"9" * 30, b"Total"]
SNIPPETS += [b"pass", b"result", b"n", b"%", b"sep=", b"# ", b"<", b"\\ud800", "²٣".encode(), b"|", b"  ", b"\n\n"]
VALUES = [None, True, -1, 0, 1e308, 2**70, 0.5, "", "\ud800", "wilson", [], [[]], {}, ["santner"], float("nan")]


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 2, 5, 20])):
        at = chance.randrange(len(data) + 1)
        end = at + chance.choice([0, 1, 1, 3, 20, len(data)])
        data[at:end] = chance.choice(
            [b"", chance.choice(SNIPPETS), chance.randbytes(1), data[at:end] * 2][: 3 + (len(data) < 9999)]
        )
    return bytes(data)


def check_lots(path):
    with suppress(bs.InputError):
        found = bs.read_lots(path)
        assert all(0 <= lot.x <= lot.n <= 10**9 and lot.n > 0 for lot in found.lots)
        return bool(found.lots)
    return False


@pytest.mark.parametrize("sample", sorted(LOTS.iterdir()), ids=lambda path: path.name)
def test_text_files(tmp_path, sample):
    chance, path, read = random.Random(sample.name), tmp_path / "lots", 0
    for _ in range(1500):
        path.write_bytes(mutated(sample.read_bytes()[:1500], chance))
        read += check_lots(path)
    assert 150 < read < 1500


def test_workbooks(tmp_path):
    chance, path, read = random.Random(1), tmp_path / "lots", 0
    good = workbook(tmp_path / "good.xlsx", Notes=[("Read me",)], Data=ROWS).read_bytes()
    with zipfile.ZipFile(io.BytesIO(good)) as archive:
        members = {name: archive.read(name) for name in archive.namelist() if name != "docProps/core.xml"}
    for number in range(3000):
        victim = chance.choice([name for name in members if "theme" not in name and name.startswith("xl/")])
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), mutated(content, chance) if name == victim else content)
        if number % 4 == 0:
            path.write_bytes(mutated(path.read_bytes(), chance))
        read += check_lots(path)
    assert 150 < read < 3000


def test_other_workbooks_and_pages(tmp_path):
    chance, path, read = random.Random(1), tmp_path / "lots", 0
    old, page = ((DATA / "everyday" / name).read_bytes() for name in ("old.xls", "html-export.xls"))
    with zipfile.ZipFile(DATA / "everyday" / "calc.ods") as archive:
        members = {name: archive.read(name) for name in ("mimetype", "META-INF/manifest.xml", "content.xml")}
    for _ in range(1500):
        # A compound file survives only changes that move nothing.
        changed = bytearray(old)
        for _ in range(chance.randrange(1, 20)):
            changed[chance.randrange(len(old))] = chance.choice([0, 1, 255, chance.randrange(256)])
        for data in (changed, mutated(page, chance)):
            path.write_bytes(data)
            read += check_lots(path)
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in (members | {"content.xml": mutated(members["content.xml"], chance)}).items():
                archive.writestr(zipfile.ZipInfo(name), content)
        read += check_lots(path)
    assert 300 < read < 4500


def holders(value):
    """Every list and dictionary in a document that has an entry."""
    if isinstance(value, dict | list) and value:
        yield value
        for inner in value.values() if isinstance(value, dict) else value:
            yield from holders(inner)


@pytest.mark.parametrize("version", [1, 2, 3])
def test_studies(tmp_path, version):
    chance, path, opened = random.Random(version), tmp_path / "study", 0
    good = (DATA / f"version-{min(version, 2)}.binomscope").read_bytes()
    if version == 3:
        save_study(path, load_study(DATA / "version-2.binomscope", SETTINGS))
        good = path.read_bytes()
    for number in range(2000):
        document = json.loads(good)
        places = [(own, key) for own in holders(document) for key in (own if type(own) is dict else range(len(own)))]
        holder, key = chance.choice(places)
        holder[key] = chance.choice(VALUES)
        path.write_bytes(json.dumps(document).encode() if number % 2 else mutated(good, chance))
        try:
            study = load_study(path, SETTINGS)
        except bs.InputError:
            continue
        save_study(path, study)
        again = load_study(path, SETTINGS)
        assert [(own.title, own.settings) for own in again.analyses] == [
            (own.title, own.settings) for own in study.analyses
        ]
        opened += 1
    assert 50 < opened < 2000
