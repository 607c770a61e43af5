"""Saving where a file cannot simply be replaced, and output to a reader that has gone."""

import ctypes
import errno
import os
import re
import shutil
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from binomscope import InputError, _files

OLD = b"the old contents"
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has sharing modes")
READ, WRITE = 0x80000000, 0x40000000
SHARE_NOTHING, SHARE_READ, SHARE_WRITE, SHARE_DELETE = 0, 1, 2, 4


@pytest.fixture(autouse=True)
def spares(monkeypatch):
    """The files made outside the target's folder. Waits take no time."""
    made, make = [], _files._spare_file

    def recorded(*name):
        made.append(make(*name))
        return made[-1]

    monkeypatch.setattr(_files, "_spare_file", recorded)
    monkeypatch.setattr(_files, "_PAUSES", (0, 0, 0))
    yield made
    assert [file for file in made if file.exists()] == []


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "Prüfung 検査.csv"
    path.write_bytes(OLD)
    yield path
    assert list(tmp_path.iterdir()) == [path]


def refuse_renaming(monkeypatch, times=99):
    replace, refusals = Path.replace, iter(range(times))

    def refusing(source, target):
        if next(refusals, None) is not None:
            raise PermissionError
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refusing)


def fail_in_mid_copy(monkeypatch, error, *failing):
    """The copies are counted from 1: the old contents to safety, the new ones in, the old ones back."""
    copy, count = shutil.copyfileobj, iter(range(1, 9))

    def copying(source, target):
        if next(count) in failing:
            target.write(b"half")
            raise error
        copy(source, target)

    monkeypatch.setattr(shutil, "copyfileobj", copying)


def test_a_passing_refusal_is_waited_out(file, monkeypatch, spares):
    refuse_renaming(monkeypatch, times=3)
    _files.write_bytes(file, b"new")
    assert (file.read_bytes(), spares) == (b"new", [])


@pytest.mark.parametrize("new", [b"", b"short", b"long" * 100_000], ids=len)
def test_a_file_that_cannot_be_replaced_is_overwritten(file, monkeypatch, new):
    refuse_renaming(monkeypatch)
    _files.write_bytes(file, new)
    assert file.read_bytes() == new


@pytest.mark.parametrize("failing", [1, 2])
@pytest.mark.parametrize(
    ("error", "seen"), [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)]
)
def test_a_failed_overwriting_is_undone(file, monkeypatch, failing, error, seen):
    refuse_renaming(monkeypatch)
    fail_in_mid_copy(monkeypatch, error, failing)
    with pytest.raises(seen):
        _files.write_bytes(file, b"new")
    assert file.read_bytes() == OLD


def test_if_it_cannot_be_undone_the_message_says_where_the_old_contents_are(file, monkeypatch):
    refuse_renaming(monkeypatch)
    fail_in_mid_copy(monkeypatch, OSError(errno.EIO, "Input/output error"), 2, 3)
    with pytest.raises(InputError, match="input/output error") as caught:
        _files.write_bytes(file, b"new")
    copy = Path(re.search("old contents are in “(.*)”", str(caught.value))[1])
    assert (copy.read_bytes(), copy.suffix) == (OLD, ".csv")
    copy.unlink()


@contextmanager
def as_an_ordinary_user():
    user = os.geteuid()
    os.seteuid(user or 65534)
    try:
        yield
    finally:
        os.seteuid(user)


@pytest.mark.skipif(sys.platform == "win32", reason="a folder's mode binds nobody on Windows")
def test_a_read_only_folder_takes_no_new_file_but_its_writable_one_is_saved():
    with as_an_ordinary_user(), tempfile.TemporaryDirectory(dir="/tmp") as name:
        folder = Path(name)
        (folder / "old").write_bytes(OLD)
        folder.chmod(0o555)
        with pytest.raises(InputError, match="permission was denied"):
            _files.write_bytes(folder / "new", b"new")
        with pytest.raises(KeyError), _files.atomic_write(folder / "old") as stream:
            stream.write(b"half")
            raise KeyError
        assert (folder / "old").read_bytes() == OLD
        _files.write_bytes(folder / "old", b"new")
        assert [(file.name, file.read_bytes()) for file in folder.iterdir()] == [("old", b"new")]


@contextmanager
def held(file, access, sharing):
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateFileW.restype = ctypes.c_ssize_t
    handle = kernel.CreateFileW(str(file), ctypes.c_uint32(access), sharing, None, 3, 0, None)
    assert handle != -1
    try:
        yield
    finally:
        kernel.CloseHandle(ctypes.c_void_p(handle))


@on_windows
@pytest.mark.parametrize("sharing", [SHARE_READ | SHARE_WRITE, SHARE_READ | SHARE_WRITE | SHARE_DELETE])
def test_saving_while_another_program_reads(file, sharing):
    with held(file, READ, sharing):
        _files.write_bytes(file, b"new")
    assert file.read_bytes() == b"new"


@on_windows
def test_a_scanner_that_forbids_writing_is_waited_for(file, monkeypatch, spares):
    with ExitStack() as scanner:
        scanner.enter_context(held(file, READ, SHARE_READ))
        monkeypatch.setattr(_files.time, "sleep", lambda _: scanner.close())
        _files.write_bytes(file, b"new")
    assert (file.read_bytes(), spares) == (b"new", [])


@on_windows
def test_a_file_held_as_excel_holds_it_can_be_read_but_not_saved(file):
    with held(file, READ | WRITE, SHARE_READ):
        with pytest.raises(InputError, match="open in another program, such as Excel"):
            _files.write_bytes(file, b"new")
        assert _files.read_bytes(file, 100) == OLD
    with held(file, READ, SHARE_NOTHING), pytest.raises(InputError, match=r"Cannot read .* such as Excel"):
        _files.read_bytes(file, 100)


@on_windows
def test_a_read_only_file_is_not_blamed_on_excel(file):
    file.chmod(0o444)
    with pytest.raises(InputError, match="permission was denied"):
        _files.write_bytes(file, b"new")
    file.chmod(0o666)


def test_a_closed_pipe_ends_the_command_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    # This method has no warning to give.
    arguments = ["interval", "3", "50", "--method", "clopper-pearson"]
    code = f"import sys; from binomscope._cli import main; sys.exit(main({arguments}))"
    ended = subprocess.run([sys.executable, "-c", code], stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (1, "")
