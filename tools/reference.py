"""Writes docs/reference.md from the provider, so that the two cannot drift apart."""

import math
from collections import Counter
from typing import Any, NamedTuple

import headless

PATH = headless.ROOT / "docs" / "reference.md"
INTRODUCTION = """# Algorithm reference

`make reference` writes this page from the provider. Lengths are metres and angles degrees, whatever
the layers' units. Parameters in *italics* are under "Advanced" in the dialog. A choice is given by
its number. A default holds for the dialog and for scripts, unless the dialog's own is given too.
[Inputs and limits](inputs.md) describes the fields of points and of results.
"""
GROUPS = "visibility", "siting", "plans", "preparation"
KINDS = {"source": "vector layer", "multilayer": "vector layers", "string": "text"}
HEADER = "", "| Parameter | In the dialog | Values | Meaning |", "|---|---|---|---|"


class Entry(NamedTuple):
    name: str
    label: str
    values: str
    meaning: str

    def row(self, shown_name: str) -> str:
        return f"| {shown_name} | {self.label} | {self.values} | {self.meaning} |"


def reference(provider: Any) -> str:
    algorithms = sorted(
        provider.algorithms(), key=lambda each: (GROUPS.index(each.groupId()), each.name())
    )
    shared = _shared_among(algorithms)
    lines = [INTRODUCTION, "| Algorithm | What it does |", "|---|---|"]
    lines += [
        f"| [`{each.id()}`](#{each.id().replace(':', '')}) | {each.shortDescription()} |"
        for each in algorithms
    ]
    lines += ["", "## Shared parameters", *HEADER]
    lines += [each.row(f"`{each.name}`") for each in shared]
    for each in algorithms:
        lines += ["", f"## {each.id()}", "", f"**{each.displayName()}.** {each.shortHelpString()}"]
        lines += _parameter_lines(each, shared) + _result_lines(each)
    return "\n".join(lines + _quantities()) + "\n"


def _shared_among(algorithms: list[Any]) -> list[Entry]:
    """Return the commonest entry of each parameter name, where several algorithms have it."""
    counts = Counter(_entry(each) for algorithm in algorithms for each in _shown(algorithm))
    commonest: dict[str, Entry] = {}
    for entry, count in counts.most_common():
        if count > 1:
            commonest.setdefault(entry.name, entry)
    return sorted(commonest.values())


def _parameter_lines(algorithm: Any, shared: list[Entry]) -> list[str]:
    named = [(_name(each), _entry(each)) for each in _shown(algorithm)]
    own = [entry.row(name) for name, entry in named if entry not in shared]
    common = ", ".join(name for name, entry in named if entry in shared)
    lines = [*HEADER, *own] if own else []
    return [*lines, "", f"[Shared parameters](#shared-parameters): {common}."] if common else lines


def _result_lines(algorithm: Any) -> list[str]:
    rows = [
        f"| `{each.name()}` | {each.description()} |"
        for each in algorithm.outputDefinitions()
        if not algorithm.parameterDefinition(each.name())
    ]
    return ["", "| Result | Meaning |", "|---|---|", *rows] if rows else []


def _shown(algorithm: Any) -> list[Any]:
    shown = (each for each in algorithm.parameterDefinitions() if not _has(each, "FlagHidden"))
    return sorted(shown, key=lambda each: (each.isDestination(), _has(each, "FlagAdvanced")))


def _has(parameter: Any, flag: str) -> bool:
    return bool(parameter.flags() & getattr(type(parameter).Flag, flag))


def _name(parameter: Any) -> str:
    return f"*`{parameter.name()}`*" if _has(parameter, "FlagAdvanced") else f"`{parameter.name()}`"


def _entry(parameter: Any) -> Entry:
    kind, default = parameter.type(), parameter.defaultValue()
    values = "output" if parameter.isDestination() else KINDS.get(kind, kind)
    if kind == "enum":
        values = "; ".join(f"{place} {option}" for place, option in enumerate(parameter.options()))
    if default is not None:
        values += f"; default {default:g}" if kind == "number" else f"; default {default}"
    elif _has(parameter, "FlagOptional"):
        values += ", optional"
    # A dialog also offers a likely layer, which is no default.
    own = parameter.guiDefaultValueOverride()
    if kind in ("number", "enum", "boolean") and own is not None and own != default:
        values += f", **in the dialog {own}**"
    return Entry(parameter.name(), parameter.description(), values, parameter.help())


def _quantities() -> list[str]:
    """Return the table of what is read from the user's columns."""
    from viewsite.algorithms.studies import quantities

    def span(limits: tuple[float, float]) -> str:
        return "{:,.0f} to {:,.0f}".format(*limits) if math.isfinite(limits[1]) else "0 or more"

    lines = [
        "\n## Quantities\n",
        "These are read from your columns, as [Numbers](inputs.md#numbers) describes.",
        "The first unit is the usual one.\n",
        "| Quantity | Units | Usual values | Some words that hint at it | Often mistaken for it |",
        "|---|---|---|---|---|",
    ]
    for each in quantities.READ:
        units = {unit: name for name, unit in reversed(list(each.units.items()))}
        names = [quantities.shown(name) for name in each.units if name in units.values()]
        names += ["a currency, k, million"] * each.is_amount
        usual = each.possible if each.plausible == quantities.ANY else each.plausible
        words = ", ".join(each.words.replace("*", "").split()[:5])
        misses = ", ".join(other.name() for other in each.near_misses)
        row = each.name().capitalize(), ", ".join(names), span(usual), words, misses
        lines.append(f"| {' | '.join(row)} |")
    return lines


if __name__ == "__main__":
    PATH.write_text(reference(headless.start()[1].provider), encoding="utf-8")
