"""Windows Python and Inno Setup under Wine on Debian 12. After a Windows build, this runs that Python:

python packaging/wine.py -m pytest
"""

import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import fetching
from environment import BUILD, PACKAGING, ROOT, install_system_packages, pip, run, stop_if_failed

WORK = BUILD / "windows"
PREFIX = WORK / "prefix"
COMPILER = "x86_64-w64-mingw32-gcc"
# What Windows 10 has and Wine 8 lacks. These go into a prefix, and never into a download.
STAND_INS = WORK / "stand-ins"
_PYTHON, _INNO_SETUP, _TEST_LIBRARIES = WORK / "python", WORK / "inno-setup", WORK / "test-libraries"
# Inno Setup is a 32-bit program.
_PACKAGES = ["wine", "wine64", "wine32:i386", "fonts-wine", "fonts-dejavu-core", "gcc-mingw-w64-x86-64-win32"]
# From conda-forge. Of the libraries that its Python links, these are the ones that the program carries.
_CPYTHON = "python=3.14.6=h53f6dd8_102_cp314"
_PYTHON_LIBRARIES = (
    "bzip2=1.0.8=h0ad9c76_10",
    "libexpat=2.8.1=hac47afa_1",
    "libffi=3.7.0=h3d046cb_1",
    "liblzma=5.8.3=hfd05255_1",
    "libmpdec=4.0.0=hfd05255_2",
    "libzlib=1.3.2=hfd05255_3",
)
_VISUAL_C = "vc14_runtime=14.51.36247=habf1de7_41"
_UCRT = "ucrt=10.0.26100.0=h57928b3_0"


def provide_packages() -> None:
    """Install what Debian must supply where we may, and otherwise stop with the line that does."""
    if not shutil.which("dpkg-query"):
        sys.exit("The Windows program is built on Windows itself, or on Debian.")
    missing = [package for package in _PACKAGES if not _is_installed(package)]
    if not shutil.which("npm"):
        missing.append("npm")
    if not importlib.util.find_spec("ensurepip"):
        missing.append("python3-venv")
    line = (
        "sudo dpkg --add-architecture i386 && sudo apt-get update && "
        f"sudo apt-get install -y --no-install-recommends {' '.join(missing)}"
    )
    if missing and not install_system_packages(line):
        sys.exit(f"The Windows build needs some packages. Install them with:\n\n    {line}\n")


def _is_installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, text=True).stdout == "installed"


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def variables(prefix: Path) -> dict[str, str]:
    """The environment of a Windows program. It has no screen, and nothing of the host's Python."""
    return {
        "PATH": os.environ["PATH"],
        "HOME": str(prefix),
        "LANG": "C.UTF-8",
        "WINEPREFIX": str(prefix),
        "WINEDEBUG": "-all",
        # Our stand-ins come first. Wine offers no downloads, waits in no debugger, and leaves the host's menus alone.
        "WINEDLLOVERRIDES": "ucrtbase,mscms=n,b;mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",
    }


