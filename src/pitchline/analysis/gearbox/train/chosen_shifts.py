"""Profile shifts that the case leaves to Pitchline, which bought gears do not have."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage, Train
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.geometry import shifts

_SHOWN = 5e-4  # a smaller shift prints as 0.000
_NEGLIGIBLE = 0.05  # modules; about what the allowance for backlash takes off a tooth
_MOST_SPREAD = 0.1  # modules; bought gears are set no further apart for their backlash
_CLEARLY_SHIFTED = 0.25  # modules of centre distance
_ROUNDING = 1e-3  # modules


def is_chosen(gear: Member) -> bool:
    return not gear.table.has("profile_shift") and abs(one(gear.shape.shift)) >= _SHOWN


def listed_shifts(stage: Stage) -> str:
    chosen = ((role, gear) for role, gear in stage.members.items() if is_chosen(gear))
    return ", ".join(f"{role} {one(gear.shape.shift):.3f}" for role, gear in chosen)


def unshifted_distance(mesh: Mesh) -> Floats:
    pair = mesh.pair
    teeth = pair.first.teeth + pair.second.teeth
    return np.abs(shifts.reference_center_distance(pair.system, teeth))


def shift_warnings(train: Train) -> Iterator[Finding]:
    """Whoever states a shift other than 0, or their sum, knows that the gears are shifted."""
    for stage in train.stages:
        free = [gear for gear in stage.own_members if not gear.table.has("profile_shift")]
        if stage.table.has("shift_sum") or stage.rack or not free:
            continue
        applies = np.zeros(1, dtype=bool)
        for gear in free:
            applies = applies | (np.abs(gear.shape.shift) > _NEGLIGIBLE)
        for gear in stage.members.values():
            if gear.table.has("profile_shift"):
                applies = applies & (gear.shape.shift == 0)
        applies = applies & ~_made_to_order(stage)
        yield Finding("shifts-chosen", stage.table.path, applies, partial(_message, stage))


def _made_to_order(stage: Stage) -> Mask:
    """Helical gears are usually shifted to suit a round centre distance."""
    mesh = stage.meshes[0]
    system = mesh.pair.system
    spread = np.abs(np.abs(mesh.pair.center_distance) - unshifted_distance(mesh))
    far = spread > _CLEARLY_SHIFTED * system.module
    return np.asarray(far & (system.helix_angle > 0) & stage.table.has("center_distance"))


def _message(stage: Stage) -> str:
    chosen = f"Pitchline chose profile shifts ({listed_shifts(stage)})"
    accept = "State a shift to accept them"
    wanted = [one(unshifted_distance(mesh)) for mesh in stage.meshes]
    if wanted[0] != wanted[-1]:
        return (
            f"{chosen}, since without them the two meshes want {wanted[0]:.6g} and "
            f"{wanted[-1]:.6g} mm. {accept}; unshifted gears need ring = sun + 2·planet teeth"
        )
    pair = stage.meshes[0].pair
    teeth, system = pair.first.teeth + pair.second.teeth, pair.system
    spread = (abs(one(pair.center_distance)) - wanted[0]) / one(system.module)
    # Each mesh needs play: an external one gains it as the axes part, an internal one loses it.
    plays = [-spread if mesh.pair.internal else spread for mesh in stage.meshes]
    keep = "For bought or unshifted gears, give each gear profile_shift = 0"
    if not all(-_ROUNDING <= play <= _MOST_SPREAD for play in plays):
        keep += f" and set center_distance = {wanted[0]:.7g}"
    elif not stage.planetary:
        thinning = pair.first.thickness_allowance + pair.second.thickness_allowance
        tight = thinning / (2 * system.module * system.tan_normal)
        missing = shifts.shift_sum(system, teeth, pair.center_distance) - tight
        backlash = 4 * pair.center_distance * missing * system.tan_normal / teeth
        keep += f", which leaves {one(backlash):z.3f} mm of backlash"
    return f"{chosen} to suit center_distance. {accept}. {keep}"
