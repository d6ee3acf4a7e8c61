"""The units in which numbers are shown. Everything else in the package is metric.

An entry point chooses the system once, with `following(case)`, or with `shown_in(system)`, which
overrules the case. Report code then hands over a metric value and the name of its metric unit:

>>> with shown_in("us"):
...     print(quantity(100, "N·m", 4), "|", quantity(25.4, "mm", decimals=3))  # in a sentence
...     print(number(100, "°C"), "|", number(50.8, "mm", decimals=2))  # in a cell
...     print(label("Tip diameter, mm"), "|", name("MPa"))  # in a heading
...     print(given(10, "K"), "|", span(1, 2, "m/s"), "|", quantity(254, "µm", us="mil"))
885.1 lbf·in | 1.0000 in
212 | 2.000
Tip diameter, in | psi
18 °F | 197 to 394 ft/min | 10.0 mil

"°C" is a temperature and "K" a difference. A unit that both systems share, such as "h", "rpm",
"°" or "", passes through. `wording.power` and `wording.life` follow the system by themselves.

A `Chart`, `ColourMap` or `Field` keeps metric numbers, and declares their unit by a label that is
the metric unit or ends in ", unit". Never pass that label through `label` or `name`: the numbers
and the label are converted together when the block is drawn (`converted_blocks.py`). A `Drawing`
is in mm. All other text of a block, and the cells of a `Grid`, go through the functions here.
"""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

from pitchline.case.base import CaseModel
from pitchline.case.head import Head, UnitSystem
from pitchline.formulas.arrays import Floats
from pitchline.report.figures import exact, figure

Value = TypeVar("Value", float, Floats)

# Exact by definition. The tests check every unit against pint.
_INCH = 25.4  # mm
_FOOT = 0.3048  # m
_POUND = 0.45359237  # kg
_POUND_FORCE = _POUND * 9.80665  # N
_POUND_INCH = _POUND_FORCE * _INCH / 1000  # N·m
_PSI = _POUND_FORCE / _INCH**2  # MPa
_HORSEPOWER = 550 * _FOOT * _POUND_FORCE  # W
_GALLON = 231 * _INCH**3 / 1e6  # l
_BTU = 1055.05585262  # J, of the International Table
_DEGREE_F = 5 / 9  # K

# For each metric unit, the US units and their size in it. The first is the usual one.
_US_UNITS: dict[str, dict[str, float]] = {
    "mm": {"in": _INCH, "mil": _INCH / 1000},
    "µm": {"µin": _INCH / 1000, "mil": _INCH, "in": 1000 * _INCH},
    "m": {"ft": _FOOT},
    "km": {"mi": 5.28 * _FOOT},
    "1/mm": {"1/in": 1 / _INCH},
    "mm²": {"in²": _INCH**2},
    "m²": {"ft²": _FOOT**2},
    "mm³": {"in³": _INCH**3},
    "cm³": {"in³": _INCH**3 / 1000},
    "l": {"qt": _GALLON / 4, "gal": _GALLON},
    "l/min": {"gal/min": _GALLON},
    "m/s": {"ft/min": _FOOT / 60},
    "mm/s": {"in/s": _INCH},
    "mm/min": {"in/min": _INCH},
    "m/s²": {"ft/s²": _FOOT},
    "m/s³": {"ft/s³": _FOOT},
    "mm/s²": {"in/s²": _INCH},
    "mm/rad": {"in/rad": _INCH},
    "mm/h": {"in/h": _INCH},
    "µm/h": {"µin/h": _INCH / 1000},
    "mg": {"oz": 1e6 * _POUND / 16},
    "g": {"oz": 1000 * _POUND / 16},
    "kg": {"lb": _POUND},
    "t": {"lb": _POUND / 1000},
    "kg/mm": {"lb/in": _POUND / _INCH},
    "kg/m³": {"lb/ft³": _POUND / _FOOT**3},
    "kg·m²": {"lb·in²": _POUND * (_INCH / 1000) ** 2},
    "N": {"lbf": _POUND_FORCE},
    "kN": {"lbf": _POUND_FORCE / 1000},
    "N/mm": {"lbf/in": _POUND_FORCE / _INCH},
    "N/µm": {"lbf/mil": _POUND_FORCE / _INCH},
    "N/(mm·µm)": {"lbf/(in·mil)": _PSI},
    "N·mm": {"lbf·in": 1000 * _POUND_INCH},
    "N·m": {"lbf·in": _POUND_INCH, "lbf·ft": 12 * _POUND_INCH},
    "kN·m": {"lbf·ft": 12 * _POUND_INCH / 1000},
    "N·m/°": {"lbf·in/°": _POUND_INCH},
    "N·m/kg": {"lbf·in/lb": _POUND_INCH / _POUND},
    "MPa": {"psi": _PSI, "ksi": 1000 * _PSI},
    "GPa": {"ksi": _PSI},
    "√MPa": {"√psi": math.sqrt(_PSI)},
    "MPa·m/s": {"psi·ft/min": _PSI * _FOOT / 60},
    "mPa·s": {"cP": 1.0},
    "mm²/s": {"cSt": 1.0},
    "mm³/(N·m)": {"in³/(lbf·in)": _INCH**3 / _POUND_INCH},
    "kJ": {"Btu": _BTU / 1000},
    "W": {"hp": _HORSEPOWER},
    "kW": {"hp": _HORSEPOWER / 1000},
    "MW": {"hp": _HORSEPOWER / 1e6},
    "°C": {"°F": _DEGREE_F},
    "K": {"°F": _DEGREE_F},
    "W/K": {"Btu/(h·°F)": _BTU / 3600 / _DEGREE_F},
    "W/(m·K)": {"Btu/(h·ft·°F)": _BTU / 3600 / _FOOT / _DEGREE_F},
    "W/(m²·K)": {"Btu/(h·ft²·°F)": _BTU / 3600 / _FOOT**2 / _DEGREE_F},
    "J/(kg·K)": {"Btu/(lb·°F)": _BTU / _POUND / _DEGREE_F},
}

