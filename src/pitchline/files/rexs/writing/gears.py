"""Gears with their flanks and tools, and the meshes between them."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.rating.rated_mesh import RatedGear
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Train
from pitchline.analysis.gearbox.train.influence_factors import InfluenceFactors
from pitchline.files.rexs.inspection import CODE, LIMITS
from pitchline.files.rexs.model import Component
from pitchline.files.rexs.writing.builder import Builder
from pitchline.files.rexs.writing.modifications import modifications, references
from pitchline.files.rexs.writing.shafts import Axle
from pitchline.files.rexs.writing.substances import add_gear_material


@dataclass
class Gears:
    build: Builder
    train: Train
    rated: dict[Member, RatedGear]
    sheets: dict[Mesh, InfluenceFactors]
    lubricant: Component | None
    materials: dict[str, Component] = field(default_factory=dict)

    def add(self, member: Member, name: str, axle: Axle, position: float) -> Component:
        build, shape, rated = self.build, member.shape, self.rated[member]
        gear = build.part(
            axle.component,
            "ring_gear" if shape.internal else "cylindrical_gear",
            name,
            axle.place(position),
            u_coordinate_on_shaft=axle.coordinate(position),
            number_of_teeth=abs(int(one(shape.teeth))),
            normal_module=shape.system.module,
            helix_angle_reference_diameter=member.hand * np.degrees(shape.system.helix_angle),
            face_width=shape.face_width,
            tip_diameter=2 * np.abs(shape.tip_radius),
            root_diameter=2 * np.abs(shape.root_radius),
            inner_diameter=member.table.optional("bore_diameter"),
            arithmetic_average_roughness_flank=member.roughness_ra,
            averaged_peak_to_valley_height_flank=rated.roughness_rz,
            averaged_peak_to_valley_height_root=member.table.number("root_roughness_rz"),
            tolerance_class_according_to_iso_1328_2013=(
                str(int(one(rated.grade))) if rated.accuracy_edition == 2013 else None
            ),
            **references(member, self.train),
            **_inspection(member),
        )
        if member.material.name not in self.materials:
            self.materials[member.material.name] = add_gear_material(build, rated)
        build.refer(gear, self.materials[member.material.name])
        tool = self._tool(member, name)
        left, right = (self._flank(member, f"{name}, {side}", tool) for side in ("left", "right"))
        build.relate("flank", gear=gear, left=left, right=right)
        return gear

    def _tool(self, member: Member, name: str) -> Component:
        shape, rack = member.shape, member.shape.rack
        rounded = one(rack.root_radius) > 0  # the factor may not be 0, but the radius may
        return self.build.add(
            "cutter_wheel_tool" if shape.internal else "rack_shaped_tool",
            f"{name}, tool",
            normal_module=shape.system.module,
            normal_pressure_angle=np.degrees(shape.system.pressure_angle),
            addendum_coefficient_reference_profile=rack.dedendum,
            tip_radius_factor=rack.root_radius if rounded else None,
            tip_radius=None if rounded else 0.0,
            protuberance_amount_factor=one(rack.protuberance) or None,
            number_of_teeth=int(one(member.cutter_teeth)) if shape.internal else None,
            addendum_modification_coefficient=member.cutter_shift if shape.internal else None,
        )

    def _flank(self, member: Member, name: str, tool: Component) -> Component:
        build, shape, stated = self.build, member.shape, member.table.stated
        flank = build.add(
            "cylindrical_gear_flank",
            f"{name} flank",
            normal_pressure_angle=np.degrees(shape.system.pressure_angle),
            addendum_modification_coefficient=shape.shift,
            addendum_coefficient_basic_profile=shape.rack.addendum,
            tooth_tip_chamfer=stated("tip_rounding") or None,
        )
        settings = build.add(
            "cylindrical_gear_manufacturing_settings",
            f"{name} flank, cutting",
            generated_addendum_modification_coefficient=(
                # Only if it says something: it goes stale when another program edits the shift.
                shape.generating_shift if one(shape.thickness_allowance) else None
            ),
        )
        build.relate(
            "manufacturing_step", 1, workpiece=flank, tool=tool, manufacturing_settings=settings
        )
        for kind, values in modifications(member, self.train):
            label = f"{name} {kind.replace('_', ' ')}"
            build.refer(flank, build.add(kind, label, **values, is_additive_modification=True))
        return flank

    def mesh(
        self, whole: Component, mesh: Mesh, gears: tuple[Component, Component], angle: float
    ) -> None:
        """`angle` is the direction from the first gear's axis to the second's, as a case's."""
        build, (first, second) = self.build, gears
        stage = build.part(
            whole,
            "cylindrical_stage",
            f"{first.name} with {second.name}",
            center_distance=np.abs(mesh.pair.center_distance),
            application_factor_iso_6336_2006=self.sheets[mesh].factor("K_A", 1.0),
            common_face_width=mesh.pair.face_width,
            rotating_angle_around_neg_u_axis=round(float(np.degrees(angle)) - 90, 9) % 360,
            flag_designation_addendum_modification="entry_of_addendum_modification_coefficient",
        )
        build.relate("stage", stage=stage, gear_1=first, gear_2=second)
        build.refer(stage, self.lubricant)
        for gear in gears:
            drives = (gear is first) == mesh.first_drives
            data = build.add("cylindrical_stage_gear_data", gear.name, is_driving_gear=drives)
            build.relate("stage_gear_data", stage=stage, gear=gear, stage_gear_data=data)


def _inspection(member: Member) -> dict[str, Any]:
    """What the case states of the thickness's limits and of its measurement."""
    stated = member.table.stated
    tolerance = stated("thickness_tolerance") or ()
    limits = (
        {CODE: tolerance} if isinstance(tolerance, str) else zip(LIMITS, tolerance, strict=False)
    )
    return dict(limits) | {
        "number_of_teeth_for_span_measurement": stated("teeth_spanned"),
        "diameter_of_measuring_ball_or_pin": stated("ball_diameter"),
    }
