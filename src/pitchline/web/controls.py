"""The sliders of a stage. Each sets case values to `offset + factor·u`, where u is its position."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Stage

Slider = dict[str, Any]


def _follows(path: str, now: float, factor: float, at: float, **more: Any) -> dict[str, Any]:
    return {"path": path, "offset": now - factor * at, "factor": factor} | more


def slider(
    label: str, value: float, low: float, high: float, step: float, sets: list[Any]
) -> Slider:
    ends = {"min": min(low, np.floor(value)), "max": max(high, np.ceil(value))}
    return {"label": label, "value": value, "step": step, "sets": sets} | ends


def sliders(design: Evaluation, stage: Stage) -> Iterator[Slider]:
    if not stage.table.stated("idler"):
        yield _shift(stage)
        yield _helix(stage)
    if any(mesh in design.plastic.meshes for mesh in stage.meshes):
        yield from _of_plastic(design, stage)
    if design.case.oil.liquid:
        yield _oil_level(design)


def _tip(gear: Member, factor: float, at: float, **more: Any) -> list[dict[str, Any]]:
    if not gear.table.has("tip_diameter"):
        return []
    now = one(gear.table.number("tip_diameter"))
    return [_follows(gear.table.key("tip_diameter"), now, factor, at, **more)]


def _shift(stage: Stage) -> Slider:
    """Where the centre distance or the sum is fixed, the mates' shifts go the other way."""
    gears = [gear for gear in stage.members.values() if gear is not stage.rack]
    at, module = one(gears[0].shape.shift), one(gears[0].shape.system.module)
    tied = stage.planetary or stage.table.has("center_distance") or stage.table.has("shift_sum")
    sets = []
    for place, gear in enumerate(gears if tied else gears[:1]):
        sign = (-1) ** place
        if not place or gear.table.has("profile_shift"):
            sets.append(_follows(gear.table.key("profile_shift"), one(gear.shape.shift), sign, at))
        sets += _tip(gear, 2 * module * sign * (-1 if gear.shape.internal else 1), at)
    if stage.table.has("datum_distance"):
        sets.append(_follows(stage.table.key("datum_distance"), one(stage.spacing), module, at))
    return slider(f"Profile shift, {next(iter(stage.members))}", at, -1, 1, 0.005, sets)


def _helix(stage: Stage) -> Slider:
    """Given diameters and distances grow with the transverse module, which goes as the secant."""
    pair, table = stage.meshes[0].pair, stage.table
    module, secant = one(pair.system.module), 1 / one(pair.system.cos_helix)
    sets = [_follows(table.key("helix_angle"), 0, 1, 0)]
    if table.has("center_distance"):
        now, growth = abs(one(pair.center_distance)), module * abs(one(pair.teeth_sum)) / 2
        sets.append(_follows(table.key("center_distance"), now, growth, secant, secant=True))
    if table.has("datum_distance"):
        now, growth = one(stage.spacing), module * one(pair.first.teeth) / 2
        sets.append(_follows(table.key("datum_distance"), now, growth, secant, secant=True))
    for gear in stage.members.values():
        sets += _tip(gear, module * abs(one(gear.shape.teeth)), secant, secant=True)
    label = "Helix angle, °" + " (moves the centres)" * table.has("center_distance")
    return slider(label, one(np.degrees(pair.system.helix_angle)), 0, 40, 0.1, sets)


def _of_plastic(design: Evaluation, stage: Stage) -> Iterator[Slider]:
    """What a plastic tooth's temperature and strength depend on most."""
    if not stage.table.stated("idler"):
        yield _face_width(stage)
    if not design.case.oil.liquid:
        now = one(design.plastic.ambient)
        sets = [_follows("plastic.ambient_temperature", 0, 1, 0)]
        yield slider("Ambient temperature, °C", now, -20, 120, 1, sets)
    share = 100 * design.case.plastic.running_share
    sets = [_follows("plastic.running_share", 0, 0.01, 0)]
    yield slider("Running share of ten minutes, %", share, min(share, 1), 100, 1, sets)


def _face_width(stage: Stage) -> Slider:
    """Gears with a width of their own keep their proportion."""
    pair = stage.meshes[0].pair
    now, module = one(pair.face_width), one(pair.system.module)
    tables = (stage.table, *(gear.table for gear in stage.own_members))
    sets = [
        _follows(table.key("face_width"), 0, one(table.number("face_width")) / now, 0)
        for table in tables
        if table.has("face_width")
    ]
    step = 10 ** float(np.floor(np.log10(module / 2)))
    ends = {"min": min(step * np.ceil(2 * module / step), now), "max": max(20 * module, now)}
    return slider("Face width, mm", now, now, now, step, sets) | ends


def oil_height(design: Evaluation) -> float | None:
    """Above the input's axis, where the gear that dips the deepest has it."""
    housing = design.case.housing
    if housing and housing.oil_level is not None:
        return housing.oil_level
    depths = {gear: one(at.immersion_depth) for gear, at in design.drag.spinning.items()}
    deepest = max(depths, key=depths.__getitem__)
    return one(design.drag.bottom(deepest)) + depths[deepest] if depths[deepest] else None


def _oil_level(design: Evaluation) -> Slider:
    """A housing would also start the heat balance, so without one each gear gets its depth."""
    bottoms = {gear: one(design.drag.bottom(gear)) for gear in design.train.wheels}
    keys = {gear.table.key("immersion_depth"): bottom for gear, bottom in bottoms.items()}
    if design.case.housing:
        sets = [_follows("housing.oil_level", 0, 1, 0), *({"path": key} for key in keys)]
    else:
        sets = [_follows(key, 0, 1, bottom, least=0) for key, bottom in keys.items()]
    low, level = float(np.floor(min(bottoms.values()))), oil_height(design)
    step = 10 ** float(np.floor(np.log10(-low / 50)))
    label = "Oil level over the input axis, mm"
    return slider(label, low if level is None else level, low, round(-low / 2), step, sets)
