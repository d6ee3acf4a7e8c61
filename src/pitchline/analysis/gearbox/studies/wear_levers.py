"""Realistic changes to a design that might lengthen its wear life."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import shifted
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.case.keys import as_key
from pitchline.formulas.lubrication.oil import GRADES, typical_viscosity_100
from pitchline.formulas.sizing import STANDARD_MODULES

_WIDER = 1.25
_LEAST_MODULE_STEP = 1.15
_GRADE_STEP = 1.5  # between the grades of ISO 3448
_COOLER = 10.0  # K
_DEEPER_RELIEF = 1.5
_DEEPEST_RELIEF = 0.05  # modules, of a relief that is added
_STIFFNESS_PER_MODULUS = 14_000 / 113_200  # a steel tooth pair's usual 14 N/(mm·µm), over its E*


@dataclass(frozen=True)
class Lever:
    name: str
    change: str  # in words
    values: dict[str, Any]  # by their paths in the case


def levers(design: Evaluation, stages: list[Stage], shift_step: float) -> Iterator[Lever]:
    """Those that apply, for stages that share their gears. A `shift_step` of 0 is no lever."""
    gears = [gear for stage in stages for gear in stage.own_members]
    yield _width(gears)
    yield _module(stages, gears)
    if shift_step:
        shift = one(gears[0].shape.shift)
        role = gears[0].key.rpartition(".")[2]
        change = f"{role} from {shift:z.2f} to {shift + shift_step:z.2f}"
        change += "" if stages[0].rack else "; its mates follow"
        yield Lever("Profile shift", change, shifted(design, stages[0], np.full(1, shift_step)))
    yield _relief(design, stages[0], gears)
    model = design.wear_model
    through_friction = model.law.uses_friction and design.friction.law is not None
    if design.oil and (model.uses_film or through_friction):
        yield _roughness(gears)
        yield from _oil_grade(design)
        if not (design.heat and design.heat.solved):
            now = one(design.oil.temperature)
            change = f"from {now:g} to {now - _COOLER:g} °C"
            yield Lever("Oil temperature", change, {"oil.temperature": now - _COOLER})


def _width(gears: list[Member]) -> Lever:
    widths = {f"{gear.key}.face_width": _WIDER * one(gear.shape.face_width) for gear in gears}
    least = min(widths.values())
    return Lever("Face width", f"from {least / _WIDER:.4g} to {least:.4g} mm", widths)


def _module(stages: list[Stage], gears: list[Member]) -> Lever:
    now = one(gears[0].shape.system.module)
    least = _LEAST_MODULE_STEP * now
    larger = next((m for m in STANDARD_MODULES if least <= m <= 1.5 * now), _WIDER * now)
    scale, tables = larger / now, [s.table for s in stages] + [gear.table for gear in gears]
    powers = {"module": 1, "diametral_pitch": -1, "center_distance": 1, "tip_diameter": 1}
    powers["datum_distance"] = 1
    values = {
        table.key(key): table.stated(as_key(key)) * scale**power
        for table in tables
        for key, power in powers.items()
        if table.has(as_key(key))
    }
    size = "the travel of a turn" if stages[-1].rack else "the centre distance"
    grows = f"{size} grows"
    if not all(gear.table.has("wear_limit") for gear in gears):
        grows = f"{size} and the wear limit grow"
    change = f"from {now:.4g} to {larger:.4g} mm with the same teeth; {grows} by {scale - 1:.0%}"
    return Lever("Module", change.replace("%", " %"), values)


def _relief(design: Evaluation, stage: Stage, gears: list[Member]) -> Lever:
    stated = {f"{gear.key}.tip_relief": gear.table.stated("tip_relief") for gear in gears}
    if any(stated.values()):
        deeper = {key: _DEEPER_RELIEF * depth for key, depth in stated.items() if depth}
        new = 1000 * max(deeper.values())
        return Lever("Tip relief", f"from {new / _DEEPER_RELIEF:.3g} to {new:.3g} µm", deeper)
    mesh = stage.meshes[0]
    line_load = np.max(design.contact.elastic[mesh].line_load(design.duty.torque))
    deflection = line_load / (_STIFFNESS_PER_MODULUS * one(design.moduli[mesh].contact))
    deepest = _DEEPEST_RELIEF * one(mesh.pair.system.module)
    microns = float(f"{1000 * min(deflection, deepest):.2g}")
    beside = "about" if deflection <= deepest else "less than"
    change = f"{microns:g} µm on each gear, {beside} the deflection of the teeth"
    return Lever("Tip relief", change, dict.fromkeys(stated, microns / 1000))


def _roughness(gears: list[Member]) -> Lever:
    values = {f"{gear.key}.roughness_ra": one(gear.roughness_ra) / 2 for gear in gears}
    roughest = max(values.values())
    for table in (gear.table for gear in gears if gear.table.has("roughness_rz")):
        values[table.key("roughness_rz")] = table.stated("roughness_rz") / 2
    return Lever("Roughness", f"halved, Ra from {2 * roughest:.3g} to {roughest:.3g} µm", values)


def _oil_grade(design: Evaluation) -> Iterator[Lever]:
    oil = design.case.oil
    now = oil.viscosity_40 or oil.viscosity_of_grade
    if now >= GRADES[-1]:
        return
    values: dict[str, Any]
    if oil.viscosity_40:
        thicker = _GRADE_STEP * now
        change, values = f"from {now:.4g} to {thicker:.4g} cSt", {"oil.viscosity_40": thicker}
    else:
        thicker = GRADES[GRADES.index(int(now)) + 1]
        change, values = f"from ISO VG {now:g} to {thicker}", {"oil.grade": f"ISO VG {thicker}"}
    if oil.viscosity_100:
        before, after = typical_viscosity_100(
            oil.type if oil.liquid else oil.base_oil, np.array([now, thicker])
        )
        values["oil.viscosity_100"] = oil.viscosity_100 * after / before
    yield Lever("Oil grade", change, values)
