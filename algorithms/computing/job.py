"""What an algorithm works with."""

from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Generic

from qgis.core import QgsApplication

from ...core import Cluster, Threads, Workers
from ..reading.inputs import Inputs
from ..reading.log import Log
from ..studies.study import Effort, Goal, Study


@dataclass(frozen=True)
class Job(Generic[Goal]):
    study: Study[Goal]
    inputs: Inputs
    workers: Workers
    log: Log


def start_workers(effort: Effort) -> AbstractContextManager[Workers]:
    threads = effort.threads or QgsApplication.maxThreads()
    return Cluster(effort.scheduler, threads) if effort.scheduler else nullcontext(Threads(threads))
