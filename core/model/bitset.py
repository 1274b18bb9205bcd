"""Sets of cells, stored as one bit for each cell of a window."""

from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ..runtime.compiler import inlined, kernel, lean_kernel
from ..runtime.simd import address_of, flags_of, repeat
from .window import Window


class Bitset(NamedTuple):
    """Bit `b` of `bits[r, w]` is the cell in row `top + r` and column `64 * (first_word + w) + b`.

    Words are aligned to the grid, so two sets combine word by word with no shifting.
    """

    bits: np.ndarray
    top: int
    first_word: int

    @classmethod
    def empty(cls, window: Window) -> "Bitset":
        first_word = window.left // 64
        words = -(-window.right // 64) - first_word
        return cls(np.zeros((window.shape[0], words), np.uint64), window.top, first_word)

    @classmethod
    def of(cls, cells: np.ndarray) -> "Bitset":
        """Return the set of the true cells of a whole grid."""
        result = cls.empty(Window.whole(cells.shape))
        packed = np.packbits(cells, axis=1, bitorder="little")
        result.bits.view(np.uint8)[:, : packed.shape[1]] = packed
        return result

    @property
    def window(self) -> Window:
        """The cells that have a bit. It may overhang the right edge of the grid."""
        (rows, words), left = self.bits.shape, 64 * self.first_word
        return Window(self.top, left, self.top + rows, left + 64 * words)

    @property
    def slices(self) -> tuple[slice, slice]:
        """The slices that select this window from the words of a whole grid."""
        rows, words = self.bits.shape
        return slice(self.top, self.top + rows), slice(self.first_word, self.first_word + words)

    def holding(self, bits: np.ndarray) -> "Bitset":
        """Return a bitset at the same place, with other `bits`."""
        return Bitset(bits, self.top, self.first_word)

    def trimmed(self) -> "Bitset":
        """Return the same cells, without empty rows and words around them."""
        return Bitset(*_trim(*self))

    def among(self, words: np.ndarray) -> "Bitset":
        """Return the cells that are also in the `words` of a whole grid."""
        return self.shared_with(Bitset(words, 0, 0))

    def shared_with(self, other: "Bitset") -> "Bitset":
        return Bitset(*_intersect(*self, *other))

    def cells(self, window: Window) -> np.ndarray:
        """The set as booleans over `window`."""
        result = np.zeros(window.shape, bool)
        shared = window.clipped(self.window)
        if shared.size:
            rows, columns = shared.inside(self.window).slices
            unpacked = np.unpackbits(self.bits[rows].view(np.uint8), axis=1, bitorder="little")
            result[shared.inside(window).slices] = unpacked[:, columns]
        return result

    def add_to(self, grid: np.ndarray, amount: Any, window: Window | None = None) -> None:
        """Add `amount` to these cells of a contiguous `grid` over `window`, or over everything."""
        top, left = (window.top, window.left) if window else (0, 0)
        _add(self.bits, self.top - top, 64 * self.first_word - left, grid, grid.dtype.type(amount))

    def weight(self, among: np.ndarray, weights: np.ndarray | None) -> float:
        """The weight of the cells that are also in `among`, the words of a whole grid."""
        return _weigh(self.bits, self.top, self.first_word, among, weights)


@intrinsic
def count_bits(context: Any, word: Any) -> Any:
    """The processor's population count."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return types.int64(types.uint64), generate


@intrinsic
def lowest_bit(context: Any, word: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.Constant(ir.IntType(1), 1))

    return types.int64(types.uint64), generate


@intrinsic
def sum_chosen(context: Any, values: Any, start: Any, word: Any) -> Any:
    """Sum `values.flat[start + b]` over the set bits `b`, in float64. No others are read."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = address_of(context, builder, values, *arguments[:2])
        stored = ir.VectorType(context.get_value_type(values.dtype), 64)
        doubles = ir.VectorType(ir.DoubleType(), 64)
        address = builder.bitcast(first, stored.as_pointer())
        inputs = [address, ir.IntType(32)(4), flags_of(builder, arguments[2]), stored(None)]
        load = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(stored, [each.type for each in inputs]),
            f"llvm.masked.load.v64f{values.dtype.bitwidth}.p0",
        )
        chosen = builder.call(load, inputs)
        total = cgutils.get_or_insert_function(
            builder.module,
            ir.FunctionType(ir.DoubleType(), [ir.DoubleType(), doubles]),
            "llvm.vector.reduce.fadd.v64f64",
        )
        chosen = chosen if stored == doubles else builder.fpext(chosen, doubles)
        return builder.call(total, [ir.DoubleType()(-0.0), chosen], fastmath=("reassoc",))

    return types.float64(values, types.int64, types.uint64), generate


