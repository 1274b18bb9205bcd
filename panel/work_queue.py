"""Work away from the main thread, whose result comes back to it."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from typing import Any

from ..algorithms.writing.project import on_main_thread
from ..support import threads

Work = Callable[[], Any]
Taker = Callable[[Any], None]


class WorkQueue:
    """Does one piece of work at a time, and keeps only the newest of those that wait.

    Work returns a text if it has failed. Use the queue only from the main thread.
    """

    def __init__(self) -> None:
        self.is_busy = False
        self._waiting: tuple[Work, Taker] | None = None
        self._round = 0

    def submit(self, work: Work, take: Taker) -> None:
        self._waiting = work, take
        self._begin()

    def forget(self) -> None:
        """Discard the results of all work submitted so far."""
        self._waiting, self._round = None, self._round + 1

    def _begin(self) -> None:
        if self._waiting and not self.is_busy:
            (work, take), self._waiting, self.is_busy = self._waiting, None, True
            threads.start(partial(self._do, work, take, self._round))

    def _do(self, work: Work, take: Taker, round_: int) -> None:
        outcome: Future[Any] = Future()
        threads.settle(work, outcome)
        on_main_thread(partial(self._deliver, outcome, take, round_))

    def _deliver(self, outcome: Future[Any], take: Taker, round_: int) -> None:
        self.is_busy = False
        self._begin()
        if round_ != self._round:
            return
        if error := outcome.exception():
            # The older answer must not be left standing, and QGIS should show the traceback.
            take(f"{type(error).__name__}: {error}")
            raise error
        take(outcome.result())
