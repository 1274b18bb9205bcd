"""How kernels are compiled, and where their machine code is cached."""

import hashlib
import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from ...support.folders import new_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` to run without the GIL, on first use, and cache it on disk."""
    return _cached(function)


def lean_kernel(function: Function) -> Function:
    """A kernel that makes no array, and so need not count references to those that it is given."""
    return _cached(function, _nrt=False)


def _cached(function: Function, **options: bool) -> Function:
    folder = cache_folder()
    # numba reads the folder when it wraps a function. The setting is shared with every other
    # plugin, so it is put back at once.
    usual = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = folder or usual
    try:
        compile_ = numba.njit(nogil=True, cache=bool(folder), error_model="numpy", **options)
        return cast(Function, compile_(function))
    finally:
        numba.config.CACHE_DIR = usual


def inlined(function: Function) -> Function:
    """Compile `function` into the kernels that call it, so that their state stays in registers."""
    return cast(Function, numba.njit(forceinline=True, error_model="numpy", _nrt=False)(function))


class _Listener(event.Listener):
    def __init__(self, tell: Callable[[], None]) -> None:
        self._tell = tell

    def on_start(self, _event: Any) -> None:
        self._tell()

    def on_end(self, _event: Any) -> None:
        pass


def on_compiling(tell: Callable[[], None]) -> AbstractContextManager[Any]:
    """Meanwhile call `tell`, from any thread, when a kernel is not in the cache."""
    return event.install_listener("numba:compile", _Listener(tell))


class _CompilingTime(event.Listener):
    """Adds up the seconds in which any thread compiles a kernel, or loads it from the cache."""

    def __init__(self) -> None:
        self._lock, self._under_way, self._since, self._spent = threading.Lock(), 0, 0.0, 0.0

    def on_start(self, _event: Any) -> None:
        with self._lock:
            self._since = self._since if self._under_way else time.monotonic()
            self._under_way += 1

    def on_end(self, _event: Any) -> None:
        with self._lock:
            if self._under_way == 1:
                self._spent += time.monotonic() - self._since
            self._under_way = max(self._under_way - 1, 0)

    def working_time(self) -> float:
        """Seconds on a clock that stands still while kernels compile."""
        with self._lock:
            return (self._since if self._under_way else time.monotonic()) - self._spent


_compiling = _CompilingTime()
event.register("numba:compiler_lock", _compiling)
working_time = _compiling.working_time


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
