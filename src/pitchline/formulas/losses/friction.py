"""Friction coefficient between tooth flanks."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, clamp
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.lubrication import film
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Model, Range

# Conventions, not part of any law: most of them diverge as the speeds go to zero.
LOWEST, HIGHEST = 0.01, 0.15
_LEAST_SLIP = 0.01

LUBRICANT_FACTORS = {"mineral": 1.0, "pao": 0.8}
WITH_LUBRICANT_FACTOR = ("schlenk", "niemann")
_KGF_CM2_PER_MPA = 10.197
_CENTRAL_PER_MINIMUM_FILM = 4 / 3  # of a line contact; recalled, unchecked
SCHLENK_LARGEST_PINION = 400.0  # mm; ours. There it gives a quarter more than Niemann's law.


class MeshDetails(Protocol):
    """What a contact alone does not tell of its gears."""

    @property
    def smaller_diameter(self) -> Floats:
        """Of the two reference circles."""

    @property
    def reference_over_working(self) -> Floats:
        """The reference diameter over the working pitch diameter."""

    @property
    def rated_load_factor(self) -> Floats:
        """K_A·K_γ."""


@dataclass(frozen=True)
class FrictionConditions:
    """What a friction law sees."""

    contact: Contact  # along the path
    pitch: Contact  # at the pitch point, under the load F_bt/b
    pitch_line_speed: Floats
    oil: Oil
    roughness_ra: tuple[Floats, Floats]
    lubricant_factor: Floats | None
    boundary_coefficient: Floats
    fluid_coefficient: Floats
    gears: MeshDetails | None = None  # None for a cam or another pair of profiles

    @property
    def mean_ra(self) -> Floats:
        return (self.roughness_ra[0] + self.roughness_ra[1]) / 2

    @property
    def least_sliding(self) -> Floats:
        return np.maximum(self.contact.sliding_speed, _LEAST_SLIP * self.contact.sum_speed)


def constant(single: Floats, double: Floats, single_pair_fraction: Floats) -> Floats:
    """One value where a tooth pair carries the load alone, another where it has help."""
    return double + (single - double) * single_pair_fraction


def lubricant_factor(base: str, sum_speed: Floats) -> Floats:
    """Lubricant factor X_L of Schlenk's law (ISO/TR 14179-2), with the sum speed in m/s."""
    if base == "pag":
        return 0.75 * (6 / sum_speed) ** 0.2
    return np.full(1, LUBRICANT_FACTORS[base])


def _speed_and_oil(at: FrictionConditions) -> tuple[Floats, Floats]:
    """v_Σ at the pitch point, held at a pitch-line speed of 50 m/s, and η^−0.05·X_L."""
    speed = at.pitch.sum_speed * 50 / np.maximum(at.pitch_line_speed, 50)
    factor = at.lubricant_factor
    if factor is None:
        factor = lubricant_factor(at.oil.base, speed)
    return speed, at.oil.dynamic_viscosity**-0.05 * factor


def schlenk(at: FrictionConditions) -> Floats:
    """Mean of a mesh: 0.048·((F_bt/b)/(v_Σ·R))^0.2·η^−0.05·Ra^0.25·X_L, at the pitch point.

    The load counts as at least 150 N/mm, and the pitch-line speed as at most 50 m/s.
    """
    speed, oil = _speed_and_oil(at)
    duty = np.maximum(at.pitch.line_load, 150) / (speed * at.pitch.radius)
    return np.minimum(0.048 * duty**0.2 * oil * at.mean_ra**0.25, HIGHEST)


def niemann(at: FrictionConditions) -> Floats:
    """Mean of a mesh: 0.045·(K_A·K_γ·(F_bt/b)/(v_Σ·R))^0.2·η^−0.05·X_R·X_L, at the pitch point.

    X_R is 3.8·(Ra/d1)^0.25, or 2.2·(Ra/R)^0.25 without gears. Both are recalled forms, chosen by
    their fit to KISSsoft's reports, which take v_Σ from the speed of the reference circle.
    """
    speed, oil = _speed_and_oil(at)
    duty = at.pitch.line_load / (speed * at.pitch.radius)
    if at.gears is None:
        roughness = 2.2 * (at.mean_ra / at.pitch.radius) ** 0.25
    else:
        duty = duty * at.gears.rated_load_factor / at.gears.reference_over_working
        roughness = 3.8 * (at.mean_ra / at.gears.smaller_diameter) ** 0.25
    return np.minimum(0.045 * duty**0.2 * oil * roughness, HIGHEST)


