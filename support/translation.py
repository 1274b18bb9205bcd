"""Translates the texts that users see. It imports no Qt, so the core can use it too.

A text of the plugin names a parameter by its id in square brackets, and one of the core names an
argument in backticks. A run shows the dialog's label in the place of either.
"""

from __future__ import annotations

from collections.abc import Callable

_lookup: Callable[[str], str] | None = None


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{placeholders}`."""
    translated = (_lookup(text) if _lookup else "") or text
    return translated.format(**values) if values else translated


def use_translations(lookup: Callable[[str], str] | None) -> None:
    """Translate with `lookup` from now on; None goes back to English."""
    global _lookup
    _lookup = lookup
