"""What a sweep varies: PATH=VALUES, read and checked before any array is made."""

import math
from collections.abc import Iterable, Mapping, Sequence, Sized
from dataclasses import dataclass
from itertools import islice
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray

from pitchline.case.errors import CaseError, quoted
from pitchline.case.paths import Key, varied_key
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats

MOST_PATHS = 30
MOST_VALUES = 1_000_000  # of one path
_FORMS = "write a,b,c or first:last:count"


@dataclass(frozen=True, eq=False)
class Axis:
    key: Key
    values: Floats

    def plain(self, value: Any) -> float:
        """As a case holds it."""
        return int(value) if self.key.whole else float(value)


@dataclass(frozen=True)
class _Span:
    first: str
    last: str
    count: int

    def __len__(self) -> int:
        return self.count


def read_axes(case: Case, vary: Mapping[str, Any], most: int, advice: str) -> tuple[Axis, ...]:
    """More than `most` combinations are refused with `advice`."""
    if not isinstance(vary, Mapping) or not 1 <= len(vary) <= MOST_PATHS:
        example = '{"stage.1.module": [2, 3]}'
        raise CaseError(f"must give values for 1 to {MOST_PATHS} paths, as in {example}", "vary")
    keys = [_numeric_key(case, path) for path in vary]
    for place, key in enumerate(keys):
        if key in keys[:place]:
            raise CaseError("is varied twice; give all its values at once", key.path)
    asked = [_listed(key, values) for key, values in zip(keys, vary.values(), strict=True)]
    if (count := math.prod(map(len, asked))) > most:
        raise CaseError(f"makes {count:,} designs, more than the limit of {most:,}{advice}", "vary")
    return tuple(map(_axis, keys, asked))


def places(axes: Sequence[Axis], rows: NDArray[np.intp]) -> tuple[NDArray[np.intp], ...]:
    """For each axis, the place of each row's value in it. The last axis changes fastest."""
    return np.unravel_index(rows, [len(axis.values) for axis in axes])


def _numeric_key(case: Case, path: str) -> Key:
    key = varied_key(case, path)
    annotation = key.owner.model_fields[key.name].annotation
    if not key.numeric or not (key.whole or float in (annotation, *get_args(annotation))):
        raise CaseError("is not a single number, and a sweep varies only those", key.path)
    return key


def _listed(key: Key, values: Any) -> Any:
    if isinstance(values, str):
        if ":" not in values:
            return values.split(",")
        *ends, count = (part.strip() for part in values.split(":"))
        if count.isdecimal() and len(count) > 18:  # more than a length can hold
            raise CaseError(f"has more values than the limit of {MOST_VALUES:,}", key.path)
        if len(ends) != 2 or not (count.isdecimal() and int(count) > 0):
            raise CaseError(f"{quoted(values)} is not understood; {_FORMS}", key.path)
        return _Span(ends[0], ends[1], int(count))
    if not isinstance(values, Iterable) or getattr(values, "ndim", 1) == 0:
        return [values]
    if isinstance(values, Mapping):
        raise CaseError(f"takes a list of values or text; {_FORMS}", key.path)
    return values if isinstance(values, Sized) else list(islice(values, MOST_VALUES + 1))


def _axis(key: Key, asked: Any) -> Axis:
    if not 1 <= len(asked) <= MOST_VALUES:
        raise CaseError(f"has {len(asked):,} values; give from 1 to {MOST_VALUES:,}", key.path)
    if isinstance(asked, _Span):
        first, last = _numbers(key, [asked.first, asked.last])
        values = _spread(key, first, last, asked.count)
    else:
        values = np.array(_numbers(key, list(asked)))
    if key.whole and (broken := values[values != values.round()]).size:
        problem = f"must be whole numbers, not {broken[0]:g}"
        if isinstance(asked, _Span) and not values[0] % 1 and not values[-1] % 1:
            problem += f"; a count of {abs(values[-1] - values[0]) + 1:.0f} gives every one"
        raise CaseError(problem, key.path)
    return Axis(key, values)


def _spread(key: Key, first: float, last: float, count: int) -> Floats:
    if first == last:
        return np.full(count, first)
    if count == 1:
        raise CaseError("a range needs a count of 2 or more, which includes both ends", key.path)
    # So that 0:1:11 holds 0.3, and not its neighbour among the floats.
    digits = 13 - math.floor(math.log10(max(abs(first), abs(last))))
    values = np.linspace(first, last, count).round(min(digits, 300)) + 0.0
    values[[0, -1]] = first, last
    return values


def _numbers(key: Key, items: list[Any]) -> list[float]:
    numbers = [key.number(item) for item in items]
    texts = [(item, n) for item, n in zip(items, numbers, strict=True) if isinstance(item, str)]
    bare = [text for text, number in texts if number and _is_bare(text)]
    # "2,3,4 in" would be read as 2 mm, 3 mm and 4 inches.
    if bare and not all(_is_bare(text) for text, _ in texts):
        problem = f"{quoted(bare[0].strip())} has no unit; give each value its unit, or none"
        raise CaseError(problem, key.path)
    return numbers


def _is_bare(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
