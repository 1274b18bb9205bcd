"""The columns of a site. Layers, plans and the panel all read and write sites by this table.

To add a column, define it here and put it in the layouts at the end of this file. If its values
come from neither the sight nor a `compute`, supply them in `Evaluation.figures`. Columns that only
one kind of equipment has are defined with that equipment.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import isnan
from typing import TYPE_CHECKING, Any

from ...core import Observer, Sight
from ...support.translation import tr
from ..studies import quantities
from ..studies.quantities import Quantity

if TYPE_CHECKING:
    from ..reading.inputs import Inputs


@dataclass(frozen=True, eq=False)
class Column:
    """One field of a site. Its texts are functions, so that they follow the user's language."""

    name: str
    type: type
    # Its alias in the attribute table.
    label: Callable[[], str]
    # Only a column that has a quantity is read from the user's points.
    quantity: Quantity | None = None
    # The attribute of a sight that it holds, and what the log calls that.
    part: str = ""
    meaning: Callable[[], str] = str
    # The parameter that it overrides, and the name that Esri's tools give it.
    parameter: str = ""
    esri: str = ""
    # Works out its value for each of some sites.
    compute: Callable[[Inputs, Sequence[Observer]], Sequence[Any]] | None = None

    def of(self, sight: Sight) -> Any:
        """Return its value in a sight, or None if that kind of sight has no such part."""
        return getattr(sight, self.part, None)


def _ground_elevations(inputs: Inputs, sites: Sequence[Observer]) -> list[float | None]:
    # A site on a roof may have no ground beneath it.
    grounds = inputs.dem.heights_at([each.cell for each in sites])[0].tolist()
    return [None if isnan(each) else round(each, 3) for each in grounds]


# fmt: off
# Which site it is.
RANK = Column("rank", int, lambda: tr("Rank"))
SITE = Column("site", int, lambda: tr("Site"))
NAME = Column("name", str, lambda: tr("Name"))
STATUS = Column("status", str, lambda: tr("Status"))
PROPOSED, KEEP, EXISTING, REFUSED = STATUSES = "proposed", "keep", "existing", "refused"
CANDIDATE = Column("candidate", int, lambda: tr("Candidate"))
CHOICE = Column("choice", int, lambda: tr("Choice"))
SOLUTION = Column("solution", int, lambda: tr("Solution"))

# What was found out about it.
ELEVATION = Column(
    "elevation", float, lambda: tr("Ground elevation (m)"), compute=_ground_elevations)
ADDS = Column("gain_pct", float, lambda: tr("Adds (%)"))
CUMULATIVE = Column("cumul_pct", float, lambda: tr("Coverage so far (%)"))
UNIQUE = Column("unique_pct", float, lambda: tr("Only it sees (%)"))
SEEN = Column("seen_pct", float, lambda: tr("Sees (%)"))
SEEN_AREA = Column("seen_m2", float, lambda: tr("Area seen (m²)"))
TOTAL_COVERAGE = Column("cover_pct", float, lambda: tr("Seen at least once (%)"))
REDUNDANT = Column("redundant", int, lambda: tr("Redundant"))
MOVED_BY = Column("moved_m", float, lambda: tr("Moved (m)"))
HOPS = Column("hops", int, lambda: tr("Hops"))
RELAY = Column("relay", int, lambda: tr("Relay"))
SITE_COST = Column("site_cost", float, lambda: tr("Cost"))
MODEL = Column("cat_model", str, lambda: tr("Model"))
GATEWAY = Column("gateway", int, lambda: tr("Gateway"))

# Its sight. The names are those of the Visibility Analysis plugin, and they win over Esri's.
HEIGHT = Column(
    "observ_hgt", float, lambda: tr("Observer height (m)"), quantities.HEIGHT,
    "observer_height", lambda: tr("observer height"), "OBSERVER_HEIGHT", "OFFSETA")
TARGET_HEIGHT = Column(
    "target_hgt", float, lambda: tr("Target height (m)"), quantities.HEIGHT,
    "target_height", lambda: tr("target height"), "TARGET_HEIGHT", "OFFSETB")
RANGE = Column(
    "radius", float, lambda: tr("Range (m, 0 for no limit)"), quantities.DISTANCE,
    "max_distance", lambda: tr("range"), "MAX_DISTANCE", "RADIUS2")
MIN_DISTANCE = Column(
    "radius_in", float, lambda: tr("Minimum distance (m)"), quantities.DISTANCE,
    "min_distance", lambda: tr("minimum distance"), "MIN_DISTANCE", "RADIUS1")
AZIMUTH_FROM = Column(
    "azim_1", float, lambda: tr("Azimuth from (°)"), quantities.ANGLE,
    "azimuth_from", lambda: tr("azimuth from"), "AZIMUTH_FROM", "AZIMUTH1")
