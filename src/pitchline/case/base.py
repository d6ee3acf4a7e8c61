"""What every table of a case has in common: known keys only, units, and named choices."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache
from typing import Annotated, Any, NamedTuple, NoReturn, Self, TypeAlias, get_args, get_origin

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator
from pydantic.json_schema import SkipJsonSchema
from pydantic_core import PydanticCustomError

from pitchline.case.errors import quoted, suggestion
from pitchline.case.units import to_number
from pitchline.formulas.arrays import Mask

ModelChoice: TypeAlias = str | Annotated[Callable[..., Any], SkipJsonSchema()]
MOST_ENTRIES = 5000  # of a list of numbers or names
MOST_TABLES = 200  # such as shafts or materials, where the key sets no limit of its own


def number(
    unit: str, low: float, high: float, help: str, default: Any = None, *, absent: str = ""
) -> Any:
    """A numeric key. `default=...` makes it required; `absent` describes a computed default."""
    extra: dict[str, Any] = {"unit": unit, "absent": absent}
    return Field(default, ge=low, le=high, description=help, json_schema_extra=extra)


def numbers(
    unit: str, low: float, high: float, help: str, default: Any = None, *, absent: str = ""
) -> Any:
    """A key that holds a list of numbers, or a single one if its type allows."""
    extra: dict[str, Any] = {"unit": unit, "absent": absent, "bounds": [low, high]}
    return Field(default, description=help, json_schema_extra=extra)


def choice(names: Iterable[str], help: str, default: Any = None, *, absent: str = "") -> Any:
    extra: dict[str, Any] = {"choices": list(names), "absent": absent}
    return Field(default, description=help, json_schema_extra=extra)


def plain(help: str, default: Any = None, *, absent: str = "", **limits: Any) -> Any:
    """A key that holds text, a flag, or tables."""
    return Field(default, description=help, json_schema_extra={"absent": absent}, **limits)


def table(model: type["CaseModel"]) -> Any:
    """A table that may be left out, because all its keys have defaults."""
    return Field(default_factory=model)


def refuse(message: str, key: str = "") -> NoReturn:
    """Reject a table from its validator; `key` continues the table's own path."""
    raise PydanticCustomError("case", "{message}", {"key": key, "message": message})


class Conflict(NamedTuple):
    """A rule between the numbers of a table, which may be arrays with an entry for each design."""

    broken: bool | Mask
    key: str  # continues the table's own path
    message: str
    limit: float | None = None  # for the braces in the message


def same_name(text: str) -> str:
    """A name without the differences of case, spacing, apostrophes and how accents are stored."""
    text = unicodedata.normalize("NFKC", text).strip().casefold()
    return re.sub(r"[\s_–-]+", "-", text).replace("'", "").replace("’", "")


def _read_number(value: Any, unit: str) -> Any:
    if isinstance(value, bool):
        refuse("must be a number, not true or false")
    return to_number(value, unit) if isinstance(value, str) else value


