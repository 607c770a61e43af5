"""The log of unexpected errors."""

import logging
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

from binomscope import __version__

_log = logging.getLogger("binomscope")


def start_log(folder: Path) -> None:
    # Without a writable folder the program still runs, and errors go to standard error.
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            folder / "errors.log", maxBytes=2**20, backupCount=1, encoding="utf-8", delay=True
        )
        handler.setFormatter(logging.Formatter(f"%(asctime)s Binomscope {__version__} %(message)s"))
        _log.addHandler(handler)


def log_unexpected(error: BaseException) -> str:
    """Log an error with its traceback, and return what to tell the user. Any thread may call."""
    _log.error("Unexpected error", exc_info=error)
    files = [handler.baseFilename for handler in _log.handlers if isinstance(handler, RotatingFileHandler)]
    where = f" The details are in {files[0]}." if files else ""
    cause = f"{type(error).__name__}: {error}"[:200]
    return f"Binomscope met an unexpected error ({cause}). Your inputs and lots are unchanged.{where}"
