"""Scuffing by the integral temperature: a weighted mean of the flash temperature over the path."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, clamp
from pitchline.formulas.geometry.pair import Pair
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Range
from pitchline.formulas.rating import mesh_friction
from pitchline.formulas.rating.loaded import LoadedPair

SOURCE = "ISO/TR 13989-2:2000, integral temperature method"
RANGES: tuple[Range[LoadedPair], ...] = (
    mesh_friction.SPEED_RANGE,
    mesh_friction.PITCH_POINT_RANGE,
    Range("transverse contact ratio", "", lambda at: at.pair.transverse_ratio, high=2.5),
)
_FLASH_WEIGHT = 1.5  # C_2


def rate(at: LoadedPair, load_stage: Floats, structure_factor: Floats) -> dict[str, Floats]:
    """`load_stage` is the oil's in the FZG test A/8.3/90; `structure_factor` is X_WrelT."""
    pair = at.pair
    helical = mesh_friction.helical_load_factor(pair)
    load, sum_velocity = mesh_friction.scuffing_friction_inputs(at)
    friction = mesh_friction.mean_friction(at, load * helical, sum_velocity)
    material, angle = mesh_friction.thermal_flash_factor(at), _angle_factor(pair)
    approach, relief = _approach_factor(at), _relief_factor(at)
    # X_BE is proportional to ε_1 and X_ε to 1/ε_1, which is zero if the path ends at C.
    slope, spread = _geometry_slope(at), _mean_distance(pair)
    recess = np.maximum(np.abs(pair.tip_ratios[0]), TINY)

    intensity = (helical * at.unit_load) ** 0.75 * np.sqrt(at.velocity)
    shape = material * angle * slope * spread / np.abs(pair.center_distance) ** 0.25
    flash = friction * intensity * shape / (approach * relief)
    bulk = at.oil.temperature + 0.7 * mesh_friction.bulk_factor(at) * flash
    integral = bulk + _FLASH_WEIGHT * flash
    limit = _scuffing_temperature(at.oil, load_stage, structure_factor)
    return {
        "w_Bt": at.unit_load,
        "K_Bgamma": helical,
        "C_eff": at.effective_relief,
        "mu_m": friction,
        "X_M": material,
        "X_alphabeta": angle,
        # It grows without end with the wheel, and only its quotient with a^0.25 has a limit.
        "X_BE": slope * recess * (np.nan if pair.second.straight else 1),
        "X_eps": spread / recess,
        "X_Q": approach,
        "X_Ca": relief,
        "X_WrelT": structure_factor,
        "theta_flaint": flash,
        "theta_M": bulk,
        "theta_int": integral,
        "theta_Sint": limit,
        # A ratio of Celsius temperatures: a mesh below 1 °C counts as at 1 °C, to keep the sign.
        "S_intS": limit / np.maximum(integral, 1),
    }


def _scuffing_temperature(oil: Oil, load_stage: Floats, structure_factor: Floats) -> Floats:
    torque = 3.726 * load_stage**2 * mesh_friction.LUBRICANT_FACTORS[oil.base]
    flash = 0.2 * torque * (100 / oil.viscosity_40) ** 0.02
    return 80 + 0.23 * torque + _FLASH_WEIGHT * structure_factor * flash


def _angle_factor(pair: Pair) -> Floats:
    system, working = pair.system, pair.working_angle
    rising = (np.sin(working) * system.cos_normal * system.cos_helix) ** 0.25
    factor: Floats = 1.22 * rising / np.sqrt(np.cos(working) * system.cos_transverse)
    return factor


def _geometry_slope(at: LoadedPair) -> Floats:
    """X_BE/ε_1, using ρ_E1 − ρ_E2/u = ε_1·p_bt·(1 + 1/u)."""
    pair, ratio = at.pair, at.gear_ratio
    first, second = pair.end, pair.line_of_action - pair.end
    roots = np.sqrt(first) + np.sqrt(second / ratio)
    difference = pair.system.base_pitch * (1 + 1 / ratio) / roots
    slope: Floats = 0.51 * np.sqrt(np.abs(ratio + 1)) * difference / np.abs(first * second) ** 0.25
    return slope


def _mean_distance(pair: Pair) -> Floats:
    """X_ε·ε_1: the load-weighted mean distance from the pitch point, in base pitches."""
    ratio = pair.transverse_ratio
    long, short = np.maximum(*pair.tip_ratios), np.minimum(*pair.tip_ratios)
    long2, short2, both = long * long, short * short, long * short
    single = long2 + short * np.abs(short)
    usual = 0.7 * (long2 + short2) - 0.22 * ratio + 0.52 - 0.6 * both
    lopsided = 0.18 * long2 + 0.7 * short2 + 0.82 * long - 0.52 * short - 0.3 * both
    deep = 0.44 * long2 + 0.59 * short2 + 0.3 * (long - short) - 0.15 * both
    double = np.where(long < 1, usual, lopsided)
    moment: Floats = np.where(ratio < 1, single, np.where(ratio < 2, double, deep))
    return moment / (2 * ratio)


def _approach_factor(at: LoadedPair) -> Floats:
    """X_Q: a long approach scrapes the oil off."""
    first, second = at.pair.tip_ratios
    approach = np.where(at.pinion_drives, second, first)
    recess = np.maximum(at.pair.transverse_ratio - approach, TINY)
    return clamp(1.4 - 4 / 15 * approach / recess, 0.6, 1)


def _relief_factor(at: LoadedPair) -> Floats:
    """X_Ca. Gears coarser than grade 6 get no credit."""
    first, second = at.pair.tip_ratios
    pinion_counts = first > np.where(at.pinion_drives, 1.5, 2 / 3) * second
    relief = np.where(pinion_counts, *at.tip_relief)
    used, long = np.minimum(relief / (at.effective_relief + TINY), 1), np.maximum(first, second)
    gain = (0.06 + 0.18 * used) * long + (0.02 + 0.69 * used) * long**2
    return np.where(at.accuracy_grade <= 6, 1 + gain, 1.0)
