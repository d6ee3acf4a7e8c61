"""The parts of a gear train, as the analysis sees them."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.materials import Material, pair_modulus
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, total
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.geometry.planets import neighbour_gap, planet_angles
from pitchline.formulas.geometry.ring import Ring

FLANKS = ("drive", "coast")
_RING_RIM = 3.5  # modules; the least that does not weaken the roots


@dataclass(frozen=True, eq=False)
class Member:
    """A gear in the train. An idler is one member of two stages."""

    table: Table
    shape: Gear
    material: Material
    speed_ratio: Floats  # its speed over the input's, negative if it turns the other way
    torque_ratio: Floats  # size of the loss-free torque on its shaft; 0 for a planet, idler or rack
    hand: int  # 1 right, -1 left
    count: Floats = field(default_factory=lambda: np.ones(1))  # a planet stands for all of them

    @property
    def key(self) -> str:
        return self.table.path

    @property
    def cutter_teeth(self) -> Floats:
        """Of a ring's shaper cutter; a rack has no end of them."""
        return self.shape.cutter_teeth if isinstance(self.shape, Ring) else np.full(1, np.inf)

    @property
    def cutter_shift(self) -> Floats:
        return self.shape.cutter_shift if isinstance(self.shape, Ring) else np.zeros(1)

    @cached_property
    def roughness_ra(self) -> Floats:
        return self.table.number("roughness_ra")

    @cached_property
    def wear_limit(self) -> Floats:
        return self.table.number("wear_limit", 0.1 * self.shape.system.module)

    @cached_property
    def bore_radius(self) -> Floats:
        if self.shape.internal or self.shape.straight:
            return np.zeros(1)
        return self.table.number("bore_diameter") / 2

    @cached_property
    def rim_thickness(self) -> Floats:
        if self.shape.internal:
            return self.table.number("rim_thickness", _RING_RIM * self.shape.system.module)
        given = self.table.optional("rim_thickness")
        return self.shape.root_radius - self.bore_radius if given is None else given

    @property
    def back(self) -> float:
        """Depth to which one rack is drawn, below its datum line."""
        gear = self.shape
        rim = (
            self.rim_thickness
            if self.table.has("rim_thickness")
            else _RING_RIM * gear.system.module
        )
        return one(gear.radius - gear.root_radius + rim)

    @cached_property
    def mass(self) -> Floats:
        """Of all `count` gears, as plain blanks that reach half way up the teeth."""
        gear, table = self.shape, self.table
        if gear.straight:  # the case gives no length
            return np.full(1, np.nan)
        outer, inner = (
            (gear.tip_radius + gear.root_radius) / 2,
            gear.root_radius - self.rim_thickness,
        )
        volume = np.abs(outer**2 - inner**2) * gear.face_width
        # A rim with neither a web nor a bore, as a planet's, has nothing inside it.
        if table.has("web_width") or table.has("bore_diameter"):
            web = table.number("web_width") if table.has("web_width") else gear.face_width
            volume = volume + (inner**2 - self.bore_radius**2) * web
        return self.count * np.pi * volume * 1e-9 * self.material.number("density")


@dataclass(frozen=True, eq=False)
class Mesh:
    """Speed and torque ratios are those of the first gear to the input shaft, without losses.

    In a planetary stage the speed is relative to the carrier, and the torque is for one planet.
    """

    key: str
    name: str
    members: tuple[Member, Member]
    pair: Pair
    speed_ratio: Floats
    torque_ratio: Floats
    flanks: tuple[int, int]  # of each member under positive torque, as places in FLANKS
    mates: tuple[Floats, Floats] = (np.ones(1), np.ones(1))  # that each gear meshes with at once
    first_drives: bool = True  # in the carrier's frame, while the power flows forward
    tables: tuple[Table, ...] = ()  # of its stage, then those that the stage inherits from
    turns_per_stroke: Floats | None = None  # of the input, in a train that ends in a rack

    @property
    def among(self) -> str:
        """Words that tell it from the other mesh with its key, for a message."""
        return "" if self.name == "driver-driven" else f" of the {self.name} mesh"

    @cached_property
    def modulus(self) -> Floats:
        return pair_modulus(self.members[0].material, self.members[1].material)

    @property
    def roughness_ra(self) -> tuple[Floats, Floats]:
        return self.members[0].roughness_ra, self.members[1].roughness_ra

    @property
    def power_share(self) -> Floats:
        return self.speed_ratio * self.torque_ratio * self.mates[0] * self.mates[1]

    def passes(self, side: int) -> Floats:
        """How often a flank of this member meets its mate, for each turn of the input.

        Going back and forth, the same teeth meet on every stroke, and the busiest one counts.
        """
        evenly = self._even_passes(side)
        if self.turns_per_stroke is None:
            return evenly
        # A stroke that is rounded up by less than half a tooth begins no further turn.
        slack = 0.5 / np.abs(self.pair.gears[side].teeth)
        in_a_stroke = np.maximum(np.ceil(evenly * self.turns_per_stroke - slack), 1)
        return in_a_stroke / self.turns_per_stroke

    def teeth_in_use(self, side: int) -> Floats:
        """So many teeth, each as busy as the busiest, would do all the work of this member."""
        teeth = np.abs(self.pair.gears[side].teeth)
        if self.turns_per_stroke is None:
            return teeth
        return teeth * self._even_passes(side) / self.passes(side)

    def _even_passes(self, side: int) -> Floats:
        turns = self.speed_ratio * np.abs(self.pair.first.teeth / self.pair.gears[side].teeth)
        return turns * self.mates[side]


