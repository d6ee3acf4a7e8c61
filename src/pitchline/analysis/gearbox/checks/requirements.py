"""What `[require]` asks of a gearbox, by its own keys or through a set of rules."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from pitchline.analysis.gearbox import wind_rules
from pitchline.analysis.gearbox.checks.overload import overloads
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.rating.mesh import SAFETIES
from pitchline.analysis.gearbox.train.gear_train import Member
from pitchline.analysis.gearbox.wear.lives import GearLives
from pitchline.analysis.requirements import Requirement
from pitchline.case.keys import as_key
from pitchline.formulas.arrays import Floats, Mask, least
from pitchline.formulas.rating.distribution import planet_sharing

# A value, and whether it covers all that it should. None if the design has nothing of the kind.
Measure = tuple[Floats, bool | Mask] | None
_UNKNOWN = np.full(1, np.nan)


def _most(values: list[Floats]) -> Floats:
    return -least(-value for value in values)


def _safety(symbol: str, design: Evaluation) -> Measure:
    return design.rating.least(symbol), design.rating.covers_all(symbol)


def _wear_life(lives: Callable[[Evaluation], GearLives], design: Evaluation) -> Measure:
    known = [m for m in design.train.members if design.wear_model.calibrated(m.material)]
    return lives(design).shortest(known) if known else _UNKNOWN, known == design.train.members


def _bearings(key: str, design: Evaluation) -> Measure:
    values = [getattr(bearing, key) for bearing in design.bearing_lives]
    rated = [value for value in values if not np.isnan(value).all()]
    return least(rated) if rated else _UNKNOWN, len(rated) == len(values)


def _shafts(design: Evaluation) -> Measure:
    safeties = design.loading.shafting.safeties
    return np.fmin(safeties["static"], safeties["fatigue"]), design.loading.shafting.all_rated


def _joints(design: Evaluation) -> Measure:
    return design.loading.shafting.safeties["joint"], design.loading.shafting.all_joints_rated


def _external(design: Evaluation) -> list[Member]:
    return [member for member in design.train.members if not member.shape.internal]


def _hardnesses(design: Evaluation) -> list[Floats]:
    return [
        np.zeros(1)
        if member.material.treatment == "plastic"
        else member.material.number("hardness")
        for member in _external(design)
    ]


def _carburized(design: Evaluation) -> Measure:
    kinds = [member.material.treatment == "case-carburized" for member in _external(design)]
    return np.full(1, np.mean(kinds)), True


def _accuracy(design: Evaluation) -> Measure:
    rated = design.rating.meshes.values()
    grades = [mesh.at.grade for mesh in rated]
    return _most(grades) if grades else _UNKNOWN, len(rated) == len(design.train.meshes)


def _width_ratio(design: Evaluation) -> Measure:
    pairs = [mesh.pair for mesh in design.train.meshes]
    ratios = [p.face_width / p.helices / 2 / np.abs(g.radius) for p in pairs for g in p.gears]
    return _most(ratios), True


def _planet_rim(design: Evaluation) -> Measure:
    planets = [stage.members["planet"] for stage in design.train.stages if stage.planetary]
    known = [p for p in planets if p.table.has("rim_thickness") or p.table.has("bore_diameter")]
    rims = [planet.rim_thickness / planet.shape.system.module for planet in known]
    return (least(rims) if rims else _UNKNOWN, known == planets) if planets else None


def _oil_temperature(design: Evaluation) -> Measure:
    return design.hottest_oil, bool(design.heat) or design.table.table("oil").has("temperature")


_MEASURES: dict[str, Callable[[Evaluation], Measure]] = {
    "service_life": lambda design: (design.duty.service_life, True),
    **{symbol: partial(_safety, symbol) for symbol in SAFETIES},
    "efficiency": lambda design: (design.losses.efficiency, True),
    "max_loss": lambda design: (design.mean_losses["total"], True),
    "max_transmission_error": lambda design: (design.contact.max_transmission_error, True),
    "max_contact_pressure": lambda design: (design.contact.max_pressure, True),
    "max_face_load_factor": lambda design: (design.contact.max_face_load_factor, True),
    "wear_life": partial(_wear_life, lambda design: design.wear),
    "worn_in_life": partial(_wear_life, lambda design: design.worn_in),
    "bearing_life": partial(_bearings, "life"),
    "bearing_static_safety": partial(_bearings, "static_safety"),
    "shaft_safety": _shafts,
    "joint_safety": _joints,
    "max_oil_temperature": _oil_temperature,
    "case_carburized": _carburized,
    "hardness": lambda design: (least(_hardnesses(design)), True),
    "max_hardness": lambda design: (_most(_hardnesses(design)), True),
    "max_accuracy_grade": _accuracy,
    "max_roughness_ra": lambda d: (_most([m.roughness_ra for m in d.train.members]), True),
    "max_width_ratio": _width_ratio,
    "planet_rim": _planet_rim,
}


def checked_before(name: str) -> list[str]:
    """The requirements whose checks come before this one's."""
    names = list(_MEASURES)
    return names[: names.index(name)]


def requirements(design: Evaluation) -> Iterator[Requirement]:
    table = design.table.table("require")
    rules = wind_rules.limits(design.duty.service_life) if table.has("rules") else {}
    for name, measure in _MEASURES.items():
        if (table.model.given(name) or name in rules) and (measured := measure(design)):
            limit = table.number(as_key(name)) if table.model.given(name) else rules[name]
            yield Requirement(name, measured[0], limit, name.startswith("max_"), measured[1])
    if rules or table.has("K_gamma"):
        yield from _planet_sharing(design)
    yield from _tooth_temperature(design)
    for overload in overloads(design):
        yield from overload.requirements()


def _tooth_temperature(design: Evaluation) -> Iterator[Requirement]:
    """Of the plastic gear nearest its limit. A safety means nothing on a tooth that is too hot."""
    table = design.table.table("require")
    if not table.model.given("max_tooth_temperature", "S_F", "S_H"):
        return
    given = table.optional("max_tooth_temperature")
    hottest, limit = _UNKNOWN, _UNKNOWN if given is None else given
    for gear in design.plastic.gears.values():
        own = np.fmin(gear.material.max_temperature, _UNKNOWN if given is None else given)
        nearer = ~np.isnan(own) & ~(limit - hottest <= own - gear.hottest)
        hottest, limit = np.where(nearer, gear.hottest, hottest), np.where(nearer, own, limit)
    if not np.isnan(limit).all():
        yield Requirement("max_tooth_temperature", hottest, limit, at_most=True)


def _planet_sharing(design: Evaluation) -> Iterator[Requirement]:
    """One for each planetary stage, since the limit follows its number of planets."""
    given = design.table.table("require").optional("K_gamma")
    for stage in design.train.stages:
        rated = [design.rating.meshes[m] for m in stage.meshes if m in design.rating.meshes]
        if stage.planetary and rated:
            used = least(mesh.loads.sharing for mesh in rated)
            limit = planet_sharing(stage.planets) if given is None else given
            yield Requirement("K_gamma", used, limit)
