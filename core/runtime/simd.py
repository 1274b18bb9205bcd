"""SIMD vectors for numba, which LLVM lowers to AVX-512, AVX2 or NEON.

Inside a kernel, a vector takes `+ - * /`, comparisons, and `& | ^` on flags and words. A plain
number beside a vector stands for that number in every lane. Nothing here checks an index.
"""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models

from .compiler import lower_builtin, register_model, subroutine, type_callable

Lanes: TypeAlias = Any  # The annotation for a SIMD vector inside a kernel.
INT32, INT64 = ir.IntType(32), ir.IntType(64)


class SimdType(types.Type):
    """The numba type of a vector with `count` lanes of `dtype`."""

    def __init__(self, dtype: Any, count: int) -> None:
        self.dtype, self.count = dtype, count
        super().__init__(f"SimdType({dtype} x {count})")

    @property
    def flags(self) -> "SimdType":
        return SimdType(types.boolean, self.count)


@register_model(SimdType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, vector: SimdType) -> None:
        element = manager.lookup(vector.dtype).get_value_type()
        super().__init__(manager, vector, ir.VectorType(element, vector.count))


def _vector_among(*kinds: Any) -> Any:
    return next((kind for kind in kinds if isinstance(kind, SimdType)), None)


def shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(INT32, len(order))(order))


def repeat(builder: Any, value: Any, count: int) -> Any:
    first = builder.insert_element(ir.VectorType(value.type, count)(None), value, INT32(0))
    return shuffle(builder, first, [0] * count)


def _broadcast(context: Any, builder: Any, kinds: Any, values: Any, vector: SimdType) -> list[Any]:
    return [
        value
        if isinstance(kind, SimdType)
        else repeat(builder, context.cast(builder, value, kind, vector.dtype), vector.count)
        for kind, value in zip(kinds, values, strict=True)
    ]


def call(builder: Any, name: str, result: Any, *values: Any) -> Any:
    """Call an LLVM intrinsic. A `{}` in its `name` stands for the vector type of the `result`."""
    signature = ir.FunctionType(result, [value.type for value in values])
    name = f"llvm.{name}".format(f"v{result.count}{result.element.intrinsic_name}")
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), values)


def features_of(context: Any) -> str:
    """Return the features of the processor that numba compiles for, such as "+avx2,-avx512f"."""
    return str(context.codegen().magic_tuple()[2])


