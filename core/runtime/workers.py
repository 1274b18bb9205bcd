"""The interface through which a job runs its tasks, and its implementation on local threads."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, Protocol, TypeVar

from ...support.threads import awaited, cores, large_stacks
from .progress import Progress

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")
# How often, in seconds, a waiting caller gives the user a chance to cancel.
HEARTBEAT = 0.1


class Workers(Protocol):
    """`Threads` or a `Cluster`. By default, the work runs on every core of this machine.

    Results never depend on the workers, nor on how finely a job is cut for them.
    """

    @property
    def count(self) -> int:
        """How many tasks can run at once."""

    @property
    def local(self) -> "Threads":
        """The local threads, for steps that are too small to be worth sending anywhere."""

    def map(
        self,
        function: Callable[[Shared, Task], Result],
        shared: Shared,
        tasks: Sequence[Task],
        progress: Progress,
    ) -> Iterator[Result]:
        """Yield `function(shared, task)` for each task, in order."""


class Threads:
    """Runs tasks on `count` threads of this machine; 0 uses every core."""

    def __init__(self, count: int = 0) -> None:
        self.count = count if count > 0 else cores()
        # The pool starts its threads on first use, and they end when it is collected.
        self._pool = ThreadPoolExecutor(self.count, "viewsite")

    @property
    def local(self) -> "Threads":
        return self

    def map(
        self,
        function: Callable[[Shared, Task], Result],
        shared: Shared,
        tasks: Sequence[Task],
        progress: Progress,
    ) -> Iterator[Result]:
        """Yield `function(shared, task)` for each task, in order."""

        def submit(task: Task) -> Future[Result]:
            with large_stacks():
                return awaited(self._pool.submit(function, shared, task))

        def finishes_soon(future: Future[Result]) -> bool:
            return bool(wait([future], HEARTBEAT).done)

        return in_order(submit, finishes_soon, tasks, lambda: 2 * self.count + 1, progress)


def in_order(
    submit: Callable[[Task], Any],
    finishes_soon: Callable[[Any], bool],
    tasks: Sequence[Task],
    lookahead: Callable[[], int],
    progress: Progress,
) -> Iterator[Any]:
    """Yield the tasks' results. Only `lookahead` are under way at once, which bounds memory."""
    running: deque[Future[Any]] = deque()
    try:
        for done in range(len(tasks)):
            running.extend(map(submit, tasks[done + len(running) : done + lookahead()]))
            progress.update(done / len(tasks))
            while not finishes_soon(running[0]):
                progress.update(done / len(tasks))
            yield running.popleft().result()
    finally:
        for future in running:
            future.cancel()


def batches(items: Sequence[Task], size: float) -> list[Sequence[Task]]:
    """Split `items` into batches of about `size`, for work too small to be worth a task each."""
    length = max(1, int(size))
    return [items[start : start + length] for start in range(0, len(items), length)]
