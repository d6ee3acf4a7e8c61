"""The `stages` of a result: their gears and meshes."""

from functools import partial
from typing import Any

import numpy as np

from pitchline.analysis.findings import finite, one
from pitchline.analysis.gearbox.contact.describe import contact_by_torque, mesh_contact
from pitchline.analysis.gearbox.contact.train_contact import TrainContact
from pitchline.analysis.gearbox.describe.agma import describe_agma
from pitchline.analysis.gearbox.describe.inspection import describe_inspection
from pitchline.analysis.gearbox.describe.plastics import describe_plastic
from pitchline.analysis.gearbox.describe.rack import as_rack_stage
from pitchline.analysis.gearbox.describe.rating import describe_check, describe_rating
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.allowances import backlash_range, center_distance_limits
from pitchline.analysis.gearbox.train.chosen_shifts import is_chosen
from pitchline.analysis.gearbox.train.gear_train import FLANKS, Carrier, Member, Mesh, Stage
from pitchline.formulas.contact.path import ohlendorf_loss_factor
from pitchline.results.contact import MeshContact
from pitchline.results.deferred import later
from pitchline.results.gearbox.stages import (
    CarrierResult,
    FirstRateWear,
    GearResult,
    MeshResult,
    StageResult,
)


def describe_stage(stage: Stage, design: Evaluation) -> StageResult:
    system, carrier = stage.meshes[0].pair.system, stage.carrier
    described = StageResult(
        ratio=finite(stage.ratio),
        module_mm=one(system.module),
        pressure_angle_deg=one(np.degrees(system.pressure_angle)),
        helix_angle_deg=one(np.degrees(system.helix_angle)),
        normal_pitch_mm=np.pi * one(system.module),
        transverse_pitch_mm=np.pi * one(system.transverse_module),
        base_pitch_mm=one(system.base_pitch),
        input=stage.input,
        output=stage.output,
        held=stage.held,
        planets=int(one(stage.planets)) if carrier else None,
        planet_angles_deg=np.degrees(stage.planet_angles()).tolist() if carrier else None,
        planet_gap_mm=finite(stage.planet_gap) if carrier else None,
        carrier=_carrier(carrier) if carrier else None,
        gears=[_gear(role, member, design) for role, member in stage.members.items()],
        meshes=[_mesh(mesh, design) for mesh in stage.meshes],
    )
    return as_rack_stage(described, stage, design) if stage.rack else described


def _carrier(carrier: Carrier) -> CarrierResult:
    return CarrierResult(
        speed_ratio=one(carrier.speed_ratio), torque_ratio=one(carrier.torque_ratio)
    )


def _load_cycles(member: Member, design: Evaluation) -> float:
    """Of one tooth in one mesh, over the service life."""
    duty = design.duty
    mesh = next(mesh for mesh in design.train.meshes if member in mesh.members)
    turns = 60 * duty.mean(np.abs(duty.speed) * duty.working) * duty.service_life
    return one(turns * mesh.passes(mesh.members.index(member)))


def _gear(role: str, member: Member, design: Evaluation) -> GearResult:
    gear, micrometres = member.shape, 1000 * one(design.duty.service_life)
    hand = {1: "right", -1: "left"}[member.hand] if one(gear.system.helix_angle) else None

    def worn_in_life() -> float | None:
        return finite(design.worn_in.lives[member])

    return GearResult(
        gear=role,
        key=member.key,
        teeth=abs(int(one(gear.teeth))),
        internal=gear.internal,
        count=int(one(member.count)),
        profile_shift=one(gear.shift),
        profile_shift_chosen=is_chosen(member),
        hand=hand,
        material=member.material.name,
        face_width_mm=one(gear.face_width),
        reference_diameter_mm=2 * abs(one(gear.radius)),
        base_diameter_mm=2 * abs(one(gear.base_radius)),
        tip_diameter_mm=2 * abs(one(gear.tip_radius)),
        root_diameter_mm=2 * abs(one(gear.root_radius)),
        root_form_diameter_mm=2 * one(np.hypot(gear.base_radius, gear.form_roll)),
        tip_thickness_mm=one(gear.tip_thickness),
        speed_ratio=one(member.speed_ratio),
        torque_ratio=one(member.torque_ratio),
        load_cycles=_load_cycles(member, design),
        mass_kg=finite(member.mass),
        wear_limit_mm=one(member.wear_limit),
        wear_life_h=finite(design.wear.lives[member]),
        wear_life_comparative=not design.wear_model.calibrated(member.material),
        flanks=[
            FirstRateWear(
                flank=FLANKS[index],
                max_wear_um=one(wear.highest_rate) * micrometres,
                diameter_mm=(2 * np.hypot(gear.base_radius, wear.roll)).ravel().tolist(),
                wear_um=(wear.rate * micrometres).ravel().tolist(),
            )
            for index, wear in sorted(design.wear.flanks[member].items())
        ],
        worn_in_life_h=later(worn_in_life),
        worn_in_life_band_h=later(lambda: design.wear_model.band(worn_in_life(), member.material)),
        inspection=later(
            lambda: describe_inspection(member, design.train, design.table.table("rating"))
        ),
    )


def _mesh(mesh: Mesh, design: Evaluation) -> MeshResult:
    pair, path, system = mesh.pair, design.loading.paths[mesh], mesh.pair.system
    normal_per_circumferential = np.cos(pair.working_angle) * system.cos_base_helix
    rating, check = design.rating.meshes.get(mesh), design.rating.checks.get(mesh)
    plastic = design.plastic.meshes.get(mesh)
    by_iso = describe_rating(rating) if rating else None
    by_agma: dict[str, Any] = {}
    if by_iso and rating and rating.agma:
        by_agma["agma"] = describe_agma(rating.agma, by_iso.governing_point)
    return MeshResult(
        mesh=mesh.name,
        center_distance_mm=abs(one(pair.center_distance)),
        working_pressure_angle_deg=one(np.degrees(pair.working_angle)),
        transverse_contact_ratio=one(pair.transverse_ratio),
        overlap_ratio=one(pair.overlap_ratio),
        total_contact_ratio=one(pair.total_ratio),
        path_length_mm=one(pair.end - pair.start),
        min_contact_length_mm=one(path.shortest_contact_length),
        backlash_mm=one(pair.backlash),
        normal_backlash_mm=one(pair.backlash * normal_per_circumferential),
        backlash_range_mm=later(lambda: list(map(one, backlash_range(mesh)))),
        center_distance_allowances_mm=list(map(one, center_distance_limits(mesh))),
        tip_clearance_mm=[one(clearance) for clearance in pair.tip_clearances],
        root_specific_sliding=[float(sliding.min()) for sliding in path.specific_sliding],
        loss_factor=one(design.loss_factor(mesh)),
        loss_factor_ohlendorf=one(ohlendorf_loss_factor(pair)),
        rating=by_iso,
        **by_agma,
        stress_check=describe_check(check) if check else None,
        vdi2736=describe_plastic(plastic) if plastic else None,
        contact=later(partial(_contact, mesh, design.contact)),
    )


def _contact(mesh: Mesh, contact: TrainContact) -> MeshContact | None:
    elastic = contact.elastic.get(mesh)
    if elastic is None:
        return None
    torque = one(contact.duty.at_peak_torque(contact.duty.torque))
    return mesh_contact(elastic, torque, later(lambda: contact_by_torque(elastic, torque)))
