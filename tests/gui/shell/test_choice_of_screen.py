"""The check before the start tries Wayland and X11 as Qt will."""

import sys

import pytest

from binomscope_gui.shell import system_libraries

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a choice")

BOTH = {"WAYLAND_DISPLAY": "wayland-0", "DISPLAY": ":0"}


@pytest.fixture
def desktop(monkeypatch):
    def arrange(variables, missing=(), silent=()):
        for name in ("QT_QPA_PLATFORM", "WAYLAND_DISPLAY", "DISPLAY", "XDG_SESSION_TYPE"):
            monkeypatch.setenv(name, variables.get(name, ""))
        monkeypatch.setattr(system_libraries, "missing_library", lambda name: f"no {name}" if name in missing else "")
        monkeypatch.setattr(system_libraries, "_compositor_answers", lambda: "wayland" not in silent)
        monkeypatch.setattr(system_libraries, "_display_answers", lambda: "xcb" not in silent)

    return arrange


@pytest.mark.parametrize(
    ("variables", "order"),
    [
        ({}, []),
        ({"DISPLAY": ":0"}, ["xcb"]),
        (BOTH, ["wayland", "xcb"]),
        ({"XDG_SESSION_TYPE": "wayland", "DISPLAY": ":0"}, ["wayland", "xcb"]),
        ({**BOTH, "QT_QPA_PLATFORM": "xcb:dpi=96;offscreen"}, ["xcb", "offscreen"]),
    ],
)
def test_the_order(desktop, variables, order):
    desktop(variables)
    assert system_libraries.platforms() == order


@pytest.mark.parametrize("fault", ["missing", "silent"])
@pytest.mark.parametrize("platform", ["wayland", "xcb"])
def test_one_platform_that_works_is_enough(desktop, fault, platform):
    desktop(BOTH, **{fault: [platform]})
    assert system_libraries.obstacle() == ""


@pytest.mark.parametrize(
    ("missing", "silent", "words"),
    [
        (["wayland", "xcb"], [], "no wayland"),
        (["xcb"], ["wayland"], "no xcb"),
        ([], ["wayland", "xcb"], "named by WAYLAND_DISPLAY or DISPLAY does not answer"),
    ],
)
def test_where_none_works_the_message_says_what_to_mend(desktop, missing, silent, words):
    desktop(BOTH, missing, silent)
    assert words in system_libraries.obstacle()
