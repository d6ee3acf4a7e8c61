"""The rack that a pinion drives, as the limit of an ever larger wheel.

Every formula for wheels then serves it too. What does not converge, such as its teeth, radii and
speed, means nothing and must not be used alone: ask `gear.straight` first.
"""

from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.outline import half_tooth

# A result misses its limit by about z1/z2, and rounding in the radii costs 1e-9 modules.
LIMIT_TEETH = 1e7


@dataclass(frozen=True)
class StraightRack(Gear):
    """Its datum line is the reference circle, since it has no profile shift."""

    pinion_radius: Floats

    @property
    def straight(self) -> bool:
        return True

    @property
    def tolerance_diameter(self) -> Floats:
        return 2 * self.pinion_radius


def height_at(rack: Gear, roll: Floats) -> Floats:
    """Of a flank point over the datum line, toward the tip."""
    return np.hypot(rack.base_radius, roll) - rack.radius


def rack_half_tooth(rack: Gear, points: int) -> Floats:
    """Rows of height and distance from the tooth's middle, from mid-space to mid-tip."""
    radius, angle = half_tooth(rack, points)
    # A root radius that is rounded up lets the two fillets of a space pass each other.
    along = np.minimum(angle, np.pi / rack.teeth) * rack.radius
    return np.column_stack([radius - rack.radius, along])


def rack_outline(rack: Gear, half: Floats, teeth: range, back: float) -> Floats:
    """A closed bar of these teeth, with its datum line on the y axis and its tips toward +x.

    `half` is from `rack_half_tooth`, and `back` is the depth of the bar below the datum line.
    """
    pitch = np.pi * float(rack.system.transverse_module[0])
    tooth = np.concatenate([half * [1, -1], half[-2:0:-1]])
    edge = np.concatenate([tooth + np.array([0, pitch * index]) for index in teeth])
    first, last = pitch * (teeth[0] - 0.5), pitch * (teeth[-1] + 0.5)
    return np.vstack([edge, [(half[0, 0], last), (-back, last), (-back, first)]])
