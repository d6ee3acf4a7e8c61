"""The shown units as the page needs them. It has no factors of its own."""

import re
from math import ceil, floor, log10
from typing import Any

from pitchline.report import units

_NUMBER_IN_DEFAULT = re.compile(r"(?:^|(?<=else )|(?<=at most ))-?\d+(?:\.\d+)?(?=$|;)")


def quantity(unit: str, default: object = "", *, in_micrometres: bool = False) -> dict[str, Any]:
    """The unit of a bare number, and by system any other that the page shows instead."""
    shown = {}
    metric, factor = ("µm", 1000) if in_micrometres else (unit, 1)
    for system in ("metric", "us"):
        with units.shown_in(system):
            if units.name(metric) != unit:
                shown[system] = _scale(metric, factor, default)
    return {"unit": unit, "shown": shown}


def _scale(metric: str, factor: float, default: object) -> dict[str, Any]:
    def shown(value: float) -> float:
        return units.convert(factor * value, metric)

    return {
        "unit": units.name(metric),
        "factor": float(f"{shown(1.0) - shown(0.0):.14g}"),
        "offset": shown(0.0),
        "default": _NUMBER_IN_DEFAULT.sub(
            lambda number: f"{float(f'{shown(float(number[0])):.6g}'):.12g}", str(default)
        ),
    }


def shown_slider(slider: dict[str, Any]) -> dict[str, Any]:
    """From one whose label ends in its metric unit, which is that of the values that it sets."""
    unit = units.unit_of(slider["label"])
    if units.name(unit) == unit:
        return slider
    low, high, value = (units.convert(slider[key], unit) for key in ("min", "max", "value"))
    step = 10.0 ** round(log10(units.convert(slider["step"], unit) - units.convert(0.0, unit)))
    return {
        "label": units.label(slider["label"]),
        "value": value,
        "step": step,
        # Inwards, since a case beyond the ends may be refused.
        "min": round(step * ceil(low / step - 1e-9), 9),
        "max": round(step * floor(high / step + 1e-9), 9),
        "sets": [_shown_setting(entry, unit) for entry in slider["sets"]],
    }


def _shown_setting(entry: dict[str, Any], unit: str) -> dict[str, Any]:
    if "factor" not in entry:  # it removes the value
        return entry
    at_zero = entry["offset"] + entry["factor"] * units.to_metric(0.0, unit)
    return entry | {"offset": units.convert(at_zero, unit), "unit": units.name(unit)}
