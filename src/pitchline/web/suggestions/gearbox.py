"""Searches for a gearbox. The ready one finds the lightest gears that are still safe."""

from collections.abc import Iterator
from math import floor

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.analysis.jobs import analyze
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.web.suggestions.offer import (
    Offer,
    OfferedGoal,
    OfferedLimit,
    OfferedVariable,
    around,
    in_steps,
    no_worse,
    rounded_up,
)

_SLOW = "takes longer"
_PITCHES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64, 80, 96, 120)
_FINE_MODULES = (0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.25, 1.5, 2)
_SMALLER, _LARGER = 0.6, 1.4  # of the tooth size
_WIDTH_RATIO = 1.2
_ANY_SAFETY = 0.01


def gearbox_offer(case: Gearbox, result: GearboxAnalysis) -> Offer:
    design = Evaluation(case)
    rated = bool(result.min_S_H or result.min_S_F)
    variables = [
        variable for stage in design.train.stages for variable in _of_stage(design, stage, rated)
    ]
    # Without safeties nothing would keep the gears from shrinking.
    purpose = (
        "the lightest gears that meet the ticked requirements"
        if rated
        else "the highest efficiency, since these gears have no strength rating"
    )
    goals, of_wear = list(_goals(result, rated)), list(_mean_wear(case, result))
    if any(goal.ticked for goal in of_wear):
        purpose += ", traded against the wear of the plastic"
    goals += of_wear
    return Offer(
        purpose, goals, variables, [*_strength(case, result), *_other_limits(design, result)]
    )


def _goals(result: GearboxAnalysis, rated: bool) -> Iterator[OfferedGoal]:
    yield OfferedGoal("min mass_kg", "Least mass", ticked=rated)
    if result.efficiency is not None:
        yield OfferedGoal("max efficiency", "Highest efficiency", ticked=not rated)
    if result.min_S_H:
        yield OfferedGoal("max min_S_H", "Most safety against pitting")
    if result.min_S_F:
        yield OfferedGoal("max min_S_F", "Most safety against root breakage")
    if result.max_tooth_temperature_c is not None:
        yield OfferedGoal("min max_tooth_temperature_c", "Coolest plastic teeth")
    if result.max_oil_temperature_c is not None and result.housing:
        yield OfferedGoal("min max_oil_temperature_c", "Coolest oil")
    if result.bearing_life_h is not None:
        yield OfferedGoal("max bearing_life_h", "Longest bearing life")
    if result.max_transmission_error_um is not None:
        yield OfferedGoal("min max_transmission_error_um", "Least transmission error", _SLOW)
        yield OfferedGoal("min max_contact_pressure_mpa", "Least peak pressure", _SLOW)
        if result.wear_life_h is not None:
            yield OfferedGoal("max worn_in_life_h", "Longest wear life", _SLOW)


def _mean_wear(case: Gearbox, result: GearboxAnalysis) -> Iterator[OfferedGoal]:
    """Of the plastic gear that wears most. Wear, not strength, often sets such a gear's size."""
    depths = {
        f"stages.{number}.meshes.{place}.vdi2736.wear_um.{side}": depth
        for number, stage in enumerate(result.stages, 1)
        for place, mesh in enumerate(stage.meshes, 1)
        for side, depth in enumerate(mesh.vdi2736.wear_um if mesh.vdi2736 else (), 1)
        if depth
    }
    if depths:
        path = max(depths, key=depths.__getitem__)
        unlimited = not case.require.given("worn_in_life", "wear_life")
        yield OfferedGoal(f"min {path}", "Least wear of the plastic", "by VDI 2736", unlimited)


def _of_stage(design: Evaluation, stage: Stage, sized: bool) -> Iterator[OfferedVariable]:
    table, gears = stage.table, [gear for gear in stage.own_members if gear is not stage.rack]
    widths = [part for part in (table, *(g.table for g in gears)) if part.has("face_width")]
    for part in widths:
        yield OfferedVariable(
            part.key("face_width"), in_steps(one(part.number("face_width"))), sized
        )
    if _may_change_size(design, stage):
        # Shafts, a housing and a rack's travel are laid out for the present diameters.
        alone = not (design.case.shaft or design.case.housing or stage.rack)
        yield from _tooth_size(stage, ticked=sized and alone)
        yield OfferedVariable(table.key("helix_angle"), [0, 30])
        yield from _teeth(design, stage)
    for gear in _free_to_shift(stage, gears):
        now = one(gear.shape.shift)
        span = [round(min(-0.3, now - 0.1), 1), round(max(0.7, now + 0.1), 1)]
        yield OfferedVariable(gear.table.key("profile_shift"), span, ticked=not sized)
    if design.case.contact.model != "rigid":
        yield from _modifications(stage, gears)


def _may_change_size(design: Evaluation, stage: Stage) -> bool:
    """No given diameter or distance, and no idler, ties the stage to its present teeth."""
    shares_a_gear = any(
        other.table.stated("idler") and set(other.members.values()) & set(stage.members.values())
        for other in design.train.stages
    )
    fixed = stage.table.has("center_distance") or stage.table.has("datum_distance")
    turned = any(gear.table.has("tip_diameter") for gear in stage.members.values())
    return not (shares_a_gear or fixed or turned)


