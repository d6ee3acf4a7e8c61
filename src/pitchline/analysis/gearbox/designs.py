"""A batch of gearboxes, under the names that a single result uses."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from pitchline.analysis.designs import Designs
from pitchline.analysis.findings import Finding
from pitchline.analysis.gearbox.checks.overload import overloads
from pitchline.analysis.gearbox.checks.requirements import requirements
from pitchline.analysis.gearbox.contact.loaded import LoadedContact
from pitchline.analysis.gearbox.contact.modifications import stated_modifications
from pitchline.analysis.gearbox.contact.train_contact import WORST_OF_TRAIN
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.losses.power_flow import KINDS
from pitchline.analysis.gearbox.rating.agma.coverage import gaps
from pitchline.analysis.gearbox.rating.mesh import SAFETIES
from pitchline.analysis.gearbox.rating.plastics.gear import highest
from pitchline.analysis.gearbox.rating.plastics.mesh import PlasticMesh
from pitchline.analysis.gearbox.rating.plastics.temperature import is_plastic
from pitchline.analysis.gearbox.rating.plastics.warnings import overheating
from pitchline.analysis.gearbox.train.feasibility import FLAWS, geometry_warnings
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage
from pitchline.analysis.gearbox.train.inspection import inspection_warnings
from pitchline.case.gearbox import Gearbox
from pitchline.formulas.arrays import Floats, Mask

CONTACT_LIMITS = ("max_transmission_error", "max_contact_pressure", "max_face_load_factor")
_OF_MODIFIED = ("max_transmission_error_um", "max_contact_pressure_mpa", "max_face_load_factor")
_MOST_LOADS = 32  # about as many are solved for a longer duty, which is interpolated
_NONE = np.full(1, np.nan)
_OF_MESH: dict[str, Callable[[Evaluation, Mesh], Floats]] = {
    "center_distance_mm": lambda _, mesh: np.abs(mesh.pair.center_distance),
    "transverse_contact_ratio": lambda _, mesh: mesh.pair.transverse_ratio,
    "overlap_ratio": lambda _, mesh: mesh.pair.overlap_ratio,
    "total_contact_ratio": lambda _, mesh: mesh.pair.total_ratio,
    "backlash_mm": lambda _, mesh: mesh.pair.backlash,
    "loss_factor": lambda design, mesh: design.loss_factor(mesh),
}
# Of a mesh's `contact`, by duty point; the measure is that at the highest torque.
_OF_CONTACT: dict[str, Callable[[LoadedContact], Floats]] = {
    "transmission_error_um": lambda contact: contact.transmission_error,
    "max_pressure_mpa": lambda contact: contact.max_pressure,
    "face_load_factor": lambda contact: contact.face_load_factor,
    "loss_factor": lambda contact: contact.path.loss_factor,
}
# Of a mesh's `vdi2736`, for each of its two gears.
_OF_PLASTIC: dict[str, Callable[[PlasticMesh, int], Floats | None]] = {
    "root_temperature_c": lambda at, side: (
        highest(gear.root_temperature, at.duty) if (gear := at.gears[side]) else None
    ),
    "flank_temperature_c": lambda at, side: (
        highest(gear.flank_temperature, at.duty) if (gear := at.gears[side]) else None
    ),
    "sigma_F": lambda at, side: highest(at.root_stresses[side], at.duty),
    "sigma_H": lambda at, _: highest(at.flank_stress, at.duty),
    "S_F": lambda at, side: at.safeties("S_F")[side],
    "S_H": lambda at, side: at.safeties("S_H")[side],
    "S_peak": lambda at, side: at.peak_safeties[side],
    "wear_um": lambda at, side: 1000 * at.wear[side],
}
_AGMA_OF_MESH, _AGMA_OF_GEAR = ("I", "K_v", "K_H"), ("J", "sigma_H", "sigma_F", "S_H", "S_F")
_OF_GEAR: dict[str, Callable[[Evaluation, Member], Floats]] = {
    "teeth": lambda _, gear: np.abs(gear.shape.teeth),
    "profile_shift": lambda _, gear: gear.shape.shift,
    "tip_diameter_mm": lambda _, gear: 2 * np.abs(gear.shape.tip_radius),
    "tip_thickness_mm": lambda _, gear: gear.shape.tip_thickness,
    "mass_kg": lambda _, gear: gear.mass,
    "wear_life_h": lambda design, gear: design.wear.lives[gear],
    "worn_in_life_h": lambda design, gear: design.worn_in.lives[gear],
}


def gearbox_designs(case: Gearbox) -> Designs:
    design = Evaluation(case)
    usual = ["efficiency", "wear_life_h", "min_S_H", "min_S_F", "mass_kg", "ratio"]
    usual += ["mean_losses_w.total"]
    if case.stage[-1].has_rack:
        usual[usual.index("ratio")] = "travel_mm_per_turn"
    if case.housing:
        usual.append("max_oil_temperature_c")
    if any(is_plastic(gear) for stage in _stages(design) for gear in stage.members.values()):
        usual += ["max_tooth_temperature_c", *_mean_wear_paths(design)]
    if any(shaft.bearing for shaft in case.shaft):
        usual.append("bearing_life_h")
    if any(stated_modifications(m, stage) for stage in _stages(design) for m in stage.meshes):
        usual += _OF_MODIFIED if case.contact.model != "rigid" else ()
    measures = _of_whole(design) | dict(_of_parts(design))
    if case.stage[-1].has_rack:
        measures = _with_rack(measures, design)
    elastic_only = frozenset(key for key in measures if key in WORST_OF_TRAIN or ".contact." in key)
    return Designs(
        measures,
        tuple(usual),
        design.faults,
        partial(_cautions, design),
        (
            *FLAWS,
            "negative-backlash",
            "unequal-planet-spacing",
            "no-equilibrium",
            "plastic-too-hot",
        ),
        partial(requirements, design),
        elastic_only,
        partial(_contact_solves, design, elastic_only),
        partial(_wear_runs, design),
        partial(_set_by_default, design),
    )


def _with_rack(
    measures: dict[str, Callable[[], Floats]], design: Evaluation
) -> dict[str, Callable[[], Floats]]:
    """Travel and datum distance, in place of what only wheels have."""
    stages = list(_stages(design))
    last, path = stages[-1], f"stages.{len(stages)}"
    of_wheel = ("teeth", "profile_shift", "tip_diameter_mm", "mass_kg")
    dropped = {"ratio", f"{path}.ratio", f"{path}.meshes.1.center_distance_mm"}
    dropped |= {f"{path}.gears.2.{key}" for key in of_wheel}
    return {key: measure for key, measure in measures.items() if key not in dropped} | {
        "travel_mm_per_turn": lambda: np.asarray(design.train.travel),
        f"{path}.travel_mm_per_turn": lambda: last.travel,
        f"{path}.meshes.1.datum_distance_mm": lambda: last.spacing,
    }


def _stages(design: Evaluation) -> Iterable[Stage]:
    with np.errstate(all="ignore"):
        return design.train.stages


def _mean_wear_paths(design: Evaluation) -> Iterator[str]:
    for number, stage in enumerate(_stages(design), 1):
        for place, mesh in enumerate(stage.meshes, 1):
            for side, member in enumerate(mesh.members, 1):
                if is_plastic(member):
                    yield f"stages.{number}.meshes.{place}.vdi2736.wear_um.{side}"


def _contact_solves(design: Evaluation, elastic_only: frozenset[str], read: Iterable[str]) -> int:
    case = design.case
    every_mesh = (
        not elastic_only.isdisjoint(read)
        or case.require.given(*CONTACT_LIMITS)
        or case.rating.face_load == "contact"
    )
    meshes = [mesh for mesh in design.contact.elastic.values() if every_mesh or mesh.governs]
    return len(meshes) * min(len(design.duty.torque), _MOST_LOADS)


def _wear_runs(design: Evaluation, read: Iterable[str]) -> int:
    asked = any(path.endswith("worn_in_life_h") for path in read)
    return len(design.contact.elastic) if asked or design.case.require.given("worn_in_life") else 0


def _set_by_default(design: Evaluation, life: str) -> Mask:
    members = design.train.members
    given = [member for member in members if design.wear_model.calibrated(member.material)]
    if len(given) in (0, len(members)):
        return np.zeros(1, dtype=bool)
    lives = design.wear if life == "wear_life_h" else design.worn_in
    return np.asarray(lives.shortest(members) < lives.shortest(given))


def _cautions(design: Evaluation) -> Iterator[Finding]:
    yield from geometry_warnings(design.train)
    yield from inspection_warnings(design.train)
    yield from overheating(design.plastic)
    if design.case.rating.method == "agma":
        for rated in design.rating.meshes.values():
            yield from (gap.finding() for gap in (gaps(rated.agma) if rated.agma else ()))
    if design.heat:
        yield from design.heat.overheating()
    for overload in overloads(design):
        yield from overload.warnings()


def _of_whole(design: Evaluation) -> dict[str, Callable[[], Floats]]:
    def safety(symbol: str) -> Floats:
        return design.rating.least(symbol)

    def loss(kind: str) -> Floats:
        return design.mean_losses[kind]

    def of_contact(key: str) -> Floats:
        return WORST_OF_TRAIN[key](design.contact)

    return {
        "ratio": lambda: design.train.ratio,
        "efficiency": lambda: design.losses.efficiency,
        "wear_life_h": lambda: design.wear_life,
        "worn_in_life_h": lambda: design.worn_in.shortest(design.train.members),
        "mass_kg": lambda: design.train.mass,
        "energy_lost_kwh_per_year": lambda: design.yearly_loss,
        "max_oil_temperature_c": lambda: design.hottest_oil,
        "max_tooth_temperature_c": lambda: design.plastic.hottest,
        "thermal_rating_kw": lambda: design.heat.power_rating / 1000 if design.heat else _NONE,
        "bearing_life_h": lambda: design.bearing_life,
        **{key: partial(of_contact, key) for key in WORST_OF_TRAIN},
        **{f"min_{symbol}": partial(safety, symbol) for symbol in SAFETIES},
        **{f"mean_losses_w.{kind}": partial(loss, kind) for kind in (*KINDS, "total")},
    }


def _at_peak_torque(
    measure: Callable[[LoadedContact], Floats], design: Evaluation, mesh: Mesh
) -> Floats:
    contact = design.contact.meshes.get(mesh)
    return _NONE if contact is None else design.duty.at_peak_torque(measure(contact))


def _of_plastic(design: Evaluation, mesh: Mesh) -> Iterator[tuple[str, Callable[[], Floats]]]:
    def of_gear(key: str, side: int) -> Floats:
        value = _OF_PLASTIC[key](design.plastic.meshes[mesh], side)
        return _NONE if value is None else value

    if any(map(is_plastic, mesh.members)):
        yield "deflection_mm", lambda: design.plastic.meshes[mesh].deflection
        for key in _OF_PLASTIC:
            for side in (0, 1):
                yield f"{key}.{side + 1}", partial(of_gear, key, side)


def _of_agma(design: Evaluation, mesh: Mesh) -> Iterator[tuple[str, Callable[[], Floats]]]:
    def measure(key: str, side: int = 0) -> Floats:
        rated = design.rating.meshes.get(mesh)
        if rated is None or rated.agma is None:
            return _NONE
        agma = rated.agma
        part = agma.bending[side] if key in ("J", "sigma_F", "S_F") else agma.pitting[side]
        if part is None:
            return _NONE
        if key.startswith("S_"):
            return part.safety
        noted = agma.influences.values | agma.gears[side].influences.values
        value = part.stress if key.startswith("sigma") else noted[key]
        value, points = np.broadcast_arrays(value, rated.pitting_reserves)
        return np.asarray(np.take_along_axis(value, points.argmin(axis=0)[np.newaxis], axis=0)[0])

    if design.case.rating.method == "agma":
        yield from ((key, partial(measure, key)) for key in _AGMA_OF_MESH)
        for key in _AGMA_OF_GEAR:
            yield from ((f"{key}.{side + 1}", partial(measure, key, side)) for side in (0, 1))


def _of_parts(design: Evaluation) -> Iterator[tuple[str, Callable[[], Floats]]]:
    for number, stage in enumerate(_stages(design), 1):
        yield f"stages.{number}.ratio", partial(getattr, stage, "ratio")
        for place, mesh in enumerate(stage.meshes, 1):
            for key, of_mesh in _OF_MESH.items():
                yield f"stages.{number}.meshes.{place}.{key}", partial(of_mesh, design, mesh)
            for key, measure in _of_plastic(design, mesh):
                yield f"stages.{number}.meshes.{place}.vdi2736.{key}", measure
            for key, measure in _of_agma(design, mesh):
                yield f"stages.{number}.meshes.{place}.agma.{key}", measure
            for key, of_contact in _OF_CONTACT.items():
                path = f"stages.{number}.meshes.{place}.contact.{key}"
                yield path, partial(_at_peak_torque, of_contact, design, mesh)
        for place, gear in enumerate(stage.members.values(), 1):
            for key, of_gear in _OF_GEAR.items():
                yield f"stages.{number}.gears.{place}.{key}", partial(of_gear, design, gear)
