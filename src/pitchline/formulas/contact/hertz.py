"""The line contact that friction, film, flash temperature and wear all start from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import TINY, Floats

SOURCE = "Hertz, Über die Berührung fester elastischer Körper (1882): dry elastic line contact"


def contact_modulus(moduli: tuple[Floats, Floats], poissons: tuple[Floats, Floats]) -> Floats:
    """E* in MPa: 1/E* = (1 − ν1²)/E1 + (1 − ν2²)/E2. Film formulas use E' = 2·E*."""
    return 1 / ((1 - poissons[0] ** 2) / moduli[0] + (1 - poissons[1] ** 2) / moduli[1])


def peak_pressure(line_load: Floats, radius: Floats, modulus: Floats) -> Floats:
    """In MPa: p = √(w·E*/(π·R)), with w in N/mm, R in mm and E* in MPa. Hertz (1882).

    Holds while the contact is much narrower than R.

    >>> peak_pressure(np.array([100.0, 400.0]), 10.0, 113_187.0).round(1).tolist()
    [600.2, 1200.5]
    """
    return np.sqrt(line_load * (modulus / np.pi) / radius)


@dataclass(frozen=True)
class Contact:
    radius: Floats  # reduced, normal to the contact line
    speeds: tuple[Floats, Floats]  # of each surface through the contact
    line_load: Floats
    modulus: Floats

    @cached_property
    def sliding_speed(self) -> Floats:
        return np.abs(self.speeds[0] - self.speeds[1])

    @cached_property
    def sum_speed(self) -> Floats:
        """Never quite zero, so that a law may divide by it at standstill."""
        return np.abs(self.speeds[0] + self.speeds[1]) + TINY

    @cached_property
    def pressure(self) -> Floats:
        return peak_pressure(self.line_load, self.radius, self.modulus)

    @cached_property
    def half_width(self) -> Floats:
        """Half width of the contact band in mm: 2·R·p/E*."""
        return 2 * self.radius * self.pressure / self.modulus
