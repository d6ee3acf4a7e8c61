"""A stage as the page needs it to draw its gears turning; a planetary one seen from its carrier."""

from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Stage
from pitchline.analysis.gearbox.train.positions import Placed, placed_gears, teeth_beside
from pitchline.formulas.geometry.outline import outline
from pitchline.formulas.geometry.straight_rack import rack_half_tooth, rack_outline
from pitchline.web.controls import oil_height


def turning_stage(design: Evaluation, stage: Stage) -> dict[str, Any]:
    places, pitch = placed_gears(stage)
    pair, first = stage.meshes[0].pair, stage.meshes[0].members[0]
    frame = one(stage.carrier.speed_ratio) if stage.carrier else 0.0
    sense = 1 if design.case.rotation == "anticlockwise" else -1
    # In radians for each tooth of the first gear that passes.
    scale = sense * 2 * np.pi / abs(one(first.shape.teeth) * (one(first.speed_ratio) - frame))
    pushes = np.sign(scale * (one(first.speed_ratio) - frame)) * (
        1 if stage.meshes[0].first_drives else -1
    )
    outward, angle = np.exp(1j * pitch), one(pair.working_angle)
    along = outward * (
        1j * pushes * np.cos(angle) + np.sign(one(first.shape.teeth)) * np.sin(angle)
    )
    point = outward * abs(one(pair.working_radii[0]))
    ends = [point + along * one(roll - pair.pitch_roll) for roll in (pair.start, pair.end)]
    level = oil_height(design) if design.case.oil.liquid else None
    return {
        "gears": [
            _rack(place, stage, np.sign(scale * one(first.speed_ratio)))
            if place.member is stage.rack
            else _gear(place, scale * (one(place.member.speed_ratio) - frame))
            for place in places
        ],
        "pitch_point": [point.real, point.imag],
        "contact": [[end.real, end.imag] for end in ends],
        "module": one(pair.system.transverse_module),
        "oil": None if level is None else level - one(design.train.centre(first)[1]),
        "planetary": stage.planetary,
    }


def _gear(place: Placed, spin: float) -> dict[str, Any]:
    gear = place.member.shape
    reach = place.member.rim_thickness - gear.root_radius if gear.internal else gear.tip_radius
    return {
        "tooth": outline(gear, 8, range(1)).round(4).tolist(),
        "teeth": abs(int(one(gear.teeth))),
        "internal": gear.internal,
        "reach": one(reach),
        "centre": list(map(float, place.centre)),
        "phase": place.phase,
        "spin": spin,
        "colour": place.colour,
    }


def _rack(place: Placed, stage: Stage, turning: float) -> dict[str, Any]:
    """It slides by a pitch for each tooth. `turning` is 1 for an anticlockwise pinion."""
    gear, teeth = place.member.shape, teeth_beside(stage)
    beyond_view = range(4 * teeth.start, 4 * teeth.stop)  # so that its ends are never seen to jump
    edge = rack_outline(gear, rack_half_tooth(gear, 8), beyond_view, place.member.back)
    return {
        "bar": edge.round(4).tolist(),
        "reach": place.member.back,
        "centre": list(map(float, place.centre)),
        "phase": place.phase,
        "slide": float(-turning * np.pi * one(gear.system.transverse_module)),
        "colour": place.colour,
    }
