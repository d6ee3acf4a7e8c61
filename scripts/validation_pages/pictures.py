"""The kinds of picture that several pages share."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL import Image

MARKERS = "os^Dv<>"
WIDTH = 8.4  # inches, at 100 pixels each


def panels(count: int = 1, height: float = 3.6) -> tuple[Figure, Sequence[Axes]]:
    figure = Figure(figsize=(WIDTH, height), layout="constrained")
    return figure, figure.subplots(1, count, squeeze=False)[0]


def difference_plot(series: dict[str, dict[str, Sequence[float]]], axis_label: str) -> Figure:
    """A row for each quantity, a mark for each difference. `series` is by case, then quantity."""
    quantities = list(dict.fromkeys(name for each in series.values() for name in each))
    figure, (axes,) = panels(height=1.2 + 0.34 * len(quantities))
    for index, (case, by_quantity) in enumerate(series.items()):
        offset = 0.11 * (index - (len(series) - 1) / 2)
        points = [
            (value, quantities.index(name) + offset)
            for name, values in by_quantity.items()
            for value in values
        ]
        axes.plot(*np.transpose(points), MARKERS[index], label=case, alpha=0.75, markersize=5.5)
    reach = max(map(abs, axes.get_xlim()))
    axes.axvline(0, color="0.3", linewidth=0.8, zorder=1.8)
    axes.set_yticks(range(len(quantities)), quantities)
    axes.set(xlabel=axis_label, xlim=(-reach, reach), ylim=(len(quantities) - 0.5, -0.5))
    axes.grid(color="0.92")
    if len(series) > 1:
        figure.legend(loc="outside upper right", ncols=len(series), frameon=False)
    return figure


def save(figure: Figure, path: Path) -> None:
    """With a palette, which makes the file a third as large."""
    drawn = io.BytesIO()
    figure.savefig(drawn, dpi=100, format="png")
    picture = Image.open(drawn).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)
