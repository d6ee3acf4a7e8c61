"""A gearbox behind a safety clutch: its static strength at the highest slip torque."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from pitchline.analysis.findings import Finding, finite, one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.rating.plastics.gear import highest
from pitchline.analysis.gearbox.studies.variations import at_one_point
from pitchline.analysis.requirements import Requirement
from pitchline.case.paths import with_values
from pitchline.case.side_file import SideFile
from pitchline.formulas.arrays import Floats, least
from pitchline.results.gearbox.analysis import ClutchOverload

if TYPE_CHECKING:
    from pitchline.analysis.clutch.evaluation import ClutchEvaluation

_AN_INSTANT = 1e-9  # hours; so few cycles that every strength is the static one


@dataclass(frozen=True, eq=False)
class Overload:
    design: Evaluation
    file: SideFile

    @cached_property
    def clutch(self) -> "ClutchEvaluation":
        from pitchline.analysis.clutch.evaluation import ClutchEvaluation

        return ClutchEvaluation(self.file.content)

    def _jams(self) -> Iterator[tuple[Floats, Floats]]:
        """Speed and sense of the main point, and of the fastest that loads either flank."""
        duty = self.design.duty
        main = (
            np.abs(duty.at_main_point(duty.speed)),
            np.copysign(1, duty.at_main_point(duty.torque)),
        )
        yield main
        for sense in (1, -1):
            fastest = np.where(sense * duty.torque * duty.hours > 0, np.abs(duty.speed), -1).max(0)
            other = (fastest >= 0) & ((fastest != main[0]) | (sense != main[1]))
            if other.any():
                yield np.where(other, fastest, main[0]), np.where(other, sense, main[1])

    @cached_property
    def _at_slip(self) -> list[Evaluation]:
        """The slip torque is the peak itself, so it takes the place of K_A."""
        values: dict[str, Any] = {"service_life": _AN_INSTANT, "housing": None}
        for number in range(1, len(self.design.case.stage) + 1):
            values[f"stage.{number}.factors.K_A"] = 1.0
            values[f"stage.{number}.agma.K_o"] = None
        if plastics := self.design.plastic.gears.values():  # an instant adds no heat
            warm = -least(-highest(gear.root_temperature, gear.duty) for gear in plastics)
            values |= {f"plastic.{key}": 0.0 for key in ("k_root", "k_flank", "housing_resistance")}
            values["plastic.ambient_temperature"] = warm
        case, torque = with_values(self.design.case, values), self.clutch.torque_range[1]
        return [
            Evaluation(at_one_point(case, speed, sense * torque)) for speed, sense in self._jams()
        ]

    @cached_property
    def safeties(self) -> dict[str, Floats]:
        found = [_static_safeties(at) for at in self._at_slip]
        return {name: least(each[name] for each in found) for name in found[0]}

    @cached_property
    def duty_torque(self) -> Floats:
        duty = self.design.duty
        return np.asarray(np.where(duty.hours > 0, np.abs(duty.torque), 0).max(axis=0))

    def faults(self) -> Iterator[Finding]:
        return map(self._as_its_own, self.clutch.surface.faults)

    def _as_its_own(self, finding: Finding) -> Finding:
        def message() -> str:
            return f"in {self.file}, {finding.where}: {finding.message()}"

        return replace(finding, where="clutch", message=message)

    def warnings(self) -> Iterator[Finding]:
        lowest = self.clutch.torque_range[0]
        yield Finding(
            "clutch-slips",
            "clutch",
            self.duty_torque > lowest,
            lambda: (
                f"the clutch can slip from {one(lowest):.4g} N·m, and the duty reaches "
                f"{one(self.duty_torque):.4g} N·m; raise its axial force"
            ),
        )
        yield from map(self._as_its_own, self.clutch.cautions())

    def requirements(self) -> Iterator[Requirement]:
        limit = self.design.table.table("require").number("overload_safety")
        rating = self._at_slip[0].rating
        for name, value in self.safeties.items():
            if name.startswith("static_"):
                bases = "fatigue", "vdi2736", "static"
                complete = rating.covers_all(name.removeprefix("static_"), bases)
                yield Requirement(name, value, limit, complete=complete)
            elif not np.isnan(value).all():
                yield Requirement(f"overload_{name}", value, limit)

    def describe(self) -> ClutchOverload:
        return ClutchOverload(
            file=str(self.file),
            slip_torque_nm=one(self.clutch.slip_torque),
            min_slip_torque_nm=one(self.clutch.torque_range[0]),
            max_slip_torque_nm=one(self.clutch.torque_range[1]),
            max_duty_torque_nm=one(self.duty_torque),
            **{name: finite(value) for name, value in self.safeties.items()},
        )


def _static_safeties(at: Evaluation) -> dict[str, Floats]:
    shafts, bearings = at.loading.shafting.safeties, [b.static_safety for b in at.bearing_lives]
    return {
        "static_S_H": at.rating.least("S_H"),
        "static_S_F": at.rating.least("S_F"),
        "shaft_safety": shafts["static"],
        "joint_safety": shafts["joint"],
        "bearing_safety": np.fmin.reduce(np.broadcast_arrays(*bearings, np.full(1, np.nan))),
    }


def overloads(design: Evaluation) -> list[Overload]:
    """One if the case names a clutch."""
    file = design.case.clutch
    return [Overload(design, file)] if isinstance(file, SideFile) else []
