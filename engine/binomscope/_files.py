"""Reading and writing whole files, with failures in words."""

import ctypes
import filecmp
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from binomscope._errors import InputError

# Seconds between attempts. A virus scanner or a preview lets go of a file within about a second.
_PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5)


def _is_held(path: Path) -> bool:
    """Whether another program has the file open and forbids writing. Python's own error does not tell."""
    if sys.platform != "win32":
        return False
    write, share_everything, open_existing, sharing_violation = 0x40000000, 7, 3, 32
    kernel = ctypes.WinDLL("kernel32", use_last_error=True)
    kernel.CreateFileW.restype = ctypes.c_ssize_t
    handle = kernel.CreateFileW(str(path), write, share_everything, None, open_existing, 0, None)
    if handle == -1:
        return ctypes.get_last_error() == sharing_violation
    kernel.CloseHandle(ctypes.c_void_p(handle))
    return False


def _cause(error: OSError | ValueError, path: Path) -> str:
    if not isinstance(error, PermissionError):
        return (getattr(error, "strerror", None) or str(error)).lower().rstrip(".")
    if _is_held(path):
        return "it is open in another program, such as Excel. Close it there, and try again"
    return "permission was denied. It may be read-only, or open in another program"


def read_bytes(path: Path, most: int) -> bytes:
    too_large = InputError(f"“{path.name}” is larger than {most >> 20} MB, which is the limit.")
    try:
        size = path.stat().st_size
        with path.open("rb") as stream:
            # A pipe reports no size, so the read is bounded too.
            data = b"" if size > most else stream.read(size + 1 if size else most + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read “{path}”: {_cause(error, path)}.") from error
    if max(size, len(data)) > most:
        raise too_large
    return data


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only once all of it is on disk."""
    # Through a link, the file that it points to is the one to replace.
    target = Path(os.path.realpath(path))
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError
        if target.exists() and not target.is_file():
            raise OSError(0, "it is a folder or a device, not a file")
        draft = _new_draft(target)
        try:
            with draft.open("wb") as stream:
                yield stream
                _commit(stream)
            if not _renamed(draft, target):
                _overwrite(draft, target)
        finally:
            _discard(draft)
    except OSError as error:
        raise InputError(f"Cannot write “{path}”: {_cause(error, target)}.") from error


def write_bytes(path: Path, data: bytes) -> None:
    with atomic_write(path) as stream:
        stream.write(data)


def _new_draft(target: Path) -> Path:
    """An empty file beside the target, or elsewhere if the folder is read-only and the target exists."""
    draft = target.parent / f".binomscope-{os.urandom(6).hex()}.tmp"
    try:
        draft.touch(exist_ok=False)
    except PermissionError:
        if not target.exists():
            raise
        return _spare_file("binomscope-draft-")
    return draft


def _spare_file(prefix: str, suffix: str = "") -> Path:
    # /tmp may be emptied by the very restart after which the file is wanted.
    folder = "/var/tmp" if sys.platform == "linux" and os.access("/var/tmp", os.W_OK, effective_ids=True) else None
    descriptor, name = tempfile.mkstemp(suffix, prefix, folder)
    os.close(descriptor)
    return Path(name)


def _renamed(draft: Path, target: Path) -> bool:
    """Windows refuses this while any program has the target open, if only to read it."""
    if draft.parent != target.parent:
        return False
    if target.exists():
        shutil.copymode(target, draft)
    try:
        _patiently(lambda: draft.replace(target))
    except PermissionError:
        if not target.exists():
            raise
        return False
    return True


def _overwrite(draft: Path, target: Path) -> None:
    """Write into the file itself, while a copy keeps its old contents through a failure or a crash."""
    _patiently(lambda: target.open("r+b").close())
    old = _spare_file("binomscope-old-", target.suffix)
    try:
        _copy_into(target, old)
    except BaseException:
        _discard(old)
        raise
    try:
        _copy_into(draft, target)
    except BaseException:
        _restore(old, target)
        raise
    _discard(old)


def _restore(old: Path, target: Path) -> None:
    try:
        if not filecmp.cmp(old, target, shallow=False):
            _copy_into(old, target)
    except OSError as error:
        raise InputError(
            f"Cannot write “{target}”: {_cause(error, target)}. It may be damaged. Its old contents are in “{old}”."
        ) from error
    _discard(old)


def _copy_into(source: Path, target: Path) -> None:
    # Cut to length last, so that on a full disk the old contents still have their room.
    with source.open("rb") as content, target.open("r+b") as stream:
        shutil.copyfileobj(content, stream)
        stream.truncate()
        _commit(stream)


def _patiently(action: Callable[[], object]) -> None:
    for pause in _PAUSES:
        with suppress(PermissionError):
            action()
            return
        time.sleep(pause)
    action()


def _commit(stream: BinaryIO) -> None:
    stream.flush()
    os.fsync(stream.fileno())


def _discard(file: Path) -> None:
    with suppress(OSError):
        file.unlink()
