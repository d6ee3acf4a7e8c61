"""The heat of friction in each mesh, and the temperature that it gives a plastic tooth."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.gearbox.contact.running_mesh import RunningMesh
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh
from pitchline.analysis.plastic_material import ROOM_TEMPERATURE, PlasticMaterial
from pitchline.analysis.tables import Table
from pitchline.case.keys import case_keys
from pitchline.formulas.arrays import Floats, batch, total
from pitchline.formulas.contact.path import ohlendorf_loss_factor
from pitchline.formulas.rating import plastics

_OF_SURROUNDINGS = ("ambient_temperature", "enclosure", "housing_resistance")


def is_plastic(member: Member) -> bool:
    return member.material.treatment == "plastic"


@dataclass(frozen=True, eq=False)
class MeshHeat:
    running: RunningMesh  # with rigid teeth
    lubricant: str  # dry, grease or oil

    @cached_property
    def speed(self) -> Floats:
        """m/s, on the reference circles."""
        return self.running.omega * np.abs(self.running.mesh.pair.first.radius) / 1000

    @cached_property
    def loss_factor(self) -> Floats:
        """H_V by the guideline's closed form where that holds, and else integrated."""
        pair = self.running.mesh.pair
        holds = (pair.transverse_ratio >= 1) & (pair.transverse_ratio <= 2)
        closed = ohlendorf_loss_factor(pair)
        return closed if holds.all() else np.where(holds, closed, self.running.path.loss_factor)

    @property
    def friction_is_stated(self) -> bool:
        return bool(self.running.friction.table.model.model_fields_set)

    @cached_property
    def friction(self) -> Floats:
        """The case's, if it states any; else the guideline's for this pair and lubricant."""
        members = self.running.mesh.members
        if self.friction_is_stated or not any(map(is_plastic, members)):
            return self.running.mean_friction(np.ones(1))
        if self.lubricant != "dry":
            return batch(plastics.LUBRICATED_FRICTION[self.lubricant])
        if not all(map(is_plastic, members)):
            return batch(plastics.DRY_FRICTION_ON_METAL)
        first, second = sorted(PlasticMaterial(m.material).published.family for m in members)
        return batch(
            plastics.DRY_FRICTION.get((first, second), max(plastics.DRY_FRICTION.values()))
        )

    @cached_property
    def loss(self) -> Floats:
        """W in one mesh: P·μ·H_V."""
        return self.running.tangential_force * self.speed * self.friction * self.loss_factor


@dataclass(frozen=True, eq=False)
class ToothTemperatures:
    case: Table
    duty: Duty
    meshes: Mapping[Mesh, MeshHeat]
    lubricant: str
    oil_temperature: Callable[[], Floats]
    housing_area: Callable[[], Floats]

    @cached_property
    def table(self) -> Table:
        return self.case.table("plastic")

    @cached_property
    def _set_by_oil(self) -> bool:
        """The oil's temperature already holds the housing's rise."""
        known = self.case.table("oil").has("temperature") or self.case.has("housing")
        return self.lubricant == "oil" and (known or not self.table.model.given(*_OF_SURROUNDINGS))

    @cached_property
    def ambient(self) -> Floats:
        """ϑ_0, from which the teeth warm up."""
        if self._set_by_oil:
            return self.oil_temperature()
        usual, oil = batch(ROOM_TEMPERATURE), self.case.table("oil")
        if self.lubricant == "grease" and oil.has("temperature"):
            usual = oil.number("temperature")
        elif self.case.has("housing"):
            usual = self.case.table("housing").number("ambient_temperature")
        return self.table.number("ambient_temperature", usual)

    @cached_property
    def _housing_rise(self) -> Floats:
        """All meshes warm the air in the housing."""
        if self._set_by_oil:
            return np.zeros(1)
        resistance = self.table.optional("housing_resistance")
        if resistance is None:
            usual = "closed" if self.case.has("housing") else "open"
            resistance = batch(plastics.HOUSING_RESISTANCE[self.table.value("enclosure", usual)])
        if not resistance.any():
            return resistance
        area = self.table.optional("housing_area")
        if area is None:
            area = self.table.number("housing_area", self.housing_area())
        loss = total(heat.loss * m.mates[0] * m.mates[1] for m, heat in self.meshes.items())
        return loss * resistance / area

    def _coefficient(self, mesh: Mesh, place: int) -> Floats:
        """k_ϑ of the root (place 0) or the flank."""
        alike = all(map(is_plastic, mesh.members))
        usual = (plastics.HEATING_ON_PLASTIC if alike else plastics.HEATING_ON_METAL)[place]
        key = case_keys("k_root", "k_flank")[place]
        return self.table.number(key, 0.0 if self.lubricant == "oil" else usual)

    def of(self, member: Member) -> tuple[Floats, Floats]:
        """Root and flank, in °C by duty point. A gear takes up the heat of all its meshes."""
        pauses = plastics.intermittence_factor(self.table.number("running_share"))
        root, flank = (
            self.ambient
            + pauses * self.duty.pooled(self._housing_rise + self._tooth_rise(member, place))
            for place in (0, 1)
        )
        return root, flank

    def _tooth_rise(self, member: Member, place: int) -> Floats:
        return total(
            mesh.mates[side]
            * plastics.tooth_heating(
                heat.loss,
                self._coefficient(mesh, place),
                mesh.pair,
                mesh.teeth_in_use(side),
                heat.speed,
            )
            for mesh, heat in self.meshes.items()
            for side in (0, 1)
            if mesh.members[side] is member
        )
