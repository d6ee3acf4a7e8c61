"""A drawing laid out on a sheet of SVG user units, with its scale bar."""

import math
from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import Drawing

_WIDTHS = {2: 320, 3: 490, 6: 1000}
_HEIGHT = 320
_FOOT = 24  # room for the scale bar


@dataclass(frozen=True)
class DrawingSheet:
    width: int
    height: int
    paths: list[tuple[str, str]]  # class, path data
    labels: list[tuple[float, float, str]]
    bar_length: float
    bar_label: str


def lay_out(drawing: Drawing) -> DrawingSheet:
    if drawing.window:
        low, high = np.reshape(drawing.window, (2, 2))
    else:
        points = np.concatenate([shape.points for shape in drawing.shapes])
        margin = 0.04 * np.ptp(points, axis=0).max()
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
    size = np.array([_WIDTHS[drawing.columns], _HEIGHT - _FOOT])
    scale = float((size / (high - low)).min())

    def place(points: Floats) -> Floats:
        placed: Floats = ((points - (low + high) / 2) * scale * (1, -1) + size / 2).round(1)
        return placed

    def trace(points: Floats | None, closed: bool) -> str:
        if points is None:
            return ""
        return "M" + " ".join(f"{x:g},{y:g}" for x, y in place(points).tolist()) + "Z" * closed

    paths = [(s.style, trace(s.points, s.closed) + trace(s.hole, True)) for s in drawing.shapes]
    spots = [(place(np.array([x, y])).tolist(), text) for x, y, text in drawing.labels]
    labels = [(x, y, text) for (x, y), text in spots]
    bar = units.to_metric(round_down(units.convert(110 / scale, "mm")), "mm")
    return DrawingSheet(
        int(size[0]), _HEIGHT, paths, labels, round(bar * scale, 1), units.given(bar, "mm")
    )


def round_down(length: float) -> float:
    decade = 10.0 ** math.floor(math.log10(length))
    return decade * max(step for step in (1, 2, 5) if step * decade <= length * (1 + 1e-9))
