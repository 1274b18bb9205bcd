"""Marks up to eight cells of a line at once.

A run down a grid column would touch eight words, so such runs go to a transposed copy that is added
at the end.
"""

from typing import NamedTuple

import numpy as np

from ...runtime.compiler import inlined, subroutine


def _runs() -> np.ndarray:
    """Build a table of parallel bit extracts: at [centres, chosen], `pext(chosen, centres)`."""
    centres, chosen = np.ogrid[:128, :128]
    runs = np.zeros((128, 128), np.uint8)
    for bit in reversed(range(7)):
        runs = np.where(centres >> bit & 1, 2 * runs + (chosen >> bit & 1), runs)
    return runs.astype(np.uint8)


# x86 has an instruction for it, but ARM has none, and on older AMD processors it is slow.
RUNS = _runs()
MIRRORED = np.packbits(np.unpackbits(np.arange(256, dtype=np.uint8)), bitorder="little")


class OctantBits(NamedTuple):
    """The bitmap that an octant marks, with a row of words for each `x`.

    The eye is at bit `place` of row `line`. `line_sign` and `sign` are the directions of `x` and
    `y`.
    """

    bits: np.ndarray
    line: int
    line_sign: int
    place: int
    sign: int


@inlined
def mark_run(output: OctantBits, x: int, y: int, last_y: int, centres: int, chosen: int) -> None:
    """Set the cells of the `chosen` lanes, up to `last_y`.

    The lanes in `centres` hold the consecutive cells from `y` on.
    """
    run = np.int64(RUNS[np.uint64(centres >> 1), np.uint64(chosen >> 1)])
    if y + 6 > last_y:
        run &= (1 << max(last_y + 1 - y, 0)) - 1
    if not run:
        return
    line, place = np.uint64(output.line + output.line_sign * x), output.place + y
    if output.sign < 0:
        run, place = np.int64(MIRRORED[np.uint64(run)]), output.place - y - 7
    if place < 0:
        run, place = run >> -place, 0
    word, shift = place >> 6, place & 63
    output.bits[line, np.uint64(word)] |= np.uint64(run << shift)
    if shift > 56 and run >> (64 - shift):
        output.bits[line, np.uint64(word + 1)] |= np.uint64(run >> (64 - shift))


@subroutine
def add_transposed(bits: np.ndarray, transposed: np.ndarray) -> None:
    """Set in `bits` all that is set in their `transposed` copy, in squares of 64."""
    square = np.empty(64, np.uint64)
    for word in range(bits.shape[1]):
        for band in range(transposed.shape[1]):
            held = np.uint64(0)
            for index in range(64):
                square[index] = transposed[64 * word + index, band]
                held |= square[index]
            if held:
                _transpose(square)
                for index in range(min(64, len(bits) - 64 * band)):
                    bits[64 * band + index, word] |= square[index]


@inlined
def _transpose(square: np.ndarray) -> None:
    """Swap the two off-diagonal quarters, then those of each quarter, and so on."""
    side, low_halves = 32, np.uint64(0xFFFFFFFF)
    while side:
        shift = np.uint64(side)
        for start in range(0, 64, 2 * side):
            for index in range(start, start + side):
                upper, lower = np.uint64(index), np.uint64(index + side)
                differing = ((square[upper] >> shift) ^ square[lower]) & low_halves
                square[upper] ^= differing << shift
                square[lower] ^= differing
        side //= 2
        low_halves ^= low_halves << np.uint64(side)