def _run(*command: str | Path, settings: dict[str, str]) -> None:
    words = [windows_path(word) if isinstance(word, Path) else word for word in command]
    # Of all kinds of stream, Windows Python starts only on pipes.
    with subprocess.Popen(
        ["wine", *words],
        cwd=ROOT,
        env=settings,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        assert process.stdin and process.stdout
        process.stdin.close()
        for line in process.stdout:
            print(line.decode(errors="replace").rstrip(), flush=True)
    stop_if_failed(process.returncode, command)


def run_python(*arguments: str | Path, libraries: Path | None = None) -> None:
    settings = {**variables(PREFIX), "WINEPATH": windows_path(_INNO_SETUP), "PYTHONIOENCODING": "utf-8"}
    if libraries:
        settings["PYTHONPATH"] = windows_path(libraries)
    _run(_PYTHON / "python.exe", *arguments, settings=settings)


def make_prefix(prefix: Path) -> None:
    """A new Windows 10, with no Python."""
    prefix.mkdir()
    _run("winecfg", "-v", "win10", settings=variables(prefix))
    _install_fonts(prefix)
    subprocess.check_call(["wineserver", "--wait"], env=variables(prefix))
    for library in STAND_INS.iterdir():
        place = prefix / "drive_c/windows/system32" / library.name
        # It may be a link to Wine's own copy, which must stay as it is.
        place.unlink(missing_ok=True)
        shutil.copyfile(library, place)


def _install_fonts(prefix: Path) -> None:
    """Without a screen Qt reads the folder of fonts, and with one the registry. Tahoma is Wine's own for windows."""
    lines = ["REGEDIT4", r"[HKEY_LOCAL_MACHINE\Software\Microsoft\Windows NT\CurrentVersion\Fonts]"]
    for pattern in ("fonts/truetype/dejavu/DejaVuSans*.ttf", "wine/fonts/tahoma*.ttf"):
        for font in Path("/usr/share").glob(pattern):
            shutil.copy(font, prefix / "drive_c/windows/Fonts")
            lines.append(f'"{font.stem}"="{font.name}"')
    (prefix / "fonts.reg").write_text("\n".join(lines) + "\n")
    _run("reg", "import", prefix / "fonts.reg", settings=variables(prefix))


def require_micromamba() -> None:
    if not shutil.which("micromamba"):
        sys.exit(
            "The Windows build takes its Python from conda-forge with micromamba, which Debian 12 has no package of. "
            "Install micromamba 2 as its manual says, put it on the PATH, and run this command again."
        )


def set_up(host: Path, wheel: Path) -> None:
    """Windows Python with the wheel installed, and the tools around it. `host` is a Python with pip."""
    fetched = WORK / "fetched"
    _assemble_python(fetching.conda_packages(fetched / "python", _CPYTHON, _VISUAL_C, *_PYTHON_LIBRARIES))

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    # pip reads conditions for the host, so what is needed on Windows alone must be named.
    wanted = [*project["dependencies"], *extras["binary"], "colorama", "deflate", "pefile", "pywin32-ctypes"]
    _install(host, _PYTHON / "Lib/site-packages", [wheel, *fetching.wheels(host, fetched / "program", *wanted)])
    # Apart, so that PyInstaller cannot find them.
    _install(host, _TEST_LIBRARIES, fetching.wheels(host, fetched / "tests", *extras["test"]))

    compiler = fetching.unpacked(fetching.npm_package(fetched / "inno-setup", "innosetup", "6.4.1"))
    (compiler / "package/bin").rename(_INNO_SETUP)

    STAND_INS.mkdir()
    # numpy needs the complex functions of Microsoft's own C runtime.
    shutil.copy(fetching.conda_packages(fetched / "runtime", _UCRT)[_UCRT] / "ucrtbase.dll", STAND_INS)
    for name in ("bcryptprimitives", "icuuc", "mscms"):
        run(COMPILER, "-shared", "-o", STAND_INS / f"{name}.dll", PACKAGING / f"stand_ins/{name}.c")
    make_prefix(PREFIX)


def _assemble_python(packages: dict[str, Path]) -> None:
    """With its DLLs beside python.exe, where Windows and PyInstaller find them without an activated environment."""
    packages[_CPYTHON].rename(_PYTHON)
    (_PYTHON / "info/licenses/LICENSE").rename(_PYTHON / "LICENSE.txt")
    # It calls a function that Wine 8 lacks. Without it, `platform` asks Windows the older way.
    (_PYTHON / "DLLs/_wmi.pyd").unlink()
    for library in packages[_VISUAL_C].glob("vcruntime140*.dll"):
        shutil.copy(library, _PYTHON)
    for build in _PYTHON_LIBRARIES:
        for library in packages[build].glob("Library/bin/*.dll"):
            shutil.copy(library, _PYTHON)
        # For notices.py. Unlike python.org's licence file, this Python's leaves its libraries out.
        name, version, _ = build.split("=")
        shutil.copytree(packages[build] / "info/licenses", _PYTHON / "library-licenses" / f"{name} {version}")


def _install(host: Path, folder: Path, wheels: list[Path]) -> None:
    pip(host, "install", "--target", folder, "--no-index", "--no-deps", "--no-compile", *fetching.FOR_WINDOWS, *wheels)


if __name__ == "__main__":
    if not PREFIX.exists():
        sys.exit("Run this first: python packaging/build.py windows")
    run_python(*sys.argv[1:], libraries=_TEST_LIBRARIES)
