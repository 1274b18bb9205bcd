"""Runs tasks on a Dask cluster. Dask is imported only when one is asked for."""

import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import Any

from ...support.translation import tr
from .compiler import code_version
from .errors import InputError
from .progress import Progress
from .workers import HEARTBEAT, Result, Shared, Task, Threads, in_order

CONNECT_SECONDS = 4


@dataclass(frozen=True)
class Parcel:
    """Dask looks inside tuples and lists, and would take them apart. It leaves this whole."""

    content: Any


class Cluster:
    """Workers at the Dask scheduler `address`, each with this same version of viewsite installed.

    A cluster runs whatever code it is sent, so it belongs on a trusted network. Steps too small to
    be worth sending run on `threads` local threads. Close it, or use it in a `with` block.
    """

    def __init__(self, address: str, threads: int = 0) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                tr(
                    "A cluster needs Dask. Install viewsite[cluster] with pip, or in QGIS run "
                    "Install dependencies with Dask ticked."
                )
            ) from None
        self.address, self.local = address, Threads(threads)
        self._sent: tuple[Any, Any] = None, None
        try:
            self._client = distributed.Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except Exception as error:  # a bad address or version fails in many ways
            text = tr(
                "The Dask scheduler at {address} cannot be reached ({reason}). Check the address "
                "and that it runs, or leave [SCHEDULER] empty."
            )
            raise InputError(text.format(address=address, reason=error)) from None
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> "Cluster":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._sent = None, None
        self._client.close(timeout=CONNECT_SECONDS)

    def map(
        self,
        function: Callable[[Shared, Task], Result],
        shared: Shared,
        tasks: Sequence[Task],
        progress: Progress,
    ) -> Iterator[Result]:
        """Yield `function(shared, task)` for each task, in order. `shared` is sent only once."""
        import distributed

        def finishes_soon(future: Any) -> bool:
            try:
                future.exception(HEARTBEAT)
            except distributed.TimeoutError:
                return False
            return True

        try:
            threads = self._threads()
            if self._sent[0] is not shared:
                # Every worker gets a copy, so that the loss of one loses nothing.
                self._sent = (
                    shared,
                    self._client.scatter(Parcel(shared), broadcast=True, hash=False),
                )
            sent = self._sent[1]
            yield from in_order(
                lambda task: self._client.submit(
                    _run, sent, Parcel((function, task)), pure=False, retries=2
                ),
                finishes_soon,
                tasks,
                3 * threads + 1,
                progress,
            )
        except (CancelledError, OSError, distributed.KilledWorker) as error:
            text = tr(
                "The cluster at {address} lost its workers or its scheduler ({reason}). Check "
                "their logs and memory, and run again."
            )
            raise InputError(
                text.format(address=self.address, reason=type(error).__name__)
            ) from error

    def _threads(self) -> int:
        if not (threads := sum(self._client.nthreads().values())):
            raise InputError(
                tr(
                    "The Dask scheduler at {address} has no workers. Start some with `dask "
                    "worker`.",
                    address=self.address,
                )
            )
        return threads

    def _check_workers(self) -> None:
        self._threads()
        own = version()
        try:
            found = self._client.run(version)
        except Exception as error:  # the worker's own failure to import it
            found = {self.address: f"{type(error).__name__}: {error}"}
        for worker, other in found.items():
            if other != own:
                text = tr(
                    "The worker {worker} has “{other}”, and this machine “{own}”. Install the "
                    "same versions on every worker."
                )
                raise InputError(text.format(worker=worker, other=other, own=own))


def version() -> str:
    """Tasks travel as pickles that name functions, so both ends need the very same code."""
    import distributed

    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return f"viewsite code {code_version()}, Dask {distributed.__version__}, Python {python}"


def _run(shared: Parcel, call: Parcel) -> Any:
    function, task = call.content
    return function(shared.content, task)
