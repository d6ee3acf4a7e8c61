"""Scuffing by Blok's flash temperature: the hottest point of the path of contact."""

import numpy as np

from pitchline.formulas.arrays import Floats, clamp
from pitchline.formulas.contact.flash import flash_temperature
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.model import Range
from pitchline.formulas.rating import load_sharing, mesh_friction
from pitchline.formulas.rating.loaded import LoadedPair

SOURCE = "ISO/TR 13989-1:2000, flash temperature method"
RANGES: tuple[Range[LoadedPair], ...] = (
    mesh_friction.SPEED_RANGE,
    Range("transverse contact ratio", "", lambda at: at.pair.transverse_ratio, high=2),
)
RUN_IN_ROUGHNESS = 0.6  # of the new flanks' Ra
STEPS = (10, 10)  # in each outer zone of the path, and between them
# The method's 2.52·X_M/50, with Hertz's half-width and the units taken out: 1.136.
_PEAK_FACTOR = 2.52 / 50 * (1000 / np.pi) ** 0.5 * (8 / np.pi) ** 0.25


def rate(at: LoadedPair, load_stage: Floats, structure_factor: Floats) -> dict[str, Floats]:
    """`load_stage` is the oil's in the FZG test A/8.3/90; `structure_factor` is X_W."""
    oil, path = at.oil, load_sharing.sample(at, *STEPS)
    lubricant = mesh_friction.lubricant_factor(oil)
    friction = _friction(at) * lubricant
    approach = _approach_factor(at, path.roll)
    flash = friction * approach * flash_per_friction(at, path)
    peak, mean = flash.max(axis=0), path.mean(flash)
    hottest = np.arange(len(flash)).reshape((-1,) + (1,) * at.axes) == flash.argmax(axis=0)

    bulk_rise = 0.47 * mesh_friction.bulk_factor(at) * mean
    limit = 80 + (0.85 + 1.4 * structure_factor) * lubricant * load_stage**2
    return {
        "mu_m": friction,
        "X_L": lubricant,
        "Gamma": (path.roll * hottest).sum(axis=0) / at.pair.pitch_roll - 1,
        "X_Gamma": (path.share * hottest).sum(axis=0),
        "X_J": (approach * hottest).sum(axis=0),
        "theta_flm": mean,
        "theta_flmax": peak,
        "theta_M": oil.temperature + bulk_rise,
        "theta_Bmax": oil.temperature + bulk_rise + peak,
        "theta_S": limit,
        "S_B": np.maximum(limit - oil.temperature, 0) / (bulk_rise + peak),
    }


def flash_per_friction(at: LoadedPair, path: load_sharing.RatedPoints) -> Floats:
    """Blok's flash temperature along the path, in K, for a coefficient of friction of 1."""
    line = at.pair.line_of_action
    radius = path.roll * (line - path.roll) / line  # in the transverse section
    speeds = mesh_friction.surface_speeds(at, path.roll)
    contact = Contact(radius, speeds, path.share * at.unit_load, at.modulus)
    return flash_temperature(contact, 1.0, (mesh_friction.THERMAL_CONTACT,) * 2, _PEAK_FACTOR)


def _friction(at: LoadedPair) -> Floats:
    """Before the lubricant factor."""
    load, sum_velocity = mesh_friction.scuffing_friction_inputs(at)
    radius = at.pitch_curvature_radius * at.pair.system.cos_base_helix
    roughness = (RUN_IN_ROUGHNESS * at.roughness) ** 0.25
    return 0.06 * (load / (sum_velocity * radius)) ** 0.2 * roughness


def _approach_factor(at: LoadedPair, roll: Floats) -> Floats:
    """X_J: the driven gear's tip strikes early, unless it is relieved."""
    pair = at.pair
    shortfall = at.effective_relief - np.where(at.pinion_drives, at.tip_relief[1], at.tip_relief[0])
    direction = np.where(at.pinion_drives, 1.0, -1.0) / (pair.end - pair.start)
    early = clamp((pair.pitch_roll - roll) * direction, 0, 1)
    return 1 + np.maximum(shortfall, 0) / 50 * early * early * early
