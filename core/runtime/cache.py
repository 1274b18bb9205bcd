"""Where the kernels' machine code is kept."""

import hashlib
import os
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from pathlib import Path

from ...support.folders import new_folder

# Seconds for which another process may hold a kernel, before it is taken to hang.
LONGEST_WAIT = 120


@cache
def code_version() -> str:
    """A short digest of the core's source code and of the name that it is loaded under."""
    digest = hashlib.sha256(__name__.encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


@cache
def cache_folder() -> str:
    """A writable folder for this exact source code, or "" if there is none.

    numba misses edits to a callee in another file, and records the module's name. A folder for
    each state of the code and each name keeps stale machine code out after an upgrade.
    """
    try:
        folder = _cache_root() / code_version()
        folder.mkdir(parents=True, exist_ok=True)
        new_folder(folder).rmdir()
    except (OSError, RuntimeError):
        return ""
    return str(folder)


def _cache_root() -> Path:
    if chosen := os.environ.get("VIEWSITE_CACHE"):
        return Path(chosen)
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Caches" / "viewsite"
    variable = "LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"
    return Path(os.environ.get(variable) or Path.home() / ".cache") / "viewsite"


@contextmanager
def held(name: str) -> Iterator[None]:
    """Keep other processes from a kernel. Two writers could mix up its entries in numba's index.

    SQLite has the one lock in Python that works on every system, and that ends with its process.
    """
    with ExitStack() as stack:
        with suppress(sqlite3.Error):
            if folder := cache_folder():
                lock = sqlite3.connect(Path(folder, f"{name}.lock"), timeout=LONGEST_WAIT)
                stack.enter_context(closing(lock)).execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
        yield
