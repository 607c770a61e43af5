"""The packages of the Windows build on Debian: fetched by name, and used only if they have the pinned checksums."""

import hashlib
import shutil
import sys
from pathlib import Path

from environment import PACKAGING, PINS, pip, run

CHECKSUMS = PACKAGING / "windows.sha256"
FOR_WINDOWS = ("--platform", "win_amd64", "--python-version", "3.13", "--only-binary", ":all:")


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


def source_archive(python: Path, folder: Path, name: str, version: str) -> Path:
    # pip runs an archive's setup.py even to download it, so pip itself must check it first.
    checksum = pinned()[f"{name}-{version}.tar.gz"]
    listing = folder.with_suffix(".txt")
    listing.parent.mkdir(parents=True, exist_ok=True)
    listing.write_text(f"{name}=={version} --hash=sha256:{checksum}\n")
    pip(python, "download", "--dest", folder, "--no-deps", "--require-hashes", "--requirement", listing)
    return checked(folder)[0]


def npm_package(folder: Path, name: str, version: str) -> Path:
    folder.mkdir(parents=True)
    run("npm", "pack", "--loglevel=error", "--ignore-scripts", "--pack-destination", folder, f"{name}@{version}")
    return checked(folder)[0]


def unpacked(archive: Path) -> Path:
    """A folder with the archive's content, beside it."""
    folder = archive.with_name("unpacked")
    shutil.unpack_archive(archive, folder, "zip" if archive.suffix == ".whl" else None)
    return folder
