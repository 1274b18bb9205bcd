"""The rows of a vector parameter, from its layer or straight from its text file."""

from ...core import Progress
from ...support.translation import tr
from ..parameters.declare import text_file
from .arguments import Arguments
from .code_pages import decode
from .formulas import source_as_given
from .log import watched
from .sources import VectorSource
from .tables import parse_table, under_its_header


def load(arguments: Arguments, parameter: str, log: Progress) -> VectorSource:
    return source_as_given(_as_stored(arguments, parameter, log), log)


def _as_stored(arguments: Arguments, parameter: str, log: Progress) -> VectorSource:
    origin = arguments.origin(parameter)
    if origin and (path := text_file(origin.place)) and arguments.is_plain_table(parameter):
        text = decode(path.read_bytes(), arguments.encoding(parameter), path.name, log)
        if table := parse_table(text, path.stem, log):
            return table
    source = arguments.vector(parameter, log)
    if source.layers:
        used, *others = source.layers
        text = tr(
            "{parameter}: “{layer}” holds several layers. “{used}” is used, and not {others}. To "
            "choose another, open it in QGIS, or add |layername= and its name to the path."
        )
        log.warn(
            text.format(
                parameter=arguments.label(parameter),
                layer=source.name,
                used=used,
                others=", ".join(f"“{name}”" for name in others),
            )
        )
    if source.has_geometry:
        return source
    if any(
        "\ufffd" in str(value)
        for each in watched(source.records, log)
        for value in each.attributes()
    ):
        text = tr("Some letters of “{layer}” cannot be read. Set its encoding in its properties.")
        log.warn(text.format(layer=source.name))
    return under_its_header(source, log)
