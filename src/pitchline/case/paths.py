"""Paths such as stage.1.driver.profile_shift, which name the values of a case."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar, get_args, get_origin

import numpy as np

from pitchline.case import materials
from pitchline.case.agma import grade_number
from pitchline.case.base import CaseModel, same_name
from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.case.units import to_number

Model = TypeVar("Model", bound=CaseModel)


def table_type(annotation: Any) -> type[CaseModel] | None:
    """The model inside an annotation such as `tuple[Stage, ...]` or `Gear | None`."""
    if get_origin(annotation) is None:
        is_table = isinstance(annotation, type) and issubclass(annotation, CaseModel)
        return annotation if is_table else None
    return next(filter(None, map(table_type, get_args(annotation))), None)


def field_at(model: type[CaseModel], path: str) -> tuple[type[CaseModel], str]:
    """The model that declares the last key of a valid path, and that key."""
    key, _, rest = path.partition(".")
    annotation = model.model_fields[key].annotation
    inner = table_type(annotation)
    if inner is None or not rest:
        return model, key
    if get_origin(annotation) is dict:  # a name may hold dots itself
        rest = rest.rpartition(".")[2]
    elif get_origin(annotation) is tuple:
        rest = rest.partition(".")[2]
    return field_at(inner, rest) if rest else (model, key)


@dataclass(frozen=True)
class Key:
    """One value that a case has, or could be given."""

    path: str  # spelt as the case and its results spell it
    owner: type[CaseModel]
    name: str

    @property
    def numeric(self) -> bool:
        return "unit" in self.owner.about(self.name)

    @property
    def whole(self) -> bool:
        annotation = self.owner.model_fields[self.name].annotation
        return int in (annotation, *get_args(annotation))

    @property
    def unit(self) -> str:
        return str(self.owner.about(self.name).get("unit", ""))

    @property
    def bounds(self) -> tuple[float, float]:
        """Of a numeric key."""
        return self.owner.bounds(self.name)

    def quantity(self, given: Any) -> float:
        """A user's number, or text with a unit, in this key's unit."""
        if isinstance(given, bool) or not isinstance(given, Real | str):
            raise CaseError(f"{quoted(given)} is not a number", self.path)
        try:
            given = grade_number(given) if self.name.endswith("accuracy_grade") else given
            return to_number(given, self.unit) if isinstance(given, str) else float(given)
        except (ValueError, OverflowError) as error:
            raise CaseError(str(error), self.path) from None

    def number(self, given: Any) -> float:
        """The same, within its bounds."""
        value, (low, high) = self.quantity(given), self.bounds
        if not low <= value <= high:
            span = f"from {low:g} to {high:g} {self.unit}".rstrip()
            raise CaseError(f"{value:g} is out of range; it must be {span}", self.path)
        return value


def unit_at(case: CaseModel, path: str) -> str:
    """A cam's rises and falls are declared in mm, but a rotating follower's are degrees."""
    key, swings = key_at(case, path), getattr(getattr(case, "driven", None), "rotates", False)
    return "°" if swings and key.name in ("rise", "fall") else key.unit


def key_at(case: CaseModel, path: str) -> Key:
    """The key that a user's path names, or a CaseError that says what would work."""
    try:
        return _find(case, str(path).split("."), "")
    except CaseError as error:
        raise CaseError(error.message, quoted(str(path)).strip("'")) from None


def varied_key(case: CaseModel, path: str) -> Key:
    """The same, for a search that gives the key other values."""
    key = key_at(case, path)
    if key.name == "teeth" and isinstance(value_at(case, key.path), str):
        raise CaseError("a rack has no number of teeth to vary; vary its pinion's", key.path)
    return key


def _find(table: CaseModel, parts: list[str], prefix: str) -> Key:
    model, (written, *rest) = type(table), parts
    name = next((key for key in model.model_fields if same_name(key) == same_name(written)), None)
    if name is None:
        hint = model.advice_on(written) or _hint(table, written, prefix)
        raise CaseError(f"unknown key {quoted(written)}; {hint}")
    path, node = prefix + name, getattr(table, name)
    inner = table_type(model.model_fields[name].annotation)
    if inner is None:
        if rest:
            raise CaseError(f"{path} is a value, not a table; end the path there")
        return Key(path, model, name)
    if isinstance(node, dict):
        if len(rest) < 2:
            raise CaseError(f"give a name and a key, as in {path}.steel.wear_coefficient")
        entry = _material_name(".".join(rest[:-1]), node)
        path, node, rest = f"{path}.{entry}", node.get(entry), rest[-1:]
    elif isinstance(node, tuple):
        numbers = [str(number) for number in range(1, len(node) + 1)]
        if not rest or rest[0] not in numbers:
            which = f"{path}.1" + (f" to {path}.{len(node)}" if len(node) > 1 else " only")
            raise CaseError(f"this case has {which}" if node else f"this case has no {path}")
        path, node, rest = f"{path}.{rest[0]}", node[int(rest[0]) - 1], rest[1:]
    if node is None and any(field.is_required() for field in inner.model_fields.values()):
        raise CaseError(f"this case has no {path}")
    if not rest:
        raise CaseError(f"is a table; add one of its keys: {', '.join(inner.model_fields)}")
    return _find(inner.model_construct() if node is None else node, rest, f"{path}.")


