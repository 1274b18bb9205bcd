"""Says what was read of a point layer, and warns of what its user may not have meant."""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress

import numpy as np

from ....core import InputError, Observer, Sight
from ....core.internal import heading_of, is_buried
from ....support.translation import tr
from ...equipment.interface import Equipment, all_equipment, equipment_of
from ...sites import columns as site
from ...sites.columns import AZIMUTHS, BASE, EYE, HEIGHT, RANGE, Column
from ...studies import quantities
from ..log import watched
from ..tables.numbers import is_empty
from ..tables.site_fields import is_site_layer
from .altitudes import Altitudes
from .likely_columns import warn_of_likely_columns
from .own_sights import Doubt, OwnSights, PlacedPoint

# A height within this share of an elevation above `HIGH_GROUND` metres was probably meant as one.
LIKE_ELEVATION, HIGH_GROUND = 0.25, 100.0
# In degrees: the largest harmless angle between grid and true north, and a rounding error.
MOST_CONVERGENCE, ROUNDING = 2.0, 0.1
# The log always gives the dialog's value of these, and of others only if not the default.
ALWAYS_TOLD = HEIGHT, site.TARGET_HEIGHT, RANGE, *AZIMUTHS


def tell_of_points(
    sights: OwnSights,
    columns: Collection[Column],
    placed: Sequence[PlacedPoint],
    lost: Sequence[int],
    groundless: Sequence[int],
    unit: float,
    height_is_theirs: bool,
) -> None:
    features, total = sights.features, len(placed) + len(lost) + len(groundless)
    _note_uses(sights)
    size = tr("{count:,} of {total:,} points on the DEM", count=len(placed), total=total)
    if not features.rows.is_own:
        features.tell(f"{size}, {features.crs_name}", _supplied(sights, columns, placed))
    elif total:
        features.log.tell_read(f"[{features.parameter}]: “{features.name}”, {size}.")
    no_ground = tr(
        "have no ground beneath the surface, and are left out: {names}. To put them on "
        "roofs, set [STAND_ON]."
    )
    doubts = (
        (lost, tr("are empty, off the DEM or on nodata, and are left out: {names}.")),
        (groundless, no_ground),
        *_doubts_of_burial(sights, placed),
        *_doubts_of_heights(sights, placed, unit),
        *_doubts_of_headings(sights, placed),
        *(doubt for reader in sights.readers for doubt in reader.check(placed)),
    )
    for found, problem in (each for each in doubts if each[0]):
        text = tr("Some points of “{layer}” ({count} of {total}) {problem}")
        problem = problem.format(names=features.first_few(found))
        features.warn_of(found, text, total=total, problem=problem)
    if not features.rows.is_own:
        _warn_of_overrides(sights, height_is_theirs)
    eyes = {each.record: each.base + each.observer.sight.observer_height for each in placed}
    warn_of_likely_columns(sights, eyes)


def _note_uses(sights: OwnSights) -> None:
    """Record what each field was read as, for the line in the log."""
    sector = {
        sights.heading: site.HEADING,
        sights.true_heading: site.TRUE_HEADING,
        sights.width: site.FIELD_OF_VIEW,
    }
    uses = sights.features.uses
    read = {(column, each.field) for own in sights.given.values() for column, each in own.items()}
    for column, field in read:
        # These two may be derived from a field that gives something else.
        if column not in (site.FIELD_OF_VIEW, site.ON_SURFACE) or field not in uses:
            uses[field] = sector.get(field, column).meaning()


def _supplied(
    sights: OwnSights, columns: Collection[Column], placed: Sequence[PlacedPoint]
) -> list[str]:
    """Describe the dialog's values that some of the points took."""
    told = []
    for column in columns:
        value, owned = column.of(sights.usual), {HEIGHT, EYE} if column is HEIGHT else {column}
        takers = [e.observer.sight for e in placed if not owned & sights.given[e.record].keys()]
        if not takers or (column not in ALWAYS_TOLD and value == getattr(Sight, column.part)):
            continue
        unit = "°" if column.quantity and "°" in column.quantity.units else " m"
        text = column.meaning() + f" {value:,.12g}{unit}" * (column is not site.ON_SURFACE)
        if column is RANGE and not value:
            # A lens or a budget sets a range of its own.
            text = tr("no limit of range") * any(math.isinf(each.range) for each in takers)
        elif column in AZIMUTHS and all(map(site.FIELD_OF_VIEW.of, takers)):
            text = ""
        elif column in AZIMUTHS and sights.usual.azimuth_span == 360:
            text = tr("a view all round")
        if text and len(takers) < len(placed):
            text = tr("{value} for {count:,} of them", value=text, count=len(takers))
        told.append(text)
    return list(dict.fromkeys(filter(None, told)))


def _doubts_of_burial(sights: OwnSights, placed: Sequence[PlacedPoint]) -> list[Doubt]:
    rows = sights.features.rows
    buried: dict[Equipment, list[int]] = {each: [] for each in reversed(all_equipment())}
    # A camera that is added to such a plan takes the mount of its cell when it is aimed.
    may_mount = (
        rows.is_own and rows.plan and rows.plan.study.rules and rows.plan.study.rules.on_roofs
    )
    for record, _, _, observer, base, surface, _ in watched(placed, sights.features.log):
        sight, height = observer.sight, observer.sight.observer_height
        is_fixed = sight.CAN_BE_BURIED and not (may_mount and sight.azimuth_span == 360)
        if is_fixed and surface > base and is_buried(np.float32(surface), np.float32(base), height):
            buried[equipment_of(sight)].append(record)
    return [(records, equipment.words().buried) for equipment, records in buried.items()]


