"""The links among some masts, and the network that they make."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from heapq import nlargest
from typing import Any

import numpy as np

from ....core import Cell, Links, Network, Paths, Profile, find_links, link_profile
from ....core.internal import Masts, Stage, Window
from ....support.translation import tr
from ...computing.frame import Frame
from ...computing.job import Job
from ...computing.memory import require_memory
from ...reading.inputs import Inputs
from ...reading.log import first_few, watched
from ...reading.rasters.position import check_long_lines
from ...reading.vectors.points import Observers
from ...studies.study import Study
from ..short_paths import doubt_short_links
from ..site_list import SiteList
from .budgets import Budgets
from .pair_limit import require_memory_for_pairs

MOST_DRAWN_WHOLE = 2000


class MastNetwork:
    """The links among the masts of a site list, of which the first `new` are new.

    With `split`, links run only from the masts before that index to the others, and `twins` are far
    ends that are near ends too. With `new`, only clear links are kept. If the other masts are
    `rooted`, as existing sites are, the links among them are kept only if it is `whole`.
    """

    def __init__(
        self,
        job: Job[Any],
        site_list: SiteList,
        *,
        split: int | None = None,
        twins: Mapping[int, int] | None = None,
        new: int | None = None,
        rooted: bool = False,
        whole: bool = False,
        is_held: bool = False,
    ) -> None:
        inputs, self.site_list, self.split = job.inputs, site_list, split
        self.masts = site_list.observers
        self.new, self.radio, self.grid = new or 0, inputs.radio, inputs.grid
        self.roots = list(range(self.new, len(self.masts))) if rooted else []
        self._twins, self.log, self._inputs = twins or {}, job.log, inputs
        self.workers = job.workers
        # Radios have to reach a gateway, or else form one network. Others need an existing site.
        is_network = job.study.equipment.forms_network
        self.anchors = gateways_among(inputs, site_list, self.new) if is_network else self.roots
        of_new = rooted and not whole
        near, start = slice(self.new if of_new else split), 0 if of_new else split
        cells = [each.cell for each in self.masts]
        require_memory_for_pairs(
            inputs, cells[near], None if start is None else cells[start:], is_held
        )
        self.frame = Frame(Window.union(Window.at(*cell) for cell in watched(cells, job.log)))
        self._local = list(self.frame.enter(self.masts).values())
        require_memory(inputs, self.frame.window.size, 8)
        self.terrain = inputs.dem.terrain(self.frame.window)
        ends = self._local[near], None if start is None else self._local[start:]
        finding = Stage(job.log, 0, 0.5)
        links = find_links(self.terrain, *ends, self.radio, workers=job.workers, progress=finding)
        links = replace(links, second=links.second + (start or 0))
        if of_new or twins:
            links = links.only(links.first < links.second if of_new else self._once(links))
        self.links = links if new is None else links.only(links.clear)
        check_long_lines(self.grid, float(self.links.length.max(initial=0)), True, job.log)
        self._doubt_voids()
        if self.radio.has_loss:
            doubt_short_links(self.links.length, job.log)

    @classmethod
    def of_points(
        cls, job: Job[Any], near: Observers, far: Observers | None, is_held: bool
    ) -> "MastNetwork":
        site_list = SiteList.of_points(near).joined(SiteList.of_points(far))
        split = len(near.observers) if far else None
        network = cls(
            job, site_list, split=split, twins=_twins(near, far) if far else None, is_held=is_held
        )
        if not len(network.links):
            job.log.warn(network._why_no_pairs())
        return network

    @classmethod
    def of_sites(
        cls, job: Job[Any], sites: SiteList, existing: SiteList, whole: bool
    ) -> "MastNetwork":
        """Link new sites to each other and to the existing ones, and if `whole`, those too."""
        if whole and len(existing.members) > MOST_DRAWN_WHOLE:
            whole = False
            job.log.info(
                tr("There are so many existing sites that the links among them are left out.")
            )
        new, rooted = len(sites.members), bool(existing.members)
        return cls(job, sites.joined(existing), new=new, rooted=rooted, whole=whole)

    @cached_property
    def tops(self) -> np.ndarray:
        return Masts.of(self.terrain, self._local).tops

    @cached_property
    def budgets(self) -> Budgets:
        paths = Paths(self.terrain, self._local, self.radio)
        return Budgets(self._inputs, self.site_list, self.tops, paths)

    @cached_property
    def graph(self) -> Network:
        clear = self.links.clear
        twins = np.array(list(self._twins.items()), np.int64).reshape(-1, 2).T
        ends = np.hstack([[self.links.first[clear], self.links.second[clear]], twins])
        return Network(len(self.masts), *ends)

    @property
    def network_count(self) -> int:
        return len(set(self.graph.groups()))

    def hops(self) -> list[int | None]:
        """Return each new mast's hops from a gateway, an existing mast, or else the first."""
        return [
            each if each >= 0 else None
            for each in self.graph.hops(self.anchors or self.roots or [0])[: self.new]
        ]

    @cached_property
    def critical(self) -> dict[int, int]:
        """For each mast whose loss would cut others off, how many it would."""
        return self.graph.critical(self.anchors)

    def most_critical(self, count: int) -> list[int]:
        return nlargest(count, self.critical, key=self.critical.__getitem__)

    def is_relay(self, mast: int, max_hops: int) -> bool:
        """Return whether others need the mast to stay linked, or within any `max_hops`."""
        if mast in self.critical or not (max_hops and self.roots):
            return mast in self.critical
        before, after = (self.graph.hops(self.roots, without) for without in (None, mast))
        return any(0 <= old <= max_hops < new for old, new in zip(before, after, strict=True))

    @cached_property
    def weak_links(self) -> str:
        """The names of links that the network needs, and whose signal is too weak either way."""
        links = self.links.only(self.links.clear)
        back = replace(links, first=links.second, second=links.first)
        is_weak = np.minimum(*(self.budgets.of(each).margin_db for each in (links, back))) < 0
        groups = np.array(
            Network(len(self.masts), links.first[~is_weak], links.second[~is_weak]).groups()
        )
        # The gateways reach each other by their own connections.
        groups[np.isin(groups, groups[self.anchors])] = -1
        needed = np.flatnonzero(self.links.clear)[groups[links.first] != groups[links.second]]
        return first_few(needed.tolist(), self._name_link, between="; ")

    def mark(self, mast: int) -> str:
        """Return the mast's number for a map. A prime tells a far end from a near one."""
        is_far = self.split is not None and int(mast) >= self.split
        return f"{self.site_list.members[mast].number}{'′' * is_far}"

    def label(self, mast: int) -> str:
        return f"{self.mark(mast)} {self.site_list.members[mast].name}".strip()

    def profile(self, link: int) -> Profile:
        one, other = (self._local[ends[link]] for ends in (self.links.first, self.links.second))
        return link_profile(self.terrain, one, other, self.radio)

    def _once(self, links: Links) -> np.ndarray:
        """Return which links join two masts and were not found from their other end too."""
        twin_of = np.full(len(self.masts), len(self.masts))
        twin_of[list(self._twins)] = list(self._twins.values())
        is_far_too = np.isin(links.first, list(self._twins.values()))
        return ~is_far_too | (links.first < twin_of[links.second])

    def _doubt_voids(self) -> None:
        links = self.links
        if (unsure := np.flatnonzero(links.visible & (links.unknown > 0))).size:
            text = tr(
                "Some links ({count:,}) seem to be in sight but cross nodata, which is taken to "
                "block nothing: {names}. Their field nodata_m says how far. Fill the voids of the "
                "DEM. If they are sea, [WATER] can take them for that."
            )
            names = first_few(unsure.tolist(), self._name_link, between="; ")
            self.log.warn(text.format(count=len(unsure), names=names))

    def _name_link(self, link: int) -> str:
        return f"{self.label(self.links.first[link])} ↔ {self.label(self.links.second[link])}"

    def _why_no_pairs(self) -> str:
        from scipy.spatial import KDTree

        if len(self.masts) - len(self._twins) < 2:
            return tr("There is only one mast, so there is no link. Give more points, or [TO].")
        places = np.multiply([each.cell for each in self._local], self.terrain.typical_cell[::-1])
        if self.split is None or self._twins:
            others = np.delete(places, list(self._twins), axis=0)
            gaps = KDTree(others).query(others, 2)[0][:, 1]
        else:
            gaps = KDTree(places[self.split :]).query(places[: self.split])[0]
        text = tr(
            "No pair of masts is within {range:,g} m, so there is no link. The nearest are about "
            "{nearest:,.0f} m apart. [LINK_RANGE] is in metres."
        )
        return text.format(range=self.radio.link_range, nearest=gaps.min())


