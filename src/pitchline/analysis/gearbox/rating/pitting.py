"""Contact stress and pitting strength of the two gears of a mesh."""

import numpy as np

from pitchline.analysis.gearbox.rating.fatigue import Fatigue, strength
from pitchline.analysis.gearbox.rating.loads import MeshLoads
from pitchline.analysis.gearbox.rating.rated_mesh import RatedMesh
from pitchline.formulas.arrays import Floats
from pitchline.formulas.rating import flank
from pitchline.formulas.rating.life import FatigueCurve

DRY_VISCOSITY = 10.0  # cSt; the thinnest oil that Z_L covers
_ONE = np.ones(1)
_SOFT_STEELS = "through-hardened", "normalized"


def pitting(at: RatedMesh, loads: MeshLoads, viscosity_40: Floats) -> list[Fatigue]:
    return [
        Fatigue(flank_strength(at, side, viscosity_40), stress, at.cycles(side), at.duty)
        for side, stress in enumerate(contact_stresses(at, loads))
    ]


def contact_stresses(at: RatedMesh, loads: MeshLoads) -> list[Floats]:
    influences, pair = at.influences, at.mesh.pair
    nominal = (
        influences.factor("Z_H", flank.zone_factor(pair))
        * influences.factor("Z_E", np.sqrt(at.mesh.modulus / np.pi))
        * influences.values["Z_eps"]
        * influences.factor("Z_beta", pair.system.cos_helix**-0.5)
        * flank.nominal_stress(pair, at.force)
    )
    loaded = np.where(
        at.force > 0, influences.note("sigma_H0", nominal) * np.sqrt(loads.flank), 0.0
    )
    correction = _helical_correction(at)
    return [
        loaded * influences.factor(symbol, flank.single_pair_factor(pair, side, correction))
        for side, symbol in enumerate(("Z_B", "Z_D"))
    ]


def flank_strength(at: RatedMesh, side: int, viscosity_40: Floats) -> FatigueCurve:
    gear = at.gears[side]
    weaker = np.minimum(at.gears[0].limits[0], at.gears[1].limits[0])
    roughness = (at.gears[0].roughness_rz + at.gears[1].roughness_rz) / 2
    corrections = {
        "Z_L": (flank.lubricant_factor(weaker, viscosity_40), _ONE),
        "Z_v": (flank.speed_factor(weaker, at.speed), _ONE),
        "Z_R": (flank.roughness_factor(weaker, at.mesh.pair, roughness), _ONE),
        "Z_W": _work_hardening(at, side, viscosity_40),
        "Z_X": (_ONE, _ONE),
    }
    curve = gear.kind.flank_curve(at.settings.value("limited_pitting"))
    limit = gear.influences.note("sigma_Hlim", gear.limits[0])
    return strength(gear.influences, limit, "Z_NT", curve, corrections)


def _helical_correction(at: RatedMesh) -> Floats:
    if at.edition == 2006 or not at.mesh.pair.overlap_ratio.any():
        return _ONE
    return at.influences.assumed("f_ZCa", np.where(at.relieved, 1.07, 1.2))


def _work_hardening(at: RatedMesh, side: int, viscosity_40: Floats) -> tuple[Floats, Floats]:
    own, mate, pair = at.gears[side], at.gears[1 - side], at.mesh.pair
    if own.member.material.treatment not in _SOFT_STEELS or not mate.member.material.rated:
        return _ONE, _ONE
    if mate.kind.surface_hardened:
        roughness = mate.roughness_rz, own.roughness_rz
        return flank.work_hardening(pair, own.brinell, roughness, viscosity_40 * at.speed)
    if mate.member.material.treatment not in _SOFT_STEELS:
        return _ONE, _ONE
    teeth_ratio = at.mesh.teeth_in_use(side) / at.mesh.teeth_in_use(1 - side)
    return flank.hardness_ratio_factor(mate.brinell / own.brinell, teeth_ratio), _ONE
