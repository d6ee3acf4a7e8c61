"""The test dimensions of tooth thickness, in mm: span, balls and chord.

After DIN 3960 and DIN 21773 (docs/methods/inspection.md). Each is that of the gear as it is cut, at
its own allowance. A ring keeps its negative teeth, radii and roll lengths.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats, Mask, bisect
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.involute import inverse_involute

# DIN 3977 as recalled from 1 to 50 mm, and round sizes on either side.
STOCKED_BALLS = np.concatenate(
    [
        np.arange(2, 20) / 100,
        np.arange(4, 20) / 20,
        [1, 1.1, 1.25, 1.4, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.25, 3.5, 3.75, 4, 4.25, 4.5, 5],
        [5.25, 5.5, 6, 6.5, 7, 7.5, 8, 9, 10, 10.5, 11, 12, 14, 15, 16, 18, 20, 22, 25, 28],
        np.arange(30, 100, 5),
        np.arange(100, 501, 10),
    ]
)


def on_involute(gear: Gear, roll: Floats) -> Mask:
    """Whether this roll length lies between the root form circle and the end of the flank."""
    return (gear.form_roll <= roll) & (roll <= gear.tip_roll)


def measuring_roll(gear: Gear) -> Floats:
    """Where to touch: on the circle d + 2·x·m_n, or at mid-flank if that circle misses it."""
    roll = gear.roll_length(gear.radius + gear.shift * gear.system.module)
    return np.where(on_involute(gear, roll), roll, (gear.form_roll + gear.tip_roll) / 2)


def lead(gear: Gear) -> Floats:
    """The axial advance of a tooth in one turn; infinite for a spur gear."""
    return np.pi * gear.system.module * np.abs(gear.teeth) / gear.system.sin_helix


def _space_half_angle(gear: Gear) -> Floats:
    """η, on the base circle."""
    return np.pi / gear.teeth - gear.half_angle(gear.base_radius)


@dataclass(frozen=True)
class Span:
    """The base tangent length over some teeth, or over some tooth spaces of a ring."""

    gear: Gear
    count: Floats

    @cached_property
    def length(self) -> Floats:
        """W = m_n·cos α_n·[(k − 0.5)·π + |z|·inv α_t] ± 2·x·m_n·sin α_n."""
        gear, system = self.gear, self.gear.system
        pitches = (self.count - 0.5) * np.pi + np.abs(gear.teeth) * system.involute_transverse
        by_shift = 2 * np.sign(gear.teeth) * gear.generating_shift * system.sin_normal
        return np.asarray(system.module * (system.cos_normal * pitches + by_shift))

    @property
    def contact_roll(self) -> Floats:
        return np.copysign(self.length * self.gear.system.cos_base_helix / 2, self.gear.teeth)

    @property
    def least_face_width(self) -> Floats:
        """W·sin β_b, and the anvil's (1.2 mm + 0.018·W)·cos β_b; none for a spur gear."""
        system = self.gear.system
        anvil = (1.2 + 0.018 * self.length) * system.cos_base_helix
        slant = self.length * system.sin_helix * system.cos_normal
        return np.where(slant > 0, slant + anvil, 0.0)


def ideal_span_count(gear: Gear) -> Floats:
    """The count, not yet rounded, whose span touches at the measuring circle."""
    system = gear.system
    length = 2 * np.abs(measuring_roll(gear)) / system.cos_base_helix
    over_none = Span(gear, np.zeros(1)).length
    return np.asarray((length - over_none) / (np.pi * system.module * system.cos_normal))


@dataclass(frozen=True)
class Balls:
    """Balls or pins that rest on both flanks of a tooth space. NaN where none can."""

    gear: Gear
    diameter: Floats

    @cached_property
    def _centre_angle(self) -> Floats:
        """inv α_K = D/(z·m_n·cos α_n) − η."""
        gear, system = self.gear, self.gear.system
        lift = self.diameter / (gear.teeth * system.module * system.cos_normal)
        return inverse_involute(lift - _space_half_angle(gear))

    @cached_property
    def centre_radius(self) -> Floats:
        return self.gear.base_radius / np.cos(self._centre_angle)

    @property
    def contact_roll(self) -> Floats:
        centre_roll = self.gear.base_radius * np.tan(self._centre_angle)
        return centre_roll - self.diameter / 2 * self.gear.system.cos_base_helix

    @property
    def over_one(self) -> Floats:
        """From the axis."""
        return np.abs(self.centre_radius + self.diameter / 2)

    @property
    def over_two(self) -> Floats:
        """In one transverse plane, as nearly opposite as can be; between them in a ring."""
        teeth = self.gear.teeth
        chord = np.where(teeth % 2 == 1, np.cos(np.pi / (2 * teeth)), 1.0)
        return np.abs(2 * self.centre_radius * chord + self.diameter)

    @property
    def over_pins(self) -> Floats:
        """Pins follow the helix until they are opposite. None fits a ring's helical space."""
        helical = np.nan if self.gear.internal else 2 * self.over_one
        return np.where(self.gear.system.sin_helix > 0, helical, self.over_two)

    @property
    def least_face_width(self) -> Floats:
        """D·sin β_b: a ball's two contacts lie that far apart along the axis."""
        return self.diameter * self.gear.system.sin_helix * self.gear.system.cos_normal

    @property
    def root_clearance(self) -> Floats:
        return self.centre_radius - self.diameter / 2 - self.gear.root_radius

    @property
    def protrusion(self) -> Floats:
        """How far they stand out of the tip circle, for the anvils to reach them."""
        reach = -self.over_one if self.gear.internal else self.over_two / 2
        return reach - self.gear.tip_radius


def ideal_ball_diameter(gear: Gear) -> Floats:
    """Of the ball that touches at the measuring circle."""
    cosine, touching = gear.system.cos_base_helix, measuring_roll(gear) / gear.base_radius
    wanted = touching / cosine**2 + _space_half_angle(gear)
    angle = bisect(
        lambda angle: angle + np.tan(angle) * (1 / cosine**2 - 1) < wanted,
        np.zeros(1),
        np.full(1, np.pi / 2),
        steps=40,
    )
    return 2 * gear.base_radius * (np.tan(angle) - touching) / cosine


def pin_over_datum(rack: Gear, diameter: Floats) -> Floats:
    """From a rack's datum line to the top of a pin: D/2·(1 + 1/sin α_n) − e_n/(2·tan α_n)."""
    system = rack.system
    space = np.pi * system.module / 2 - rack.thickness_allowance
    return diameter / 2 * (1 + 1 / system.sin_normal) - space / (2 * system.tan_normal)


def chord(gear: Gear) -> tuple[Floats, Floats]:
    """Normal chordal thickness on the reference circle, and its height below the tip."""
    system = gear.system
    arc = system.module * (np.pi / 2 + 2 * gear.generating_shift * system.tan_normal)
    virtual_radius = gear.radius / system.cos_helix**2
    angle = arc / (2 * virtual_radius)
    rise = virtual_radius * (1 - np.cos(angle))
    return 2 * virtual_radius * np.sin(angle), gear.tip_radius - gear.radius + rise
