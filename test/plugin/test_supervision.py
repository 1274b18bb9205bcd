"""How the desktop's tests wait and tidy up, with a shell in place of QGIS and a clock of ours."""

import itertools
import subprocess
import sys
import time
from pathlib import Path

import pytest
import supervision
from supervision import Stalled, supervise


def family(folder, then):
    """A program with a child, and an orphan in a session of its own. It lists their ids."""
    script = f"""
        sleep 1000 & echo $$ $! > part
        (setsid sleep 1000 & echo $! >> part)
        mv part ids
        {then}
    """
    return ["sh", "-c", f'cd "$0"; {script}', str(folder)]


def survivors(folder):
    ids = (folder / "ids").read_text().split()
    assert len(ids) == 3
    return [each for each in ids if Path("/proc", each).exists()]


def test_a_program_that_fails_leaves_nothing_running(tmp_path):
    done = supervise(family(tmp_path, "echo said; echo moaned >&2; exit 3"))
    assert (done.returncode, done.stdout, done.stderr) == (3, "said\n", "moaned\n")
    assert not survivors(tmp_path)


def test_a_stalled_program_is_ended_even_if_it_will_not_listen(tmp_path):
    ticks = itertools.count()
    with pytest.raises(Stalled, match="last words"):
        supervise(
            family(tmp_path, "trap '' TERM; echo last words; touch deaf; wait"),
            patience=2,
            clock=lambda: next(ticks) if (tmp_path / "deaf").exists() else 0,
        )
    assert not survivors(tmp_path)


def test_progress_is_awaited_for_far_longer_than_the_patience(tmp_path):
    kernels, ticks = tmp_path / "cache" / "model", itertools.count()
    kernels.mkdir(parents=True)

    def clock():
        if (now := next(ticks)) % 2 or now > 8:
            (kernels / str(now)).touch()
        return now

    command = family(tmp_path, "until [ -e cache/model/9 ]; do sleep 0.05; done")
    assert supervise(command, signs=[kernels.parent], patience=2, clock=clock).returncode == 0


def test_an_interruption_leaves_nothing_running(tmp_path):
    def clock():
        if (tmp_path / "ids").exists():
            raise KeyboardInterrupt
        return 0

    with pytest.raises(KeyboardInterrupt):
        supervise(family(tmp_path, "wait"), clock=clock)
    assert not survivors(tmp_path)


def test_a_test_that_is_killed_leaves_nothing_running(tmp_path):
    def wait_until(condition):
        deadline = time.monotonic() + supervision.PATIENCE
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)

    code = f"from supervision import supervise; supervise({family(tmp_path, 'wait')!r})"
    with subprocess.Popen(
        [sys.executable, "-c", code], cwd=Path(supervision.__file__).parent
    ) as test:
        try:
            wait_until((tmp_path / "ids").exists)
        finally:
            test.kill()
    wait_until(lambda: not survivors(tmp_path))
