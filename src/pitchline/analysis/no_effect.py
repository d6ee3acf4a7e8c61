"""Keys and tables that a case states, and that no job on it would use.

They follow from the case alone and not from what an analysis happened to read, so that neither a
result computed on demand nor a key of another job looks unused.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Any, cast

from pitchline.analysis.materials import Material, read_material
from pitchline.analysis.tables import Ledger
from pitchline.case.base import CaseModel
from pitchline.case.head import Head
from pitchline.case.tribology import FrictionInput, OilInput
from pitchline.formulas.losses.friction import WITH_LUBRICANT_FACTOR
from pitchline.formulas.rating.materials import CLASSES

if TYPE_CHECKING:
    from pitchline.case.gearbox import Gearbox
    from pitchline.case.gears import GearInput
    from pitchline.case.stages import StageInput

Unused = Iterator[tuple[list[str], str]]  # paths, and why

_FATIGUE_KEYS = ("sigma_Hlim", "sigma_Flim", "quality", "yield_strength")
_PLASTIC_KEYS = ("max_temperature", "cycles", "by_temperature")
_CHERNETS_KEYS = ("wear_resistance", "wear_exponent")
_OIL_RATING_KEYS = ("scuffing_load_stage", "micropitting_load_stage")
_OF_GEAR_OIL = ("supply", "volume", "least_film", *_OIL_RATING_KEYS)
_BEHIND_FACE_LOAD = ("F_betax", "f_sh", "f_ma", "B1", "B2")
_OF_STRENGTH = (
    *("Z_NT", "Z_L", "Z_v", "Z_R", "Z_W", "Z_X"),
    *("Y_ST", "Y_NT", "Y_deltarelT", "Y_RrelT", "Y_X", "Y_M"),
)
_AGMA_KEYS = ("agma_grade", "sigma_HP", "sigma_FP", "core_hardness")
_BEHIND_K_H = ("gearing", "adjusted", "K_Hmc", "K_Hpf", "K_Hpm", "K_Hma", "K_He")
_OF_SKF_DRAG = ("width", "immersion_depth")
_RELIEFS = ("tip_relief", "root_relief", "end_relief")


def keys_without_effect(case: Head, varied: bool) -> Unused:
    """`varied` says that a search may set numbers, and so bring more keys into play."""
    if case.kind == "clutch":
        return
    used = used_materials(case)
    for paths, why in _unused(case, used, varied):
        if paths:
            yield paths, why


def used_materials(case: Any) -> dict[str, Material]:
    """By each name that a part of the case gives."""
    if case.kind == "gearbox":
        names = [gear.material for stage in case.stage for gear in stage.gears.values()]
    elif case.kind == "profile-pair":
        names = [case.driver.material, case.driven.material]
    elif case.kind == "three-shaft":
        names = [
            case.constant_mesh.material,
            *(g.material for g in case.gear if g.given("material")),
        ]
    else:
        names = [case.gear_material, case.ring_material or case.gear_material]
    return {name: read_material(name, case.material, Ledger()) for name in dict.fromkeys(names)}


def _stated(table: CaseModel, path: str, *keys: str, besides: tuple[str, ...] = ()) -> list[str]:
    """The paths of those keys that the table states; of all its keys if none is named."""
    given = table.given(*(keys or type(table).model_fields))
    return [f"{path}.{key}" for key in given if key not in besides]


def _unused(case: Any, used: Mapping[str, Material], varied: bool) -> Unused:
    materials = {material.name: material for material in used.values()}
    for name in case.material:
        if name not in materials:
            yield [f"material.{name}"], f'nothing is made of it; give a part material = "{name}"'
    for material in materials.values():
        yield from _wear_constants(case, material)
    yield from _of_agma(case, materials)
    if case.oil.type == "dry":
        yield _stated(case.oil, "oil", besides=("type",)), 'oil.type is "dry"'
    elif not case.oil.has_viscosity:
        yield _stated(case.oil, "oil", besides=("type",)), "the grease has no viscosity_40 or grade"
    elif hasattr(case, "friction") and _ignores_lubricant_factor(case.friction, case.oil):
        yield (
            _stated(case.oil, "oil", "lubricant_factor"),
            "the friction model is not schlenk or niemann",
        )
    if case.oil.has_viscosity and not case.oil.liquid:
        yield _stated(case.oil, "oil", *_OF_GEAR_OIL), 'oil.type is "grease"'
    if case.kind == "gearbox":
        yield from _gearbox(cast("Gearbox", case), used, varied)
    elif case.kind == "profile-pair":
        for material in materials.values():
            of_rating = _of_material(material, *_FATIGUE_KEYS, *_PLASTIC_KEYS)
            yield of_rating, "profiles have no load rating"
        if case.oil.liquid:
            yield _stated(case.oil, "oil", *_OF_GEAR_OIL), "only gears use that"
    else:
        for material in materials.values():
            yield from _fatigue_keys(material, material.rated, varied)


def _ignores_lubricant_factor(friction: FrictionInput, oil: OilInput) -> bool:
    if friction.model is None:
        return bool(friction.given("coefficient")) or not oil.liquid
    return friction.model not in WITH_LUBRICANT_FACTOR and not callable(friction.model)


def _of_material(material: Material, *keys: str) -> list[str]:
    return _stated(material.table.model, material.table.path, *keys)


def _wear_constants(case: Any, material: Material) -> Unused:
    """Those of a case that is yet to be designed pass into the gearbox that it writes."""
    law = case.wear.law if hasattr(case, "wear") else None
    if law == "chernets":
        why = "the Chernets law takes wear_resistance and wear_exponent"
        yield _of_material(material, "wear_coefficient"), why
    elif isinstance(law, str):
        yield _of_material(material, *_CHERNETS_KEYS), 'wear.law is not "chernets"'


def _fatigue_keys(material: Material, rated: bool, varied: bool) -> Unused:
    if not rated:
        if not varied or material.treatment not in CLASSES:
            yield _of_material(material, *_FATIGUE_KEYS), "no gear of this material is rated"
        return
    if material.has_limits:
        yield _of_material(material, "quality"), "sigma_Hlim and sigma_Flim are both given"


def _gearbox(case: "Gearbox", used: Mapping[str, Material], varied: bool) -> Unused:
    rated = _rated_gears(case, used)
    for material in {material.name: material for material in used.values()}.values():
        if material.rated:
            yield from _fatigue_keys(material, True, varied)
        elif not varied or material.treatment not in CLASSES:
            yield _of_material(material, "quality"), "ISO 6336 does not rate this material"
    yield from _plastics(case, used)
    if not rated:
        keys = _stated(case.oil, "oil", *_OIL_RATING_KEYS) if case.oil.liquid else []
        yield keys, "no mesh is rated"
    gears = [gear for stage in case.stage for gear in stage.gears.values()]
    if not any(part.bearing for part in (*case.shaft, *gears)):  # type: ignore[attr-defined]
        yield _stated(case.bearings, "bearings"), "the case has no bearing"
    if case.bearings.friction != "skf":
        keys = [
            key
            for number, shaft in enumerate(case.shaft, 1)
            for place, bearing in enumerate(shaft.bearing, 1)
            for key in _stated(bearing, f"shaft.{number}.bearing.{place}", *_OF_SKF_DRAG)
        ]
        keys += [
            key
            for number, stage in enumerate(case.stage, 1)
            for role, gear in stage.gears.items()
            for place, bearing in enumerate(getattr(gear, "bearing", ()), 1)
            for key in _stated(bearing, f"stage.{number}.{role}.bearing.{place}", *_OF_SKF_DRAG)
        ]
        yield keys, 'only the drag of bearings.friction = "skf" depends on it'
    if all(stage.idler or stage.factors.given("K_A") for stage in case.stage):
        yield case.given("application_factor"), "every stage gives its own K_A"
    level = case.housing is not None and case.housing.given("oil_level")
    if not (varied or level or any(gear.given("immersion_depth") for gear in gears)):
        keys = _stated(case.churning, "churning")
        keys += _stated(case.oil, "oil", "volume") if case.oil.liquid else []
        yield keys, "no gear dips in oil; give an immersion_depth or housing.oil_level"
    for number, stage in enumerate(case.stage, 1):
        if not case.oil.liquid:
            keys = _stated(stage, f"stage.{number}", "jet_flow", "jet_speed", "jet_side")
            yield keys, f'oil.type is "{case.oil.type}"'
        elif not (varied or stage.given("jet_flow")):
            keys = _stated(stage, f"stage.{number}", "jet_speed", "jet_side")
            yield keys, "the stage has no jet_flow"
        inherited = number < len(case.stage) and case.stage[number].idler
        if not inherited:
            soft = [used[gear.material].treatment == "plastic" for gear in stage.gears.values()]
            plastic = all(map(any, pairwise(soft))) if len(soft) > 1 else soft[0]
            yield from _stage(
                stage, f"stage.{number}", plastic, varied, case.rating.method == "agma"
            )
        for role, gear in stage.gears.items():
            yield from _gear(gear, f"stage.{number}.{role}", used[gear.material].rated, varied)


def _plastics(case: "Gearbox", used: Mapping[str, Material]) -> Unused:
    others = [material for material in used.values() if material.treatment != "plastic"]
    for material in others:
        yield _of_material(material, *_PLASTIC_KEYS), 'its treatment is not "plastic"'
    plastic = case.plastic
    if len(others) == len(used):
        yield _stated(plastic, "plastic"), "no gear is plastic"
    elif case.oil.liquid and (case.oil.given("temperature") or case.housing):
        keys = "ambient_temperature", "enclosure", "housing_resistance", "housing_area"
        yield _stated(plastic, "plastic", *keys), "the teeth start from the oil's temperature"
    elif not plastic.given("housing_resistance") and (
        plastic.enclosure == "open" or not (plastic.enclosure or case.housing)
    ):
        yield _stated(plastic, "plastic", "housing_area"), 'plastic.enclosure is "open"'


def _rated_gears(case: "Gearbox", used: Mapping[str, Material]) -> list["GearInput"]:
    rated: list[GearInput] = []
    for index, stage in enumerate(case.stage):
        gears = list(stage.gears.values())  # in the order in which they mesh
        if stage.idler:
            gears.insert(0, case.stage[index - 1].gears["driven"])
        for pair in pairwise(gears):
            if all(used[gear.material].rated for gear in pair):
                rated += pair
    return rated


def _stage(stage: "StageInput", path: str, plastic: bool, varied: bool, by_agma: bool) -> Unused:
    of_face_load = _stated(stage, path, "contact_pattern", "pinion_shaft")
    if plastic:
        factors = _stated(
            stage.factors, f"{path}.factors", besides=("K_A", "K_gamma", *_OF_STRENGTH)
        )
        yield of_face_load + factors, "the stresses of plastic gears take only K_A and K_gamma"
    elif stage.factors.given("K_Hbeta"):
        factors = _stated(stage.factors, f"{path}.factors", *_BEHIND_FACE_LOAD)
        if by_agma:  # whose K_H follows the pinion's shaft
            of_face_load = _stated(stage, path, "contact_pattern")
        yield of_face_load + factors, "K_Hbeta is given"
    if not (varied or stage.idler or stage.given("helix_angle")):
        yield _stated(stage, path, "hand"), "the stage has no helix_angle"


def _gear(gear: "GearInput", path: str, rated: bool, varied: bool) -> Unused:
    if not rated:
        keys = _stated(gear, path, "root_roughness_rz")
        keys += _stated(gear.factors, f"{path}.factors", *_OF_STRENGTH)
        yield keys, "this gear is not rated"
    if varied:
        return
    for relief in _RELIEFS:
        if not gear.given(relief):
            yield _stated(gear, path, f"{relief}_length"), f"the gear has no {relief}"
    if not gear.given(*_RELIEFS):
        yield _stated(gear, path, "relief_shape"), "the gear has no relief"


def _of_agma(case: Any, used: Mapping[str, Material]) -> Unused:
    if not hasattr(case, "rating"):
        return
    stages = {f"stage.{n}": stage for n, stage in enumerate(getattr(case, "stage", ()), 1)}
    if case.rating.method != "agma":
        keys = _stated(case.rating, "rating", "reliability", "critical_service")
        keys += [key for material in used.values() for key in _of_material(material, *_AGMA_KEYS)]
        for path, stage in stages.items():
            keys += _stated(stage.agma, f"{path}.agma")
            for role, gear in stage.gears.items():
                keys += _stated(gear.agma, f"{path}.{role}.agma")
        yield list(dict.fromkeys(keys)), 'rating.method is not "agma"'
        return
    for material in used.values():
        if not material.rated:
            yield _of_material(material, *_AGMA_KEYS), "AGMA does not rate this material"
        elif not material.treatment.startswith("nitrided"):
            yield _of_material(material, "core_hardness"), "it is not nitrided"
    for path, stage in stages.items():
        if stage.agma.given("K_H") or case.rating.face_load == "contact":
            yield _stated(stage.agma, f"{path}.agma", *_BEHIND_K_H), "K_H does not come from it"
