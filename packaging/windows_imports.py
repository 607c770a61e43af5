"""Proof that the Windows program needs no DLL but its own and those of Windows 10 1809."""

from collections.abc import Iterator
from pathlib import Path, PurePath

import pefile

_CLASSIC = """advapi32 authz bcrypt bcryptprimitives comctl32 comdlg32 d3d9 d3d11 d3d12 dwmapi dwrite dxgi gdi32 icuuc
imm32 iphlpapi kernel32 mpr mscms msvcrt netapi32 ntdll ole32 oleaut32 rpcrt4 setupapi shell32 shlwapi ucrtbase
uiautomationcore user32 userenv uxtheme version winmm ws2_32 wtsapi32"""
_RUNTIME_SETS = (
    "conio convert environment filesystem heap locale math private process runtime stdio string time utility"
)
_OTHER_SETS = """core-path-l1-1-0 core-synch-l1-2-0 core-winrt-l1-1-0 core-winrt-error-l1-1-1 core-winrt-string-l1-1-0
shcore-scaling-l1-1-1"""
# Add a name only once Microsoft's documentation shows it in build 17763. The youngest here is icuuc, from 1703.
PART_OF_WINDOWS = {
    *(f"{name}.dll" for name in _CLASSIC.split()),
    *(f"api-ms-win-crt-{name}-l1-1-0.dll" for name in _RUNTIME_SETS.split()),
    *(f"api-ms-win-{name}.dll" for name in _OTHER_SETS.split()),
}


def _image(file: Path, *tables: str) -> pefile.PE:
    image = pefile.PE(data=file.read_bytes(), fast_load=True, max_symbol_exports=1 << 16)
    image.parse_data_directories([pefile.DIRECTORY_ENTRY[f"IMAGE_DIRECTORY_ENTRY_{table}"] for table in tables])
    return image


def imports(file: Path) -> dict[str, set[str]]:
    """The functions that a file wants by name, at its start or later, for each DLL."""
    image = _image(file, "IMPORT", "DELAY_IMPORT")
    found: dict[str, set[str]] = {}
    for entry in getattr(image, "DIRECTORY_ENTRY_IMPORT", []) + getattr(image, "DIRECTORY_ENTRY_DELAY_IMPORT", []):
        names = {function.name.decode() for function in entry.imports if function.name}
        found.setdefault(entry.dll.decode().lower(), set()).update(names)
    return found


def _exports(file: Path) -> set[str]:
    return {symbol.name.decode() for symbol in _image(file, "EXPORT").DIRECTORY_ENTRY_EXPORT.symbols if symbol.name}


def belongs_to_windows(name: str) -> bool:
    name = PurePath(name).name.lower()
    return name in PART_OF_WINDOWS or name.startswith("api-ms-win-")


def faults(folder: Path) -> Iterator[str]:
    files = sorted(file for file in folder.rglob("*") if file.suffix.lower() in (".exe", ".dll", ".pyd"))
    offered = {file: _exports(file) for file in files if file.suffix.lower() == ".dll"}
    for file in files:
        if belongs_to_windows(file.name):
            yield f"{file.name} is shipped, and would hide the one that Windows has."
        if b"Wine builtin DLL" in file.read_bytes()[:128]:
            yield f"{file.name} is Wine's."
        for library, functions in imports(file).items():
            copies = [copy for copy in offered if copy.name.lower() == library]
            if not copies and library not in PART_OF_WINDOWS:
                yield f"{file.name} needs {library}, which is neither shipped nor known to be part of Windows 10 1809."
            # Of several copies, whichever is loaded first serves everyone.
            for copy in copies:
                if absent := functions - offered[copy]:
                    yield f"{file.name} needs {min(absent)}, which {copy.relative_to(folder).as_posix()} lacks."
