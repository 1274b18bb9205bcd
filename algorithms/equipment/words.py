"""The sentences that differ from one kind of equipment to another."""

from collections.abc import Callable
from typing import NamedTuple

from ...core import Bound
from ...support.translation import tr


class Words(NamedTuple):
    """Translated texts. Each takes the same placeholders as its text in `words_of_sight`."""

    # In the names of layers.
    one_site: str
    many_sites: str
    # The figure of coverage: in the log, under the report's headline, and in the panel.
    summary: str
    headline: str
    panel: str
    # The first sentence of a report, unless there are existing sites or the sites have moved.
    answer_of_one: str
    answer_of_many: str
    # The bound on coverage, and on the number of sites.
    bound: str
    fewest: str
    # The report's method, and the warning of points beneath the surface.
    method: str
    buried: str
    # Says what a bound holds for, if the usual sentences would not do.
    scope: Callable[[Bound], str] | None = None
    # A warning that goes with every figure, and a note under the map.
    caveat: str = ""
    map_note: str = ""
    # Warns when a {layer} that is a plan of this kind goes into a dialog for another kind.
    in_other_dialog: str = ""

    def sites(self, count: int) -> str:
        return self.one_site if count == 1 else self.many_sites.format(count=count)


def words_of_sight() -> Words:
    return Words(
        one_site=tr("1 site"),
        many_sites=tr("{count} sites"),
        summary=tr("Sites: {count}. {once} {whole} is seen, and {twice} is seen at least twice."),
        headline=tr("{whole} is seen"),
        panel=tr("{whole} is seen."),
        answer_of_one=tr("One site sees {reached}."),
        answer_of_many=tr("{count:,} sites see {reached}."),
        bound=tr("These sites see {own:.2f}%, and no set {size} can see more than {upper:.2f}%."),
        fewest=tr("To see {target:.4g}% takes at least {fewest:.0f} sites."),
        method=tr(
            "A sight line is tested against the terrain wherever it crosses a row or a column "
            "of cell centres. Every percentage of coverage is counted over all the cells."
        ),
        buried=tr(
            "are below the surface and see nothing: {names}. To put them on roofs, set [STAND_ON]."
        ),
    )
