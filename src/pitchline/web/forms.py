"""The case models as the page needs them to build its forms."""

from collections.abc import Mapping
from functools import cache
from typing import Any, get_args, get_origin

from pitchline.analysis.jobs import ANALYSES, WEAR_RUNS
from pitchline.case import materials
from pitchline.case.base import CaseModel, same_name
from pitchline.case.gears import MODIFICATIONS
from pitchline.case.paths import table_type
from pitchline.case.validate import KINDS, model_of
from pitchline.report.key_words import capital, with_symbol
from pitchline.search.optimize import SEARCHES
from pitchline.web.scales import quantity

_JOBS = {"analyze": ANALYSES, "wear": WEAR_RUNS, "fit": WEAR_RUNS, "optimize": SEARCHES}

# Shown at once, in this order, beside what is required or given. Small tables show all their keys.
_ESSENTIALS = {
    "Gearbox": "name stage duty oil service_life housing plastic contact require",
    "Stage": "module face_width helix_angle center_distance misalignment",
    "Gear": "teeth profile_shift material tip_relief crowning",
    "DutyPoint": "speed power torque hours file",
    "Oil": "grade type temperature",
    "Housing": "area ambient_temperature oil_level fan cooler",
    "Plastic": "ambient_temperature enclosure running_share",
    "Require": "S_H S_F wear_life bearing_life max_transmission_error rules",
    "Material": "treatment youngs_modulus wear_coefficient",
    "Shaft": "diameter gear_positions bearing",
    "Bearing": "type position bore outer_diameter dynamic_rating",
    "Clutch": "name segment lining friction_coefficient axial_force slip_torque surfaces",
    "ProfilePair": "name width speed driver driven",
    "Driver": "program base_radius max_pressure_angle material points shape",
    "ProgramStep": "",
    "Follower": "motion shape points force torque material",
}
_SMALL = 7
# Where a key's own words would mislead in the form.
_LABELS = {
    "stage": "Stages",
    "segment": "Segments",
    "require": "Requirements",
    "optimize": "Search, by paths",
    "rack": "Basic rack",
    "ProfilePair.driver": "Cam or driver",
    "ProfilePair.driven": "Follower",
    "Driver.program": "Motion program",
}
# Keys of which a table takes only one, so that typing one clears the others.
_ALTERNATIVES = {
    "Stage": ["module diametral_pitch"],
    "DutyPoint": ["speed rack_speed", "torque power force"],
    "Clutch": ["axial_force slip_torque"],
    "Driver": ["base_radius max_pressure_angle", "base_radius min_curvature_radius"],
}
# Lengths that a case holds in mm, and that a drawing gives in µm.
_IN_MICROMETRES = (*MODIFICATIONS, "misalignment", "wear_limit")
_CODE_OR_LENGTHS = "thickness_tolerance"


def _containers(annotation: Any) -> set[Any]:
    return {get_origin(part) or part for part in (annotation, *get_args(annotation))}


def _type(model: type[CaseModel], key: str) -> str:
    annotation, about = model.model_fields[key].annotation, model.about(key)
    holds = _containers(annotation)
    if key == _CODE_OR_LENGTHS:
        return "numbers"
    if table_type(annotation):
        return "list" if tuple in holds else "named" if dict in holds else "table"
    marks = {"reader": "file", "bounds": "numbers", "unit": "number", "choices": "choice"}
    for mark, name in marks.items():
        if mark in about:
            return name
    return (
        "flag"
        if bool in holds
        else "ranges"
        if dict in holds
        else "texts"
        if tuple in holds
        else "text"
    )


def _field(model: type[CaseModel], key: str) -> dict[str, Any]:
    field, about = model.model_fields[key], model.about(key)
    inner, plain = table_type(field.annotation), isinstance(field.default, str | int | float)
    default, unit = about.get("absent") or (field.default if plain else ""), about.get("unit", "")
    table = model.__name__.removesuffix("Input")
    groups = [keys.split() for keys in _ALTERNATIVES.get(table, ())]
    if key == _CODE_OR_LENGTHS:
        unit = "mm"
    return quantity(unit, default, in_micrometres=key in _IN_MICROMETRES and unit == "mm") | {
        "key": key,
        "label": _LABELS.get(f"{table}.{key}") or _LABELS.get(key) or capital(with_symbol(key)),
        "replaces": [other for keys in groups if key in keys for other in keys if other != key],
        "type": _type(model, key),
        "model": inner and _name(inner),
        "help": field.description or (inner.__doc__ if inner else ""),
        "required": field.is_required(),
        "optional": field.default is None,
        "default": default,
        "choices": about.get("choices"),
    }


def _name(model: type[CaseModel]) -> str:
    return f"{model.__module__.rpartition('.')[2]}.{model.__name__}"


def _add(model: type[CaseModel], models: dict[str, Any]) -> None:
    keys = [key for key in model.model_fields if key not in ("format", "kind", "units")]
    listed = _ESSENTIALS.get(model.__name__.removesuffix("Input"))
    first = (keys if len(keys) <= _SMALL else keys[:4]) if listed is None else listed.split()
    fields = [
        _field(model, key) | {"essential": key in first} for key in dict.fromkeys(first + keys)
    ]
    models[_name(model)] = fields
    for field in model.model_fields.values():
        if (inner := table_type(field.annotation)) and _name(inner) not in models:
            _add(inner, models)


@cache
def schema() -> dict[str, Any]:
    models: dict[str, Any] = {}
    for kind in KINDS:
        _add(model_of(kind), models)
    return {
        "kinds": {
            kind: {
                "model": _name(model_of(kind)),
                "jobs": [job for job in _JOBS if kind in _JOBS[job]],
            }
            for kind in KINDS
        },
        "models": models,
        "wear_depth": quantity("µm"),
        "materials": [material.name for material in materials.built_ins().values()],
    }


def as_spelt(tables: Mapping[str, Any]) -> dict[str, Any]:
    """A file's tables under the forms' keys. Values stay as written, to be mended there."""
    kind = next((str(v) for key, v in tables.items() if same_name(key) == "kind"), "gearbox")
    known = same_name(kind) if same_name(kind) in KINDS else "gearbox"
    spelt: dict[str, Any] = _spelt(model_of(known), tables)
    return spelt | ({"kind": known} if same_name(kind) in KINDS and "kind" in spelt else {})


def _spelt(model: type[CaseModel], table: Any) -> Any:
    if not isinstance(table, Mapping):
        return table
    keys, spelt = {same_name(key): key for key in model.model_fields}, {}
    for written, value in table.items():
        key: str = keys.get(same_name(written), str(written))
        key = written if key in spelt else key
        inner = (
            table_type(model.model_fields[key].annotation) if key in model.model_fields else None
        )
        shape = inner and _type(model, key)
        if inner and shape == "list":
            value = [
                _spelt(inner, entry) for entry in (value if isinstance(value, list) else [value])
            ]
        elif inner and shape == "named" and isinstance(value, Mapping):
            value = {name: _spelt(inner, entry) for name, entry in value.items()}
        elif inner:
            value = _spelt(inner, value)
        if value is not None:
            spelt[key] = value
    return spelt
