"""A designed wind gearbox, in the terms of its result."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.findings import always, as_warnings
from pitchline.case.paths import as_tables, value_at
from pitchline.formulas.arrays import RPM
from pitchline.results.common import Caveat, Citation, UsedDefault
from pitchline.results.gearbox.safeties import governing
from pitchline.results.gearbox.stages import StageResult
from pitchline.results.record import Keyed
from pitchline.results.wind import (
    RatioSplit,
    WindBearing,
    WindDesign,
    WindLubrication,
    WindShaft,
    WindStage,
    WindTradeOff,
)
from pitchline.search.wind import envelope
from pitchline.search.wind.brief import Brief
from pitchline.search.wind.gearbox_assembly import AssembledGearbox
from pitchline.search.wind.reasons import sized_by
from pitchline.search.wind.trains import Trains

SOURCES = (Citation(topic="Bearing envelope", source=envelope.SOURCE),)
_SHAFTS = "carrier", "sun shaft", "intermediate shaft", "generator shaft"
_LISTED = (
    "service_life", "application_factor", "face_load_factor", "pressure_angle",
    "ambient_temperature", "gear_material",
)  # fmt: skip
_LIGHT_HISTORY, _OTHER_SPEED = 0.9, 1.5  # against the rated values


def values(built: AssembledGearbox) -> Keyed[Any]:
    paths = [
        f"stage.{number}{key}"
        for number, stage in enumerate(built.stages, 1)
        for key in stage
        if key[0] == "."
    ]
    return Keyed({path: value_at(built.case, path) for path in paths})


def design(brief: Brief, built: AssembledGearbox) -> WindDesign:
    result = built.result
    step_up = 1 / result["ratio"]
    return WindDesign(
        step_up=step_up,
        step_up_error=step_up / brief.case.step_up - 1,
        generator_speed_rpm=step_up * brief.case.speed,
        application_factor=brief.application_factor,
        stages=list(_stages(built)),
        shafts=[
            WindShaft(shaft=name, diameter_mm=shaft.diameter, span_mm=shaft.bearing[-1].position)
            for name, shaft in zip(_SHAFTS, built.case.shaft, strict=True)
        ],
        bearings=list(_bearings(brief, built)),
        lubrication=_lubrication(built),
    )


def _least(stage: StageResult, symbol: str) -> float:
    return min(s for mesh in stage.meshes for s in governing(mesh, symbol) or () if s)


def _stages(built: AssembledGearbox) -> Iterator[WindStage]:
    for stage, columns in zip(built.result.stages, built.stages, strict=True):
        gears = stage.gears
        yield WindStage(
            step_up=1 / stage["ratio"],
            planets=stage.planets,
            teeth=[gear["teeth"] for gear in gears],
            module_mm=stage.module_mm,
            helix_angle_deg=stage.helix_angle_deg,
            profile_shift=[gear["profile_shift"] for gear in gears],
            face_width_mm=gears[0].face_width_mm,
            center_distance_mm=stage.meshes[0]["center_distance_mm"],
            mass_kg=sum(gear["mass_kg"] for gear in gears),
            S_H=_least(stage, "S_H"),
            S_F=_least(stage, "S_F"),
            sized_by=sized_by(columns),
        )


def _bearings(brief: Brief, built: AssembledGearbox) -> Iterator[WindBearing]:
    safety = brief.limit("bearing_static_safety") * brief.application_factor
    for name, shaft in zip((*_SHAFTS, "planet"), built.result.shafts, strict=True):
        for at in shaft.bearings:
            yield WindBearing(
                key=at.key,
                shaft=name,
                type=at.type,
                bore_mm=value_at(built.case, f"{at.key}.bore"),
                outer_diameter_mm=value_at(built.case, f"{at.key}.outer_diameter"),
                dynamic_rating_n=at.dynamic_rating_n,
                static_rating_n=at.static_rating_n,
                static_rating_for_peak_n=safety * at.static_load_n,
                envelope_rating_n=built.planet_envelope if name == "planet" else None,
                modified_life_h=at.modified_life_h,
            )


def _lubrication(built: AssembledGearbox) -> WindLubrication:
    advice, oil, housing = built.result.lubrication, built.case.oil, built.case.housing
    assert advice is not None and housing is not None
    splash_fails = housing.cooler and advice.method == "splash"
    return WindLubrication(
        method="combined" if splash_fails else advice.method,
        grade=None if oil.viscosity_40 else oil.grade,
        grade_for_film=advice.grade,
        oil_temperature_c=built.result.max_oil_temperature_c,
        cooler_kw=housing.cooler,
        least_cooler_kw=advice.cooler_kw,
        least_oil_flow_l_min=advice.oil_flow_l_min,
    )


def _grade_for_film(built: AssembledGearbox) -> str | None:
    return built.result.lubrication.grade if built.result.lubrication else None


def film_is_short(built: AssembledGearbox) -> bool:
    """Whether the least film asks for a thicker oil than the case has."""
    grade, oil = _grade_for_film(built), built.case.oil
    return grade is None or float(grade.split()[-1]) > (oil.viscosity_40 or oil.viscosity_of_grade)


def splits(trains: Trains) -> list[RatioSplit]:
    sound = trains.take(trains.total("excess") == 0)
    return [
        RatioSplit(
            step_ups=[float(stage["ratio"][row]) for stage in sound.stages],
            planets=int(sound.stages[0][".planets"][row]),
            mass_kg=float(sound.total("mass")[row]),
        )
        for row in np.argsort(sound.stages[0]["ratio"], kind="stable")
    ]


def trade_off(built: AssembledGearbox) -> WindTradeOff:
    return WindTradeOff(
        objectives=Keyed({"mass_kg": built.result.mass_kg, "efficiency": built.result.efficiency}),
        mass_kg=built.result.mass_kg,
        efficiency=built.result.efficiency,
        energy_lost_kwh_per_year=built.result.energy_lost_kwh_per_year,
        values=values(built),
        case=Keyed(as_tables(built.case)),
    )


def defaults(brief: Brief) -> Iterator[UsedDefault]:
    case = brief.case
    for key in _LISTED:
        if not case.given(key):
            value = getattr(case, key) or brief.application_factor
            yield UsedDefault(key=key, value=value, unit=case.about(key).get("unit", ""))


def warnings(brief: Brief, built: AssembledGearbox) -> list[Caveat]:
    return as_warnings(always(*warning) for warning in _doubts(brief, built))


def _doubts(brief: Brief, built: AssembledGearbox) -> Iterator[tuple[str, str, str]]:
    case, duty = brief.case, brief.duty
    if not case.duty:
        text = (
            f"rated power is taken for the whole life, with an application factor of "
            f"{brief.application_factor:g}; "
            "a [[duty]] with the real winds, gusts and braking would change the sizes"
        )
        yield "loads-assumed", "duty", text
    peak, rated = float(np.abs(duty.torque).max()), 1000 * case.power / (case.speed * RPM)
    if peak < _LIGHT_HISTORY * rated:
        text = f"its highest torque, {peak:,.0f} N·m, is below the rated {rated:,.0f} N·m"
        yield "duty-below-rated", "duty", f"{text}; the gearbox is sized for the duty alone"
    fastest = float(np.abs(duty.speed).max())
    if not 1 / _OTHER_SPEED < fastest / case.speed < _OTHER_SPEED:
        text = f"it reaches {fastest:.4g} rpm, but the rated speed is {case.speed:g} rpm"
        yield "duty-speed-differs", "duty", f"{text}; it must be the rotor's"
    if not case.given("face_load_factor"):
        text = (
            f"a face load factor of {case.face_load_factor:g} needs a suitable helix modification"
        )
        yield (
            "face-load-assumed",
            "face_load_factor",
            f"{text}, which is not designed here; plan one",
        )
    if film_is_short(built):
        grade = _grade_for_film(built)
        text = f"{f'only {grade}' if grade else 'no grade'} gives oil.least_film"
        yield (
            "thin-film",
            "oil",
            f"{text} on the slowest teeth; expect some wear there, or cool the oil more",
        )
    for at in _bearings(brief, built):
        if at.outer_diameter_mm > envelope.HEAVIEST_SERIES * at.bore_mm:
            text = (
                f"its ratings need about {at.outer_diameter_mm:g} mm outside on a bore of "
                f"{at.bore_mm:g} mm, beyond the usual series; share its load between two"
            )
            yield "bearing-large", at.key, text
    for number in (2, 3):
        root = built.result.stages[number - 1].gears[1]["root_diameter_mm"]
        if root < (built.case.shaft[number].diameter or 0):
            text = "its roots lie below the surface of its shaft, whose safety omits that; check it"
            yield "pinion-cuts-shaft", f"stage.{number}.driven", text
