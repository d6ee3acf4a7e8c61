"""Text such as "4 in" or "900 hp" → a number in the unit of its key."""

import re
from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from pitchline.case.errors import quoted
from pitchline.formulas.rating.materials import HB_PER_HV

# Each unit that a bare number can be in, and its name in pint.
_PINT_NAMES = {
    "mm": "mm", "µm": "um", "m²": "m**2", "l": "liter", "1/in": "1/inch", "°": "degree",
    "N": "N", "N·m": "N*m", "MPa": "MPa", "kW": "kW", "rpm": "rpm", "h": "hour", "°C": "degC",
    "cSt": "mm**2/s", "kg/m³": "kg/m**3", "mm³/(N·m)": "mm**3/(N*m)", "W/(m·K)": "W/(m*K)",
    "1/mm": "1/mm", "N/mm": "N/mm", "kg": "kg", "N·m/°": "N*m/degree", "kg·m²": "kg*m**2",
    "W/(m²·K)": "W/(m**2*K)", "m/s": "m/s",
    "J/(kg·K)": "J/(kg*K)", "W": "W", "s": "second", "mg": "mg", "l/min": "liter/minute",
}  # fmt: skip

# Spellings that pint misreads (Nm is a yarn count, PS a conductance, C a coulomb) or lacks.
_SPELLINGS = {
    "nm": "(N*m)", "knm": "(kN*m)", "ncm": "(N*cm)", "nmm": "(N*mm)", "ps": "metric_horsepower",
    "c": "degC", "°c": "degC", "degc": "degC", "f": "degF", "°f": "degF", "degf": "degF",
    "°": "degree", "kw": "kW", "w": "W", "mpa": "MPa", "gpa": "GPa", "kpa": "kPa", "pa": "Pa",
    "n": "N", "kn": "kN", "hz": "Hz", "cst": "(mm**2/s)", "u": "revolution", "rev": "revolution",
    "r": "revolution", "hrs": "hour", "yrs": "year", "y": "year", "k": "K", '"': "inch",
    "dan": "daN", "danm": "(daN*m)", "khz": "kHz", "gw": "GW", "bhp": "hp", "mpsi": "Mpsi",
    "mil": "thou", "mils": "thou", "mk": "(m*K)", "kgk": "(kg*K)", "j": "J", "kj": "kJ",
    "°k": "K", "degk": "K", "st": "St", "tr": "revolution", "upm": "rpm", "radps": "(rad/s)",
    "kpm": "(kgf*m)", "kgfm": "(kgf*m)", "msi": "Mpsi", "fpm": "(ft/min)", "μm": "um", "µm": "um",
    "hs": "hour", "mh": "hour", "bh": "hour", "std": "hour", "stunden": "hour", "tage": "day",
    "jahr": "year", "jahre": "year", "zoll": "inch", "kp": "kgf", "umdr": "revolution",
    "btu": "Btu_it",
}  # fmt: skip
# Degrees in German and in transcribed Russian. To pint a grad is a gon, 0.9 of a degree.
_DEGREES = ("grad", "grads", "grade", "grades", "grd", "gradus")
# "год" is left out: it is a year in Russian, and an hour in Ukrainian.
_CYRILLIC = {
    "мм": "mm", "см": "cm", "м": "m", "мкм": "um", "л": "liter", "град": "grad", "рад": "rad",
    "градусов": "grad", "н": "N", "кн": "kN", "нм": "Nm", "кнм": "kNm", "кг": "kg", "кгс": "kgf",
    "па": "Pa", "мпа": "MPa", "гпа": "GPa", "вт": "W", "квт": "kW", "л.с.": "PS", "к.с.": "PS",
    "об": "rev", "мин": "min", "хв": "min", "с": "s", "ч": "h", "час": "h", "часов": "h",
    "лет": "year", "сст": "cSt", "°с": "°C", "дж": "J", "к": "K",
}  # fmt: skip
_CYRILLIC_WORD = re.compile(r"(?i)[лк]\.с\.|°?[а-яё]+")
_SAME = {
    "mm": "mm", "um": "µm", "deg": "°", "nm": "N·m", "kw": "kW", "w": "W", "rpm": "rpm",
    "1/min": "rpm", "h": "h", "c": "°C", "sec": "s",
}  # fmt: skip
# Only the letter case tells milli from mega in these. "MM" or "MPA" mean the usual thing.
_MILLI_OR_MEGA = {"W": "W", "N": "N", "Nm": "N*m", "g": "g", "bar": "bar", "Hz": "Hz"}
_POUNDS_FORCE = {"N", "N·m", "MPa", "N/mm", "N·m/°"}  # where "lb" can only mean lbf

