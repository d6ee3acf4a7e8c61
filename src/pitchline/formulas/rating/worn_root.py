"""Bending stress in a worn tooth, on the virtual spur gear of ISO 6336-3. Lengths are in modules.

A stress is Y_F·Y_S·cos α_n: that under a line load of one module, normal to the flank.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.rating.dynamics import virtual_teeth
from pitchline.formulas.rating.root import RootSection

_FLANK_SECTIONS = 12
_TIP_PATH_POINTS = 80
_LEAST_LEVER = 1e-3


@dataclass(frozen=True, eq=False)
class FlankPoints:
    """Points of the unworn involute. Heights rise towards the tip, on the tooth's centre line."""

    gear: Gear
    radius: Floats  # mm, on the real gear

    @cached_property
    def _base_radius(self) -> Floats:
        return virtual_teeth(self.gear) * self.gear.system.cos_normal / 2

    @cached_property
    def _radius(self) -> Floats:
        return _virtual_radius(self.gear, self.radius)

    @cached_property
    def _roll_angle(self) -> Floats:
        return np.sqrt(np.maximum((self._radius / self._base_radius) ** 2 - 1, 0))

    @cached_property
    def load_angle(self) -> Floats:
        """Between the flank's normal and the section."""
        gear, system = self.gear, self.gear.system
        half_thickness = np.pi / 2 + 2 * gear.generating_shift * system.tan_normal
        involute = system.tan_normal - system.pressure_angle
        return self._roll_angle - half_thickness / virtual_teeth(gear) - involute

    @cached_property
    def _half_angle(self) -> Floats:
        return np.arctan(self._roll_angle) - self.load_angle

    @cached_property
    def height(self) -> Floats:
        return self._radius * np.cos(self._half_angle)

    @cached_property
    def chord(self) -> Floats:
        return 2 * self._radius * np.sin(self._half_angle)

    def crossing(self, load_angle: Floats) -> Floats:
        """The height at which a normal of this angle, tangent to the base circle, crosses."""
        return self._base_radius / np.cos(load_angle)


def _virtual_radius(gear: Gear, radius: Floats) -> Floats:
    return virtual_teeth(gear) / 2 + (radius - gear.radius) / gear.system.module


def _on_virtual_tooth(gear: Gear, radius: Floats, half_angle: Floats) -> tuple[Floats, Floats]:
    """Height and half chord of a point of the transverse section."""
    virtual = _virtual_radius(gear, radius)
    angle = radius * half_angle * gear.system.cos_helix / gear.system.module / virtual
    return virtual * np.cos(angle), virtual * np.sin(angle)


def _angle_between(first: Floats, second: Floats, opposite: Floats) -> Floats:
    """The law of cosines by the half angle, which keeps its digits beside a rack's long sides."""
    difference = first - second
    square = (opposite - difference) * (opposite + difference) / (4 * first * second)
    return 2 * np.arcsin(np.sqrt(np.clip(square, 0, 1)))


def _stress(section: RootSection) -> Floats:
    return section.form_factor(np.ones(1)) * section.stress_correction


@dataclass(frozen=True)
class RunOut:
    """The critical point of the path on which the mate's tip cuts into the root."""

    height: float
    chord: float  # of the unworn tooth
    radius: float  # of the path's curvature
    clearance: float  # from the unworn tooth, along the chord


