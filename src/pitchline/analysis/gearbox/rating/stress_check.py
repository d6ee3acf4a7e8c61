"""Root and contact stress of a mesh that ISO 6336 does not rate, against the strengths known."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.gearbox.rating import given_strength
from pitchline.analysis.gearbox.rating.bending import (
    reversal,
    root_strength,
    root_stresses,
    shape_factors,
)
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.loads import MeshLoads, load_factors
from pitchline.analysis.gearbox.rating.pitting import contact_stresses, flank_strength
from pitchline.analysis.gearbox.rating.plastics.mesh import PlasticMesh
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh
from pitchline.analysis.gearbox.train.gear_train import Member
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.rating.life import FatigueCurve

_MOST_STATIC_CYCLES = 1000  # where the static range of ISO 6336's root curves ends
_SOURCE = (
    "Pitchline's own check: stresses by ISO 6336 method B, against the known strengths of"
    " each material"
)


@dataclass(frozen=True, eq=False)
class CheckedPart:
    """One gear's root or flank."""

    member: Member
    stress: Floats  # by duty point
    safety: Floats  # NaN without a strength
    life: Floats | None  # None where the rating of plastics gives it
    basis: str | None  # "fatigue", "vdi2736", "static", or None without a strength


@dataclass(frozen=True, eq=False)
class StressCheck:
    at: RatedMesh
    viscosity_40: Floats
    plastic: PlasticMesh | None  # with a plastic gear, the stresses are those of VDI 2736

    @cached_property
    def _loads(self) -> MeshLoads:
        self.at.settings.ledger.sources["Stress check"] = _SOURCE
        return load_factors(self.at)

    @property
    def load_factors(self) -> tuple[Floats, Floats]:
        """All K factors together, on the root and on the flank."""
        if self.plastic:
            return self.plastic.load_factor, self.plastic.load_factor
        return self._loads.root, self._loads.flank

    @cached_property
    def roots(self) -> list[CheckedPart]:
        plastic = self.plastic
        stresses = plastic.root_stresses if plastic else root_stresses(self.at, self._loads)
        return [self._root(side, stress) for side, stress in enumerate(stresses)]

    @cached_property
    def flanks(self) -> list[CheckedPart]:
        plastic = self.plastic
        stresses = [plastic.flank_stress] * 2 if plastic else contact_stresses(self.at, self._loads)
        return [self._flank(side, stress) for side, stress in enumerate(stresses)]

    def _root(self, side: int, stress: Floats) -> CheckedPart:
        at, gear = self.at, self.at.gears[side]
        if gear.member.material.rated:
            if self.plastic:
                shape_factors(at, side, np.ones(1))  # notes the notch, which the strength follows
            return self._by_its_class(side, stress, root_strength(at, gear))
        if rated := self._by_guideline("S_F", side, stress):
            return rated
        material, static = gear.member.material, self._static_strength(side, of_root=True)
        strength = given_strength.of_root(material, static, reversal(at, gear))
        return self._by_given(side, stress, strength)

    def _flank(self, side: int, stress: Floats) -> CheckedPart:
        material = self.at.mesh.members[side].material
        if material.rated:
            curve = flank_strength(self.at, side, self.viscosity_40)
            return self._by_its_class(side, stress, curve)
        if rated := self._by_guideline("S_H", side, stress):
            return rated
        strength = given_strength.of_flank(material, self._static_strength(side, of_root=False))
        return self._by_given(side, stress, strength)

    def _static_strength(self, side: int, of_root: bool) -> Floats | None:
        """That of a plastic is taken at the temperature of that place."""
        if self.plastic and (gear := self.plastic.gears[side]):
            temperature = gear.root_temperature if of_root else gear.flank_temperature
            strength = gear.material.yield_strength(temperature)
            return None if np.isnan(strength).all() else strength
        return given_strength.at_room_temperature(self.at.mesh.members[side].material)

    def _by_guideline(self, symbol: str, side: int, stress: Floats) -> CheckedPart | None:
        safety = self.plastic.safeties(symbol)[side] if self.plastic else None
        if safety is None:
            return None
        return CheckedPart(self.at.mesh.members[side], stress, safety, None, "vdi2736")

    def parts(self, symbol: str) -> list[CheckedPart]:
        if symbol == "S_F":
            return self.roots
        return self.flanks if symbol == "S_H" else []

    def _by_its_class(self, side: int, stress: Floats, strength: FatigueCurve) -> CheckedPart:
        fatigue = Fatigue(strength, stress, self.at.cycles(side), self.at.duty)
        return CheckedPart(
            self.at.mesh.members[side], stress, fatigue.safety, fatigue.life, "fatigue"
        )

    def _by_given(
        self, side: int, stress: Floats, strength: given_strength.GivenStrength
    ) -> CheckedPart:
        """Without a curve against cycles, a part either lasts or is not fit at all."""
        repeated = self._repeated(side)
        safety = (strength.under(repeated) / stress).min(axis=0)
        life = np.where(safety < 1, 0.0, np.inf)
        return CheckedPart(self.at.mesh.members[side], stress, safety, life, strength.basis)

    def _repeated(self, side: int) -> Mask:
        cycles = self.at.cycles(side)
        return np.asarray((cycles > 0) & (cycles.sum(axis=0) > _MOST_STATIC_CYCLES))
