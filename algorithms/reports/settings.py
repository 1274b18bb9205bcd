"""The inputs and settings of a run, so that it can be repeated."""

import configparser
import datetime
import re
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import Qgis

from ...support.translation import tr
from ..studies.arguments import Arguments
from ..studies.layers import is_selection
from ..studies.sources import Origin
from .html import RunDetails


class Setting(NamedTuple):
    name: str
    label: str
    shown: str
    value: Any


def run_details(arguments: Arguments) -> RunDetails:
    settings = settings_of(arguments)
    versions = f"ViewSite {plugin_version()} · QGIS {Qgis.QGIS_VERSION}"
    return RunDetails(
        f"{arguments.title} · {datetime.date.today()} · {versions}",
        arguments.summary,
        [(each.label, each.shown) for each in settings],
        script(arguments, settings),
    )


def settings_of(arguments: Arguments) -> list[Setting]:
    settings = []
    for name, definition in arguments.definitions.items():
        kind = definition.type()
        is_hidden = definition.flags() & type(definition).Flag.FlagHidden
        if (
            definition.isDestination()
            or is_hidden
            or not (arguments.given(name) or arguments.default(name) is not None)
        ):
            continue
        value: Any
        if origin := arguments.origin(name):
            value = safe_source(origin)
            place = tr("a temporary layer") if origin.provider == "memory" else value
            if kind == "source" and (plan := arguments.copied_plan(name)):
                value = place = str(plan)
            crs = f"; {origin.crs.authid()}" * bool(origin.crs.authid())
            selection = tr(", some features only") if is_selection(arguments.values[name]) else ""
            shown = f"{origin.name} ({place}{crs}{selection})"
        elif kind == "multilayer":
            value = list(map(safe_source, origins := arguments.origins(name)))
            shown = ", ".join(each.name for each in origins)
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
    """Return the parts of a source that cannot hold a secret, since a report is handed on."""
    return origin.local_source or f"{origin.provider}: {origin.name}"


def script(arguments: Arguments, settings: list[Setting]) -> str:
    lines = "".join(f"    {each.name!r}: {each.value!r},\n" for each in settings)
    return f"processing.run({arguments.id!r}, {{\n{lines}    'OUTPUT': 'TEMPORARY_OUTPUT',\n}})"


def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
