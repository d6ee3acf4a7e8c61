"""The heat that a housing, its fan and its cooler give off at an oil temperature."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.gearbox.train.gear_train import Train
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, total
from pitchline.formulas.losses import heat

_MARGIN = 1.2  # an assumed housing is this much longer and higher than its gears
_WIDTH_PER_FACE = 1.5  # and this much wider than the faces, plus room for the bearings


@dataclass(frozen=True, eq=False)
class Housing:
    table: Table
    train: Train

    @cached_property
    def ambient(self) -> Floats:
        return self.table.number("ambient_temperature")

    @cached_property
    def area(self) -> Floats:
        return self.table.number("area", None if self.table.has("area") else self.box_area())

    def box_area(self) -> Floats:
        circles = [
            (self.train.centre(member), np.maximum(*np.abs(radii)))
            for member in self.train.wheels
            for radii in [np.broadcast_arrays(member.shape.tip_radius, member.shape.root_radius)]
        ]
        length, height = (
            _MARGIN
            * (
                reduce(np.maximum, (centre[axis] + radius for centre, radius in circles))
                - reduce(np.minimum, (centre[axis] - radius for centre, radius in circles))
            )
            for axis in (0, 1)
        )
        faces = total(stage.meshes[0].pair.face_width for stage in self.train.stages)
        width = _WIDTH_PER_FACE * faces + 0.3 * np.minimum(length, height)
        return np.asarray(2e-6 * (length * height + (length + height) * width))

    def coefficient(self, oil: Floats) -> Floats:
        table = self.table
        if table.has("heat_transfer_coefficient"):
            return table.number("heat_transfer_coefficient")
        table.ledger.sources["Heat transfer"] = heat.SOURCE
        height = table.number("height", 1000 * np.sqrt(self.area / 6)) / 1000
        forced = share = np.zeros(1)
        if table.has("fan"):
            forced = heat.forced_convection(table.number("fan"), np.sqrt(self.area / 6))
            share = table.number("fan_share")
        emissivity = table.number("emissivity")
        return heat.transfer_coefficient(oil, self.ambient, height, emissivity, forced, share)

    def by_walls(self, oil: Floats) -> Floats:
        """W, with the fan."""
        return self.coefficient(oil) * self.area * (oil - self.ambient)

    @cached_property
    def _cooler_span(self) -> tuple[Floats, Floats]:
        opens = np.maximum(self.table.number("cooler_opens"), self.ambient)
        return opens, self.table.number("cooler_temperature")

    def by_cooler(self, oil: Floats) -> Floats:
        if not self.table.has("cooler"):
            return np.zeros(1)
        opens, rated = self._cooler_span
        return 1000 * self.table.number("cooler") * np.maximum(oil - opens, 0) / (rated - opens)

    def shed(self, oil: Floats) -> Floats:
        return self.by_walls(oil) + self.by_cooler(oil)

    def faults(self) -> Iterator[Finding]:
        if self.table.has("cooler"):
            opens, rated = self._cooler_span
            yield Finding(
                "contradiction",
                self.table.key("cooler_temperature"),
                rated <= opens,
                lambda: f"must be above {one(opens):g} °C, the ambient or where the cooler opens",
            )

    def warnings(self) -> Iterator[Finding]:
        if not self.table.has("area"):
            text = f"it is taken as that of a box around the gears, {one(self.area):.3g} m²"
            yield always(
                "housing-assumed",
                self.table.key("area"),
                f"{text}; give the real one",
                affects="oil temperature",
            )
        if self.table.has("fan"):
            fan = self.table.number("fan")
            yield Finding(
                "out-of-range",
                self.table.key("fan"),
                (fan > 0) & (fan < heat.SLOWEST_FAN),
                lambda: f"forced convection holds from {heat.SLOWEST_FAN} m/s",
                affects="oil temperature",
            )
