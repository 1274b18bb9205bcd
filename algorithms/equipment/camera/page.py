"""What a report says about cameras: the installer's schedule, and what each one would see."""

import io
from collections.abc import Sequence
from typing import cast

import numpy as np
from matplotlib.colors import to_rgb
from matplotlib.image import imsave

from ....core import Camera, Picture
from ....core.internal import DENSITY_LEVELS
from ....support.translation import tr
from ...reading.inputs import Inputs
from ...reading.log import watched
from ...reports.coordinates import coordinates
from ...reports.html import MOST_ROWS, Section, cut
from ...reports.schedule import true_bearing
from ...sites.coverage.site_views import SiteView
from ...symbology.palette import SEEN, SITE
from .installation import centred_aim, heights_above_street, mount_of, picture_of

MOST_PICTURES = 100
DETECT, _, RECOGNISE, IDENTIFY = DENSITY_LEVELS
SKY, GROUND, BUILT = "#d7e8f7", "#a3a7a8", "#d9c3ad"
# How bright a top is, a side that faces east or west, and one that faces north or south.
LIGHT = np.array([1, 1, 0.72, 0.86])


def camera_sections(inputs: Inputs, views: Sequence[SiteView]) -> list[Section]:
    if not views:
        return []
    grid, shown = inputs.grid, views[:MOST_ROWS]
    members = [each.site for each in shown]
    axes, places = coordinates(
        grid, [each.position(grid) for each in members], inputs.opener.transform_context
    )
    heights = heights_above_street(inputs, [each.observer for each in members])
    kinds = tr("Pole"), tr("Wall"), tr("Roof edge"), tr("Roof")
    rows: list[list[str]] = []
    gallery: list[tuple[bytes, str]] = []
    for view, place, height in zip(watched(shown, inputs.log), places, heights, strict=True):
        camera, mount = (
            cast(Camera, view.site.observer.sight),
            mount_of(inputs, view.site.observer, height),
        )
        aim = (
            f"{height:.1f} m",
            f"{true_bearing(grid, view.site.observer):.1f}°",
            f"{camera.tilt:.4g}°",
        )
        lens = f"{camera.field_of_view:.4g}°, {camera.pixels_wide:.0f} × {camera.pixels_high:.0f}"
        reaches = (f"{camera.focal_length / each:.1f} m" for each in (DETECT, RECOGNISE, IDENTIFY))
        rows.append(
            [
                view.site.label,
                kinds[mount.kind],
                mount.building or "–",
                *place[:2],
                *aim,
                lens,
                *reaches,
            ]
        )
        if len(gallery) < MOST_PICTURES:
            caption = tr("{camera}: {mount}, {height} high, bearing {bearing}, tilt {tilt}").format(
                camera=view.site.label, mount=kinds[mount.kind].lower(),
                height=aim[0], bearing=aim[1], tilt=aim[2],
            )  # fmt: skip
            gallery.append((_painted(*picture_of(inputs, view)), caption + _advice(inputs, view)))
    columns = (
        tr("Camera"), tr("Mount"), tr("Building"), *axes[:2], tr("Height above the street"),
        tr("True bearing"), tr("Tilt"), tr("Lens"), tr("Detects to"), tr("Recognises to"),
        tr("Identifies to"),
    )  # fmt: skip
    note = tr(
        "Bearings are from true north, and a tilt is negative downwards. The distances are from "
        "the lens, for 25, 125 and 250 pixels a metre (IEC 62676-4). They take the lens for a "
        "pinhole, and say nothing of light or of compression."
    )
    legend = tr(
        "Drawn from the surface, one block for each cell. On yellow ground a target is covered: "
        "it is in the frame, in sight, and shown with enough pixels. The cross marks the middle."
    )
    return [
        Section(
            tr("Installer's schedule"), note + cut(len(views), MOST_ROWS), b"", columns, rows, 3
        ),
        Section(
            tr("What each camera would see"),
            legend + cut(len(views), MOST_PICTURES),
            gallery=gallery,
        ),
    ]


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


def _painted(picture: Picture, is_covered: np.ndarray, is_built: np.ndarray) -> bytes:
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
    imsave(data := io.BytesIO(), colours.clip(0, 1), format="png", metadata={"Software": None})
    return data.getvalue()
