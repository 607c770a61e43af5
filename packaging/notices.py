"""The licence notices of everything that the standalone program carries."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
import textwrap
import tomllib
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from binomscope._verify import LIBRARIES

NAME = "THIRD-PARTY-NOTICES.txt"
_LICENCES = Path(__file__).with_name("licenses")
_PREFACE = """Binomscope includes the software below.

Qt, PySide6 and Shiboken are used, unchanged, under the GNU Lesser General Public License, version 3.
They are separate shared libraries in the program's folder, and you may replace them with your own
builds of the same version. The Qt Company publishes their source code at https://download.qt.io/.
"""
# The wheels of these carry no licence text, or only that of the commercial licence, which we do not use.
_QT = ("PySide6_Essentials", "shiboken6")
_QT_TERMS = "Used under the GNU Lesser General Public License, version 3. See LGPL-3.0 and GPL-3.0 in this file."
_RUNTIME_TERMS = (
    "Copyright (c) Microsoft Corporation. These files come with Python, Qt and NumPy, and are redistributed\n"
    "unchanged under Microsoft's terms for distributable code."
)

Section = tuple[str, str]


def _files(package: metadata.Distribution, pattern: str) -> list[str]:
    files = [file for file in package.files or () if re.search(f"dist-info/.*{pattern}", str(file), re.I)]
    return [Path(str(file.locate())).read_text("utf-8", "replace") for file in files]


def _python_packages() -> Iterator[Section]:
    for name in (*LIBRARIES, "shiboken6", "colorama", "pyinstaller"):
        package = metadata.distribution(name)
        texts = [_QT_TERMS] if name in _QT else _files(package, "(licen[cs]e|copying)")
        if not texts:
            raise SystemExit(f"{name} has no licence file for the notices.")
        yield f"{name} {package.version}", "\n\n".join(texts)


def _require_texts(component: str, terms: str) -> None:
    for choice in terms.split(" AND "):
        if not any((_LICENCES / f"{name}.txt").exists() for name in choice.strip("()").split(" OR ")):
            raise SystemExit(f"packaging/licenses has no text of {choice}, which {component} is under.")


def compiled_in() -> Iterator[Section]:
    for host, components in tomllib.loads(_LICENCES.with_name("compiled_in.toml").read_text("utf-8")).items():
        lines = ["Not every system's build has them all. The texts of the licences are in this file.\n"]
        for name, terms, holders in components:
            _require_texts(name, terms)
            lines.append(textwrap.fill(f"{name} ({terms}): Copyright (c) {holders}", 100, subsequent_indent="    "))
        yield f"Components of {host}", "\n".join(lines)


def _crates() -> Section:
    """What is compiled into python-calamine, from the bill of materials in its wheel."""
    (bill,) = _files(metadata.distribution("python-calamine"), r"cyclonedx\.json")
    lines = ["Copyright (c) their authors. The texts of the licences are in this file.\n"]
    for crate in json.loads(bill)["components"]:
        if crate.get("scope") == "excluded":
            continue
        terms = " ".join(crate["licenses"][0]["expression"].split())
        _require_texts(crate["name"], terms)
        authors = re.sub(r" <.*?>", "", crate.get("author") or f"the authors of {crate['name']}")
        lines.append(f"{crate['name']} {crate['version']} ({terms}): {authors}")
    return "Rust crates in python-calamine", "\n".join(lines)


def _carried_along(libraries: list[Path]) -> Iterator[Section]:
    """Qt brings its own ICU to Linux. Elsewhere it uses the system's."""
    names = sorted({library.name.lower() for library in libraries})
    if icu := [name for name in names if name.startswith("libicu")]:
        components = (_LICENCES / "ICU-components.txt").read_text("utf-8")
        yield "ICU", f"{', '.join(icu)}\n\nCopyright (c) Unicode, Inc. See Unicode-3.0 in this file.\n\n{components}"
    if runtime := [name for name in names if name.startswith(("vcruntime", "msvcp"))]:
        yield "Microsoft Visual C++ runtime", f"{', '.join(runtime)}\n\n{_RUNTIME_TERMS}"


def _python() -> Section:
    places = (Path(sysconfig.get_path("stdlib"), "LICENSE.txt"), Path(sys.base_prefix, "LICENSE.txt"))
    return f"Python {sys.version.split()[0]}", next(place for place in places if place.exists()).read_text("utf-8")


def _python_libraries() -> Iterator[Section]:
    """Those that wine.py has put beside conda-forge's Python."""
    for folder in sorted(Path(sys.base_prefix).glob("library-licenses/*")):
        yield folder.name, "\n\n".join(file.read_text("utf-8") for file in sorted(folder.iterdir()))


def _system_packages(libraries: list[Path]) -> Iterator[Section]:
    if not shutil.which("dpkg-query"):
        return
    # By name alone, because the package database and the loader disagree about /lib and /usr/lib.
    patterns = [f"*/{library.name}" for library in libraries if library.parts[1] in ("lib", "usr")]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], capture_output=True, text=True).stdout
    for package in sorted({line.split(":")[0] for line in owners.splitlines()}):
        if (notice := Path("/usr/share/doc", package, "copyright")).exists():
            yield f"{package} (system library)", notice.read_text("utf-8", "replace")


def write(path: Path, libraries: list[Path]) -> None:
    sections = [_python(), *_python_libraries(), *_python_packages(), *compiled_in(), _crates()]
    sections += [*_carried_along(libraries), *_system_packages(libraries)]
    for file in sorted(_LICENCES.iterdir()):
        if file.stem != "ICU-components":
            sections.append((file.stem, file.read_text("utf-8")))
    path.write_text(
        _PREFACE + "".join(f"\n\n{'=' * 79}\n{name}\n{'=' * 79}\n\n{text}" for name, text in sections), "utf-8"
    )
