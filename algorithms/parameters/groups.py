"""The groups of parameters that several algorithms share. `layers.inputs` reads them."""

from typing import Any

from qgis.core import (
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingParameterBand,
    QgsProcessingParameterFileDestination,
)

from ...support.translation import tr
from .declare import (
    ANY_SHAPE,
    POINTS,
    POLYGONS,
    added,
    choice,
    features,
    features_result,
    field,
    helped,
    number,
    raster,
    raster_result,
    switch,
    text,
)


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
        ),
    ]


def terrain() -> list[Any]:
    return [
        *elevation(),
        raster(
            "SURFACE",
            tr("Tree and building tops"),
            tr("A raster that blocks the view wherever it is at least 0.5 m above the ground."),
        ),
        switch(
            "SURFACE_IS_HEIGHT",
            tr("The tops are heights above the ground"),
            tr("Tick this for a raster of canopy or building heights, not elevations."),
            False,
        ),
        _band("SURFACE", tr("Band of the tops")),
        *_water(),
    ]


def _band(layer: str, label: str) -> Any:
    parameter = QgsProcessingParameterBand(f"{layer}_BAND", label, 1, layer, optional=True)
    return helped(parameter, tr("For a raster with several bands."))


def _water() -> list[Any]:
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
    buried = switch(
        "COUNT_BURIED",
        tr("Count the ground under buildings and trees"),
        tr("Nothing can see it, so with it the coverage never reaches 100%."),
        True,
    )
    # The better defaults would change what an older script asks for.
    water.setGuiDefaultValueOverride(1)
    buried.setGuiDefaultValueOverride(False)
    return added(
        water,
        number(
            "WATER_LEVEL",
            tr("Water level (m)"),
            tr("For a DEM with a sea bed, a lake, or the sea as nodata."),
            0,
            -30_000,
            30_000,
        ),
        switch("COUNT_WATER", tr("Water has to be seen too"), tr("As for a coast guard."), False),
        buried,
    )


def observers() -> list[Any]:
    return [
        features(
            "OBSERVERS",
            tr("Observers"),
            tr("Points in any CRS, or a CSV file with longitude and latitude columns."),
            POINTS,
            optional=False,
        ),
    ]


def candidates() -> Any:
    return features(
        "CANDIDATES",
        tr("Candidate sites"),
        tr("Points to choose the sites from. Without them, they are generated."),
        POINTS,
    )


def sight() -> list[Any]:
    point_fields = switch(
        "USE_POINT_FIELDS",
        tr("Use the points' own sight fields"),
        tr(
            "Fields such as observ_hgt and radius, or Esri's OFFSETA and RADIUS2, override the "
            "values here for their point."
        ),
        True,
    )
    return [
        number(
            "OBSERVER_HEIGHT",
            tr("Observer height (m)"),
            tr("The height of the eye, camera or antenna above the ground."),
            10,
        ),
        number(
            "TARGET_HEIGHT",
            tr("Target height (m)"),
            tr("The height above the ground of what has to be seen."),
            0,
        ),
        number(
            "MAX_DISTANCE",
            tr("Range (m, 0 for no limit)"),
            tr("The farthest that an observer sees. A limit makes every run faster."),
            0,
        ),
        point_fields,
        number(
            "MIN_DISTANCE",
            tr("Minimum distance (m)"),
            tr("Anything nearer is not seen, but still blocks the view."),
            0,
        ),
        number(
            "AZIMUTH_FROM",
            tr("Azimuth from (°)"),
            tr("Where the view starts, clockwise from grid north."),
            0,
            -360,
            360,
        ),
        number(
            "AZIMUTH_TO",
            tr("Azimuth to (°)"),
            tr("Where the view ends. From 300 to 60 looks through north."),
            360,
            -360,
            360,
        ),
        number(
            "MIN_ANGLE",
            tr("Lowest vertical angle (°)"),
            tr("From the horizontal; -90 is straight down."),
            -90,
            -90,
            90,
        ),
        number(
            "MAX_ANGLE",
            tr("Highest vertical angle (°)"),
            tr("From the horizontal; 90 is straight up."),
            90,
            -90,
            90,
        ),
        choice(
            "STAND_ON",
            tr("Observers stand on"),
            tr("Choose the surface for cameras on roofs. Targets always stand on the ground."),
            tr("The ground"),
            tr("The surface (roofs and treetops)"),
        ),
        switch(
            "CURVATURE",
            tr("Earth's curvature"),
            tr("Lower distant terrain as the Earth curves away."),
            True,
        ),
        number(
            "REFRACTION",
            tr("Refraction coefficient"),
            tr("How much the air bends the line: 0.13 for light, 0.25 for radio."),
            0.13,
            -1,
            1,
        ),
    ]


def demand() -> list[Any]:
    return [
        features(
            "TARGETS",
            tr("What has to be seen"),
            tr("Polygons, lines or points. Without them, every cell counts."),
            ANY_SHAPE,
        ),
        field(
            "TARGET_WEIGHT",
            tr("Importance field"),
            tr(
                "A number for each target. Points in one cell add up; overlapping lines or "
                "polygons take the largest."
            ),
            "TARGETS",
        ),
        raster(
            "WEIGHTS",
            tr("Importance raster"),
            tr(
                "A 0/1 mask or graded importance, on any grid. Nodata is 0. It multiplies the "
                "targets."
            ),
        ),
        _band("WEIGHTS", tr("Band of the importance raster")),
        switch(
            "WEIGHTS_ARE_COUNTS",
            tr("The importance raster holds counts"),
            tr(
                "Tick this for people or animals in each cell, so that aligning the raster "
                "to the DEM keeps its total."
            ),
            False,
        ),
    ]


