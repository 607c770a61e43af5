"""What every system's downloads must satisfy."""

import hashlib
import re
from pathlib import Path

from support.files import ROOT

DIST = ROOT / "dist"


def size_of(folder):
    return sum(file.lstat().st_size for file in folder.rglob("*"))


def has_its_checksum(file):
    return Path(f"{file}.sha256").read_text().split() == [hashlib.sha256(file.read_bytes()).hexdigest(), file.name]


def checked_notices(folder):
    """The sections of the notices by title, once what all systems share has been found in them."""
    text = (folder / "THIRD-PARTY-NOTICES.txt").read_text("utf-8")
    _, *parts = re.split(r"\n\n={79}\n(.*)\n={79}\n\n", text)
    sections = {re.sub(r" [\d.]+$", "", title): body for title, body in zip(parts[::2], parts[1::2], strict=True)}
    assert {"Python", "numpy", "scipy", "olefile", "MIT", "Apache-2.0", "FTL"} <= sections.keys()
    assert all(f"\n{name} (" in sections["Components of Python"] for name in ("expat", "libmpdec"))
    assert all(f"\n{name} (" in sections["Components of Qt"] for name in ("PCRE2", "HarfBuzz", "FreeType"))
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in sections["LGPL-3.0"]
    assert all("Lesser General Public" in sections[name] for name in ("PySide6_Essentials", "shiboken6"))
    assert not list(folder.rglob("*Commercial*"))
    assert all(f"\n{crate} " in sections["Rust crates in python-calamine"] for crate in ("calamine", "zip", "pyo3"))
    return sections
