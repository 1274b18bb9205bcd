"""Writes docs/api.md from the core's signatures and docstrings."""

import ast
import dataclasses
import inspect
import re
import textwrap
from operator import attrgetter
from typing import Any

import headless

headless.import_viewsite()
from viewsite import core  # noqa: E402

PATH = headless.ROOT / "docs" / "api.md"
INTRODUCTION = """# Python reference

`make reference` writes this page from the docstrings of `viewsite.core`, and the tests run its
examples. [Scripting](scripting.md#python-without-qgis) shows a whole job. Lengths are metres,
a cell is a (row, column) from the top left, and NaN is nodata.
"""
# The members of a class that are meant for users follow it.
SECTIONS = {
    "Describe": """Terrain Terrain.from_transform Terrain.cell_at Terrain.position Georeference Cell
        find_sea Sight Observer Problem near_lines distance_to_lines""",
    "See": """viewshed total_viewshed mean_error height_needed nearest_observer measure_coverage
        Account Account.percent Account.coverage Account.backup_coverage Account.redundant""",
    "Site one after another": """site_sequentially site_among site_by_simplex Stop Siting
        Siting.observers Siting.__geo_interface__ Site find_candidates improve_sites Improvement""",
    "Site all at once": """site_optimally trade_off Goal MostCoverage FewestSites Sampling Solver
        OptimalSiting find_bound Bound Scope solve_covering Cover Cover.gap""",
    "Meet requirements": """meet_requirements Requirement CatalogueModel TenderSiting
        check_requirements Compliance Shortcoming""",
    "Revise": """revise_sites Revision find_leeway Leeway find_next Prospect Draft Draft.standing
        Draft.covered Draft.network Standing""",
    "Cameras": """Camera Camera.aimed find_mounts Mounts pixel_density camera_picture Picture
        face_views FaceView""",
    "Links": """Radio find_links Links Links.visible Links.clear Links.rise Links.only
        Links.__geo_interface__ link_profile Profile Network Network.groups Network.hops
        Network.critical site_relays revise_relays Relays Relays.__geo_interface__""",
    "Signal": """Transmitter signal_strength Signal signal_at site_radios Paths Paths.losses
        profile_loss Loss""",
    "Run": """Workers Threads Cluster Progress Progress.update Progress.info Progress.warn
        InputError Cancelled""",
}
# These can have no docstring of their own.
VALUES = {
    "Cell": "A (row, column) of whole numbers.",
    "Goal": "`MostCoverage` or `FewestSites`.",
}


def page() -> str:
    parts = [INTRODUCTION, "| Topic | Names |\n|---|---|"]
    for title, names in SECTIONS.items():
        links = (f"[`{name}`](#{name.lower()})" for name in names.split() if "." not in name)
        parts[-1] += f"\n| {title} | {', '.join(links)} |"
    for title, names in SECTIONS.items():
        parts += [f"\n## {title}", *map(_entry, names.split())]
    return "\n".join(parts) + "\n"


def _entry(name: str) -> str:
    heading = f"\n{'####' if '.' in name else '###'} `{name}`\n"
    if name in VALUES:
        return f"{heading}\n{VALUES[name]}"
    thing = attrgetter(name)(core)
    signature = "" if isinstance(thing, property) else _signature(name, thing)
    return f"{heading}{signature}\n{_markdown(inspect.getdoc(thing) or '')}"


def _signature(name: str, thing: Any) -> str:
    """As it is written in the source, where the defaults have their names."""
    node = _source_of(thing)
    if isinstance(node, ast.FunctionDef):
        text = f"{name}({_arguments(node)}) -> {ast.unparse(node.returns or node)}"
    elif maker := next((e for e in node.body if getattr(e, "name", "") == "__init__"), None):
        text = f"{name}({_arguments(maker)})"
    elif dataclasses.is_dataclass(thing) or issubclass(thing, tuple):
        text = f"{name}({', '.join(_fields(thing))})"
    else:
        return ""
    # A line breaks only between arguments.
    joined = re.sub(r"(?<!,) ", "\0", text.replace("'", '"'))
    lines = textwrap.fill(joined, 100, subsequent_indent="    ", break_on_hyphens=False)
    return "\n```text\n" + lines.replace("\0", " ") + "\n```\n"


def _source_of(thing: Any) -> Any:
    return ast.parse(textwrap.dedent(inspect.getsource(thing))).body[0]


def _arguments(function: Any) -> str:
    return re.sub(r"^(self|cls)(, )?", "", ast.unparse(function.args))


def _fields(kind: Any) -> list[str]:
    """With those that it inherits, in the order in which they are given."""
    written: dict[str, str] = {}
    for each in (e for e in reversed(kind.__mro__) if e.__module__.startswith("viewsite")):
        nodes = (node for node in _source_of(each).body if isinstance(node, ast.AnnAssign))
        written |= {ast.unparse(node.target): ast.unparse(node.annotation) for node in nodes}
    fields = []
    for name, each in inspect.signature(kind).parameters.items():
        if each.kind is each.KEYWORD_ONLY and "*" not in fields:
            fields.append("*")
        is_plain = isinstance(each.default, int | float | str | None)
        default = "" if each.default is each.empty else f"={each.default!r}" if is_plain else "=…"
        fields.append(f"{name}: {written[name]}{default}")
    return fields


def _markdown(docstring: str) -> str:
    text, _, example = docstring.partition("\n\nExample:\n")
    text, _, parameters = text.partition("\n\nParameters:\n")
    if parameters:
        text += "\n\n| Parameter | Meaning |\n|---|---|"
        for entry in re.split(r"\n(?=\w)", textwrap.dedent(parameters)):
            names, meaning = " ".join(entry.split()).split(": ", 1)
            text += f"\n| `{names.replace(', ', '`, `')}` | {meaning} |"
    return text + f"\n\n```pycon\n{textwrap.dedent(example)}\n```" * bool(example)


if __name__ == "__main__":
    PATH.write_text(page(), encoding="utf-8")
