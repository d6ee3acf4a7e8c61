"""The gears to scale, and their dimensions."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import TypeVar

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage
from pitchline.analysis.gearbox.train.positions import at, placed_gears, teeth_beside
from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.outline import circle, outline, turned
from pitchline.formulas.geometry.straight_rack import rack_half_tooth, rack_outline
from pitchline.report import units
from pitchline.report.blocks import Drawing, Grid, Shape
from pitchline.report.gearbox import rack
from pitchline.report.gearbox.names import mesh_name, role
from pitchline.report.wording import place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.stages import GearResult, MeshResult, StageResult

_MOST_DRAWN_TEETH = 250  # more would merge into a line
_TEETH_EACH_SIDE = 5

Part = TypeVar("Part")
Row = tuple[str, str, Callable[[Part], float | str | None]]  # label, format, value

_ORIGINS = {True: "chosen by Pitchline", False: "the case"}
_COUNT = "Number of these gears"
_PITCH = "Normal diametral pitch, 1/in"
_GEAR_ROWS: list[Row[GearResult]] = [
    ("Teeth", "d", lambda gear: gear.teeth or "rack"),
    (_COUNT, "d", lambda gear: gear.count),
    ("Profile shift", "z.4f", lambda gear: gear.profile_shift),
    (
        "Source of the shift",
        "",
        lambda gear: _ORIGINS[gear.profile_shift_chosen] if gear.teeth else None,
    ),
    ("Hand", "", lambda gear: gear.hand),
    ("Material", "", lambda gear: gear.material),
    ("Face width, mm", ".2f", lambda gear: gear.face_width_mm),
    ("Reference diameter, mm", ".3f", lambda gear: gear.reference_diameter_mm),
    ("Base diameter, mm", ".3f", lambda gear: gear.base_diameter_mm),
    ("Tip diameter, mm", ".3f", lambda gear: gear.tip_diameter_mm),
    ("Root form diameter, mm", ".3f", lambda gear: gear.root_form_diameter_mm),
    ("Root diameter, mm", ".3f", lambda gear: gear.root_diameter_mm),
    ("Tip thickness, mm", ".3f", lambda gear: gear.tip_thickness_mm),
    ("Speed over input speed", "z.5g", lambda gear: gear.speed_ratio),
    ("Shaft torque over input torque", ".5g", lambda gear: gear.torque_ratio),
    ("Load cycles of a tooth", ".3g", lambda gear: gear.load_cycles),
    ("Mass of the plain blanks, kg", ",.2f", lambda gear: gear.mass_kg),
]
_STAGE_ROWS: list[Row[StageResult]] = [
    ("Normal module, mm", ".5g", lambda stage: stage.module_mm),
    (_PITCH, ".5g", lambda stage: units.diametral_pitch(stage.module_mm)),
    ("Normal pressure angle, °", ".5g", lambda stage: stage.pressure_angle_deg),
    ("Helix angle, °", ".5g", lambda stage: stage.helix_angle_deg),
]
_MESH_ROWS: list[Row[MeshResult]] = [
    ("Centre distance, mm", ".3f", lambda mesh: mesh.center_distance_mm),
    ("Working pressure angle, °", ".3f", lambda mesh: mesh.working_pressure_angle_deg),
    ("Transverse contact ratio", ".3f", lambda mesh: mesh.transverse_contact_ratio),
    ("Overlap ratio", ".3f", lambda mesh: mesh.overlap_ratio),
    ("Path of contact, mm", ".3f", lambda mesh: mesh.path_length_mm),
    ("Least contact-line length, mm", ".2f", lambda mesh: mesh.min_contact_length_mm),
    ("Circumferential backlash, mm", "z.3f", lambda mesh: mesh.backlash_mm),
    ("Normal backlash, mm", "z.3f", lambda mesh: mesh.normal_backlash_mm),
    ("Loss factor, integrated", ".4f", lambda mesh: mesh.loss_factor),
    ("Loss factor, Ohlendorf", ".4f", lambda mesh: mesh.loss_factor_ohlendorf),
]


def tables(result: GearboxAnalysis, number: int) -> Iterator[Grid]:
    """Of one stage, counted from 1."""
    stage = result.stages[number - 1]
    gears = {place(gear.key): gear for gear in stage.gears}
    several = any(gear.count > 1 for gear in gears.values())
    rows = [row for row in _rows(_GEAR_ROWS, gears.values()) if several or row[0] != _COUNT]
    yield Grid("Gears", ["", *gears], rows, columns=3)
    meshes = {f"stage {number} {mesh.mesh}": mesh for mesh in stage.meshes}
    rows = _rows(_STAGE_ROWS, [stage] * len(meshes)) + _rows(_MESH_ROWS, meshes.values())
    yield Grid("Meshes", ["", *meshes], rows, columns=3)
    if stage.travel_mm_per_turn is not None:
        yield from rack.table(result)


def _rows(layout: list[Row[Part]], parts: Collection[Part]) -> list[list[str]]:
    return [
        [units.label(label), *(_cell(of(part), form, units.unit_of(label)) for part in parts)]
        for label, form, of in layout
        if label != _PITCH or units.is_us()
    ]


def _cell(value: float | str | None, form: str, unit: str) -> str:
    if value is None:
        return "–"
    return value if isinstance(value, str) else units.formatted(value, unit, form)


def drawings(design: Evaluation, stages: Sequence[Stage]) -> Iterator[Drawing]:
    for stage in stages:
        yield _whole_stage(stage, design)
        for index, mesh in enumerate(stage.meshes):
            yield _teeth_in_mesh(mesh, index, design)


def _body(member: Member, colour: int, phase: float, centre: tuple[float, float]) -> Shape:
    gear, style = member.shape, f"body-{colour}"
    toothed = abs(one(gear.teeth)) <= _MOST_DRAWN_TEETH
    edge = turned(outline(gear, 4) if toothed else circle(abs(one(gear.radius))), phase, centre)
    if gear.internal:
        return Shape(
            circle(one(member.rim_thickness - gear.root_radius), centre), style, True, edge
        )
    return Shape(edge, style, closed=True)


def _label(name: str, member: Member, centre: tuple[float, float]) -> tuple[float, float, str]:
    """A ring's stands on its rim, because its middle is taken."""
    gear = member.shape
    rise = one(member.rim_thickness / 4 - gear.root_radius) if gear.internal else 0.0
    return centre[0], centre[1] + rise, f"{name}, {abs(one(gear.teeth)):.0f}"


