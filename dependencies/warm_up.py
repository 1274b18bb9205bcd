"""Compiles the kernels ahead of the first run.

It is done in a child process of low priority: in QGIS itself, numba would hold the GIL for seconds.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qgis.core import QgsProcessingException

from ..support import threads
from . import packages
from .interpreter import find_interpreter, run

# The cache of kernels is kept by module name, so the child loads the plugin under the same one.
SCRIPT = """
import importlib, importlib.util, os, sys
if hasattr(os, "nice"):
    os.nice(19)
else:
    import ctypes
    ctypes.windll.kernel32.SetPriorityClass(ctypes.c_void_p(-1), 0x40)
name, path = sys.argv[1:]
spec = importlib.util.spec_from_file_location(name, path)
sys.modules[name] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[name])
importlib.import_module(name + ".core.rehearsal").rehearse()
"""
NEEDED = [each for each in packages.ALWAYS if not each.optional]


class WarmUp:
    """Only the desktop sets `enabled`: a script would end before it gained anything."""

    def __init__(self) -> None:
        self.enabled = False
        self._wanted = self._done = False
        self._runs = 0
        self._counting, self._child = threading.Lock(), threading.Lock()

    def begin(self) -> None:
        self._wanted = True
        if not (self._done or self.isCanceled()):
            threads.start(self._compile)

    @contextmanager
    def paused(self) -> Iterator[None]:
        """Around a run, which needs the cores. Two writers could also mix up numba's cache."""
        with self._counting:
            self._runs += 1
        try:
            with self._child:
                pass
            yield
        finally:
            with self._counting:
                self._runs -= 1
            if self._wanted:
                self.begin()

    def isCanceled(self) -> bool:
        """As on a feedback, which is what `run` asks."""
        return not self.enabled or self._runs > 0

    def _compile(self) -> None:
        with self._child:
            if self._done or self.isCanceled() or packages.missing(NEEDED):
                return
            plugin = __name__.rsplit(".", 2)[0], Path(__file__).parents[1] / "__init__.py"
            # After a failure each run compiles what it needs, and reports what is wrong.
            with suppress(QgsProcessingException):
                run([find_interpreter(self), "-c", SCRIPT, *plugin], self, with_private=True)
            self._done = not self.isCanceled()


WARM_UP = WarmUp()
