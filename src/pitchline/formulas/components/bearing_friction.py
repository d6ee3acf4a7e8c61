"""Palmgren's friction torques of open rolling bearings, in N·mm. Loads in N, diameters in mm."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats

SOURCE = "Palmgren, Ball and Roller Bearing Engineering (1959), in the form of ISO/TR 14179"
LUBRICATION = ("grease", "mist", "bath", "jet")

# f0, in the order of LUBRICATION.
DEEP_GROOVE_DRAG = (1.4, 1.0, 2.0, 4.0)
ANGULAR_DRAG = (2.0, 1.7, 3.3, 6.6)  # of each row
TAPERED_DRAG = (6.0, 3.0, 6.0, 9.0)  # of each row
THRUST_BALL_DRAG = (5.5, 0.8, 1.5, 3.0)
THRUST_ROLLER_DRAG = (9.0, 3.5, 3.5, 7.0)  # the tables have none for mist, which takes the bath's
SERIES_DRAG = {
    **dict.fromkeys((10, 2, 3, 4), (0.6, 1.5, 2.2, 2.2)),
    22: (0.8, 2.1, 3.0, 3.0),
    23: (1.0, 2.8, 4.0, 4.0),
    222: (4.0, 2.0, 4.0, 8.0),
    **dict.fromkeys((223, 230), (4.5, 2.25, 4.5, 9.0)),
}
# Schaeffler's HR 1 (2006) tells these series apart, where the values above are for a whole type.
BATH_DRAG = {  # of each row
    72: 2.0,
    73: 3.0,
    **dict.fromkeys((302, 303, 313), 3.0),
    **dict.fromkeys((320, 322, 323, 329), 4.5),
}
_DEEP_GROOVE: dict[int | None, tuple[float, float]] = {  # f1, and the weight of the thrust
    60: (7e-4, 3.3),
    **dict.fromkeys((62, 63, 64), (9e-4, 3.3)),
}
_CYLINDRICAL = {10: 2e-4, 2: 3e-4, 3: 3.5e-4, 4: 4e-4, 22: 4e-4, 23: 4e-4}
_RIB_FRICTION = 0.003
_SPHERICAL = {222: (1.5e-4, 1.35, 0.3), 223: (6.5e-4, 1.35, 0.1), 230: (1e-3, 1.5, -0.3)}


def viscous_torque(f0: float, viscosity: Floats, speed: Floats, diameter: Floats) -> Floats:
    """Load-free torque M0, from cSt and rpm. Every `diameter` here is the bearing's mean one."""
    shear = viscosity * speed
    return 1e-7 * f0 * diameter**3 * np.where(shear < 2000, 160, np.cbrt(shear) ** 2)


def deep_groove_torque(
    radial: Floats, axial: Floats, usage: Floats, diameter: Floats, series: int | None
) -> Floats:
    """Load torque M1 of a deep-groove ball bearing. `usage` is P0/C0."""
    f1, weight = _DEEP_GROOVE.get(series, (7e-4, 3.0))
    torque: Floats = f1 * usage**0.5 * np.maximum(weight * axial - 0.1 * radial, radial) * diameter
    return torque


def angular_torque(
    radial: Floats, axial: Floats, usage: Floats, diameter: Floats, rows: int
) -> Floats:
    """Load torque M1 of an angular-contact ball bearing. `usage` is P0/C0."""
    load = np.maximum((1.0 if rows == 1 else 1.4) * axial - 0.1 * radial, radial)
    torque: Floats = 1e-3 * usage**0.33 * load * diameter
    return torque


def cylindrical_torque(radial: Floats, axial: Floats, diameter: Floats, series: int) -> Floats:
    """Load torque M1 of a cylindrical roller bearing, with the friction of thrust on its ribs."""
    return (_CYLINDRICAL[series] * radial + _RIB_FRICTION * axial) * diameter


def tapered_torque(radial: Floats, axial: Floats, y: Floats, diameter: Floats, rows: int) -> Floats:
    """Load torque M1 of a tapered roller bearing. `y` is its axial load factor Y."""
    torque: Floats = 4e-4 * np.maximum((2.0 if rows == 1 else 1.2) * y * axial, radial) * diameter
    return torque


def thrust_ball_torque(axial: Floats, usage: Floats, diameter: Floats) -> Floats:
    """Load torque M1 of a thrust ball bearing. `usage` is P0/C0."""
    torque: Floats = 8e-4 * usage**0.33 * axial * diameter
    return torque


def thrust_roller_torque(axial: Floats, diameter: Floats) -> Floats:
    """Load torque M1 of a cylindrical roller thrust bearing."""
    return 1.5e-3 * axial * diameter


def spherical_torque(
    radial: Floats, axial: Floats, y2: Floats, diameter: Floats, series: int
) -> Floats:
    """Load torque M1 of a spherical roller bearing. `y2` is its factor Y for Fa/Fr above e."""
    factor, of_load, of_diameter = _SPHERICAL[series]
    weighted = y2 * axial
    mostly_radial = radial * (1 + 0.35 * np.minimum(weighted / (radial + TINY), 1) ** 3)
    load = np.where(radial < weighted, 1.35 * weighted, mostly_radial)
    return factor * load**of_load * diameter**of_diameter
