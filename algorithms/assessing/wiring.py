"""The links among some masts, and the network that they make."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from ...core import InputError, Network, Observer, Progress, find_links, link_profile
from ...core.model.window import Window
from ...core.runtime.progress import Stage
from ...core.visibility.links.pairs import Profile
from ...support.translation import tr
from ..computing.frame import Frame
from ..computing.job import Job
from ..computing.memory import machine_memory, require_memory
from ..reading.position import check_long_lines
from ..reading.radio import read_radio

# For each link as numbers, and as a feature of a layer in memory.
LINK_BYTES, FEATURE_BYTES = 250, 900
# In larger networks, nobody reads which masts are critical.
MOST_EXAMINED = 300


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
        self.frame = Frame(Window.union(Window.at(*each.cell) for each in masts))
        self._local = list(self.frame.enter(masts).values())
        require_memory(inputs, self.frame.window.size, 8)
        self._require_memory_for_pairs(LINK_BYTES + FEATURE_BYTES * is_held)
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
    def critical(self) -> dict[int, list[int]]:
        """Each mast whose loss would cut others off, with those."""
        if len(self.masts) - len(self.roots) > MOST_EXAMINED:
            return {}
        linked = (mast for mast, neighbours in enumerate(self.network.neighbours) if neighbours)
        return {
            mast: lost for mast in linked if (lost := self.network.cut_off_by(mast, self.roots))
        }

    def number(self, mast: int) -> int:
        """As the link layer has it."""
        return mast + 1 - (self.split if self.split is not None and mast >= self.split else 0)

    def label(self, mast: int) -> str:
        return f"{self.number(mast)} {self.names[mast]}".strip()

    def profile(self, link: int) -> Profile:
        one, other = (self._local[ends[link]] for ends in (self.links.first, self.links.second))
        return link_profile(self.terrain, one, other, self.radio)

    def _require_memory_for_pairs(self, bytes_per_pair: float) -> None:
        from scipy.spatial import KDTree

        sizes, available = self.grid.cell_size, machine_memory()
        places = np.array([each.cell for each in self.masts]) * (
            sizes.least_height,
            sizes.least_width,
        )
        one = places[: self.new] if self.roots else places[: self.split]
        other = places[self.split or 0 :]
        pairs = float(len(one) * len(other))
        if self.radio.link_range and pairs * bytes_per_pair > available:
            pairs = KDTree(one).count_neighbors(KDTree(other), self.radio.link_range)
        pairs /= 2 if self.split is None and not self.roots else 1
        if pairs * bytes_per_pair > available:
            text = tr(
                "There are about {pairs:,.0f} pairs, which need {needed:.0f} GB, and this machine "
                "has {available:.0f} GB. Set or lower [LINK_RANGE]."
            )
            raise InputError(
                text.format(
                    pairs=pairs, needed=pairs * bytes_per_pair / 1e9, available=available / 1e9
                )
            )
