"""A clutch in longitudinal section. The friction surface is to scale; the bodies are schematic."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import Drawing, Shape
from pitchline.report.wording import figure
from pitchline.results.clutch import ClutchAnalysis

_MOST_DRAWN_ZONES = 50
# What a case does not give, as shares of the outer radius.
_WALL, _LINING, _GAP = 0.15, 0.06, 0.05
_HUB_WALL, _HUB_LENGTH, _SHAFT_END = 0.13, 0.25, 0.18
_LEAST_BORE, _GREATEST_BORE = 0.06, 0.17


def section(result: ClutchAnalysis) -> Drawing:
    line = np.array([result.line.x_mm, result.line.radius_mm], dtype=float).T
    # It is drawn as if the surface opened to the right, and mirrored at the end if it does not.
    mirror = np.array([-1 if line[-1, 0] < line[0, 0] else 1, 1])
    bodies = _Bodies(line * mirror)
    cut = list(bodies.upper_half())
    shapes = [*bodies.shafts(), *cut, *map(_below_axis, cut)]
    notes = _annotations(bodies, result)
    shapes = [replace(shape, points=shape.points * mirror) for shape in shapes + notes.shapes]
    locked = list(_locking_zones(line, result))
    labels = [(x * mirror[0], y, text) for x, y, text in notes.labels]
    room = np.array([0.45, 0.1]) * notes.size  # for half a label
    spots = np.array([(x, y) for x, y, _ in labels])
    drawn = np.vstack([spots - room, spots + room, *(shape.points for shape in shapes)])
    (left, bottom), (right, top) = drawn.min(axis=0) - room[1] / 2, drawn.max(axis=0)
    return Drawing(
        "Section along the axis",
        [*shapes, *locked, *map(_below_axis, locked)],
        labels,
        _caption(result),
        window=(left, bottom, right, top),
        name="half_section",
    )


def _caption(result: ClutchAnalysis) -> str:
    caption = "The heavy line is the friction surface, to scale."
    if result.surfaces > 1:
        caption = f"The heavy line is one of the {result.surfaces} friction surfaces, to scale."
    if result.self_locking_zones_mm:
        caption += " Red is where it self-locks."
    return f"{caption} The two halves, their shafts and the yellow lining are schematic."


def _below_axis(shape: Shape) -> Shape:
    return replace(shape, points=shape.points * (1, -1))


def _locking_zones(line: Floats, result: ClutchAnalysis) -> Iterator[Shape]:
    x, radius = line[np.argsort(line[:, 0], kind="stable")].T
    for first, last in result.self_locking_zones_mm[:_MOST_DRAWN_ZONES]:
        places = np.linspace(first, last, 30)
        yield Shape(np.column_stack([places, np.interp(places, x, radius)]), "locked")


class _Bodies:
    """The outer half on the left, and the lined inner half that is pressed into it."""

    def __init__(self, line: Floats) -> None:
        self.line, self.radius = line, float(line[:, 1].max())
        run, rise = line[-1] - line[0]
        # Copies of the line that are moved this way do not cross it.
        self.inward = np.array([rise, -run]) / np.hypot(run, rise)
        bore = min(_GREATEST_BORE * self.radius, line[0, 1] / 2)
        self.bore = bore if bore > _LEAST_BORE * self.radius else 0.0
        self.hub = self.bore + _HUB_WALL * self.radius
        self.left_face = line[:, 0].min() - (_GAP + _WALL) * self.radius
        thickness = (_LINING + _WALL) * max(self.inward[0], 0.5)
        self.right_face = line[:, 0].max() + thickness * self.radius
        reach = (_HUB_LENGTH + _SHAFT_END * bool(self.bore)) * self.radius
        self.ends = self.left_face - reach, self.right_face + reach
        self.under_lining = self._moved(_LINING, least_radius=self.bore)

    def _moved(self, share: float, least_radius: float) -> Floats:
        moved: Floats = self.line + share * self.radius * self.inward
        moved[:, 1] = moved[:, 1].clip(least_radius)
        return moved

    def upper_half(self) -> Iterator[Shape]:
        yield Shape(self._outer_half(), "cut-0", closed=True)
        yield Shape(self._inner_half(), "cut-1", closed=True)
        yield Shape(np.vstack([self.line, self.under_lining[::-1]]), "lining", closed=True)
        yield Shape(self.line, "contact")

    def _outer_half(self) -> Floats:
        back = self._moved(-(_WALL + _GAP), least_radius=self.hub)
        hub_end = self.left_face - _HUB_LENGTH * self.radius
        recess = self.line[0, 0] - _GAP * self.radius
        web = [(self.left_face, back[0, 1]), (self.left_face, self.hub), (hub_end, self.hub)]
        inside = [(hub_end, self.bore), (recess, self.bore), (recess, self.line[0, 1])]
        return np.vstack([self.line, (self.line[-1, 0], back[-1, 1]), back[::-1], web, inside])

    def _inner_half(self) -> Floats:
        front, hub_end = self.under_lining, self.right_face + _HUB_LENGTH * self.radius
        back = [(self.right_face, front[-1, 1]), (self.right_face, self.hub), (hub_end, self.hub)]
        return np.vstack([front, back, (hub_end, self.bore), (front[0, 0], self.bore)])

    def shafts(self) -> Iterator[Shape]:
        inner_ends = self.line[0, 0] - _GAP * self.radius, self.under_lining[0, 0]
        for outer, inner in zip(self.ends, inner_ends, strict=True) if self.bore else ():
            corners = [(outer, 1), (inner, 1), (inner, -1), (outer, -1)]
            yield Shape(np.array(corners) * (1, self.bore), "shaft", closed=True)


@dataclass
class _Annotations:
    size: float  # of the whole clutch; arrows and gaps are shares of it
    shapes: list[Shape] = field(default_factory=list)
    labels: list[tuple[float, float, str]] = field(default_factory=list)

    def line(self, start: ArrayLike, end: ArrayLike, style: str = "guide") -> None:
        self.shapes.append(Shape(np.array([start, end], dtype=float), style))

    def head(self, start: ArrayLike, tip: ArrayLike, share: float = 0.07) -> None:
        back = np.subtract(start, tip)
        back *= share * self.size / np.hypot(*back)
        side = 0.25 * back[::-1] * (1, -1)
        corners = np.array([0 * back, back + side, back - side]) + np.array(tip)
        self.shapes.append(Shape(corners, "arrow", closed=True))

    def diameter(self, point: Floats, at: float, label_height: float) -> None:
        x, radius = point
        for y in (radius, -radius):
            self.line((x, y), (at - 0.05 * self.size, y))
            self.head((at, -y), (at, y))
        self.line((at, -radius), (at, radius))
        self.labels.append((at, label_height, f"Ø {units.quantity(2 * radius, 'mm', 4)}"))


def _annotations(bodies: _Bodies, result: ClutchAnalysis) -> _Annotations:
    line, (left, right) = bodies.line, bodies.ends
    size = max(bodies.radius, 0.8 * result.axial_length_mm)
    notes = _Annotations(size)
    notes.line((left - 0.1 * size, 0), (right + 0.1 * size, 0), "centre")
    notes.diameter(line[line[:, 1].argmax()], left - 0.95 * size, bodies.radius + 0.12 * size)
    if (inner := line[0, 1]) > 1e-6 * size:
        label_height = 0.0 if inner > 0.25 * size else -bodies.radius - 0.12 * size
        notes.diameter(line[0], left - 0.47 * size, label_height)
    tail, tip = (right + 0.85 * size, 0.0), (right + 0.12 * size, 0.0)
    notes.line(tail, (tip[0] + 0.1 * size, 0), "force")
    notes.head(tail, tip, 0.18)
    middle = right + 0.55 * size
    notes.labels.append((middle, 0.3 * size, "axial force"))
    notes.labels.append((middle, 0.14 * size, units.quantity(result.axial_force_n, "N", 4)))
    if result.axial_length_mm > 1e-6 * size:
        _length(notes, bodies, result)
    return notes


def _length(notes: _Annotations, bodies: _Bodies, result: ClutchAnalysis) -> None:
    """Above the clutch; and below it a cone's angle."""
    line, size = bodies.line, notes.size
    height = (1 + _WALL + _GAP) * bodies.radius + 0.1 * size
    ends = line[[line[:, 0].argmin(), line[:, 0].argmax()]]
    for (x, radius), outward in zip(ends, (-1, 1), strict=True):
        notes.line((x, radius), (x, height + 0.04 * size))
        notes.head((x + outward * size, height), (x, height))
    notes.line((ends[0, 0] - 0.15 * size, height), (ends[1, 0] + 0.15 * size, height))
    middle = float(ends[:, 0].mean())
    notes.labels.append(
        (middle, height + 0.13 * size, units.quantity(result.axial_length_mm, "mm", 4))
    )
    angles = np.array(result.line.angle_deg, dtype=float)
    if np.ptp(angles) < 1e-6:
        notes.labels.append((middle, -height - 0.03 * size, f"{figure(angles[0])}° to the axis"))
