"""Mesh friction and bearing torque against measurements."""

import math

from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator
from measured_losses import (
    Comparison,
    Point,
    bearing_point,
    compare_bearings,
    compare_meshes,
    measured_sets,
)

from validation_pages.text import span, table


def ratio_range(points: list[Point]) -> str:
    ratios = [point.ratio for point in points]
    text = span(ratios) if len(ratios) > 1 else f"{ratios[0]:.2f}"
    return text + (" ‡" if any(point.warned for point in points) else "")


def ratio_table(comparison: Comparison) -> str:
    """Predicted over measured, with a row for each model and a column for each set."""
    rows = ([f"`{model}`", *map(ratio_range, sets.values())] for model, sets in comparison.items())
    return table(["Model", *next(iter(comparison.values()))], rows)


def overall(comparison: Comparison, *models: str) -> str:
    sets = [points for model in models for points in comparison[model].values()]
    return span([point.ratio for points in sets for point in points])


def palmgren_without_series() -> list[Point]:
    larger, _ = measured_sets("bearing-torques")
    del larger["bearing"]["series"]
    return [bearing_point("palmgren", larger, point) for point in larger["points"]]


def plot(comparison: Comparison, quantity: str, ticks: list[float]) -> Figure:
    """Predicted against measured, with a panel for each model."""
    columns = min(len(comparison), 3)
    rows = math.ceil(len(comparison) / columns)
    figure = Figure(figsize=(8.4, 8.4 / columns * rows + 0.6), layout="constrained")
    values = [
        value
        for sets in comparison.values()
        for points in sets.values()
        for point in points
        for value in (point.measured, point.predicted)
    ]
    ends = low, high = min(values) / 1.25, max(values) * 1.25
    for number, (model, sets) in enumerate(comparison.items(), 1):
        axes = figure.add_subplot(rows, columns, number, title=model, xscale="log", yscale="log")
        axes.plot(ends, ends, color="0.3", linewidth=0.8, label="Equal")
        band = (0.8 * low, 0.8 * high), (1.2 * low, 1.2 * high)
        axes.fill_between(ends, *band, color="0.9", label="±20 %")
        for index, (name, points) in enumerate(sets.items()):
            colour = f"C{index}"
            style = {"marker": "os^D"[index], "edgecolors": colour, "zorder": 3}
            axes.scatter([], [], facecolors=colour, label=name, **style)
            axes.scatter(
                [point.measured for point in points],
                [point.predicted for point in points],
                facecolors=["none" if point.warned else colour for point in points],
                **style,
            )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
            axis.set_minor_locator(NullLocator())
        axes.set(xlim=ends, ylim=ends, aspect="equal")
        if number > len(comparison) - columns:
            axes.set_xlabel(f"Measured {quantity}")
        if (number - 1) % columns == 0:
            axes.set_ylabel(f"Predicted {quantity}")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return figure


def compute():
    meshes, bearings = compare_meshes(), compare_bearings()
    figures = {
        "meshes": ratio_table(meshes),
        "bearings": ratio_table(bearings),
        "without-series": ratio_range(palmgren_without_series()),
        "schlenk": overall(meshes, "schlenk"),
        "other-laws": overall(meshes, *meshes.keys() - {"schlenk"}),
        "palmgren": overall(bearings, "palmgren"),
        "skf": overall(bearings, "skf"),
    }
    pictures = {
        "measured-mesh-friction": plot(meshes, "friction coefficient", [0.01, 0.02, 0.05, 0.1]),
        "measured-bearing-torque": plot(bearings, "torque, N·m", [0.5, 1, 2, 4]),
    }
    return figures, pictures
