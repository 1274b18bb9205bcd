"""The decorators that compile functions with numba."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

from numba import extending
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.types import unliteral

from .cache import EXTENSIONS, KernelCache, cache_folder, machine_code_key

Function = TypeVar("Function", bound=Callable[..., Any])
OPTIONS = {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True}
CORE = __name__.rsplit(".", 2)[0] + "."
_kernels: list[Any] = []


def kernel(function: Function) -> Function:
    """Compile `function` to run without the GIL, on first use, and cache it on disk."""
    return _cached(function)


def lean_kernel(function: Function) -> Function:
    """Compile a kernel that allocates no array, and so can skip counting references to arrays."""
    return _cached(function, _nrt=False)


def subroutine(function: Function) -> Function:
    """Compile a function that only kernels call. It is cached as a part of each of them."""
    return _part(function)


def inlined(function: Function) -> Function:
    """Compile `function` into the kernels that call it, so that their state stays in registers."""
    return _part(function, forceinline=True, _nrt=False)


class _Compiled(CPUDispatcher):
    def get_call_template(self, args: Any, kws: Any) -> Any:
        # numba would compile it anew for each constant that it is called with.
        return super().get_call_template(tuple(map(unliteral, args)), kws)


class _Kernel(_Compiled):
    def compile(self, sig: Any) -> Any:
        if not isinstance(self._cache, KernelCache):
            return super().compile(sig)
        # numba's lock comes first, as it does when a kernel is compiled for one that calls it.
        with global_compiler_lock, self._cache.locked(sig):
            return super().compile(sig)


class _Part(_Compiled):
    def __call__(self, *arguments: Any) -> Any:
        """Run the plain function, since a Python wrapper for compiled code is slow to compile."""
        return self.py_func(*arguments)


def _part(function: Function, **options: bool) -> Function:
    options = OPTIONS | {"no_cpython_wrapper": True} | options  # type: ignore[assignment]
    return cast(Function, _Part(function, targetoptions=options))


def _cached(function: Function, **options: bool) -> Function:
    compiled = _Kernel(function, targetoptions=OPTIONS | {"nogil": True} | options)
    if folder := cache_folder():
        compiled._cache = KernelCache(compiled, folder)
    if function.__module__.startswith(CORE):
        _kernels.append(compiled)
    return cast(Function, compiled)


@cache
def kernels_key() -> str:
    """Return a digest that changes when any kernel of the core has to be compiled again."""
    return machine_code_key(sorted(_kernels, key=lambda each: (each.__module__, each.__name__)))


def _tracked(name: str) -> Callable[..., Any]:
    """Wrap a decorator of `numba.extending`, so that the cache knows what it registers."""

    def decorator(*arguments: Any, **options: Any) -> Any:
        def decorate(implementation: Any) -> Any:
            EXTENSIONS.append((name, arguments, options, implementation))
            return getattr(extending, name)(*arguments, **options)(implementation)

        return decorate

    return decorator


# Use these in place of numba's. No kernel names what they register, so no digest would reach it.
lower_builtin = _tracked("lower_builtin")
overload = _tracked("overload")
register_model = _tracked("register_model")
type_callable = _tracked("type_callable")
