"""Finds the places that a mast can link to."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ...model.bitset import Bitset
from ...model.radio import Radio
from ...model.sight import Observer, Sight
from ...model.terrain import Terrain
from ...model.window import Window
from ...runtime.progress import SILENT, Progress, standing
from ...runtime.workers import Threads, batches
from ...visibility.exact.viewshed import view_of
from ...visibility.links.crossings import LinkModel, Masts, are_clear
from ...visibility.links.network import Network
from ...visibility.links.pairs import find_links
from .mirror import mirror

# The cells whose links one task confirms, and the most bytes of cached reaches.
CELLS_PER_TASK, MOST_BYTES = 20_000, 2**28
LINKS_PER_TASK = 50_000
# Most masts are joined by links to this many of their nearest neighbours.
NEAREST = 10


class Reach:
    def __init__(self, terrain: Terrain, radio: Radio) -> None:
        self.terrain, self.radio, self._link_model = terrain, radio, LinkModel.of(terrain, radio)
        self._cells: dict[tuple[Observer, Sight], Bitset] = {}
        self._workers = Threads()

    def clear(self, masts: Sequence[Observer], others: Sequence[Observer] | Masts) -> np.ndarray:
        """Return exactly whether the link from each mast (rows) to each of the others is clear."""
        ends = others if isinstance(others, Masts) else Masts.of(self.terrain, others)
        rows = [are_clear(self._link_model, Masts.of(self.terrain, [each]), ends) for each in masts]
        return np.array(rows, bool).reshape(len(masts), len(ends.rows))

    def spare(self, masts: Sequence[Observer], others: Sequence[Observer]) -> np.ndarray:
        """Return the metres that each link has to spare, or -inf where it is not clear."""
        spare = np.full((len(masts), len(others)), -np.inf)
        if spare.size:
            links = find_links(self.terrain, masts, others, self.radio, workers=self._workers)
            links = links.only(links.clear)
            spare[links.first, links.second] = links.spare
        return spare

    def among(self, masts: Sequence[Observer], progress: Progress) -> np.ndarray:
        """Return `clear` for every pair of the masts, trying each pair once."""
        ends, links = Masts.of(self.terrain, masts), np.zeros((len(masts), len(masts)), bool)

        def fill(_: None, some: Sequence[int]) -> None:
            for index in some:
                rest = Masts(*(each[index:] for each in ends))
                links[index, index:] = are_clear(self._link_model, rest, rest)

        tasks = batches(range(len(masts)), LINKS_PER_TASK / (len(masts) + 1))
        list(self._workers.map(fill, None, tasks, standing(progress, 0)))
        mirror(links, standing(progress, 0))
        return links

    def network(self, masts: Sequence[Observer]) -> Network:
        return Network(len(masts), *np.nonzero(np.triu(self.clear(masts, masts), 1)))

    def forest(self, masts: Sequence[Observer], progress: Progress) -> np.ndarray:
        """Return pairs of masts whose links join all that can be joined. Few pairs are tested."""
        from scipy.cluster.hierarchy import DisjointSet
        from scipy.spatial import KDTree

        ends, groups = Masts.of(self.terrain, masts), DisjointSet(range(len(masts)))
        pairs: list[tuple[int, int]] = []
        places = np.column_stack([ends.rows, ends.columns])

        def join(mast: int, others: np.ndarray) -> bool:
            progress.update(0)
            one, some = (Masts(*(each[own] for each in ends)) for own in ([mast], others))
            linked = others[are_clear(self._link_model, one, some)].tolist()
            pairs.extend((mast, each) for each in linked if groups.merge(mast, each))
            return bool(linked)

        if len(masts) > 1:
            for mast, near in enumerate(KDTree(places).query(places, min(NEAREST, len(masts)))[1]):
                join(mast, near)
        # A group that finds no link to any other mast is whole. The largest is then whole too.
        whole: set[int] = set()
        while len(waiting := [e for e in groups.subsets() if not e & whole]) > 1:
            for group in sorted(waiting, key=len)[:-1]:
                if len(groups.subset(min(group))) == len(group):
                    others = np.flatnonzero(np.bincount(list(group), minlength=len(masts)) == 0)
                    whole |= set() if any(join(each, others) for each in sorted(group)) else group
        return np.array(pairs, np.int64).reshape(-1, 2)

    def cells(self, masts: Iterable[Observer], sight: Sight, window: Window) -> np.ndarray:
        """Return the cells of a window on which a new mast would link to any of these."""
        linked = Bitset.empty(self.terrain.window)
        for view in (self.of(mast, sight) for mast in masts):
            linked.bits[view.slices] |= view.bits
        return linked.cells(window)

    def of(self, mast: Observer, sight: Sight) -> Bitset:
        """Return the cells on which a new mast would link to this one."""
        key = Observer(*mast.cell, _mast_of(mast.sight)), _mast_of(sight)
        if key not in self._cells:
            if sum(each.bits.nbytes for each in self._cells.values()) > MOST_BYTES:
                self._cells.clear()
            self._cells[key] = self._seen(*key)
        return self._cells[key]

    def _seen(self, mast: Observer, sight: Sight) -> Bitset:
        """Return a viewshed at mast height, less the cells whose Fresnel zone is not clear."""
        terrain, radio, masts = self.terrain, self.radio, Masts.of(self.terrain, [mast])
        looking = replace(
            sight,
            target_height=max(float(masts.tops[0] - terrain.elevation[mast.cell]), 0.0),
            max_distance=radio.link_range,
            refraction=radio.refraction,
            curvature=radio.curvature,
            body_radius=radio.body_radius,
        )
        if not (sizes := terrain.cell_size).constant:
            # A viewshed measures its cells at the observer, and a link midway. So the viewshed
            # errs on the wide side, and each cell is confirmed below.
            widening = sizes.widths.max() / sizes.least_width
            stretch = max(widening, sizes.heights.max() / sizes.least_height)
            looking = replace(looking, max_distance=radio.link_range * stretch, curvature=False)
        view = view_of(terrain, Observer(*mast.cell, looking), reverse=True)
        if not radio.frequency and terrain.cell_size.constant:
            return view
        cells = view.cells(view.window)
        rows, columns = np.nonzero(cells)

        def confirm(_: None, start: int) -> None:
            some = rows[start : start + CELLS_PER_TASK], columns[start : start + CELLS_PER_TASK]
            ends = Masts.on(terrain, some[0] + view.window.top, some[1] + view.window.left, sight)
            cells[some] = are_clear(self._link_model, masts, ends)

        list(self._workers.map(confirm, None, range(0, len(rows), CELLS_PER_TASK), SILENT))
        return view.holding(Bitset.of(cells).bits)


def _mast_of(sight: Sight) -> Sight:
    return Sight(sight.observer_height, on_surface=sight.on_surface)