_QUANTITY = re.compile(r"([-+]?(?:\d[\d.,]*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)
_WORD = r'(?:°?[A-Za-zµμΜ_]+|[°"])'
_FACTOR = re.compile(rf"({_WORD})(?:(?:\^|\*\*)?(-?[1-4]))?")
_SIGNS = str.maketrans("¹²³⁴⁻−·⋅∙•×º˚″", '1234--*****°°"') | {ord("℃"): "°C", ord("℉"): "°F"}
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)\s*(in|inch|inches|\")")
_ROOT = re.compile(r"(?:√|sqrt)\s*(.+)|(.+?)\s*(?:\^|\*\*)\(?(?:0?\.5|1/2)\)?")
_LONGEST = 60

# Rockwell C against Vickers for steel, from the conversion table of ASTM E140.
_HRC = (20, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 65, 68)
_HV = (238, 266, 302, 345, 392, 446, 513, 595, 653, 697, 746, 832, 940)


class _Doubtful(ValueError):
    """A unit that could mean two things."""


def to_number(text: str, unit: str) -> float:
    """Raises ValueError with a message for the user.

    >>> to_number("4 in", "mm"), to_number("1450 1/min", "rpm"), to_number("2,5", "mm")
    (101.6, 1450.0, 2.5)
    """
    match = _QUANTITY.fullmatch(text.strip().replace("−", "-")) if len(text) <= _LONGEST else None
    if not match:
        example = f' or text such as "12 {unit}"' if unit else ""
        raise ValueError(f"{quoted(text)} is not a number; give a number{example}")
    number, given = _decimal(match[1]), match[2]
    if inches := _FRACTION.fullmatch(match[0]):
        number, given = int(inches[1] or 0) + int(inches[2]) / int(inches[3]), "in"
    if given in ("", unit):
        return number
    if unit == "HV":
        return vickers(number, given)
    if not unit:
        if given == "%":
            return number / 100
        raise ValueError(f"takes a plain number, without the unit {quoted(given)}")
    return convert(number, given, unit)


