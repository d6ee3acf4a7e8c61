"""The loss to the oil that is sprayed into a stage, where the case gives its flow."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from pitchline.analysis.findings import Finding, always
from pitchline.analysis.gearbox.contact.running_mesh import RunningMesh
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.train.gear_train import Mesh, Stage, Train
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.losses import jets
from pitchline.formulas.lubrication.oil import Oil


@dataclass(frozen=True, eq=False)
class Jets:
    case: Table
    train: Train
    duty: Duty
    oil: Oil | None
    running: Mapping[Mesh, RunningMesh]

    def _sprayed(self, stage: Stage) -> bool:
        return stage.table.has("jet_flow") and self.oil is not None and not self.oil.in_grease

    def _ingoing(self, stage: Stage) -> Mask:
        """The sides change places when the gears turn backward."""
        ingoing: Mask = (self.duty.speed > 0) == (stage.table.value("jet_side") == "ingoing")
        return ingoing

    def losses(self, stage: Stage) -> dict[str, Floats]:
        """W by duty point, under the key `jets` where there are any."""
        if self.oil is None or not self._sprayed(stage):
            return {}
        self.case.ledger.sources["Jets"] = jets.SOURCE
        flow, speed = stage.table.number("jet_flow"), stage.table.number("jet_speed")
        tooth_speed = self.running[stage.meshes[0]].pitch_line_speed
        along = np.where(self._ingoing(stage), speed, -speed)
        return {"jets": jets.jet_loss(flow, self.oil.density, tooth_speed, along)}

    def warnings(self) -> Iterator[Finding]:
        sprayed = [stage for stage in self.train.stages if self._sprayed(stage)]
        liquid = self.oil is not None and not self.oil.in_grease
        if liquid and not sprayed and self.case.table("oil").stated("supply") == "jet":
            text = "the jets' loss is not counted; give each sprayed stage its jet_flow"
            yield always("jet-flow-not-given", "oil.supply", text)
        for stage in sprayed:
            flows = (stage.table.number("jet_flow") > 0) & (self.duty.speed != 0)
            yield Finding(
                "out-of-range",
                stage.table.key("jet_side"),
                flows & self._ingoing(stage),
                lambda: (
                    "the jet meets the ingoing side, where the teeth also squeeze its oil out of "
                    "the mesh; that loss is left out, and can be the larger one. "
                    "Spray the outgoing side if you can"
                ),
                cause="jets into the mesh",
            )
            if stage.planetary:
                yield Finding(
                    "out-of-range",
                    stage.table.key("jet_flow"),
                    flows,
                    lambda: (
                        "the jets' loss is for gears on fixed axes; for a planetary stage it is a "
                        "rough figure, without the oil that the carrier flings"
                    ),
                    cause="jets in a planetary stage",
                )
