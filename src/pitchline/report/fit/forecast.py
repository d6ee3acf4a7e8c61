"""The fitted wear, running on from the measurements to the limit."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from pitchline.report import units
from pitchline.report.blocks import COLOURS, Chart, Series
from pitchline.report.wording import place
from pitchline.results.fit import FitResult, Forecast, ForecastCurve, WearPoint

_FURTHEST = 2.5  # lives; a wider band leaves the chart on the right


def forecast_chart(result: FitResult, forecast: Forecast) -> Chart:
    series: list[Series] = []
    for curve, colour in zip(forecast.curves, cycle(COLOURS)):
        hours, wear = np.array(curve.hours), np.array(curve.wear_um)
        series.append(Series(f"{place(curve.gear)}, fitted", hours, wear, colour))
        series += _measured(result, curve, colour)
    ending = forecast.curves[0]
    caption = "The deepest point of the flank, if the duty and the oil stay as in the case."
    if factor := forecast.life_factor:
        series.append(_band(ending, factor, forecast.includes_scatter))
        caption += " The band is the same curve, faster and slower, to both ends of the interval."
    limit = ending.wear_limit_um
    return Chart(
        "Wear to the limit",
        "running time from new, h",
        "wear, µm",
        series,
        caption,
        x_marks=[(forecast.last_measured_h, "last inspection")],
        y_marks=[(limit, f"limit of {place(ending.gear)}, {units.given(limit, 'µm')}")],
        y_range=(0, None),
        columns=6,
    )


def _measured(result: FitResult, curve: ForecastCurve, colour: str) -> Iterator[Series]:
    hours_per_cycle = curve.hours[-1] / curve.cycles[-1]
    if points := [p for p in result.points if isinstance(p, WearPoint) and p.gear == curve.gear]:
        hours = [p.cycles * hours_per_cycle if p.cycles else p.hours or 0.0 for p in points]
        wear = [point.measured_wear_um for point in points]
        yield Series("measured", np.array(hours), np.array(wear), colour, "mark")


def _band(curve: ForecastCurve, factor: float, includes_scatter: bool) -> Series:
    """One line: down the fast edge to the origin, and up the slow one."""
    hours, wear = np.array(curve.hours), np.array(curve.wear_um)
    slow = np.unique(np.minimum(hours * factor, _FURTHEST * hours[-1]))
    return Series(
        "band of the coefficient's scatter" if includes_scatter else "95 % band",
        np.concatenate([hours[::-1] / factor, slow]),
        np.concatenate([wear[::-1], np.interp(slow, hours * factor, wear)]),
        style="dashed",
    )
