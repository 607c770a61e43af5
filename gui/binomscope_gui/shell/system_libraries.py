"""On Linux, finding what Qt lacks before Qt aborts over it. Imports no Qt."""

import ctypes
import importlib.util
import os
import shutil
import sys
from pathlib import Path

# Qt's wheels leave these to the system.
_PACKAGES = {
    "apt-get": (
        "sudo apt-get update && sudo apt-get install -y",
        "libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon0 fonts-dejavu-core libxkbcommon-x11-0 "
        "libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libxcb-image0 libxcb-render-util0 "
        "libxcb-xinerama0 libxcb-randr0 libxcb-xkb1 libwayland-client0 libwayland-cursor0",
    ),
    "dnf": (
        "sudo dnf install -y",
        "libglvnd-egl libglvnd-glx glib2 dbus-libs fontconfig dejavu-sans-fonts libxkbcommon-x11 xcb-util-cursor "
        "xcb-util-wm xcb-util-keysyms xcb-util-image xcb-util-renderutil libwayland-client libwayland-cursor",
    ),
    "pacman": (
        "sudo pacman -S --needed",
        "libglvnd glib2 dbus fontconfig ttf-dejavu libxkbcommon-x11 xcb-util-cursor xcb-util-wm xcb-util-keysyms "
        "xcb-util-image xcb-util-renderutil wayland",
    ),
}
_WAY_OUT = "Start it from a desktop, or use binomscope-cli."


def install_line() -> str:
    return " ".join(_PACKAGES[next(filter(shutil.which, _PACKAGES), "apt-get")])


def platforms() -> list[str]:
    """The platform plugins that Qt will try, in its order. It takes the first that works."""
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return [name.split(":")[0] for name in chosen.split(";") if name]
    found = []
    if os.environ.get("WAYLAND_DISPLAY") or os.environ.get("XDG_SESSION_TYPE") == "wayland":
        found.append("wayland")
    if os.environ.get("DISPLAY"):
        found.append("xcb")
    return found


def missing_library(platform: str) -> str:
    """A message with the line that installs what is missing, or "" if Qt will load."""
    spec = importlib.util.find_spec("PySide6")
    if sys.platform != "linux" or spec is None or spec.origin is None:
        return ""
    qt = Path(spec.origin).parent / "Qt"
    for library in (qt / "lib/libQt6Widgets.so.6", qt / f"plugins/platforms/libq{platform}.so"):
        try:
            if library.exists():
                ctypes.CDLL(str(library))
        except OSError as error:
            return f"Qt needs a system library that is missing ({error}).\nInstall it with:\n\n    {install_line()}\n"
    return ""


def obstacle() -> str:
    """Why the window cannot open, or ""."""
    if sys.platform != "linux":
        return ""
    silent, missing = [], ""
    for platform in platforms():
        if message := missing_library(platform):
            missing = missing or message
        elif platform == "wayland" and not _compositor_answers():
            silent.append("WAYLAND_DISPLAY")
        elif platform == "xcb" and not _display_answers():
            silent.append("DISPLAY")
        else:
            return ""
    if missing:
        return missing
    if silent:
        return f"The screen named by {' or '.join(silent)} does not answer. {_WAY_OUT}"
    return f"There is no screen to open the window on. {_WAY_OUT}"


def _compositor_answers() -> bool:
    # A connection that was handed to us can be taken only once, and is Qt's.
    if "WAYLAND_SOCKET" in os.environ:
        return True
    wayland = ctypes.CDLL("libwayland-client.so.0")
    wayland.wl_display_connect.restype = ctypes.c_void_p
    if connection := wayland.wl_display_connect(None):
        wayland.wl_display_disconnect(ctypes.c_void_p(connection))
    return connection is not None


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # Left open: an X server may reset when its last client leaves, just as Qt connects.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))


if __name__ == "__main__":
    # For the scripts that set a machine up: the install line, or a check of the named platform or the desktop's.
    if sys.argv[1] == "--install-line":
        print(install_line())
    else:
        names = sys.argv[1].split() or platforms()
        if names and all(map(missing_library, names)):
            print(missing_library(names[0]))
            sys.exit(1)
