"""The deepest wear or the mass loss that a case predicts at the measured ages."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

import numpy as np

from pitchline.analysis import jobs
from pitchline.analysis.wear_run import Progress, WearRun
from pitchline.case.base import same_name
from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import key_at, value_at, with_values
from pitchline.case.validate import Case
from pitchline.files.measurements import WearMeasurements
from pitchline.formulas.arrays import Floats
from pitchline.results.common import Caveat, Citation, UsedDefault
from pitchline.results.fit import FittedWearCurve, MassLossPoint, WearPoint
from pitchline.results.gear_wear import GearWear
from pitchline.results.profile_pair import ProfilePairWear
from pitchline.results.warning_codes import caveat
from pitchline.search.fit.experiment import FittedCase

_SPAN = 12  # of the ages that one run's history resolves; earlier ones get a run of their own
_MOST_SPANS = 4
_PAIR = ["driver", "driven"]  # the bodies of a profile pair
_HEADROOM = 3  # times the deepest measurement, where a run may stop
# The constant that only stretches the time of each law, and its power in the wear rate.
_PACE = {
    "archard": ("wear_coefficient", 1),
    "power-law": ("wear_coefficient", 1),
    "chernets": ("wear_resistance", -1),
}


@dataclass(frozen=True)
class Life:
    """A run to the first end of a case's life, under its own wear limits."""

    gear: str  # that ends it
    stopped_by: str
    scatter: float  # factor by which that gear's coefficient may be off
    comparative: bool  # that coefficient is a default
    hours: Floats
    cycles: Floats
    wear_um: dict[str, Floats]  # by gear
    limits_um: dict[str, float]
    warnings: list[Caveat]


@dataclass(frozen=True)
class _Run:
    """What the fit keeps of a wear run."""

    paced_ages: Floats  # times the factor on its wear rates
    courses: dict[str, dict[str, Floats]]  # by quantity, then measured gear
    stopped_by: str
    warnings: list[Caveat]
    defaults: list[UsedDefault]
    sources: list[Citation]


