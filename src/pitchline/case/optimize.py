"""What a design search may change, and what it strives for. The same for any kind of case."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from pydantic import field_validator

from pitchline.case.base import CaseModel, number, plain, refuse
from pitchline.case.errors import quoted

MOST_OBJECTIVES, MOST_VARIABLES, MOST_VALUES = 6, 40, 10_000
_OBJECTIVE = re.compile(r"(min|max)(?:imi[sz]e)?\s+(\S+)", re.IGNORECASE)
_OF_A_VARIABLE = {"values", "between", "step"}
_DEEPEST = 12  # keys in a path
_FORMS = "give [low, high], { values = [...] } or { between = [low, high], step = 1 }"


class Optimize(CaseModel):
    """The search that `pitchline optimize` runs, with `[require]` as its constraints. Other jobs
    ignore this table."""

    objectives: tuple[str, ...] = plain(
        'Each objective is "min" or "max" and a path in the result, such as "max wear_life_h".',
        ...,
        max_length=MOST_OBJECTIVES,
    )
    vary: dict[str, Any] = plain(
        "Values to vary, by their path in the case: `[low, high]`, `{ values = [...] }` or `{ "
        "between = [low, high], step = 1 }`.",
        ...,
        max_length=MOST_VARIABLES,
    )
    allow: tuple[str, ...] = plain('Flaws that a design may have, such as "undercut".', ())
    ratio: float | None = number(
        "", 1e-6, 1e6, "Ratio to keep. A pair's wheel teeth then follow from its pinion's."
    )
    ratio_tolerance: float = number(
        "", 0, 0.5, 'Tolerance on the ratio, as a share or as "2 %".', 0.02
    )
    seed: int = number(
        "", 0, 1e9, "Seed of the random search. Another seed gives an independent search.", 0
    )

    @field_validator("objectives", "allow", mode="before")
    @classmethod
    def _one_is_a_list(cls, given: Any) -> Any:
        return [given] if isinstance(given, str) else given

    @field_validator("vary", mode="before")
    @classmethod
    def _by_whole_path(cls, given: Any) -> Any:
        if not isinstance(given, Mapping):
            return given
        variables: dict[str, Any] = {}
        for path, variable in _flattened(given, ()):
            if path in variables:
                refuse("is given twice", path)
            variables[path] = _checked(variable, path)
        return variables

    def check_keys(self) -> None:
        if not self.objectives:
            refuse('is empty; give one, such as "max wear_life_h"', "objectives")
        if not self.vary:
            refuse('is empty; write vary = { "PATH" = [low, high] }', "vary")
        for text in self.objectives:
            if not _OBJECTIVE.fullmatch(text.strip()):
                hint = 'write "min" or "max" and then a result, as in "max wear_life_h"'
                refuse(f"{quoted(text)} is not understood; {hint}", "objectives")
        self.allow_only_if(self.ratio is not None, "ratio_tolerance", needs="ratio")

    @property
    def goals(self) -> list[tuple[str, str]]:
        """Each objective as "min" or "max", and its path."""
        return [(words[0][:3].lower(), words[1]) for words in map(str.split, self.objectives)]


def _flattened(table: Mapping[Any, Any], route: tuple[str, ...]) -> Iterator[tuple[str, Any]]:
    """TOML reads an unquoted dotted key as tables within tables."""
    for key, value in table.items():
        nested = isinstance(value, Mapping) and value and not _OF_A_VARIABLE & set(value)
        if nested and len(route) < _DEEPEST:
            yield from _flattened(value, (*route, str(key)))
        else:
            yield ".".join((*route, str(key))), value


def _checked(variable: Any, path: str) -> Any:
    """The shape alone: the search checks the values, because it knows their key."""
    if not isinstance(variable, Mapping):
        return _ends(variable, path)
    checked = dict(variable)
    for key in checked.keys() - _OF_A_VARIABLE:
        refuse(f"unknown key {quoted(key)}; {_FORMS}", path)
    if "between" in checked:
        checked["between"] = _ends(checked["between"], path)
    if "step" in checked:
        [checked["step"]] = _items([checked["step"]], path)
    if "values" in checked and not isinstance(checked["values"], str):
        checked["values"] = _items(checked["values"], path)
    series = isinstance(checked.get("values"), str)
    with_between = {"values" if series else "step", "between"}
    if set(checked) not in ({"values"}, {"between"}, with_between):
        refuse(_FORMS, path)
    return checked


def _ends(given: Any, path: str) -> list[Any]:
    ends = _items(given, path)
    if len(ends) != 2:
        refuse(f"a range has two ends, not {len(ends)}; {_FORMS}", path)
    return ends


def _items(given: Any, path: str) -> list[Any]:
    if not isinstance(given, list | tuple | range | np.ndarray):
        refuse(f"{quoted(given)} is not understood; {_FORMS}", path)
    if not 0 < len(given) <= MOST_VALUES:
        refuse(f"must hold from 1 to {MOST_VALUES:,} values", path)
    items = [item.item() if isinstance(item, np.generic) else item for item in given]
    for item in items:
        if not isinstance(item, int | float | str):
            refuse(f"{quoted(item)} is neither a number nor a name", path)
    return items
