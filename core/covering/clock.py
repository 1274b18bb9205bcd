"""A time limit. It keeps progress and Cancel alive while a solver holds its thread."""

import math
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass
from typing import TypeVar

from ...support import threads
from ..runtime.compiling_time import working_time
from ..runtime.progress import SILENT, Progress, announce
from ..runtime.workers import HEARTBEAT

Result = TypeVar("Result")
# Solvers look at their flag only now and then. One that has not stopped after this many seconds is
# left to end by itself.
GRACE = 1.0
# A search that has gained for long may idle this many times as long.
PERSISTENCE = 2
# Work that overruns what was expected is taken to have this share of its time still ahead.
OVERRUN = 0.2
# The share of a step from which its length is foreseen.
FORESEEN_FROM = 0.05


class OutOfTime(Exception):
    """Ends a step that a clock watches."""


class Clock:
    """It starts when it is made, and stands still while kernels compile.

    The progress follows the time that the work is expected to take, and the limit only if that is
    sooner.
    """

    def __init__(self, limit: float, progress: Progress = SILENT) -> None:
        self.limit, self.progress = limit, progress
        self._started = self._gained = working_time()
        self._whole: Clock | None = None
        self._patience, self._counts_gains = math.inf, False
        self._expected = math.inf

    def part(
        self, seconds: float = math.inf, patience: float = math.inf, counts_gains: bool = True
    ) -> "Clock":
        """It ends with this one, after `seconds`, or at least `patience` after the last gain.

        With `counts_gains`, its gains are this one's too.
        """
        part = Clock(min(seconds, self.hard_left), self.progress)
        part._whole, part._patience, part._counts_gains = self, patience, counts_gains
        return part

    def unheard(self) -> "Clock":
        """A part for another thread, which must not tell the progress."""
        part = self.part()
        part.progress = SILENT
        return part

    @property
    def left(self) -> float:
        end = min(self._started + self.limit, self._patient_until)
        return min(end - working_time(), self._whole.left if self._whole else math.inf)

    @property
    def hard_left(self) -> float:
        """The seconds that are left if the gains go on."""
        return self._started + self.limit - working_time()

    @property
    def _patient_until(self) -> float:
        if self._patience < 0:
            return -math.inf
        return self._gained + max(self._patience, PERSISTENCE * (self._gained - self._started))

    def expect(self, seconds: float) -> None:
        """About so much work is left in all."""
        if self._whole and self._whole.progress is self.progress:
            self._whole.expect(seconds)
        else:
            self._expected = working_time() + seconds

    def gained(self) -> None:
        """From any thread: the search is still getting somewhere."""
        self._gained = working_time()
        if self._whole and self._counts_gains:
            self._whole.gained()

    def end(self) -> None:
        """From any thread: no time is left."""
        self._patience = -math.inf

    def tick(self) -> None:
        now = working_time()
        if math.isfinite(self._patience):
            self.expect(self._patient_until - now)
        if self._whole and self._whole.progress is self.progress:
            self._whole.tick()
            return
        spent = now - self._started
        left = min(max(self._expected - now, OVERRUN * spent), self.hard_left)
        self.progress.update(spent / (spent + left) if left > 0 else 1)

    def check(self) -> None:
        """Tick, and raise `OutOfTime` if it is."""
        self.tick()
        if self.left <= 0:
            raise OutOfTime

    def watching(self) -> Progress:
        """For a step that is to `check` the clock whenever it tells its progress."""
        return _Watched(self)

    def pacing(self, times: float, seconds: float) -> Progress:
        """Like `watching`, for a step that so many `times` its length and `seconds` follow."""
        return _Paced(self, working_time(), times, seconds)

    def run(
        self, work: Callable[[], Result], interrupt: Callable[[], None], overtime: float = 0.0
    ) -> Result | None:
        """Run `work`, and `interrupt` it on Cancel or `overtime` seconds after the end.

        The answer is None if it does not stop.
        """
        future, waited = threads.start(work), Clock(GRACE)
        try:
            while not wait([future], HEARTBEAT).done:
                self.tick()
                if self.left > -overtime:
                    waited = Clock(GRACE)
                    continue
                interrupt()
                if waited.left < 0:
                    return None
        except BaseException:
            interrupt()
            raise
        return future.result()


@dataclass(frozen=True)
class _Watched:
    clock: Clock

    def update(self, fraction: float) -> None:
        self.clock.check()

    def info(self, message: str) -> None:
        self.clock.progress.info(message)

    def warn(self, message: str) -> None:
        self.clock.progress.warn(message)

    def announce(self, stage: str) -> None:
        announce(self.clock.progress, stage)


@dataclass(frozen=True)
class _Paced(_Watched):
    started: float
    times: float
    seconds: float

    def update(self, fraction: float) -> None:
        if fraction > FORESEEN_FROM:
            length = (working_time() - self.started) / fraction
            self.clock.expect(length * (1 - fraction + self.times) + self.seconds)
        self.clock.check()
