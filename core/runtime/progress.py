"""Progress, messages and cancellation."""

import inspect
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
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
class ForwardingProgress:
    """Passes every call on to `whole`. A subclass overrides those that it changes."""

    whole: Progress

    def update(self, fraction: float) -> None:
        self.whole.update(fraction)

    def info(self, message: str) -> None:
        self.whole.info(message)

    def warn(self, message: str) -> None:
        self.whole.warn(message)

    def announce(self, stage: str) -> None:
        announce(self.whole, stage)


@dataclass(frozen=True)
class Stage(ForwardingProgress):
    """The stretch from `start` to `end` of a larger job's progress."""

    start: float
    end: float

    def update(self, fraction: float) -> None:
        self.whole.update(self.start + (self.end - self.start) * min(fraction, 1.0))


@dataclass(frozen=True)
class BufferedProgress(ForwardingProgress):
    """Holds messages back until `release`, for a trial whose result may be discarded."""

    _messages: list[tuple[Callable[[str], None], str]] = field(default_factory=list)

    def info(self, message: str) -> None:
        self._messages.append((self.whole.info, message))

    def warn(self, message: str) -> None:
        self._messages.append((self.whole.warn, message))

    def release(self) -> None:
        for tell, message in self._messages:
            tell(message)


def announce(progress: Progress, stage: str) -> None:
    """Name the stage that begins, if the listener wants to know."""
    if hear := getattr(progress, "announce", None):
        hear(stage)


def step(whole: Progress, index: int, count: int) -> Stage:
    """Return stage number `index` of `count` equal ones."""
    return Stage(whole, index / count, (index + 1) / count)


def standing(whole: Progress, fraction: float) -> Stage:
    """Return a stage for work of unknown length. The bar stays at `fraction`, and Cancel works."""
    return Stage(whole, fraction, fraction)
