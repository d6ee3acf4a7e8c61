"""Three stages → a gearbox case with shafts, bearings and cooler, enlarged until it passes."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.jobs import analyze
from pitchline.case.bearings import CYLINDRICAL, SPHERICAL
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import as_tables, with_values
from pitchline.case.validate import validate
from pitchline.formulas.arrays import batch
from pitchline.formulas.components.bearing_life import needed_rating
from pitchline.results.common import Check
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.safeties import governing
from pitchline.search.wind import envelope
from pitchline.search.wind.brief import Brief, Tables
from pitchline.search.wind.sizing import WIDTH_POWERS, pair_tables, planetary_tables, stage_values
from pitchline.search.wind.stages import Columns, planet_bearings

PLANET_FIT = "planet_bearing_fit"
GEARBOX_PER_GEARS = 4.0  # by weight; it hangs on the carrier's bearings
_GRAVITY = 9.81
_BEARING_OFFSET, _GEAR_GAP = 0.6, 0.15  # shaft diameters from a gear's face
_DIP = 3.0  # modules, of the smaller wheel in the oil
_SPARE = 1.005  # on a needed rating
_ATTEMPTS, _HEAT_PASSES, _LIFE_PASSES = 5, 3, 4
_COOLER_SPAN = 30.0  # K from where it opens to its rating
_WEAR_LIVES = ("wear_life", "worn_in_life")


@dataclass(frozen=True)
class AssembledGearbox:
    case: Gearbox
    stages: tuple[Columns, ...]  # one row each
    result: GearboxAnalysis

    @property
    def planet_envelope(self) -> float:
        return one(planet_bearings(self.stages[0])[".planet.bearing.1.dynamic_rating"])

    @property
    def checks(self) -> list[Check]:
        bearings = self.case.stage[0].gears["planet"].bearing
        static = max(b.static_rating or 0 for b in bearings) / envelope.STATIC_PER_DYNAMIC
        used = max(static, *(b.dynamic_rating or 0 for b in bearings)) / self.planet_envelope
        fit = Check(name=PLANET_FIT, value=used, limit=1.0, passed=used <= 1)
        return [*self.result.checks, fit]

    @property
    def missed(self) -> list[Check]:
        return [check for check in self.checks if check.passed is False]


def build(brief: Brief, stages: tuple[Columns, ...]) -> AssembledGearbox:
    """The last attempt, if none passes."""
    steps = np.cumprod([1.0, *(one(stage["ratio"]) for stage in stages)])
    diameters = brief.shaft_diameter(batch(steps))
    for _ in range(_ATTEMPTS):
        case = _equipped(brief, _assembled(brief, stages, diameters.tolist()))
        built = AssembledGearbox(case, stages, analyze(case))
        wider = tuple(_widened(brief, built, index) for index in range(len(stages)))
        shafts = built.result.shafts[: len(diameters)]
        safeties = [min(s.static_safety or math.inf, s.fatigue_safety or math.inf) for s in shafts]
        short = np.maximum(brief.limit("shaft_safety") / np.array(safeties), 1)
        thicker = 5 * np.ceil(diameters * short**0.36 / 5)
        same = all(a[".face_width"] == b[".face_width"] for a, b in zip(stages, wider, strict=True))
        if not built.missed or (same and (thicker == diameters).all()):
            break
        stages, diameters = wider, thicker
    return built


def _widened(brief: Brief, built: AssembledGearbox, index: int) -> Columns:
    stage, factors = built.stages[index], [1.0]
    for check in built.missed:
        name, described = check.name, built.result.stages[index]
        if name == PLANET_FIT and index == 0 and check.value:
            factors.append(check.value ** WIDTH_POWERS["bearing_static_safety"])
        elif name in _WEAR_LIVES or name.startswith("S_"):
            found = [getattr(mesh.rating, name, None) for mesh in described.meshes]
            if name in ("S_H", "S_F"):
                found = [governing(mesh, name) for mesh in described.meshes]
            if name in _WEAR_LIVES:
                found = [gear[f"{name}_h"] for gear in described.gears]
            least = np.nanmin([math.inf, *np.array(found, float).flat])
            factors.append((check.limit / least) ** WIDTH_POWERS[name])
    width = np.minimum(np.ceil(stage[".face_width"] * max(factors)), stage["widest"])
    return stage | {".face_width": width}


def _assembled(brief: Brief, stages: tuple[Columns, ...], diameters: list[float]) -> Gearbox:
    # Both gears on the third shaft have one hand, so that their thrusts oppose.
    last = pair_tables(brief) | {"hand": "left", "position_angle": 90}
    mass = sum(one(stage["mass"]) for stage in stages)
    tables = brief.tables() | {
        "housing": {"ambient_temperature": brief.case.ambient_temperature},
        "duty": [{"speed": 1, "torque": 1}],
        "stage": [planetary_tables(brief), pair_tables(brief), last],
        "shaft": list(_shafts([one(stage[".face_width"]) for stage in stages], diameters, mass)),
    }
    values: dict[str, Any] = {}
    for number, stage in enumerate(stages, 1):
        values |= {path: one(value) for path, value in stage_values(stage, number).items()}
    values |= {f"stage.{n}.driver.bore_diameter": diameters[n - 1] for n in (2, 3)}
    case = validate(as_tables(with_values(validate(tables), values)))
    assert isinstance(case, Gearbox)
    level = max(_DIP * one(s[".module"]) - one(s["first_tip"]) / 2 for s in stages[1:])
    duty = {"duty": brief.entries, "wind": brief.case.wind}
    return with_values(case, duty | {"housing.oil_level": float(round(level))})


def _shafts(widths: list[float], diameters: list[float], mass: float) -> Iterator[Tables]:
    """Plain, each with its gears between a cylindrical and a locating spherical roller bearing."""
    carried = [widths[:1], widths[1:2], widths[1:], widths[2:]]
    for index, (faces, diameter) in enumerate(zip(carried, diameters, strict=True)):
        edge, places = _BEARING_OFFSET * diameter, []
        for face in faces:
            places.append(round(edge + face / 2))
            edge += face + _GEAR_GAP * diameter
        span = round(edge + (_BEARING_OFFSET - _GEAR_GAP) * diameter)
        size = {"bore": diameter, "outer_diameter": 2 * diameter}
        ratings = {"dynamic_rating": 60 * diameter**2, "static_rating": 75 * diameter**2}
        shaft: Tables = {
            "diameter": diameter,
            "gear_positions": [-round(widths[0]), *places] if index == 1 else places,
            "bearing": [
                {"type": CYLINDRICAL, "position": 0} | size | ratings,
                {"type": SPHERICAL, "position": span, "locating": True} | size | ratings,
            ],
        }
        if index == 0:
            weight = _rounded_up(GEARBOX_PER_GEARS * _GRAVITY * mass)
            shaft["load"] = [{"position": places[0], "force": weight}]
        if index in (0, len(carried) - 1):
            shaft["seal"] = [{"material": "fluoroelastomer"}]
        yield shaft


def _rounded_up(value: float, digits: int = 3) -> float:
    places = digits - 1 - math.floor(math.log10(value))
    return round(math.ceil(value * 10.0**places) / 10.0**places, places)


def _equipped(brief: Brief, case: Gearbox) -> Gearbox:
    """The bearings' sizes change the losses, and the oil's temperature changes their lives."""
    for attempt in range(_HEAT_PASSES):
        case = with_values(case, _cooler(brief, case))
        settled = Evaluation(case)
        for _ in range(_LIFE_PASSES):
            case = with_values(case, dict(_ratings(brief, Evaluation(case), settled)))
        if attempt < _HEAT_PASSES - 1:
            case = with_values(case, dict(_outer_diameters(case)))
    return case


def _cooler(brief: Brief, case: Gearbox) -> dict[str, float | None]:
    heat = Evaluation(with_values(case, {"require.max_oil_temperature": brief.sump})).heat
    assert heat is not None
    needed = one(heat.cooling_needed) / 1000
    values = {
        "housing.cooler": _rounded_up(max(needed, 0.01), 2),
        "housing.cooler_temperature": brief.sump,
        "housing.cooler_opens": brief.sump - _COOLER_SPAN,
    }
    return {path: value if needed > 0 else None for path, value in values.items()}


def _ratings(brief: Brief, design: Evaluation, settled: Evaluation) -> Iterator[tuple[str, float]]:
    """A step toward the needed ones: a_ISO itself rises with the rating, through C0."""
    hours = batch(max(brief.limit("bearing_life"), 1))
    safety = brief.limit("bearing_static_safety") * brief.application_factor
    for mounting in design.loading.shafting.mountings:
        speed = design.duty.mean(mounting.speed)
        for at in design.loading.bearings.describe(mounting, settled.oil):
            lives = at["modified_life_h"], at["basic_life_h"]  # None is "no limit"
            factor = lives[0] / lives[1] if all(lives) else 1.0
            needed = needed_rating(batch(at["mean_equivalent_load_n"]), speed, hours, True, factor)
            dynamic = (_SPARE * one(needed)) ** 0.65 * at["dynamic_rating_n"] ** 0.35
            static = max(safety * at["static_load_n"], envelope.STATIC_PER_DYNAMIC * dynamic)
            yield f"{at['key']}.dynamic_rating", _rounded_up(max(dynamic, 1))
            yield f"{at['key']}.static_rating", _rounded_up(max(static, 1))


def _outer_diameters(case: Gearbox) -> Iterator[tuple[str, float]]:
    for number, shaft in enumerate(case.shaft, 1):
        for place, bearing in enumerate(shaft.bearing, 1):
            rating = (bearing.static_rating or 0) / envelope.STATIC_PER_DYNAMIC
            outer = envelope.outer_diameter(bearing.bore, rating)
            yield f"shaft.{number}.bearing.{place}.outer_diameter", outer
