"""A drawing laid out on a sheet of SVG user units, with its scale bar."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import Drawing

_WIDTHS = {2: 320, 3: 490, 6: 1000}
_HEIGHT = 320
_FOOT = 24  # room for the scale bar
_HATCH_PITCH = 7
_HATCH_LEANS = {"cut-0": 1, "cut-1": -1}  # neighbouring bodies are hatched opposite ways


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
    hatching = [
        (
            "hatch",
            "".join(trace(line, False) for line in hatch(s.points, _HATCH_PITCH / scale, lean)),
        )
        for s in drawing.shapes
        if (lean := _HATCH_LEANS.get(s.style))
    ]
    spots = [(place(np.array([x, y])).tolist(), text) for x, y, text in drawing.labels]
    labels = [(x, y, text) for (x, y), text in spots]
    bar = units.to_metric(round_down(units.convert(110 / scale, "mm")), "mm")
    return DrawingSheet(
        int(size[0]),
        _HEIGHT,
        paths + hatching,
        labels,
        round(bar * scale, 1),
        units.given(bar, "mm"),
    )


def hatch(outline: Floats, pitch: float, lean: int) -> Iterator[Floats]:
    """The ends of lines at 45° that fill an outline, `pitch` apart along x.

    >>> square = np.array([[0, 0], [2, 0], [2, 2], [0, 2]])
    >>> [line.tolist() for line in hatch(square, 2, 1)]
    [[[0.0, 1.0], [1.0, 2.0]], [[1.0, 0.0], [2.0, 1.0]]]
    """
    start, end = outline, np.roll(outline, -1, axis=0)
    from_level, to_level = start @ (1, -lean), end @ (1, -lean)
    first, last = math.floor(from_level.min() / pitch), math.ceil(from_level.max() / pitch)
    for level in (np.arange(first, last) + 0.5) * pitch:
        cut = (from_level < level) != (to_level < level)
        share = (level - from_level[cut]) / (to_level - from_level)[cut]
        crossings = start[cut] + share[:, None] * (end - start)[cut]
        yield from crossings[crossings[:, 0].argsort()].reshape(-1, 2, 2)


def round_down(length: float) -> float:
    decade = 10.0 ** math.floor(math.log10(length))
    return decade * max(step for step in (1, 2, 5) if step * decade <= length * (1 + 1e-9))
