"""The links among some masts, and the network that they make."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from heapq import nlargest

from ...core import Network, Observer, Progress, find_links, link_profile
from ...core.model.window import Window
from ...core.runtime.progress import Stage
from ...core.visibility.links.pairs import Profile
from ..computing.frame import Frame
from ..computing.job import Job
from ..computing.memory import require_memory
from ..reading.log import watched
from ..reading.position import check_long_lines
from ..reading.radio import read_radio
from .pair_limit import require_memory_for_pairs


class Wiring:
    """`links` count the `masts` from 0, and the first `new` of those are new.

    With `split`, links run only from the masts before it to the others. With `new`, only clear ones
    are kept, and if the others are `rooted`, as existing sites are, only those of a new mast.
    """

    def __init__(
        self,
        job: Job,
        masts: Sequence[Observer],
        names: Sequence[str],
        *,
        split: int | None = None,
        new: int | None = None,
        rooted: bool = False,
        is_held: bool = False,
    ) -> None:
        inputs, self.masts, self.names, self.split = job.inputs, list(masts), list(names), split
        self.new, self.radio, self.grid = new or 0, read_radio(inputs), inputs.grid
        self.roots = list(range(self.new, len(masts))) if rooted else []
        cells = [each.cell for each in masts]
        if rooted:
            require_memory_for_pairs(inputs, cells[: self.new], cells, is_held)
        else:
            far_ends = None if split is None else cells[split:]
            require_memory_for_pairs(inputs, cells[:split], far_ends, is_held)
        self.frame = Frame(Window.union(Window.at(*cell) for cell in watched(cells, job.log)))
        self._local = list(self.frame.enter(masts).values())
        require_memory(inputs, self.frame.window.size, 8)
        self.terrain = inputs.dem.terrain(self.frame.window)
        progress: Progress = Stage(job.log, 0, 0.5)
        if rooted:
            links = find_links(
                self.terrain,
                self._local[: self.new],
                self._local,
                self.radio,
                workers=job.workers,
                progress=progress,
            )
            links = links.only(links.first < links.second)
        else:
            others = None if split is None else self._local[split:]
            links = find_links(
                self.terrain,
                self._local[:split],
                others,
                self.radio,
                workers=job.workers,
                progress=progress,
            )
            links = replace(links, second=links.second + (split or 0))
        self.links = links if new is None else links.only(links.clear)
        check_long_lines(self.grid, float(self.links.length.max(initial=0)), True, job.log)

    @cached_property
    def network(self) -> Network:
        clear = self.links.clear
        return Network(len(self.masts), self.links.first[clear], self.links.second[clear])

    @property
    def network_count(self) -> int:
        return len(set(self.network.groups()))

    def hops(self) -> list[int | None]:
        """Of the new masts: from the nearest existing one, or with none from the first."""
        return [
            each if each >= 0 else None for each in self.network.hops(self.roots or [0])[: self.new]
        ]

    @cached_property
    def critical(self) -> dict[int, int]:
        """Each mast whose loss would cut others off, with how many."""
        return self.network.critical(self.roots)

    def most_critical(self, count: int) -> list[int]:
        """Those whose loss would cut off the most."""
        return nlargest(count, self.critical, key=self.critical.__getitem__)

    def is_relay(self, mast: int, max_hops: int) -> bool:
        """Whether others need it to reach the network, or to keep within any `max_hops`."""
        if mast in self.critical or not (max_hops and self.roots):
            return mast in self.critical
        before, after = (self.network.hops(self.roots, without) for without in (None, mast))
        return any(0 <= old <= max_hops < new for old, new in zip(before, after, strict=True))

    def number(self, mast: int) -> int:
        """As the link layer has it."""
        return mast + 1 - (self.split if self.split is not None and mast >= self.split else 0)

    def label(self, mast: int) -> str:
        return f"{self.number(mast)} {self.names[mast]}".strip()

    def profile(self, link: int) -> Profile:
        one, other = (self._local[ends[link]] for ends in (self.links.first, self.links.second))
        return link_profile(self.terrain, one, other, self.radio)
