"""The building blocks of `schema.py`. Each turns values into JSON and back, and runs nothing."""

from collections.abc import Callable, Mapping
from typing import Any


class UnknownEntry(ValueError):
    """The JSON holds a key or a kind that this version of the format does not have."""


class Plain:
    """A number, a text, a switch, null, or nested lists of those."""

    def write(self, value: Any) -> Any:
        return value

    def read(self, stored: Any) -> Any:
        return tuple(map(self.read, stored)) if isinstance(stored, list) else stored


class Record(Plain):
    """An object of the code, stored under fixed keys. A key that is missing takes its default.

    Each key holds the attribute of the same name, unless `attributes` names another.
    """

    def __init__(
        self,
        make: Callable[..., Any],
        plain_keys: str,
        nested: Mapping[str, Plain] | None = None,
        attributes: Mapping[str, str] | None = None,
    ) -> None:
        self.make = make
        self.keys = dict.fromkeys(plain_keys.split(), Plain()) | dict(nested or {})
        self.attributes = {key: key for key in self.keys} | dict(attributes or {})

    def write(self, value: Any) -> Any:
        if value is None:
            return None
        return {
            key: part.write(getattr(value, self.attributes[key])) for key, part in self.keys.items()
        }

    def read(self, stored: Any) -> Any:
        if stored is None:
            return None
        if unknown := stored.keys() - self.keys.keys():
            raise UnknownEntry(min(unknown))
        return self.make(
            **{self.attributes[key]: self.keys[key].read(each) for key, each in stored.items()}
        )


class ListOf(Plain):
    def __init__(self, item: Record) -> None:
        self.item = item

    def write(self, value: Any) -> Any:
        return list(map(self.item.write, value))

    def read(self, stored: Any) -> Any:
        return tuple(map(self.item.read, stored))


class OneOf(Plain):
    """Any of several records. The key "kind" says which."""

    def __init__(self, kinds: Mapping[str, Record]) -> None:
        self.kinds = kinds

    def write(self, value: Any) -> Any:
        if value is None:
            return None
        kind = next(kind for kind, record in self.kinds.items() if record.make is type(value))
        return {"kind": kind} | self.kinds[kind].write(value)

    def read(self, stored: Any) -> Any:
        if stored is None:
            return None
        if (kind := stored["kind"]) not in self.kinds:
            raise UnknownEntry(kind)
        return self.kinds[kind].read({key: each for key, each in stored.items() if key != "kind"})
