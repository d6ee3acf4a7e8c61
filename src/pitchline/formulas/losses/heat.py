"""Heat that leaves a housing. Temperatures are in °C, coefficients in W/(m²·K)."""

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = "ISO/TR 14179-2 (2001), after Funck (1985)"
OIL_HEAT_CAPACITY = 2000.0  # J/(kg·K), usual for gear oils
SLOWEST_FAN = 1.5  # m/s, for the forced convection to hold
_KELVIN = 273.15
_OIL_AND_WALL = 1 / 200 + 0.010 / 50  # m²·K/W: the oil film inside, and 10 mm of cast iron
_AIR_VISCOSITY = 1.6e-5  # m²/s
_WALL_PASSES = 6  # each gains more than a digit


def radiation(wall: Floats, air: Floats, emissivity: Floats) -> Floats:
    """Heat transfer coefficient of radiation from the wall to surroundings as warm as the air.

    >>> radiation(np.array([75.0]), np.array([25.0]), np.array([0.9])).round(2).tolist()
    [6.99]
    """
    return 0.23e-6 * emissivity * ((wall + air) / 2 + _KELVIN) ** 3


def free_convection(wall: Floats, air: Floats, height_m: Floats) -> Floats:
    """Heat transfer coefficient from a wall of this height to still air."""
    return np.asarray(18 * height_m**-0.1 * (np.abs(wall - air) / (air + _KELVIN)) ** 0.3)


def forced_convection(air_speed: Floats, length_m: Floats) -> Floats:
    """Heat transfer coefficient from a wall of this length to air that passes it, in m/s."""
    return 0.0086 * (air_speed * length_m / _AIR_VISCOSITY) ** 0.64 / length_m


def transfer_coefficient(
    oil: Floats,
    air: Floats,
    height_m: Floats,
    emissivity: Floats,
    forced: Floats,
    fan_share: Floats,
) -> Floats:
    """Heat transfer coefficient k from oil to air. `forced` is that of the fan's convection."""
    wall = oil
    for _ in range(_WALL_PASSES):
        free = free_convection(wall, air, height_m)
        outside = free + fan_share * np.maximum(forced - free, 0) + radiation(wall, air, emissivity)
        through = outside / (1 + _OIL_AND_WALL * outside)
        wall = oil - (oil - air) * through * _OIL_AND_WALL
    return through


def oil_flow(heat: Floats, density: Floats, warming: float) -> Floats:
    """Litres a minute that carry these watts, at this rise in K.

    >>> oil_flow(np.array([1000.0]), np.array([850.0]), 10).round(2).tolist()
    [3.53]
    """
    return 60_000 * heat / (density * OIL_HEAT_CAPACITY * warming)
