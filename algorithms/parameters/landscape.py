"""The parameters that describe the terrain, and what has to be seen of it."""

from typing import Any

from qgis.core import QgsProcessingParameterBand

from ...support.translation import tr
from . import declare
from .declare import added, choice, features, field, helped, hidden, number, raster, switch

ALL_GROUND, FIND_SEA, UP_TO_LEVEL = range(3)


def elevation() -> list[Any]:
    return [
        raster(
            "INPUT",
            tr("Elevation (DEM)"),
            tr("The ground, in any CRS and as downloaded. Results come back on its grid."),
            optional=False,
        ),
        helped(
            QgsProcessingParameterBand("BAND", tr("Elevation band"), 1, "INPUT", optional=True),
            tr("The band of the DEM that holds the elevations."),
        ),
        choice(
            "ELEVATION_UNIT",
            tr("Elevation unit"),
            tr(
                "Automatic takes the band's unit, then the vertical CRS's, then that of a "
                "CRS in feet, else metres."
            ),
            tr("Automatic"),
            tr("Metres"),
            tr("Feet"),
            tr("Centimetres"),
        ),
    ]


def terrain(has_demand: bool = True) -> list[Any]:
    help_ = tr("Nothing can see it, so with it the coverage never reaches 100%.")
    buried = switch("COUNT_BURIED", tr("Count the ground under buildings and trees"), help_, True)
    # Only the dialog gets the better default, so that older scripts keep their results.
    buried.setGuiDefaultValueOverride(False)
    return [
        *elevation(),
        raster(
            "SURFACE",
            tr("Surface model (DSM)"),
            tr(
                "The tops of trees and buildings. They block the view wherever they are at least "
                "0.5 m above the ground."
            ),
        ),
        switch(
            "SURFACE_IS_HEIGHT",
            tr("The surface model holds heights above the ground"),
            tr("Tick this for a raster of canopy or building heights, not elevations."),
            False,
        ),
        _band("SURFACE", tr("Band of the surface model")),
        *added(buried if has_demand else hidden(buried)),
        *_water(has_demand),
    ]


def open_terrain() -> list[Any]:
    """Declare the terrain with COUNT_BURIED hidden, for dialogs that decide it themselves."""
    return [hidden(each) if each.name() == "COUNT_BURIED" else each for each in terrain()]


def demand() -> list[Any]:
    help_ = tr("What has to be seen: polygons, lines or points. Without them, every cell counts.")
    targets = features("TARGETS", tr("Area to cover"), help_, declare.ANY_SHAPE)
    help_ = tr(
        "A number for each target. Points in one cell add up; overlapping lines or "
        "polygons take the largest."
    )
    weight = field("TARGET_WEIGHT", tr("Importance field"), help_, "TARGETS")
    help_ = tr(
        "Tick this if a polygon's or line's number is a total, such as its people. It is then "
        "shared among its cells, and overlaps add up."
    )
    totals = switch("TARGETS_ARE_COUNTS", tr("The importance field holds counts"), help_, False)
    help_ = tr(
        "A 0/1 mask or graded importance, on any grid. Nodata is 0. It multiplies the targets."
    )
    weights = raster("WEIGHTS", tr("Importance raster"), help_)
    help_ = tr(
        "Tick this for people or animals in each cell, so that aligning the raster "
        "to the DEM keeps its total."
    )
    counts = switch("WEIGHTS_ARE_COUNTS", tr("The importance raster holds counts"), help_, False)
    band = _band("WEIGHTS", tr("Band of the importance raster"))
    return [targets, weight, *added(totals), weights, band, counts]


def buildings(help_: str, optional: bool) -> list[Any]:
    return [
        features("BUILDINGS", tr("Buildings"), help_, declare.POLYGONS, optional=optional),
        field(
            "HEIGHT_FIELD",
            tr("Height field"),
            tr("Each building's height above the ground."),
            "BUILDINGS",
        ),
        *added(
            choice(
                "HEIGHT_MEANS",
                tr("The height field holds"),
                tr("A roof's elevation has to be on the same datum as the DEM."),
                tr("The height above the ground"),
                tr("Storeys, of 3 m each"),
                tr("The roof's elevation"),
            ),
            choice(
                "HEIGHT_UNIT",
                tr("Unit of the height"),
                tr("A value's own unit, as in “40 ft”, wins."),
                tr("Metres"),
                tr("Feet"),
            ),
        ),
        number(
            "DEFAULT_HEIGHT",
            tr("Default height (m)"),
            tr("For buildings with no height of their own."),
            10,
        ),
    ]


def _water(has_demand: bool) -> list[Any]:
    water = choice(
        "WATER",
        tr("Water"),
        tr(
            "Water blocks the view like ground, takes no generated site, and need not be seen. The "
            "sea is found as blocks of cells at exactly 0 m."
        ),
        tr("None: everything is ground"),
        tr("Find the sea"),
        tr("Everything at or below the water level"),
    )
    # Only the dialog gets the better default, so that older scripts keep their results.
    water.setGuiDefaultValueOverride(FIND_SEA)
    counted = switch(
        "COUNT_WATER", tr("Water has to be seen too"), tr("As for a coast guard."), False
    )
    help_ = tr("For a DEM with a sea bed, a lake, or the sea as nodata.")
    level = number("WATER_LEVEL", tr("Water level (m)"), help_, 0, lowest=-30_000, highest=30_000)
    return added(water, level, counted if has_demand else hidden(counted))


def _band(layer: str, label: str) -> Any:
    parameter = QgsProcessingParameterBand(f"{layer}_BAND", label, 1, layer, optional=True)
    return helped(parameter, tr("For a raster with several bands."))