@dataclass(frozen=True, eq=False)
class WornTooth:
    """Its sections are the rated one, the run-out of the wear, and some through the flank."""

    pair: Pair
    side: int
    rated: RootSection

    @property
    def gear(self) -> Gear:
        return self.pair.gears[self.side]

    @cached_property
    def flank(self) -> FlankPoints:
        """From the start of the active flank."""
        gear, pair = self.gear, self.pair
        roll = pair.line_of_action - pair.end if self.side else pair.start
        start = np.copysign(np.hypot(gear.base_radius, roll), gear.teeth)
        radii = np.linspace(start, gear.tip_radius, _FLANK_SECTIONS, endpoint=False)
        return FlankPoints(gear, radii.ravel())

    def _tip_path(self) -> tuple[Floats, Floats]:
        """Radius and half angle, from near its deepest point to where it touches the flank."""
        gear, mate, apart = self.gear, self.pair.gears[1 - self.side], self.pair.center_distance
        tip, start = (
            np.copysign(np.hypot(mate.base_radius, mate.tip_roll), mate.teeth),
            self.flank.radius[:1],
        )
        radius = apart - tip + (start - apart + tip) * np.linspace(0.01, 1, _TIP_PATH_POINTS) ** 2
        own, mates = _angle_between(apart, radius, tip), _angle_between(apart, tip, radius)
        angle = np.sign(gear.teeth) * (mates * np.abs(mate.teeth / gear.teeth) - own)
        return radius, angle - angle[-1] + gear.half_angle(start)

    @cached_property
    def run_out(self) -> RunOut:
        """At the tangent of the rated section: 30°, or 60° on a ring."""
        gear, (radius, angle) = self.gear, self._tip_path()
        height, half_chord = _on_virtual_tooth(gear, radius, angle)
        rise, narrowing = np.diff(height), -np.diff(half_chord)
        slope, length = np.arctan2(narrowing, rise), np.hypot(rise, narrowing)
        tangent = np.pi / 3 if gear.internal else np.pi / 6
        at = max(int(np.argmax(slope <= max(tangent, slope.min()))), 1)
        curvature = 2 * abs(slope[at - 1] - slope[at]) / (length[at - 1] + length[at])
        unworn = gear.half_angle(radius[[at]])
        if not gear.internal:
            fillet = gear.fillet_point(np.linspace(np.pi / 2, gear.fillet_end[0], 20))
            if radius[at] < fillet[0][-1]:
                unworn = np.interp(radius[[at]], *fillet)
        new_half = float(_on_virtual_tooth(gear, radius[[at]], unworn)[1][0])
        return RunOut(height[at], 2 * new_half, 1 / curvature, max(half_chord[at] - new_half, 0))

    def _sections(self, load_angle: Floats) -> RootSection:
        """Unworn, by load and section. A plain flank gets Y_S of the mildest notch, q_s = 1."""
        rated, flank = self.rated, self.flank
        root = flank.crossing(rated.load_angle) - rated.lever
        height = np.concatenate([root, [self.run_out.height], flank.height])
        chord = np.concatenate([rated.chord, [self.run_out.chord], flank.chord])
        fillet = np.concatenate([rated.fillet_radius, rated.fillet_radius, flank.chord / 2])
        angle = load_angle[:, np.newaxis]
        return RootSection(
            chord, fillet, np.maximum(flank.crossing(angle) - height, _LEAST_LEVER), angle
        )

    def new_stresses(self, loaded_radius: Floats) -> Floats:
        """By place of the load and section; none in a section that the load passes below."""
        sections = self._sections(FlankPoints(self.gear, loaded_radius).load_angle)
        return np.where(sections.lever > _LEAST_LEVER, _stress(sections), 0)

    def weakening(self, depth: Floats, lost: Floats) -> Floats:
        """Worn over new stress, with a last axis for the sections.

        `depth` is the loaded flank's wear and `lost` that of both, at the points of `flank`.
        """
        flank = self.flank
        depth, lost = depth / np.cos(flank.load_angle), lost / np.cos(flank.load_angle)
        # A run ends before a tooth is this thin.
        thinning = np.maximum(1 - lost / flank.chord, 0.1) ** -2
        cut, cut_behind = (
            np.maximum(worn[..., :1] - self.run_out.clearance, 0) for worn in (depth, lost - depth)
        )
        return np.concatenate([np.ones_like(cut), self._notching(cut, cut_behind), thinning], -1)

    def _notching(self, cut: Floats, cut_behind: Floats) -> Floats:
        """Neuber's rule joins the shallow notch in the fillet to Y_S of the tip path's radius."""
        every, radius = self._sections(self.rated.load_angle), self.run_out.radius
        new = RootSection(
            every.chord[1:2], every.fillet_radius[1:2], every.lever[0, 1:2], self.rated.load_angle
        )
        worn = replace(new, chord=np.maximum(new.chord - cut - cut_behind, 0.1 * new.chord))
        # Y_S holds for q_s from 1 to 8.
        notched = replace(worn, fillet_radius=np.clip(radius, worn.chord / 16, worn.chord / 2))
        deep = notched.stress_correction - 1
        shallow = worn.stress_correction * (1 + 2 * np.sqrt(cut / radius)) - 1
        correction = 1 + deep * shallow / np.hypot(deep, shallow)
        return np.where(cut > 0, worn.form_factor(np.ones(1)) * correction / _stress(new), 0)
