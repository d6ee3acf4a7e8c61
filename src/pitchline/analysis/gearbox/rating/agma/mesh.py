"""The stresses, strengths and safeties of one mesh after AGMA 2101."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.gearbox.rating.agma.material import AgmaMaterial
from pitchline.analysis.gearbox.rating.bending import reversal
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.loads import MeshLoads
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh
from pitchline.analysis.gearbox.train.influence_factors import InfluenceFactors
from pitchline.analysis.tables import nearest
from pitchline.formulas.arrays import Floats, batch
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.rating import agma_geometry, agma_loads, agma_strength
from pitchline.formulas.rating.life import FLAT, FatigueCurve

SOURCE = "ANSI/AGMA 2101-E25, with the geometry factors I and J of AGMA 908-B89 and Miner's rule"
_ONE = np.ones(1)
_PLATEAU = 2.0  # of a curve's shape; the static factor then brings it to the material's own


@dataclass(frozen=True, eq=False)
class AgmaGear:
    influences: InfluenceFactors
    material: AgmaMaterial


@dataclass(frozen=True, eq=False)
class AgmaMesh:
    at: RatedMesh
    iso_loads: Callable[[], MeshLoads]  # for K_A, K_γ, and a K_Hβ from the loaded contact
    # By gear: its distance from the middle of its bearings over their span, if a shaft tells.
    offsets: Callable[[], tuple[Floats | None, Floats | None]]

    @cached_property
    def influences(self) -> InfluenceFactors:
        place = self.at.stage.meshes.index(self.at.mesh)
        return InfluenceFactors(tuple((t.table("agma"), place) for t in self.at.mesh.tables))

    @cached_property
    def gears(self) -> list[AgmaGear]:
        gears = []
        for gear in self.at.gears:
            own = gear.member.table.table("agma"), gear.influences.tables[0][1]
            influences = InfluenceFactors((own, *self.influences.tables))
            gears.append(AgmaGear(influences, AgmaMaterial(gear.member.material)))
        return gears

    @cached_property
    def pinion_diameter(self) -> Floats:
        """On the working circle, as are `force` and `speed`."""
        return 2 * self.at.pinion_pair.working_radii[0]

    @cached_property
    def _working_over_reference(self) -> Floats:
        return self.pinion_diameter / (2 * self.at.pinion_pair.first.radius)

    @cached_property
    def force(self) -> Floats:
        return self.at.force / self._working_over_reference

    @cached_property
    def speed(self) -> Floats:
        return self.at.speed * self._working_over_reference

    @cached_property
    def grade(self) -> Floats:
        """A_v. Finer gears get the finest curve."""
        return np.maximum(self.at.grade, agma_loads.FINEST_GRADE)

    @cached_property
    def offset(self) -> Floats:
        """Of the pinion from the middle of its bearings, over their span."""
        stage = self.at.stage.table
        if stage.has("pinion_shaft"):
            shaft = stage.table("pinion_shaft")
            return shaft.number("offset") / shaft.number("span")
        first, second = (np.zeros(1) if known is None else known for known in self.offsets())
        return np.where(self.at.wheel_first, second, first)

    @cached_property
    def _line_load(self) -> Floats:
        """N/mm, with all factors that the two gears share."""
        influences, sharing = self.influences, self.iso_loads().sharing
        self.at.settings.ledger.sources["AGMA rating"] = SOURCE
        factors = (
            influences.factor("K_o", self.at.influences.values["K_A"])
            * influences.note("K_gamma", sharing)
            * influences.factor(
                "K_v", agma_loads.dynamic_factor(influences.note("A_v", self.grade), self.speed)
            )
            * influences.factor("K_H", self._load_distribution)
        )
        return np.where(self.force > 0, factors * self.force / self.at.mesh.pair.face_width, 0.0)

    def _load_distribution(self) -> Floats:
        at, factor, pair = self.at, self.influences.factor, self.at.mesh.pair
        if at.elastic:
            return at.influences.values["K_Hbeta"]
        tables = [table for table, _ in self.influences.tables]

        def alignment() -> Floats:
            gearing = nearest("gearing", *tables).value("gearing")
            return agma_loads.mesh_alignment_factor(gearing, pair.face_width / pair.helices)

        proportion = factor(
            "K_Hpf", agma_loads.pinion_proportion_factor(pair.face_width, self.pinion_diameter)
        ) * factor("K_Hpm", np.where(self.offset < agma_loads.OFF_CENTRE, 1.0, 1.1))
        adjusted = nearest("adjusted", *tables).stated("adjusted")
        aligned = factor("K_Hma", alignment) * factor("K_He", 0.8 if adjusted else 1.0)
        return 1 + factor("K_Hmc", np.where(at.crowning > 0, 0.8, 1.0)) * (proportion + aligned)

    @cached_property
    def _derating(self) -> Floats:
        def reliability() -> Floats:
            return agma_strength.reliability_factor(self.at.settings.number("reliability"))

        return self.influences.factor("Y_theta", 1.0) * self.influences.factor("Y_Z", reliability)

    @cached_property
    def pitting(self) -> list[Fatigue]:
        at, influences, parts = self.at, self.influences, []
        elasticity = influences.factor("Z_E", np.sqrt(at.mesh.modulus / np.pi))
        geometry = influences.factor("I", lambda: agma_geometry.pitting_factor(at.pinion_pair))
        cycles = agma_strength.FLANK_CYCLES[at.settings.stated("critical_service")]
        for side, gear in enumerate(self.gears):
            factor = gear.influences.factor
            load = self._line_load * factor("K_s", 1.0) * factor("Z_R", 1.0)
            stress = elasticity * np.sqrt(load / (self.pinion_diameter * geometry))
            allowable = gear.influences.note("sigma_HP", gear.material.contact_stress)
            limit = allowable * factor("Z_W", self._hardness_ratio(side)) / self._derating
            plateau = agma_strength.flank_plateau(gear.material.kind)
            strength = _over_cycles(gear, limit, "Z_N", cycles, plateau)
            parts.append(Fatigue(strength, stress, at.cycles(side), at.duty))
        return parts

    def _hardness_ratio(self, side: int) -> Floats:
        """Only a through-hardened wheel gains."""
        own, mate = self.gears[side].material, self.gears[1 - side].material
        if not own.through_hardened or mate.kind.iron:
            return _ONE
        if mate.through_hardened:
            ratio = self.at.mesh.teeth_in_use(side) / self.at.mesh.teeth_in_use(1 - side)
            gain = agma_strength.hardness_ratio_factor(mate.brinell / own.brinell, ratio)
        else:
            roughness = self.at.mesh.roughness_ra[1 - side]
            gain = agma_strength.work_hardening_factor(own.brinell, roughness)
        return np.where(self.at.wheel_first == (side == 0), gain, 1.0)

    @cached_property
    def bending(self) -> list[Fatigue | None]:
        """None for a ring whose J is not given."""
        return [self._root(side) if self.has_geometry_factor(side) else None for side in (0, 1)]

    def has_geometry_factor(self, side: int) -> bool:
        given = self.gears[side].influences.given("J") is not None
        return given or not self.at.mesh.pair.gears[side].internal

    def _root(self, side: int) -> Fatigue:
        at, gear, member = self.at, self.gears[side], self.at.mesh.members[side]
        factor, pair, shape = gear.influences.factor, at.mesh.pair, member.shape

        def geometry() -> Floats:
            turned = Pair(pair.second, pair.first, pair.center_distance, pair.helices)
            overlap = agma_geometry.overlap_factor(at.pinion_pair)
            return agma_geometry.bending_factor(turned if side else pair, overlap)

        backup = member.rim_thickness / (shape.tip_radius - shape.root_radius)
        rimmed = shape.internal or member.table.model.given("rim_thickness", "bore_diameter")
        rim = factor("K_B", agma_loads.rim_factor(backup) if rimmed else 1.0)
        load = self._line_load * factor("K_s", 1.0) * rim
        stress = load / (pair.system.transverse_module * factor("J", geometry))
        allowable = gear.influences.note("sigma_FP", gear.material.bending_stress)
        limit = allowable * factor("Y_M", reversal(at, at.gears[side])) / self._derating
        cycles = agma_strength.ROOT_CYCLES[at.settings.stated("critical_service")]
        plateau = agma_strength.root_plateau(gear.material.kind, gear.material.brinell)
        strength = _over_cycles(gear, limit, "Y_N", cycles, plateau)
        return Fatigue(strength, stress, at.cycles(side), at.duty)


def _over_cycles(
    gear: AgmaGear, limit: Floats, symbol: str, cycles: agma_strength.CycleFactor, plateau: Floats
) -> FatigueCurve:
    """The curve's own limit leaves out the cycle factor. A given one holds at any cycles."""
    given = gear.influences.given(symbol)
    if given is not None or gear.material.kind.iron:
        constant = _ONE if given is None else given
        return FatigueCurve(limit, FLAT, {symbol: (constant, constant)})
    ends = batch(cycles.at_knee), plateau / _PLATEAU
    return FatigueCurve(limit, cycles.shape(_PLATEAU), {symbol: ends})