def gateways_among(inputs: Inputs, masts: SiteList, new: int) -> list[int]:
    """Return the masts that have a connection of their own. The first `new` have none."""
    existing = list(enumerate(masts.members))[new:] * inputs.study.is_connected
    if not inputs.study.equipment.forms_network:
        return [mast for mast, _ in existing]
    return [mast for mast, e in existing if e.origin and e.origin.record in inputs.gateways]


def critical_masts(graph: Network, cells: Sequence[Cell], gateways: Sequence[int]) -> list[int]:
    """Return the masts whose cell's loss cuts others off, apart from that of a sole gateway."""
    firsts: dict[Cell, int] = {}
    first = [firsts.setdefault(cell, mast) for mast, cell in enumerate(cells)]
    pairs = [(first[one], first[e]) for one, own in enumerate(graph.neighbours) for e in own]
    ends = np.array([each for each in pairs if each[0] < each[1]], np.int64).reshape(-1, 2)
    roots = {first[each] for each in gateways}
    critical = set(Network(len(cells), *ends.T).critical(sorted(roots)))
    critical -= roots if len(roots) == 1 else set()
    return [mast for mast in range(len(cells)) if first[mast] in critical]


def cut_off(graph: Network, new: int, study: Study[Any], gateways: Sequence[int]) -> list[int]:
    """Return the masts that break the network's rules. The first `new` of them are new."""
    if gateways and study.is_one_network:
        return [mast for mast, hops in enumerate(graph.hops(gateways)) if hops < 0]
    groups = graph.groups()
    # Among very many existing masts the links are not sought, so they are taken to be joined.
    if study.is_one_network and not (study.demand and len(groups) - new > MOST_DRAWN_WHOLE):
        largest = max(groups, key=groups.count)
        return [mast for mast, group in enumerate(groups) if group != largest]
    if not study.is_connected:
        return []
    roots = range(new, len(groups))
    most = study.max_hops if study.max_hops and roots else len(groups)
    hops = graph.hops(roots or [0])[:new]
    return [mast for mast, count in enumerate(hops) if not 0 <= count <= most]


def _twins(near: Observers, far: Observers) -> dict[int, int]:
    """Return the near end that each far end also is. Two selections may share features."""
    if not near.features.rows.layer or near.features.rows.layer != far.features.rows.layer:
        return {}

    def keys(points: Observers) -> list[Any]:
        pairs = zip(points.records, points.observers, strict=True)
        return [(points.features.records[record].id(), each.cell) for record, each in pairs]

    places = {key: index for index, key in enumerate(keys(near))}
    ends = enumerate(keys(far), len(near.observers))
    return {index: places[key] for index, key in ends if key in places}