def _doubts_of_heights(
    sights: OwnSights, placed: Sequence[PlacedPoint], unit: float
) -> list[Doubt]:
    altitudes, too_high, aloft = Altitudes(sights.features, unit), [], []
    for record, part, _, observer, base, *_ in watched(placed, sights.features.log):
        height = observer.sight.observer_height
        if base > HIGH_GROUND and abs(height / base - 1) < LIKE_ELEVATION:
            too_high.append(record)
        could_have_one = sights.columns and not sights.has_height(record)
        if could_have_one and altitudes.is_lost(record, part, base, height):
            aloft.append(record)
    like_elevation = tr(
        "have a height that is about the ground's elevation: {names}. Heights are above "
        "the ground, not above sea level. For the eye's elevation, name the field top_m."
    )
    unused_z = tr(
        "have an altitude (Z) above the ground, which is not used: {names}. Put their "
        "height above the ground in a field named observ_hgt, or the altitude in top_m."
    )
    no_range = tr(
        "have a range of 0, which means no limit: {names}. If that was an empty value, "
        "give the range."
    )
    no_height = tr("have a height of 0: {names}. If that was an empty value, give the height.")
    return [
        (too_high, like_elevation),
        (aloft, unused_z),
        (_lone_zeros(sights, RANGE), no_range),
        (_lone_zeros(sights, HEIGHT), no_height),
    ]


def _lone_zeros(sights: OwnSights, column: Column) -> list[int]:
    """Return the points with a 0 where others have more. A Shapefile may store empty as 0."""
    given = {record: each for record, each in sights.given.items() if column in each}
    is_ours = sights.features.rows.plan or is_site_layer(sights.features.names)
    if is_ours or not any(each[column].value for each in given.values()):
        return []
    return [
        record
        for record, each in given.items()
        if each[column].value == 0 and not (BASE in each and column is HEIGHT)
    ]


def _doubts_of_headings(sights: OwnSights, placed: Sequence[PlacedPoint]) -> list[Doubt]:
    features = sights.features
    # Beside our own azimuths, a true heading is the user's, from before the site was turned.
    fields = [sights.heading] + [sights.true_heading] * (not is_site_layer(features.names))
    idle, overruled, off_north, most = [], [], [], 0.0
    for record, _, _, observer, *_ in placed if {*fields} != {None} else ():
        features.log.update(0)
        given = sights.given[record].get(site.AZIMUTH_FROM) or sights.given[record].get(
            site.AZIMUTH_TO
        )
        filled = [f for f in fields if f is not None and not is_empty(features.records[record][f])]
        if filled and not given:
            idle.append(record)
        elif given and given.field not in fields:
            if any(_differs(sights, record, field, observer) for field in filled):
                overruled.append(record)
        elif sights.is_from(record, sights.heading) and not features.rows.plan:
            most = max(most, angle := abs(features.grid.true_north(observer.cell)))
            off_north += [record] * (angle > MOST_CONVERGENCE)
    no_width = tr(
        "have a heading but no field of view, so their heading is not used: {names}. Fill "
        "a field named fov, or give one in “Import sites” (importsites)."
    )
    contradicted = tr(
        "have a heading or a field of view that their azimuths contradict: {names}. The "
        "azimuths are used. To turn a camera, edit azim_1 and azim_2, or empty both and "
        "fill heading and fov."
    )
    grid_north = tr(
        "have a heading from grid north, which is up to {angle:.0f}° from true north "
        "there: {names}. For a compass or GPS heading, name the field heading_tn, or use "
        "“Import sites” (importsites)."
    ).format(angle=most, names="{names}")
    return [(idle, no_width), (overruled, contradicted), (off_north, grid_north)]


def _differs(sights: OwnSights, record: int, field: int, observer: Observer) -> bool:
    """Whether a heading or its field of view says something other than the azimuths that win."""
    features, sight = sights.features, observer.sight
    with suppress(InputError):
        north = features.grid.true_north(observer.cell) if field == sights.true_heading else 0
        turn = (features.heading(record, field) or 0) + north - heading_of(sight)
        width = (
            None
            if sights.width is None
            else features.read(record, sights.width, quantities.FIELD_OF_VIEW)
        )
        if width is not None and abs(width - sight.azimuth_span) > ROUNDING:
            return True
        is_turned = abs((turn + 180) % 360 - 180) > ROUNDING
        return width != 360 and (sight.azimuth_span == 360 or is_turned)
    return False


def _warn_of_overrides(sights: OwnSights, height_is_theirs: bool) -> None:
    features = sights.features
    columns = [each for each in sights.columns if height_is_theirs or each is not HEIGHT]
    columns += [each for each in sights.equipment.own_columns if each.parameter] * height_is_theirs
    for column in columns:
        if (usual := column.of(sights.usual)) == getattr(type(sights.usual), column.part, usual):
            continue
        given = (each[column] for each in sights.given.values() if column in each)
        if differing := sorted({field for value, field in given if value != usual}):
            text = tr(
                "The field {field} of “{layer}” overrides [{parameter}]. To use the dialog's "
                "value, untick [USE_POINT_FIELDS]."
            )
            field = features.names[differing[0]]
            message = text.format(field=field, layer=features.name, parameter=column.parameter)
            features.log.warn(message)