@dataclass
class WearExperiment:
    case: Case
    data: WearMeasurements
    name: str  # of the measurements
    tick: Progress  # called often, so that a run can be stopped
    resolution: ClassVar[float] = 3e-3
    _runs: dict[object, _Run] = field(default_factory=dict)
    _lives: dict[object, tuple[float, Life | None]] = field(default_factory=dict)  # with their pace

    @property
    def measured(self) -> Floats:
        return self.data.measured

    @property
    def quantity(self) -> str:
        return self.data.quantity

    @property
    def weighed(self) -> bool:
        return self.quantity == "mass_loss_mg"

    @property
    def clock(self) -> str:
        return "cycles" if self.data.hours is None else "hours"

    @property
    def ages(self) -> Floats:
        ages: Floats = getattr(self.data, self.clock)
        return ages

    @cached_property
    def _bodies(self) -> list[str]:
        return wearing_parts(self.case)

    @cached_property
    def _parts_of(self) -> dict[str, list[str]]:
        """By each path that a row may name."""
        return {body: [body] for body in self._bodies} | (_pairs(self.case) if self.weighed else {})

    @cached_property
    def measured_parts(self) -> list[str]:
        return list(dict.fromkeys(part for gear in self.gears for part in self._parts_of[gear]))

    @cached_property
    def gears(self) -> list[str]:
        """The path of each row's gear."""
        found: dict[str, str] = {}
        for row, name in zip(self.data.rows, self.data.gear, strict=True):
            if name not in found:
                found[name] = self._gear(name, row)
        return [found[name] for name in self.data.gear]

    def _gear(self, name: str, row: int) -> str:
        written = same_name(name).replace("-", ".")
        matches = [body for body in self._parts_of if written in (body, body.rpartition(".")[2])]
        if len(matches) == 1:
            return matches[0]
        problem = f"could be {' or '.join(matches)}; write which"
        if not matches:
            problem = f"is not in the case; {suggestion(name, list(self._parts_of))}"
            if written.endswith("both") and not self.weighed:
                problem = "is for mass_loss_mg; give each gear's depth in its own row"
        raise CaseError(f"{quoted(name)} {problem}", f"row {row}, column gear", self.name)

    @cached_property
    def _unlimited(self) -> Case:
        """Measurements may lie beyond the wear limits."""
        limits = {}
        for body in self._bodies:
            key = key_at(self.case, f"{body}.wear_limit")
            depth_known = body in self.gears and not self.weighed
            wanted = _HEADROOM * self.measured.max() / 1000 if depth_known else math.inf
            limits[key.path] = float(np.clip(wanted, *key.bounds))
        return with_values(self.case, limits)

    def coefficients(self, bodies: list[str]) -> list[str]:
        """The paths of the constants that set how fast these bodies wear."""
        constant, _ = _PACE.get(value_at(self.case, "wear.law"), _PACE["archard"])
        names = (value_at(self.case, f"{body}.material") for body in bodies)
        return sorted({key_at(self.case, f"material.{name}.{constant}").path for name in names})

    def _pace(self, values: Mapping[str, float]) -> tuple[float, dict[str, float]]:
        """A factor on all wear rates, and the values without it. Runs that share these are one."""
        law = value_at(self.case, "wear.law")
        if law in _PACE:
            paths, power = self.coefficients(self._bodies), _PACE[law][1]
            if all(values.get(path) for path in paths):
                scale = values[paths[0]]
                ratios = {path: float(f"{values[path] / scale:.12g}") for path in paths}
                return scale**power, {**values, **ratios}
        return 1.0, dict(values)

    def _run(self, values: Mapping[str, float], age: float) -> tuple[_Run, Floats]:
        """A run to this age or a little beyond, and the ages of its history."""
        pace, shape = self._pace(values)
        rung = math.ceil(2 * math.log2(age * pace))
        key = rung, *shape.items()
        if key not in self._runs:
            end = 2 ** (rung / 2) / pace
            hours, cycles = (end, None) if self.clock == "hours" else (None, end)
            result: GearWear | ProfilePairWear = jobs.wear(
                with_values(self._unlimited, _without_limits(values)),
                WearRun(hours, cycles, progress=self.tick),
            )
            ages = [entry.hours if hours else entry.cycles for entry in result.history]
            self._runs[key] = _Run(
                pace * np.array(ages),
                self._courses(result),
                result.stopped_by,
                jobs.design_warnings(result),
                result.defaults,
                result.sources,
            )
        return self._runs[key], self._runs[key].paced_ages / pace

    def _courses(self, result: GearWear | ProfilePairWear) -> dict[str, dict[str, Floats]]:
        depths, masses = _wear_by_gear(result), _mass_loss_by_gear(result)
        courses: dict[str, dict[str, Floats]] = {"wear_um": {}, "mass_loss_mg": {}}
        for gear in set(self.gears):
            if worn := [part for part in self._parts_of[gear] if part in depths]:
                courses["wear_um"][gear] = np.max([depths[part] for part in worn], axis=0)
                courses["mass_loss_mg"][gear] = np.sum([masses[part] for part in worn], axis=0)
        return courses

    def _wear(
        self, values: Mapping[str, float], quantity: str, gears: list[str], ages: Floats
    ) -> Floats:
        wear, end, names = np.zeros(len(ages)), self.ages.max(), np.array(gears)
        for _ in range(_MOST_SPANS):
            run, history = self._run(values, end)
            for gear, course in run.courses[quantity].items():
                rows, worn = (names == gear) & (ages > 0) & (ages <= end), course > 0
                if worn.any():
                    # Held at its ends, the mean rate also serves beyond a run that stops early.
                    rate = np.log(course[worn] / history[worn])
                    along = np.interp(np.log(ages[rows]), np.log(history[worn]), rate)
                    wear[rows] = ages[rows] * np.exp(along)
            end = self.ages[self.ages < end / _SPAN].max(initial=0)
            if end == 0:
                break
        return wear

    def predict(self, values: Mapping[str, float]) -> Floats:
        return self._wear(values, self.quantity, self.gears, self.ages)

    def life(self, values: Mapping[str, float]) -> Life | None:
        """None if nothing wears."""
        pace, shape = self._pace(values)
        key = tuple(shape.items())
        if key not in self._lives:
            case = with_values(self.case, _without_limits(values))
            self._lives[key] = pace, _life(jobs.wear(case, WearRun(progress=self.tick)))
        pace_of_run, life = self._lives[key]
        stretch = pace_of_run / pace
        return life and replace(life, hours=life.hours * stretch, cycles=life.cycles * stretch)

    def describe(self, values: Mapping[str, float], predicted: Floats) -> FittedCase:
        last = self.ages.max()
        run, history = self._run(values, last)
        warnings, ages = list(run.warnings), last * np.linspace(0, 1, 41) ** 1.5
        if history[-1] < 0.999 * last:
            message = (
                f"the fitted wear ends ({run.stopped_by}) at {history[-1]:.4g} {self.clock}; "
                "later measurements are compared with a straight continuation. "
                "Raise the wear limit, or leave those rows out"
            )
            warnings.insert(0, caveat(code="out-of-range", where=self.clock, message=message))
        curves = [self._curve(values, gear, ages) for gear in dict.fromkeys(self.gears)]
        return FittedCase(self._points(predicted), curves, warnings, run.defaults, run.sources)

    def _curve(self, values: Mapping[str, float], gear: str, ages: Floats) -> FittedWearCurve:
        courses = {
            quantity: self._wear(values, quantity, [gear] * len(ages), ages).tolist()
            for quantity in ("wear_um", self.quantity)
        }
        return FittedWearCurve(gear=gear, **{self.clock: ages.tolist()}, **courses)

    def _points(self, predicted: Floats) -> list[WearPoint] | list[MassLossPoint]:
        columns = self.data.rows.tolist(), self.ages.tolist(), self.gears
        rows = zip(*columns, self.measured.tolist(), predicted.tolist(), strict=True)
        if self.weighed:
            return [
                MassLossPoint(
                    row=row,
                    **{self.clock: age},
                    gear=gear,
                    measured_mass_loss_mg=measured,
                    fitted_mass_loss_mg=fitted,
                )
                for row, age, gear, measured, fitted in rows
            ]
        return [
            WearPoint(
                row=row,
                **{self.clock: age},
                gear=gear,
                measured_wear_um=measured,
                fitted_wear_um=fitted,
            )
            for row, age, gear, measured, fitted in rows
        ]


