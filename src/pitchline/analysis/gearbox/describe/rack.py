"""A rack's stage in a result: its own measures, and none that only a wheel has."""

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.formulas.geometry.straight_rack import height_at
from pitchline.results.gearbox.stages import GearResult, StageResult
from pitchline.results.record import changed

_DIGITS = 6  # of a length in mm that is the difference of two radii


def as_rack_stage(described: StageResult, stage: Stage, design: Evaluation) -> StageResult:
    (pinion, rack), mesh, pair = described.gears, described.meshes[0], stage.meshes[0].pair
    mesh = changed(
        mesh,
        center_distance_mm=None,
        datum_distance_mm=one(pair.datum_distance),
        working_pressure_angle_deg=one(np.degrees(np.arctan(pair.system.tan_transverse))),
        tip_clearance_mm=[round(clearance, _DIGITS) for clearance in mesh.tip_clearance_mm],
    )
    return changed(
        described,
        travel_mm_per_turn=one(stage.travel),
        stroke_mm=one(stage.stroke),
        gears=[pinion, _as_rack(rack, stage.members["driven"], design)],
        meshes=[mesh],
    )


def _as_rack(described: GearResult, member: Member, design: Evaluation) -> GearResult:
    gear, by_flank = member.shape, sorted(design.wear.flanks[member].items())
    return changed(
        described,
        teeth=None,
        profile_shift=None,
        reference_diameter_mm=None,
        base_diameter_mm=None,
        tip_diameter_mm=None,
        root_diameter_mm=None,
        root_form_diameter_mm=None,
        speed_ratio=None,
        torque_ratio=None,
        addendum_mm=round(one(gear.tip_radius - gear.radius), _DIGITS),
        dedendum_mm=round(one(gear.radius - gear.root_radius), _DIGITS),
        flanks=[
            changed(flank, diameter_mm=None, height_mm=height_at(gear, wear.roll).ravel().tolist())
            for flank, (_, wear) in zip(described.flanks, by_flank, strict=True)
        ],
    )
