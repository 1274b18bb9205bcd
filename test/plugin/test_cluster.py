"""A real Dask scheduler and worker processes, on loopback."""

import asyncio
import os
import signal
import socket
import subprocess
import sys

import distributed
import numpy as np
import pytest
from headless import ROOT
from terrains import mountains
from workbench import cells

from viewsite.core import Cancelled, Cluster, InputError, Sight, Terrain, total_viewshed
from viewsite.core.runtime.progress import Silent

GROUND = mountains((200, 200), 13)


class Machines:
    def __init__(self, folder):
        (folder / "viewsite").symlink_to(ROOT)
        self.folder, self.workers = folder, []
        self.scheduler = distributed.LocalCluster(
            n_workers=0, host="127.0.0.1", dashboard_address=None
        )
        self.address = self.scheduler.scheduler_address

    def start_workers(self, count, with_viewsite=True):
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            self.address,
            "--host=127.0.0.1",
            "--nthreads=1",
            "--no-nanny",
            "--no-dashboard",
        ]
        environment = os.environ | {"PYTHONPATH": str(self.folder) * with_viewsite}
        self.workers += [
            subprocess.Popen(command, env=environment, cwd="/", stderr=subprocess.DEVNULL)
            for _ in range(count)
        ]
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(len(self.workers), timeout=120)

    def close(self):
        for worker in self.workers:
            worker.kill()
            worker.wait()
        self.scheduler.close()


@pytest.fixture
def machines(tmp_path):
    started = Machines(tmp_path)
    yield started
    started.close()


def test_the_results_equal_the_local_ones(work, machines):
    machines.start_workers(2)
    common = {"INPUT": work.raster(GROUND), "MAX_DISTANCE": 2000}
    assert np.array_equal(
        work.map("totalviewshed", SCHEDULER=machines.address, **common),
        work.map("totalviewshed", **common),
    )
    there, here = (
        work.run("sequentialsiting", METHOD=1, SWAP=True, SCHEDULER=address, **common)
        for address in (machines.address, "")
    )
    assert cells(there["OUTPUT"]) == cells(here["OUTPUT"])
    kinds = machines.scheduler.scheduler.task_prefixes
    assert kinds["run"].state_counts["memory"] > 8
    # Two ray scenes and one terrain, however many tasks used them.
    assert kinds["unpack"].state_counts["memory"] <= 3
    common["WEIGHTS"] = work.raster(
        np.exp(2.5 * np.random.default_rng(0).normal(size=GROUND.shape))
    )
    there, here = (
        work.map("totalviewshed", SCHEDULER=each, **common) for each in (machines.address, "")
    )
    assert np.array_equal(there, here)
    masts = {"INPUT": common["INPUT"], "OBSERVERS": work.points([(20, 30), (150, 90)])}
    there, here = (work.map("signal", SCHEDULER=each, **masts) for each in (machines.address, ""))
    assert np.array_equal(there, here)


class When(Silent):
    """Does something once, when a job has come so far."""

    def __init__(self, fraction, action):
        self.fraction, self.action = fraction, action

    def update(self, fraction):
        if self.action and fraction > self.fraction:
            action, self.action = self.action, None
            action()


@pytest.fixture
def small_tasks(monkeypatch):
    monkeypatch.setattr("viewsite.core.visibility.rays.tasks.STEPS_PER_TASK", 1e7)
    monkeypatch.setattr("viewsite.core.visibility.rays.tasks.THINNEST_BAND", 8)


@pytest.mark.usefixtures("small_tasks")
def test_a_job_outlives_any_worker_and_uses_late_ones(machines):
    terrain = Terrain(GROUND, 30)
    local = total_viewshed(terrain, Sight())
    machines.start_workers(3)
    scheduler = machines.scheduler.scheduler

    def kill_the_only_holder():
        def drop_spare_copies():
            held = (each for each in scheduler.tasks.values() if each.who_has)
            *_, task = (each for each in held if each.prefix.name == "unpack")
            keeper, *spares = task.who_has
            for spare in spares:
                scheduler.request_remove_replicas(spare.address, [task.key], stimulus_id="test")
            return keeper.pid

        async def when_idle():
            while any(each.processing for each in scheduler.workers.values()):
                await asyncio.sleep(0.05)
            return drop_spare_copies()

        os.kill(machines.scheduler.sync(when_idle), signal.SIGKILL)

    def replace_the_last():
        for worker in machines.workers:
            worker.kill()
            worker.wait()
        machines.workers.clear()
        machines.start_workers(1)

    with Cluster(machines.address) as cluster:
        for action in (kill_the_only_holder, kill_the_only_holder, replace_the_last):
            progress = When(0.2, action)
            found = total_viewshed(terrain, Sight(), workers=cluster, progress=progress)
            assert progress.action is None
            assert np.array_equal(found, local)


@pytest.mark.usefixtures("small_tasks")
def test_little_comes_back_all_workers_help_and_cancel_works(machines, monkeypatch):
    def cancel():
        raise Cancelled

    def counted(future, *arguments):
        returned.append(result(future, *arguments))
        return returned[-1]

    returned, result = [], distributed.Future.result
    monkeypatch.setattr(distributed.Future, "result", counted)
    machines.start_workers(1)
    terrain, late = Terrain(np.hstack([GROUND] * 2), 30), When(0, lambda: machines.start_workers(1))
    with Cluster(machines.address) as cluster:
        with distributed.Client(machines.address, set_as_default=False) as client:
            found = total_viewshed(terrain, Sight(), workers=cluster, progress=late)
            counts = client.run(lambda dask_worker: dask_worker.state.executed_count)
        assert len(counts) == 2
        assert min(counts.values()) > 3
        assert found.nbytes < sum(each.nbytes for each in returned) <= 3 * found.nbytes
        with pytest.raises(Cancelled):
            total_viewshed(terrain, Sight(), workers=cluster, progress=When(0, cancel))


def test_no_workers_and_other_versions_are_refused(machines, monkeypatch):
    with pytest.raises(InputError, match="has no workers"):
        Cluster(machines.address)
    machines.start_workers(1)
    with monkeypatch.context() as patch:
        patch.setattr(distributed, "__version__", "1999.1")
        with pytest.raises(InputError, match=r"this machine “viewsite code \w+, Dask 1999"):
            Cluster(machines.address)
    machines.start_workers(1, with_viewsite=False)
    with pytest.raises(InputError, match="No module named 'viewsite'"):
        Cluster(machines.address)


def test_an_unreachable_scheduler(work):
    # The port is ours but does not listen, so the connection is refused.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        assert "cannot be reached" in work.refusal(
            "totalviewshed", INPUT=work.raster(GROUND), SCHEDULER=address
        )