def _hint(table: CaseModel, written: str, prefix: str) -> str:
    """A key that belongs in a table further down is offered with its whole path."""
    for name, field in type(table).model_fields.items():
        inner, node = table_type(field.annotation), getattr(table, name)
        if inner is not None and node is not None and written in inner.model_fields:
            if isinstance(node, dict):
                name += f".{next(iter(node), materials.DEFAULT_MATERIAL)}"
            return f"did you mean '{prefix}{name}{'.1' * isinstance(node, tuple)}.{written}'?"
    return suggestion(written, type(table).model_fields)


def _material_name(written: str, defined: Mapping[str, materials.MaterialInput]) -> str:
    if (own := materials.find(written, defined)) is not None:
        return own
    built_ins = materials.built_ins()
    if same_name(written) in built_ins:
        return built_ins[same_name(written)].name
    known = [*defined, *(material.name for material in built_ins.values())]
    raise CaseError(f"the material {quoted(written)} is not known; {suggestion(written, known)}")


def value_at(case: CaseModel, path: str, defaults: Iterable[Mapping[str, Any]] = ()) -> Any:
    """The stated value at a checked path, else its default, else None.

    A computed default is known only from `defaults`, the list of that name in a result.
    """
    *route, name = steps(path)
    node: Any = case
    for step in route:
        if isinstance(node, tuple):
            node = node[int(step) - 1]
        else:
            node = node.get(step) if isinstance(node, dict) else getattr(node, step, None)
    if node is not None and node.given(name):
        return getattr(node, name)
    for used in defaults:
        if used["key"] == path:
            return used["value"]
    owner, _ = field_at(type(case), path)
    if owner is materials.MaterialInput:
        built_in = (node or materials.MaterialInput()).built_in(route[-1])
        if name in built_in.values:
            return built_in.values[name]
    return owner.model_fields[name].get_default(call_default_factory=True)


def steps(path: str) -> list[str]:
    """The keys along a path. Only a material's name may hold dots itself.

    >>> steps("material.1.4301.poisson")
    ['material', '1.4301', 'poisson']
    """
    parts = path.split(".")
    if parts[0] == "material" and len(parts) > 3:
        return [parts[0], ".".join(parts[1:-1]), parts[-1]]
    return parts


def with_values(case: Model, values: Mapping[str, Any]) -> Model:
    """A copy with these values, unvalidated. Arrays make it a batch; None removes a key.

    A table on the way that the case leaves out, such as a built-in material, is created.
    """
    for path, value in values.items():
        case = _replace(case, steps(path), value)
    return case


def _replace(node: Any, parts: list[str], value: Any, model: type[CaseModel] | None = None) -> Any:
    if not parts:
        return value
    if node is None and model is not None:
        if value is None:
            return None
        node = model.model_construct()
    key, *rest = parts
    if isinstance(node, tuple):
        index = int(key) - 1
        return (*node[:index], _replace(node[index], rest, value), *node[index + 1 :])
    if isinstance(node, dict):
        entries = node | {key: _replace(node.get(key), rest, value, model)}
        return {name: entry for name, entry in entries.items() if entry is not None}
    field = type(node).model_fields[key]
    if value is None and not rest:
        copy = node.model_copy(update={key: field.get_default(call_default_factory=True)})
        copy.model_fields_set.discard(key)
        return copy
    inner = table_type(field.annotation) if rest else None
    return node.model_copy(update={key: _replace(getattr(node, key), rest, value, inner)})


def designs_in(batch: Model) -> list[Model]:
    """Each design of a batch that `with_values` made, as a batch of one."""
    arrays = dict(_arrays(batch, ""))
    count = max((len(values) for values in arrays.values()), default=1)
    columns = {path: np.broadcast_to(values, count) for path, values in arrays.items()}
    return [
        with_values(batch, {path: values[[index]] for path, values in columns.items()})
        for index in range(count)
    ]


def _arrays(node: Any, path: str) -> Iterator[tuple[str, np.ndarray]]:
    if isinstance(node, np.ndarray) and node.size > 1:
        yield path[1:], node
    elif isinstance(node, CaseModel):
        for name in node.model_fields_set:
            yield from _arrays(getattr(node, name), f"{path}.{name}")
    elif isinstance(node, dict | tuple):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node, 1):
            yield from _arrays(value, f"{path}.{key}")


def as_tables(node: Any) -> Any:
    """What a case states, as plain dictionaries and lists that `validate` takes."""
    if isinstance(node, CaseModel):
        stated = {key: getattr(node, key) for key in node.given(*type(node).model_fields)}
        return as_tables(stated)
    if isinstance(node, dict):
        return {key: as_tables(value) for key, value in node.items() if value is not None}
    if isinstance(node, tuple | list):
        return [as_tables(entry) for entry in node]
    if isinstance(node, np.generic):
        return node.item()
    return str(node) if isinstance(node, str) else node  # a side file is its name
