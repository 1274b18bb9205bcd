"""Where a plan's rasters are, and the copies that it holds of the others."""

import os
import re
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils

from ...core import InputError
from ...support.translation import tr
from ..reading.rasters.band import files_of
from ..studies.sources import Raster
from ..writing.project import is_temporary
from .format.manifest import RasterPlace
from .format.package import damaged
from .format.schema import RASTERS

# A plain file, a table or a variable in one, or a file in an archive. Nothing else is opened for a
# plan, since GDAL's names can also fetch addresses and run code.
FORMS = re.compile(
    r'(\{\}|(GPKG|NETCDF|HDF5):"?\{\}"?:[\w/ .()-]+|/vsi(zip|gzip|tar)/\{\}(/[\w/ .()-]+)?)'
    r"(\|option:\w+=[\w.-]+)*"
)
TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


def place_of(raster: Raster, plan: Path) -> RasterPlace:
    """Return where a raster is. One that is temporary or no local file gets no paths."""
    uri = raster.uri or raster.source
    given = _local_file(uri)
    file, form = Path(given), uri.replace(given, "{}").replace("\\", "/")
    if not given or is_temporary(file) or not FORMS.fullmatch(form):
        return RasterPlace(raster.parameter)
    try:
        relative = Path(os.path.relpath(file.absolute(), plan.absolute().parent)).as_posix()
    except ValueError:
        # On Windows, another drive.
        relative = ""
    return RasterPlace(raster.parameter, relative, file.absolute().as_posix(), form)


def names_of(place: RasterPlace, plan: Path, tables: dict[str, Any]) -> list[str]:
    """Return the names under which GDAL may find a raster, the likeliest first."""
    if not place.absolute:
        return [_unpacked(place.parameter, plan, tables)]
    if not FORMS.fullmatch(place.form):
        raise damaged(plan, RASTERS)
    paths = (
        plan.parent / place.relative,
        Path(place.absolute),
        plan.parent / Path(place.absolute).name,
    )
    found = (os.path.normpath(each) for each in paths if each.is_file())
    return [place.form.replace("{}", each, 1) for each in dict.fromkeys(found)]


def missing_error(place: RasterPlace) -> InputError:
    text = tr(
        "The plan needs [{parameter}], which was at {absolute}, or {relative} from the plan's "
        "folder. Put it back there, or beside the plan."
    )
    return InputError(
        text.format(parameter=place.parameter, absolute=place.absolute, relative=place.relative)
    )


def _local_file(uri: str) -> str:
    """Return the file or archive that holds a raster, or "". It is spelt as in the `uri`."""
    name = re.sub(r"^/vsi(zip|gzip|tar)/", "", next(iter(files_of(uri)), ""))
    starts = (name[: each.start()] for each in re.finditer(r"[\\/]|$", name))
    return next(filter(os.path.isfile, starts), "")


def _unpacked(parameter: str, plan: Path, tables: dict[str, Any]) -> str:
    path = Path(QgsProcessingUtils.generateTempFilename(f"{parameter.lower()}.tif"))
    with path.open("wb") as file:
        for row in tables.get(RASTERS) or ():
            if row.GetField("parameter") == parameter:
                file.write(row.GetFieldAsBinary("piece"))
    with path.open("rb") as file:
        if file.read(4) not in TIFF_STARTS:
            raise damaged(plan, RASTERS)
    return str(path)
