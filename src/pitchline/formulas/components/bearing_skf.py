"""SKF's friction torques of open rolling bearings, in N·mm, from N, mm, rpm and cSt."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pitchline.formulas.arrays import TINY, Floats

SOURCE = "SKF, model of the frictional moment of rolling bearings"
VISCOSITIES = 2.0, 500.0  # the model's range; recalled, unchecked
BOUNDARY_FRICTION = 0.12  # when running; older catalogues have 0.15
# Sliding friction in a full film. The first two types have theirs whatever the oil.
CYLINDRICAL_FILM, TAPERED_FILM, MINERAL_FILM, SYNTHETIC_FILM = 0.02, 0.002, 0.05, 0.04

DEEP_GROOVE_SERIES = {  # R1, S1, S2
    60: (4.1e-7, 3.73e-3, 14.6),
    62: (3.9e-7, 3.23e-3, 36.5),
    63: (3.7e-7, 2.84e-3, 92.8),
    64: (3.6e-7, 2.43e-3, 198.0),
    160: (4.3e-7, 4.63e-3, 4.25),
    618: (4.7e-7, 6.5e-3, 0.78),
    619: (4.3e-7, 4.75e-3, 3.6),
}
ANGULAR_SERIES = {  # R1, R2, R3, S1, S2 of the 25° design, and of the 40° one
    72: ((3.58e-7, 3.64, 3.55e-12, 1.14e-2, 1.55), (4.33e-7, 2.02, 2.44e-12, 1.82e-2, 0.71)),
    73: ((3.48e-7, 3.64, 1.66e-12, 9.85e-3, 1.55), (4.54e-7, 2.02, 1.84e-12, 1.64e-2, 0.71)),
}
CYLINDRICAL_SERIES = {  # R1, S1
    10: (1.12e-6, 0.17),
    2: (1.09e-6, 0.16),
    3: (1.09e-6, 0.16),
    4: (1.0e-6, 0.16),
    22: (1.4e-6, 0.16),
    23: (1.48e-6, 0.16),
}
TAPERED_SERIES = {  # R1, R2, S1
    302: (1.76e-6, 10.9, 0.017),
    303: (1.69e-6, 10.9, 0.017),
    313: (1.84e-6, 10.9, 0.048),
    320: (2.38e-6, 10.9, 0.014),
    322: (2.27e-6, 10.9, 0.018),
    323: (2.38e-6, 10.9, 0.019),
    329: (2.31e-6, 10.9, 0.009),
    330: (2.71e-6, 11.3, 0.010),
    331: (2.71e-6, 10.9, 0.015),
    332: (2.71e-6, 10.9, 0.018),
    None: (2.31e-6, 10.9, 0.019),  # SKF's row for all other series
}
SPHERICAL_SERIES = {  # R1 to R4, S1 to S4; 222 and 223 are the E design
    222: (1.6e-6, 5.84, 2.81e-6, 5.8, 3.62e-3, 508.0, 8.8e-3, 117.0),
    223: (1.6e-6, 4.1, 3.14e-6, 4.05, 6.23e-3, 124.0, 1.7e-2, 41.0),
    230: (2.4e-6, 6.44, 3.76e-6, 6.4, 4.13e-3, 755.0, 1.1e-2, 160.0),
}
# The chart of V_M: oil level over mean diameter, and V_M·10⁴.
_BALL_DRAG = (
    (0, 0.067, 0.148, 0.28, 0.43, 0.66, 1.04, 1.18, 1.38),
    (0, 0.31, 1.4, 3.6, 5.1, 6.8, 9.8, 12.2, 12.5),
)
_ROLLER_DRAG = (
    (0, 0.053, 0.107, 0.24, 0.41, 0.66, 1.11, 1.39),
    (0, 0.44, 1.2, 3.8, 5.8, 8.5, 13.2, 14.4),
)
_ROUNDING = 1e-9  # thrust below this share of the radial load is none


class LoadTerms(NamedTuple):
    """The part of the friction that the oil does not change."""

    rolling: Floats  # G_rr
    sliding: Floats  # G_sl


@dataclass(frozen=True)
class Envelope:
    """A bearing's size, and the constant K_Z of its type."""

    bore: Floats
    outer_diameter: Floats
    k_z: float

    @property
    def mean_diameter(self) -> Floats:
        return (self.bore + self.outer_diameter) / 2

    @property
    def slenderness(self) -> Floats:
        """K_Z·(D + d)/(D − d)."""
        return self.k_z * (self.outer_diameter + self.bore) / (self.outer_diameter - self.bore)


def deep_groove_terms(
    radial: Floats, axial: Floats, static_rating: Floats, diameter: Floats, series: int
) -> LoadTerms:
    """Every `diameter` here is the mean one. G_sl jumps where thrust begins, as in the source."""
    r1, s1, s2 = DEEP_GROOVE_SERIES[series]
    angle = np.radians(np.minimum(24.6 * (axial / static_rating) ** 0.24, 90))
    normal = axial / (np.sin(angle) + TINY)
    combined = diameter**-0.145 * np.cbrt(radial**5 + s2 * diameter**1.5 * axial**3 * normal)
    sliding = np.where(axial > _ROUNDING * radial, combined, diameter**-0.26 * radial ** (5 / 3))
    return LoadTerms(r1 * diameter**1.96 * (radial + 1.7 * normal) ** 0.54, s1 * sliding)


