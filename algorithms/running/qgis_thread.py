"""Lets a run's worker thread call QGIS's thread, which owns layers, context and feedback."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any, TypeVar
from weakref import WeakSet

from ...support import threads
from ...support.translation import tr

Result = TypeVar("Result")
# Seconds between looks at the Cancel button, and for which cancelled work is awaited. Compiling
# cannot be interrupted, so such work is then left to end by itself.
HEARTBEAT, GRACE = 0.05, 1.0


class Abandoned(Exception):
    """QGIS has been told that the run is over, so its objects may be gone."""


class QgisThread:
    """The thread that QGIS gave a run."""

    def __init__(self, feedback: Any) -> None:
        self.feedback = feedback
        self.cancelled = False
        # Callbacks for when QGIS ends the run, even if its work has not stopped yet.
        self.on_leaving: list[Callable[[], None]] = []
        self._thread = threading.get_ident()
        self._calls: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()
        self._lock, self._left = threading.Lock(), False
        _RUNNING.add(self)

    def call(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Run `function` on QGIS's thread and wait for its result. Any thread may call this."""
        if threading.get_ident() == self._thread:
            return function(*arguments)
        return self.post(function, *arguments).result()

    def post(self, function: Callable[..., Result], *arguments: Any) -> Future[Result]:
        future: Future[Result] = Future()
        with self._lock:
            if self._left:
                future.set_exception(Abandoned())
            else:
                self._calls.put((partial(self._answer, function, *arguments), future))
        return future

    def serve(self, work: Callable[[], Result]) -> Result | str:
        """Start `work` and answer its calls. Return its result, or a message if cancelled."""
        self._look()
        future, heard = threads.start(work), monotonic()
        # An empty call wakes the loop below as soon as the work ends.
        future.add_done_callback(lambda _: self.post(bool))
        try:
            while not future.done():
                try:
                    threads.settle(*self._calls.get(timeout=HEARTBEAT))
                    heard = monotonic()
                except Empty:
                    if not self._look():
                        heard = monotonic()
                    elif monotonic() - heard > GRACE:
                        return tr("Cancelled. Nothing was written.")
            return future.result()
        finally:
            self._leave()

    def is_cancelled(self) -> bool:
        """Return whether the run is cancelled. QGIS's thread polls, as it may be in a long call."""
        return self._look() if threading.get_ident() == self._thread else self.cancelled

    def _answer(self, function: Callable[..., Result], *arguments: Any) -> Result:
        result = function(*arguments)
        self._look()
        return result

    def _look(self) -> bool:
        self.cancelled = self.cancelled or self.feedback.isCanceled()
        return self.cancelled

    def _leave(self) -> None:
        with self._lock:
            self._left = self.cancelled = True
        while not self._calls.empty():
            self._calls.get()[1].set_exception(Abandoned())
        while self.on_leaving:
            self.on_leaving.pop()()


class ForwardedFeedback:
    """A proxy that lets any thread use a run's feedback."""

    def __init__(self, qgis_thread: QgisThread) -> None:
        self._qgis_thread = qgis_thread

    def isCanceled(self) -> bool:
        return self._qgis_thread.is_cancelled()

    def __getattr__(self, name: str) -> Callable[..., Any]:
        return partial(self._qgis_thread.call, getattr(self._qgis_thread.feedback, name))


_RUNNING: WeakSet[QgisThread] = WeakSet()


def end_all_runs() -> None:
    """Cancel all runs and wait for them, before the plugin is unloaded or QGIS quits."""
    for qgis_thread in list(_RUNNING):
        qgis_thread.cancelled = True
    threads.finish()
