"""Threads of our own, on which every compiled library is imported and run.

QGIS lends an algorithm a pooled thread, and destroys that thread's Python state after each run.
pybind11, on which matplotlib, scipy and highspy are built, remembers the state of the thread that
first imported it, and crashes when the pool hands out the same thread again. On macOS those threads
also have only 512 KB of stack, which OpenBLAS and LLVM overrun.
"""

import atexit
import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from queue import SimpleQueue
from typing import Any, TypeVar

Result = TypeVar("Result")
STACK_BYTES = 32 * 2**20

_lock = threading.RLock()
_idle: list[SimpleQueue[Any]] = []
_under_way: set[Future[Any]] = set()


@contextmanager
def large_stacks() -> Iterator[None]:
    """Give large stacks to threads started inside. The setting is global, so it is restored."""
    with _lock:
        usual = threading.stack_size(STACK_BYTES)
        try:
            yield
        finally:
            threading.stack_size(usual)


def cores() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def start(work: Callable[[], Result]) -> Future[Result]:
    """Begin `work` at once, on an idle thread or a new one. The threads never end."""
    future: Future[Result] = Future()
    with large_stacks():
        if not _idle:
            inbox: SimpleQueue[Any] = SimpleQueue()
            threading.Thread(target=_serve, args=[inbox], name="viewsite", daemon=True).start()
            _idle.append(inbox)
        _idle.pop().put((work, awaited(future)))
    return future


def awaited(future: Future[Result]) -> Future[Result]:
    """Make `finish` wait for `future`, since work may go on after its run was cancelled."""
    _under_way.add(future)
    future.add_done_callback(_under_way.discard)
    return future


def finish() -> None:
    """Wait for all that was started, since a library that is unloaded in mid-work crashes."""
    while _under_way:
        wait(_under_way.copy())


# A script unloads no plugin, and Python aborts if it ends while a library is still at work.
atexit.register(finish)


def settle(work: Callable[[], Any], future: Future[Any]) -> None:
    """Give `future` the result of `work`, or its error."""
    try:
        future.set_result(work())
    except BaseException as error:
        future.set_exception(error)


def _serve(inbox: SimpleQueue[Any]) -> None:
    while True:
        work, future = inbox.get()
        settle(work, future)
        with _lock:
            _idle.append(inbox)
        del work, future