def angular_terms(
    radial: Floats, axial: Floats, speed: Floats, angle: Floats, diameter: Floats, series: int
) -> LoadTerms:
    """One row, with the constants of the design that is nearer to its `angle`, in radians."""
    steep = angle > np.radians(32.5)
    r1, r2, r3, s1, s2 = (
        np.where(steep, at_40, at_25) for at_25, at_40 in zip(*ANGULAR_SERIES[series], strict=True)
    )
    outward = radial + r3 * diameter**4 * speed**2  # with the balls' centrifugal force
    return LoadTerms(
        r1 * diameter**1.97 * (outward + r2 * axial) ** 0.54,
        s1 * diameter**0.26 * (outward ** (4 / 3) + s2 * axial ** (4 / 3)),
    )


def cylindrical_terms(radial: Floats, axial: Floats, diameter: Floats, series: int) -> LoadTerms:
    """With a cage."""
    r1, s1 = CYLINDRICAL_SERIES[series]
    sliding = s1 * diameter**0.9 * axial + 0.0015 * diameter * radial
    return LoadTerms(r1 * diameter**2.41 * radial**0.31, sliding)


def tapered_terms(
    radial: Floats, axial: Floats, y: Floats, diameter: Floats, series: int | None
) -> LoadTerms:
    """One row. `y` is its axial load factor Y."""
    r1, r2, s1 = TAPERED_SERIES[series]
    return LoadTerms(
        r1 * diameter**2.38 * (radial + r2 * y * axial) ** 0.31,
        s1 * diameter**0.82 * (radial + 2 * y * axial),
    )


def spherical_terms(radial: Floats, axial: Floats, diameter: Floats, series: int) -> LoadTerms:
    """Each term is the lesser of those for point and for line contact."""
    r1, r2, r3, r4, s1, s2, s3, s4 = SPHERICAL_SERIES[series]
    return LoadTerms(
        np.minimum(
            r1 * diameter**1.85 * (radial + r2 * axial) ** 0.54,
            r3 * diameter**2.3 * (radial + r4 * axial) ** 0.31,
        ),
        np.minimum(
            s1 * diameter**0.25 * np.cbrt(radial**4 + s2 * axial**4),
            s3 * diameter**0.94 * np.cbrt(radial**3 + s4 * axial**3),
        ),
    )


def rolling_torque(
    g_rr: Floats, viscosity: Floats, speed: Floats, size: Envelope, sparse: bool
) -> Floats:
    """M_rr, less inlet heating and starvation. Grease and mist are `sparse` supplies."""
    diameter, shear = size.mean_diameter, viscosity * speed
    heating = 1 / (1 + 1.84e-9 * (speed * diameter) ** 1.28 * viscosity**0.64)
    track = 2 * diameter * np.sqrt(size.k_z / (2 * (size.outer_diameter - size.bore)))
    starvation = np.exp(-(6e-8 if sparse else 3e-8) * shear * track)
    torque: Floats = heating * starvation * g_rr * shear**0.6
    return torque


def sliding_friction(
    viscosity: Floats,
    speed: Floats,
    diameter: Floats,
    full_film: float,
    boundary: float = BOUNDARY_FRICTION,
) -> Floats:
    """μ_sl, so that M_sl = μ_sl·G_sl."""
    boundary_share: Floats = np.exp(-2.6e-8 * (speed * viscosity) ** 1.4 * diameter)
    return full_film + boundary_share * (boundary - full_film)


def ball_drag(level: Floats, speed: Floats, size: Envelope) -> Floats:
    """The part of M_drag that viscosity does not change, for one row in oil `level` deep."""
    chart = _drag_chart(level, size, *_BALL_DRAG)
    return 0.4e-12 * chart * size.slenderness * size.mean_diameter**5 * speed**2


def roller_drag(level: Floats, speed: Floats, size: Envelope, width: Floats, k_l: float) -> Floats:
    """The same for rollers, with the constant K_L of their type."""
    length = 5 * k_l * width / size.mean_diameter
    c_w = 2.789e-10 * length**3 - 2.786e-4 * length**2 + 0.0195 * length + 0.6439
    shape = k_l * size.slenderness * np.maximum(c_w, 0) * width * size.mean_diameter**4
    torque: Floats = 4e-12 * _drag_chart(level, size, *_ROLLER_DRAG) * shape * speed**2
    return torque


def viscous_drag(level: Floats, viscosity: Floats, speed: Floats, size: Envelope) -> Floats:
    """The rest of M_drag, with the powers of the speed joined so that it is 0 at rest."""
    diameter = size.mean_diameter
    arc = 2 * np.arccos(1 - np.minimum(level / (0.6 * diameter), 2))
    chord = np.sin(np.minimum(arc, np.pi) / 2) + TINY
    wetted = 0.36 * diameter**2 * (arc - np.sin(arc)) * 0.05 * size.slenderness
    by_size = 1.093e-7 * diameter**3 * wetted * (diameter**2 * chord) ** -1.379
    torque: Floats = by_size * viscosity**1.379 * speed ** (2 - 1.379)
    return torque


def _drag_chart(
    level: Floats, size: Envelope, depths: tuple[float, ...], factors: tuple[float, ...]
) -> Floats:
    return 1e-4 * np.interp(np.minimum(level / size.mean_diameter, 1.2), depths, factors)