def _pairs(case: Case) -> dict[str, list[str]]:
    """The two parts that each `both` stands for."""
    if not isinstance(case, Gearbox):
        return {"both": _PAIR}
    return {
        f"stage.{number}.both": [f"stage.{number}.{role}" for role in _PAIR]
        for number, stage in enumerate(case.stage, 1)
        if list(stage.gears) == _PAIR
    }


def wearing_parts(case: Case) -> list[str]:
    """The paths of the gears, or of a profile pair's bodies."""
    if not isinstance(case, Gearbox):
        return _PAIR
    stages = enumerate(case.stage, 1)
    return [f"stage.{number}.{role}" for number, stage in stages for role in stage.gears]


def _without_limits(values: Mapping[str, float]) -> dict[str, float]:
    return {path: value for path, value in values.items() if not path.endswith("wear_limit")}


def _life(result: GearWear | ProfilePairWear) -> Life | None:
    if not (result.life_h and result.life_band_h and result.stopped_at):
        return None
    limits = [1000 * body.wear_limit_mm for body in result.bodies]
    return Life(
        gear=result.stopped_at,
        stopped_by=result.stopped_by,
        scatter=result.life_band_h[1] / result.life_h,
        comparative=result.life_comparative,
        hours=np.array([entry.hours for entry in result.history]),
        cycles=np.array([entry.cycles for entry in result.history]),
        wear_um=_wear_by_gear(result),
        limits_um=dict(zip(_body_keys(result), limits, strict=True)),
        warnings=jobs.design_warnings(result),
    )


def _body_keys(result: GearWear | ProfilePairWear) -> list[str]:
    return [body.key for body in result.bodies] if isinstance(result, GearWear) else _PAIR


def _wear_by_gear(result: GearWear | ProfilePairWear) -> dict[str, Floats]:
    """Over the history; of the deeper flank, where both wear."""
    found: dict[str, Floats] = {}
    depths = np.array([entry.max_wear_um for entry in result.history]).T
    for key, depth in zip(_body_keys(result), depths, strict=True):
        found[key] = np.maximum(found.get(key, 0), depth)
    return found


def _mass_loss_by_gear(result: GearWear | ProfilePairWear) -> dict[str, Floats]:
    """Over the history; of both flanks together."""
    found: dict[str, Floats] = {}
    masses = np.array([entry.mass_loss_mg for entry in result.history]).T
    for key, mass in zip(_body_keys(result), masses, strict=True):
        found[key] = found.get(key, 0) + mass
    return found
