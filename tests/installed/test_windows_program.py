"""The Windows downloads, under Wine, on a Windows with no Python. Run `packaging/build.py windows` first."""

import shutil
import subprocess

import pytest

import binomscope as bs
import wine
from support.downloads import DIST, checked_notices, has_its_checksum, size_of
from support.files import DATA, FOUR_LOTS, ROWS, records, workbook
from support.screen import eventually, running, virtual_screen
from support.tour import export_compute_and_quit

pytestmark = pytest.mark.installed

SILENTLY = ("/VERYSILENT", "/SUPPRESSMSGBOXES", "/NORESTART")
UNINSTALL_KEY = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\Binomscope_is1"
# Each with the title of its notice.
PYTHON_LIBRARIES = {
    "ffi-8.dll": "libffi",
    "libbz2.dll": "bzip2",
    "libexpat.dll": "libexpat",
    "liblzma.dll": "liblzma",
    "libmpdec-4.dll": "libmpdec",
    "zlib.dll": "libzlib",
}


class Windows:
    def __init__(self, prefix, screen):
        self.drive, self.screen = prefix / "drive_c", screen
        self.environment = {**wine.variables(prefix), "DISPLAY": screen.environment["DISPLAY"]}

    def name(self, path):
        if path.is_relative_to(self.drive):
            return "C:\\" + str(path.relative_to(self.drive)).replace("/", "\\")
        return wine.windows_path(path)

    def command(self, *words):
        return ["wine", *(word if isinstance(word, str) else self.name(word) for word in words)]

    def run(self, *words, check=True):
        ended = subprocess.run(self.command(*words), env=self.environment, input=b"", capture_output=True, timeout=600)
        assert ended.returncode == 0 or not check, ended.stderr
        return ended.stdout.decode(errors="replace") if ended.returncode == 0 else ""

    def started(self, *words):
        """Without streams, as from the Start menu."""
        nothing = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        return running(self.command(*words), env=self.environment, **nothing)

    def registry(self, key):
        return self.run("reg", "query", key, "/s", check=False)

    def find(self, pattern):
        return list((self.drive / "users").rglob(pattern))


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("windows") / "prefix"
    wine.make_prefix(prefix)
    with virtual_screen(tmp_path_factory.mktemp("screen")) as screen:
        machine = Windows(prefix, screen)
        # Wine's services start now and stay, so that they hold no later program's pipes open.
        quiet = {"env": machine.environment, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.check_call(["wineserver", "--persistent"], **quiet)
        try:
            subprocess.check_call(["wine", "wineboot"], **quiet)
            yield machine
        finally:
            subprocess.call(["wineserver", "--kill"], **quiet)
            subprocess.call(["wineserver", "--wait"], **quiet)
    shutil.rmtree(prefix)


@pytest.fixture(scope="module")
def portable(windows):
    # unzip compares each entry's header with the index, which zipfile does not.
    subprocess.check_call(["unzip", "-q", download("*.zip"), "-d", windows.drive / "Qualité du lot"])
    return windows.drive / "Qualité du lot/Binomscope"


def download(ending):
    (file,) = DIST.glob(f"*-windows-{ending}")
    return file


def files_in(folder):
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def uninstall(windows, folder, hive):
    shortcuts = windows.drive / {"HKCU": "users", "HKLM": "ProgramData"}[hive]
    (shortcut,) = shortcuts.rglob("Binomscope.lnk")
    assert "binomscope.exe" in windows.registry(rf"{hive}\Software\Classes\Binomscope.Study")
    windows.run(folder / "unins000.exe", *SILENTLY)
    # The uninstaller hands over to a copy of itself, and ends before that is done.
    eventually(lambda: not folder.exists())
    assert not shortcut.exists()
    for key in (UNINSTALL_KEY, r"Software\Classes\.binomscope", r"Software\Classes\Binomscope.Study"):
        assert windows.registry(rf"{hive}\{key}") == ""


def test_sizes_checksums_and_notices(portable):
    assert size_of(portable) <= 130e6
    for file in (download("*.zip"), download("*-setup.exe")):
        assert (file.stat().st_size <= 40e6, has_its_checksum(file)) == (True, True)
    notices = checked_notices(portable)
    assert "vcruntime140.dll" in notices["Microsoft Visual C++ runtime"]
    beside_python = {file.name.lower() for file in portable.glob("_internal/*.dll")}
    assert {name for name in beside_python if not name.startswith(("python3", "vcruntime"))} == set(PYTHON_LIBRARIES)
    assert [name for name in PYTHON_LIBRARIES.values() if "copyright" not in notices[name].lower()] == []


def test_the_installer_has_our_icon():
    icon = (wine.WORK / "setup.ico").read_bytes()
    # The largest picture comes last, and a program holds it as it is.
    assert icon[icon.rindex(b"\x89PNG") :] in download("*-setup.exe").read_bytes()


def test_no_stand_in_for_wine_is_shipped(portable):
    shipped, stand_ins = files_in(portable), files_in(wine.STAND_INS)
    assert len(stand_ins) == 4
    assert {name.rpartition("/")[2].lower() for name in shipped} & stand_ins.keys() == set()
    assert [name for name, content in shipped.items() if content in stand_ins.values()] == []


def test_the_check_of_imports_passes_the_program_and_finds_planted_faults(portable, tmp_path, capsys):
    def faults(folder):
        code = "import sys, pathlib, windows_imports as w; print(*w.faults(pathlib.Path(sys.argv[1])), sep='\\n')"
        capsys.readouterr()
        wine.run_python("-c", code, folder, libraries=wine.PACKAGING)
        return [line for line in capsys.readouterr().out.splitlines() if ".dll" in line]

    assert faults(portable) == []
    shutil.copy(next(portable.rglob("Qt6Svg.dll")), tmp_path)
    shutil.copy(wine.STAND_INS / "icuuc.dll", tmp_path)
    shutil.copy(wine.STAND_INS / "mscms.dll", tmp_path / "Qt6Gui.dll")
    found = "\n".join(faults(tmp_path))
    for words in ("needs qt6core.dll, which is neither", "icuuc.dll is shipped", "which Qt6Gui.dll lacks"):
        assert words in found


def test_the_portable_command_line_reads_a_workbook(windows, portable):
    book = workbook(portable.parent / "Prüflose März.xlsx", Data=ROWS)
    lots = records(windows.run(portable / "binomscope-cli.exe", "lots", book))
    assert [(int(row["x"]), int(row["n"])) for row in lots] == FOUR_LOTS
    assert "Düse 7" in lots[2].values()


def test_installed_for_one_user_it_verifies_works_upgrades_and_uninstalls(windows, portable):
    windows.run(download("*-setup.exe"), *SILENTLY, "/CURRENTUSER")
    (folder,) = windows.find("Programs/Binomscope")
    assert bs.__version__ in windows.registry(rf"HKCU\{UNINSTALL_KEY}")

    documents, exports = windows.drive / "Jürgen's Prüfungen", windows.drive / "exports"
    documents.mkdir()
    exports.mkdir()
    windows.run(folder / "binomscope-cli.exe", "verify", "--output", documents / "report.txt")
    report = (documents / "report.txt").read_text("utf-8")
    assert ("PASSED" in report, "Windows" in report, "not installed" in report) == (True, True, False)

    with windows.started(folder / "binomscope.exe", workbook(documents / "lots d'été.xlsx", Data=ROWS)) as program:
        export_compute_and_quit(windows.screen, program, exports, "C:\\exports\\")
    (settings,) = windows.find("Binomscope/settings.json")
    remembered = settings.read_bytes()

    # What an older version leaves: a library that has since gone, and another program.
    (folder / "_internal/retired.dll").write_bytes(b"old")
    (folder / "binomscope.exe").write_bytes(b"old")
    windows.run("reg", "add", rf"HKCU\{UNINSTALL_KEY}", "/v", "DisplayVersion", "/d", "0.0.1", "/f")
    windows.run(download("*-setup.exe"), *SILENTLY)
    assert "0.0.1" not in windows.registry(rf"HKCU\{UNINSTALL_KEY}")
    installed, wanted = files_in(folder), files_in(portable)
    assert installed.keys() ^ wanted.keys() == {"unins000.exe", "unins000.dat"}
    assert [name for name in wanted if installed[name] != wanted[name]] == []
    assert settings.read_bytes() == remembered

    uninstall(windows, folder, "HKCU")
    assert settings.exists()


def test_installed_for_everyone_it_opens_studies_and_uninstalls(windows):
    windows.run(download("*-setup.exe"), *SILENTLY, "/ALLUSERS")
    folder = windows.drive / "Program Files/Binomscope"
    (found,) = records(windows.run(folder / "binomscope-cli.exe", "interval", "3", "50"))
    assert float(found["upper"]) == pytest.approx(bs.interval(3, 50).upper, rel=1e-14)
    # As by a double click. Wine knows only the file types of an installation for everyone.
    study = shutil.copy(DATA / "version-1.binomscope", windows.drive / "Première ligne.binomscope")
    with windows.started("start", "/wait", study) as program:
        windows.screen.wait_for("ligne")
        assert windows.screen.quit(program) == 0
    uninstall(windows, folder, "HKLM")


def test_an_older_windows_is_refused(windows):
    windows.run("winecfg", "-v", "win81")
    try:
        with windows.started(download("*-setup.exe"), *SILENTLY, "/ALLUSERS") as setup:
            assert setup.wait(120) != 0
    finally:
        windows.run("winecfg", "-v", "win10")
    assert not (windows.drive / "Program Files/Binomscope").exists()
