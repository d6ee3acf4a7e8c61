"""Micropitting: the thinnest film on the path, against the film at which the oil fails its test."""

from functools import cache

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, batch
from pitchline.formulas.contact.flash import flash_temperature
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.geometry.gear import Gear, Rack
from pitchline.formulas.geometry.involute import ToothSystem
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Range
from pitchline.formulas.rating import load_sharing, mesh_friction
from pitchline.formulas.rating.loaded import LoadedPair

SOURCE = "ISO/TR 15144-1:2014, method B"
RANGES: tuple[Range[LoadedPair], ...] = (
    mesh_friction.PITCH_POINT_RANGE,
    Range("transverse contact ratio", "", lambda at: at.pair.transverse_ratio, high=2),
    Range("module", "mm", lambda at: at.pair.system.module, 3, 11),
    Range("pitch-line speed", "m/s", lambda at: at.velocity, 8, 60),
)
STEPS = (2, 1)  # A, AB, B, D, DE and E. The film at C, where nothing slides, is never the least.
# The method's √π/2 on the peak pressure, which is 4/π of the mean: 1.128.
_PEAK_FACTOR = 2 / np.pi**0.5
# α at 38 °C = factor·η^exponent, in m²/N with η in Pa·s.
_PRESSURE_VISCOSITY = {
    "mineral": (2.657e-8, 0.1348),
    "pao": (1.466e-8, 0.0507),
    "pag": (1.392e-8, 0.1572),
}

# The FZG test C-GF/8.3/90.
_TEST_STAGES = (5, 6, 7, 8, 9, 10)
_TEST_TORQUES = (70.0, 98.9, 132.5, 171.6, 215.6, 265.1)
_TEST_LOAD_AT_A = 236.3 / 265.1  # N/mm per N·m, before K_v
_TEST_SPEED = 2250.0
_TEST_DYNAMIC_FACTOR = 1.05
_TEST_FACE_FACTOR = 1.1
_TEST_THERMAL_CONTACT = (45 * 440 * 7800) ** 0.5
_TEST_MARGIN = 1.4  # λ_GFP/λ_GFT


def rate(at: LoadedPair, permissible_film: Floats) -> dict[str, Floats]:
    """The figures that vary along the path are those of the point with the thinnest film."""
    # From ε_α = 2, B and D lie near the ends, where a tip relief can unload all of those points.
    outer_steps, middle_steps = STEPS
    path = load_sharing.sample(at, outer_steps, 4 * middle_steps)
    relief = _relief_factor(at)
    friction, bulk = _friction_and_bulk_temperature(at, relief)
    load = at.unit_load / at.pair.system.cos_transverse * path.share
    local = film(at, path.roll, load, friction, bulk)
    thickness = local["h"]
    index = np.arange(len(thickness)).reshape((-1,) + (1,) * at.axes)
    thinnest = index == thickness.argmin(axis=0)
    least = thickness.min(axis=0)
    return {
        "mu_m": friction,
        "X_R": mesh_friction.roughness_factor(at),
        "X_Ca": relief,
        "theta_M": bulk,
        "eta_M": local["eta_M"],
        "Gamma": (path.roll * thinnest).sum(axis=0) / at.pair.pitch_roll - 1,
        "X_Y": (path.share * thinnest).sum(axis=0),
        **{name: (local[name] * thinnest).sum(axis=0) for name in ("rho_n", "p_dyn", "theta_fl")},
        "h_min": least,
        "lambda_min": least / at.roughness,
        "lambda_GFP": permissible_film,
        "S_lambda": least / (at.roughness * permissible_film),
    }


def permissible_film(oil: Oil, load_stage: Floats) -> Floats:
    """λ_GFP for case-carburized gears, from the oil's failure stage in the test at 90 °C."""
    return _TEST_MARGIN * fzg_run(oil, load_stage)["lambda_GFT"]


def fzg_run(oil: Oil, load_stage: Floats) -> dict[str, Floats]:
    """Point A of the test gears in this oil."""
    pair, one = _test_gears(), np.ones(1)
    torque = np.interp(load_stage, _TEST_STAGES, _TEST_TORQUES)
    at = LoadedPair(
        pair=pair,
        pinion_drives=one > 0,
        speed=_TEST_SPEED * one,
        force=1000 * torque / pair.first.radius,
        application_factor=one,
        load_factor=_TEST_DYNAMIC_FACTOR * _TEST_FACE_FACTOR * one,
        single_stiffness=one,  # stiffness and grade only act through the load share, given here
        mesh_stiffness=one,
        tip_relief=(0 * one, 0 * one),
        accuracy_grade=5 * one,
        roughness_ra=(0.5 * one, 0.5 * one),
        modulus=206000 / (2 * (1 - 0.3**2)) * one,
        pinion_mates=one,
        oil=Oil(oil.base, oil.viscosity_40, oil.viscosity_100, oil.density_15, 90 * one),
        sprayed=one > 0,
    )
    friction, bulk = _friction_and_bulk_temperature(at, one)
    load = _TEST_DYNAMIC_FACTOR * _TEST_LOAD_AT_A * torque
    local = film(at, pair.start, load, friction, bulk, _TEST_THERMAL_CONTACT)
    return local | {"theta_M": bulk, "lambda_GFT": local["h"] / at.roughness}


