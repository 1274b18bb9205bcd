"""The two ways in which a run ends early."""

from collections.abc import Sequence

from ...support.translation import tr


class InputError(ValueError):
    """Something that the caller can put right. The message says what, where and how."""


class Cancelled(Exception):
    """Raised by a `Progress` to stop the work."""


def require_one_of(argument: str, name: str, names: Sequence[str]) -> None:
    if name not in names:
        text = tr("“{name}” is not known as `{argument}`. Choose one of: {names}.")
        raise InputError(text.format(argument=argument, name=name, names=", ".join(names)))
