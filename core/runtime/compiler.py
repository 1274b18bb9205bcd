"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.types import unliteral

from .cache import cache_folder, held

Function = TypeVar("Function", bound=Callable[..., Any])
OPTIONS = {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile `function` to run without the GIL, on first use, and cache it on disk."""
    return _cached(function)


def lean_kernel(function: Function) -> Function:
    """A kernel that makes no array, and so need not count references to those that it is given."""
    return _cached(function, _nrt=False)


def subroutine(function: Function) -> Function:
    """For kernels alone to call. It is cached as a part of each."""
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
        # numba's lock comes first, as it does when a kernel is compiled for one that calls it.
        with global_compiler_lock, held(f"{self.py_func.__module__}.{self.py_func.__name__}"):
            return super().compile(sig)


class _Part(_Compiled):
    def __call__(self, *arguments: Any) -> Any:
        """Python gets the plain function: the wrapper for compiled code takes long to make."""
        return self.py_func(*arguments)


def _part(function: Function, **options: bool) -> Function:
    options = OPTIONS | {"no_cpython_wrapper": True} | options  # type: ignore[assignment]
    return cast(Function, _Part(function, targetoptions=options))


def _cached(function: Function, **options: bool) -> Function:
    compiled = _Kernel(function, targetoptions=OPTIONS | {"nogil": True} | options)
    if folder := cache_folder():
        # numba reads the folder here. The setting is shared with every other plugin, so it is put
        # back at once.
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = usual
    return cast(Function, compiled)
