"""`optimize.vary` → variables whose values suit their keys."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pitchline.case.base import same_name
from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.case.optimize import MOST_VALUES
from pitchline.case.paths import Key, as_tables, value_at, varied_key, with_values
from pitchline.case.validate import Case, validate
from pitchline.formulas.arrays import Floats
from pitchline.formulas.sizing import STANDARD_MODULES
from pitchline.search.contact_cost import RELIEF_LENGTHS, is_depth

Column: TypeAlias = NDArray[Any]  # of objects, where the values are names
Columns: TypeAlias = dict[str, Column]  # many designs, by path

_ISO_54 = tuple(module for module in STANDARD_MODULES if module >= 1)
_MODULES = {"standard": _ISO_54[::2], "standard-2": _ISO_54}  # its two series alternate
_NOT_OF_A_DESIGN = ("format", "kind", "name", "description", "units", "optimize", "require")
_MOST_NAMED = 200  # combinations of names, each of which is a batch of its own
_DIGITS = 6  # of a range, that a proposed value keeps
_DEPTH_DECIMALS, _LENGTH_DECIMALS = 4, 2  # of a mm: no flank is ground finer than 0.1 µm
_WIDE = 100  # high over low, from which a range is searched on a log scale


@dataclass(frozen=True, eq=False)
class Variable:
    key: Key
    options: Column | None = None  # None: anywhere from low to high
    low: float = math.nan
    high: float = math.nan

    @property
    def path(self) -> str:
        return self.key.path

    @property
    def _wide(self) -> bool:
        return 0 < _WIDE * self.low < self.high

    @property
    def _decimals(self) -> int:
        size = math.ceil(math.log10(self.low if self._wide else self.high - self.low))
        if is_depth(self.path):
            return max(_DEPTH_DECIMALS, 1 - size)
        if self.key.name in RELIEF_LENGTHS:
            return max(_LENGTH_DECIMALS, 1 - size)
        return _DIGITS - size

    @property
    def resolution(self) -> float:
        """Of a continuous variable."""
        return 10.0**-self._decimals

    def at(self, shares: Floats) -> Column:
        """The values at these shares of the range or list. They are rounded before they are
        judged, so that a written case is tidy and is still the very design that was judged."""
        if self.options is not None:
            return self.options[place(shares, len(self.options))]
        low, high = self.low, self.high
        values = low * (high / low) ** shares if self._wide else low + shares * (high - low)
        inside = np.clip(np.round(values, self._decimals) + 0.0, low, high)
        return np.where(shares <= 0, low, np.where(shares >= 1, high, inside))

    def share_of(self, value: Any) -> float:
        """The inverse of `at`, or the nearest to it."""
        if value is None or isinstance(value, tuple):
            return 0.5
        if self.options is not None:
            gaps = np.abs(self.options - value) if self.key.numeric else self.options != value
            return (int(gaps.argmin()) + 0.5) / len(self.options)
        value = min(max(value, self.low), self.high)
        if self._wide:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return float((value - self.low) / (self.high - self.low))


def place(shares: Floats, count: int) -> NDArray[np.intp]:
    return np.minimum((shares * count).astype(np.intp), count - 1)


def design_at(columns: Columns, index: int) -> dict[str, Any]:
    """One design, as plain numbers and names."""
    return {path: column.item(index) for path, column in columns.items()}


def revised(case: Case, values: Mapping[str, Any]) -> Case:
    """The case with these values, once it has passed the checks of any case file."""
    changed = with_values(case, values)
    validate(as_tables(with_values(changed, {"optimize": None})))
    return changed  # which, unlike the validated copy, has its side files


def read_variables(case: Case, vary: Mapping[str, Any]) -> list[Variable]:
    variables: dict[str, Variable] = {}
    for path, given in vary.items():
        try:
            variable = _read(case, varied_key(case, path), given)
            if variable.path in variables:
                raise CaseError("is given twice")
        except CaseError as error:
            raise CaseError(error.message, f"optimize.vary.{quoted(path)}") from None
        variables[variable.path] = variable
    named = [
        len(v.options) for v in variables.values() if v.options is not None and not v.key.numeric
    ]
    if math.prod(named) > _MOST_NAMED:
        message = f"has {math.prod(named):,} combinations of names; the limit is {_MOST_NAMED}"
        raise CaseError(message, "optimize.vary")
    _check_together(case, list(variables.values()))
    return list(variables.values())


def _check_together(case: Case, variables: list[Variable]) -> None:
    """A key may have no effect in this case, or exclude one that it states."""
    shares = np.random.default_rng(0).random((len(variables), 20))
    columns = {v.path: v.at(row) for v, row in zip(variables, shares, strict=True)}
    for index in range(shares.shape[1]):
        try:
            revised(case, design_at(columns, index))
        except CaseError as error:
            problem = error
        else:
            return
    raise CaseError(f"with these variables, {problem}", "optimize.vary")


def _read(case: Case, key: Key, given: Any) -> Variable:
    if key.path.partition(".")[0] in _NOT_OF_A_DESIGN or "reader" in key.owner.about(key.name):
        raise CaseError("is no part of a design, and cannot be varied")
    form = given if isinstance(given, Mapping) else {"between": given}
    listed = form.get("values")
    if not key.numeric:
        if not isinstance(listed, list):
            raise CaseError('is not a number; list its choices, as { values = ["a", "b"] }')
        names = dict.fromkeys(_name(case, key, name) for name in listed)
        return Variable(key, np.array(list(names), dtype=object))
    if isinstance(listed, list):
        return _listed(key, [_fitting(key, key.number(item)) for item in listed])
    low, high = (
        (_fitting(key, key.number(end)) for end in form["between"])
        if "between" in form
        else key.bounds
    )
    if low > high:
        raise CaseError(f"the low end comes first; write [{high:g}, {low:g}]")
    if listed is not None:
        return _listed(key, _modules(key, listed, low, high))
    if "step" in form or key.whole or low == high:
        return _listed(key, _steps(key, low, high, form.get("step", 1)))
    return Variable(key, None, low, high)


def _listed(key: Key, numbers: list[float]) -> Variable:
    options = np.unique(np.array(numbers, dtype=int if key.whole else float))
    return Variable(key, options, options.item(0), options.item(-1))


def _steps(key: Key, low: float, high: float, given: Any) -> list[float]:
    step = _fitting(key, key.quantity(given))
    if not 0 < step < math.inf or (high - low) / step >= MOST_VALUES:
        raise CaseError(f"the step must be above 0, and give at most {MOST_VALUES:,} values")
    count = math.floor((high - low) / step + 1e-9) + 1
    return [min(round(low + step * index, 12), high) for index in range(count)]


def _modules(key: Key, series: str, low: float, high: float) -> list[float]:
    if key.name != "module":
        raise CaseError("only a module has a named series; give { values = [...] }")
    if same_name(series) not in _MODULES:
        raise CaseError(f"the series {quoted(series)} is not known; {suggestion(series, _MODULES)}")
    modules = [module for module in _MODULES[same_name(series)] if low <= module <= high]
    if not modules:
        raise CaseError(f"no standard module lies from {low:g} to {high:g} mm; list the values")
    return modules


def _fitting(key: Key, value: float) -> float:
    if key.whole and not value.is_integer():
        raise CaseError(f"takes whole numbers, not {value:g}")
    return value


def _name(case: Case, key: Key, given: Any) -> Any:
    """As the case would spell it."""
    try:
        checked = validate(as_tables(with_values(case, {key.path: given, "optimize": None})))
    except CaseError as error:
        raise CaseError(error.message if error.key == key.path else str(error)) from None
    return value_at(checked, key.path)
