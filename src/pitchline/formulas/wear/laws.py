"""Wear laws. Each gives the local Archard coefficient that it amounts to, in mm³/(N·m).

One pass through a contact then removes coefficient × line load × specific sliding, whatever
the law and whatever the shape of the bodies.
"""

from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, log_gamma
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.model import Model

MM2_PER_N = 1e-3  # one mm³/(N·m)


@dataclass(frozen=True)
class WornSurface:
    """What a wear law sees of one of the two surfaces. It reads only the constants it needs."""

    contact: Contact
    relative_speed: Floats  # of this surface, over its speed at the pitch point
    friction: Floats
    constants: dict[str, Floats]


def archard(at: WornSurface) -> Floats:
    """The material's own coefficient, whatever the pressure and speed. Archard (1953)."""
    return at.constants["wear_coefficient"]


def power_law(at: WornSurface) -> Floats:
    """k·G(m)·(p/1000 MPa)^(m − 1)·(v_s/(1 m/s))^n, where G averages over the Hertz pressure."""
    m, n = at.constants["pressure_exponent"], at.constants["speed_exponent"]
    shape: Floats = 2 / np.sqrt(np.pi) * np.exp(log_gamma(m / 2 + 1) - log_gamma(m / 2 + 1.5))
    pressure, sliding = at.contact.pressure / 1000 + TINY, at.contact.sliding_speed + TINY
    return at.constants["wear_coefficient"] * shape * pressure ** (m - 1) * sliding**n


def chernets(at: WornSurface) -> Floats:
    """From Δh = v_s·(2c/v_0)·(f·p/(0.35·σ_B))^m/C, with 2c = 4·w/(π·p)."""
    pressure, constants = at.contact.pressure + TINY, at.constants
    shear = at.friction * pressure / (0.35 * constants["tensile_strength"])
    intensity = shear ** constants["wear_exponent"] / constants["wear_resistance"]
    return at.relative_speed * 4 / (np.pi * pressure) * intensity / MM2_PER_N


def depth_per_pass(coefficient: Floats, line_load: Floats, specific_sliding: Floats) -> Floats:
    """In mm.

    >>> (1e9 * depth_per_pass(5e-7, 400, np.array([1 / 3]))).round(1).tolist()
    [66.7]
    """
    return coefficient * MM2_PER_N * line_load * np.abs(specific_sliding)


@dataclass(frozen=True)
class WearLaw(Model[WornSurface, Floats]):
    material_constants: tuple[str, ...] = ("wear_coefficient",)
    settings: tuple[str, ...] = ()
    uses_friction: bool = False
    uses_film: bool = True
    uniform_load: bool = False  # F_bt/L_min along the whole path, in place of the load sharing


LAWS = {
    "archard": WearLaw(
        "Archard", archard, "Archard, Contact and rubbing of flat surfaces (1953); for mild wear"
    ),
    "power-law": WearLaw(
        "Power law",
        power_law,
        "Archard, Contact and rubbing of flat surfaces (1953), with exponents on pressure and"
        " sliding speed; for mild wear",
        settings=("pressure_exponent", "speed_exponent"),
    ),
    "chernets": WearLaw(
        "Chernets-Yarema",
        chernets,
        "Chernets and Yarema's frictional-fatigue law; for boundary lubrication",
        material_constants=("wear_resistance", "wear_exponent", "tensile_strength"),
        uses_friction=True,
        uses_film=False,
        uniform_load=True,
    ),
}
