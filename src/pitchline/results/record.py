"""The base of all results: a read-only table whose keys are its typed attributes."""

import inspect
import keyword
from collections.abc import Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar, dataclass_transform

from pitchline.results.deferred import Deferred, present

Value = TypeVar("Value")
Same = TypeVar("Same", bound="Record")
_OMITTED = object()


def omitted(default: Any = _OMITTED) -> Any:
    """Declares a key that only some results have: `key: float | None = omitted(default=None)`.

    Where it is not given, the attribute reads None and the JSON has no such key.
    """
    return _OMITTED


@cache
def key_of(attribute: str) -> str:
    """An attribute such as `lambda_` stands for a key that Python reserves."""
    return bare if keyword.iskeyword(bare := attribute.removesuffix("_")) else attribute


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(omitted,))
class Record:
    """`record.key` and `record["key"]` are the same.

    A subclass declares each key once: its name, its type, and below it a docstring. Unlike a
    dataclass, it can hold a value that is computed when it is first read, and is quick to import.
    """

    _keys: ClassVar[dict[str, bool]] = {}

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        keys: dict[str, bool] = {}
        for base in cls.__bases__:
            keys |= getattr(base, "_keys", {})
        for name in inspect.get_annotations(cls):
            if not name.startswith("_"):
                keys[key_of(name)] = cls.__dict__.get(name) is _OMITTED
                if keys[key_of(name)]:
                    delattr(cls, name)
        cls._keys = keys

    def __init__(self, **values: Any) -> None:
        if list(values) == list(self._keys):  # the usual call, which needs no sorting
            self.__dict__["_data"] = values
            return
        given, keys = {key_of(name): value for name, value in values.items()}, self._keys
        data = {key: given[key] for key in keys if key in given}
        missing = [key for key, optional in keys.items() if not optional and key not in given]
        if missing or len(data) < len(given):
            wrong = ", ".join([*missing, *(given.keys() - keys)])
            raise TypeError(f"{type(self).__name__} lacks, or does not declare: {wrong}")
        self.__dict__["_data"] = data

    @classmethod
    def _holding(cls, data: dict[str, Any]) -> Self:
        record = cls.__new__(cls)
        record.__dict__["_data"] = data
        return record

    def __getitem__(self, key: str) -> Any:
        return _for_reading(present(entries(self)[key]))

    if not TYPE_CHECKING:  # or a misspelt key would pass the type checker

        def __getattr__(self, name):
            if name.startswith("_"):
                raise AttributeError(name)
            if (key := key_of(name)) in entries(self):
                return self[key]
            if key in self._keys:
                return None
            raise AttributeError(f"no result key {name!r}; there are {', '.join(self)}")

        def __setattr__(self, name, value):
            raise AttributeError(f"a result is read-only, so {name!r} cannot be set")

    def __iter__(self) -> Iterator[str]:
        return iter(entries(self))

    def __len__(self) -> int:
        return len(entries(self))

    def __contains__(self, key: object) -> bool:
        return key in entries(self)

    def keys(self) -> list[str]:
        """The names of the keys that it has."""
        return list(self)

    def items(self) -> list[tuple[str, Any]]:
        """Each key with its value."""
        return [(key, self[key]) for key in self]

    def __dir__(self) -> list[str]:
        return [*self, *super().__dir__()]

    def __eq__(self, other: object) -> bool:
        return bool(self.to_dict() == plain(other))

    def __repr__(self) -> str:
        return repr(self.to_dict())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._holding, (_computed(entries(self)),)

    def to_dict(self) -> dict[str, Any]:
        """A copy as plain dictionaries and lists, as `--json` prints it."""
        return {key: plain(value) for key, value in entries(self).items()}


class Keyed(Record, Generic[Value]):
    """A table whose keys come from the case, such as the paths of a search's variables."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self.__dict__["_data"] = dict(values)

    if TYPE_CHECKING:

        def __getitem__(self, key: str) -> Value: ...
        def __getattr__(self, key: str) -> Value: ...
        def items(self) -> list[tuple[str, Value]]: ...


def entries(record: Record) -> dict[str, Any]:
    """As they are held, some perhaps not yet computed."""
    data: dict[str, Any] = record.__dict__["_data"]
    return data


def declared_keys(kind: type[Record]) -> dict[str, bool]:
    """In order, and whether each may be omitted."""
    return kind._keys


def from_columns(kind: type[Same], /, **columns: list[Any]) -> list[Same]:
    """A record for each row. The keys are checked once, since a duty has thousands of rows."""
    ordered = entries(kind(**columns))
    rows = zip(*ordered.values(), strict=True)
    return [kind._holding(dict(zip(ordered, row, strict=True))) for row in rows]


def changed(record: Same, **values: Any) -> Same:
    """A copy with these values, of which new ones come last."""
    if record._keys and (unknown := values.keys() - record._keys):
        raise TypeError(f"{type(record).__name__} does not declare: {', '.join(unknown)}")
    return record._holding(entries(record) | values)


def with_first(record: Same, values: dict[str, Any]) -> Same:
    """A copy that begins with these values."""
    return record._holding(values | entries(record))


def plain(node: Any) -> Any:
    """A copy as dictionaries and lists, with every value computed."""
    node = present(node)
    if isinstance(node, Record | dict):
        return {key: plain(value) for key, value in _held(node).items()}
    if isinstance(node, list):
        return [entry if type(entry) is float else plain(entry) for entry in node]
    return node


def at_once(node: Any) -> Any:
    """The same with None for every deferred value, for a view that cannot wait."""
    if isinstance(node, Record | dict):
        known = {key: at_once(value) for key, value in _held(node).items()}
        return node._holding(known) if isinstance(node, Record) else known
    if isinstance(node, list) and node and isinstance(node[0], Record | dict):
        return list(map(at_once, node))
    return None if isinstance(node, Deferred) else node


def _computed(node: Any) -> Any:
    """For a pickle, which then asks each record within for its own."""
    node = present(node)
    if isinstance(node, dict):
        return {key: _computed(value) for key, value in node.items()}
    return list(map(_computed, node)) if isinstance(node, list) else node


def _held(node: Record | dict[str, Any]) -> dict[str, Any]:
    return entries(node) if isinstance(node, Record) else node


def _for_reading(value: Any) -> Any:
    """Lists are copies, so that a reader who sorts one does not change the result."""
    if isinstance(value, dict):
        return Keyed._holding(value)
    if isinstance(value, list):
        nested = value and not isinstance(value[0], float | Record)
        return list(map(_for_reading, value) if nested else value)
    return value
