from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingParameterCrs

from ..support.translation import tr
from .parameters import declare
from .running.algorithm import About, Algorithm

if TYPE_CHECKING:
    from .running.run import Run
    from .studies.arguments import Arguments
    from .studies.importing import Import

# The unit choices in dialog order. Heights offer only the first two.
UNITS, POWER_UNITS = ("m", "ft", "km", "mi"), ("dbm", "w", "mw")


class ImportSites(Algorithm):
    ID = "importsites"
    ESSENTIALS = (
        "INPUT",
        "X_FIELD",
        "Y_FIELD",
        "CRS",
        "NAME_FIELD",
        "HEIGHT_FIELD",
        "HEIGHT_UNIT",
        "RANGE_FIELD",
        "RANGE_UNIT",
        "HEADING_FIELD",
        "FOV_FIELD",
        "POWER_FIELD",
        "POWER_UNIT",
        "GAIN_FIELD",
    )

    def about(self) -> About:
        return About(
            tr("Import sites"),
            "preparation",
            tr("Makes a layer of sites from any table, whatever its columns are called."),
            tr(
                "Choose the columns that hold each site's name, height, range, heading, power and "
                "gain. The result has them as the sight fields that the other algorithms read, in "
                "metres, degrees and decibels, and keeps every attribute."
            ),
            tr("import, CSV, table, spreadsheet, columns, fields, units, feet, masts, cameras"),
        )

    def declare(self) -> list[Any]:
        def field(name: str, label: str, help_: str) -> Any:
            return declare.field(name, label, help_, "INPUT")

        units = tr("Metres"), tr("Feet"), tr("Kilometres"), tr("Miles")
        own_unit = tr("A value's own unit, as in “40 ft”, wins.")
        return [
            declare.features(
                "INPUT",
                tr("Table or layer"),
                tr("A CSV file, a workbook, or any layer of points."),
                declare.POINTS,
                optional=False,
            ),
            field(
                "X_FIELD",
                tr("Longitude or x"),
                tr("Empty detects the position. Alone, it holds WKT or “latitude, longitude”."),
            ),
            field("Y_FIELD", tr("Latitude or y"), tr("Empty detects the position.")),
            declare.helped(
                QgsProcessingParameterCrs("CRS", tr("CRS of the coordinates"), optional=True),
                tr("Empty takes the layer's own, or WGS 84 for longitude and latitude."),
            ),
            field("NAME_FIELD", tr("Name"), tr("What links and reports call each site.")),
            field(
                "HEIGHT_FIELD", tr("Height"), tr("Of the eye, camera or antenna above the ground.")
            ),
            declare.choice("HEIGHT_UNIT", tr("Unit of the height"), own_unit, *units[:2]),
            declare.switch(
                "HEIGHT_IS_ALTITUDE",
                tr("The height is an altitude"),
                tr("Tick this if it is counted from sea level, as the DEM is."),
                False,
            ),
            field("RANGE_FIELD", tr("Range"), tr("The farthest that each site sees.")),
            declare.choice("RANGE_UNIT", tr("Unit of the range"), own_unit, *units),
            field(
                "HEADING_FIELD",
                tr("Heading"),
                tr("Degrees, or letters of the compass such as NNE. “90;270” makes two points."),
            ),
            field("FOV_FIELD", tr("Field of view"), tr("The width of each view, in degrees.")),
            declare.number(
                "FIELD_OF_VIEW",
                tr("Field of view where none is given (°)"),
                tr("For sites that have a heading, and no width of their own."),
                90,
                1,
                360,
            ),
            declare.switch(
                "TRUE_NORTH",
                tr("Headings are from true north"),
                tr("As on a web map or a GPS receiver. Untick this for the grid north of the DEM."),
                True,
            ),
            *declare.added(
                field(
                    "POWER_FIELD", tr("Transmit power"), tr("Of each radio, before its antenna.")
                ),
                declare.choice(
                    "POWER_UNIT",
                    tr("Unit of the power"),
                    tr("A value's own unit, as in “500 mW”, wins."),
                    "dBm",
                    tr("Watts"),
                    tr("Milliwatts"),
                ),
                field(
                    "GAIN_FIELD",
                    tr("Antenna gain"),
                    tr("In dBi, unless a value or the field's name says dBd."),
                ),
            ),
            declare.features_result(
                "OUTPUT", tr("Imported sites"), tr("Points with sight fields."), declare.POINTS
            ),
        ]

    def carry_out(self, run: Run) -> dict[str, Any]:
        from .reading.vectors.importing import Importer
        from .sites.layers import imported_layer
        from .symbology import styles

        choices = self.choices(run.arguments)
        with run.outputs() as outputs:
            run.log.announce(tr("Reading the inputs"))
            importer = Importer(choices, run.opener)
            points = importer.read()
            outputs.table("OUTPUT", imported_layer(importer, points))
            outputs.styles["OUTPUT"] = styles.dots
            outputs.titles["OUTPUT"] = tr("Sites of {layer}", layer=importer.table.name)
            return outputs.commit()

    def choices(self, arguments: Arguments) -> Import:
        from .studies.importing import Import
        from .studies.quantities import METRES, POWER
        from .studies.sources import crs_as_text

        text, given = arguments.text, arguments.given
        height_unit, range_unit = map(arguments.choice, ("HEIGHT_UNIT", "RANGE_UNIT"))
        is_altitude, crs = arguments.switch("HEIGHT_IS_ALTITUDE"), arguments.crs("CRS")
        arguments.warn_if_idle("HEIGHT_UNIT", height_unit, "HEIGHT_FIELD")
        arguments.warn_if_idle("HEIGHT_IS_ALTITUDE", is_altitude, "HEIGHT_FIELD")
        arguments.warn_if_idle("RANGE_UNIT", range_unit, "RANGE_FIELD")
        arguments.warn_if_idle("FOV_FIELD", given("FOV_FIELD"), "HEADING_FIELD")
        arguments.warn_if_idle(
            "POWER_UNIT", power_unit := arguments.choice("POWER_UNIT"), "POWER_FIELD"
        )
        return Import(
            arguments.vector("INPUT"),
            text("X_FIELD"),
            text("Y_FIELD"),
            crs_as_text(crs),
            text("NAME_FIELD"),
            text("HEIGHT_FIELD"),
            METRES[UNITS[height_unit]],
            is_altitude,
            text("RANGE_FIELD"),
            METRES[UNITS[range_unit]],
            text("HEADING_FIELD"),
            text("FOV_FIELD") * given("HEADING_FIELD"),
            arguments.number("FIELD_OF_VIEW"),
            arguments.switch("TRUE_NORTH"),
            text("POWER_FIELD"),
            POWER.units[POWER_UNITS[power_unit]],
            text("GAIN_FIELD"),
        )
