"""Two gears in mesh (ISO 21771). Places on the path of contact are roll lengths of the first."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry import shifts
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.involute import ToothSystem, involute


@dataclass(frozen=True)
class Pair:
    first: Gear
    second: Gear
    center_distance: Floats  # negative for an internal pair
    helices: int = 1  # 2 for double-helical gears, whose face width covers both

    @property
    def system(self) -> ToothSystem:
        return self.first.system

    @property
    def gears(self) -> tuple[Gear, Gear]:
        return self.first, self.second

    @property
    def internal(self) -> bool:
        return self.first.internal or self.second.internal

    @cached_property
    def teeth_sum(self) -> Floats:
        return self.first.teeth + self.second.teeth

    @property
    def datum_distance(self) -> Floats:
        """From the pinion's axis to a rack's datum line; to 1e-6 mm, since it is a difference."""
        return np.round(self.center_distance - self.second.radius, 6)

    @property
    def size(self) -> Floats:
        """The centre distance as a measure of bulk. For a rack, that of two of its pinions."""
        return 2 * self.first.radius if self.second.straight else np.abs(self.center_distance)

    @cached_property
    def face_width(self) -> Floats:
        return np.minimum(self.first.face_width, self.second.face_width)

    @cached_property
    def working_angle(self) -> Floats:
        """Working transverse pressure angle α_wt, in radians."""
        return shifts.working_pressure_angle(self.system, self.teeth_sum, self.center_distance)

    @cached_property
    def working_radii(self) -> tuple[Floats, Floats]:
        first = self.center_distance * self.first.teeth / self.teeth_sum
        return first, self.center_distance - first

    @cached_property
    def line_of_action(self) -> Floats:
        """Distance between the base tangent points: the sum of the two roll lengths."""
        return self.center_distance * np.sin(self.working_angle)

    @cached_property
    def pitch_roll(self) -> Floats:
        """Roll length of the pitch point C, in mm."""
        return self.line_of_action * self.first.teeth / self.teeth_sum

    @cached_property
    def tip_reach(self) -> tuple[Floats, Floats]:
        """Roll length on each gear down to which its mate's tip comes."""
        return self.line_of_action - self.second.tip_roll, self.line_of_action - self.first.tip_roll

    @cached_property
    def start(self) -> Floats:
        """Point A. There is no contact below the involute, as in an undercut."""
        return np.maximum(self.tip_reach[0], self.first.form_roll)

    @cached_property
    def end(self) -> Floats:
        """Roll length of point E: at the tip, or sooner if the mate's involute ends first."""
        return np.minimum(self.first.tip_roll, self.line_of_action - self.second.form_roll)

    @cached_property
    def transverse_ratio(self) -> Floats:
        """Transverse contact ratio ε_α: the path of contact over the base pitch."""
        return (self.end - self.start) / self.system.base_pitch

    @cached_property
    def tip_ratios(self) -> tuple[Floats, Floats]:
        """The parts of the transverse contact ratio on each gear's addendum."""
        first = (self.end - self.pitch_roll) / self.system.base_pitch
        return first, self.transverse_ratio - first

    @cached_property
    def overlap_ratio(self) -> Floats:
        """Overlap ratio ε_β = b·sin β/(π·m_n), of one helix."""
        system = self.system
        return self.face_width / self.helices * system.sin_helix / (np.pi * system.module)

    @cached_property
    def total_ratio(self) -> Floats:
        return self.transverse_ratio + self.overlap_ratio

    @cached_property
    def backlash(self) -> Floats:
        """Circumferential backlash in mm, on the working pitch circles."""
        system = self.system
        shift_sum = self.first.generating_shift + self.second.generating_shift
        if self.second.straight:
            spread = self.datum_distance - self.first.radius - shift_sum * system.module
            return np.round(2 * spread * system.tan_transverse, 5) + 0.0
        tight = system.involute_transverse + 2 * shift_sum * system.tan_normal / self.teeth_sum
        return 2 * self.center_distance * (involute(self.working_angle) - tight)

    @cached_property
    def tip_clearances(self) -> tuple[Floats, Floats]:
        """From each gear's tip to its mate's root."""
        return (
            self.center_distance - self.first.tip_radius - self.second.root_radius,
            self.center_distance - self.second.tip_radius - self.first.root_radius,
        )

    def normal_radius(self, roll: Floats) -> Floats:
        """Reduced radius of curvature, normal to the contact line."""
        line = self.line_of_action
        return roll * (line - roll) / (line * self.system.cos_base_helix)
