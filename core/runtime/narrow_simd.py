"""SIMD vectors of 16-bit integers, of which a register holds twice as many as of float32.

Sums and differences saturate, unless they say otherwise. Every processor gives the same bits.
"""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from .simd import INT32, SimdType, address_of, call, features_of, repeat, shuffle

INT16 = ir.IntType(16)
LOWEST, HIGHEST = -32768, 32767
# The lanes in one register of AVX2.
REGISTER = 16


def _binary(emit: Callable[..., Any]) -> Any:
    def operation(context: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            return emit(context, builder, *values)

        return left(left, right), generate

    return intrinsic(operation)


def _llvm_binary(name: str) -> Any:
    return _binary(lambda _, builder, *pair: call(builder, name + ".{}", pair[0].type, *pair))


def _rounded_product(context: Any, builder: Any, left: Any, right: Any) -> Any:
    count = left.type.count
    if "+avx2" not in features_of(context):
        wide = ir.VectorType(INT32, count)
        product = builder.mul(builder.sext(left, wide), builder.sext(right, wide))
        rounded = builder.ashr(builder.add(product, wide([1 << 14] * count)), wide([15] * count))
        return builder.trunc(rounded, left.type)
    # LLVM does not find this instruction by itself.
    half = ir.VectorType(INT16, REGISTER)
    multiply = cgutils.get_or_insert_function(
        builder.module, ir.FunctionType(half, [half, half]), "llvm.x86.avx2.pmul.hr.sw"
    )
    halves = [
        builder.call(multiply, [shuffle(builder, each, lanes) for each in (left, right)])
        for lanes in (list(range(REGISTER)), list(range(REGISTER, count)))
    ]
    return builder.shuffle_vector(*halves, ir.VectorType(INT32, count)(list(range(count))))


plus, minus, greater = _llvm_binary("sadd.sat"), _llvm_binary("ssub.sat"), _llvm_binary("smax")
# A sum that wraps beyond `HIGHEST`, so that `unsigned_floats` can read it as unsigned.
plus_wrapping = _binary(lambda _, builder, *pair: builder.add(*pair))
# The rounded product `left * right / 32768`, for vectors that fill two registers.
times_share = _binary(_rounded_product)


def _masked_by(sign: str) -> Any:
    def keep(context: Any, values: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            holds = builder.icmp_signed(sign, *arguments[1:])
            return builder.select(holds, arguments[0], arguments[0].type(None))

        return values(values, left, right), generate

    return intrinsic(keep)


# Both take (values, left, right), and zero the values where the comparison fails.
kept_if_above, kept_if_at_least = _masked_by(">"), _masked_by(">=")


@intrinsic
def broadcast_pair(context: Any, like: Any, array: Any, index: Any) -> Any:
    """Fill a vector with two neighbours of an array. A single value costs an instruction more."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        address = address_of(context, builder, array, *values[1:])
        pair = builder.load(builder.bitcast(address, INT32.as_pointer()), align=2)
        return builder.bitcast(repeat(builder, pair, like.count // 2), values[0].type)

    return like(like, array, types.int64), generate


@intrinsic
def narrowed(context: Any, whole: Any) -> Any:
    """Convert floats from `LOWEST` to `HIGHEST` to 16-bit integers, rounding toward 0."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        wide = builder.fptosi(values[0], ir.VectorType(INT32, whole.count))
        return builder.trunc(wide, ir.VectorType(INT16, whole.count))

    return SimdType(types.int16, whole.count)(whole), generate


@intrinsic
def unsigned_floats(context: Any, vector: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        wide = builder.zext(values[0], ir.VectorType(INT32, vector.count))
        return builder.sitofp(wide, ir.VectorType(ir.FloatType(), vector.count))

    return SimdType(types.float32, vector.count)(vector), generate
