"""Rolling bearings and seals: their loads, lives and losses."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from pitchline.analysis.findings import Finding, always
from pitchline.analysis.gearbox.bearings.describe import describe_bearing
from pitchline.analysis.gearbox.bearings.loaded import LoadedBearing
from pitchline.analysis.gearbox.bearings.seals import Seal
from pitchline.analysis.gearbox.bearings.thrust import ThrustSplit
from pitchline.analysis.gearbox.bearings.warnings import bearing_warnings, skf_warnings, underloaded
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.shafts.mounting import Mounting
from pitchline.analysis.gearbox.train.gear_train import Stage
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, total
from pitchline.formulas.components import bearing_friction, bearing_life, bearing_skf
from pitchline.formulas.lubrication.oil import Oil
from pitchline.results.gearbox.shafts import BearingResult, SealResult

_SOURCES = {"Bearing life": bearing_life.SOURCE, "Bearing friction": bearing_friction.SOURCE}


@dataclass(frozen=True)
class BearingLife:
    """By design. NaN without the rating that it needs, infinite without load."""

    key: str
    type: str
    life: Floats  # hours: the modified life, or the basic one where that cannot be found
    static_safety: Floats


@dataclass(frozen=True, eq=False)
class Bearings:
    case: Table
    mountings: list[Mounting]
    duty: Duty

    @cached_property
    def _conditions(self) -> Table:
        return self.case.table("bearings")

    @cached_property
    def _lubrication(self) -> str:
        oil = self.case.table("oil")
        usual = "grease" if oil.stated("type") in ("dry", "grease") else oil.stated("supply")
        return str(self._conditions.value("lubrication", usual))

    @cached_property
    def _synthetic(self) -> bool:
        """A grease that only the bearings have is taken as mineral."""
        oil = self.case.table("oil")
        if oil.stated("type") == "grease":
            return bool(oil.stated("base_oil") != "mineral")
        return self._lubrication != "grease" and oil.stated("type") != "mineral"

    def _viscosity(self, oil: Oil | None) -> Floats:
        if oil and oil.in_grease and not self._conditions.has("grease_viscosity"):
            return oil.viscosity
        if oil is None or self._lubrication == "grease":
            return self._conditions.number("grease_viscosity")
        return oil.viscosity

    @cached_property
    def _splits(self) -> list[ThrustSplit]:
        return [ThrustSplit(mounting) for mounting in self.mountings if mounting.bearings]

    @cached_property
    def _loaded(self) -> list[LoadedBearing]:
        if self._splits:
            self.case.ledger.sources |= _SOURCES
            if self._conditions.stated("friction") == "skf":
                self.case.ledger.sources["Bearing friction"] = bearing_skf.SOURCE
        return [
            LoadedBearing(
                bearing,
                split.mounting,
                self.duty,
                self._conditions,
                self._lubrication,
                self._synthetic,
                split.role(bearing),
                split.direction_held(bearing),
                radial,
                split.axial[bearing],
            )
            for split in self._splits
            for bearing, radial in split.radial.items()
        ]

    @cached_property
    def _seals(self) -> list[Seal]:
        return [Seal(*seal, mounting) for mounting in self.mountings for seal in mounting.seals]

    def losses(self, stage: Stage, oil: Oil | None) -> dict[str, Floats]:
        """W by duty point, under the keys `bearings` and `seals` where there are any."""
        if not self.mountings:
            return {}
        bearings = [b.loss(self._viscosity(oil)) for b in self._loaded if b.mounting.stage is stage]
        seals = [seal.loss for seal in self._seals if seal.mounting.stage is stage]
        parts = {"bearings": bearings, "seals": seals}
        return {kind: total(losses) for kind, losses in parts.items() if losses}

    def lives(self, oil: Oil | None) -> list[BearingLife]:
        return [
            BearingLife(
                at.bearing.table.path,
                at.bearing.type,
                at.best_known_life(self._viscosity(oil)),
                at.static_safety,
            )
            for at in self._loaded
        ]

    def warnings(self, oil: Oil | None) -> Iterator[Finding]:
        if self._loaded and oil is None and not self._conditions.has("grease_viscosity"):
            text = (
                "the gearbox has no oil, so its bearings are taken as greased, with a base oil of "
                f"{self._conditions.stated('grease_viscosity'):g} cSt when running; "
                "give the real one"
            )
            yield always(
                "bearings-greased", "bearings.grease_viscosity", text, affects="bearing life"
            )
        for split in self._splits:
            yield from split.warnings()
        for at in self._loaded:
            yield from bearing_warnings(at, self._viscosity(oil))
        if self._loaded and self._conditions.stated("friction") == "skf":
            yield from skf_warnings(self._loaded, self._viscosity(oil))
        yield from underloaded(self._loaded)
        for seal in self._seals:
            yield from seal.warnings()

    def describe(self, mounting: Mounting, oil: Oil | None) -> list[BearingResult]:
        """For a batch of one."""
        own = [at for at in self._loaded if at.mounting is mounting]
        return [describe_bearing(at, self._viscosity(oil)) for at in own]

    def describe_seals(self, mounting: Mounting) -> list[SealResult]:
        return [seal.describe(self.duty) for seal in self._seals if seal.mounting is mounting]
