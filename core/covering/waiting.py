"""Waits for a solver that holds its thread, and keeps progress and Cancel alive meanwhile."""

import time
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass, field
from threading import Event
from typing import TypeVar

from ...support import threads
from ..runtime.progress import Progress
from ..runtime.workers import HEARTBEAT

Result = TypeVar("Result")


@dataclass(frozen=True)
class Clock:
    """A time limit that started when it was made."""

    limit: float
    progress: Progress
    started: float = field(default_factory=time.monotonic)
    _ended: Event = field(default_factory=Event)

    @property
    def left(self) -> float:
        left = self.limit - (time.monotonic() - self.started)
        return min(left, -1e-6) if self._ended.is_set() else left

    def end(self) -> None:
        """From any thread: no time is left."""
        self._ended.set()

    def tick(self) -> None:
        self.progress.update(1 - self.left / self.limit)

    def run(
        self,
        work: Callable[[], Result],
        interrupt: Callable[[], None],
        until_left: float = 0.0,
        grace: float = 5.0,
    ) -> Result | None:
        """Run `work`, and `interrupt` it on Cancel or when only `until_left` seconds remain.

        Solvers look at their flag only now and then. One that has not stopped after `grace` more
        seconds is left to end by itself, and the answer is None.
        """
        future = threads.start(work)
        try:
            while not wait([future], HEARTBEAT).done:
                self.tick()
                if self.left < until_left:
                    interrupt()
                if self.left < until_left - grace:
                    return None
        except BaseException:
            interrupt()
            raise
        return future.result()
