"""The fit beside its measurements."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats, Mask
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Chart, Grid, Section, Series
from pitchline.report.fit.forecast import forecast_chart
from pitchline.report.fit.summary import (
    QUANTITIES,
    interval,
    measured_and_fitted,
    point_rows,
    wear_points,
)
from pitchline.report.key_words import case_words
from pitchline.report.wording import figure, place
from pitchline.results.fit import FitResult

_MOST_OPEN_ROWS = 15
_MOST_ROWS = 200
_SCATTER = {
    "constant": "to be the same in all rows",
    "square-root": "to grow with the square root of the value",
    "proportional": "to be in proportion to the value",
}


def sections(result: FitResult, case: Case) -> Iterator[Section]:
    if result.forecast:
        yield Section("Hours left", [forecast_chart(result, result.forecast)])
    if len(result.points) > 1 or not result.forecast:
        overview = _wear_chart(result) if result.curves else _loss_chart(result)
        yield Section("Fit and measurements", [overview, _residual_chart(result)])
    yield Section("Fitted values", list(_value_grids(result)))
    points = result.points
    caption = f"The first {_MOST_ROWS} of {len(points)}." if len(points) > _MOST_ROWS else ""
    yield Section(
        "Measurements",
        [Grid("Rows", *point_rows(result, points[:_MOST_ROWS]), caption)],
        folded=len(points) > _MOST_OPEN_ROWS,
    )


def _measured_and_fitted(result: FitResult) -> Floats:
    return np.array([measured_and_fitted(point) for point in result.points]).T


def _rows_of(result: FitResult, gear: str) -> Mask:
    return np.array([point.gear == gear for point in wear_points(result)])


def _wear_chart(result: FitResult) -> Chart:
    points = wear_points(result)
    clock = "cycles" if points[0].hours is None else "hours"
    ages = np.array([point.hours or point.cycles or 0.0 for point in points])
    wear, series = _measured_and_fitted(result)[0], []
    for curve, colour in zip(result.curves, cycle(COLOURS)):
        name, rows = place(curve.gear), _rows_of(result, curve.gear)
        along = np.array(curve.hours or curve.cycles)
        series += [
            Series(f"{name}, fitted", along, np.array(curve.mass_loss_mg or curve.wear_um), colour),
            Series("measured", ages[rows], wear[rows], colour, "mark"),
        ]
    caption = "The deepest point of the flank, as its shape changes."
    if result.quantity == "mass_loss_mg":
        caption = "From all teeth, as their shape changes."
    quantity, unit = QUANTITIES[result.quantity]
    return Chart(
        quantity.capitalize(),
        "running time, h" if clock == "hours" else clock,
        f"{quantity}, {unit}",
        series,
        caption,
        y_range=(0, None),
    )


def _loss_chart(result: FitResult) -> Chart:
    measured, fitted = _measured_and_fitted(result)
    ends = np.array([0, fitted.max()])
    series = [
        Series("a perfect fit", ends, ends, COLOURS[-1], "dashed"),
        Series("measurements", fitted, measured, style="mark"),
    ]
    return Chart("Power loss", "fitted loss, W", "measured loss, W", series)


def _residual_chart(result: FitResult) -> Chart:
    (measured, fitted), unit = _measured_and_fitted(result), QUANTITIES[result.quantity][1]
    misses = measured - fitted
    series = [Series("measurements", fitted, misses, style="mark")]
    for index, curve in enumerate(result.curves):
        rows, colour = _rows_of(result, curve.gear), COLOURS[index % len(COLOURS)]
        series[index:] = [Series(place(curve.gear), fitted[rows], misses[rows], colour, "mark")]
    caption = (
        "A trend here means that the model misses something, which the intervals do not cover. "
        f"The scatter is taken {_SCATTER[result.scatter]}."
    )
    labels = f"fitted {QUANTITIES[result.quantity][0]}, {unit}", f"measured − fitted, {unit}"
    return Chart("Residuals", *labels, series, caption, y_marks=[(0, "")], x_name=f"fitted, {unit}")


def _value_grids(result: FitResult) -> Iterator[Grid]:
    rows = [
        [
            case_words(entry.path),
            entry.path,
            units.name(entry.unit),
            units.number(entry.start, entry.unit, 4),
            units.number(entry.value, entry.unit, 4),
            interval(entry) if result.degrees_of_freedom else "too few rows",
            entry.status.replace("-", " "),
        ]
        for entry in result.parameters
    ]
    yield Grid(
        "Values", ["quantity", "key", "unit", "start", "fitted", "95 % interval", "status"], rows
    )
    if pairs := result.correlations:
        rows = [[" and ".join(map(case_words, pair.paths)), figure(pair.value)] for pair in pairs]
        caption = "Near 1 or −1, a change in one value can be made up for by the other."
        yield Grid("Correlations", ["values", "correlation"], rows, caption)
