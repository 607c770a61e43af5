"""A day's work in a built program, by keyboard alone, so that it is the same on every system."""

import subprocess

import pytest

import binomscope as bs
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

    screen.wait_for_main_window()
    screen.open_dialog("ctrl+shift+e", "Export lots")
    assert [(int(row["x"]), int(row["n"])) for row in records(save_as("lots.csv"))][:-1] == FOUR_LOTS
    screen.press_until("ctrl+1", screen.shows_curves)
    screen.ask("key", "ctrl+l", "Tab")
    screen.ask("type", "80")
    screen.open_dialog("ctrl+shift+e", "Export summary table")
    assert float(records(save_as("table.csv"))[0]["upper"]) == pytest.approx(bs.interval(3, 80).upper, rel=1e-14)
    for steps, (kind, mark) in enumerate(_MARKS.items()):
        screen.open_dialog("ctrl+e", "Export plot")
        screen.ask("key", "alt+f", *["Down"] * steps, "Return")
        screen.wait_for("Save plot")
        content = save_as(f"plot.{kind}").read_bytes()
        assert (mark in content[:400], len(content) > 20_000) == (True, True)
    screen.open_dialog("ctrl+p", "Save report")
    assert "3 of 80" in subprocess.check_output(["pdftotext", save_as("report.pdf"), "-"], text=True)
    assert screen.quit(program) == 0
