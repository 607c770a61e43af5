"""Large savings, made by collecting smaller copies of some libraries."""

import shutil
import subprocess
import sys
from pathlib import Path, PurePath

from trimming import Entry


def slimmed(entries: list[Entry], work: Path) -> list[Entry]:
    """scipy.special links 20 to 28 MB of LAPACK for one routine, which only its ellipsoidal harmonics call.

    Binomscope has no use for those. The stand-in that build.py has compiled satisfies the loader, and aborts if it is
    ever called. On Windows, windows_imports.py checks that no other routine is wanted.
    """
    (work / "slimmed").mkdir(exist_ok=True)
    if sys.platform == "linux":
        _check_use_of_lapack([source for _, source, kind in entries if kind == "EXTENSION" and "/scipy/" in source])
    result = []
    for name, source, kind in entries:
        copy = work / "slimmed" / Path(name).name
        if kind == "BINARY" and PurePath(name).match("scipy.libs/libscipy_openblas*"):
            source = str(shutil.copy(work / "lapack.library", copy))
        elif kind in ("BINARY", "EXTENSION") and (name.startswith("libpython") or "lib-dynload/" in name):
            # Python's own debugging symbols on Linux. Wheels are left alone: stripping breaks some of them.
            shutil.copy(source, copy)
            subprocess.check_call(["strip", "--strip-unneeded", copy])
            source = str(copy)
        result.append((name, source, kind))
    return result


def _check_use_of_lapack(users: list[str]) -> None:
    listing = subprocess.check_output(["nm", "--dynamic", "--undefined-only", *users], text=True)
    wanted = {word for word in listing.split() if word.startswith("scipy_")}
    if wanted != {"scipy_dstevr_"}:
        raise SystemExit(f"This SciPy calls other LAPACK routines than expected: {sorted(wanted)}")