_SYSTEM: ContextVar[UnitSystem | None] = ContextVar("unit system", default=None)
_CASE: ContextVar[Head | None] = ContextVar("case shown", default=None)


@contextmanager
def shown_in(system: UnitSystem | None) -> Iterator[None]:
    """Holds for this thread alone. None leaves the choice to the case."""
    before = _SYSTEM.set(system)
    try:
        yield
    finally:
        _SYSTEM.reset(before)


@contextmanager
def following(case: Head) -> Iterator[None]:
    """The case's system, unless one is already in force."""
    before = _CASE.set(case)
    try:
        with shown_in(_SYSTEM.get() or case.units):
            yield
    finally:
        _CASE.reset(before)


def is_us() -> bool:
    return _SYSTEM.get() == "us"


class _Shown(NamedTuple):
    name: str
    size: float = 1.0  # in the metric unit
    zero: float = 0.0  # what it reads where the metric unit reads zero


def _shown(unit: str, us: str | None = None) -> _Shown:
    if not is_us() or unit not in _US_UNITS:
        return _Shown(unit)
    chosen = us or next(iter(_US_UNITS[unit]))
    return _Shown(chosen, _US_UNITS[unit][chosen], 32.0 if unit == "°C" else 0.0)


def name(unit: str, *, us: str | None = None) -> str:
    """Here and below, `us` picks another US unit of the table than the usual one."""
    return _shown(unit, us).name


def for_depths(micrometres: Iterable[float | None]) -> str | None:
    """The `us` unit for depths shown together: mil, once one of them would be 1,000 µin or more."""
    return "mil" if any(abs(depth or 0) >= _INCH for depth in micrometres) else None


def unit_of(text: str) -> str:
    """What a label declares: its end after a comma, or all of it."""
    return text.rpartition(", ")[2]


def label(text: str, *, us: str | None = None) -> str:
    """A heading that is a unit, or ends in ", unit". A difference of temperature is marked Δ."""
    unit = unit_of(text)
    return text.removesuffix(unit) + "Δ" * (is_us() and unit == "K") + name(unit, us=us)


def headings(*texts: str) -> list[str]:
    """Of a table's columns, whose last word may be a unit."""
    return [text.removesuffix(last := text.rpartition(" ")[2]) + name(last) for text in texts]


def wear_headings(*texts: str) -> list[str]:
    """As `headings`, but with depths in mil: wear runs to tens of thousands of µin."""
    return headings(*(label(text, us="mil") if unit_of(text) == "µm" else text for text in texts))


def convert(value: Value, unit: str, *, us: str | None = None) -> Value:
    shown = _shown(unit, us)
    return value if shown.name == unit else value / shown.size + shown.zero


def to_metric(value: float, unit: str, *, us: str | None = None) -> float:
    """The way back, into `unit`."""
    shown = _shown(unit, us)
    return (value - shown.zero) * shown.size


def number(
    value: float | None,
    unit: str,
    digits: int = 3,
    *,
    decimals: int | None = None,
    us: str | None = None,
) -> str:
    """To significant digits, or to the decimals of the metric unit: a larger unit gets more."""
    if value is None:
        return "–"
    if decimals is None:
        return figure(convert(value, unit, us=us), digits)
    return formatted(value, unit, f"{',' * is_us()}.{decimals}f", us=us)


