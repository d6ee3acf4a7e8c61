"""The geometry factors I and J after AGMA 908. See docs/methods/agma.md for the sources.

Internal gears have negative teeth and radii, so one formula serves both kinds of pair.
"""

from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, Mask, bisect
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.pair import Pair

_HALVINGS = 20


def fully_helical(pair: Pair) -> Mask:
    """An overlap ratio above 1. J steps there, so round-off must not choose the side."""
    return np.asarray(pair.overlap_ratio > 1 + 1e-9)


def counted_contact_ratio(pair: Pair) -> Floats:
    """The transverse one for m_N: from tip to tip as in AGMA 908's tables, despite an undercut.

    An internal pair has its real one, since a ring's tip usually reaches past the mate's involute.
    """
    tip_to_tip = (pair.first.tip_roll - pair.tip_reach[0]) / pair.system.base_pitch
    return np.where(pair.first.internal | pair.second.internal, pair.transverse_ratio, tip_to_tip)


def load_sharing_ratio(pair: Pair) -> Floats:
    """m_N: the face width over the least length of the contact lines; 1 up to an overlap of 1."""
    ratio, overlap = counted_contact_ratio(pair), np.maximum(pair.overlap_ratio, 1)
    along, across = ratio % 1, overlap % 1
    missing = np.minimum(along * across, (1 - along) * (1 - across)) / overlap
    helical = pair.system.cos_base_helix / (ratio - missing)
    return np.where(fully_helical(pair), helical, 1.0)


def _single_contact(pair: Pair) -> Floats:
    """From one end of the path to the farthest point at which the fewest pairs carry the load."""
    pitches = np.maximum(np.floor(pair.transverse_ratio), 1)
    return np.minimum(pitches * pair.system.base_pitch, pair.end - pair.start)


def _mean_roll(pair: Pair) -> Floats:
    """Of the pinion, half way up the working depth."""
    pinion, wheel = (gear.tip_radius - gear.tip_rounding for gear in pair.gears)
    return pair.first.roll_length((pinion + pair.center_distance - wheel) / 2)


def overlap_factor(pair: Pair) -> Floats:
    """C_ψ of a pair whose pinion is first. It leads from spur gears to an overlap ratio of 1."""
    system, lowest = pair.system, pair.end - _single_contact(pair)
    normal_ratio = (pair.end - pair.start) / (np.pi * system.module * system.cos_normal)
    gain = normal_ratio * pair.normal_radius(_mean_roll(pair)) / pair.normal_radius(lowest)
    return np.where(fully_helical(pair), 1.0, np.sqrt(1 - pair.overlap_ratio * (1 - gain)))


def pitting_factor(pair: Pair) -> Floats:
    """I of a pair whose pinion is first."""
    roll = np.where(fully_helical(pair), _mean_roll(pair), pair.end - _single_contact(pair))
    radius = roll * (1 - roll / pair.line_of_action)
    sharing = overlap_factor(pair) ** 2 / load_sharing_ratio(pair)
    factor: Floats = np.cos(pair.working_angle) * radius * sharing / (2 * pair.working_radii[0])
    return factor


@dataclass(frozen=True)
class VirtualGear:
    """The spur gear of the normal section, in modules."""

    gear: Gear

    @property
    def radius(self) -> Floats:
        return self.gear.teeth / (2 * self.gear.system.cos_helix**3)

    @property
    def base_radius(self) -> Floats:
        return self.radius * self.gear.system.cos_normal

    @property
    def tip_roll(self) -> Floats:
        gear = self.gear
        tip = self.radius + (gear.tip_radius - gear.tip_rounding - gear.radius) / gear.system.module
        return np.copysign(np.sqrt(np.maximum(tip**2 - self.base_radius**2, 0)), gear.teeth)

    def load_angle(self, roll: Floats) -> Floats:
        """α_L, between the load and the normal to the tooth's centre line."""
        system = self.gear.system
        thickness = np.pi / 2 + 2 * self.gear.generating_shift * system.tan_normal
        involute = system.tan_normal - system.pressure_angle
        return roll / self.base_radius - involute - thickness / (2 * self.radius)

    def lewis_section(self, apex: Floats) -> tuple[Floats, Floats, Floats]:
        """s_F and h_F where the parabola from this radius touches the fillet, and its least ρ_F."""
        system, rack, radius = self.gear.system, self.gear.rack, self.radius
        rounding = rack.root_radius
        depth = rack.dedendum - self.gear.generating_shift - rounding  # of the rounding's centre
        offset = (
            np.pi / 4
            + (rack.dedendum - rounding) * system.tan_normal
            + (rounding - rack.protuberance) / system.cos_normal
        )

        def point(normal: Floats) -> tuple[Floats, Floats, Floats]:
            """Half chord, arm and slope of the point that the tool cuts with this normal."""
            sine, cosine = np.sin(normal), np.cos(normal)
            travel = depth * cosine / sine
            turn = (offset + travel) / radius
            x, y = -travel - rounding * cosine, radius - depth - rounding * sine
            along, across = np.cos(turn), np.sin(turn)
            return x * along + y * across, apex - (y * along - x * across), normal - turn

        def above_tangent_point(normal: Floats) -> Mask:
            half_chord, arm, slope = point(normal)
            return np.asarray(2 * arm * np.sin(slope) < half_chord * np.cos(slope))

        # On large gears the point lies just above the fillet, whose curve is then continued.
        low, high = system.pressure_angle / 2, np.full(1, np.pi / 2)
        half_chord, arm, _ = point(bisect(above_tangent_point, low, high, _HALVINGS))
        return 2 * half_chord, arm, rounding + depth**2 / (radius + depth)


def bending_factor(pair: Pair, overlap: Floats) -> Floats:
    """J of the pair's first gear, which a rack has cut. `overlap` is the `overlap_factor`."""
    system, helical = pair.system, fully_helical(pair)
    own, mate = map(VirtualGear, pair.gears)
    sin_working = system.cos_base_helix * np.sin(pair.working_angle)  # in the normal section
    cos_working = np.sqrt(1 - sin_working**2)

    line_of_action = (own.base_radius + mate.base_radius) * sin_working / cos_working
    lost_to_undercut = (pair.start - pair.tip_reach[0]) / system.module
    single = np.pi * system.cos_normal * _single_contact(pair) / system.base_pitch
    highest_single = line_of_action - mate.tip_roll + lost_to_undercut + single
    angle = own.load_angle(np.where(helical, own.tip_roll, highest_single))
    chord, arm, fillet = own.lewis_section(own.base_radius / np.cos(angle))

    pressure = system.pressure_angle
    notch = (chord / (fillet + TINY)) ** (0.324 - 0.492 * pressure)
    concentration = 0.331 - 0.436 * pressure + notch * (chord / arm) ** (0.261 + 0.545 * pressure)

    tan_helix = system.sin_helix / system.cos_helix
    incline = np.where(helical, np.degrees(np.arctan(tan_helix * system.sin_normal)) / 100, 0)
    bending = 6 * arm / chord**2 * (1 - np.sqrt(incline * (1 - incline)))  # over C_h
    tan_working_helix = tan_helix * pair.working_radii[0] / pair.first.radius
    helix = np.where(helical, system.cos_helix / np.sqrt(1 + tan_working_helix**2), 1.0)
    form = helix * cos_working / (np.cos(angle) * (bending - np.tan(angle) / chord))
    factor = form * overlap / (concentration * load_sharing_ratio(pair))
    return np.where(factor > 0, factor, np.nan)