AZIMUTH_TO = Column(
    "azim_2", float, lambda: tr("Azimuth to (°)"), quantities.ANGLE,
    "azimuth_to", lambda: tr("azimuth to"), "AZIMUTH_TO", "AZIMUTH2")
MIN_ANGLE = Column(
    "angle_down", float, lambda: tr("Lowest vertical angle (°)"), quantities.TILT,
    "min_angle", lambda: tr("lowest angle"), "MIN_ANGLE", "VERT2")
MAX_ANGLE = Column(
    "angle_up", float, lambda: tr("Highest vertical angle (°)"), quantities.TILT,
    "max_angle", lambda: tr("highest angle"), "MAX_ANGLE", "VERT1")
ON_SURFACE = Column(
    "on_surface", int, lambda: tr("On the surface"), quantities.YES_OR_NO,
    "on_surface", lambda: tr("standing on the surface"), "STAND_ON")

# Its aim. A point with no azimuths takes them from a heading and a field of view.
HEADING = Column(
    "heading", float, lambda: tr("Heading (°)"), quantities.HEADING,
    meaning=lambda: tr("heading from grid north"))
TRUE_HEADING = Column(
    "heading_tn", float, lambda: tr("Heading from true north (°)"), quantities.HEADING,
    meaning=lambda: tr("heading from true north"))
FIELD_OF_VIEW = Column(
    "fov", float, lambda: tr("Field of view (°)"), quantities.FIELD_OF_VIEW,
    "field_of_view", lambda: tr("field of view"))
TILT = Column(
    "tilt", float, lambda: tr("Tilt (°, negative downwards)"), quantities.TILT,
    "tilt", lambda: tr("tilt"))

# Elevations in place of a height: that of the eye, and Esri's, to which the height is added.
EYE = Column(
    "top_m", float, lambda: tr("Elevation of the eye (m)"), quantities.ELEVATION,
    "eye", lambda: tr("elevation of the eye"))
BASE = Column(
    "", float, str, quantities.ELEVATION, "base", lambda: tr("elevation of the base"), esri="SPOT")

# What any mast may bring to the budget of its links.
POWER = Column(
    "power_dbm", float, lambda: tr("Transmit power (dBm)"), quantities.POWER,
    "power", lambda: tr("power"), "POWER")
GAIN = Column(
    "gain_dbi", float, lambda: tr("Antenna gain (dBi)"), quantities.GAIN,
    "gain", lambda: tr("gain"), "ANTENNA_GAIN")
# fmt: on

DISTANCES = HEIGHT, TARGET_HEIGHT, RANGE, MIN_DISTANCE
AZIMUTHS = AZIMUTH_FROM, AZIMUTH_TO
SIGHT = (*DISTANCES, *AZIMUTHS, MIN_ANGLE, MAX_ANGLE, ON_SURFACE)
# The parts of a sight that a link depends on.
MAST = HEIGHT, ON_SURFACE

# The layouts say which columns each table has, and in what order.

# Marks the place of the columns of the sites' equipment.
EQUIPMENT = Column("", str, str)

# When a layer of sites comes back as an input, `reading/tables/site_fields.py` tells our columns
# from the user's by this order. So a new column belongs in `FURTHER`.
LEADING = RANK, ELEVATION, ADDS, CUMULATIVE, UNIQUE
FURTHER = HEADING, EQUIPMENT, HOPS, SITE_COST, MODEL
TRAILING = SEEN, SEEN_AREA, REDUNDANT, MOVED_BY, SOLUTION
SITE_LAYER = (
    *LEADING, *DISTANCES, *AZIMUTHS, *FURTHER, MIN_ANGLE, MAX_ANGLE, ON_SURFACE, *TRAILING,
)  # fmt: skip

# A plan has a heading and a field of view in place of azimuths, since they are easier to edit.
AIMED_SIGHT = (*DISTANCES, MIN_ANGLE, MAX_ANGLE, ON_SURFACE, HEADING, FIELD_OF_VIEW)
# Stored plans have only these for certain, so a new column goes after them.
IN_EVERY_PLAN = (SITE, NAME, STATUS, RELAY, *AIMED_SIGHT)
# Only a plan that uses these has them. In any other, such a field is the user's.
IN_SOME_PLANS = MODEL, GATEWAY
PLAN_TABLE = (*IN_EVERY_PLAN, EQUIPMENT, SITE_COST, *IN_SOME_PLANS)

# Other places for a site, and places for one more.
PLACE_LAYER = (SITE, NAME, CHOICE, TOTAL_COVERAGE, *AIMED_SIGHT, EQUIPMENT, SITE_COST, MODEL)
RELAY_LAYER = RANK, ELEVATION, *MAST
