"""The power loss that a gearbox case predicts at the measured points."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from pitchline.analysis.causes import gravity
from pitchline.analysis.findings import as_warnings, raise_first
from pitchline.analysis.gearbox.checks.severity import weighed
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import at_one_point
from pitchline.case.duty import DutyPoint
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.case.tribology import OilInput
from pitchline.files.measurements import LossMeasurements
from pitchline.formulas.arrays import Floats
from pitchline.results.common import Caveat
from pitchline.results.fit import LossPoint
from pitchline.search.fit.experiment import FittedCase

_MOST_TEMPERATURES = 8  # at which the models' ranges are checked


@dataclass(frozen=True)
class LossExperiment:
    case: Gearbox
    data: LossMeasurements
    name: str  # of the measurements
    quantity: ClassVar[str] = "loss_w"
    resolution: ClassVar[float] = 1e-5

    def __post_init__(self) -> None:
        for column, (low, high) in (
            ("speed", DutyPoint.bounds("speed")),
            ("torque", DutyPoint.bounds("torque")),
            ("oil_temperature", OilInput.bounds("temperature")),
        ):
            values = getattr(self.data, column)
            if values is not None and (outside := (values < low) | (values > high)).any():
                place = f"row {self.data.rows[outside.argmax()]}, column {column}"
                raise CaseError(f"must be from {low:g} to {high:g}", place, self.name)

    @property
    def measured(self) -> Floats:
        return self.data.loss_w

    def predict(self, values: Mapping[str, float]) -> Floats:
        """The points are a batch of designs, so that each can have its own temperature."""
        case = at_one_point(with_values(self.case, values), self.data.speed, self.data.torque)
        design = Evaluation(_at_temperature(case, self.data.oil_temperature))
        raise_first(design.faults())
        return np.broadcast_to(design.losses.total[0], self.measured.shape)

    def describe(self, values: Mapping[str, float], predicted: Floats) -> FittedCase:
        data, fitted = self.data, with_values(self.case, values)
        groups, heat = [np.arange(len(data.speed))], data.oil_temperature
        if heat is not None:
            order = heat.argsort()
            cuts = np.flatnonzero(np.diff(heat[order])) + 1
            groups = np.split(order, cuts[:: len(cuts) // _MOST_TEMPERATURES + 1])
        warnings: dict[tuple[str, str], Caveat] = {}
        for rows in groups:
            duty = tuple(DutyPoint(speed=data.speed[i], torque=data.torque[i]) for i in rows)
            case = with_values(fitted, {"duty": duty})
            design = Evaluation(_at_temperature(case, None if heat is None else heat[rows].mean()))
            for warning in as_warnings(weighed(design.warnings(rated=False), design, rating=None)):
                if not warning.where.endswith("wear_coefficient"):
                    earlier = warnings.get(key := (warning.code, warning.where), warning)
                    warnings[key] = min(earlier, warning, key=gravity)
        points = [self._point(index, loss) for index, loss in enumerate(predicted.tolist())]
        return FittedCase(points, [], list(warnings.values()), **design.table.ledger.document())

    def _point(self, index: int, fitted: float) -> LossPoint:
        data, heat = self.data, self.data.oil_temperature
        return LossPoint(
            row=int(data.rows[index]),
            speed_rpm=float(data.speed[index]),
            torque_nm=float(data.torque[index]),
            **({} if heat is None else {"oil_temperature_c": float(heat[index])}),
            measured_loss_w=float(data.loss_w[index]),
            fitted_loss_w=fitted,
        )


def _at_temperature(case: Gearbox, temperature: Floats | float | None) -> Gearbox:
    return case if temperature is None else with_values(case, {"oil.temperature": temperature})
