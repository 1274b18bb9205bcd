"""A real Dask scheduler and two worker processes, on loopback."""

import os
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
    assert kinds["run"].state_counts["memory"] > 12
    # Two ray scenes and one terrain, however many tasks used them.
    assert kinds["Parcel"].state_counts["memory"] <= 3


def test_a_worker_killed_mid_run_changes_nothing_and_cancel_works(machines, monkeypatch):
    class Killer(Silent):
        def update(self, fraction):
            if fraction > 0.2:
                machines.workers[0].kill()

    class Impatient(Silent):
        def update(self, fraction):
            if fraction > 0:
                raise Cancelled

    monkeypatch.setattr("viewsite.core.visibility.rays.tasks.STEPS_PER_TASK", 5e7)
    machines.start_workers(2)
    terrain = Terrain(GROUND, 30)
    with Cluster(machines.address) as cluster:
        found = total_viewshed(terrain, Sight(), workers=cluster, progress=Killer())
        assert machines.workers[0].wait(30) != 0
        with pytest.raises(Cancelled):
            total_viewshed(terrain, Sight(), workers=cluster, progress=Impatient())
    assert np.array_equal(found, total_viewshed(terrain, Sight()))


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
