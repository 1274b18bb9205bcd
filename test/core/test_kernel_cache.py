"""Which edits compile a kernel again, and which do not."""

import ast
import importlib
import os
import pkgutil
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from viewsite import core
from viewsite.core.runtime import cache, compiler

TOOLS = Path(__file__).parents[2] / "tools"
FILES = {
    "__init__": "from .main import run\nfrom .shapes import Pair\nARGUMENT = Pair(1, 2)\n",
    "shapes": """
from typing import NamedTuple
import numpy as np

TABLE = np.zeros(2000, np.int8)

class Pair(NamedTuple):
    first: int
    second: int

    def plain_method(self):
        return 5
""",
    "parts": """
from numba.extending import intrinsic
from viewsite.core.runtime.compiler import inlined, overload
from . import shapes

SCALE = 10

def _adder(amount):
    def add(context, number):
        def generate(context, builder, signature, values):
            return builder.add(values[0], values[0].type(amount))
        return number(number), generate
    return intrinsic(add)

add = _adder(100)

def stub():
    pass

@overload(stub)
def _stub():
    return lambda: 1000

@inlined
def callee(number, offset=0, unused=0):
    if number is None:
        return 0
    return add(number * SCALE) + stub() + shapes.TABLE[1000] + offset

def plain_function():
    return 6
""",
    "main": """
from viewsite.core.runtime.compiler import kernel
from .parts import callee

@kernel
def run(pair):
    return callee(pair.first, unused=5)
""",
}


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Import the files, edited, from a new folder. Return the result and whether it compiled."""
    monkeypatch.setattr(compiler, "cache_folder", lambda: str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    usual, numbers = list(cache.EXTENSIONS), count()

    def run(old="", new=""):
        assert old in "".join([*FILES, *FILES.values()])
        folder = tmp_path / str(next(numbers)) / "edited"
        folder.mkdir(parents=True)
        for name, text in FILES.items():
            (folder / f"{name.replace(old, new)}.py").write_text(text.replace(old, new))
        monkeypatch.syspath_prepend(folder.parent)
        try:
            package = importlib.import_module("edited")
            result = package.run(package.ARGUMENT)
            return result, bool(package.run.stats.cache_misses)
        finally:
            cache.EXTENSIONS[:] = usual
            for name in [each for each in sys.modules if each.split(".")[0] == "edited"]:
                del sys.modules[name]

    assert run() == (1110, True)
    return run


def test_an_edit_that_a_kernel_depends_on_compiles_it_again(run):
    for old, new, result in [
        ("pair.first", "pair.second", 1120),
        ("number * SCALE", "number + SCALE", 1111),
        ("SCALE = 10", "SCALE = 20", 1120),
        ("unused=5", "offset=5", 1115),
        ("offset=0", "offset=3", 1113),
        ("np.int8)", "np.int8); TABLE[1000] = 4", 1114),
        ("first: int\n    second: int", "second: int\n    first: int", 1120),
        ("builder.add", "builder.sub", 910),
        ("_adder(100)", "_adder(200)", 1210),
        ("lambda: 1000", "lambda: 2000", 2110),
    ]:
        assert run(old, new) == (result, True), new
    assert run() == (1110, False)


def test_other_edits_compile_nothing(run):
    for old, new in [
        ("unused=0):\n", 'unused=0):\n    """A docstring."""\n'),
        ("(pair):\n", '(pair: tuple) -> int:\n    """A docstring."""\n    # A comment.\n'),
        ("(NamedTuple):\n", '(NamedTuple):\n    """A docstring."""\n'),
        ("\n@", "\n\n\n@"),
        ("return 5", "return 7"),
        ("return 6", "return 7"),
    ]:
        assert run(old, new) == (1110, False), new


def test_a_renamed_module_or_class_is_not_looked_for(run):
    for old, new in [("shapes", "forms"), ("parts", "pieces"), ("main", "top"), ("Pair", "Two")]:
        assert run(old, new) == (1110, True), new


def test_a_damaged_entry_is_replaced(run, tmp_path):
    (entry,) = (tmp_path / "cache").glob("*.nbc")
    for length in (entry.stat().st_size // 2, 0):
        os.truncate(entry, length)
        assert (run(), run()) == ((1110, True), (1110, False))


def test_every_process_has_the_same_key_for_the_core():
    """A child that precompiles imports less than QGIS does, and hashes strings in another way."""
    script = """
import headless
headless.import_viewsite()
import viewsite.core.precompile
print(viewsite.core.runtime.compiler.kernels_key())
"""
    for each in pkgutil.walk_packages(core.__path__, "viewsite.core."):
        importlib.import_module(each.name)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(TOOLS), *sys.path])}
    key = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert key.strip() == compiler.kernels_key.__wrapped__()


def test_numba_is_extended_only_in_ways_that_the_cache_sees():
    for path in Path(core.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom) and "extending" in ast.unparse(node):
                is_seen = {each.name for each in node.names} <= {"intrinsic", "models"}
                assert is_seen or path.stem in ("compiler", "digest"), path
