"""Says what was read of a point layer, and warns of what its user may not have meant."""

from collections.abc import Collection, Sequence
from contextlib import suppress

import numpy as np

from ....core import Camera, InputError, Observer, Sight, Transmitter
from ....core.internal import heading_of, is_buried
from ....support.translation import tr
from ...equipment.camera.points import doubts_of_cameras
from ...sites.columns import SIGHT_FIELDS
from ..tables.numbers import is_empty
from ..tables.site_fields import is_site_layer
from .altitudes import Altitudes
from .landed import PlacedPoint
from .likely_columns import warn_of_likely_columns
from .own_sights import AZIMUTHS, BASE, EYE, OwnSights

# A height within this share of an elevation above `HIGH_GROUND` metres was probably meant as one.
LIKE_ELEVATION, HIGH_GROUND = 0.25, 100.0
# In degrees: between grid north and true north, and between two values that only rounding parts.
MOST_CONVERGENCE, ROUNDING = 2.0, 0.1
# The dialog's value of these is always told, and of the others where it is not the default.
MAIN_PARTS = "observer_height", "target_height", "max_distance", *AZIMUTHS


def tell_of_points(
    sights: OwnSights,
    parts: Collection[str],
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
        features.tell(f"{size}, {features.crs_name}", _supplied(sights, parts, placed))
    elif total:
        features.log.tell_read(f"[{features.parameter}]: “{features.name}”, {size}.")
    cameras = sum(isinstance(each.observer.sight, Camera) for each in placed)
    if cameras and not features.rows.is_own:
        text = tr(
            "Some points of “{layer}” ({count:,}) are cameras. Each covers only what is in its "
            "frame, with enough pixels."
        )
        features.log.info(text.format(count=cameras, layer=features.name))
    doubts = (
        (lost, tr("are empty, off the DEM or on nodata, and are left out: {names}.")),
        (
            groundless,
            tr(
                "have no ground beneath the surface, and are left out: {names}. To put them on "
                "roofs, set [STAND_ON]."
            ),
        ),
        *_doubts_of_heights(sights, placed, unit),
        *_doubts_of_headings(sights, placed),
        *doubts_of_cameras(sights, placed),
    )
    for found, problem in (each for each in doubts if each[0]):
        text = tr("Some points of “{layer}” ({count} of {total}) {problem}")
        problem = problem.format(names=features.first_few(found))
        features.log.warn(
            text.format(count=len(found), total=total, layer=features.name, problem=problem)
        )
    if not features.rows.is_own:
        _warn_of_overrides(sights, height_is_theirs)
    eyes = {each.record: each.base + each.observer.sight.observer_height for each in placed}
    warn_of_likely_columns(sights, eyes)


def _part_names() -> dict[str, str]:
    return {
        "observer_height": tr("observer height"),
        "target_height": tr("target height"),
        "max_distance": tr("range"),
        "min_distance": tr("minimum distance"),
        "azimuth_from": tr("azimuth from"),
        "azimuth_to": tr("azimuth to"),
        "min_angle": tr("lowest angle"),
        "max_angle": tr("highest angle"),
        "on_surface": tr("standing on the surface"),
        BASE: tr("elevation of the base"),
        EYE: tr("elevation of the eye"),
        "power": tr("power"),
        "gain": tr("gain"),
        "tilt": tr("tilt"),
        "pixels_wide": tr("picture width"),
        "pixels_high": tr("picture height"),
        "density": tr("pixels a metre"),
        "field_of_view": tr("field of view"),
    }


def _note_uses(sights: OwnSights) -> None:
    names = _part_names()
    sector = {
        sights.heading: tr("heading from grid north"),
        sights.true_heading: tr("heading from true north"),
        sights.width: tr("field of view"),
    }
    for name, field in {
        (n, each.field) for own in sights.given.values() for n, each in own.items()
    }:
        if name not in ("field_of_view", "on_surface") or field not in sights.features.uses:
            sights.features.uses[field] = sector.get(field) or names[name]


def _supplied(
    sights: OwnSights, parts: Collection[str], placed: Sequence[PlacedPoint]
) -> list[str]:
    told, are_cameras = [], len(sights.lenses) >= len(placed)
    for name in parts:
        value, label = getattr(sights.usual, name), _part_names()[name]
        owned = {name, EYE} if name == "observer_height" else {name}
        count = sum(not owned & sights.given[each.record].keys() for each in placed)
        # A lens or a budget sets the range, and a camera has its own sector.
        has_own_range = are_cameras or isinstance(sights.usual, Transmitter)
        if (name == "max_distance" and has_own_range and not value) or (
            name in AZIMUTHS and are_cameras
        ):
            continue
        if not count or (name not in MAIN_PARTS and value == getattr(Sight, name)):
            continue
        text = f"{label} {value:,.12g}{' m' if name.endswith(('height', 'distance')) else '°'}"
        if name == "on_surface":
            text = label
        elif name == "max_distance" and not value:
            text = tr("no limit of range")
        elif name in AZIMUTHS and sights.usual.azimuth_span == 360:
            text = tr("a view all round")
        if count < len(placed):
            text = tr("{value} for {count:,} of them", value=text, count=count)
        told.append(text)
    return list(dict.fromkeys(told))


def _doubts_of_heights(
    sights: OwnSights, placed: Sequence[PlacedPoint], unit: float
) -> list[tuple[list[int], str]]:
    altitudes = Altitudes(sights.features, unit)
    buried, too_high, aloft, plan = [], [], [], sights.features.rows.plan
    # A camera that is added to such a plan takes the mount of its cell when it is aimed.
    may_mount = bool(
        sights.features.rows.is_own and plan and plan.study.rules and plan.study.rules.on_roofs
    )
    for record, part, _, observer, base, surface, _ in placed:
        sights.features.log.update(0)
        height = observer.sight.observer_height
        is_fixed = observer.sight.CAN_BE_BURIED and not (
            may_mount and observer.sight.azimuth_span == 360
        )
        if is_fixed and surface > base and is_buried(np.float32(surface), np.float32(base), height):
            buried.append(record)
        if base > HIGH_GROUND and abs(height / base - 1) < LIKE_ELEVATION:
            too_high.append(record)
        could_have_one = sights.parts and not sights.has_height(record)
        if could_have_one and altitudes.is_lost(record, part, base, height):
            aloft.append(record)
    return [
        (
            [each for each in buried if each in sights.lenses],
            tr(
                "are inside a building or a tree, and see nothing: {names}. Move a wall camera "
                "onto the street's cell, and give one on a roof 1 in the field on_surface."
            ),
        ),
        (
            [each for each in buried if each not in sights.lenses],
            tr(
                "are below the surface and see nothing: {names}. To put them on roofs, set "
                "[STAND_ON]."
            ),
        ),
        (
            too_high,
            tr(
                "have a height that is about the ground's elevation: {names}. Heights are above "
                "the ground, not above sea level. For the eye's elevation, name the field top_m."
            ),
        ),
        (
            aloft,
            tr(
                "have an altitude (Z) above the ground, which is not used: {names}. Put their "
                "height above the ground in a field named observ_hgt, or the altitude in top_m."
            ),
        ),
        (
            _lone_zeros(sights, "max_distance"),
            tr(
                "have a range of 0, which means no limit: {names}. If that was an empty value, "
                "give the range."
            ),
        ),
        (
            _lone_zeros(sights, "observer_height"),
            tr("have a height of 0: {names}. If that was an empty value, give the height."),
        ),
    ]


def _lone_zeros(sights: OwnSights, name: str) -> list[int]:
    """The points with a 0 where others have more. A Shapefile may store an empty value so."""
    given = {record: each for record, each in sights.given.items() if name in each}
    is_ours = sights.features.rows.plan or is_site_layer(sights.features.names)
    if is_ours or not any(each[name].value for each in given.values()):
        return []
    return [
        record
        for record, each in given.items()
        if each[name].value == 0 and not (BASE in each and name == "observer_height")
    ]


def _doubts_of_headings(
    sights: OwnSights, placed: Sequence[PlacedPoint]
) -> list[tuple[list[int], str]]:
    features = sights.features
    # Beside our own azimuths, a true heading is the user's, from before the site was turned.
    fields = [sights.heading] + [sights.true_heading] * (not is_site_layer(features.names))
    idle, overruled, off_north, most = [], [], [], 0.0
    for record, _, _, observer, *_ in placed if {*fields} != {None} else ():
        features.log.update(0)
        given = sights.given[record].get(AZIMUTHS[0]) or sights.given[record].get(AZIMUTHS[1])
        filled = [f for f in fields if f is not None and not is_empty(features.records[record][f])]
        if filled and not given:
            idle.append(record)
        elif given and given.field not in fields:
            if any(_differs(sights, record, field, observer) for field in filled):
                overruled.append(record)
        elif sights.is_from(record, sights.heading) and not features.rows.plan:
            most = max(most, angle := abs(features.grid.true_north(observer.cell)))
            off_north += [record] * (angle > MOST_CONVERGENCE)
    return [
        (
            idle,
            tr(
                "have a heading but no field of view, so their heading is not used: {names}. Fill "
                "a field named fov, or give one in “Import sites” (importsites)."
            ),
        ),
        (
            overruled,
            tr(
                "have a heading or a field of view that their azimuths contradict: {names}. The "
                "azimuths are used. To turn a camera, edit azim_1 and azim_2, or empty both and "
                "fill heading and fov."
            ),
        ),
        (
            off_north,
            tr(
                "have a heading from grid north, which is up to {angle:.0f}° from true north "
                "there: {names}. For a compass or GPS heading, name the field heading_tn, or use "
                "“Import sites” (importsites).",
                angle=most,
                names="{names}",
            ),
        ),
    ]


def _differs(sights: OwnSights, record: int, field: int, observer: Observer) -> bool:
    """Whether a heading or its field of view says something other than the azimuths that win."""
    features, sight = sights.features, observer.sight
    with suppress(InputError):
        north = features.grid.true_north(observer.cell) if field == sights.true_heading else 0
        turn = (features.heading(record, field) or 0) + north - heading_of(sight)
        width = None if sights.width is None else features.angle(record, sights.width)
        if width is not None and abs(width - sight.azimuth_span) > ROUNDING:
            return True
        return width != 360 and (
            sight.azimuth_span == 360 or abs((turn + 180) % 360 - 180) > ROUNDING
        )
    return False


def _warn_of_overrides(sights: OwnSights, height_is_theirs: bool) -> None:
    features = sights.features
    parameters = {name: SIGHT_FIELDS[name].parameter for name in sights.parts}
    if isinstance(sights.usual, Transmitter) and height_is_theirs:
        parameters |= {"power": "POWER", "gain": "ANTENNA_GAIN"}
    for name, parameter in parameters.items():
        usual = getattr(sights.usual, name)
        if usual == getattr(type(sights.usual), name) or (
            name == "observer_height" and not height_is_theirs
        ):
            continue
        given = (each[name] for each in sights.given.values() if name in each)
        if differing := sorted({field for value, field in given if value != usual}):
            text = tr(
                "The field {field} of “{layer}” overrides [{parameter}]. To use the dialog's "
                "value, untick [USE_POINT_FIELDS]."
            )
            field = features.names[differing[0]]
            features.log.warn(text.format(field=field, layer=features.name, parameter=parameter))