def _whole_stage(stage: Stage, design: Evaluation) -> Drawing:
    places, _ = placed_gears(stage)
    if stage.rack:
        return _pinion_on_rack(stage, design)
    shapes, roles = [_body(p.member, p.colour, p.phase, p.centre) for p in places], ""
    centres = [next(p.centre for p in places if p.member is m) for m in stage.members.values()]
    labels = [_label(*part, at) for part, at in zip(stage.members.items(), centres, strict=True)]
    if stage.planetary:
        shapes.append(Shape(circle(one(stage.meshes[0].pair.center_distance)), "centre"))
        roles = f" Input: {stage.input}. Output: {stage.output}. Held: {stage.held}."
    return _section(stage, design, shapes, labels, centres, roles)


def _pinion_on_rack(stage: Stage, design: Evaluation) -> Drawing:
    (pinion, bar), direction = placed_gears(stage)
    shapes = [
        _body(pinion.member, pinion.colour, pinion.phase, pinion.centre),
        rack.bar(bar.member, teeth_beside(stage), bar.phase, bar.centre, f"body-{bar.colour}"),
    ]
    behind = at(one(stage.spacing) + 0.65 * bar.member.back, direction)
    labels = [_label("driver", pinion.member, pinion.centre), (*behind, "rack")]
    centres = [pinion.centre, bar.centre]
    return _section(stage, design, shapes, labels, centres, " Only a piece of the rack is drawn.")


