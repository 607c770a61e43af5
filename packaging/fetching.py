"""The packages of the Windows build on Debian: fetched by name, and used only if they have the pinned checksums."""

import hashlib
import shutil
import sys
from pathlib import Path

from environment import PACKAGING, PINS, pip, run

CHECKSUMS = PACKAGING / "windows.sha256"
FOR_WINDOWS = ("--platform", "win_amd64", "--python-version", "3.14", "--only-binary", ":all:")


def pinned() -> dict[str, str]:
    """Checksums by file name."""
    return {name: checksum for checksum, name in map(str.split, CHECKSUMS.read_text().splitlines())}


def checked(folder: Path) -> list[Path]:
    files, wanted = sorted(folder.iterdir()), pinned()
    found = {file.name: hashlib.sha256(file.read_bytes()).hexdigest() for file in files}
    if strangers := [f"{checksum}  {name}" for name, checksum in found.items() if wanted.get(name) != checksum]:
        sys.exit(
            f"These are not the files that {CHECKSUMS.name} pins. If you have changed a version or added a library, "
            "put their lines there. Otherwise do not trust them.\n" + "\n".join(strangers)
        )
    return files


def wheels(python: Path, folder: Path, *requirements: str) -> list[Path]:
    """Windows wheels, with all that they need. None of their code has run yet."""
    pip(python, "download", "--dest", folder, "--constraint", PINS, *FOR_WINDOWS, *requirements)
    return checked(folder)


def conda_packages(folder: Path, *builds: str) -> dict[str, Path]:
    """conda-forge's Windows packages, unpacked, by their builds: NAME=VERSION=BUILD. None of their scripts is run."""
    cache, archives = folder / "cache", folder / "archives"
    archives.mkdir(parents=True)
    # An empty cache of our own, so that the archives are sure to be there.
    settings = [f"CONDA_PKGS_DIRS={cache}", "CONDA_OVERRIDE_WIN=10"]
    source = ["--override-channels", "--channel", "conda-forge", "--platform", "win-64"]
    options = ["--yes", "--quiet", "--download-only", "--no-deps", "--root-prefix", str(folder), "--name", "unused"]
    run("env", *settings, "micromamba", "create", *source, *options, *builds)
    stems = {build: build.replace("=", "-") for build in builds}
    for stem in stems.values():
        shutil.copy(next(cache.rglob(f"{stem}.conda")), archives)
    for archive in checked(archives):
        run("micromamba", "package", "extract", "--quiet", archive, folder / archive.stem)
    return {build: folder / stem for build, stem in stems.items()}


def npm_package(folder: Path, name: str, version: str) -> Path:
    folder.mkdir(parents=True)
    run("npm", "pack", "--loglevel=error", "--ignore-scripts", "--pack-destination", folder, f"{name}@{version}")
    return checked(folder)[0]


def unpacked(archive: Path) -> Path:
    """A folder with the archive's content, beside it."""
    folder = archive.with_name("unpacked")
    shutil.unpack_archive(archive, folder)
    return folder
