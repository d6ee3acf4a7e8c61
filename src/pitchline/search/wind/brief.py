"""What every candidate of one search shares: loads, limits, oil and materials."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pitchline.analysis.gearbox.duty import Duty, read_duty
from pitchline.analysis.gearbox.wind_rules import RULES
from pitchline.analysis.tables import Ledger, Table
from pitchline.case.duty import DutyPoint
from pitchline.case.errors import CaseError
from pitchline.case.gears import GearInput
from pitchline.case.paths import as_tables, with_values
from pitchline.case.stages import StageInput
from pitchline.case.wind_gearbox import WindGearbox
from pitchline.formulas.arrays import TINY, Floats, batch
from pitchline.formulas.rating.distribution import planet_sharing

Tables = dict[str, Any]

USUAL_GRADE, THICKEST_GRADE = "ISO VG 320", "ISO VG 460"
_WITHOUT_HISTORY = 1.25  # K_A
_SUMP, _BELOW_LIMIT = 70.0, 2.0  # °C, K
_PITTING = 6.6  # exponent of torque in a flank's damage
_SHAFT_SHEAR = 35.0  # MPa at the usual shaft_safety; it leaves room for bending
_SHORT_PEAK = 1.6  # what a shaft of that stress bears now and then


@dataclass(frozen=True)
class RotorLoads:
    """At the rotor, by duty point."""

    speed: Floats
    torque: Floats
    hours: Floats


@dataclass(frozen=True, eq=False)
class Brief:
    case: WindGearbox
    grade: str = USUAL_GRADE  # unless the case names its oil

    @cached_property
    def entries(self) -> tuple[DutyPoint, ...]:
        return self.case.duty or (DutyPoint(speed=self.case.speed, power=self.case.power),)

    @cached_property
    def duty(self) -> Duty:
        table = Table(with_values(self.case, {"duty": self.entries}), "", Ledger())
        duty = read_duty(table, 1 / table.number("step_up"))
        if not (duty.working & (duty.hours > 0)).any():
            raise CaseError("passes no power; give loads, or leave it out for rated power", "duty")
        return duty

    @property
    def application_factor(self) -> float:
        return self.case.application_factor or (1.0 if self.case.duty else _WITHOUT_HISTORY)

    @property
    def chooses_oil(self) -> bool:
        return not self.case.oil.given("grade", "viscosity_40", "viscosity_100")

    @property
    def sump(self) -> float:
        """°C that the cooler holds."""
        if self.case.oil.given("temperature"):
            return self.case.oil.temperature
        warm = max(_SUMP, self.case.ambient_temperature + 20)
        return min(warm, self.limit("max_oil_temperature") - _BELOW_LIMIT)

    def limit(self, name: str) -> float:
        given = getattr(self.case.require, name)
        rule = RULES[name][1] if given is None else given
        return float(self.case.service_life if rule is None else rule)

    def sharing(self, planets: Floats) -> Floats:
        given = self.case.require.K_gamma
        return planet_sharing(planets) if given is None else np.full_like(planets, given)

    @cached_property
    def torque(self) -> float:
        """N·m with K_A: one figure for the duty, from which first sizes follow."""
        torque, turns = np.abs(self.duty.torque), np.abs(self.duty.speed) * self.duty.hours
        steady = np.average(torque**_PITTING, weights=turns) ** (1 / _PITTING)
        return float(self.application_factor * max(steady, torque.max() / _SHORT_PEAK))

    def shaft_diameter(self, step_up: Floats) -> Floats:
        """Of a shaft that turns this much faster than the rotor."""
        usual = RULES["shaft_safety"][1] or 1.0
        shear = _SHAFT_SHEAR * min(usual / self.limit("shaft_safety"), 1)
        return 5 * np.ceil(np.cbrt(16e3 * self.torque / step_up / (np.pi * shear)) / 5)

    def loads(self, most: int) -> RotorLoads:
        """The duty in about this many points, which keep its revolutions and pitting damage."""
        speed, torque, hours = (
            part[:, 0] for part in (np.abs(self.duty.speed), self.duty.torque, self.duty.hours)
        )
        if len(hours) <= most:
            return RotorLoads(speed, torque, hours)
        turns, size = speed * hours + TINY, np.abs(torque) / np.abs(torque).max()
        weight = sum(turns * size**p / (turns * size**p).sum() for p in (1, _PITTING, 30)) / 3
        order = np.argsort(torque, kind="stable")
        label = np.empty(len(hours), np.intp)
        label[order] = 1 + (np.cumsum(np.asarray(weight)[order]) * (most - 2) * (1 - 1e-9))
        label[torque < 0] = 0
        label[size.argmax()] = most
        label = np.unique(label, return_inverse=True)[1]
        time, turned = np.bincount(label, hours) + TINY, np.bincount(label, turns)
        mean = (np.bincount(label, turns * np.abs(torque) ** _PITTING) / turned) ** (1 / _PITTING)
        return RotorLoads(turned / time, np.copysign(mean, np.bincount(label, torque)), batch(time))

    def tables(self) -> Tables:
        """Of a gearbox case, without its parts and duty."""
        stated = as_tables(self.case)
        kept = ("name", "units", "material", "bearings", "rating")
        grade = {"grade": self.grade} if self.chooses_oil else {}
        return {key: stated[key] for key in kept if key in stated} | {
            "service_life": self.case.service_life,
            "require": {"rules": "wind"} | stated.get("require", {}),
            "oil": grade | stated.get("oil", {}),
            "friction": {"model": "niemann"},  # Schlenk's reads high on gears of this size
        }

    def stage(self, *roles: str) -> Tables:
        """What a stage with these gears has, whatever its size."""
        case = self.case
        roughness = min(
            GearInput.model_fields["roughness_ra"].default, self.limit("max_roughness_ra")
        )
        grade = min(
            StageInput.model_fields["accuracy_grade"].default, self.limit("max_accuracy_grade")
        )
        ring = case.ring_material or case.gear_material
        by_agma = {"agma": {"K_H": case.face_load_factor}} if case.rating.method == "agma" else {}
        return {
            **by_agma,
            "pressure_angle": case.pressure_angle,
            "accuracy_grade": int(grade),
            "factors": {"K_A": self.application_factor, "K_Hbeta": case.face_load_factor},
        } | {
            role: {
                "material": ring if role == "ring" else case.gear_material,
                "roughness_ra": roughness,
            }
            for role in roles
        }
