"""Writes docs/reference.md from the provider, so that the two cannot drift apart."""

from typing import Any

import headless

PATH = headless.ROOT / "docs" / "reference.md"
INTRODUCTION = """# Algorithm reference

`make reference` writes this page from the provider. Lengths are metres and angles degrees, whatever
the layers' units. Parameters in *italics* are under "Advanced" in the dialog. A choice is given by
its number. [Inputs and limits](inputs.md) describes the point fields and the results' fields.
"""
GROUPS = "visibility", "siting", "plans", "preparation"
KINDS = {
    "raster": "raster",
    "source": "vector layer",
    "field": "field",
    "string": "text",
    "band": "band",
}


def reference(provider: Any) -> str:
    algorithms = sorted(
        provider.algorithms(),
        key=lambda each: (GROUPS.index(each.groupId()), each.name()),
    )
    lines = [INTRODUCTION, "| Algorithm | What it does |", "|---|---|"]
    lines += [
        f"| [`{each.id()}`](#{each.id().replace(':', '')}) | {each.shortDescription()} |"
        for each in algorithms
    ]
    for algorithm in algorithms:
        lines += [
            "",
            f"## {algorithm.id()}",
            "",
            f"**{algorithm.displayName()}.** {algorithm.shortHelpString()}",
            "",
        ]
        lines += ["| Parameter | In the dialog | Values | Meaning |", "|---|---|---|---|"]
        lines += map(
            _row,
            sorted(
                (each for each in algorithm.parameterDefinitions() if not _is_hidden(each)),
                key=lambda each: (each.isDestination(), _is_advanced(each)),
            ),
        )
        numbers = [
            each
            for each in algorithm.outputDefinitions()
            if not algorithm.parameterDefinition(each.name())
        ]
        if numbers:
            lines += ["", "| Result | Meaning |", "|---|---|"]
            lines += [f"| `{each.name()}` | {each.description()} |" for each in numbers]
    return "\n".join(lines) + "\n"


def _is_hidden(parameter: Any) -> bool:
    return bool(parameter.flags() & type(parameter).Flag.FlagHidden)


def _is_advanced(parameter: Any) -> bool:
    return bool(parameter.flags() & type(parameter).Flag.FlagAdvanced)


def _row(parameter: Any) -> str:
    kind, default = parameter.type(), parameter.defaultValue()
    values = "output" if parameter.isDestination() else KINDS.get(kind, kind)
    if kind == "enum":
        values = "; ".join(
            f"{number} {option}" for number, option in enumerate(parameter.options())
        )
    if default is not None:
        values += f"; default {default:g}" if kind == "number" else f"; default {default}"
    elif parameter.flags() & type(parameter).Flag.FlagOptional:
        values += ", optional"
    name = f"*`{parameter.name()}`*" if _is_advanced(parameter) else f"`{parameter.name()}`"
    return f"| {name} | {parameter.description()} | {values} | {parameter.help()} |"


if __name__ == "__main__":
    PATH.write_text(reference(headless.start()[1].provider), encoding="utf-8")
