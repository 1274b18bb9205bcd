"""The format of a plan, spelled out. docs/plans.md describes it for users.

Every quoted name here is in users' files, and the code may be renamed around it: if an attribute
gets another name, give that in the record's `attributes`. A new key needs a default in its class.
Once a release has written a format, a change to its keys raises `FORMAT` and adds a step to
`upgrades.py`. A new column of the sites needs neither, as long as plans can do without it.
What is not listed is not stored, such as the address of a cluster, which may hold a login.
"""

from functools import partial

from ....core import FewestSites, MostCoverage, Radio, Sampling, Solver
from ...equipment.interface import all_equipment
from ...studies.goals import Outcome, PlanGoal
from ...studies.sources import Raster, Vector
from ...studies.study import (
    Backhaul,
    Buildings,
    Demand,
    Effort,
    Landscape,
    Pricing,
    Quote,
    Rules,
    Sites,
    Study,
    Tender,
    Water,
)
from .manifest import Manifest, RasterPlace, StoredBound
from .records import ListOf, OneOf, Record

FORMAT = 2

# The tables of the GeoPackage. The columns of its sites are in `sites/columns.py`.
SITES, LINKS, VIEWS, COVERAGE = "sites", "links", "views", "coverage"
COMPLIANCE, BILL = "compliance", "bill"
MANIFEST, RASTERS = "viewsite_plan", "viewsite_rasters"
TABLES = SITES, LINKS, VIEWS, COVERAGE, COMPLIANCE, BILL, MANIFEST, RASTERS
INPUT_PREFIX = "input_"
# This one has the form that QGIS gives it.
STYLES = "layer_styles"

# A vector's source is a table of the plan. A raster is found by the manifest's "rasters".
VECTOR = Record(Vector, "parameter source")
RASTER = Record(partial(Raster, source=""), "parameter name crs band ignores_nodata more_nodata")

LANDSCAPE = Record(
    Landscape,
    "unit surface_is_height",
    {
        "dem": RASTER,
        "surface": RASTER,
        "water": Record(Water, "finds_sea level counts"),
        "buildings": Record(
            Buildings, "height_field default_height unit means", {"buildings": VECTOR}
        ),
    },
)
COVERING = OneOf(
    {
        "most coverage": Record(MostCoverage, "sites budget backup_weight"),
        "fewest sites": Record(FewestSites, "coverage"),
    }
)
GOAL = Record(
    PlanGoal,
    "most_sites keeps_sights zone_name max_move",
    {
        "goal": COVERING,
        "waived": COVERING,
        "solver": Record(Solver, "name time_limit gap"),
        "sampling": Record(Sampling, "source candidate_count demand_count seed directions"),
        "zones": VECTOR,
    },
    attributes={"goal": "covering"},
)
DEMAND = Record(
    Demand,
    "weight_field weights_are_counts count_buried density_field targets_are_counts",
    {"targets": VECTOR, "weights": RASTER},
)
RULES = Record(
    Rules,
    """allowed_distance max_slope min_spacing field_of_view heading_step tilt_step keep_positions
    connected max_hops refused_distance on_walls on_roofs""",
    {"allowed": VECTOR, "allowed_raster": RASTER, "excluded": VECTOR},
)
RADIO = Record(
    Radio,
    """link_range frequency fresnel_share refraction curvature body_radius power gain sensitivity
    extra_loss""",
)
# Each kind of equipment adds its `stored` keys to these.
SIGHT_KEYS = """observer_height target_height max_distance min_distance azimuth_from azimuth_to
    min_angle max_angle on_surface curvature refraction body_radius"""


def manifest_record() -> Record:
    """Return the record of the whole manifest, for the equipment that is registered."""
    sights = {
        each.name: Record(each.sight, " ".join([SIGHT_KEYS, *each.stored]))
        for each in all_equipment()
    }
    study = Record(
        Study,
        "looks_at_ground",
        {
            "landscape": LANDSCAPE,
            "goal": GOAL,
            "sight": OneOf(sights),
            "demand": DEMAND,
            "rules": RULES,
            "sites": Record(
                Sites,
                "existing_height cost_field use_fields",
                {"candidates": VECTOR, "quotes": ListOf(Record(Quote, "x y height cost site"))},
            ),
            "radio": RADIO,
            "tender": Record(
                Tender,
                "names share survives_loss",
                {"requirements": ListOf(VECTOR), "private": VECTOR},
            ),
            "pricing": Record(
                Pricing,
                "site_cost access_cost candidates_only",
                {"access": VECTOR, "catalogue": VECTOR},
            ),
            "backhaul": Record(Backhaul, "gateway_field own_power own_gain"),
            "effort": Record(Effort, "directions seed"),
        },
    )
    return Record(
        Manifest,
        """lineage highest_site fingerprints refused digest settings verdict doubts costs tables
        parts failed models gateways""",
        {
            "study": study,
            "rasters": ListOf(Record(RasterPlace, "parameter relative absolute form")),
            "outcome": Record(Outcome, "reach proven needed is_money was_cut_short shortcomings"),
            "bound": Record(StoredBound, "upper words fixed free may_move"),
        },
    )
