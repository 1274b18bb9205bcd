"""The core's `Progress`, on Processing's feedback."""

from collections.abc import Callable, Iterable, Iterator
from time import monotonic
from typing import Any, TypeVar

from ...core import Cancelled, Progress
from ...support.translation import tr

Item = TypeVar("Item")
# Seconds of steady progress from which the time is forecast, and the shortest wait worth one.
FORECAST_AFTER, WORTH_FORECAST = 2.0, 8.0


class Log:
    """Keeps the notes and warnings too, for the report."""

    def __init__(self, feedback: Any, spell_out: Callable[[str], str] = str) -> None:
        self.feedback, self._spell_out = feedback, spell_out
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._fraction = 0.0
        self._first_step: tuple[float, float] | None = None
        self._forecast = False

    def update(self, fraction: float) -> None:
        if self.feedback.isCanceled():
            raise Cancelled
        if fraction > self._fraction:
            self._fraction = fraction
            self.feedback.setProgress(100 * fraction)
            self._forecast_time()

    def info(self, message: str) -> None:
        if (message := self._spell_out(message)) not in self.notes:
            self.notes.append(message)
            self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        if (message := self._spell_out(message)) not in self.warnings:
            self.warnings.append(message)
            self.feedback.pushWarning(message)

    def _forecast_time(self) -> None:
        # Timed from the first step, since reading and compiling come before it.
        now = monotonic()
        self._first_step = self._first_step or (now, self._fraction)
        elapsed, done = now - self._first_step[0], self._fraction - self._first_step[1]
        if self._forecast or elapsed < FORECAST_AFTER:
            return
        self._forecast = True
        seconds = elapsed / done * (1 - self._fraction)
        if seconds > WORTH_FORECAST:
            self.feedback.pushInfo(tr("Expected time: about {time} more.", time=_duration(seconds)))


def watched(items: Iterable[Item], progress: Progress) -> Iterator[Item]:
    """The items, with a chance to cancel before each. For any loop as long as the user's data."""
    for item in items:
        progress.update(0)
        yield item


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{round(seconds / 5) * 5} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
