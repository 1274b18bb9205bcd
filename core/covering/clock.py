"""A time limit that also keeps the progress bar and Cancel working while a solver runs."""

import math
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import dataclass
from typing import TypeVar

from ...support import threads
from ..runtime.compiling_time import working_time
from ..runtime.progress import SILENT, ForwardingProgress, Progress
from ..runtime.workers import HEARTBEAT

Result = TypeVar("Result")
# Solvers poll their stop flag only now and then. One that has not stopped after this many seconds
# is left to end by itself.
GRACE = 1.0
# A search may go without a gain for this many times the time up to its last gain.
PERSISTENCE = 2
# Work that overruns what was expected is taken to have this share of its time still ahead.
OVERRUN = 0.2
# A step's duration is estimated once this share of it is done.
ESTIMATE_FROM = 0.05
# A step may use this share of its limit, and beyond that must keep half the pace that it needs.
HEAD_START = 0.1


class OutOfTime(Exception):
    """Raised by `Clock.check` when no time is left."""


class Clock:
    """A limit in seconds, which starts when it is made and pauses while kernels compile.

    The progress bar follows the expected duration of the work, or the limit if that is sooner.
    """

    def __init__(self, limit: float, progress: Progress = SILENT) -> None:
        self.limit, self.progress = limit, progress
        self._started = self._gained = working_time()
        self._parent: Clock | None = None
        self._patience, self._counts_gains = math.inf, False
        self._expected = math.inf

    def part(
        self, seconds: float = math.inf, patience: float = math.inf, counts_gains: bool = True
    ) -> "Clock":
        """Return a child clock, which ends with this one or after `seconds`.

        It also ends once nothing has been gained for `patience` seconds, or for longer if the gains
        took long. With `counts_gains`, its gains are reported to this clock too.
        """
        part = Clock(min(seconds, self.hard_left), self.progress)
        part._parent, part._patience, part._counts_gains = self, patience, counts_gains
        return part

    def silent_part(self) -> "Clock":
        """Return a child clock for another thread, which must not report progress."""
        part = self.part()
        part.progress = SILENT
        return part

    @property
    def left(self) -> float:
        end = min(self._started + self.limit, self._idle_deadline)
        return min(end - working_time(), self._parent.left if self._parent else math.inf)

    @property
    def hard_left(self) -> float:
        """The seconds that are left if the gains go on."""
        return self._started + self.limit - working_time()

    @property
    def _idle_deadline(self) -> float:
        if self._patience < 0:
            return -math.inf
        return self._gained + max(self._patience, PERSISTENCE * (self._gained - self._started))

    def expect(self, seconds: float) -> None:
        """Tell the progress bar that about `seconds` of work remain in all."""
        if self._parent and self._parent.progress is self.progress:
            self._parent.expect(seconds)
        else:
            self._expected = working_time() + seconds

    def gained(self) -> None:
        """Record that the search has just improved. Any thread may call this."""
        self._gained = working_time()
        if self._parent and self._counts_gains:
            self._parent.gained()

    def end(self) -> None:
        """Use up the remaining time. Any thread may call this."""
        self._patience = -math.inf

    def tick(self) -> None:
        """Update the progress bar, which also lets the user cancel."""
        now = working_time()
        if math.isfinite(self._patience):
            self.expect(self._idle_deadline - now)
        if self._parent and self._parent.progress is self.progress:
            self._parent.tick()
            return
        spent = now - self._started
        left = min(max(self._expected - now, OVERRUN * spent), self.hard_left)
        self.progress.update(spent / (spent + left) if left > 0 else 1)

    def check(self) -> None:
        """Update the progress bar, and raise `OutOfTime` if no time is left."""
        self.tick()
        if self.left <= 0:
            raise OutOfTime

    def watching(self) -> Progress:
        """Return a `Progress` that calls `check` on every update."""
        return _Reporting(self.progress, lambda _: self.check())

    def guarding(self, progress: Progress) -> Progress:
        """Return a `Progress` that reports to another, for a step that is useless unless it ends.

        It raises `OutOfTime` at the limit, or sooner if the step's pace is far too slow.
        """

        def report(fraction: float) -> None:
            progress.update(fraction)
            used = 1 - self.left / self.limit if math.isfinite(self.limit) else 0
            if used >= min(HEAD_START + 2 * fraction, 1):
                raise OutOfTime

        return _Reporting(progress, report)

    def pacing(self, times: float, seconds: float) -> Progress:
        """Like `watching`, but also estimate the remaining time from the step's own pace.

        The work after the step is expected to take `times` its duration, plus `seconds`.
        """
        started = working_time()

        def report(fraction: float) -> None:
            if fraction > ESTIMATE_FROM:
                length = (working_time() - started) / fraction
                self.expect(length * (1 - fraction + times) + seconds)
            self.check()

        return _Reporting(self.progress, report)

    def run(
        self, work: Callable[[], Result], interrupt: Callable[[], None], overtime: float = 0.0
    ) -> Result | None:
        """Run `work` on a thread, and `interrupt` it on Cancel or `overtime` seconds after the end.

        Returns its result, or None if it does not stop.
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
class _Reporting(ForwardingProgress):
    report: Callable[[float], None]

    def update(self, fraction: float) -> None:
        self.report(fraction)