@intrinsic
def add_chosen(context: Any, values: Any, start: Any, word: Any, amount: Any) -> Any:
    """Add `amount` to `values[start + b]` for the set bits `b`. All 64 are read and written."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = address_of(context, builder, values, *arguments[:2])
        stored = ir.VectorType(arguments[3].type, 64)
        address = builder.bitcast(first, stored.as_pointer())
        flags = flags_of(builder, arguments[2])
        added = builder.select(flags, repeat(builder, arguments[3], 64), stored(None))
        add = builder.fadd if isinstance(amount, types.Float) else builder.add
        builder.store(add(builder.load(address, align=1), added), address, align=1)
        return context.get_dummy_value()

    return types.none(values, types.int64, types.uint64, amount), generate


@inlined
def weigh_overlap(
    bits: np.ndarray,
    top: int,
    first_word: int,
    other: np.ndarray,
    other_top: int,
    other_first_word: int,
    weights: np.ndarray | None,
) -> float:
    """The weight of the cells that are in both of two bitsets."""
    count, total = 0, 0.0
    start = max(first_word, other_first_word)
    end = min(first_word + bits.shape[1], other_first_word + other.shape[1])
    for row in range(max(top, other_top), min(top + len(bits), other_top + len(other))):
        for word in range(start, end):
            shared = bits[np.uint64(row - top), np.uint64(word - first_word)]
            shared &= other[np.uint64(row - other_top), np.uint64(word - other_first_word)]
            if weights is None:
                count += count_bits(shared)
            elif shared:
                total += sum_chosen(weights, row * weights.shape[1] + 64 * word, shared)
    return total + count


@kernel
def cells_among(
    bits: np.ndarray, top: int, first_word: int, among: np.ndarray, width: int
) -> np.ndarray:
    """The flat indexes of a bitset's cells that are also in the words of a whole grid."""
    cells = []
    for row in range(top, top + len(bits)):
        for index in range(first_word, first_word + bits.shape[1]):
            word = bits[row - top, index - first_word] & among[row, index]
            while word:
                cells.append(row * width + 64 * index + lowest_bit(word))
                word &= word - np.uint64(1)
    return np.array(cells, np.int64)


@kernel
def _weigh(
    bits: np.ndarray, top: int, first_word: int, among: np.ndarray, weights: np.ndarray | None
) -> float:
    return weigh_overlap(bits, top, first_word, among, 0, 0, weights)


@lean_kernel
def _add(bits: np.ndarray, top: int, left: int, grid: np.ndarray, amount: Any) -> None:
    for row in range(max(top, 0), min(top + len(bits), len(grid))):
        for index in range(bits.shape[1]):
            word, start = bits[row - top, index], left + 64 * index
            if count_bits(word) > 4 and 0 <= start <= grid.shape[1] - 64:
                add_chosen(grid[row], start, word, amount)
                continue
            while word:
                column = start + lowest_bit(word)
                word &= word - np.uint64(1)
                if 0 <= column < grid.shape[1]:
                    grid[row, column] += amount


@kernel
def _intersect(
    bits: np.ndarray,
    top: int,
    first_word: int,
    other: np.ndarray,
    other_top: int,
    other_first_word: int,
) -> tuple[np.ndarray, int, int]:
    upper, left = max(top, other_top), max(first_word, other_first_word)
    lower = min(top + len(bits), other_top + len(other))
    right = min(first_word + bits.shape[1], other_first_word + other.shape[1])
    shared = np.empty((max(lower - upper, 0), max(right - left, 0)), np.uint64)
    for row in range(upper, lower):
        for word in range(left, right):
            both = (
                bits[row - top, word - first_word] & other[row - other_top, word - other_first_word]
            )
            shared[row - upper, word - left] = both
    return _trim(shared, upper, left)


@kernel
def _trim(bits: np.ndarray, top: int, first_word: int) -> tuple[np.ndarray, int, int]:
    upper, left, lower, right = len(bits), bits.shape[1], 0, 0
    for row in range(len(bits)):
        for word in range(bits.shape[1]):
            if bits[row, word]:
                upper, lower = min(upper, row), row + 1
                left, right = min(left, word), max(right, word + 1)
    upper, left = min(upper, lower), min(left, right)
    return bits[upper:lower, left:right].copy(), top + upper, first_word + left
