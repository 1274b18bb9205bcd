"""The disk cache of the kernels' machine code.

numba's own cache misses an edit to a callee in another file, and is lost on any edit to the
kernel's file. Here each entry is named by a digest of what it was compiled from.
"""

import hashlib
import os
import pickle  # nosec B403 # for the user's own cache
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.registry import cpu_target
from numba.core.serialize import dumps
from numba.core.sigutils import normalize_signature

from ...support.folders import new_folder, working_folder
from .digest import digest_of

# Seconds to wait for another process that compiles the same kernel, before it is taken to hang.
LONGEST_WAIT = 120
# The operators, overloads and data models that were added to numba. Any kernel may use them.
EXTENSIONS: list[Any] = []


@cache
def code_version() -> str:
    """Return a short digest of the core's source code and of the name that it is loaded under."""
    digest = hashlib.sha256(__name__.encode())
    for path in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()[:16]


# Read now, since an upgrade may replace the files while this code is still running.
code_version()


def machine_code_key(*sources: Any) -> str:
    """Return a digest of kernels and types, and of all else that decides their machine code."""
    versions = sys.implementation.cache_tag, numba.__version__, llvmlite.__version__, np.__version__
    processor = cpu_target.target_context.codegen().magic_tuple()
    return digest_of(versions, processor, numba.config.BOUNDSCHECK, EXTENSIONS, sources)


@cache
def cache_folder() -> str:
    """Return the folder of the cache, or "" if it cannot be written."""
    try:
        folder = _cache_root() / "kernels"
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


class KernelCache(NullCache):
    """The cache of one kernel, with a file for each signature. numba calls it as it would its own.

    The key holds the names of all modules and classes that the file mentions. So a file from before
    a rename is never opened.
    """

    def __init__(self, kernel: Any, folder: str) -> None:
        self._kernel, self._folder = kernel, Path(folder)
        self._files: dict[Any, Path] = {}

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            content = self._file(sig).read_bytes()
            target_context.refresh()
            parts = pickle.loads(content)  # nosec B301 # the user's own cache
        except (OSError, EOFError, pickle.UnpicklingError):
            return None
        return CompileResult._rebuild(target_context, *parts)

    def save_overload(self, sig: Any, cres: Any) -> None:
        # Such code holds addresses that are valid in this process alone.
        if cres.library.has_dynamic_globals:
            return
        with suppress(OSError), working_folder(self._folder) as folder:
            (folder / "new").write_bytes(dumps(cres._reduce()))
            (folder / "new").replace(self._file(sig))

    @contextmanager
    def locked(self, sig: Any) -> Iterator[None]:
        """Make other processes wait for a signature that is missing, so that it is compiled once.

        SQLite has the one lock in Python that works on every system, and ends with its process.
        """
        with ExitStack() as stack:
            with suppress(OSError, sqlite3.Error):
                if not (file := self._file(sig)).exists():
                    self._folder.mkdir(parents=True, exist_ok=True)
                    lock = sqlite3.connect(file.with_suffix(".lock"), timeout=LONGEST_WAIT)
                    stack.enter_context(closing(lock)).execute("PRAGMA journal_mode = OFF")
                    lock.execute("BEGIN EXCLUSIVE")
            yield

    def _file(self, sig: Any) -> Path:
        arguments, result = normalize_signature(sig)
        if (types := (*arguments, result)) not in self._files:
            key = machine_code_key(self._kernel, types)
            self._files[types] = self._folder / f"{self._kernel.__name__}-{key}.nbc"
        return self._files[types]
