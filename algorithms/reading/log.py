"""The core's `Progress`, on Processing's feedback."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from ...core import Cancelled, Progress
from ...core.internal import working_time
from ...support.translation import tr

Item = TypeVar("Item")
# Seconds of steady progress from which the time is forecast, and the shortest wait worth one.
FORECAST_AFTER, WORTH_FORECAST = 2.0, 8.0
# The forecast is repeated once the last one is off by this factor.
REVISED_AT = 1.6
# The largest share of the bar that is given to the time before the first step.
MOST_FOR_READING = 0.15
# Each step of the bar waits for QGIS's thread.
SMALLEST_STEP = 0.001
# The core's arguments whose parameter does not have the same name in capitals.
IDS = {
    "Radio.refraction": "LINK_REFRACTION",
    "address": "SCHEDULER",
    "coverage": "TARGET_COVERAGE",
    "footprints": "BUILDINGS",
    "mounts": "MOUNT",
    "near_lines": "ALLOWED_DISTANCE",
    "on_surface": "STAND_ON",
    "roofs": "BUILDINGS",
    "share": "ROOM_SHARE",
}


class Log:
    """Reports to Processing, and keeps the lines for the report. `labels` are by parameter id."""

    def __init__(self, feedback: Any, labels: Mapping[str, str] | None = None) -> None:
        self.feedback, self._labels = feedback, labels or {}
        self.read: list[str] = []
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._subject: Hashable = None
        self._about: dict[Hashable, dict[str, None]] = defaultdict(dict)
        self._fraction = self._start = self._next_look = self._shown = 0.0
        self._opened = working_time()
        self._first_step: tuple[float, float] | None = None
        self._promised_end: float | None = None
        self._stage, self._has_told_compiling = "", False

    def update(self, fraction: float, is_steady: bool = True) -> None:
        """Move the bar, or raise `Cancelled`. Only steady progress feeds the time forecast."""
        if self.feedback.isCanceled():
            raise Cancelled
        fraction = self._start + (1 - self._start) * fraction
        if fraction > self._fraction:
            self._fraction = fraction
            shown = fraction + (1 - fraction) * (self._forecast_time() if is_steady else 0)
            if shown >= min(self._shown + SMALLEST_STEP, 1):
                self._shown = shown
                self.feedback.setProgress(100 * shown)

    def begin_at(self, fraction: float) -> None:
        """Mark this share of the bar as used up, and scale later progress to the rest."""
        self.update(fraction, is_steady=False)
        self._start = fraction

    def announce(self, stage: str) -> None:
        if stage != self._stage:
            self._stage = stage
            self.feedback.setProgressText(f"{stage}…")

    def tell_compiling(self, seconds: float | None = None) -> None:
        if not self._has_told_compiling:
            self._has_told_compiling = True
            text = tr(
                "Compiling for this processor, which takes about {time}. Later runs of this kind "
                "start at once."
            )
            self.feedback.pushInfo(text.format(time=_duration(seconds or 5)))

    def tell_read(self, message: str) -> None:
        self._add(message, self.read, self.feedback.pushInfo)

    def info(self, message: str) -> None:
        self._add(message, self.notes, self.feedback.pushInfo)

    def warn(self, message: str) -> None:
        self._add(message, self.warnings, self.feedback.pushWarning)
        if self._subject:
            self._about[self._subject][self.spell_out(message)] = None

    @contextmanager
    def about(self, subject: Hashable) -> Iterator[None]:
        """Note that the warnings within are about one thing, such as a layer."""
        outer, self._subject = self._subject, subject
        try:
            yield
        finally:
            self._subject = outer

    def warnings_about(self, subject: Hashable) -> list[str]:
        return list(self._about.get(subject, ()))

    def recall(self, warning: str) -> None:
        """Repeat a warning from when a plan was made, for the readers of its report."""
        message = tr("When the plan was made: {warning}", warning=warning)
        self._add(message, self.warnings, self.feedback.pushInfo)

    def clear(self) -> None:
        """Forget the lines so far, so that each is taken again if it still holds."""
        self.read, self.notes, self.warnings = [], [], []

    def spell_out(self, message: str) -> str:
        """Names each parameter by its label and its id, for dialogs and scripts alike."""

        def spelled(match: re.Match[str]) -> str:
            id_ = match[1] or IDS.get(match[2], match[2].upper())
            return f"“{self._labels[id_]}” ({id_})" if id_ in self._labels else match[0]

        return re.sub(r"\[([A-Z_]+)\]|`([\w.]+)`", spelled, message)

    def _add(self, message: str, lines: list[str], push: Any) -> None:
        if (message := self.spell_out(message)) not in lines:
            lines.append(message)
            push(message)

    def _forecast_time(self) -> float:
        """Log a forecast if one is due. Return the share of the time before the first step."""
        now = working_time()
        first, fraction = self._first_step = self._first_step or (now, self._fraction)
        elapsed, done = now - first, self._fraction - fraction
        if not (elapsed and done):
            return 0.0
        seconds = elapsed / done * (1 - self._fraction)
        promised = 0 if self._promised_end is None else self._promised_end - now
        is_off = not seconds / REVISED_AT < promised < seconds * REVISED_AT
        is_due = elapsed >= max(FORECAST_AFTER, self._next_look)
        if is_due and is_off and max(seconds, promised) > WORTH_FORECAST:
            self._promised_end, self._next_look = now + seconds, 1.5 * elapsed
            self.feedback.pushInfo(tr("Expected time: about {time} more.", time=_duration(seconds)))
        return min((first - self._opened) / (now + seconds - self._opened), MOST_FOR_READING)


def watched(items: Iterable[Item], progress: Progress) -> Iterator[Item]:
    """Yield the items with a chance to cancel before each. Use it for loops over user data."""
    for item in items:
        progress.update(0)
        yield item


def first_few(
    items: Sequence[Item], name: Callable[[Item], str], most: int = 5, between: str = ", "
) -> str:
    """Join the names of the first few items for a message, and say if there are more."""
    more = tr(" and others") if len(items) > most else ""
    return between.join(map(name, items[:most])) + more


def _duration(seconds: float) -> str:
    if seconds < 120:
        return f"{max(round(seconds / 5), 1) * 5} s"
    return f"{seconds / 60:.0f} min" if seconds < 7200 else f"{seconds / 3600:.1f} h"
