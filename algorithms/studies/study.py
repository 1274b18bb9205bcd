"""One frozen description of a job. Shared code sees this alone, and never the parameters.

It holds plain values and the sources of layers, so a plan can store it.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, Generic, TypeVar

from ...core import Radio, Sight
from ..equipment.interface import Equipment, equipment_of
from ..sites.columns import MAST, Column
from .sources import Raster, Vector

Goal = TypeVar("Goal")
ABOVE_GROUND, IN_STOREYS, ROOF_ELEVATION = range(3)


@dataclass(frozen=True)
class Water:
    """How water is found: as sea, or as all up to a `level`. If it `counts`, it must be seen."""

    finds_sea: bool = False
    level: float | None = None
    counts: bool = False

    @property
    def is_ignored(self) -> bool:
        return not self.finds_sea and self.level is None


@dataclass(frozen=True)
class Buildings:
    """Footprints and their heights. `unit` is the metres in one unit of the height field.

    That field `means` one of `ABOVE_GROUND`, `IN_STOREYS` and `ROOF_ELEVATION`.
    """

    buildings: Vector
    height_field: str = ""
    default_height: float = 10.0
    unit: float = 1.0
    means: int = ABOVE_GROUND


@dataclass(frozen=True)
class Landscape:
    """The terrain. `unit` is the metres in one unit of the DEM, or None to detect it.

    With no `surface`, any `buildings` are raised.
    """

    dem: Raster
    unit: float | None = None
    surface: Raster | None = None
    surface_is_height: bool = False
    water: Water = Water()
    buildings: Buildings | None = None

    @property
    def has_surface(self) -> bool:
        return bool(self.surface or self.buildings)


@dataclass(frozen=True)
class Demand:
    """What has to be seen. With `reverse`, these cells are the observers instead.

    A `density_field` gives each of the targets the pixels a metre that cameras must show of it.
    """

    targets: Vector | None = None
    weight_field: str = ""
    weights: Raster | None = None
    weights_are_counts: bool = False
    count_buried: bool = True
    reverse: bool = False
    density_field: str = ""
    targets_are_counts: bool = False

    @property
    def is_weighted(self) -> bool:
        return bool(self.weights or (self.targets and self.weight_field))


@dataclass(frozen=True)
class Rules:
    """Where new sites may go, and how they may turn. A step of 0 is automatic.

    A revision adds what is `also_excluded`, and keeps the `refused_distance` from refused sites:
    three cells if that is None.
    Cameras go on poles, unless they go `on_walls` or `on_roofs`.
    """

    allowed: Vector | None = None
    allowed_distance: float = 0.0
    allowed_raster: Raster | None = None
    excluded: Vector | None = None
    max_slope: float = 90.0
    min_spacing: float = 0.0
    field_of_view: float = 360.0
    heading_step: float = 0.0
    keep_positions: bool = False
    connected: bool = False
    max_hops: int = 0
    also_excluded: Vector | None = None
    refused_distance: float | None = None
    tilt_step: float = 0.0
    on_walls: bool = False
    on_roofs: bool = False

    @property
    def narrow_the_ground(self) -> bool:
        return bool(self.allowed or self.allowed_raster or self.excluded or self.max_slope < 90)

    @property
    def choose_headings(self) -> bool:
        return self.field_of_view < 360 or self.keep_positions


@dataclass(frozen=True)
class Quote:
    """A cost that the user typed for a `site` of this height, at this place in the DEM's CRS."""

    x: float
    y: float
    height: float
    cost: float
    site: int = 0


@dataclass(frozen=True)
class Sites:
    """The user's points. With `use_fields`, each may bring its own sight.

    A plan has its new sites as `planned`, and those of another plan as `compared`.
    """

    observers: Vector | None = None
    far_ends: Vector | None = None
    existing: Vector | None = None
    existing_height: float | None = None
    candidates: Vector | None = None
    cost_field: str = ""
    use_fields: bool = True
    planned: Vector | None = None
    refused: Vector | None = None
    compared: Vector | None = None
    quotes: tuple[Quote, ...] = ()
    # For the far ends that bring none. None takes the masts'.
    far_height: float | None = None
    far_gain: float | None = None

    @property
    def layers(self) -> list[Vector]:
        return [each for each in vars(self).values() if isinstance(each, Vector)]


