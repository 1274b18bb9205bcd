"""Runs tasks on a Dask cluster. Dask is imported only when one is asked for."""

import pickle  # nosec B403 - as Dask itself does
import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass
from typing import Any

from ...support.translation import tr
from .cache import code_version
from .errors import InputError
from .progress import Progress, standing
from .workers import HEARTBEAT, Result, Shared, Task, Threads, in_order

CONNECT_SECONDS = 4
# How long a job waits when its last worker has gone, as during a restart.
RESTART_SECONDS = 30


@dataclass(frozen=True)
class Opaque:
    """A wrapper that Dask leaves whole. It would take a bare tuple or list apart."""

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
            text = tr(
                "A cluster needs Dask. Install viewsite[cluster] with pip, or in QGIS run "
                "Install dependencies with Dask ticked."
            )
            raise InputError(text) from None
        self.address, self.local = address, Threads(threads)
        self._sent: tuple[Any, Any] = None, None
        self._checked: set[str] = set()
        try:
            self._client = distributed.Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except Exception as error:  # a bad address or version fails in many ways
            text = tr(
                "The Dask scheduler at {address} cannot be reached ({reason}). Check that it runs "
                "and that `address` is right, or do without a cluster."
            )
            raise InputError(text.format(address=address, reason=error)) from None
        try:
            self._workers()
        except BaseException:
            self.close()
            raise

    @property
    def count(self) -> int:
        """The threads of all the workers, as they were last counted."""
        return self._count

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

        busy: dict[Any, str] = {}
        threads: dict[str, int] = {}
        returned = 0

        def count_threads() -> int:
            nonlocal threads
            threads = self._workers(standing(progress, returned / len(tasks)))
            return sum(threads.values())

        def submit(task: Task) -> Any:
            # Left alone, Dask keeps short tasks where the terrain is, and new workers idle.
            for future in [each for each in busy if each.done()]:
                del busy[future]
            load = Counter(busy.values())
            worker = min(threads, key=lambda each: load[each] / threads[each])
            future = self._client.submit(
                _run, sent, Opaque((function, task)),
                pure=False, retries=2, workers=[worker], allow_other_workers=True,
            )  # fmt: skip
            busy[future] = worker
            return future

        def finishes_soon(future: Any) -> bool:
            try:
                future.exception(HEARTBEAT)
            except distributed.TimeoutError:
                count_threads()
                return False
            return True

        try:
            sent = self._send(shared)
            results = in_order(
                submit, finishes_soon, tasks, lambda: 3 * count_threads() + 1, progress
            )
            for result in results:
                returned += 1
                yield result
        except (CancelledError, OSError, distributed.KilledWorker) as error:
            text = tr(
                "The cluster at {address} lost its workers or its scheduler ({reason}). Check "
                "their logs and memory, and run again."
            )
            text = text.format(address=self.address, reason=type(error).__name__)
            raise InputError(text) from error

    def _send(self, shared: Any) -> Any:
        """Send `shared` as a task, which the scheduler can rerun. Scattered data can be lost."""
        if self._sent[0] is not shared:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                packed = Opaque(pickle.dumps(shared, pickle.HIGHEST_PROTOCOL))
                self._sent = shared, self._client.submit(_unpack, packed, pure=False)
        return self._sent[1]

    def _workers(self, progress: Progress | None = None) -> dict[str, int]:
        """Return each worker's thread count. Given a `progress`, wait a while if there is none."""
        deadline = time.monotonic() + RESTART_SECONDS
        while not (threads := self._client.nthreads()):
            if progress is None or time.monotonic() > deadline:
                text = tr(
                    "The Dask scheduler at {address} has no workers. Start some with `dask worker`."
                )
                raise InputError(text.format(address=self.address))
            progress.update(0)
            time.sleep(HEARTBEAT)
        if new := [each for each in threads if each not in self._checked]:
            self._check(new)
        self._count = sum(threads.values())
        return threads

    def _check(self, workers: list[str]) -> None:
        own = version()
        try:
            found = self._client.run(version, workers=workers)
        except OSError:  # one has just died, and the rest are asked next time
            return
        except Exception as error:  # the worker's own failure to import it
            found = {self.address: f"{type(error).__name__}: {error}"}
        for worker, other in found.items():
            if other != own:
                text = tr(
                    "The worker {worker} has “{other}”, and this machine “{own}”. Install the "
                    "same versions on every worker."
                )
                raise InputError(text.format(worker=worker, other=other, own=own))
        self._checked.update(workers)


def version() -> str:
    """Describe this install. Tasks are pickles that name functions, so both ends must match."""
    import distributed

    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return f"viewsite code {code_version()}, Dask {distributed.__version__}, Python {python}"


def _unpack(packed: Opaque) -> Opaque:
    return Opaque(pickle.loads(packed.content))  # nosec B301 - a worker trusts its scheduler


def _run(shared: Opaque, call: Opaque) -> Any:
    function, task = call.content
    return function(shared.content, task)