def _section(
    stage: Stage,
    design: Evaluation,
    shapes: list[Shape],
    labels: list[tuple[float, float, str]],
    centres: list[tuple[float, float]],
    remark: str,
) -> Drawing:
    oil = [
        _oil(centre, abs(one(member.shape.tip_radius)), one(at.depth))
        for member, centre in zip(stage.members.values(), centres, strict=True)
        if (at := design.drag.dipped.get(member))
    ]
    caption = "Transverse section; the dipped part is shaded." if oil else "Transverse section."
    title = stage.table.path.replace(".", " ").capitalize()
    return Drawing(title, shapes + oil, labels, caption + remark, name="stage_section")


def _oil(centre: tuple[float, float], radius: float, depth: float) -> Shape:
    corners = [
        (-radius, -radius),
        (radius, -radius),
        (radius, depth - radius),
        (-radius, depth - radius),
    ]
    return Shape(np.array(corners) + centre, "oil", closed=True)


def _sector(gear: Gear, reach: float) -> Floats:
    """The teeth about tooth 0, closed through the body."""
    if abs(one(gear.teeth)) <= 4 * _TEETH_EACH_SIDE and one(gear.teeth) > 0:
        return outline(gear, 12)
    each_side = min(_TEETH_EACH_SIDE, int(abs(one(gear.teeth))) // 4)
    edge = outline(gear, 12, range(-each_side, each_side + 1))
    behind = np.array([np.copysign(reach, one(gear.teeth)), 0])
    return np.vstack([edge, edge[-1] - behind, edge[0] - behind])


def _rack_in_mesh(mesh: Mesh, style: str) -> list[Shape]:
    """Above the pitch point, with the line on which it rolls."""
    pair, module = mesh.pair, one(mesh.pair.system.transverse_module)
    rolling = pair.working_radii[1]
    middle = one(rolling * pair.second.half_angle(rolling)), one(rolling - pair.second.radius)
    edge = rack_outline(pair.second, rack_half_tooth(pair.second, 12), range(-9, 10), 40 * module)
    line = np.array([(-7 * module, 0), (7 * module, 0)])
    return [Shape(turned(edge, -np.pi / 2, middle), style, True), Shape(line, "centre")]


def _teeth_in_mesh(mesh: Mesh, colour: int, design: Evaluation) -> Drawing:
    """With the first gear below, and two flanks touching at the pitch point, the origin."""
    pair, module = mesh.pair, one(mesh.pair.system.transverse_module)
    shapes, labels = [], []
    for side, (gear, up) in enumerate(zip(pair.gears, (1, -1), strict=True)):
        if gear.straight:
            shapes += _rack_in_mesh(mesh, f"body-{colour + side}")
            labels.append((0.0, 2.2 * module, "rack"))
            continue
        radius = pair.working_radii[side]
        centre = (0.0, -up * one(radius))
        facing = up * np.copysign(np.pi / 2, one(radius))
        phase = facing + one(gear.half_angle(radius))
        body = turned(_sector(gear, 40 * module), phase, centre)
        arc = np.linspace(-1, 1, 41) * min(7 * module / abs(one(radius)), np.pi) + facing
        pitch_circle = abs(one(radius)) * np.column_stack([np.cos(arc), np.sin(arc)]) + centre
        shapes += [Shape(body, f"body-{colour + side}", True), Shape(pitch_circle, "centre")]
        labels.append((0.0, -up * 2.2 * module, role(mesh.members[side], mesh, design.train)))
    along = np.array([np.cos(one(pair.working_angle)), np.sin(one(pair.working_angle))])
    ends = np.array([one(roll - pair.pitch_roll) for roll in (pair.start, pair.end)])
    shapes.append(Shape(np.outer([-8 * module, 8 * module], along), "guide"))
    shapes.append(Shape(np.outer(ends, along), "contact"))
    for name, distance in zip("ACE", (ends[0], 0.0, ends[1]), strict=True):
        lift = (-0.25 if name == "C" else 0.25) * module  # a ring's A or E can lie on C
        labels.append((distance * along[0], distance * along[1] + lift, name))
    half_width = max(4.5 * module, 1.15 * np.abs(ends).max())
    return Drawing(
        f"{mesh_name(mesh, design.train)}: teeth in mesh",
        shapes,
        labels,
        "Contact runs from A through the pitch point C to E. Root fillets are as generated.",
        (-half_width, -0.6 * half_width, half_width, 0.6 * half_width),
    )
