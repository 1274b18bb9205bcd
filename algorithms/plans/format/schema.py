"""A study as JSON, and back. Reading makes only the classes listed here, and runs nothing."""

import json
from dataclasses import fields, is_dataclass
from typing import Any

from ....core import (
    Camera,
    FewestSites,
    InputError,
    MostCoverage,
    Radio,
    Sampling,
    Sight,
    Solver,
    Stop,
    Transmitter,
)
from ....support.translation import tr
from ...studies import goals, study
from . import manifest

VERSION = 1
CLASSES: dict[str, Any] = {
    each.__name__: each
    for each in (
        *(Camera, FewestSites, MostCoverage, Radio, Sampling, Sight, Solver, Stop, Transmitter),
        *vars(study).values(),
        *vars(goals).values(),
        *vars(manifest).values(),
    )
    if isinstance(each, type) and is_dataclass(each)
}


def write_down(described: study.Study[Any] | manifest.Manifest) -> str:
    return json.dumps({"version": VERSION, "study": described}, default=_as_plain, indent=1)


def read_back(text: str, kind: type = study.Study) -> Any:
    """A field that an older version lacked takes its default."""
    try:
        stored = json.loads(text)
        is_newer = stored["version"] > VERSION
        found = None if is_newer else _as_typed(stored["study"])
    except (ValueError, TypeError, KeyError):
        is_newer, found = False, None
    if is_newer:
        raise InputError(tr("This study was written by a newer ViewSite. Install that version."))
    if not isinstance(found, kind):
        raise InputError(tr("This study is damaged, and cannot be read. Run it again."))
    return found


def _as_plain(part: Any) -> dict[str, Any]:
    stored = (each.name for each in fields(part) if each.metadata.get("stored", True))
    return {"class": type(part).__name__} | {name: getattr(part, name) for name in stored}


def _as_typed(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_as_typed, value))
    if not isinstance(value, dict):
        return value
    kind = CLASSES[value.pop("class")]
    return kind(**{name: _as_typed(each) for name, each in value.items()})
