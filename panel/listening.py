"""Connections to QGIS's signals, which have to end before the plugin does."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from qgis.PyQt.QtCore import QTimer


class Listening:
    def __init__(self) -> None:
        self._connections: list[tuple[Any, Callable[..., Any]]] = []
        self._timers: list[Any] = []

    def to(self, signal: Any, slot: Callable[..., Any]) -> None:
        signal.connect(slot)
        self._connections.append((signal, slot))

    def timer(self, milliseconds: int, slot: Callable[[], Any]) -> Any:
        """Return a timer that calls the slot once, that long after it was last started."""
        self._timers.append(timer := QTimer())
        timer.setSingleShot(True)
        timer.setInterval(milliseconds)
        self.to(timer.timeout, slot)
        return timer

    def stop(self) -> None:
        for timer in self._timers:
            timer.stop()
        while self._connections:
            signal, slot = self._connections.pop()
            with suppress(TypeError):
                signal.disconnect(slot)
