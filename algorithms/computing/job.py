"""What an algorithm works with."""

from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple

from qgis.core import QgsApplication

from ...core import Cluster, Threads
from ...core.runtime.workers import Workers
from ..reading.arguments import Arguments
from ..reading.inputs import Inputs
from ..reading.log import Log


class Job(NamedTuple):
    arguments: Arguments
    inputs: Inputs
    workers: Workers
    log: Log


def start_workers(arguments: Arguments) -> AbstractContextManager[Workers]:
    threads = arguments.integer("THREADS") if arguments.declared("THREADS") else 0
    threads = threads or QgsApplication.maxThreads()
    if arguments.given("SCHEDULER") and (address := arguments.text("SCHEDULER").strip()):
        return Cluster(address, threads)
    return nullcontext(Threads(threads))
