"""Flash temperature of a sliding line contact."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats
from pitchline.formulas.contact.hertz import Contact

SOURCE = (
    "Blok, Theoretical study of temperature rise at surfaces of actual contact under "
    "oiliness lubricating conditions (1937), in the form of ISO/TS 6336-20"
)
LEAST_PECLET = 5.0


def flash_temperature(
    contact: Contact,
    friction: Floats | float,
    effusivities: tuple[Floats | float, Floats | float],
    peak_factor: float = 1.11,
) -> Floats:
    """Blok's (1937) rise in K: k·μ·w·|v1 − v2|/((B1·√v1 + B2·√v2)·√(2c)).

    In SI units, with the effusivity B = √(conductivity·density·specific heat). The standards differ
    in the peak factor k; 1.11 is that of ISO/TS 6336-20. Needs a Peclet number of at least
    `LEAST_PECLET` on the faster surface, which takes most of the heat, and reads high below it.
    """
    heat = peak_factor * 1e3 * friction * contact.line_load * contact.sliding_speed
    first, second = (
        b * np.sqrt(np.abs(v)) for b, v in zip(effusivities, contact.speeds, strict=True)
    )
    rise: Floats = heat / ((first + second) * np.sqrt(2e-3 * contact.half_width) + TINY)
    return rise


def peclet_number(contact: Contact, diffusivities: tuple[Floats, Floats]) -> Floats:
    """The higher of the two surfaces; diffusivity in m²/s."""
    first, second = (np.abs(v) / a for v, a in zip(contact.speeds, diffusivities, strict=True))
    return np.maximum(first, second) * contact.half_width * 1e-3 / 2