def existing() -> list[Any]:
    return [
        features(
            "EXISTING",
            tr("Existing sites"),
            tr("Points already built. What they see counts as covered."),
            POINTS,
        ),
        number(
            "EXISTING_HEIGHT",
            tr("Height of existing sites (m)"),
            tr("For those with no height field. Empty takes the observer height."),
            None,
        ),
    ]


def placement(with_existing: bool = True) -> list[Any]:
    return [
        features(
            "ALLOWED",
            tr("Where sites may go"),
            tr(
                "Polygons that a site must lie in, or roads or points to be near. Without them, "
                "anywhere."
            ),
            ANY_SHAPE,
        ),
        *added(
            number(
                "ALLOWED_DISTANCE",
                tr("Or within this distance of that (m)"),
                tr("On the ground, in any CRS. With 0, a line allows the cells that it crosses."),
                0,
            ),
            raster(
                "ALLOWED_RASTER",
                tr("Where sites may go, as a raster"),
                tr("A site may stand where this is neither 0 nor nodata."),
            ),
            features(
                "EXCLUDED",
                tr("Where sites may not go"),
                tr("Polygons that no site may lie in."),
                POLYGONS,
            ),
        ),
        *(existing() if with_existing else []),
        number(
            "MAX_SLOPE",
            tr("Steepest ground for a site (°)"),
            tr("Cells on steeper ground take no site."),
            90,
            0,
            90,
        ),
    ]


def spacing() -> list[Any]:
    return added(
        number(
            "MIN_SPACING",
            tr("Least distance between sites (m)"),
            tr("From each new site to every other, existing ones too."),
            0,
        )
    )


def cameras() -> list[Any]:
    return added(
        number(
            "FIELD_OF_VIEW",
            tr("Field of view (°)"),
            tr(
                "Below 360, each site also chooses where it looks. A point with a sector of its "
                "own keeps that width."
            ),
            360,
            1,
            360,
        ),
        number(
            "HEADING_STEP",
            tr("Step between headings (°)"),
            tr("The headings that are tried, from grid north."),
            15,
            1,
            360,
        ),
    )


def stop() -> list[Any]:
    return [
        number(
            "SITES",
            tr("Number of sites"),
            tr("The most sites to place. With no target coverage either, it is five."),
            None,
            1,
            whole=True,
        ),
        number(
            "TARGET_COVERAGE",
            tr("Target coverage (%)"),
            tr("The share of the demand that has to be seen."),
            None,
            0,
            100,
        ),
    ]


def directions() -> list[Any]:
    return [
        number(
            "DIRECTIONS",
            tr("Directions"),
            tr(
                "Rays from each cell in the total viewshed, rounded up to a multiple of 8. Fewer "
                "are faster and rougher."
            ),
            360,
            8,
            36000,
            whole=True,
        ),
    ]


def running(seeded: bool = False) -> list[Any]:
    seed = number(
        "SEED", tr("Random seed"), tr("The same seed gives the same result."), 0, whole=True
    )
    return [
        number(
            "THREADS",
            tr("Threads"),
            tr("0 follows the setting in QGIS. Results do not depend on it."),
            0,
            0,
            1024,
            whole=True,
        ),
        text(
            "SCHEDULER",
            tr("Dask scheduler"),
            tr(
                "An address such as tcp://scheduler:8786, on a trusted network. Empty uses this "
                "machine."
            ),
        ),
        *([seed] if seeded else []),
    ]


def siting_problem() -> list[Any]:
    return [*sight(), *demand(), *placement(), *spacing(), *cameras()]


def html_report(by_default: bool) -> Any:
    parameter = QgsProcessingParameterFileDestination(
        "REPORT", tr("Report"), tr("HTML files (*.html)"), None, True, by_default
    )
    return helped(
        parameter, tr("One file with the map, the figures and the settings, to hand on or print.")
    )


def siting_results(label: str, report: bool = False) -> list[Any]:
    return [
        features_result(
            "OUTPUT",
            label,
            tr(
                "Points at cell centres, with each one's share of the coverage and its sight "
                "fields."
            ),
            POINTS,
        ),
        raster_result(
            "COVERAGE_RASTER",
            tr("Coverage"),
            tr("How many sites, existing ones too, see each cell."),
            optional=True,
        ),
        html_report(report),
        QgsProcessingOutputNumber("COVERAGE", tr("Seen at least once (%)")),
        QgsProcessingOutputNumber("EXISTING_COVERAGE", tr("Seen by the existing sites alone (%)")),
        QgsProcessingOutputNumber("BACKUP_COVERAGE", tr("Seen at least twice (%)")),
        QgsProcessingOutputNumber("SITE_COUNT", tr("Number of sites")),
    ]


def bound_switch() -> list[Any]:
    return added(
        switch(
            "BOUND",
            tr("Find how good the sites could be"),
            tr(
                "Adds the coverage that no layout of this size can exceed. It takes several "
                "times as long."
            ),
            False,
        )
    )


def bound_results() -> list[Any]:
    return [
        QgsProcessingOutputNumber(
            "UPPER_BOUND", tr("No layout of this size or budget exceeds (%)")
        ),
        QgsProcessingOutputNumber(
            "FEWEST_POSSIBLE", tr("No layout meets the target below this count or cost")
        ),
        QgsProcessingOutputBoolean("BOUND_PROVEN", tr("The bound is proven")),
    ]
