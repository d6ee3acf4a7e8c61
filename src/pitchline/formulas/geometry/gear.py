"""One cylindrical involute gear, cut by a basic rack (ISO 21771).

An internal gear (`Ring`) has negative teeth, radii and roll lengths. A roll length is the
distance of a flank point from its base tangent point, which is also its transverse radius of
curvature.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats, Mask, bisect, clamp
from pitchline.formulas.geometry.involute import ToothSystem

_NEVER_CUT_OFF = 25  # teeth; from about 16, a gear loses its flank first


@dataclass(frozen=True)
class Rack:
    """The basic rack, in modules."""

    addendum: Floats
    dedendum: Floats
    root_radius: Floats
    protuberance: Floats = field(default_factory=lambda: np.zeros(1))


def largest_root_radius(
    system: ToothSystem, dedendum: Floats, protuberance: Floats | float = 0.0
) -> Floats:
    """The radius, in modules, at which the two root fillets of the basic rack meet."""
    half_gap = np.pi / 4 - dedendum * system.tan_normal + protuberance / system.cos_normal
    return half_gap * system.cos_normal / (1 - system.sin_normal)


def nominal_tip_radius(
    system: ToothSystem, teeth: Floats, addendum: Floats, shift: Floats
) -> Floats:
    """Tip radius in mm before any tip alteration. Addendum and shift are in modules."""
    return teeth * system.transverse_module / 2 + system.module * (addendum + shift)


@dataclass(frozen=True)
class Gear:
    system: ToothSystem
    rack: Rack
    teeth: Floats
    shift: Floats
    face_width: Floats
    tip_radius: Floats
    tip_rounding: Floats
    thickness_allowance: Floats

    @cached_property
    def internal(self) -> bool:
        """The same for all designs of a batch."""
        return bool(self.teeth.flat[0] < 0)

    @property
    def straight(self) -> bool:
        """Whether it is a rack, whose teeth and radii only stand for a limit."""
        return False

    @property
    def tolerance_diameter(self) -> Floats:
        """The size by which its accuracy is graded."""
        return 2 * np.abs(self.radius)

    @cached_property
    def radius(self) -> Floats:
        return self.teeth * self.system.transverse_module / 2

    @cached_property
    def base_radius(self) -> Floats:
        return self.radius * self.system.cos_transverse

    @cached_property
    def generating_shift(self) -> Floats:
        """The shift at which the tool cuts the tooth to its allowance."""
        system = self.system
        return self.shift + self.thickness_allowance / (2 * system.module * system.tan_normal)

    @cached_property
    def root_radius(self) -> Floats:
        return self.radius - self.system.module * (self.rack.dedendum - self.generating_shift)

    def roll_length(self, radius: Floats) -> Floats:
        """Roll length of the flank point at this radius; zero inside the base circle."""
        return np.copysign(np.sqrt(np.maximum(radius**2 - self.base_radius**2, 0)), self.teeth)

    def half_angle(self, radius: Floats) -> Floats:
        """Half the angle that the involute tooth spans at this radius."""
        tangent = self.roll_length(radius) / self.base_radius
        return self._base_half_angle - (tangent - np.arctan(tangent))

    @cached_property
    def _base_half_angle(self) -> Floats:
        half_thickness = np.pi / 2 + 2 * self.generating_shift * self.system.tan_normal
        return half_thickness / self.teeth + self.system.involute_transverse

    @cached_property
    def tip_thickness(self) -> Floats:
        """Normal tooth thickness on the tip circle, before any rounding."""
        tan_helix = self.system.sin_helix / self.system.cos_helix * self.tip_radius / self.radius
        return 2 * self.tip_radius * self.half_angle(self.tip_radius) / np.sqrt(1 + tan_helix**2)

    @cached_property
    def tip_roll(self) -> Floats:
        """Roll length at which the flank ends, below the tip rounding."""
        return self.roll_length(self.tip_radius - self.tip_rounding)

    @cached_property
    def _straight_depth(self) -> Floats:
        """Depth below the datum line, in modules, at which the rack's flank meets its rounding."""
        return self.rack.dedendum - self.rack.root_radius * (1 - self.system.sin_normal)

    @cached_property
    def least_shift(self) -> Floats:
        """The least generating shift that leaves no undercut."""
        system = self.system
        return self._straight_depth - self.radius / system.module * system.sin_transverse**2

    @cached_property
    def undercut(self) -> Mask:
        return (self.teeth > 0) & (self.generating_shift < self.least_shift - 1e-9)

    @cached_property
    def relieved(self) -> Mask:
        """Whether the fillet lies inside the involute, by undercut or by a protuberance."""
        return self.undercut | (self.rack.protuberance > 0)

    @cached_property
    def form_roll(self) -> Floats:
        """Roll length at which the involute begins, above the root fillet or the undercut."""
        system = self.system
        depth = (self._straight_depth - self.generating_shift) * system.module
        tangent_fillet = self.radius * system.sin_transverse - depth / system.sin_transverse
        if not self.relieved.any():  # saves the search; the answer is the same
            return tangent_fillet
        radius, _ = self.fillet_point(self.fillet_end)
        return np.where(self.relieved, self.roll_length(radius), tangent_fillet)

    @cached_property
    def fillet_end(self) -> Floats:
        """The `fillet_point` angle at which the fillet meets the involute."""

        def leaves_involute_whole(angle: Floats) -> Mask:
            radius, half_angle = self.fillet_point(angle)
            return (radius > self.base_radius) & (half_angle > self.half_angle(radius))

        start = self.system.pressure_angle
        if not self.relieved.any():
            return start
        low, high = start, np.full(1, np.pi / 2)
        if (protrudes := self.rack.protuberance > 0).any():
            first, last = self._ramp
            on_ramp = protrudes & ~leaves_involute_whole(first)
            early = protrudes & ~leaves_involute_whole(start)
            low = np.where(on_ramp, last, np.where(early, start / 2, low))
            high = np.where(on_ramp, first, np.where(early, start, high))
        return np.where(self.relieved, bisect(leaves_involute_whole, low, high, steps=26), start)

    @cached_property
    def cut_off(self) -> Mask:
        """Whether the undercuts of a tooth's two sides meet."""
        at_risk = self.relieved & (self.teeth > 0) & (self.teeth < _NEVER_CUT_OFF)
        if not at_risk.any():
            return np.zeros(1, dtype=bool)
        share = np.linspace(0, 1, 33)[:, np.newaxis]
        _, half_angle = self.fillet_point(self.fillet_end + share * (np.pi / 2 - self.fillet_end))
        return np.asarray(at_risk & (half_angle.min(axis=0) <= 0))

    @cached_property
    def _ramp(self) -> tuple[Floats, Floats]:
        """The `fillet_point` angles between which the protuberance's ramp cuts an involute."""
        system, slope = self.system, self.system.pressure_angle / 2
        tangent = np.tan(slope) / system.cos_helix
        cusp = self.radius / system.module * tangent**2 / (1 + tangent**2)
        depth = self._rounding_centre[0] + self.rack.root_radius * np.sin(slope)
        length = self.rack.protuberance / np.sin(slope)
        return slope - clamp((depth - cusp) / np.cos(slope), 0, length), slope - length

    def fillet_point(self, angle: Floats) -> tuple[Floats, Floats]:
        """Radius, and half angle of the tooth, of a point on the generated root fillet.

        `angle` is that of the normal on the rack's rounding: the pressure angle where it meets
        the straight flank, π/2 at the root. The point is cut when that normal passes through the
        pitch point. A protuberance returns to the flank by a ramp at half the pressure angle;
        what `angle` lacks of that counts modules along the ramp.
        """
        system, rounding = self.system, self.rack.root_radius
        ramp = np.maximum(system.pressure_angle / 2 - angle, 0)
        sine, cosine = np.sin(angle + ramp), np.cos(angle + ramp)
        centre_depth, centre_offset = self._rounding_centre
        depth = (centre_depth + rounding * sine - ramp * cosine) * system.module
        offset = (centre_offset + rounding * cosine + ramp * sine) * system.transverse_module
        along = depth * system.cos_helix * cosine / sine
        height = self.radius - depth
        from_gap_centre = np.arctan2(along, height) - (along - offset) / self.radius
        return np.hypot(along, height), np.pi / self.teeth - from_gap_centre

    @cached_property
    def _rounding_centre(self) -> tuple[Floats, Floats]:
        """Depth below the rolling line and offset from the tool tooth's middle, in modules."""
        system, rack = self.system, self.rack
        spare = largest_root_radius(system, rack.dedendum, rack.protuberance) - rack.root_radius
        return (
            rack.dedendum - rack.root_radius - self.generating_shift,
            spare * (1 - system.sin_normal) / system.cos_normal,
        )
