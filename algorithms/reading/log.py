"""The core's `Progress`, on Processing's feedback."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from time import monotonic
from typing import Any, TypeVar

from ...core import Cancelled, Progress
from ...support.translation import tr

Item = TypeVar("Item")
# Seconds of steady progress from which the time is forecast, and the shortest wait worth one.
FORECAST_AFTER, WORTH_FORECAST = 2.0, 8.0


class Log:
    """Keeps its lines too, for the report. `labels` are those of the dialog, by their ids."""

    def __init__(self, feedback: Any, labels: Mapping[str, str] | None = None) -> None:
        self.feedback, self._labels = feedback, labels or {}
        self.read: list[str] = []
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

    def tell_read(self, message: str) -> None:
        """The line that says what was read of an input."""
        self._add(message, self.read, self.feedback.pushInfo)

    def info(self, message: str) -> None:
        self._add(message, self.notes, self.feedback.pushInfo)

    def warn(self, message: str) -> None:
        self._add(message, self.warnings, self.feedback.pushWarning)

    def spell_out(self, message: str) -> str:
        """Names each id in square brackets, for the dialog's user and the script's alike."""
        return re.sub(
            r"\[([A-Z_]+)\]",
            lambda id_: (
                f"“{self._labels[id_[1]]}” ({id_[1]})" if id_[1] in self._labels else id_[0]
            ),
            message,
        )

    def _add(self, message: str, lines: list[str], push: Any) -> None:
        if (message := self.spell_out(message)) not in lines:
            lines.append(message)
            push(message)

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


def first_few(
    items: Sequence[Item], name: Callable[[Item], str], most: int = 5, between: str = ", "
) -> str:
    """Their names for a message, which says so if there are more."""
    more = tr(" and others") if len(items) > most else ""
    return between.join(map(name, items[:most])) + more


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{round(seconds / 5) * 5} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