def formatted(value: float, unit: str, form: str, *, us: str | None = None) -> str:
    """By the format that suits the metric unit, such as "z.3f" or ".5g"."""
    more = round(math.log10(_shown(unit, us).size))
    form = re.sub(r"\d+(?=f$)", lambda decimals: str(max(int(decimals[0]) + more, 0)), form)
    return format(convert(value, unit, us=us), form)


def quantity(
    value: float | None,
    unit: str,
    digits: int = 3,
    *,
    decimals: int | None = None,
    us: str | None = None,
) -> str:
    """The `number` with its unit."""
    us = us or (for_depths([value]) if unit == "µm" else None)
    return _with_unit(number(value, unit, digits, decimals=decimals, us=us), name(unit, us=us))


def span(
    low: float, high: float, unit: str, digits: int = 3, *, decimals: int | None = None
) -> str:
    us = (for_depths([low, high]) or "µin") if unit == "µm" else None
    first = number(low, unit, digits, decimals=decimals, us=us)
    return f"{first} to {quantity(high, unit, digits, decimals=decimals, us=us)}"


def given_number(value: float, unit: str, *, us: str | None = None) -> str:
    """A value that the user gave, without trailing zeros."""
    converted = convert(value, unit, us=us)
    typed_so = math.isclose(converted, float(f"{converted:.6g}"), rel_tol=1e-10)
    if converted == value or typed_so:
        return exact(converted)
    return exact(float(f"{converted:.{5 if unit == 'mm' else 4}g}"))


def given(value: float, unit: str, *, us: str | None = None) -> str:
    us = us or (for_depths([value]) if unit == "µm" else None)
    return _with_unit(given_number(value, unit, us=us), name(unit, us=us))


def diametral_pitch(module: float) -> float:
    """Teeth to the inch of diameter, from a module in mm."""
    return _INCH / module


def _with_unit(shown: str, unit: str) -> str:
    return shown + unit if unit in ("", "°") else f"{shown} {unit}"


_NUMBER = r"[-−+]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
_UNIT = "|".join(map(re.escape, sorted(_US_UNITS.keys() - {"t", "g"}, key=len, reverse=True)))
_PHRASE = re.compile(
    r"""(?<!\w)'.*?'(?!\w)|"[^"]*"|`[^`]*`"""  # the user's own words, and what is to be typed
    rf"|(?<![\w.])(?P<numbers>(?:{_NUMBER}(?: to | and | or | against |, y = |–))?{_NUMBER})"
    rf" (?P<unit>{_UNIT})(?![\w/·²³])"
)


def in_message(message: str) -> str:
    """For a warning, whose numbers are inside its text. Quotes and the case's names are kept.

    >>> with shown_in("us"):
    ...     in_message("'Oil 80 °C' holds from 40 to 100 °C; the face is 12.7 mm")
    "'Oil 80 °C' holds from 104 to 212 °F; the face is 0.500 in"
    """
    if not (is_us() and _PHRASE.search(message)):
        return message
    names = {text for text in _texts(_CASE.get()) if text in message and _PHRASE.search(text)}
    kept = "".join(f"{re.escape(name)}|" for name in sorted(names, key=len, reverse=True))
    return re.sub(kept + _PHRASE.pattern, _converted_phrase, message)


def _texts(node: object) -> Iterator[str]:
    """All that the user wrote in words: names of materials, files and columns."""
    if isinstance(node, str):
        yield node
    elif isinstance(node, dict):
        yield from _texts((*node, *node.values()))
    elif isinstance(node, CaseModel):
        yield from _texts(tuple(vars(node).values()))
    elif isinstance(node, tuple):
        for entry in node:
            yield from _texts(entry)


def _converted_phrase(phrase: re.Match[str]) -> str:
    unit = phrase["unit"]
    if unit is None:
        return phrase[0]

    numbers = phrase["numbers"]
    depths = (float(_plain(written)) for written in re.findall(_NUMBER, numbers))
    us = for_depths(depths) if unit == "µm" else None

    def converted(written: re.Match[str]) -> str:
        text = _plain(written[0])
        digits = len(re.sub(r"e.*|\D", "", text).strip("0"))
        if unit == "mm" and abs(float(text)) >= _INCH:  # a size to be typed needs its thousandths
            digits = max(digits, 4 + int(math.log10(abs(float(text)) / _INCH)))
        return number(float(text), unit, max(digits, 3), us=us)

    return _with_unit(re.sub(_NUMBER, converted, numbers), name(unit, us=us))


def _plain(written: str) -> str:
    return written.replace(",", "").replace("−", "-")
