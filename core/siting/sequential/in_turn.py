"""The loop of every method that adds sites one after another."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence

from ....support.translation import tr
from ...model.sight import Observer
from ...runtime.progress import Progress, announce
from ..state.layout import Layout
from ..state.problem import Stop


class Chooser(ABC):
    """A way to find the next site of a layout."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout

    @abstractmethod
    def options(self, left: float) -> list[list[Observer]]:
        """Return choices of at most `left` sites: a site that gains, after the relays it needs."""

    def add(self, sites: Sequence[Observer]) -> None:
        for site in sites:
            self.layout.add(site)

    def restart(self, sites: Sequence[Observer]) -> None:
        self.layout.replace(sites)


def add_in_turn(chooser: Chooser, stop: Stop, progress: Progress) -> None:
    """Add the option that gains the most for each of its sites, until the stop rule holds.

    Cheap steps can leave too few sites for a long chain that is worth more than all of them. So the
    best chain that was passed over is weighed against the result.
    """
    announce(progress, tr("Choosing sites one after another"))
    coverage = chooser.layout.coverage
    covered, sites = _add_by_gain_per_site(chooser, stop, progress)
    if covered > coverage.covered + coverage.negligible and not coverage.reaches(stop.coverage):
        chooser.restart(sites)
        _add_by_gain_per_site(chooser, stop, progress)


def _add_by_gain_per_site(
    chooser: Chooser, stop: Stop, progress: Progress
) -> tuple[float, list[Observer]]:
    """Add sites by gain per site. Returns the weight and sites of the best layout passed over."""
    layout, coverage = chooser.layout, chooser.layout.coverage
    passed_over: tuple[float, list[Observer]] = 0.0, []
    while not (stop.reached(len(layout.sites), coverage) or coverage.reaches(100)):
        layout.run.stand_at(progress, stop.fraction(len(layout.sites), coverage))
        if not (options := chooser.options((stop.sites or math.inf) - len(layout.sites))):
            break
        if len(options) > 1:
            gains = [(layout.gain(each), each) for each in options]
            most, chain = max(gains, key=lambda pair: pair[0])
            if coverage.covered + most > passed_over[0]:
                passed_over = coverage.covered + most, layout.sites + chain
            options = [max(gains, key=lambda pair: pair[0] / len(pair[1]))[1]]
        chooser.add(options[0])
        _drop_idle_relays(chooser)
    return passed_over


def _drop_idle_relays(chooser: Chooser) -> None:
    """Remove the sites that add no coverage, and whose links later sites have taken over."""
    layout, connection = chooser.layout, chooser.layout.problem.connection
    if not connection:
        return
    for site in layout.sites[::-1]:
        if layout.coverage.unique(layout.viewsheds(site)) == 0:
            rest = [each for each in layout.sites if each != site]
            if connection.hops(rest).keys() >= set(rest):
                chooser.restart(rest)
