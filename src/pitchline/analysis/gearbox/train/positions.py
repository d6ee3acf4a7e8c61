"""Where the gears of a stage stand, and how far each is turned so that their teeth mesh."""

from dataclasses import dataclass

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.formulas.geometry.outline import mate_phase

_AXIS, _DOWN = (0.0, 0.0), -np.pi / 2


@dataclass(frozen=True)
class Placed:
    member: Member
    colour: int
    phase: float  # of its tooth 0
    centre: tuple[float, float]  # of a rack, the middle of tooth 0 on its datum line


def at(distance: float, direction: float) -> tuple[float, float]:
    return distance * np.cos(direction), distance * np.sin(direction)


def placed_rack(stage: Stage, pinion: Placed) -> Placed:
    """In mesh with this pinion, with the backlash shared, and tooth 0 next to the pitch point."""
    pair, direction = stage.meshes[0].pair, one(stage.table.angle("position_angle"))
    pitch = np.pi * one(pair.system.transverse_module)
    along = (pinion.phase - direction) * one(pair.first.radius) % pitch - pitch / 2
    place = complex(*pinion.centre) + complex(one(stage.spacing), along) * np.exp(1j * direction)
    return Placed(stage.members["driven"], 1, direction + np.pi, (place.real, place.imag))


def teeth_beside(stage: Stage) -> range:
    """As many of a rack's teeth as reach somewhat beyond its pinion."""
    each_side = int(0.2 * one(stage.meshes[0].pair.first.teeth)) + 2
    return range(-each_side - 1, each_side + 1)


def placed_gears(stage: Stage) -> tuple[list[Placed], float]:
    """Also the direction of the first mesh's pitch point, from the first gear at the origin."""
    pair, (first, second) = stage.meshes[0].pair, stage.meshes[0].members
    distance = abs(one(pair.center_distance))
    if not stage.planetary:
        direction = one(stage.table.angle("position_angle"))
        if stage.rack:
            pinion = Placed(first, 0, direction, _AXIS)
            return [pinion, placed_rack(stage, pinion)], direction
        # A pinion meets its ring on the side away from the ring's axis.
        pitch = direction + np.pi * pair.second.internal
        phase = mate_phase(pair.first, pair.second, pitch, pitch)
        return [
            Placed(first, 0, pitch, _AXIS),
            Placed(second, 1, phase, at(distance, direction)),
        ], pitch
    # The first planet is at the bottom, where its immersion depth is measured.
    planets = [
        Placed(second, 1, mate_phase(pair.first, pair.second, _DOWN, angle), at(distance, angle))
        for angle in _DOWN + stage.planet_angles()
    ]
    ring = stage.members["ring"]
    phase = mate_phase(pair.second, ring.shape, planets[0].phase, _DOWN)
    return [Placed(ring, 2, phase, _AXIS), Placed(first, 0, _DOWN, _AXIS), *planets], _DOWN
