"""The lip seals of a shaft."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.shafts.mounting import Mounting
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats
from pitchline.formulas.components import seals
from pitchline.results.gearbox.shafts import SealResult


@dataclass(frozen=True, eq=False)
class Seal:
    table: Table
    diameter: Floats
    mounting: Mounting

    @property
    def material(self) -> str:
        return str(self.table.value("material"))

    @cached_property
    def loss(self) -> Floats:
        self.table.ledger.sources["Seal friction"] = seals.SOURCE
        each = seals.seal_loss(self.material, self.diameter, self.mounting.speed)
        return self.mounting.count * each

    @cached_property
    def surface_speed(self) -> Floats:
        return seals.surface_speed(self.diameter, self.mounting.speed)

    def warnings(self) -> Iterator[Finding]:
        fastest = seals.FASTEST[self.material]
        yield Finding(
            "seal-too-fast",
            self.table.path,
            self.surface_speed > fastest,
            lambda: (
                f"the shaft passes its lip at {self.surface_speed.max():.3g} m/s, and "
                f"{self.material} suits up to about {fastest:g} m/s; choose another material or "
                "a smaller diameter"
            ),
        )

    def describe(self, duty: Duty) -> SealResult:
        return SealResult(
            key=self.table.path,
            material=self.material,
            diameter_mm=one(self.diameter),
            max_surface_speed_m_s=float(self.surface_speed.max()),
            loss_w=one(duty.mean(self.loss)),
        )
