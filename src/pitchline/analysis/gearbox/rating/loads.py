"""The K factors of a mesh at every duty point."""

from dataclasses import dataclass

import numpy as np

from pitchline.analysis.gearbox.contact.loaded import LoadedContact
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh
from pitchline.case.keys import case_keys
from pitchline.formulas.arrays import Floats, least, total
from pitchline.formulas.rating import distribution, dynamics, flank
from pitchline.formulas.rating.tolerances import tolerances

_SUITED_RELIEF = 0.75, 1.5  # times the deflection of the mesh


@dataclass(frozen=True)
class MeshLoads:
    sharing: Floats  # K_gamma
    application: Floats  # K_A·K_gamma
    line_load: Floats  # that times F_t/b; NaN without load, where no K factor has a meaning
    flank: Floats  # all K factors for contact stress
    root: Floats


def load_factors(at: RatedMesh) -> MeshLoads:
    influences, pair, mates = at.influences, at.mesh.pair, at.mesh.mates
    application = influences.assumed("K_A", 1.0)
    if at.stage.planetary:
        sharing = influences.assumed("K_gamma", distribution.planet_sharing(mates[0] * mates[1]))
    else:
        sharing = influences.factor("K_gamma", 1.0)
    application = application * sharing
    line_load = np.where(at.force > 0, application * at.force / pair.face_width, np.nan)
    _stiffness(at, line_load)
    dynamic = _dynamic_factor(at, line_load)
    mean_load = line_load * dynamic
    method = _face_load_by_contact if at.elastic else _face_load_factor
    face = influences.factor("K_Hbeta", lambda: method(at, mean_load))
    root_face = influences.factor("K_Fbeta", lambda: distribution.root_face_load_factor(face, pair))
    transverse, root_transverse = _transverse_factors(at, line_load, mean_load * face)
    both = application * dynamic
    return MeshLoads(
        sharing,
        application,
        line_load,
        both * face * transverse,
        both * root_face * root_transverse,
    )


def _stiffness(at: RatedMesh, line_load: Floats) -> None:
    influences, pair = at.influences, at.pinion_pair
    webs = [
        dynamics.blank_factor(member.shape, member.table.number("web_width"), member.rim_thickness)
        for member in at.mesh.members
        if member.table.has("web_width")
    ]
    corrected = (
        influences.note("c_th", dynamics.theoretical_stiffness(*pair.gears))
        * influences.factor("C_R", least(webs) if webs else 1.0)
        * influences.factor("C_B", dynamics.rack_factor(*pair.gears))
    )
    first, second = (member.material.number("youngs_modulus") for member in at.mesh.members)
    single = dynamics.single_stiffness(corrected, pair.system.cos_helix, (first, second), line_load)
    single = influences.factor("c_prime", single)
    mesh = influences.factor(
        "c_gamma_alpha", dynamics.mesh_stiffness(single, pair.transverse_ratio)
    )
    influences.factor("c_gamma_beta", 0.85 * mesh)


def _larger(at: RatedMesh, symbol: str) -> Floats:
    return np.maximum(at.gears[0].deviations[symbol], at.gears[1].deviations[symbol])


def _running_in(at: RatedMesh, deviation: Floats, of_helix: bool = False) -> Floats:
    first, second = (
        g.kind.running_in(deviation, of_helix, g.limits[0], at.speed) for g in at.gears
    )
    return (first + second) / 2


def _reduced_mass(at: RatedMesh) -> Floats:
    """A gear shares its inertia among its mates, and a held ring or a rack does not vibrate."""
    inverses = []
    for member, mates in zip(at.mesh.members, at.mesh.mates, strict=True):
        gear = member.shape
        if not gear.straight and (not gear.internal or member.speed_ratio.any()):
            far = gear.root_radius - member.rim_thickness
            inverses.append(
                mates / dynamics.equivalent_mass(gear, far, member.material.number("density"))
            )
    return 1 / total(inverses)


def _dynamic_factor(at: RatedMesh, line_load: Floats) -> Floats:
    influences, pair = at.influences, at.mesh.pair
    mass, stiffness = (
        influences.note("m_red", _reduced_mass(at)),
        influences.values["c_gamma_alpha"],
    )
    tooth_rate = at.first_speed * np.abs(pair.first.teeth)
    ratio = influences.note("N", dynamics.resonance_ratio(tooth_rate, stiffness, mass))
    pitch = influences.note("f_pb", _larger(at, "f_pt") * pair.system.cos_transverse)
    form, per_micrometre = _larger(at, "f_falpha"), influences.values["c_prime"] / line_load
    relief = (at.gears[0].tip_relief + at.gears[1].tip_relief) / 2
    errors = (
        per_micrometre * (pitch - influences.note("y_p", _running_in(at, pitch))),
        per_micrometre * (form - influences.note("y_f", _running_in(at, form))),
        np.where(at.grade > 5, 1.0, np.abs(1 - per_micrometre * relief)),
    )
    return influences.factor(
        "K_v", lambda: dynamics.dynamic_factor(ratio, line_load, pair.total_ratio, errors)
    )


