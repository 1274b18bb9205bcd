"""Brings the manifest of an earlier format up to date. Each step knows JSON alone."""

from collections.abc import Callable
from typing import Any

# Format 1 gave every object the name of its class. Where that was a choice, it is now a "kind".
KINDS_OF_1 = {
    "Sight": "tower",
    "Camera": "camera",
    "Transmitter": "radio",
    "MostCoverage": "most coverage",
    "FewestSites": "fewest sites",
}
# It also stored these keys, which no plan ever made use of.
IDLE_IN_1 = {
    "Raster": ("source", "band_parameter"),
    "Vector": ("crs", "encoding"),
    "Demand": ("reverse",),
    "Rules": ("also_excluded",),
    "Sites": ("observers", "far_ends", "existing", "planned", "refused", "compared"),
    "Effort": ("threads",),
}


def _from_1(stored: Any) -> Any:
    def converted(value: Any) -> Any:
        if isinstance(value, list):
            return list(map(converted, value))
        if not isinstance(value, dict):
            return value
        name = value["class"]
        kind = {"kind": KINDS_OF_1[name]} if name in KINDS_OF_1 else {}
        dropped = "class", *IDLE_IN_1.get(name, ())
        return kind | {key: converted(each) for key, each in value.items() if key not in dropped}

    return converted(stored["study"])


# By the format that each step starts from.
STEPS: dict[int, Callable[[Any], Any]] = {1: _from_1}


def upgraded(stored: Any, version: int) -> Any:
    while version in STEPS:
        stored, version = STEPS[version](stored), version + 1
    return stored
