"""Compiles the kernels in child processes, one for each core.

In QGIS itself numba would use one core, and would hold the GIL again and again.
"""

import subprocess  # nosec B404 # for its constants
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingException

from ..support import threads
from . import packages
from .interpreter import find_interpreter, start

# The cache of kernels is kept by module name, so a child loads the plugin under the same one. It
# reads the name of a job from each line, answers when that is done, and ends when its input does.
SCRIPT = """
import gc, importlib, importlib.util, os, sys
name, path, is_polite = sys.argv[1:]
if is_polite and hasattr(os, "nice"):
    os.nice(3)
elif is_polite:
    import ctypes
    ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), 0x4000)
gc.set_threshold(100_000, 50, 100)
answers, sys.stdout = sys.stdout, sys.stderr
spec = importlib.util.spec_from_file_location(name, path)
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
precompile = importlib.import_module(name + ".core.precompile").precompile
for line in sys.stdin:
    precompile(line.strip())
    print("done", file=answers, flush=True)
os._exit(0)
"""
NEEDED = [each for each in packages.ALWAYS if not each.optional]
# The jobs of `core/precompile.py` that the algorithms need.
VIEWSHEDS, MAPS, LINKS = ("viewsheds",), ("viewsheds", "rays"), ("links",)
SITING = (*MAPS, "siting")
OPTIMISING = (*MAPS, "search", "wedges", "siting", "bound")
CAMERAS = ("viewsheds", "search", "cameras", "siting", "bound")
SIGNAL = ("signal",)
RADIOS = (*MAPS, *SIGNAL, "search", "links", "losses", "siting")
# The desktop goes on with these while it has nothing else to do.
USUAL = (
    *OPTIMISING,
    *LINKS,
    "rays raised",
    "others",
    "cameras",
    *SIGNAL,
    "losses",
    "tender",
    "wedges raised",
    "rays raised below-surface",
)
# Each child takes some hundred megabytes.
MOST_CHILDREN = 6


class WarmUp:
    """A queue of precompile jobs, and the child processes that work through it.

    Jobs that no run waits for are done only if it is `enabled`. The desktop enables it; a script
    would end before it gained anything.
    """

    def __init__(self) -> None:
        self.enabled = False
        self._lock = threading.RLock()
        self._ahead: list[str] = []
        self._urgent: list[str] = []
        self._taken: set[str] = set()
        self._done: set[str] = set()
        self._children: list[Any] = []
        self._runs = self._servers = 0
        self._has_failed = False

    def begin(self, first: Iterable[str]) -> None:
        """Start compiling in the background, with the jobs `first` ahead of the usual ones."""
        with self._lock:
            if self.enabled and not packages.missing(NEEDED):
                self._ahead = list(dict.fromkeys([*first, *USUAL]))
                self._start_children()

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Hold back the background jobs that have not begun, to leave the cores to a run."""
        with self._lock:
            self._runs += 1
        try:
            yield
        finally:
            with self._lock:
                self._runs -= 1
                if not (self._runs or self.enabled):
                    self.stop()
                self._start_children()

    def hurry(self, names: Iterable[str]) -> None:
        """Put these jobs first, even while paused, since a run waits for them."""
        with self._lock:
            self._done.difference_update(names := list(names))
            self._urgent = list(dict.fromkeys([*self._urgent, *names]))
            self._start_children()

    def unfinished(self, names: Iterable[str]) -> list[str]:
        """Return those of the jobs that are still worth waiting for.

        After a child has failed there are none. The run then compiles, and reports any error.
        """
        return [name for name in names if not (self._has_failed or name in self._done)]

    def stop(self) -> None:
        with self._lock:
            self._ahead, self._urgent = [], []
            while self._children:
                self._children.pop().kill()

    def isCanceled(self) -> bool:
        """Return False, so that this object can be the feedback of `find_interpreter`."""
        return False

    def _waiting(self) -> list[str]:
        names = [] if self._has_failed else self._urgent + self._ahead * (not self._runs)
        return [name for name in dict.fromkeys(names) if name not in self._done | self._taken]

    def _start_children(self) -> None:
        wanted = children_for(len(self._waiting()) + len(self._taken))
        for _ in range(wanted - self._servers):
            self._servers += 1
            threads.start(self._serve)

    def _serve(self) -> None:
        """Start one child, and hand it jobs until none is left."""
        child, name = None, None
        try:
            with self._child() as child:
                while name := self._next(child, name):
                    print(name, file=child.stdin, flush=True)
                    if not child.stdout.readline():
                        raise BrokenPipeError
        except (QgsProcessingException, OSError):
            with self._lock:
                # One that is no longer listed was stopped on purpose.
                self._has_failed |= child is None or child in self._children
        finally:
            with self._lock, suppress(ValueError):
                self._servers -= 1
                self._taken.discard(name or "")
                self._start_children()
                self._children.remove(child)

    def _child(self) -> Any:
        plugin = __name__.rsplit(".", 2)[0], Path(__file__).parents[1] / "__init__.py"
        command = [find_interpreter(self), "-c", SCRIPT, *plugin, "yes" * self.enabled]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with self._lock:
            self._children.append(start(command, True, text=True, **pipes))
            return self._children[-1]

    def _next(self, child: Any, finished: str | None) -> str | None:
        with self._lock:
            if finished:
                self._done.add(finished)
                self._taken.discard(finished)
            name = next(iter(self._waiting()), None) if child in self._children else None
            self._taken.update([name] if name else [])
            return name


def children_for(jobs: int) -> int:
    return min(jobs, threads.cores(), MOST_CHILDREN)


WARM_UP = WarmUp()