def benedict_kelley(at: FrictionConditions) -> Floats:
    """μ = 0.0127·lg(29660·w/(η·v_s·v_Σ²)), in N/mm, mPa·s and m/s. Benedict and Kelley (1961)."""
    drag = at.oil.dynamic_viscosity * at.least_sliding * at.contact.sum_speed**2
    return clamp(0.0127 * np.log10(29660 * at.contact.line_load / drag + TINY), LOWEST, HIGHEST)


def misharin_unbounded(at: FrictionConditions) -> Floats:
    """μ = 0.325·(v_s·v_Σ·ν)^−0.25, in m/s and cSt. Misharin (1958); recalled, unchecked."""
    return 0.325 * (at.least_sliding * at.contact.sum_speed * at.oil.viscosity) ** -0.25


def misharin(at: FrictionConditions) -> Floats:
    """Misharin's friction coefficient, held within the range of that law."""
    return clamp(misharin_unbounded(at), 0.02, 0.08)


def odonoghue_cameron(at: FrictionConditions) -> Floats:
    """0.01524·((39.37·Ra + 22)/35)/(η^(1/8)·v_s^(1/3)·v_Σ^(1/6)·√R), with R in m."""
    radius = at.contact.radius * 1e-3
    speeds = np.cbrt(at.least_sliding * np.sqrt(at.contact.sum_speed))
    roughness = (39.37 * at.mean_ra + 22) / 35
    value = 0.01524 * roughness / (at.oil.dynamic_viscosity**0.125 * speeds * np.sqrt(radius))
    return clamp(value, LOWEST, HIGHEST)


def drozdov_gavrikov(at: FrictionConditions) -> Floats:
    """1/(0.8·√ν·v_s + v_Σ·(0.47 − 1.3e-5·p − 4e-4·ν) + 13.4), with p in kgf/cm²."""
    pressure, viscosity = at.contact.pressure * _KGF_CM2_PER_MPA, at.oil.viscosity
    rolling = at.contact.sum_speed * (0.47 - 1.3e-5 * pressure - 4e-4 * viscosity)
    inverse = 0.8 * np.sqrt(viscosity) * at.contact.sliding_speed + rolling + 13.4
    return 1 / clamp(inverse, 1 / HIGHEST, 1 / LOWEST)


def xu(at: FrictionConditions) -> Floats:
    """The regression of Xu et al., with p in GPa, R in m and the mean Rq. Needs η > 1 mPa·s."""
    pressure, radius = at.contact.pressure * 1e-3, at.contact.radius * 1e-3
    viscosity, speed = at.oil.dynamic_viscosity, at.contact.sum_speed / 2
    slip = at.contact.sliding_speed / speed
    shear = slip * pressure * np.log10(viscosity)
    roughness = np.exp(np.minimum(film.RQ_PER_RA * at.mean_ra, 5))  # capped long before 5 µm
    exponent = -8.916465 - 0.354068 * shear + 2.812084 * np.exp(-shear) + 0.620305 * roughness
    value = np.exp(exponent) * pressure**1.03303 * slip**1.036077 * speed**-0.100601
    return np.minimum(value * viscosity**0.752755 * radius**-0.390958, HIGHEST)


def blend(specific_film: Floats, boundary: Floats, fluid: Floats) -> Floats:
    """Friction coefficient between the fluid and the boundary value, by the asperities' share."""
    return fluid + (boundary - fluid) * film.asperity_share(specific_film)


