"""Warnings for what a model states, the import does not read, and a safety or life depends on."""

import re
from dataclasses import dataclass

from pitchline.case.errors import quoted
from pitchline.files.rexs.ids import is_known, known_versions, name_of
from pitchline.files.rexs.parts import Part, Parts

_MOST_NAMED = 12
_GEARS = "cylindrical_gear|ring_gear"
_MESHES = "cylindrical_stage|(cylindrical_)?stage_gear_data"
_CUTTING = f"{_GEARS}|flank_geometry|cylindrical_gear_(flank|manufacturing_settings)"
_BEARINGS = "rolling_bearing_with_.*"
_NOTCHES = (
    "shaft_shoulder.*|(rectangular|round)_groove|v_notch|transverse_bore|notch_effect_.*"
    "|feather_key_connection|.*_interference_fit"
)


@dataclass(frozen=True)
class _Influence:
    types: str  # a pattern of component types
    names: str  # a pattern of attribute ids, as version 1.6 has them; none for the whole component
    instead: str
    neutral: tuple[float, ...] = (0,)  # exporters write 0 for "not known"


_INFLUENCES = (
    _Influence(
        _MESHES,
        "(application|dynamic|mesh_load|face_load|transverse_load)_factor(?!.*(agma|vdi)).*",
        "the load factors are Pitchline's own; a case can give them in `factors`",
        (0, 1),
    ),
    _Influence(
        f"{_GEARS}|{_MESHES}",
        "(life|size|rim_thickness|relative_.*|work_hardening|lubricant|roughness|velocity|welding)"
        "_factor.*_iso_6336_.*",
        "the strength factors are Pitchline's own; a case can give them in `factors`",
        (0, 1),
    ),
    _Influence(
        _GEARS,
        "(single_pitch|base_pitch|(total_)?(profile|helix)(_form|_slope)?)"
        "_(deviation|tolerance_class).*",
        "the deviations follow from the accuracy grade",
    ),
    _Influence(
        _CUTTING,
        ".*_backlash_allowance_.*|generated_addendum_modification_coefficient.*|grinding_allowance",
        "the teeth are rated without that allowance; a case can give `thickness_allowance`",
    ),
    _Influence(
        "material",
        ".*(fatigue_strength(_tooth_.*|_under_.*)?_vdi_.*|_dependent_.*)",
        "the strength and stiffness are those of the material's other values",
    ),
    _Influence(
        "material",
        "fatigue_limit_(bending|torsion|compression_tension)",
        "a shaft's fatigue strength follows from its tensile strength",
    ),
    _Influence("sn_curve", "", "the life curves are those of the heat treatment"),
    _Influence("profile_tool", "", "the root is that of a basic rack"),
    _Influence(_NOTCHES, "", "the shafts are rated without these notches"),
    _Influence(
        _BEARINGS,
        "preload_(force|distance)|initial_load(_shift)?",
        "the bearings' lives hold without preload",
    ),
    _Influence(
        _BEARINGS, "survival_probability", "the bearings' lives hold for 90 % survival", (0, 90)
    ),
)


def note_unread(parts: Parts) -> None:
    """After all reading. There is one note for each kind of influence, however many state it."""
    changed = (part for case in parts.load_cases for part in case.values())
    everything = [*parts.by_id.values(), *changed]
    for influence in _INFLUENCES:
        owners = [part for part in everything if re.fullmatch(influence.types, part.type)]
        if influence.names:
            found = [name for part in filter(_counts, owners) for name in _stated(part, influence)]
        else:
            found = [part.type for part in owners]
        if found:
            text = f"not used: {_listed(found)}; {influence.instead}"
            parts.note("import-unused", "model", text)
    if not is_known(parts.model.version):
        _note_version(parts, [part for part in everything if part.component.id in parts.seen])


def _counts(part: Part) -> bool:
    """Not the material of a casing, say, or a bearing that was left out."""
    return part.component.id in part.parts.seen or part.type.endswith(("_data", "_settings"))


def _unread(part: Part) -> list[str]:
    return [name for name in part.component.attributes if (part.type, name) not in part.parts.read]


def _stated(part: Part, influence: _Influence) -> list[str]:
    return [
        name
        for name in _unread(part)
        if re.fullmatch(influence.names, name_of(name))
        and not _is_among(part.component.attributes[name].value, influence.neutral)
    ]


def _is_among(value: object, numbers: tuple[float, ...]) -> bool:
    try:
        return float(str(value)) in numbers
    except ValueError:
        return False


def _note_version(parts: Parts, used: list[Part]) -> None:
    (first, *_, last), version = known_versions(), quoted(parts.model.version)
    text = f"REXS version {version} is not known; it is read like {first} to {last}"
    rated = f"{_CUTTING}|{_BEARINGS}|cylindrical_stage|material|.*_tool"
    names = [name for part in used if re.fullmatch(rated, part.type) for name in _unread(part)]
    if names:
        text += f", so an attribute that it has renamed is missed; not read: {_listed(names)}"
    parts.note("import-version", "model", text)


def _listed(names: list[str]) -> str:
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _MOST_NAMED
    return ", ".join(distinct[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")
