"""The flank modifications of a gear in one mesh, as the depth of material that they remove."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage, Train
from pitchline.case.gears import MODIFICATIONS
from pitchline.case.keys import Key, as_key
from pitchline.formulas.arrays import Floats
from pitchline.formulas.contact import gaps

_SHORTEST_RELIEF = 0.1  # base pitches
_END_RELIEF_SHARE = 0.1  # of the face, as ISO 6336-1 suggests


def stated_modifications(mesh: Mesh, stage: Stage) -> list[str]:
    """The paths of what the case says about this mesh's real flanks, even if it says 0."""
    tables = [member.table for member in mesh.members]
    keys = [table.key(key) for table in tables for key in MODIFICATIONS if table.has(key)]
    return keys + [stage.table.key("misalignment")] * stage.table.has("misalignment")


def modified_flanks(member: Member, train: Train) -> list["ModifiedFlank"]:
    """One for each of its meshes: a planet's with the sun first, an idler's with its driver."""
    meshes = (mesh for mesh in train.meshes if member in mesh.members)
    return [ModifiedFlank(mesh, mesh.members.index(member)) for mesh in meshes]


@dataclass(frozen=True, eq=False)
class ModifiedFlank:
    """Depths are in mm, normal to the flank, and the same on both flanks of a tooth."""

    mesh: Mesh
    side: int

    @property
    def member(self) -> Member:
        return self.mesh.members[self.side]

    @cached_property
    def lowest_roll(self) -> Floats:
        """Where the active flank begins."""
        pair = self.mesh.pair
        return pair.line_of_action - pair.end if self.side else pair.start

    def relief_length(self, key: str) -> Floats:
        """Of the tip, root or end relief: as stated, or else the usual one."""
        gear, pair = self.member.shape, self.mesh.pair
        if key == "end_relief":
            usual = np.minimum(_END_RELIEF_SHARE * gear.face_width, gear.system.module)
        else:  # the zone in which one more tooth pair shares the load
            usual = np.maximum(pair.transverse_ratio % 1, _SHORTEST_RELIEF) * pair.system.base_pitch
        return self.member.table.number(as_key(f"{key}_length"), usual)

    def _relief(self, key: Key, from_end: Floats) -> Floats:
        table = self.member.table
        exponent = gaps.RELIEF_EXPONENTS[table.value("relief_shape")]
        return gaps.relief(table.number(key), self.relief_length(key), from_end, exponent)

    def profile(self, roll: Floats) -> Floats:
        """At these roll lengths."""
        table, gear = self.member.table, self.member.shape
        depth = np.zeros_like(roll)
        if table.has("tip_relief"):
            depth = depth + self._relief("tip_relief", gear.tip_roll - roll)
        if table.has("root_relief"):
            from_root = np.maximum(roll - self.lowest_roll, 0)
            depth = depth + self._relief("root_relief", from_root)
        for key, shape in (("profile_crowning", gaps.crowning), ("profile_slope", gaps.slope)):
            if table.has(as_key(key)):
                share = (roll - gear.form_roll) / (gear.tip_roll - gear.form_roll)
                depth = depth + shape(table.number(as_key(key)), share)
        return depth

    def lead(self, across: Floats) -> Floats:
        """At these shares of the face in mesh, which lies in the middle of the gear's own."""
        table, gear = self.member.table, self.member.shape
        own = 0.5 + (across - 0.5) * self.mesh.pair.face_width / gear.face_width
        depth = np.zeros_like(own)
        if table.has("crowning"):
            depth = depth + gaps.crowning(table.number("crowning"), own)
        if table.has("helix_slope"):
            depth = depth + gaps.slope(table.number("helix_slope"), across)
        if table.has("end_relief"):
            from_end = np.minimum(own, 1 - own) * gear.face_width
            depth = depth + self._relief("end_relief", from_end)
        return depth
