"""A day's work in a built program, by keyboard alone, so that it is the same on every system."""

import json
import subprocess

import pytest

import binomscope as bs
from binomscope_gui.tabs.registry import KINDS
from support.files import FOUR_LOTS, records
from support.screen import eventually

_MARKS = {"png": b"\x89PNG", "svg": b"<svg", "pdf": b"%PDF"}


def export_compute_and_quit(screen, program, folder, typed_folder):
    """The program was started on a workbook of ROWS. It knows `folder` by the name `typed_folder`."""

    def save_as(name):
        # Wine's dialog does not select the name that it suggests.
        screen.ask("key", "End", "shift+Home")
        screen.ask("type", typed_folder + name)
        screen.ask("key", "Return")
        # A file gets its name only once it is whole.
        eventually((folder / name).exists)
        screen.wait_for_main_window()
        return folder / name

    def report(keys, name):
        screen.open_dialog(keys, "Report details")
        screen.ask("key", "Return")
        screen.wait_for("Save report")
        return " ".join(subprocess.check_output(["pdftotext", save_as(name), "-"], text=True).split())

    screen.wait_for_main_window()
    # Enter accepts the import view, once that is there.
    screen.open_dialog("Return ctrl+shift+e", "Export lots")
    assert [(int(row["x"]), int(row["n"])) for row in records(save_as("lots.csv"))][:4] == FOUR_LOTS
    screen.press_until("ctrl+1", screen.shows_curves)
    screen.ask("key", "ctrl+l", "Tab")
    screen.ask("type", "80")
    screen.open_dialog("ctrl+shift+e", "Export summary table")
    exact = bs.interval(3, 80, "clopper-pearson")
    assert float(records(save_as("table.csv"))[0]["upper"]) == pytest.approx(exact.upper, rel=1e-14)
    for steps, (kind, mark) in enumerate(_MARKS.items()):
        screen.open_dialog("ctrl+e", "Export plot")
        screen.ask("key", "alt+f", *["Down"] * steps, "Return")
        screen.wait_for("Save plot")
        content = save_as(f"plot.{kind}").read_bytes()
        assert (mark in content[:400], len(content) > 20_000) == (True, True)
    assert "3 failures in 80" in report("ctrl+p", "report.pdf")

    # A kind's code is imported by its name, so a build can miss it.
    for kind in KINDS.values():
        screen.open_dialog("ctrl+t", "New analysis")
        screen.ask("type", kind.settings.kind_name)
        screen.ask("key", "Return")
        screen.wait_for_main_window()
    text = report("ctrl+shift+p", "study.pdf")
    assert [name for kind in KINDS.values() if f"{(name := kind.settings.kind_name)} (example)" not in text] == []
    assert ("No answer" in text, "unexpected error" in text) == (False, False)
    screen.open_dialog("ctrl+s", "Save study")
    assert len(json.loads(save_as("day.binomscope").read_bytes())["analyses"]) == 2 + len(KINDS)
    assert screen.quit(program) == 0
