"""What a report says about doors: which camera shows each face, how sharply and from where."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_rgb

from ....core import Camera, FaceView, Requirement, face_views
from ....core.internal import FACE_DENSITY
from ....support.translation import tr
from ...reading.log import watched
from ...reports.html import MOST_ROWS, Section
from ...sites.evaluation import Evaluation
from ...sites.site_list import ListedSite
from ...symbology.palette import FAILS

# The width and the height of the box that marks a head, in metres, and its colour if it passes.
HEAD, SHOWN = (0.25, 0.35), "#00752f"


class Face(NamedTuple):
    """A point that needs a face, and the `view` that a camera has of it, if any has."""

    label: str
    need: Requirement
    site: ListedSite | None = None
    view: FaceView | None = None

    @property
    def faults(self) -> list[str]:
        if (view := self.view) is None:
            return [tr("In no picture")]
        need = self.need
        is_face = (need.density or 0) >= FACE_DENSITY
        checks = {
            tr("Too few pixels"): view.density < (need.density or 0) * (1 - 1e-8),
            tr("Too steep"): is_face and view.down > need.max_down + 1e-7,
            tr("Too far to the side"): view.side > need.max_side + 1e-7,
        }
        return [name for name, fails in checks.items() if fails]


def faces_shown(evaluation: Evaluation) -> list[Face]:
    """Return each door with as many of its best cameras as it needs, or else the nearest miss."""
    faces: list[Face] = []
    if not evaluation.findings:
        return faces
    inspection, members = evaluation.inspection, evaluation.everyone.members
    inside = inspection.frame.enter([each.observer for each in members])
    pairs = enumerate(zip(evaluation.findings, inspection.needs, strict=True), 1)
    for number, (finding, need) in watched(pairs, evaluation.job.log):
        cells, label = np.asarray(need.cells).tolist(), f"R{number} {finding.listed.name}"
        is_face = (need.density or 0) >= FACE_DENSITY or need.facing is not None
        if len(cells) == 1 and is_face and len(faces) < MOST_ROWS:
            views = face_views(inspection.terrain, inside.values(), tuple(cells[0]), need.facing)
            own = [
                Face(label, need, members[at], e) for at, e in zip(inside, views, strict=True) if e
            ]
            own.sort(key=lambda each: (len(each.faults), -each.view.density if each.view else 0))
            count = need.times + evaluation.job.study.tender.survives_loss
            faces += own[:count] or [Face(label, need)]
    return faces


def face_section(faces: Sequence[Face]) -> Section | None:
    def angle(value: float, most: float) -> str:
        return "–" if math.isnan(value) else tr("{value:.0f}° of {most:g}°", value=value, most=most)

    rows = [
        [each.label, each.site.label if each.site else "–", "; ".join(each.faults) or tr("Shown")]
        + (
            [
                tr(
                    "{value:.0f} for {least:g}",
                    value=math.floor(view.density + 1e-6),
                    least=each.need.density,
                ),
                angle(
                    view.down if (each.need.density or 0) >= FACE_DENSITY else math.nan,
                    each.need.max_down,
                ),
                angle(view.side, each.need.max_side),
            ]
            if (view := each.view)
            else ["–"] * 3
        )
        for each in faces
    ]
    columns = (
        tr("Door"),
        tr("Camera"),
        tr("Result"),
        tr("Pixels a metre"),
        tr("From above"),
        tr("From the side"),
    )
    note = tr(
        "Each figure stands beside its limit. The angles are those of the line from the face to "
        "the lens."
    )
    failed = [index for index, each in enumerate(faces) if each.faults]
    return (
        Section(tr("Doors and faces"), note, b"", columns, rows, 3, failed=failed) if rows else None
    )


def mark_face(colours: np.ndarray, camera: Camera, face: Face) -> None:
    """Draw a box of the size of a head into a picture."""
    if (view := face.view) is None:
        return
    height, width = colours.shape[:2]
    across, down = (max(round(e * view.density * width / camera.pixels_wide / 2), 4) for e in HEAD)
    rows, columns = np.ogrid[:height, :width]
    beyond = np.maximum(abs(columns - view.x * width) - across, abs(rows - view.y * height) - down)
    colours[(beyond > -1) & (beyond <= 3)] = 1
    colours[(beyond > 0) & (beyond <= 2)] = to_rgb(FAILS if face.faults else SHOWN)
