"""The inputs and settings of a run, so that it can be repeated."""

import configparser
import re
from pathlib import Path
from typing import Any, NamedTuple

from ...support.translation import tr
from ..reading.arguments import Arguments
from ..reading.sources import Origin


class Setting(NamedTuple):
    name: str
    label: str
    shown: str
    value: Any


def settings_of(arguments: Arguments) -> list[Setting]:
    settings = []
    for name, definition in arguments.definitions.items():
        kind = definition.type()
        if definition.isDestination() or not (
            arguments.given(name) or arguments.default(name) is not None
        ):
            continue
        value: Any
        if origin := arguments.origin(name):
            value = safe_source(origin)
            place = tr("a temporary layer") if origin.provider == "memory" else value
            selection = tr(", some features only") if arguments.is_selection(name) else ""
            shown = f"{origin.name} ({place}; {origin.crs.authid() or '?'}{selection})"
        elif kind == "enum":
            value = arguments.choice(name)
            shown = definition.options()[value]
        elif kind == "boolean":
            value = arguments.switch(name)
            shown = tr("Yes") if value else tr("No")
        elif kind == "number":
            value = arguments.number(name)
            value = int(value) if value.is_integer() else value
            shown = str(value)
        else:
            # An address may start with a login.
            value = shown = re.sub(r"(?<=//).*@|\?.*", "", arguments.text(name))
        settings.append(Setting(name, definition.description(), shown, value))
    return settings


def safe_source(origin: Origin) -> str:
    """A report is handed on, so it shows only the parts of a source that cannot hold a secret."""
    if origin.path:
        if origin.table and origin.provider in ("ogr", "gdal"):
            form = "GPKG:{}:{}" if origin.provider == "gdal" else "{}|layername={}"
            return form.format(origin.place, origin.table)
        return origin.place
    if (
        inside := re.fullmatch(r"/vsi(?:zip|gzip|tar)/([^?|=]+)", origin.place)
    ) and "//" not in inside[1]:
        return origin.place
    return f"{origin.provider}: {origin.name}"


def script(arguments: Arguments, settings: list[Setting]) -> str:
    lines = "".join(f"    {each.name!r}: {each.value!r},\n" for each in settings)
    return f"processing.run({arguments.id!r}, {{\n{lines}    'OUTPUT': 'TEMPORARY_OUTPUT',\n}})"


def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
