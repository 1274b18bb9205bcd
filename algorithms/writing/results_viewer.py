"""Gives each report its own title in Processing's Results Viewer, which calls them all alike."""

from contextlib import suppress
from typing import Any

# The titles by file, kept until the viewer lists the report.
_titles: dict[str, str] = {}
_followed: list[Any] = []


def announce(path: str, title: str) -> None:
    if _followed:
        _titles[path] = title


def follow() -> None:
    with suppress(ImportError):
        from processing.core.ProcessingResults import resultsList

        resultsList.resultAdded.connect(_retitle)
        _followed.append(resultsList)


def let_go() -> None:
    while _followed:
        _followed.pop().resultAdded.disconnect(_retitle)
    _titles.clear()


def _retitle() -> None:
    newest = _followed[0].getResults()[-1]
    if title := _titles.pop(newest.filename, ""):
        newest.name = title
        _followed[0].resultAdded.emit()
