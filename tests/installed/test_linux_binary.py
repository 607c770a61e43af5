"""The built program, in a root file system with no Python and no Qt, from a path with spaces and accents."""

import os
import shutil
import signal
import subprocess
import tarfile
from pathlib import Path

import pytest

from support.downloads import DIST, checked_notices, has_its_checksum, size_of
from support.files import FOUR_LOTS, ROWS, records, workbook
from support.screen import eventually, running
from support.tour import export_compute_and_quit
from support.wayland import headless_wayland

pytestmark = pytest.mark.installed

HOME = "/opt/Qualité du lot"
# What any desktop has: the C and C++ runtimes, zlib, the OpenGL, X11 and Wayland clients, keymaps and a font.
DESKTOP = (
    "libc6 zlib1g libgcc-s1 libstdc++6 libglvnd0 libgl1 libglx0 libegl1 libxcb1 libx11-data xkb-data "
    "libwayland-client0 libwayland-cursor0 fontconfig-config fonts-dejavu-core"
)


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    if os.geteuid() != 0:
        pytest.skip("changing the root file system takes the root user")
    folder = tmp_path_factory.mktemp("root")
    # Wine brings 32-bit twins of these, so a bare name is ambiguous.
    listing = ["dpkg-query", "--show", "--showformat=${binary:Package}\n", *DESKTOP.split()]
    packages = [name for name in subprocess.check_output(listing, text=True).split() if not name.endswith(":i386")]
    for name in subprocess.check_output(["dpkg-query", "--listfiles", *packages], text=True).splitlines():
        if Path(name).is_file() and not name.startswith(
            ("/usr/share/doc", "/usr/share/man", "/usr/share/gcc", "/usr/share/gdb")
        ):
            (folder / name[1:]).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(name, folder / name[1:])
    for alias in ("lib", "lib64"):
        if not (folder / alias).exists():
            (folder / alias).symlink_to(f"usr/{alias}")
    shutil.copytree("/usr/lib/locale/C.utf8", folder / "usr/lib/locale/C.utf8")
    assert not [path for word in ("python", "Qt", "xcb-cursor") for path in folder.rglob(f"*{word}*")]
    (folder / "tmp").mkdir()
    with tarfile.open(next(DIST.glob("*.tar.xz"))) as archive:
        archive.extractall(folder / HOME[1:], filter="data")
    return folder


def inside(root, program, *arguments):
    return [shutil.which("chroot", path="/usr/sbin:/usr/bin"), root, f"{HOME}/Binomscope/{program}", *arguments]


def test_the_window_computes_reads_a_workbook_exports_and_quits(root, screen):
    workbook(root / HOME[1:] / "lots.xlsx", Data=ROWS)

    with running(inside(root, "binomscope", f"{HOME}/lots.xlsx"), env=screen.environment) as program:
        export_compute_and_quit(screen, program, root / "tmp", "/tmp/")


def test_the_window_opens_under_wayland(root):
    with headless_wayland(root / "tmp/run") as compositor:
        # Wayland comes first, so it does not matter that this root has no X server to talk to.
        variables = {"XDG_RUNTIME_DIR": "/tmp/run", "HOME": "/tmp/run", "DISPLAY": "unix:4711"}
        with running(inside(root, "binomscope"), env={**compositor.environment, **variables}) as program:
            eventually(compositor.shows_curves, interval=0.5)
            # There is no keyboard, and this signal closes the window in the ordinary way.
            program.send_signal(signal.SIGINT)
            assert program.wait(120) == 0


def test_a_compositor_that_does_not_answer_is_a_message(root):
    variables = {"XDG_RUNTIME_DIR": "/tmp", "WAYLAND_DISPLAY": "absent"}
    ended = subprocess.run(inside(root, "binomscope"), env=variables, capture_output=True, text=True, timeout=120)
    assert (ended.returncode, "WAYLAND_DISPLAY does not answer" in ended.stderr) == (1, True)


def test_the_command_line_reads_a_workbook_and_verifies_itself(root):
    workbook(root / "tmp" / "lots.xlsx", Data=ROWS)
    lots = records(subprocess.check_output(inside(root, "binomscope-cli", "lots", "/tmp/lots.xlsx")).decode())
    assert [(int(row["x"]), int(row["n"])) for row in lots] == FOUR_LOTS
    subprocess.check_call(inside(root, "binomscope-cli", "verify", "--output", "/tmp/report.txt"))
    report = (root / "tmp" / "report.txt").read_text("utf-8")
    assert ("PASSED" in report, "not installed" in report) == (True, False)


def test_sizes_checksums_and_notices():
    folder, downloads = DIST / "Binomscope", [*DIST.glob("*.tar.xz"), *DIST.glob("*.deb")]
    assert size_of(folder) <= 190e6
    assert len(downloads) == 2
    for file in downloads:
        assert (file.stat().st_size <= 75e6, has_its_checksum(file)) == (True, True)
    assert {"ICU", "Unicode-3.0", "libxcb-cursor0 (system library)"} <= checked_notices(folder).keys()


def test_the_debian_package_has_a_menu_entry_and_an_icon():
    listing = subprocess.check_output(["dpkg-deb", "--contents", next(DIST.glob("*.deb"))], text=True)
    for name in (
        "applications/binomscope.desktop",
        "apps/binomscope.png",
        "./usr/bin/binomscope -> /opt/binomscope/binomscope",
    ):
        assert name in listing
