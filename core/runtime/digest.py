"""Digests of loaded functions, together with all the code and constants that they reach.

Bytecode is read, and not source. So docstrings, comments, line numbers and paths do not count, and
neither does a file that was edited after its import. An import inside a function is not followed.
"""

import dis
import hashlib
import sys
from collections.abc import Iterator
from functools import cache, partial
from types import CodeType, FunctionType, ModuleType
from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.core.dispatcher import Dispatcher
from numba.core.extending import _Intrinsic

# Their functions and classes count by name alone. The cache adds their versions.
LIBRARIES = {*sys.stdlib_module_names, "numpy", "numba", "llvmlite"} - {__name__.split(".")[0]}
# The operations that load a global, and the bits of flags that follow its index in their argument.
LOADS_GLOBAL = {
    dis.opmap["LOAD_NAME"]: 0,
    dis.opmap["LOAD_GLOBAL"]: int(sys.version_info >= (3, 11)),
}
IGNORED_IN_CLASSES = {"__doc__", "__firstlineno__", "__annotations__", "_abc_impl"}


def digest_of(*values: Any) -> str:
    """Return a short digest, which is the same in every process that has the same code."""
    return hashlib.sha256("\0".join(_words(values, {}, ())).encode()).hexdigest()[:24]


class _Code(NamedTuple):
    """A function's instructions, the globals that they load, and every name that they use."""

    text: str
    global_names: tuple[str, ...]
    names: tuple[str, ...]


@cache
def _read(code: CodeType) -> _Code:
    words: list[Any] = [
        code.co_argcount,
        code.co_kwonlyargcount,
        getattr(code, "co_exceptiontable", b""),
    ]
    words += code.co_varnames
    global_names, names = set(), set(code.co_names)
    for operation, argument in _instructions(code):
        if operation in LOADS_GLOBAL:
            global_names.add(code.co_names[argument >> LOADS_GLOBAL[operation]])
        if operation not in dis.hasconst:
            words += operation, argument
        # A constant counts by its value, since a docstring shifts its index.
        elif isinstance(constant := code.co_consts[argument], CodeType):
            inner = _read(constant)
            words += operation, inner.text
            global_names.update(inner.global_names)
            names.update(inner.names)
        else:
            words += operation, [*_words(constant, {}, ())]
    return _Code(repr((words, code.co_names)), tuple(sorted(global_names)), tuple(sorted(names)))


def _instructions(code: CodeType) -> Iterator[tuple[int, int]]:
    """Yield each operation with its argument. `dis.get_instructions` takes many times as long."""
    high, stream = 0, code.co_code
    for operation, low in zip(stream[::2], stream[1::2], strict=True):
        if operation == dis.EXTENDED_ARG:
            high = (high | low) << 8
        elif operation:  # 0 is padding
            yield operation, high | low
            high = 0


def _words(value: Any, seen: dict[int, int], names: tuple[str, ...]) -> Iterator[str]:
    """Describe `value`. Of a module, only the attributes among `names` are described."""
    if isinstance(value, FunctionType | type):
        yield f"{value.__module__}.{value.__qualname__}"
        if _is_library(value.__module__):
            return
        if id(value) in seen:
            yield f"again {seen[id(value)]}"
            return
        seen[id(value)] = len(seen)
    if isinstance(value, FunctionType):
        names = _read(value.__code__).names
    if (parts := _parts(value, names)) is None:
        yield repr(value)
        return
    yield f"{type(value).__name__} of {len(parts)}"
    for part in parts:
        yield from _words(part, seen, names)


def _parts(value: Any, names: tuple[str, ...]) -> list[Any] | None:
    """Return what `value` consists of, or None if its `repr` says it all."""
    match value:
        case str() | int() | float() | None if _is_library(type(value).__module__):
            return None
        case tuple() | list():
            return [type(value), *value]
        case dict():
            return list(value.items())
        case set() | frozenset():
            return sorted(map(digest_of, value))
        case FunctionType():
            code, scope = _read(value.__code__), value.__globals__
            used = {name: scope[name] for name in code.global_names if name in scope}
            cells = [each.cell_contents for each in value.__closure__ or ()]
            return [code.text, used, cells, value.__defaults__, value.__kwdefaults__]
        case Dispatcher():
            return [value.py_func, value.targetoptions, type(value).get_call_template]
        case _Intrinsic():
            return [value._defn, value._prefer_literal]
        case ModuleType() if not _is_library(value.__name__):
            return [(name, vars(value)[name]) for name in names if name in vars(value)]
        case ModuleType():
            return [value.__name__]
        case type() if hasattr(value, "_fields"):
            # A kernel cannot call the methods of a named tuple.
            return [value._fields, value._field_defaults]  # type: ignore[attr-defined]
        case type():
            own = [each for each in vars(value).items() if each[0] not in IGNORED_IN_CLASSES]
            return [value.__bases__, *own]
        case partial():
            return [value.func, value.args, value.keywords]
        case property():
            return [value.fget]
        case staticmethod() | classmethod():
            return [value.__func__]
        case np.ndarray():
            return [value.dtype, value.shape, value.strides, value.tobytes()]
        case types.Omitted():
            return [value.value]
        case types.Dispatcher():
            return [value.dispatcher]
        case types.Type():
            return [type(value), value.key]
        case _ if hasattr(value, "__wrapped__") and not _is_library(value.__module__):
            return [value.__wrapped__]
        case _ if not _is_library(type(value).__module__):
            return [type(value), vars(value)]
    return None


def _is_library(module: str | None) -> bool:
    return (module or "").partition(".")[0] in LIBRARIES
