"""Names for layers, which tell one run from another."""

from typing import Any

from ...core import Sight
from ...support.translation import tr
from ..equipment.words import words_of_sight
from ..studies.study import Study


def sites(count: int) -> str:
    return words_of_sight().sites(count)


def percent_text(percent: float, digits: int = 1) -> str:
    """Write a share of coverage. One that falls short of 100% is never rounded up to it."""
    highest = 100 if percent > 100 - 1e-9 else 100 - 10**-digits
    return f"{min(percent, highest):.{digits}f}%"


def with_sight(title: str, sight: Sight) -> str:
    title = tr("{title}, {height:g} m high", title=title, height=sight.observer_height)
    if sight.max_distance:
        title = tr("{title}, range {range:g} m", title=title, range=sight.max_distance)
    return title


def of_layout(title: str, study: Study[Any], count: int, coverage: float) -> dict[str, str]:
    """Return the name of each result of one set of sites, which the `title` calls {sites}."""
    what = title.format(sites=study.equipment.words().sites(count))
    return {
        "OUTPUT": f"{what}, {percent_text(coverage)}",
        "COVERAGE_RASTER": tr("Coverage of {sites}", sites=what),
        "LINKS": tr("Links of {sites}", sites=what),
        "GAPS": tr("Gaps of {sites}", sites=what),
        "ZONE_COVERAGE": tr("Zones of {sites}", sites=what),
        "NEAREST": tr("Nearest of {sites}", sites=what),
        "DENSITY": tr("Pixel density of {sites}", sites=what),
        "VIEWS": tr("Views of {sites}", sites=what),
    }
