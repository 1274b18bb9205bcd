"""Progress, messages and cancellation."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol


class Progress(Protocol):
    """Hears how the work is going. It is only called from the thread that started the work.

    If it has a method `announce`, that takes the name of each stage as it begins. The default
    listener, `SILENT`, shows nothing and passes warnings to Python's `warnings`.
    """

    def update(self, fraction: float) -> None:
        """Take the share of the work that is done. Raise `Cancelled` to stop it."""

    def info(self, message: str) -> None:
        """Take a line for the log."""

    def warn(self, message: str) -> None:
        """Take a warning that the user should read."""


class Silent:
    """Shows no progress and keeps no log. Warnings go through Python's `warnings`."""

    def update(self, fraction: float) -> None:
        pass

    def info(self, message: str) -> None:
        pass

    def warn(self, message: str) -> None:
        # The warning names the caller's line, since that is where it can be put right.
        frame, level, core = inspect.currentframe(), 1, __name__.rpartition(".runtime")[0]
        while frame and frame.f_globals.get("__name__", "").startswith(core):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, stacklevel=level)


SILENT = Silent()


@dataclass(frozen=True)
class Stage:
    """The stretch from `start` to `end` of a larger job's progress."""

    whole: Progress
    start: float
    end: float

    def update(self, fraction: float) -> None:
        self.whole.update(self.start + (self.end - self.start) * min(fraction, 1.0))

    def info(self, message: str) -> None:
        self.whole.info(message)

    def warn(self, message: str) -> None:
        self.whole.warn(message)

    def announce(self, stage: str) -> None:
        announce(self.whole, stage)


class Withheld:
    """For a trial that may come to nothing. Its messages are passed on only by `release`."""

    def __init__(self, whole: Progress) -> None:
        self._whole = whole
        self._messages: list[tuple[Callable[[str], None], str]] = []

    def update(self, fraction: float) -> None:
        self._whole.update(fraction)

    def info(self, message: str) -> None:
        self._messages.append((self._whole.info, message))

    def warn(self, message: str) -> None:
        self._messages.append((self._whole.warn, message))

    def announce(self, stage: str) -> None:
        announce(self._whole, stage)

    def release(self) -> None:
        for tell, message in self._messages:
            tell(message)


def announce(progress: Progress, stage: str) -> None:
    """Name the stage that begins, if the listener wants to know."""
    if hear := getattr(progress, "announce", None):
        hear(stage)


def step(whole: Progress, index: int, count: int) -> Stage:
    """One of `count` equal stages."""
    return Stage(whole, index / count, (index + 1) / count)


def standing(whole: Progress, fraction: float) -> Stage:
    """For work of unknown length: the bar stays at `fraction`, and Cancel still works."""
    return Stage(whole, fraction, fraction)
