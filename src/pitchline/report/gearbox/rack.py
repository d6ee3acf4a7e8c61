"""What a report says and draws of a rack."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.formulas.geometry.outline import turned
from pitchline.formulas.geometry.straight_rack import rack_half_tooth, rack_outline
from pitchline.report import units
from pitchline.report.blocks import Grid, Shape
from pitchline.report.verdict import Line
from pitchline.results.gearbox.analysis import GearboxAnalysis

HEIGHT_AXIS = "height over the datum line, mm"
_MOST_LISTED_POINTS = 20


def lines(result: GearboxAnalysis) -> Iterator[Line]:
    if result.travel_mm_per_turn is None:
        return
    points, stage = result.points, result.stages[-1]
    force = max(abs(point.force_n or 0) for point in points)
    speed = max(abs(point.rack_speed_m_s or 0) for point in points)
    most = "up to " if len(points) > 1 else ""
    stroke = units.quantity(stage.stroke_mm, "mm", 4)
    note = f"without losses; {most}{units.quantity(speed, 'm/s')}, stroke {stroke}"
    yield Line("Rack force", most + units.quantity(force, "N", 4), note)


def table(result: GearboxAnalysis) -> Iterator[Grid]:
    if result.travel_mm_per_turn is None:
        return
    stage = result.stages[-1]
    rack = stage.gears[1]
    lengths = {
        "Travel for a turn of the input": result.travel_mm_per_turn,
        "Travel for a turn of the pinion": stage.travel_mm_per_turn,
        "Stroke": stage.stroke_mm,
        "Pinion's axis to datum line": stage.meshes[0].datum_distance_mm,
        "Addendum": rack.addendum_mm,
        "Dedendum": rack.dedendum_mm,
    }
    rows = [
        [units.label(f"{name}, mm"), units.number(length, "mm", decimals=3)]
        for name, length in lengths.items()
    ]
    yield Grid("Rack", ["", f"stage {len(result.stages)} driven"], rows, columns=3)
    if 1 < len(points := result.points) <= _MOST_LISTED_POINTS:
        rows = [
            [str(number), units.number(at.rack_speed_m_s, "m/s"), units.number(at.force_n, "N", 4)]
            for number, at in enumerate(points, 1)
        ]
        headers = ["point", units.label("speed, m/s"), units.label("force, N")]
        yield Grid("Duty of the rack", headers, rows, "Without losses.", columns=3)


def bar(rack: Member, teeth: range, phase: float, centre: tuple[float, float], style: str) -> Shape:
    edge = rack_outline(rack.shape, rack_half_tooth(rack.shape, 12), teeth, rack.back)
    return Shape(turned(edge, phase, centre), style, closed=True)


def end_view(stage: Stage, pinion_axis: tuple[float, float], style: str) -> Shape:
    """With its teeth cut back to the datum line."""
    direction = one(stage.table.angle("position_angle"))
    near, reach = one(stage.spacing), 1.3 * one(stage.meshes[0].pair.first.tip_radius)
    far = near + stage.members["driven"].back
    corners = np.array([(near, -reach), (far, -reach), (far, reach), (near, reach)])
    return Shape(turned(corners, direction, pinion_axis), style, closed=True)
