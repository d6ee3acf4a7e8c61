"""Sketches of the whole train: unfolded into one plane, and from the input's end."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.shafts.shaft import Shaft
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.formulas.geometry.outline import circle
from pitchline.report.blocks import Drawing, Shape
from pitchline.report.gearbox import rack

_BEARING_WIDTH = 0.5  # of the difference of its diameters, since a case gives no width


def blocks(design: Evaluation) -> Iterator[Drawing]:
    yield _unfolded(design)
    yield _end_view(design)


def _box(left: float, right: float, low: float, high: float, style: str) -> Shape:
    return Shape(np.array([(left, low), (right, low), (right, high), (left, high)]), style, True)


def _radii(member: Member) -> tuple[float, float]:
    """Inner and outer, with the teeth cut back to the reference circle."""
    radius = abs(one(member.shape.radius))
    if member.shape.internal:
        return radius, abs(one(member.shape.root_radius)) + one(member.rim_thickness)
    return 0.0, radius


def _width(stage: Stage) -> float:
    return max(one(member.shape.face_width) for member in stage.members.values())


def _style(index: int) -> str:
    return f"body-{index % 3}"


@dataclass
class _Sketch:
    shapes: list[Shape] = field(default_factory=list)

    def ring(
        self, x: float, y: float, width: float, radii: tuple[float, float], style: str
    ) -> None:
        """The section of a ring, or of a disc, about the axis at height y."""
        inner, outer = radii
        for low, high in [(inner, outer), (-outer, -inner)] if inner else [(-outer, outer)]:
            self.shapes.append(_box(x - width / 2, x + width / 2, y + low, y + high, style))

    def shaft(self, shaft: Shaft, origin: float, y: float) -> None:
        if shaft.profile:
            edges = [one(edge) for edge in (shaft.ends[0], *shaft.profile.steps, shaft.ends[1])]
            for left, right, size in zip(edges, edges[1:], shaft.profile.diameters, strict=False):
                self.ring(origin + (left + right) / 2, y, right - left, (0, one(size) / 2), "guide")
        for bearing in shaft.bearings:
            bore, outer = (one(bearing.number(key)) for key in ("bore", "outer_diameter"))
            half, x = _BEARING_WIDTH * (outer - bore) / 2, origin + one(bearing.number("position"))
            for sign in (1, -1):
                corners = _box(x - half, x + half, y + sign * bore / 2, y + sign * outer / 2, "")
                self.shapes.append(Shape(corners.points[[0, 1, 2, 3, 0, 2, 1, 3]], "scale"))

    def gears(self, stage: Stage, x: float, heights: tuple[float, float], style: str) -> None:
        for role, member in stage.members.items():
            if member not in stage.own_members:
                continue
            if member is stage.rack:
                half = one(member.shape.face_width) / 2
                below = heights[1] - member.back
                self.shapes.append(_box(x - half, x + half, below, heights[1], style))
                continue
            orbit = one(stage.meshes[0].pair.center_distance)
            for offset in (orbit, -orbit) if role == "planet" else (0.0,):
                y = heights[role == "driven"] + offset
                self.ring(x, y, one(member.shape.face_width), _radii(member), style)


def _unfolded(design: Evaluation) -> Drawing:
    stages = design.train.stages
    shafts = {s.index: s for s in design.loading.shafting.shafts if s.supports or s.profile}
    places, heights = [0.0], [0.0]  # of each stage, and of each shaft
    for index, stage in enumerate(stages):
        drop = 0.0 if stage.planetary else one(stage.spacing)
        heights.append(heights[-1] - drop)
        if index:
            places.append(places[-1] + _step(stages[index - 1], stage, shafts.get(index)))
    sketch, labels = _Sketch(), []
    for index, (stage, x) in enumerate(zip(stages, places, strict=True)):
        sketch.gears(stage, x, (heights[index], heights[index + 1]), _style(index))
        *_, last = stage.members.values()
        middle = (
            (last.back if stage.rack else sum(_radii(last))) / 2 * (1 if stage.planetary else -1)
        )
        labels.append((x, heights[index + 1] + middle, str(index + 1)))
    if stages[-1].rack:  # it has no shaft
        heights.pop()
    for index, y in enumerate(heights):
        beside = slice(max(index - 1, 0), index + 1)
        reach = max(map(_width, stages[beside]))
        ends = [min(places[beside]) - reach, max(places[beside]) + reach]
        if shaft := shafts.get(index):
            origin = places[beside][0] - one(shaft.gear_positions[0])
            sketch.shaft(shaft, origin, y)
            ends = [
                origin + one(shaft.ends[0]) - reach / 2,
                origin + one(shaft.ends[1]) + reach / 2,
            ]
        sketch.shapes.append(Shape(np.array([(end, y) for end in ends]), "centre"))
        if index in (0, len(stages)):
            labels.append(
                (ends[1] + reach / 2, y, "out") if index else (ends[0] - reach / 2, y, "in")
            )
    caption = "Unfolded into one plane, with the stages numbered. Crossed boxes are bearings."
    if len(shafts) < len(heights):
        caption += " Where the case describes no shaft, the spacing is a guess."
    return Drawing("Layout", sketch.shapes, labels, caption)


def _step(before: Stage, stage: Stage, shaft: Shaft | None) -> float:
    """Along the axes, from one stage to the next."""
    if stage.table.stated("idler"):
        return 0.0
    if shaft and (
        shaft.supports or shaft.table.has("gear_positions") or shaft.table.has("sections")
    ):
        return one(shaft.gear_positions[1] - shaft.gear_positions[0])
    return 0.75 * (_width(before) + _width(stage))


def _end_view(design: Evaluation) -> Drawing:
    train, bodies, outlines = design.train, [], []
    for index, stage in reversed(list(enumerate(train.stages))):
        for member in stage.own_members:
            if member is stage.rack:
                axis = train.axes[index]
                bodies.append(rack.end_view(stage, (one(axis[0]), one(axis[1])), _style(index)))
                outlines.append(
                    Shape(bodies[-1].points, "guide", closed=True)
                )  # if a gear hides it
                continue
            centres = [np.array([one(part) for part in train.centre(member)])]
            if member is stage.members.get("planet"):
                orbit, angles = one(stage.meshes[0].pair.center_distance), stage.planet_angles()
                centres = list(centres[0] + orbit * np.c_[np.sin(angles), 1 - np.cos(angles)])
            inner, outer = _radii(member)
            for centre in centres:
                hole = circle(inner) + centre if inner else None
                bodies.append(Shape(circle(outer) + centre, _style(index), True, hole))
                outlines.append(Shape(circle(inner or outer) + centre, "centre"))
    labels: dict[tuple[float, float], list[str]] = {}
    for number, axis in enumerate(train.axes[: -1 if train.stages[-1].rack else None], 1):
        labels.setdefault((one(axis[0]), one(axis[1])), []).append(str(number))
    caption = "Reference circles seen from the input's end, with the shafts numbered."
    shapes, housing = bodies + outlines, design.case.housing
    if housing and housing.oil_level is not None:
        points = np.concatenate([shape.points for shape in bodies])
        margin, level = 0.05 * np.ptp(points, axis=0).max(), housing.oil_level
        low, high = points.min(axis=0) - margin, points.max(axis=0) + margin
        shapes.append(_box(low[0], high[0], min(low[1], level - margin), level, "oil"))
        caption += " The oil is shaded."
    named = [(x, y, ", ".join(numbers)) for (x, y), numbers in labels.items()]
    return Drawing("End view", shapes, named, caption)