@dataclass(frozen=True)
class Tender:
    """The client's list. Each feature of the `requirements` is one, and by default needs `share`.

    `names` are those of their layers. If it `survives_loss`, all must hold with any one site down.
    No new camera may film what is `private`.
    """

    requirements: tuple[Vector, ...] = ()
    names: tuple[str, ...] = ()
    share: float = 90.0
    survives_loss: bool = False
    private: Vector | None = None

    @property
    def is_asked(self) -> bool:
        """Whether sites have to be chosen against it, and not for their coverage alone."""
        return bool(self.requirements or self.survives_loss or self.private)


@dataclass(frozen=True)
class Pricing:
    """What a new mount costs: `site_cost`, and `access_cost` for each metre from the `access`.

    Unless it takes `candidates_only`, such mounts compete with any candidates.
    """

    site_cost: float | None = None
    access: Vector | None = None
    access_cost: float = 0.0
    candidates_only: bool = True
    catalogue: Vector | None = None

    @property
    def prices_mounts(self) -> bool:
        return self.site_cost is not None or self.access is not None


@dataclass(frozen=True)
class Backhaul:
    """How masts that serve the ground are linked. Existing ones may be marked as gateways.

    If the links have their `own_power` or `own_gain`, that of each mast serves the ground alone.
    """

    gateway_field: str = ""
    own_power: bool = False
    own_gain: bool = False


@dataclass(frozen=True)
class Effort:
    """The computing settings. 0 `threads` follows QGIS, and `scheduler` may hold a login."""

    directions: int = 360
    seed: int = 0
    threads: int = 0
    scheduler: str = field(default="", compare=False)


@dataclass(frozen=True)
class Study(Generic[Goal]):
    """A whole job. `sight` applies to new sites, and to points that have none of their own.

    Masts that are only linked do not look at the ground, and of their sight only the height counts.
    A job has `rules` if it places sites, and a `radio` if it may have links.
    """

    landscape: Landscape
    goal: Goal
    sight: Sight = field(default_factory=Sight)
    looks_at_ground: bool = True
    demand: Demand | None = None
    rules: Rules | None = None
    sites: Sites = Sites()
    radio: Radio | None = None
    effort: Effort = Effort()
    tender: Tender = Tender()
    pricing: Pricing = Pricing()
    backhaul: Backhaul = Backhaul()

    @property
    def builds(self) -> bool:
        """Whether new sites may take cells that have no candidate."""
        return not (self.sites.candidates and self.pricing.candidates_only)

    @property
    def has_costs(self) -> bool:
        return bool(self.sites.cost_field or self.pricing.prices_mounts or self.pricing.catalogue)

    @property
    def has_choice(self) -> bool:
        """Whether a search also chooses among models, or between renting and building."""
        return bool(self.pricing.catalogue or (self.sites.candidates and self.builds))

    @property
    def is_tendered(self) -> bool:
        """Whether its sites are chosen by `meet_requirements`, whatever the goal."""
        return self.tender.is_asked or self.has_choice or bool(self.backhaul.gateway_field)

    @property
    def equipment(self) -> Equipment:
        return equipment_of(self.sight)

    @property
    def needs_links(self) -> bool:
        forms_network = self.equipment.forms_network and self.radio is not None
        return self.is_connected or forms_network or not self.demand

    @property
    def max_hops(self) -> int:
        return self.rules.max_hops if self.rules else 0

    @property
    def is_one_network(self) -> bool:
        """Whether a plan's existing sites have to be linked to each other too."""
        return not self.demand or (self.equipment.forms_network and self.is_connected)

    @property
    def sight_columns(self) -> tuple[Column, ...]:
        """The columns of a sight that play a part in this study."""
        return self.equipment.sight_columns if self.looks_at_ground else MAST

    @property
    def is_connected(self) -> bool:
        return bool(self.rules and self.rules.connected)


def with_layers(
    part: Any, on_raster: Callable[[Raster], Raster], on_vector: Callable[[Vector], Vector]
) -> Any:
    """Return a copy of a study, or of a part, with each layer put through a function."""
    if isinstance(part, Raster):
        return on_raster(part)
    if isinstance(part, Vector):
        return on_vector(part)
    if isinstance(part, tuple):
        return tuple(with_layers(each, on_raster, on_vector) for each in part)
    if not is_dataclass(part) or isinstance(part, type):
        return part
    values = {each.name: getattr(part, each.name) for each in fields(part)}
    changed = {name: with_layers(value, on_raster, on_vector) for name, value in values.items()}
    return replace(part, **changed)