@intrinsic
def keep_to_avx2(context: Any) -> Any:
    """Compile the kernel that calls this without AVX-512."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        if "+avx512f" in (features := features_of(context)):
            # llvmlite's own `add` knows only attributes that have no value.
            set.add(builder.function.attributes, f'"target-features"="{features},-avx512f"')
            builder.function.attributes.add("noinline")
        return context.get_dummy_value()

    return types.none(), generate


def _define_operator(function: Any, emit: Callable[..., Any], compares: bool = False) -> None:
    @type_callable(function)
    def declare(context: Any) -> Any:
        def result(left: Any, right: Any) -> Any:
            vector = _vector_among(left, right)
            return vector.flags if vector and compares else vector

        return result

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        vector = _vector_among(*signature.args)
        return emit(builder, *_broadcast(context, builder, signature.args, values, vector))

    for pair in ((SimdType, SimdType), (SimdType, types.Number), (types.Number, SimdType)):
        lower_builtin(function, *pair)(generate)


for _function, _emit in (
    # A product and a sum may be fused, which rounds once.
    (operator.add, partial(ir.IRBuilder.fadd, flags=["contract"])),
    (operator.sub, partial(ir.IRBuilder.fsub, flags=["contract"])),
    (operator.mul, partial(ir.IRBuilder.fmul, flags=["contract"])),
    (operator.truediv, ir.IRBuilder.fdiv),
    (operator.and_, ir.IRBuilder.and_),
    (operator.or_, ir.IRBuilder.or_),
    (operator.xor, ir.IRBuilder.xor),
):
    _define_operator(_function, _emit)
for _function, _sign in (
    (operator.lt, "<"),
    (operator.le, "<="),
    (operator.gt, ">"),
    (operator.ge, ">="),
    (operator.eq, "=="),
):
    _define_operator(
        _function, lambda builder, *pair, sign=_sign: builder.fcmp_ordered(sign, *pair), True
    )


def on_cache_line(count: int, kind: type) -> np.ndarray:
    """Return an empty array that starts on a cache line. A load across two lines costs double."""
    spare: np.ndarray = np.empty(count + 32, kind)
    return spare[-spare.ctypes.data % 64 // spare.itemsize :][:count]


@subroutine
def aligned(count: int) -> np.ndarray:
    """Return an empty float32 array as `on_cache_line` does, but inside a kernel."""
    spare = np.empty(count + 16, np.float32)
    start = np.int64(-np.int64(spare.ctypes.data) % 64 // 4)
    return spare[start : start + count]


def address_of(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    return builder.gep(context.make_array(kind)(context, builder, array).data, [index])


@intrinsic(prefer_literal=True)
def load(context: Any, array: Any, index: Any, count: Any) -> Any:
    """Load `count` neighbouring values of a contiguous array, from the flat `index` on."""
    vector = SimdType(array.dtype, count.literal_value)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = address_of(context, builder, array, *values[:2])
        return builder.load(
            builder.bitcast(address, context.get_value_type(vector).as_pointer()), align=2
        )

    return vector(array, types.int64, count), generate


@intrinsic
def store(context: Any, array: Any, index: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = address_of(context, builder, array, *values[:2])
        builder.store(values[2], builder.bitcast(address, values[2].type.as_pointer()), align=2)
        return context.get_dummy_value()

    return types.none(array, types.int64, vector), generate


@intrinsic(prefer_literal=True)
def load_runs(context: Any, array: Any, starts: Any, offset: Any, count: Any) -> Any:
    """Load `count` values from each of `starts`, all moved by `offset`, into one vector."""
    run = SimdType(array.dtype, count.literal_value)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        addresses = _run_addresses(context, builder, array, values, run)
        runs = [builder.load(each, align=2) for each in addresses]
        while len(runs) > 1:
            count = 2 * runs[0].type.count
            order = ir.VectorType(INT32, count)(list(range(count)))
            pairs = zip(runs[::2], runs[1::2], strict=True)
            runs = [builder.shuffle_vector(*pair, order) for pair in pairs]
        return runs[0]

    return SimdType(run.dtype, len(starts) * run.count)(array, starts, types.int64, count), generate


@intrinsic
def store_runs(context: Any, array: Any, starts: Any, offset: Any, vector: Any) -> Any:
    """Put a vector back where `load_runs` would find it."""
    run = SimdType(array.dtype, vector.count // len(starts))

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        for index, address in enumerate(_run_addresses(context, builder, array, values, run)):
            lanes = list(range(index * run.count, (index + 1) * run.count))
            builder.store(shuffle(builder, values[3], lanes), address, align=2)
        return context.get_dummy_value()

    return types.none(array, starts, types.int64, vector), generate


def _run_addresses(context: Any, builder: Any, kind: Any, values: Any, run: SimdType) -> list[Any]:
    (array, starts, offset, _), pointer = values, context.get_value_type(run).as_pointer()
    return [
        builder.bitcast(
            address_of(context, builder, kind, array, builder.add(each, offset)), pointer
        )
        for each in cgutils.unpack_tuple(builder, starts)
    ]


@intrinsic
def picked(context: Any, vector: Any, numbers: Any) -> Any:
    """Permute `vector`: each lane takes the one that `numbers` names. AVX2 does it in one step."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        whole = builder.fptosi(values[1], ir.VectorType(INT32, numbers.count))
        result = values[0].type(None)
        for lane in map(INT32, range(numbers.count)):
            value = builder.extract_element(values[0], builder.extract_element(whole, lane))
            result = builder.insert_element(result, value, lane)
        return result

    return vector(vector, numbers), generate


@intrinsic
def gathered(context: Any, array: Any, places: Any) -> Any:
    """Load a contiguous array's values at the flat `places`, which are whole float64, as such."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        # AVX2's own gather is slower than single loads on most processors.
        single = array.dtype if array.dtype == types.float32 else types.float64
        result = context.get_value_type(SimdType(single, places.count))(None)
        for lane in map(INT32, range(places.count)):
            index = builder.fptosi(builder.extract_element(values[1], lane), INT64)
            value = builder.load(address_of(context, builder, array, values[0], index))
            value = context.cast(builder, value, array.dtype, single)
            result = builder.insert_element(result, value, lane)
        return result if single == types.float64 else builder.fpext(result, values[1].type)

    return places(array, places), generate


def _llvm_unary(name: str) -> Any:
    def operation(context: Any, vector: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return call(builder, name + ".{}", values[0].type, *values)

        return vector(vector), generate

    return intrinsic(operation)


absolute, rounded_down = _llvm_unary("fabs"), _llvm_unary("floor")


@intrinsic
def filled(context: Any, like: Any, number: Any) -> Any:
    """Return a vector of the same type as `like`, with `number` in every lane."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _broadcast(context, builder, signature.args, values, like)[1]

    return like(like, number), generate


