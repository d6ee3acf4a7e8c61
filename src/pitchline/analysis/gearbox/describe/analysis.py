"""One evaluated design → its result."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, TypedDict

import numpy as np

from pitchline.analysis.findings import as_warnings, finite, one, raise_first
from pitchline.analysis.gearbox import wind_rules
from pitchline.analysis.gearbox.checks.overload import overloads
from pitchline.analysis.gearbox.checks.requirements import requirements
from pitchline.analysis.gearbox.checks.severity import weighed
from pitchline.analysis.gearbox.describe.duty import describe_duty, duty_warnings
from pitchline.analysis.gearbox.describe.duty_points import describe_points
from pitchline.analysis.gearbox.describe.plastics import plastic_limits
from pitchline.analysis.gearbox.describe.rating import limits, micropitting_limits
from pitchline.analysis.gearbox.describe.shafts import describe_shafts
from pitchline.analysis.gearbox.describe.stages import describe_stage
from pitchline.analysis.gearbox.describe.verdict import judge_new
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.heat.balance import HeatBalance
from pitchline.analysis.gearbox.heat.lubrication import lubrication
from pitchline.analysis.gearbox.limits import in_order, limit
from pitchline.analysis.gearbox.studies.loss_band import loss_band
from pitchline.analysis.gearbox.train.gear_train import Member
from pitchline.case.gearbox import Gearbox
from pitchline.results.common import Check
from pitchline.results.deferred import later
from pitchline.results.gearbox.analysis import (
    FailureLimit,
    GearboxAnalysis,
    ModelNames,
    RuleOutcome,
)
from pitchline.results.gearbox.heat import HousingResult
from pitchline.results.gearbox.points import LossesByKind


def analyze_gearbox(case: Gearbox) -> GearboxAnalysis:
    return analyze_design(Evaluation(case))


def analyze_design(design: Evaluation) -> GearboxAnalysis:
    with np.errstate(all="ignore"):
        design.refuse_faults()
        for overload in overloads(design):
            raise_first(overload.faults())
        return _describe(design)


def _describe(design: Evaluation) -> GearboxAnalysis:
    duty, train, losses, model = design.duty, design.train, design.losses, design.wear_model
    first_worn = min(train.members, key=lambda member: one(design.wear.lives[member]))
    life = finite(design.wear_life)
    ends, heat, clutches = _limits(design), design.heat, overloads(design)
    of_clutch = (finding for overload in clutches for finding in overload.warnings())
    contact, least = design.contact, design.rating.least

    def worn_in_life() -> float | None:
        return finite(design.worn_in.shortest(train.members))

    def worn_in_gear() -> Member:
        return min(train.members, key=lambda member: one(design.worn_in.lives[member]))

    travel: dict[str, Any] = (
        {} if train.travel is None else {"travel_mm_per_turn": one(train.travel)}
    )
    return GearboxAnalysis(
        ratio=finite(train.ratio),
        **travel,
        efficiency=finite(losses.efficiency),
        mean_input_power_kw=one(duty.mean(duty.power)) / 1000,
        mean_losses_w=LossesByKind(**{kind: one(w) for kind, w in design.mean_losses.items()}),
        loss_band=later(lambda: loss_band(design)),
        energy_lost_kwh_per_year=one(design.yearly_loss),
        max_oil_temperature_c=finite(design.hottest_oil),
        max_tooth_temperature_c=finite(design.plastic.hottest),
        thermal_rating_kw=finite(heat.power_rating / 1000) if heat else None,
        housing=_housing(heat) if heat else None,
        lubrication=lubrication(design.operation, heat),
        service_life_h=one(duty.service_life),
        worn_in_life_h=later(worn_in_life),
        worn_in_life_band_h=later(lambda: model.band(worn_in_life(), worn_in_gear().material)),
        worn_in_life_gear=later(lambda: None if worn_in_life() is None else worn_in_gear().key),
        worn_in_life_comparative=later(lambda: not model.calibrated(worn_in_gear().material)),
        wear_life_h=life,
        wear_life_band_h=model.band(life, first_worn.material),
        wear_life_gear=None if life is None else first_worn.key,
        wear_life_comparative=not model.calibrated(first_worn.material),
        min_S_H=finite(least("S_H")),
        min_S_F=finite(least("S_F")),
        min_S_intS=finite(least("S_intS")),
        min_S_B=finite(least("S_B")),
        min_S_lambda=finite(least("S_lambda")),
        bearing_life_h=finite(design.bearing_life),
        max_transmission_error_um=later(lambda: finite(contact.max_transmission_error)),
        mean_transmission_error_um=later(lambda: finite(contact.mean_transmission_error)),
        max_contact_pressure_mpa=later(lambda: finite(contact.max_pressure)),
        max_face_load_factor=later(lambda: finite(contact.max_face_load_factor)),
        first_limit=later(lambda: next(iter(ends()), None)),
        limits=later(ends),
        micropitting_limits=later(lambda: in_order(list(micropitting_limits(design.rating)))),
        mass_kg=one(train.mass),
        models=_models(design),
        stages=[describe_stage(stage, design) for stage in train.stages],
        shafts=describe_shafts(design.loading.shafting, design.loading.bearings, design.oil),
        clutch=clutches[0].describe() if clutches else None,
        duty=describe_duty(design),
        points=describe_points(design),
        warnings=as_warnings(
            weighed([*duty_warnings(design), *of_clutch, *design.warnings()], design, design.rating)
        ),
        verdict=later(lambda: judge_new(design, ends())),
        **_judged(design),
        **design.table.ledger.document(),  # last, when every default has been used
    )


def _housing(heat: HeatBalance) -> HousingResult:
    return HousingResult(
        area_m2=one(heat.housing.area),
        ambient_temperature_c=one(heat.housing.ambient),
        oil_limit_c=one(heat.limit),
        heat_transfer_coefficient_w_m2_k=one(heat.housing.coefficient(heat.limit)),
        rated_speed_rpm=one(heat.rated_speed),
        temperature_solved=heat.solved,
    )


class _Judgement(TypedDict):
    checks: list[Check]
    rules: list[RuleOutcome]


def _judged(design: Evaluation) -> _Judgement:
    """A rule that cannot be judged is listed as open, and is no check."""
    checks = [requirement.check() for requirement in requirements(design)]
    require, heat = design.case.require, design.heat
    if require.rules is None:
        return {"checks": checks, "rules": []}
    given = sorted(require.model_fields_set)
    cooled = heat and (heat.cooling_needed <= heat.housing.by_cooler(heat.limit)).all()
    types = {bearing.type for bearing in design.bearing_lives}
    # A safety that AGMA leaves open is shown, or all requirements would seem to be met.
    kept = [*given, "S_H", "S_F"] if design.case.rating.method == "agma" else given
    return {
        "checks": [c for c in checks if c.passed is not None or c.name in kept],
        "rules": wind_rules.describe(checks, given, True if cooled else None, types),
    }


def _models(design: Evaluation) -> ModelNames:
    churning, windage = design.case.churning.model, design.case.windage.model
    return ModelNames(
        friction=design.friction.name,
        churning=("custom" if callable(churning) else churning) if design.drag.dipped else None,
        windage="custom" if callable(windage) else windage,
        wear=design.wear_model.name,
    )


def _wear_limits(design: Evaluation) -> Iterator[FailureLimit]:
    """By the worn-in life, or by the first rate where there is none."""
    for member, first_rate in design.wear.lives.items():
        if design.wear_model.calibrated(member.material):
            worn_in = design.worn_in.lives[member]
            if life := finite(np.where(np.isnan(worn_in), first_rate, worn_in)):
                yield limit("wear", member.key, life, None)


def _limits(design: Evaluation) -> Callable[[], list[FailureLimit]]:
    return cache(lambda: in_order([*limits_without_wear(design), *_wear_limits(design)]))


def limits_without_wear(design: Evaluation) -> list[FailureLimit]:
    bearings = [
        limit("bearing", bearing.key, finite(bearing.life), None)
        for bearing in design.bearing_lives
        if np.isfinite(bearing.life)
    ]
    teeth, others = list(limits(design.rating)), [*bearings, *design.loading.shafting.limits()]
    teeth += plastic_limits(design.plastic)
    return in_order([*teeth, *others])
