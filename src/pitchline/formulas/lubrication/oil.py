"""Viscosity, density and pressure-viscosity coefficient of an oil at its temperature."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.model import Range

SOURCE = (
    "Walther (1931) for viscosity; Gold et al., Viscosity-pressure-temperature behaviour "
    "of mineral and synthetic oils (2001); Fernandes et al. (2015) for density"
)
CONDUCTIVITY = 0.13  # W/(m·K), usual for gear oils
GRADES = (10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500)  # ISO 3448
TABULATED_GRADES = GRADES[3:-2]
_KELVIN = 273.15


@dataclass(frozen=True)
class BaseOil:
    viscosities_100: tuple[float, ...]  # typical, for each of TABULATED_GRADES
    density_15: float
    expansion: float  # 1/K
    pressure_viscosity: tuple[float, float]  # s and t of α = s·ν^t, in 1/GPa


BASE_OILS = {  # at viscosity indices of 95, 150 and 220
    "mineral": BaseOil(
        (5.3, 6.6, 8.5, 11.1, 14.5, 18.8, 24.0, 30.3, 39.1), 902, 5.8e-4, (9.904, 0.1390)
    ),
    "pao": BaseOil(
        (6.3, 8.1, 10.9, 14.5, 19.6, 25.9, 34.1, 44.2, 58.2), 859, 5.5e-4, (7.382, 0.1335)
    ),
    "pag": BaseOil(
        (7.6, 10.3, 14.3, 19.6, 27.2, 37.1, 49.9, 66.0, 88.5), 1059, 7.1e-4, (5.489, 0.1485)
    ),
}


def typical_viscosity_100(base: str, viscosity_40: Floats) -> Floats:
    """Straight in log-log between the tabulated grades, and onward beyond them."""
    known, values = np.log(TABULATED_GRADES), np.log(BASE_OILS[base].viscosities_100)
    wanted = np.log(viscosity_40)
    left = np.searchsorted(known[1:-1], wanted)
    slope = (values[left + 1] - values[left]) / (known[left + 1] - known[left])
    viscosity: Floats = np.exp(values[left] + slope * (wanted - known[left]))
    return viscosity


def density_at(density_15: Floats, expansion: float, temperature: Floats) -> Floats:
    """Density in kg/m³ at a temperature in °C, from that at 15 °C and the expansion in 1/K."""
    return density_15 * (1 - expansion * (temperature - 15))


@dataclass(frozen=True)
class Oil:
    base: str
    viscosity_40: Floats
    viscosity_100: Floats
    density_15: Floats
    temperature: Floats
    in_grease: bool = False  # it forms a film, but no bath, jet or mist

    @cached_property
    def _walther_slope(self) -> Floats:
        """B of lg lg(ν + 0.7) = A − B·lg T."""
        drop = np.log(np.log(self.viscosity_40 + 0.7) / np.log(self.viscosity_100 + 0.7))
        slope: Floats = drop / np.log((100 + _KELVIN) / (40 + _KELVIN))
        return slope

    @cached_property
    def viscosity(self) -> Floats:
        """Kinematic viscosity in cSt, by Walther's law through the values at 40 and 100 °C."""
        warming = (self.temperature + _KELVIN) / (40 + _KELVIN)
        return (self.viscosity_40 + 0.7) ** (warming**-self._walther_slope) - 0.7

    @cached_property
    def thinning(self) -> Floats:
        """Temperature coefficient of the viscosity, −d ln ν/dT, in 1/K."""
        shifted, kelvin = self.viscosity + 0.7, self.temperature + _KELVIN
        return self._walther_slope * shifted * np.log(shifted) / (self.viscosity * kelvin)

    @cached_property
    def density(self) -> Floats:
        return density_at(self.density_15, BASE_OILS[self.base].expansion, self.temperature)

    @cached_property
    def dynamic_viscosity(self) -> Floats:
        """Dynamic viscosity η = ν·ρ, in mPa·s."""
        return self.viscosity * self.density / 1000

    @cached_property
    def pressure_viscosity(self) -> Floats:
        """Pressure-viscosity coefficient α = s·ν^t, in 1/GPa. Gold et al. (2001)."""
        factor, exponent = BASE_OILS[self.base].pressure_viscosity
        return factor * self.viscosity**exponent


RANGES: dict[str, Range[Oil]] = {
    "Walther's viscosity law": Range("viscosity", "cSt", lambda oil: oil.viscosity, low=2),
    "Gold's pressure-viscosity fit": Range("temperature", "°C", lambda oil: oil.temperature, 5, 80),
}