def _decimal(digits: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise ValueError(
            f"{quoted(digits)} is ambiguous; write {digits.replace(',', '')} "
            f"or {digits.replace(',', '.')}"
        )
    try:
        return float(digits.replace(",", "."))
    except ValueError:
        raise ValueError(
            f"{quoted(digits)} is not a number; leave out thousands separators"
        ) from None


def vickers(number: float, scale: str) -> float:
    scale = scale.upper()
    if scale == "HV":
        return number
    if scale in ("HB", "HBW", "HBN", "BHN"):
        return number / HB_PER_HV
    if scale == "HRC" and _HRC[0] <= number <= _HRC[-1]:
        return float(np.interp(number, _HRC, _HV))
    raise ValueError('give a hardness as "700 HV", "300 HB" or "60 HRC" (20 to 68 HRC)')


def convert(number: float, given: str, unit: str) -> float:
    """The number, which is in the unit that the user calls `given`, in `unit`."""
    if unit == "√MPa":
        if not (root := _ROOT.fullmatch(given.strip())):
            raise ValueError(f"the unit {quoted(given)} is not known; √MPa or √psi would work")
        return float(number * np.sqrt(convert(1.0, root[1] or root[2], "MPa")))
    try:
        expression = _pint_expression(given, unit)  # first, as loading pint is slow
        registry = _registry()
        quantity = registry.Quantity(number, expression)
        turns = "radian" in str(registry.get_root_units(quantity.units)[1])
    except (_Doubtful, MemoryError):
        raise
    except Exception:  # pint's parser raises many unrelated types
        raise ValueError(f"the unit {quoted(given)} is not known; {unit} would work") from None
    if unit == "rpm" and not turns:  # pint would take 1/min and Hz for radians
        quantity, turns = registry.Quantity(number, quantity.units * registry.revolution), True
    if turns == (unit in ("rpm", "°", "N·m/°")):
        with suppress(TypeError):  # pint's errors of dimension and offset
            return float(f"{quantity.m_as(_PINT_NAMES[unit]):.14g}")
    raise ValueError(f"the unit {quoted(given)} does not convert to {unit}")


def conversion(given: str, unit: str) -> tuple[float, float]:
    """The factor and the offset that take a whole column from `given` to `unit`.

    >>> conversion("kNm", "N·m"), conversion("K", "°C"), conversion("%", "")
    ((1000.0, 0.0), (1.0, -273.15), (0.01, 0.0))
    """
    if given == unit or _SAME.get(given.lower()) == unit:  # spares loading pint
        return 1.0, 0.0
    if not unit:
        return to_number(f"1 {given}", unit), 0.0
    offset = convert(0.0, given, unit)
    step = 1e6 if offset else 1.0  # a long step keeps the offset's rounding out of the factor
    return float(f"{(convert(step, given, unit) - offset) / step:.14g}"), offset


def _pint_expression(given: str, unit: str) -> str:
    """Rebuilt from names and small powers alone, so that pint evaluates no arithmetic."""
    text = given.translate(_SIGNS).strip()
    text = _CYRILLIC_WORD.sub(lambda word: _CYRILLIC.get(word[0].lower(), word[0]), text)
    text = re.sub(r"^1?\s*/", "one/", text)
    text = re.sub(r"(?i)(?:°|\bdeg(?:rees?)?|\bgrad)\s+([CF])\b", r"°\1", text)
    text = re.sub(r"(?i)(?<=[a-z\d])(?=°[CFK])|(?<=\bkg)(?=[cm]?m\^?2)", "*", text)  # m°C, kgm²
    text = re.sub(r"^([^/()]+)/([^/()]+)$", r"\1/(\2)", text)  # W/m·K means W/(m·K)
    text = re.sub(r"(?i)\b(ft|in)(lbf?)s?\b|\b(lbf?)(ft|in)\b", r"\1\3*\2\4", text)
    if not re.fullmatch(r"[-\s*/.()]*", _FACTOR.sub("", text)) or "**" in _FACTOR.sub("x", text):
        raise ValueError(given)

    def factor(match: re.Match[str]) -> str:
        name = "1" if match[1] == "one" else _pint_name(match[1], unit)
        return f"{name}**({match[2]})" if match[2] else name

    return _FACTOR.sub(factor, re.sub(r"(?<=[A-Za-z])[-.](?=[A-Za-z])", "*", text))


def _pint_name(word: str, unit: str) -> str:
    lower = word.lower()
    if lower in ("lb", "lbs", "oz") and unit in _POUNDS_FORCE:
        return f"{lower[:2]}f"
    if lower in _DEGREES:
        return "degC" if unit == "°C" else "degree"
    if lower == "kg" and unit in _POUNDS_FORCE:
        return "kgf"
    for written, name in _MILLI_OR_MEGA.items():
        if word in (f"m{written}", f"M{written}"):
            return f"({word[0]}{name})"
        if lower == f"m{written.lower()}":
            raise _Doubtful(f"{quoted(word)} may be milli or mega; write m{written} or M{written}")
    if word == "mPa" and unit != "cSt":
        raise _Doubtful("'mPa' is a millipascal; write MPa for N/mm²")
    if word == "nm" and unit in ("mm", "µm"):
        return word
    return _SPELLINGS.get(lower, lower)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
