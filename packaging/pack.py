"""Turn the frozen folder into what users download. build.py runs this in its environment:

python packaging/pack.py WORK FOLDER
"""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import notices
from binomscope import __version__
from binomscope_resources import resource
from environment import DIST, PACKAGING, run

_SYSTEM = {"win32": "windows", "darwin": "macos"}.get(sys.platform, sys.platform)
_STEM = f"Binomscope-{__version__}-{_SYSTEM}-{platform.machine().lower()}"


def _owned_by_root(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = 0
    member.uname = member.gname = "root"
    return member


def _linux(work: Path, folder: Path) -> list[Path]:
    archive = DIST / f"{_STEM}.tar.xz"
    with tarfile.open(archive, "w:xz") as packed:
        packed.add(folder, folder.name, filter=_owned_by_root)
    if not shutil.which("dpkg-deb"):
        print("No .deb was made, because dpkg-deb is not installed.")
        return [archive]
    return [archive, _debian_package(work, folder)]


def _debian_package(work: Path, folder: Path) -> Path:
    tree = work / "deb"
    shutil.copytree(folder, tree / "opt/binomscope", symlinks=True)
    for place, source in {
        "applications/binomscope.desktop": PACKAGING / "binomscope.desktop",
        "mime/packages/binomscope.xml": PACKAGING / "binomscope-mime.xml",
        "icons/hicolor/256x256/apps/binomscope.png": resource("icon.png"),
        "icons/hicolor/scalable/apps/binomscope.svg": resource("icon.svg"),
        "doc/binomscope/copyright": folder / notices.NAME,
    }.items():
        (tree / "usr/share" / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, tree / "usr/share" / place)
    for place in ("usr/bin", "DEBIAN"):
        (tree / place).mkdir()
    for program in ("binomscope", "binomscope-cli"):
        (tree / "usr/bin" / program).symlink_to(f"/opt/binomscope/{program}")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    kilobytes = sum(file.lstat().st_size for file in tree.rglob("*")) // 1024
    control = (PACKAGING / "debian-control").read_text()
    facts = {"version": __version__, "architecture": architecture, "size": kilobytes, "libc": platform.libc_ver()[1]}
    (tree / "DEBIAN/control").write_text(control.format(**facts))
    package = DIST / f"binomscope_{__version__}_{architecture}.deb"
    # Zstandard takes seconds where a second pass of xz would take minutes.
    run("dpkg-deb", "--root-owner-group", "-Zzstd", "-z12", "--build", tree, package)
    return package


def _windows(work: Path, folder: Path) -> list[Path]:
    from PIL import Image

    import windows_imports
    import zipping

    if faults := list(windows_imports.faults(folder)):
        sys.exit("\n".join(faults))
    archive = DIST / f"{_STEM}.zip"
    zipping.write(archive, folder)
    places = [Path(os.environ.get(name, ""), "Inno Setup 6") for name in ("ProgramFiles(x86)", "ProgramFiles")]
    compiler = shutil.which("iscc") or shutil.which("iscc", path=os.pathsep.join(map(str, places)))
    if compiler is None:
        print("No installer was made, because Inno Setup 6 is not installed.")
        return [archive]
    icon = work / "setup.ico"
    with Image.open(resource("icon.png")) as picture:
        picture.save(icon)
    definitions = (f"/DVersion={__version__}", f"/DFolder={folder}", f"/DIcon={icon}")
    run(compiler, "/Q", *definitions, f"/O{DIST}", f"/F{_STEM}-setup", PACKAGING / "binomscope.iss")
    return [archive, DIST / f"{_STEM}-setup.exe"]


def _macos(work: Path, folder: Path) -> list[Path]:
    # The notices go beside the app: a file added inside would break its signature.
    stage, archive = work / "Binomscope", DIST / f"{_STEM}.zip"
    run("ditto", DIST / "Binomscope.app", stage / "Binomscope.app")
    shutil.copy(folder / notices.NAME, stage)
    run("ditto", "-c", "-k", "--keepParent", stage, archive)
    return [archive]


def main(work: Path, folder: Path) -> None:
    shutil.copy(work / notices.NAME, folder)
    for file in {"win32": _windows, "darwin": _macos}.get(sys.platform, _linux)(work, folder):
        checksum = hashlib.sha256(file.read_bytes()).hexdigest()
        file.with_name(f"{file.name}.sha256").write_bytes(f"{checksum}  {file.name}\n".encode())
        print(f"{file.name}: {file.stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
