"""Each gear's flank modifications. A case has one set for both flanks, and for all planets."""

import math

import numpy as np

from pitchline.analysis.gearbox.train.assembly import assemble
from pitchline.analysis.tables import Ledger
from pitchline.analysis.tables import Table as CaseTable
from pitchline.case.errors import CaseError
from pitchline.case.gears import GearInput
from pitchline.case.stages import PLANETARY_ROLES
from pitchline.case.validate import validate
from pitchline.files.rexs.flank import Flank, flanks_of
from pitchline.files.rexs.frames import Frame
from pitchline.files.rexs.gears import gears_of
from pitchline.files.rexs.modification_parts import AMOUNTS, Reading
from pitchline.files.rexs.parts import Part, Table
from pitchline.files.rexs.train import Link

_CODE = "import-modification"
# What no key of a case can hold, with the attribute for its amount if that is one number.
_BEYOND = {
    "profile_twist": "profile_twist",
    "triangular_tip_relief": "triangular_tip_relief_depth",
    "triangular_root_relief": "triangular_root_relief_depth",
    "topographical_modification": "",
    "profile_deviation": "",
    "helix_deviation": "",
}
_ACROSS_THE_FACE = ("crowning", "helix_slope", "end_relief")
_ROLES = ("driver", "driven", *PLANETARY_ROLES)


def add_modifications(stages: list[Table], train: list[Link], view: Frame) -> None:
    """After all else in `stages`, since lengths and depths depend on the finished gears."""
    parts = train[0].meshes[0].parts
    if not parts.of_type(*AMOUNTS, *_BEYOND):
        return
    flanks = _geometry(stages)
    for number, (stage, link) in enumerate(zip(stages, train, strict=True), 1):
        for role, gear in gears_of(link, "idler" in stage).items():
            where = f"stage.{number}.{role}"
            if flank := flanks.get(where):
                stage[role] |= _gear(gear, link, flank, view, where)
            elif named := [str(one) for side in _sides(gear).values() for one in side]:
                text = f"{gear} has no flank that could carry {', '.join(dict.fromkeys(named))}"
                parts.note(_CODE, where, f"{text}; they are left out")


def _geometry(stages: list[Table]) -> dict[str, Flank]:
    """By each gear's key. Gears that cannot exist are left for the analysis to refuse."""
    bare = [
        {
            key: value | {"material": "steel"} if key in _ROLES else value
            for key, value in stage.items()
        }
        for stage in stages
    ]
    try:
        with np.errstate(all="ignore"):
            case = validate({"stage": bare, "duty": [{"speed": 1, "torque": 1}]})
            train = assemble(CaseTable(case, "", Ledger()))
            flanks = {member.key: flanks_of(member, train)[0] for member in train.members}
    except CaseError:
        return {}
    return {
        key: flank
        for key, flank in flanks.items()
        if flank.length > 0 and math.isfinite(flank.reach)
    }


def _sides(gear: Part) -> dict[str, list[Part]]:
    """The modifications of each flank; those of the gear itself are on both."""
    return {
        f"the {side} flank of {gear}": [
            part
            for holder in (*gear.linked("gear", side), gear)
            for part in holder.refers_to(*AMOUNTS, *_BEYOND)
        ]
        for side in ("left", "right")
    }


def _twins(gear: Part, link: Link) -> list[Part]:
    """The other gears that the same table stands for."""
    if gear is not link.members.get("planet"):
        return [half for key, half in link.other_half.items() if link.members[key] is gear]
    meshed = (
        one
        for mesh in link.meshes
        for role in ("gear_1", "gear_2")
        for one in mesh.linked("stage", role)
    )
    return [one for one in dict.fromkeys(meshed) if one not in link.members.values()]


def _gear(gear: Part, link: Link, flank: Flank, view: Frame, where: str) -> Table:
    parts, tables = gear.parts, {}
    for one in (gear, *_twins(gear, link)):
        for name, modifications in _sides(one).items():
            found = _usable(modifications, where)
            own = flank.formed_at(one.number("root_form_diameter", "mm")) if found else flank
            tables[name] = Reading(one, own, view, where, found).table()
    # A gear that is modified on one flank only is meant to carry its load there.
    chosen = max(tables, key=lambda name: len(tables[name]))
    table = tables[chosen]
    for name, other in tables.items():
        if keys := [key for key in table | other if not _same(table.get(key), other.get(key))]:
            listed = ", ".join(
                f"{key} ({other.get(key, 'none')} against {table.get(key, 'none')})" for key in keys
            )
            parts.note(_CODE, where, f"{name} differs in {listed}; {chosen} stands for it")
    if link.other_half and (keys := [key for key in _ACROSS_THE_FACE if key in table]):
        text = f"{gear} is one half of a double-helical gear, but its {', '.join(keys)}"
        parts.note(_CODE, where, f"{text} must stand for the whole face")
    shape = {key: table.pop(key) for key in ("relief_shape",) if key in table}
    kept = parts.within(GearInput, where, table)
    # A length or a shape says nothing without its depth.
    kept = {key: size for key, size in kept.items() if key.removesuffix("_length") in kept}
    return kept | (shape if any(key.endswith("_relief") for key in kept) else {})


def _same(first: float | str | None, second: float | str | None) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-4)
    return first == second


def _usable(modifications: list[Part], where: str) -> dict[str, Part]:
    """By type, those that have an amount and that a case can hold."""
    found: dict[str, Part] = {}
    for part in dict.fromkeys(modifications):
        names = AMOUNTS.get(part.type) or (_BEYOND[part.type],)
        amounts, problem = {part.number(name, "mm") for name in names}, ""
        if amounts <= {0.0, None} and 0.0 in amounts:
            continue
        if part.type in _BEYOND:
            problem = "is a modification that a case cannot hold"
        elif amounts == {None}:
            problem = "has no amount"
        elif found.setdefault(part.type, part) is not part:
            problem = f"is a second {part.type} on its flank"
        if problem:
            part.parts.note(_CODE, where, f"{part} {problem}; it is left out")
    for part in found.values():
        if part.flag("is_additive_modification") is False and len(found) > 1:
            part.parts.note(_CODE, where, f"{part} is not additive, but is added to the others")
    return found