def _tooth_size(stage: Stage, *, ticked: bool) -> Iterator[OfferedVariable]:
    module, table = one(stage.meshes[0].pair.system.module), stage.table
    low, high = around(module, "", _SMALLER, _LARGER)
    if table.has("diametral_pitch"):
        own = one(table.number("diametral_pitch"))
        pitches = {own, *(pitch for pitch in _PITCHES if low <= 25.4 / pitch <= high)}
        yield OfferedVariable(table.key("diametral_pitch"), {"values": sorted(pitches)}, ticked)
    elif low < 1:  # where the standard series ends
        modules = {module, *(fine for fine in _FINE_MODULES if low <= fine <= high)}
        yield OfferedVariable(table.key("module"), {"values": sorted(modules)}, ticked)
    elif low <= 50:
        series = {"values": "standard-2", "between": [low, high]}
        yield OfferedVariable(table.key("module"), series, ticked)


def _teeth(design: Evaluation, stage: Stage) -> Iterator[OfferedVariable]:
    """Only in a single pair can the search keep the ratio by itself."""
    if len(design.train.stages) == 1 and not (stage.planetary or stage.rack):
        driver, driven = stage.members.values()
        teeth = abs(one(driver.shape.teeth))
        ratio = round(abs(one(driven.shape.teeth)) / teeth, 4)
        span = [round(min(teeth, max(0.7 * teeth, 12))), round(1.5 * teeth)]
        yield OfferedVariable(driver.table.key("teeth"), span, keeps_ratio=ratio)


def _free_to_shift(stage: Stage, gears: list[Member]) -> list[Member]:
    """Where the shifts are tied together, the others must be left to follow."""
    table, members = stage.table, stage.members.values()
    if table.has("datum_distance") or any(gear.table.has("tip_diameter") for gear in members):
        return []
    if not (stage.planetary or table.has("center_distance") or table.has("shift_sum")):
        return gears
    stated = [gear for gear in gears if gear.table.has("profile_shift")]
    return [] if len(stated) > 1 or table.stated("idler") else stated or gears[:1]


def _modifications(stage: Stage, gears: list[Member]) -> Iterator[OfferedVariable]:
    """Some depth stays, for the errors of manufacture that the search does not know."""
    module = one(stage.meshes[0].pair.system.module)

    def depths(least: float, most: float) -> list[float]:
        """From µm for each mm of module."""
        return [round(depth / 1000, 10) for depth in around(module, "µm", least, most)]

    for gear in gears:
        yield OfferedVariable(gear.table.key("tip_relief"), depths(1, 12))
    for gear in gears[1:2] if stage.planetary else gears[:1]:
        yield OfferedVariable(gear.table.key("crowning"), depths(0.5, 6))


def _strength(case: Gearbox, result: GearboxAnalysis) -> Iterator[OfferedLimit]:
    """A usual safety, or the design's own where that is less but not below 1."""
    plastic = result.max_tooth_temperature_c is not None
    safeties = (
        ("S_H", result.min_S_H, 1.4 if plastic else 1.2),
        ("S_F", result.min_S_F, 2.0 if plastic else 1.6),
        ("S_intS", result.min_S_intS, 1.5),
        ("S_B", result.min_S_B, 1.5),
        ("S_lambda", result.min_S_lambda, 1.2),
    )
    for key, now, usual in safeties:
        if now and not (key == "S_H" and _has_no_pitting_data(case, result)):
            limit = min(usual, max(floor(100 * now) / 100, 1))
            # The oil decides the last three more than the size of the gears does.
            yield OfferedLimit(key, limit, now, ticked=key in ("S_H", "S_F") or now >= 1)


def _has_no_pitting_data(case: Gearbox, result: GearboxAnalysis) -> bool:
    """Some plastics have only a static flank safety, which cannot meet a requirement."""
    if not all(mesh.vdi2736 for stage in result.stages for mesh in stage.meshes):
        return False
    checks = analyze(with_values(case, {"require.S_H": _ANY_SAFETY})).checks
    return any(check.name == "S_H" and check.passed is None for check in checks)


def _other_limits(design: Evaluation, result: GearboxAnalysis) -> Iterator[OfferedLimit]:
    widest = max(
        one(mesh.pair.face_width / mesh.pair.helices / (2 * abs(gear.radius)))
        for mesh in design.train.meshes
        for gear in mesh.pair.gears
    )
    yield OfferedLimit("max_width_ratio", max(_WIDTH_RATIO, rounded_up(widest)), widest, True)
    if result.efficiency is not None and result.efficiency > 0:
        yield OfferedLimit("efficiency", floor(1000 * result.efficiency) / 1000, result.efficiency)
    if result.housing:
        yield from no_worse("max_oil_temperature", result.max_oil_temperature_c, "°C")
    yield from no_worse("max_tooth_temperature", result.max_tooth_temperature_c, "°C")
    if result.bearing_life_h is not None:
        yield OfferedLimit("bearing_life", result.service_life_h, result.bearing_life_h)
    yield from no_worse("max_transmission_error", result.max_transmission_error_um, "µm")
    yield from no_worse("max_contact_pressure", result.max_contact_pressure_mpa, "MPa")
