"""The fitted values, and how well they fit."""

import operator
from collections.abc import Iterator, Sequence

from pitchline.report import units
from pitchline.report.key_words import capital
from pitchline.report.verdict import Line, Rows, rough_life
from pitchline.report.wording import exact, figure, life, place
from pitchline.results.fit import (
    FitResult,
    FittedParameter,
    Forecast,
    LossPoint,
    MassLossPoint,
    WearPoint,
)

QUANTITIES = {
    "wear_um": ("wear", "µm"),
    "mass_loss_mg": ("mass loss", "mg"),
    "loss_w": ("loss", "W"),
}
_Point = WearPoint | MassLossPoint | LossPoint
_EXACT = 0.01  # a relative residual that says nothing when no row is spare
_ENDS = {
    "wear-limit": "reaches its wear limit",
    "thin-tooth": "has too thin a tooth",
    "contact-lost": "loses contact",
}


def headline(result: FitResult) -> str:
    return f"{result.name or 'Case'}: fit to measured {QUANTITIES[result.quantity][0]}"


def answers(result: FitResult) -> Iterator[Line]:
    if result.forecast:
        yield from _hours_left(result, result.forecast)
    for entry in result.parameters:
        value, status = (
            f"{units.number(entry.value, entry.unit, 4)} {units.name(entry.unit)}".rstrip(),
            entry.status,
        )
        if status == "fitted":
            yield Line(_label(entry.path), value, f"{interval(entry)} with 95 % confidence")
        elif status == "poorly-determined" and result.degrees_of_freedom < 1:
            yield Line(_label(entry.path), value, "too few rows for an interval")
        else:
            yield Line(_label(entry.path), f"({value})", status.replace("-", " "), "open")
    if result.degrees_of_freedom < 1 and result.relative_residual < _EXACT:
        return
    share = figure(100 * result.relative_residual, 2)
    note = f"root mean square of {len(result.points)} rows; {share} % of their size"
    yield Line("Residual", units.quantity(result.residual, QUANTITIES[result.quantity][1]), note)


def _hours_left(result: FitResult, forecast: Forecast) -> Iterator[Line]:
    left = result.remaining_life_h or 0.0
    gear, last = place(forecast.gear), f"{exact(forecast.last_measured_h)} h"
    low, high = result.remaining_life_interval_h or (None, None)
    spread = "the measurements set no interval"
    if high is not None:
        basis = "with the coefficient's scatter" if forecast.includes_scatter else "at 95 %"
        spread = f"{figure(low)} to {figure(high)} h {basis}"
    if left == 0:
        yield Line("Hours left", "0 h", f"{gear} is worn out at {last}", "bad")
    elif forecast.comparative:
        note = f"not a prediction: {gear} was not measured; {spread}"
        yield Line("Hours left", rough_life(left), note, "open")
    else:
        yield Line("Hours left", life(_rounded(left)), f"from the inspection at {last}; {spread}")
    if left > 0 or forecast.life_h <= forecast.last_measured_h:
        ending = _ENDS.get(forecast.stopped_by, "ends the life")
        total = life(_rounded(forecast.life_h))
        note = f"from new, until {place(forecast.curves[0].gear)} {ending}"
        if forecast.comparative:
            yield Line("Wear life", rough_life(forecast.life_h), note, "open")
        else:
            yield Line("Wear life", total, note)


def _rounded(hours: float) -> float:
    """A forecast holds three digits at best."""
    return float(f"{hours:.3g}")


def _label(path: str) -> str:
    return capital(path.removeprefix("material.").replace(".", " ").replace("_", " "))


def interval(entry: FittedParameter) -> str:
    return " to ".join(units.number(end, entry.unit, 4) for end in entry.interval)


def wear_points(result: FitResult) -> list[WearPoint | MassLossPoint]:
    return [point for point in result.points if isinstance(point, WearPoint | MassLossPoint)]


def measured_and_fitted(point: _Point) -> tuple[float, float]:
    if isinstance(point, WearPoint):
        return point.measured_wear_um, point.fitted_wear_um
    if isinstance(point, MassLossPoint):
        return point.measured_mass_loss_mg, point.fitted_mass_loss_mg
    return point.measured_loss_w, point.fitted_loss_w


def tables(result: FitResult) -> Iterator[Rows]:
    """The worst misses first."""
    points: list[_Point] = [*result.points]
    points.sort(key=lambda point: -abs(operator.sub(*measured_and_fitted(point))))
    yield point_rows(result, points, "row, worst first")


def point_rows(result: FitResult, points: Sequence[_Point], title: str = "row") -> Rows:
    unit = QUANTITIES[result.quantity][1]
    us = "mil" if unit == "µm" else None
    headers = units.wear_headings(
        title, *_conditions(points[0]), f"measured, {unit}", f"fitted, {unit}"
    )
    return headers, [
        [
            str(point.row),
            *_conditions(point).values(),
            *(units.number(value, unit, 4, us=us) for value in measured_and_fitted(point)),
        ]
        for point in points
    ]


def _conditions(point: _Point) -> dict[str, str]:
    """Those that were measured, by their headings."""
    if isinstance(point, WearPoint | MassLossPoint):
        numbers, words = {"hours": point.hours, "cycles": point.cycles}, {"gear": place(point.gear)}
    else:
        numbers, words = {"speed, rpm": point.speed_rpm, "torque, N·m": point.torque_nm}, {}
        numbers["oil, °C"] = point.oil_temperature_c
    return {
        name: units.given_number(value, units.unit_of(name))
        for name, value in numbers.items()
        if value is not None
    } | words
