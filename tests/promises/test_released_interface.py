"""A program written against a release keeps working. Each record was made by its release, and is never edited."""

import csv
import dataclasses
import inspect
import json
from contextlib import suppress

import pytest

import binomscope as bs
from binomscope._cli import main
from support.files import DATA, LOTS

RELEASES = {version: json.loads((DATA / f"released-{version}.json").read_bytes()) for version in ("1.0", "1.1")}


def each(part):
    return [
        pytest.param(name, entry, id=f"{version} {name}")
        for version, release in RELEASES.items()
        for name, entry in release[part].items()
    ]


@pytest.mark.parametrize("release", RELEASES.values(), ids=RELEASES)
def test_the_names_and_ids(release):
    assert set(release["names"]) <= {name for name in bs.__all__ if hasattr(bs, name)}
    assert set(release["methods"].split()) <= {method.id for method in bs.methods()}
    for quantity in release["quantities"].split():
        assert bs.sweep("wilson", quantity, sizes=[5], p=0.2)[0].values.shape == (1,)
    assert issubclass(bs.InputError, ValueError) and issubclass(bs.Cancelled, Exception)


@pytest.mark.parametrize(("name", "released"), each("signatures"))
def test_a_signature_only_gains_optional_arguments(name, released):
    holder, _, member = name.rpartition(".")
    function, now = getattr({"": bs, "table": bs.limits(5), "plan": bs.acceptance_plan(0.01, 0.05)}[holder], member), {}
    for own in inspect.signature(function).parameters.values():
        now[f"{own.kind.name.lower()} {own.name}" + ("" if own.default is own.empty else f"={own.default!r}")] = own
    assert set(released) <= set(now)
    positional = [text for text in released if text.startswith("positional")]
    assert list(now)[: len(positional)] == positional
    assert [text for text, own in now.items() if text not in released and own.default is own.empty] == []


@pytest.mark.parametrize(
    ("result", "attributes"),
    [
        (lambda: bs.methods()[0], "id name family"),
        (lambda: bs.interval(3, 50), "estimate lower upper note"),
        (lambda: bs.poisson_interval(3), "estimate lower upper note"),
        (lambda: bs.limits(5).min_coverage(), "value p"),
        (lambda: bs.classify("wald", sizes=[5])[0], "method group min_coverage least_mean_coverage share_conservative"),
        (lambda: bs.sweep("wald", sizes=[5])[0], "method n values"),
        (lambda: bs.verdict(0, 52, at_most=0.05), "outcome confidence p_value more_units"),
        (lambda: bs.acceptance_plan(0.01, 0.05), "sizes accept reject lot_size"),
        (lambda: bs.read_lots(LOTS / "bad-rows.csv"), "lots problems notes columns guessed"),
        (lambda: bs.read_lots(LOTS / "bad-rows.csv").lots[0], "label x n"),
        (lambda: bs.read_lots(LOTS / "bad-rows.csv").problems[0], "line reason skipped"),
    ],
)
def test_a_result_keeps_its_fields_in_their_order(result, attributes):
    assert [field.name for field in dataclasses.fields(result())][: len(attributes.split())] == attributes.split()


def test_a_table_keeps_its_attributes():
    table = bs.limits(5)
    assert (table.n, table.method, table.alpha, table.side, table.note) == (5, "wilson", 0.05, "two-sided", "")
    assert table.lower.shape == table.upper.shape == (6,)


def values(lines, number=float):
    cells = [cell for row in csv.reader(lines) for cell in [*row, "end of row"]]
    for place, cell in enumerate(cells):
        with suppress(ValueError):
            cells[place] = number(cell)
    return cells


@pytest.mark.parametrize(("command", "released"), each("commands"))
def test_a_command_keeps_its_flags_columns_and_status(command, released, capsys, monkeypatch):
    monkeypatch.chdir(LOTS)
    assert main(command.split()) == released["status"]
    expected = values(released["output"], lambda cell: pytest.approx(float(cell), rel=1e-10))
    assert values(capsys.readouterr().out.splitlines()) == expected


def test_the_other_flags(capsys):
    for arguments, words in ((["--version"], "Binomscope "), (["verify", "--help"], "--output")):
        with pytest.raises(SystemExit, match="0"):
            main(arguments)
        assert words in capsys.readouterr().out
