"""The inputs and settings of a run, so that it can be repeated."""

import configparser
import re
from pathlib import Path
from typing import Any, NamedTuple

from ...translation import tr
from ..layers.arguments import Arguments

# A report is handed on, so a database layer's credentials must not travel in it.
SECRETS = re.compile(
    r"""(?i)\b(password|pwd|user(name)?|authcfg|token|\w*key|sig(nature)?)=('[^']*'|"[^"]*"|[^\s&;]*)|(?<=://)[^/@\s]+(?=@)"""
)


class Setting(NamedTuple):
    name: str
    label: str
    shown: str
    value: Any


def settings_of(arguments: Arguments) -> list[Setting]:
    settings = []
    for definition in arguments.algorithm.parameterDefinitions():
        name, kind = definition.name(), definition.type()
        if definition.isDestination() or not (
            arguments.given(name) or arguments.default(name) is not None
        ):
            continue
        value: Any
        if (layer := arguments.layer(name)) is not None:
            value = SECRETS.sub("…", layer.source())
            place = tr("a temporary layer") if layer.providerType() == "memory" else value
            selection = tr(", some features only") if arguments.is_selection(name) else ""
            shown = f"{layer.name()} ({place}; {layer.crs().authid() or '?'}{selection})"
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
            value = shown = SECRETS.sub("…", arguments.text(name))
        settings.append(Setting(name, definition.description(), shown, value))
    return settings


def script(arguments: Arguments, settings: list[Setting]) -> str:
    lines = "".join(f"    {each.name!r}: {each.value!r},\n" for each in settings)
    return (
        f"processing.run({arguments.algorithm.id()!r}, "
        f"{{\n{lines}    'OUTPUT': 'TEMPORARY_OUTPUT',\n}})"
    )


def plugin_version() -> str:
    metadata = configparser.ConfigParser()
    metadata.read(Path(__file__).parents[2] / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
