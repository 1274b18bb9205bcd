"""Drops the relays that a network can do without."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Relay = TypeVar("Relay")


def pruned(
    relays: Sequence[Relay], measure: Callable[[list[Relay]], int], order: Sequence[Relay] = ()
) -> list[Relay]:
    """Drop each relay whose loss does not change the `measure`, in `order` or last to first."""
    kept = list(relays)
    whole = measure(kept)
    for relay in order or relays[::-1]:
        if measure(fewer := [each for each in kept if each != relay]) == whole:
            kept = fewer
    return kept
