"""The parameters that say where sites may go, and how many."""

from typing import Any

from ...support.translation import tr
from .declare import ANY_SHAPE, POINTS, POLYGONS, added, features, integer, number, raster
from .landscape import demand
from .sights import existing, sight

# The parameters of `siting_problem` that every siting dialog opens with.
ESSENTIALS = (
    "OBSERVER_HEIGHT",
    "MAX_DISTANCE",
    "FIELD_OF_VIEW",
    "TARGETS",
    "ALLOWED",
    "ALLOWED_DISTANCE",
)


def siting_problem() -> list[Any]:
    where = [*placement(with_existing=False), *spacing()]
    return [*sight(), *cameras(), *demand(), *where, *existing()]


def candidates() -> Any:
    help_ = tr("Points to choose the sites from. Without them, they are generated.")
    return features("CANDIDATES", tr("Candidate sites"), help_, POINTS)


def placement(with_existing: bool = True) -> list[Any]:
    help_ = tr(
        "Polygons that a site must lie in, or roads or points to be near. Without them, anywhere."
    )
    allowed = features("ALLOWED", tr("Where sites may go"), help_, ANY_SHAPE)
    help_ = tr("On the ground, in any CRS. With 0, a line allows the cells that it crosses.")
    distance = number("ALLOWED_DISTANCE", tr("Distance from allowed features (m)"), help_, 0)
    help_ = tr("A site may stand where this is neither 0 nor nodata.")
    mask = raster("ALLOWED_RASTER", tr("Where sites may go, as a raster"), help_)
    help_ = tr("Polygons that no site may lie in.")
    excluded = features("EXCLUDED", tr("Where sites may not go"), help_, POLYGONS)
    help_ = tr("Cells on steeper ground take no site.")
    slope = number("MAX_SLOPE", tr("Steepest ground for a site (°)"), help_, 90, 0, 90)
    return [
        allowed,
        *added(distance, mask, excluded),
        slope,
        *(existing() if with_existing else []),
    ]


def spacing() -> list[Any]:
    help_ = tr("From each new site to every other, existing ones too.")
    return added(number("MIN_SPACING", tr("Least distance between sites (m)"), help_, 0))


def cameras() -> list[Any]:
    help_ = tr(
        "Below 360, each site also chooses where it looks. A point with a sector of its "
        "own keeps that width."
    )
    width = number("FIELD_OF_VIEW", tr("Field of view (°)"), help_, 360, lowest=1, highest=360)
    help_ = tr(
        "The headings that are tried, from grid north. With 0, or if a script leaves it out, "
        "it is 15°, or a whole part of that for a narrower view."
    )
    label = tr("Step between headings (°, 0 for automatic)")
    step = number("HEADING_STEP", label, help_, 15, highest=360)
    step.setGuiDefaultValueOverride(0)
    return added(width, step)


def stop() -> list[Any]:
    help_ = tr("The most sites to place. With no target coverage either, it is five.")
    sites = integer("SITES", tr("Number of sites"), help_, None, lowest=1)
    help_ = tr("The share of the area to cover that has to be seen.")
    return [sites, number("TARGET_COVERAGE", tr("Target coverage (%)"), help_, None, highest=100)]