def _face_load_by_contact(at: RatedMesh, mean_load: Floats) -> Floats:
    """Under K_A·K_γ·K_v times the torque, with what has no known sense added in the worse one."""
    influences, pair, stage = at.influences, at.mesh.pair, at.stage.table
    assert at.elastic is not None
    made, given = influences.factor("f_ma", _helix_tolerance(at)), influences.given("f_sh")
    per_load = np.zeros(1)
    if given is None and stage.has("pinion_shaft"):
        bent, straight = (
            distribution.shaft_misalignment(at.pinion_pair, pair.system.cos_transverse, off_centre)
            for off_centre in (np.abs(_off_centre(at)), 0.0)
        )
        per_load = bent - straight
    fixed = made if given is None else made + influences.note("f_sh", given)

    def tolerance(line_load: Floats) -> Floats:
        return (fixed + per_load * line_load) * pair.system.cos_base_helix / 1000

    torque = at.duty.torque * np.where(at.force > 0, mean_load * pair.face_width / at.force, 0)
    return LoadedContact(at.elastic, torque, tolerance).face_load_factor


def _helix_tolerance(at: RatedMesh) -> Floats:
    return np.sqrt(total(gear.deviations["f_Hbeta"] ** 2 for gear in at.gears))


def _face_load_factor(at: RatedMesh, mean_load: Floats) -> Floats:
    influences = at.influences
    initial = influences.factor("F_betax", lambda: _initial_misalignment(at, mean_load))
    left = influences.note(
        "F_betay", initial - influences.note("y_beta", _running_in(at, initial, True))
    )
    return distribution.face_load_factor(left, influences.values["c_gamma_beta"], mean_load)


def _initial_misalignment(at: RatedMesh, mean_load: Floats) -> Floats:
    influences, stage = at.influences, at.stage.table
    kept = np.where(at.crowning > 0, 0.5, 1.0)
    stated = at.stated_slope
    deflection = (
        1.33
        * influences.factor("B1", kept)
        * influences.factor("f_sh", lambda: _deflection(at, mean_load))
    )
    if stage.value("contact_pattern") == "favourable":
        first, second = (
            tolerances(gear.member.shape, np.full(1, 5.0), gear.accuracy_edition)["f_Hbeta"]
            for gear in at.gears
        )
        misalignment = np.abs(deflection - np.maximum(first, second)) + stated
    else:
        made = _helix_tolerance(at)
        misalignment = deflection + influences.factor("B2", kept) * influences.factor(
            "f_ma", made + stated
        )
    return np.maximum(misalignment, np.maximum(0.005 * mean_load, 0.5 * _larger(at, "f_Hbeta")))


def _deflection(at: RatedMesh, mean_load: Floats) -> Floats:
    stage, pair = at.stage.table, at.pinion_pair
    if not stage.has("pinion_shaft"):
        # The pinion's own bending is symmetric about mid-face, so the slope there omits it.
        own, tilt = distribution.shaft_misalignment(pair, mean_load, 0.0), at.misalignment(at.mesh)
        if tilt is not None:
            return own + tilt * mean_load * pair.face_width / at.force
        stage.value("pinion_shaft", "pinion midway between its bearings")
        return own
    return distribution.shaft_misalignment(pair, mean_load, _off_centre(at))


def _off_centre(at: RatedMesh) -> Floats:
    shaft = at.stage.table.table("pinion_shaft")
    sizes = map(shaft.number, case_keys("span", "offset", "diameter", "K_prime"))
    return distribution.off_centre_bending(2 * at.pinion_pair.first.radius, *sizes)


def transverse_error(at: RatedMesh) -> Floats:
    """µm: the deviation that K_Hα follows."""
    return np.maximum(at.influences.values["f_pb"], _larger(at, "f_falpha"))


def unrelieved_transverse_factor(at: RatedMesh, line_load: Floats) -> Floats:
    """K_Hα without the credit for a tip relief that suits the load."""
    values = at.influences.values
    left = np.maximum(transverse_error(at) - values["y_alpha"], 0)
    ratio = values["c_gamma_alpha"] * left / (line_load * values["K_v"] * values["K_Hbeta"])
    return distribution.transverse_load_factors(at.mesh.pair, ratio, values["Z_eps"])[0]


def _transverse_factors(
    at: RatedMesh, line_load: Floats, peak_load: Floats
) -> tuple[Floats, Floats]:
    influences, pair, stiffness = at.influences, at.mesh.pair, at.influences.values["c_gamma_alpha"]
    error = transverse_error(at)
    worn = _running_in(at, error) if at.edition == 2019 else influences.values["y_p"]
    relief = np.minimum(at.gears[0].cut_relief, at.gears[1].cut_relief) * stiffness / line_load
    suited = (relief >= _SUITED_RELIEF[0]) & (relief <= _SUITED_RELIEF[1])
    left = np.maximum(np.where(suited, error / 2, error) - influences.note("y_alpha", worn), 0)
    contact_ratio = influences.factor("Z_eps", flank.contact_ratio_factor(pair))
    on_flank, on_root = distribution.transverse_load_factors(
        pair, stiffness * left / peak_load, contact_ratio
    )
    given = influences.given("K_Halpha")
    return influences.factor("K_Halpha", on_flank), influences.factor(
        "K_Falpha", on_root if given is None else given
    )
