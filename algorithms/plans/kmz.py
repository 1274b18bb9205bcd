"""A plan for Google Earth and phones: its sites, its links, and what they cover."""

import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring  # nosec B405 # it only writes

import numpy as np
from matplotlib.colors import to_rgba_array
from matplotlib.image import imsave
from osgeo import gdal

from ...core import InputError
from ...support.translation import tr
from ..computing.canvas import Canvas
from ..reading.inputs import Inputs
from ..reading.rasters.gdal_errors import gdal_errors
from ..reports.coordinates import to_wgs84, wrapped
from ..reports.schedule import bearing_of
from ..sites.columns import REFUSED, TILT
from ..sites.evaluation import Evaluation, SiteRow
from ..sites.links.layers import tops_of
from ..sites.links.network import MastNetwork
from ..sites.site_list import SiteList
from ..symbology.palette import CLASSES, LINKS, STATUS_COLOURS
from ..symbology.styles import status_names
from .globe_bounds import bounds_on_globe

# Phones refuse larger pictures.
MOST_PIXELS, OPACITY = 2048, 0.55
PICTURE = "coverage.png"


def require_crs(inputs: Inputs) -> None:
    if not (inputs.grid.is_on_globe and _to_wgs84(inputs).isValid()):
        raise InputError(
            tr("[KMZ] needs a DEM with a CRS of the Earth. Assign one, or skip that output.")
        )


def write_kmz(path: Path, evaluation: Evaluation, classes: Canvas | None) -> None:
    inputs, network = evaluation.job.inputs, evaluation.network
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = _add(root, "Document", name=evaluation.title)
    refused = [SiteRow(each, REFUSED) for each in SiteList.of_points(inputs.refused).members]
    _add_sites(document, inputs, evaluation.rows + refused)
    if network and network.links.clear.any():
        _add_links(document, inputs, network)
    # The KML schema has a document's styles before its folders.
    document[:] = sorted(document, key=lambda each: each.tag == "Folder")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        picture = path.parent.with_name(PICTURE)
        if classes:
            overlay = _add(document, "GroundOverlay", name=tr("Coverage"))
            _add(overlay, "Icon", href=PICTURE)
            _add(overlay, "LatLonBox", **_paint(classes, inputs, picture))
        archive.writestr("doc.kml", tostring(root, encoding="utf-8", xml_declaration=True))
        if classes:
            archive.write(picture, PICTURE)


def _add_sites(document: Element, inputs: Inputs, rows: Sequence[SiteRow]) -> None:
    to_globe = _to_wgs84(inputs)
    for status, name in status_names().items():
        style = SubElement(document, "Style", id=status)
        _add(style, "IconStyle", color=_colour(STATUS_COLOURS[status]))
        folder = None
        for site, _, is_relay, _ in (each for each in rows if each.status == status):
            folder = _add(document, "Folder", name=name) if folder is None else folder
            sight, bearing = site.observer.sight, bearing_of(inputs.grid, site.observer)
            facts = (
                name + (", " + tr("Relay")) * is_relay,
                tr("Height") + f": {sight.observer_height:.4g} m",
                bearing and tr("True bearing") + f": {bearing}",
                "" if (tilt := TILT.of(sight)) is None else tr("Tilt") + f": {tilt:.4g}°",
            )
            about = {"name": site.label, "description": "; ".join(filter(None, facts))}
            mark = _add(folder, "Placemark", **about, styleUrl=f"#{status}")
            _add(mark, "Point", coordinates=_place(to_globe, *site.position(inputs.grid)))


def _add_links(document: Element, inputs: Inputs, network: MastNetwork) -> None:
    _add(SubElement(document, "Style", id="link"), "LineStyle", color=_colour(LINKS[0]), width="3")
    folder, to_globe = _add(document, "Folder", name=tr("Links")), _to_wgs84(inputs)
    tops, links = tops_of(network), network.links
    for ends in zip(links.first[links.clear], links.second[links.clear], strict=True):
        mark = _add(
            folder, "Placemark", name=" – ".join(map(network.label, ends)), styleUrl="#link"
        )
        line = " ".join(_place(to_globe, *tops[end].tolist()) for end in ends)
        _add(mark, "LineString", altitudeMode="absolute", coordinates=line)


def _place(to_globe: Any, x: float, y: float, z: float = 0.0) -> str:
    longitude, latitude = to_globe.transform(x, y)
    return f"{wrapped(longitude):.7f},{latitude:.7f},{z:.1f}"


def _to_wgs84(inputs: Inputs) -> Any:
    return to_wgs84(inputs.grid, inputs.opener.transform_context)


def _paint(classes: Canvas, inputs: Inputs, path: Path) -> Mapping[str, str]:
    """Draw the classes in longitude and latitude. Returns the picture's edges.

    GDAL stays on the DEM's datum, and QGIS shifts the picture as it shifts the sites. GDAL would
    choose a shift of its own, and fails if that needs a file which it cannot download.
    """
    grid, window = inputs.grid, inputs.demand.window
    bounds = bounds_on_globe(grid, grid.extent_of(window))
    with gdal_errors(tr("[{parameter}] cannot be written.", parameter="KMZ")):
        box = [window.left, window.top, *window.shape[::-1]]
        part = gdal.Translate("", classes.dataset, format="VRT", srcWin=box)
        scale = min(MOST_PIXELS / max(window.shape), 4)
        height, width = (max(round(each * scale), 1) for each in window.shape)
        frame = {"outputBounds": bounds.in_own_units(), "width": width, "height": height}
        values = gdal.Warp("", part, format="MEM", dstSRS=grid.globe, **frame).ReadAsArray()
    colours = to_rgba_array(["none", *CLASSES[1:], "none"])
    colours[:, 3] *= OPACITY
    imsave(path, (255 * colours).astype(np.uint8)[np.minimum(values, len(CLASSES))], format="png")
    west, south, east, north = bounds.shifted(_to_wgs84(inputs))
    edges = {"north": north, "south": south, "east": east, "west": west}
    return {name: f"{value:.7f}" for name, value in edges.items()}


def _add(parent: Element, tag: str, **children: Any) -> Element:
    element = SubElement(parent, tag)
    for name, text in children.items():
        # XML cannot hold control characters.
        SubElement(element, name).text = "".join(each for each in text if each >= " ")
    return element


def _colour(rgb: str) -> str:
    """Return a colour in KML's order: alpha, blue, green and red."""
    return f"ff{rgb[5:7]}{rgb[3:5]}{rgb[1:3]}"