@intrinsic
def where(context: Any, flags: Any, chosen: Any, otherwise: Any) -> Any:
    vector = _vector_among(chosen, otherwise)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(*_broadcast(context, builder, signature.args, values, vector))

    return vector(flags, chosen, otherwise), generate


def _extremum(sign: str) -> Any:
    def pick(context: Any, new: Any, old: Any) -> Any:
        vector = _vector_among(new, old)

        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            pair = _broadcast(context, builder, signature.args, values, vector)
            return builder.select(builder.fcmp_ordered(sign, *pair), *pair)

        return vector(new, old), generate

    return intrinsic(pick)


# Both take (new, old), and keep the old value where the new one is NaN.
larger, smaller = _extremum(">"), _extremum("<")


@intrinsic
def multiply_add(context: Any, left: Any, right: Any, added: Any) -> Any:
    vector = _vector_among(left, right, added)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        spread = _broadcast(context, builder, signature.args, values, vector)
        return call(builder, "fmuladd.{}", spread[0].type, *spread)

    return vector(left, right, added), generate


@intrinsic
def from_lane_before(context: Any, vector: Any) -> Any:
    """Each lane takes its left neighbour's value; the first keeps its own."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return shuffle(builder, values[0], [0, *range(vector.count - 1)])

    return vector(vector), generate


@intrinsic
def halves(context: Any, vector: Any) -> Any:
    half = SimdType(vector.dtype, vector.count // 2)

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        lanes = list(range(vector.count))
        orders = lanes[: half.count], lanes[half.count :]
        pair = [shuffle(builder, values[0], each) for each in orders]
        return context.make_tuple(builder, signature.return_type, pair)

    return types.UniTuple(half, 2)(vector), generate


@intrinsic
def identical(context: Any, left: Any, right: Any) -> Any:
    """Test float32 lanes for equal bits. AMD has twice the execution units for this as for `==`."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        words = ir.VectorType(INT32, left.count)
        return builder.icmp_unsigned("==", *(builder.bitcast(each, words) for each in values))

    return left.flags(left, right), generate


@intrinsic
def as_bits(context: Any, flags: Any) -> Any:
    """Pack flags into an integer, with one bit for each lane."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.zext(builder.bitcast(values[0], ir.IntType(flags.count)), INT64)

    return types.int64(flags), generate


@intrinsic
def prefetch(context: Any, array: Any, index: Any) -> Any:
    """Start fetching the cache line of a value. An index out of bounds is harmless."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = builder.bitcast(address_of(context, builder, array, *values), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [address.type, INT32, INT32, INT32])
        fetch = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(fetch, [address, INT32(0), INT32(3), INT32(1)])
        return context.get_dummy_value()

    return types.none(array, types.int64), generate


def flags_of(builder: Any, word: Any) -> Any:
    """Unpack a word into 64 flags by masking. For a plain cast, AVX2 would move each bit alone."""
    lanes = ir.VectorType(INT32, 64)
    pair = builder.bitcast(word, ir.VectorType(INT32, 2))
    own = lanes([1 << lane % 32 for lane in range(64)])
    held = builder.and_(shuffle(builder, pair, [lane // 32 for lane in range(64)]), own)
    return builder.icmp_unsigned("==", held, own)


@intrinsic
def as_flags(context: Any, bits: Any) -> Any:
    """Unpack a 64-bit word into a vector of flags."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return flags_of(builder, values[0])

    return SimdType(types.boolean, 64)(types.uint64), generate


def _reducer(join: Callable[[Any, Any, Any], Any]) -> Any:
    def reduce(context: Any, vector: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            doubles = ir.VectorType(ir.DoubleType(), vector.count)
            lanes = values[0] if values[0].type == doubles else builder.fpext(values[0], doubles)
            while (half := lanes.type.count // 2) > 0:
                lower, upper = (list(range(start, start + half)) for start in (0, half))
                lanes = join(
                    builder, shuffle(builder, lanes, lower), shuffle(builder, lanes, upper)
                )
            return builder.extract_element(lanes, INT32(0))

        return types.float64(vector), generate

    return intrinsic(reduce)


# The sum of the lanes and the largest of them, as float64.
summed = _reducer(ir.IRBuilder.fadd)
largest = _reducer(lambda builder, *pair: builder.select(builder.fcmp_ordered(">", *pair), *pair))
