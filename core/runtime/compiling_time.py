"""Tells when kernels are being compiled, and keeps that time off the clocks of a search."""

import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

from numba.core import event


class _Listener(event.Listener):
    def __init__(self, tell: Callable[[], object]) -> None:
        self._tell = tell

    def on_start(self, _event: Any) -> None:
        self._tell()

    def on_end(self, _event: Any) -> None:
        pass


def on_compiling(tell: Callable[[], object]) -> AbstractContextManager[Any]:
    """Return a context in which `tell` is called, on any thread, when a kernel has to compile."""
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
        """Return the seconds on a clock that stands still while kernels compile."""
        with self._lock:
            return (self._since if self._under_way else time.monotonic()) - self._spent


_compiling = _CompilingTime()
event.register("numba:compiler_lock", _compiling)
working_time = _compiling.working_time