def film(
    at: LoadedPair,
    roll: Floats,
    load: Floats,
    friction: Floats,
    bulk: Floats,
    thermal_contact: float = mesh_friction.THERMAL_CONTACT,
) -> dict[str, Floats]:
    """Dowson and Higginson's film under `load` N/mm, thinned by the flash temperature."""
    pair, oil, modulus = at.pair, at.oil, 2 * at.modulus
    radius = pair.normal_radius(roll)
    line_contact = Contact(radius, mesh_friction.surface_speeds(at, roll), load, at.modulus)
    pressure = line_contact.pressure
    flash = flash_temperature(line_contact, friction, (thermal_contact,) * 2, _PEAK_FACTOR)

    factor, exponent = _PRESSURE_VISCOSITY[oil.base]
    at_38 = factor * (mesh_friction.viscosity(oil, batch(38)) / 1000) ** exponent
    viscosity, softening = mesh_friction.viscosity(oil, bulk), _softening(bulk)
    contact = bulk + flash
    hot = np.maximum(mesh_friction.viscosity(oil, contact), TINY) * _softening(contact)
    sliding = hot / (viscosity * softening)
    materials = 1e6 * at_38 * softening * modulus
    speed = viscosity / (2e6 * modulus) * line_contact.sum_speed / radius
    loading = 2 * np.pi * (pressure / modulus) ** 2 + TINY
    thickness = 1600 * materials**0.6 * radius * speed**0.7 * loading**-0.13 * sliding**0.22
    return {
        "rho_n": radius,
        "p_dyn": pressure,
        "theta_fl": flash,
        "eta_M": viscosity,
        "S_GF": sliding,
        "h": thickness,
    }


def _softening(temperature: Floats) -> Floats:
    """α over α at 38 °C. The fit reaches zero at 510 °C, where no film is left."""
    return np.maximum(1 + 516 * (1 / (temperature + 273) - 1 / 311), TINY)


def _friction_and_bulk_temperature(at: LoadedPair, relief: Floats) -> tuple[Floats, Floats]:
    pair = at.pair
    load = at.unit_load * mesh_friction.helical_load_factor(pair) / pair.system.cos_transverse
    friction = mesh_friction.mean_friction(at, load, at.sum_velocity)
    loss = at.force * at.velocity / 1000 * friction * _loss_factor(pair)  # kW
    rise = 7400 * (loss / (pair.size * pair.face_width)) ** 0.72
    cooling = np.where(at.sprayed, mesh_friction.SPRAY_FACTOR, 1.0) / (1.2 * relief)
    return friction, at.oil.temperature + rise * cooling


def _loss_factor(pair: Pair) -> Floats:
    """H_V."""
    (first, second), ratio = pair.tip_ratios, pair.transverse_ratio
    sliding = np.where(ratio < 2, 1 - ratio + first**2 + second**2, ratio / 2)
    teeth = 1 / pair.first.teeth + 1 / pair.second.teeth
    return np.pi * teeth * sliding / pair.system.cos_base_helix


def _relief_factor(at: LoadedPair) -> Floats:
    """X_Ca, for gears of grade 6 or finer with both tips relieved by C_eff or more."""
    adequate = (np.minimum(*load_sharing.relief_ratios(at)) >= 1) & (at.accuracy_grade <= 6)
    long = np.maximum(*at.pair.tip_ratios)
    return np.where(adequate, 1 + 0.24 * long + 0.71 * long**2, 1.0)


@cache
def _test_gears() -> Pair:
    """FZG type C."""
    system = ToothSystem(batch(4.5), batch(np.radians(20)), batch(0))
    rack, none = Rack(batch(1), batch(1.25), batch(0.25)), batch(0)
    pinion, wheel = (
        Gear(system, rack, batch(teeth), batch(shift), batch(14), batch(tip / 2), none, none)
        for teeth, shift, tip in ((16, 0.1817, 82.46), (24, 0.1715, 118.36))
    )
    return Pair(pinion, wheel, batch(91.5))