def mixed_film(at: FrictionConditions) -> Floats:
    """Boundary and fluid friction, weighted by the asperities' share at the central film."""
    central = _CENTRAL_PER_MINIMUM_FILM * film.minimum_film(at.contact, at.oil)
    specific = central / film.composite_roughness(at.roughness_ra)
    return blend(specific, at.boundary_coefficient, at.fluid_coefficient)


@dataclass(frozen=True)
class FrictionLaw(Model[FrictionConditions, Floats]):
    """Its ranges apply to means along the path, weighted by the sliding loss."""

    local: bool = True  # else one value for the mesh
    oils: tuple[str, ...] = ()  # those it was fitted to, if it does not tell oils apart


def _slip(at: FrictionConditions) -> Floats:
    return at.contact.sliding_speed / at.contact.sum_speed


def _pressure(low: float, high: float = np.inf) -> Range[FrictionConditions]:
    return Range("pressure", "MPa", lambda at: at.contact.pressure, low, high)


SCHLENK_LOAD: Range[FrictionConditions] = Range(
    "load per face width", "N/mm", lambda at: at.pitch.line_load, low=150
)
LAWS = {
    "schlenk": FrictionLaw(
        "Schlenk",
        schlenk,
        "Schlenk (1994), as in ISO/TR 14179-2",
        (
            SCHLENK_LOAD,
            Range("pitch-line speed", "m/s", lambda at: at.pitch_line_speed, high=50),
        ),
        local=False,
    ),
    "niemann": FrictionLaw(
        "Niemann",
        niemann,
        "After Niemann and Winter, in a form that Pitchline fitted to calculated reference "
        "values, not to measurements",
        (
            Range("load per face width", "N/mm", lambda at: at.pitch.line_load, low=100),
            Range("pitch-line speed", "m/s", lambda at: at.pitch_line_speed, high=50),
        ),
        local=False,
    ),
    "benedict-kelley": FrictionLaw(
        "Benedict-Kelley",
        benedict_kelley,
        "Benedict and Kelley, Instantaneous coefficients of gear tooth friction (1961)",
        oils=("mineral",),
    ),
    "misharin": FrictionLaw(
        "Misharin",
        misharin,
        "Misharin, Influence of the friction conditions on the magnitude of the friction "
        "coefficient in the case of rolling with sliding (1958)",
        (
            Range("ratio of sliding speed to sum speed", "", _slip, 0.4, 1.3),
            Range("friction coefficient", "", misharin_unbounded, 0.02, 0.08),
            _pressure(250),
        ),
        oils=("mineral",),
    ),
    "odonoghue-cameron": FrictionLaw(
        "O'Donoghue-Cameron", odonoghue_cameron, "O'Donoghue and Cameron (1966)", oils=("mineral",)
    ),
    "drozdov-gavrikov": FrictionLaw(
        "Drozdov-Gavrikov",
        drozdov_gavrikov,
        "Drozdov and Gavrikov (1968)",
        (
            Range("viscosity", "cSt", lambda at: at.oil.viscosity, 4, 500),
            Range("sliding speed", "m/s", lambda at: at.contact.sliding_speed, high=15),
            Range("sum speed", "m/s", lambda at: at.contact.sum_speed, 3, 20),
            _pressure(392, 1961),
        ),
        oils=("mineral",),
    ),
    "xu": FrictionLaw(
        "Xu",
        xu,
        "Xu, Kahraman, Anderson and Maddock, Prediction of mechanical efficiency of "
        "parallel-axis gear pairs (2007); fitted to one 75W90 oil",
        (
            _pressure(500, 2500),
            Range("slide-to-roll ratio", "", lambda at: 2 * _slip(at), high=1),
            Range("rolling speed", "m/s", lambda at: at.contact.sum_speed / 2, 1, 20),
            Range("roughness Rq", "µm", lambda at: film.RQ_PER_RA * at.mean_ra, high=0.4),
        ),
    ),
    "mixed-film": FrictionLaw(
        "Mixed film",
        mixed_film,
        "Pitchline's simplification of Arana, Larrañaga and Ulacia (2019), with the central "
        "film and constant coefficients",
        (Range("boundary coefficient", "", lambda at: at.boundary_coefficient, 0.07, 0.12),),
    ),
}