@dataclass(frozen=True)
class Carrier:
    speed_ratio: Floats
    torque_ratio: Floats


@dataclass(frozen=True, eq=False)
class Stage:
    table: Table
    members: dict[str, Member]  # by role
    meshes: tuple[Mesh, ...]
    input_speed_ratio: Floats
    output_speed_ratio: Floats
    carrier: Carrier | None = None
    input: str | None = None  # these three name the sun, carrier and ring of a planetary stage
    output: str | None = None
    held: str | None = None

    @property
    def planetary(self) -> bool:
        return self.carrier is not None

    @property
    def rack(self) -> Member | None:
        driven = self.members.get("driven")
        return driven if driven and driven.shape.straight else None

    @property
    def spacing(self) -> Floats:
        """From the first gear's axis to the second's, or to a rack's datum line."""
        pair = self.meshes[0].pair
        return pair.datum_distance if self.rack else np.abs(pair.center_distance)

    @property
    def travel(self) -> Floats:
        """Of its rack, in mm for each turn of the pinion."""
        return 2 * np.pi * self.meshes[0].pair.first.radius

    @property
    def stroke(self) -> Floats:
        """Of its rack."""
        return self.table.number("stroke", self.travel)

    @property
    def planets(self) -> Floats:
        """1 in a parallel stage."""
        return self.meshes[0].members[1].count

    @property
    def central_teeth(self) -> Floats:
        """Of the sun and ring together."""
        return self.members["sun"].shape.teeth - self.members["ring"].shape.teeth

    @cached_property
    def planet_gap(self) -> Floats:
        pair = self.meshes[0].pair
        tip = pair.second.tip_radius
        return neighbour_gap(self.central_teeth, self.planets, pair.center_distance, tip)

    def planet_angles(self) -> Floats:
        """For a batch of one."""
        return planet_angles(int(one(self.central_teeth)), int(one(self.planets)))

    @property
    def own_members(self) -> list[Member]:
        """Without an idler, which belongs to the stage before."""
        return [m for role, m in self.members.items() if m.key == self.table.key(role)]

    @property
    def ratio(self) -> Floats:
        """NaN with a rack."""
        if self.rack:
            return np.full(1, np.nan)
        return np.abs(self.input_speed_ratio / self.output_speed_ratio)


@dataclass(frozen=True, eq=False)
class Train:
    stages: tuple[Stage, ...]
    contradictions: tuple[Finding, ...]  # between values of the case

    @property
    def members(self) -> list[Member]:
        return [member for stage in self.stages for member in stage.own_members]

    @property
    def meshes(self) -> list[Mesh]:
        return [mesh for stage in self.stages for mesh in stage.meshes]

    def with_origins(self, stage: Stage) -> list[Table]:
        """Its table, then those that an idler stage inherits from."""
        before = self.stages[self.stages.index(stage) - 1]
        return [stage.table, *(self.with_origins(before) if stage.table.stated("idler") else [])]

    @property
    def ratio(self) -> Floats:
        """NaN with a rack."""
        last = self.stages[-1]
        return np.full(1, np.nan) if last.rack else 1 / np.abs(last.output_speed_ratio)

    @property
    def travel(self) -> Floats | None:
        """Of its rack, in mm for each turn of the input."""
        last = self.stages[-1]
        return last.travel * np.abs(last.input_speed_ratio) if last.rack else None

    @property
    def wheels(self) -> list[Member]:
        """All members but a rack."""
        return [member for member in self.members if not member.shape.straight]

    @property
    def mass(self) -> Floats:
        return total(member.mass for member in self.wheels)

    @cached_property
    def axes(self) -> list[tuple[Floats, Floats]]:
        """x and height of each shaft, from the input's axis and seen from its end.

        For a rack, the point of its datum line that is nearest to the pinion.
        """
        axes = [(np.zeros(1), np.zeros(1))]
        for stage in self.stages:
            x, y = axes[-1]
            if not stage.planetary:
                distance = stage.spacing
                angle = stage.table.angle("position_angle")
                x, y = x + distance * np.cos(angle), y + distance * np.sin(angle)
            axes.append((x, y))
        return axes

    def centre(self, member: Member) -> tuple[Floats, Floats]:
        """A planet's is that at its lowest place."""
        index, stage = next((i, s) for i, s in enumerate(self.stages) if member in s.own_members)
        x, y = self.axes[index + (member is stage.members.get("driven"))]
        if member is stage.members.get("planet"):
            return x, y - stage.meshes[0].pair.center_distance
        return x, y
