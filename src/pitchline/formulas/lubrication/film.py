"""The elastohydrodynamic film of a smooth, fully flooded line contact between stiff bodies."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, erfc
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.lubrication.oil import CONDUCTIVITY, Oil

SOURCE = (
    "Dowson (1968) for the film; Wilson and Sheu, Effect of inlet shear heating due to "
    "sliding on elastohydrodynamic film thickness (1983); Tallian (1967) for the specific"
    " film"
)
LEAST_MODULUS = 20_000.0  # E* in MPa; softer bodies, such as plastics, are in another regime
RQ_PER_RA = 1.25


def isothermal_film(contact: Contact, oil: Oil) -> Floats:
    """Minimum film in µm: h = 2.65·R·U^0.70·G^0.54·W^−0.13, in SI units.

    U = η·u/(E'·R), G = α·E' and W = w/(E'·R), with u the mean speed and E' = 2·E*.
    """
    modulus = 2e6 * contact.modulus
    materials = (oil.pressure_viscosity * 1e-9 * modulus) ** 0.54
    scale = 2.65e3 * materials * (oil.dynamic_viscosity * 5e-4) ** 0.7 * 1e3**-0.13
    # What varies along the path goes through one exponential, which is cheaper than powers.
    log = 0.43 * np.log(contact.radius) + 0.7 * np.log(contact.sum_speed)
    log = log - 0.13 * np.log(contact.line_load + TINY)
    return np.asarray(scale * (modulus * 1e-3) ** -0.57 * np.exp(log))


def inlet_heating(contact: Contact, oil: Oil) -> Floats:
    """The factor 1/(1 + 0.1·(1 + 14.8·(v_s/v_Σ)^0.83)·(4·L)^0.64), with L = β·η·u²/k."""
    thermal_load = oil.thinning * oil.dynamic_viscosity * 1e-3 / CONDUCTIVITY * contact.sum_speed**2
    slip = contact.sliding_speed / contact.sum_speed
    return 1 / (1 + (0.1 + 1.48 * slip**0.83) * thermal_load**0.64)


def minimum_film(contact: Contact, oil: Oil) -> Floats:
    """Minimum film thickness in µm: Dowson's, thinned by the inlet heating of Wilson and Sheu."""
    return isothermal_film(contact, oil) * inlet_heating(contact, oil)


def composite_roughness(roughness_ra: tuple[Floats, Floats]) -> Floats:
    """√(Rq1² + Rq2²). The film divided by it is the specific film."""
    return RQ_PER_RA * np.hypot(*roughness_ra)


def asperity_share(specific_film: Floats) -> Floats:
    """The share of the load that the roughness peaks carry: 1 − erf(λ)."""
    return erfc(specific_film)