class CaseModel(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    @cache
    def about(cls, key: str) -> dict[str, Any]:
        """The unit, choices and computed default that the key was declared with."""
        extra = cls.model_fields[key].json_schema_extra
        return extra if isinstance(extra, dict) else {}

    @classmethod
    def bounds(cls, key: str) -> tuple[float, float]:
        if listed := cls.about(key).get("bounds"):
            return listed[0], listed[1]
        low, high = cls.model_fields[key].metadata[:2]
        return low.ge, high.le

    @classmethod
    def advice_on(cls, unknown: str) -> str | None:
        """For a key that the table knows by another name."""
        return None

    @classmethod
    @cache
    def _keys_by_same_name(cls) -> dict[str, str]:
        return {same_name(name): name for name in cls.model_fields}

    @model_validator(mode="before")
    @classmethod
    def _known_keys_only(cls, table: Any) -> Any:
        if not isinstance(table, Mapping):
            return table
        known = cls._keys_by_same_name()
        entries: dict[str, Any] = {}
        for written, value in table.items():
            key = known.get(same_name(str(written)))
            if key is None:
                hint = cls.advice_on(str(written)) or suggestion(str(written), cls.model_fields)
                refuse(f"unknown key; {hint}", quoted(str(written)).strip("'"))
            if key in entries:
                refuse("is given twice", key)
            if value is not None:  # JSON's null means absent
                entries[key] = value
        return entries

    @field_validator("*", mode="before")
    @classmethod
    def _read_value(cls, value: Any, info: ValidationInfo) -> Any:
        assert info.field_name is not None
        about = cls.about(info.field_name)
        if isinstance(value, np.generic):
            value = value.item()
        if isinstance(value, list | tuple | Mapping) and "reader" not in about:
            cls._check_length(value, info.field_name)
        if "bounds" in about:
            return cls._read_numbers(value, info.field_name)
        if "unit" in about:
            return _read_number(value, about["unit"])
        if "choices" in about:
            return cls._read_choice(value, about["choices"], info.field_name)
        if isinstance(value, Mapping) and cls._is_list(info.field_name):
            return [value]  # [duty] written for [[duty]]
        return value

    @classmethod
    def _check_length(cls, value: Collection[Any], key: str) -> None:
        """Before the entries are read: pydantic would first explain the fault of each."""
        if len(value) <= MOST_TABLES:
            return
        entries = value.values() if isinstance(value, Mapping) else value
        usual = MOST_TABLES if any(isinstance(one, Mapping) for one in entries) else MOST_ENTRIES
        own = (getattr(rule, "max_length", None) for rule in cls.model_fields[key].metadata)
        if len(value) > (most := next(filter(None, own), usual)):
            refuse(f"is too long; the limit is {most}")

    @classmethod
    def _read_numbers(cls, value: Any, key: str) -> float | tuple[float, ...]:
        unit, (low, high) = cls.about(key)["unit"], cls.bounds(key)
        listed = isinstance(value, list | tuple)
        items = [_read_number(item, unit) for item in (value if listed else [value])]
        for item in items:
            if not isinstance(item, int | float):
                refuse(f"must be a number or a list of numbers, not {quoted(item)}")
            if not low <= item <= high:
                refuse(
                    f"{quoted(item)} is out of range; it must be from {low:g} to {high:g} {unit}"
                )
        if not items:
            refuse("is empty; give a number or leave it out")
        single = not listed and float in get_args(cls.model_fields[key].annotation)
        return float(items[0]) if single else tuple(map(float, items))

    @classmethod
    def _read_choice(cls, value: Any, names: list[str], key: str) -> Any:
        if callable(value) and "Callable" in str(cls.model_fields[key].annotation):
            return value
        for name in names:
            if isinstance(value, str) and same_name(value) == same_name(name):
                return name
        refuse(f"{quoted(value)} is not known; {suggestion(str(value), names)}")

    @classmethod
    def _is_list(cls, key: str) -> bool:
        annotation = cls.model_fields[key].annotation
        return any(get_origin(part) is tuple for part in (annotation, *get_args(annotation)))

    @model_validator(mode="after")
    def _keeps_its_rules(self) -> Self:
        self.check_keys()
        for conflict in self.conflicts():
            if conflict.broken:
                refuse(conflict.message.format(conflict.limit), conflict.key)
        return self

    def check_keys(self) -> None:
        """Refuse keys, names and flags that do not go together. Never looks at a number's value."""

    def conflicts(self) -> Iterator[Conflict]:
        """The rules that depend on the numbers, for a table that passed `check_keys`."""
        yield from ()

    def given(self, *keys: str) -> list[str]:
        """Those of the keys that the case states."""
        stated = self.model_fields_set
        return [key for key in keys if key in stated]

    def need_one_of(self, *keys: str) -> None:
        self.allow_one_of(*keys)
        if not self.given(*keys):
            refuse(f"is missing; give {' or '.join(keys)}", keys[0])

    def allow_one_of(self, *keys: str) -> None:
        given = self.given(*keys)
        if len(given) > 1:
            refuse(f"give {given[0]} or {given[1]}, not both", given[1])

    def allow_only_if(self, condition: bool, *keys: str, needs: str) -> None:
        """A key that would have no effect is an error, never ignored."""
        given = self.given(*keys)
        if given and not condition:
            refuse(f"has no effect here; it needs {needs}", given[0])
