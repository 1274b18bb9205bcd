"""What a report says about cameras: the installer's schedule, and what each one would see."""

import io
from collections.abc import Sequence
from functools import partial
from typing import cast

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.image import imsave

from ....core import Camera, Picture
from ....core.internal import DENSITY_LEVELS
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reading.log import first_few, watched
from ...reports.coordinates import coordinates
from ...reports.html import MOST_ROWS, Section, cut
from ...reports.schedule import true_bearing
from ...sites.coverage.site_views import SiteView
from ...sites.evaluation import Evaluation
from ...sites.site_list import ListedSite
from ...symbology.palette import SEEN, SITE
from .faces import Face, face_section, faces_shown, mark_face
from .installation import centred_aim, heights_above_street, mount_of, picture_of

MOST_PICTURES = 100
DETECT, _, RECOGNISE, IDENTIFY = DENSITY_LEVELS
SKY, GROUND, BUILT = "#d7e8f7", "#a3a7a8", "#d9c3ad"
# How bright a top is, a side that faces east or west, and one that faces north or south.
LIGHT = np.array([1, 1, 0.72, 0.86])


def camera_sections(evaluation: Evaluation, views: Sequence[SiteView]) -> list[Section]:
    if not views:
        return []
    inputs, faces = evaluation.job.inputs, faces_shown(evaluation)
    table, gallery = _schedule(inputs, [each.site for each in views[:MOST_ROWS]]), []
    titles = (
        tr("Camera"),
        tr("Mount"),
        tr("Height above the street"),
        tr("True bearing"),
        tr("Tilt"),
    )
    rows = zip(views[:MOST_PICTURES], *(table[each] for each in titles), strict=False)
    for view, label, mount, height, bearing, tilt in watched(rows, inputs.log):
        caption = tr("{camera}: {mount}, {height} high, bearing {bearing}, tilt {tilt}").format(
            camera=label, mount=mount.lower(), height=height, bearing=bearing, tilt=tilt
        )
        shown = [e for e in faces if e.site and e.site.number == view.site.number]
        if shown:
            caption += ". " + tr("Marked: {names}.", names=first_few([e.label for e in shown], str))
        elif not (evaluation.findings or inputs.private):
            # Another aim might lose a requirement, or film private ground.
            caption += _advice(inputs, view)
        camera = cast(Camera, view.site.observer.sight)
        gallery.append((_painted(*picture_of(inputs, view), camera, shown), caption))
    note = tr(
        "Bearings are from true north, and a tilt is negative downwards. The distances are from "
        "the lens, for 25, 125 and 250 pixels a metre (IEC 62676-4). They take the lens for a "
        "pinhole, and say nothing of light or of compression."
    )
    legend = tr(
        "Drawn from the surface, one block for each cell. On yellow ground a target is covered: "
        "it is in the frame, in sight, and shown with enough pixels. The cross marks the middle."
    )
    if faces:
        legend += " " + tr(
            "A box marks a head at each door, in green if it passes and else in red."
        )
    note, legend = note + cut(len(views), MOST_ROWS), legend + cut(len(views), MOST_PICTURES)
    return [
        Section(tr("Installer's schedule"), note).with_table(table, 3),
        *filter(None, [face_section(faces)]),
        Section(tr("What each camera would see"), legend, gallery=gallery),
    ]


def _schedule(inputs: Inputs, sites: Sequence[ListedSite]) -> dict[str, list[str]]:
    grid, observers = inputs.grid, [each.observer for each in sites]
    cameras = [cast(Camera, each.sight) for each in observers]
    positions = [each.position(grid) for each in sites]
    axes, places = coordinates(grid, positions, inputs.opener.transform_context)
    heights = heights_above_street(inputs, observers)
    mounts = list(map(partial(mount_of, inputs), watched(observers, inputs.log), heights))
    kinds = tr("Pole"), tr("Wall"), tr("Roof edge"), tr("Roof")
    return {
        tr("Camera"): [each.label for each in sites],
        tr("Mount"): [kinds[each.kind] for each in mounts],
        tr("Building"): [each.building or "–" for each in mounts],
        **{axis: [each[index] for each in places] for index, axis in enumerate(axes[:2])},
        tr("Height above the street"): [f"{each:.1f} m" for each in heights],
        tr("True bearing"): [f"{true_bearing(grid, each):.1f}°" for each in observers],
        tr("Tilt"): [f"{each.tilt:.4g}°" for each in cameras],
        tr("Lens"): [
            f"{e.field_of_view:.4g}°, {e.pixels_wide:.0f} × {e.pixels_high:.0f}" for e in cameras
        ],
        tr("Detects to"): [f"{each.focal_length / DETECT:.1f} m" for each in cameras],
        tr("Recognises to"): [f"{each.focal_length / RECOGNISE:.1f} m" for each in cameras],
        tr("Identifies to"): [f"{each.focal_length / IDENTIFY:.1f} m" for each in cameras],
    }


def _advice(inputs: Inputs, view: SiteView) -> str:
    if (better := centred_aim(inputs, view)) is None:
        return ""
    turned, share = better
    text = tr(
        "At bearing {bearing:.0f}° and tilt {tilt:.0f}° it would have its ground in the middle, "
        "and cover {share:.0%} as much."
    )
    bearing, tilt = true_bearing(inputs.grid, turned), cast(Camera, turned.sight).tilt
    return ". " + text.format(bearing=bearing, tilt=tilt, share=share)


def _painted(
    picture: Picture,
    is_covered: np.ndarray,
    is_built: np.ndarray,
    camera: Camera,
    faces: Sequence[Face],
) -> bytes:
    palette = np.array([to_rgb(each) for each in (SKY, GROUND, SEEN[0], BUILT)])
    kinds = np.where(picture.faces == 0, 0, np.where(is_built, 3, 1 + is_covered))
    # The steps between two cells of ground are no walls. A chequer shows the cells' size.
    light = np.where(
        is_built, LIGHT[picture.faces], 1 - 0.05 * ((picture.rows + picture.columns) % 2)
    )
    distances = np.where(kinds > 0, picture.distances, 0)
    haze = (0.45 * distances / (distances + np.quantile(distances, 0.9) + 1e-6))[..., None]
    lit = palette[kinds] * np.where(kinds > 0, light, 1)[..., None]
    colours = (1 - haze) * lit + haze * palette[0]
    row, column = (each // 2 for each in kinds.shape)
    colours[row, max(column - 5, 0) : column + 6] = colours[max(row - 5, 0) : row + 6, column] = (
        to_rgb(SITE)
    )
    for each in faces:
        mark_face(colours, camera, each)
    imsave(data := io.BytesIO(), colours.clip(0, 1), format="png", metadata={"Software": None})
    return data.getvalue()
