"""What the core meets on Windows, imitated so that it shows on any system."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import sparse

from viewsite.core import Cancelled, MostCoverage, Solver, solve_covering
from viewsite.core.covering import instance, solvers
from viewsite.core.model import bitset_stack
from viewsite.core.model.bitset import Bitset
from viewsite.core.visibility.links import network


class NarrowNumpy:
    """numpy 1 on Windows, whose integers have 32 bits unless a type is named."""

    def __getattr__(self, name):
        usual = getattr(np, name)

        def narrow(*arguments, **options):
            made = usual(*arguments, **options)
            return made if "dtype" in options or made.dtype != np.int64 else made.astype(np.int32)

        return narrow if name in ("arange", "cumsum", "full", "tile") else usual


def test_the_links_of_many_masts_are_counted(monkeypatch):
    monkeypatch.setattr(network, "np", NarrowNumpy())
    count = 50_000
    masts = network.Network(count, [count - 3, count - 2], [count - 2, count - 1])
    assert masts.link_counts() == [0] * (count - 3) + [1, 2, 1]
    assert masts.critical() == {count - 2: 1}


def test_a_stack_may_have_more_words_than_32_bits_count(monkeypatch):
    monkeypatch.setattr(bitset_stack, "np", NarrowNumpy())
    bits = SimpleNamespace(size=2**30, shape=(2**15, 2**15), ravel=lambda: np.zeros(0, np.uint64))
    stack = bitset_stack.BitsetStack.of([Bitset(bits, 0, 0)] * 3)
    assert stack.headers[:, 0].tolist() == [0, 2**30, 2**31]


def test_a_matrix_reaches_the_kernels_as_they_were_compiled(monkeypatch):
    monkeypatch.setattr(instance, "np", NarrowNumpy())
    # A kernel that is compiled meanwhile would keep the imitation.
    monkeypatch.setattr(instance, "column_bits", lambda _: np.zeros((2, 1), np.uint64))
    made = instance.Instance.of(
        sparse.csc_matrix(np.eye(2, dtype=bool)), np.ones(2), np.zeros(2, int), 0
    )
    assert made.views.headers.dtype == np.int64


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    (folder := tmp_path / "José Иван").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def solve_with_cbc(monkeypatch, on_start=lambda command, options: None):
    """Solve a small problem. `on_start` sees the command and the options of each run of CBC."""
    usual, commands = subprocess.Popen, []

    def start(command, **options):
        if "-solve" in command:
            commands.append(command)
            on_start(command, options)
        return usual(command, **options)

    monkeypatch.setattr(solvers.subprocess, "Popen", start)
    matrix = np.random.default_rng(1).random((60, 20)) < 0.2
    cover = solve_covering(matrix, MostCoverage(4), solver=Solver("cbc", gap=0))
    assert commands
    return cover


def test_a_log_that_is_still_held_spoils_no_solution_and_no_cancel(temporary, monkeypatch):
    unlink = os.unlink

    def guarded(path, **options):
        if Path(path).name == "log":
            raise OSError(32, "The file is being used by another process")
        unlink(path, **options)

    def cancel(*_):
        raise Cancelled

    monkeypatch.setattr(os, "unlink", guarded)
    assert solve_with_cbc(monkeypatch).status == "optimal"
    with pytest.raises(Cancelled):
        solve_with_cbc(monkeypatch, cancel)


def test_cbc_is_given_no_name_of_a_user(temporary, monkeypatch):
    def check(command, _):
        assert all(map(str.isascii, command[1:]))

    assert solve_with_cbc(monkeypatch, check).status == "optimal"


def test_the_log_of_cbc_may_be_in_any_code_page(temporary, monkeypatch):
    def greet(_, options):
        os.write(options["stdout"].fileno(), "José\n".encode("cp1252"))

    assert solve_with_cbc(monkeypatch, greet).status == "optimal"


def test_no_test_of_the_core_needs_qgis():
    plugin = re.compile(r"^\s*(from|import) (qgis|viewsite\.(algorithms|panel|dependencies))", re.M)
    tests = Path(__file__).parent.glob("*.py")
    assert not [each.name for each in tests if plugin.search(each.read_text("utf-8"))]
