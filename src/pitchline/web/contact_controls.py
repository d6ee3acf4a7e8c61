"""The sliders of a stage's loaded contact. Depths go into the case in µm."""

from collections.abc import Iterator, Sequence
from math import floor, log10

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.train.gear_train import Member, Stage
from pitchline.case.keys import Key
from pitchline.report import units
from pitchline.web.controls import Slider, slider

_PAIR_STIFFNESS = 14  # N/(mm·µm), typical of steel teeth; it only sizes the sliders
_STEEL_MODULUS = 113_000  # MPa, E* of two steel flanks
_DEEPEST = 100  # µm for each mm of module: a case with more is refused
_LOAD_RANGE = 5, 150  # % of the highest torque, as in the curves against torque


def contact_sliders(
    design: Evaluation, stage: Stage, load: float, highest: float
) -> Iterator[Slider]:
    reach, gears = _reach(design, stage), list(stage.members.values())
    yield _depth("Tip relief", "tip_relief", stage, gears, reach)
    # Crowning the planet serves both of its meshes.
    crowned = gears[1] if stage.planetary or stage.table.stated("idler") else gears[0]
    yield _depth("Crowning", "crowning", stage, [crowned], reach)
    table = stage.table
    now = 1000 * one(table.number("misalignment"))
    sets = [_in_micrometres(table.key("misalignment"), 1)]
    yield slider("Misalignment, µm", now, -2 * reach, 2 * reach, _step(reach), sets)
    yield _torque(load, highest)


def _step(span: float) -> float:
    """A power of ten that cuts the span into 40 to 400 steps."""
    return float(10 ** floor(log10(span / 40)))


def _reach(design: Evaluation, stage: Stage) -> float:
    """A round number of µm, about three times what a tooth pair yields under the highest load."""
    mesh = stage.meshes[0]
    stiffness = _PAIR_STIFFNESS * one(design.moduli[mesh].contact) / _STEEL_MODULUS
    line_load = one(design.contact.meshes[mesh].line_load.max(axis=0))
    wanted = float(f"{max(3 * line_load / stiffness, 20):.1g}")
    return min(wanted, _DEEPEST * one(mesh.pair.system.module), 1000)


def _in_micrometres(path: str, factor: float) -> dict[str, object]:
    return {"path": path, "offset": 0, "factor": factor, "unit": "µm"}


def _depth(name: str, key: Key, stage: Stage, usual: Sequence[Member], reach: float) -> Slider:
    """Moves the gears that state the key in proportion, and else the usual ones alike."""
    gears = [gear for gear in stage.members.values() if gear.table.has(key)] or usual
    depths = [1000 * one(gear.table.number(key)) for gear in gears]
    deepest = max(depths)
    sets = [
        _in_micrometres(gear.table.key(key), depth / deepest if deepest else 1)
        for gear, depth in zip(gears, depths, strict=True)
        if depth or not deepest
    ]
    moved = [
        role
        for role, gear in stage.members.items()
        if any(entry["path"] == gear.table.key(key) for entry in sets)
    ]
    where = "all gears" if len(moved) > 2 else " and ".join(moved)
    return slider(f"{name}, {where}, µm", deepest, 0, reach, _step(reach), sets)


def _torque(load: float, highest: float) -> Slider:
    """It sets nothing in the case: the duty stays, and with it the range of the curves."""
    label = f"Torque, % of {units.quantity(highest, 'N·m', 4)}"
    return slider(label, 100 * load, *_LOAD_RANGE, 1, sets=[])
