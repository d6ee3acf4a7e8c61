"""Pressure, torque and heat of a friction surface, in N, mm and MPa."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = (
    "Pitchline's own model, from the statics of a surface of revolution and Reye's "
    "hypothesis for a run-in surface"
)
HEAT_SOURCE = (
    "Carslaw and Jaeger, Conduction of Heat in Solids (1959): a plate under constant heat flux"
)
JOURNAL_FACTOR = 4 / np.pi
STEEL_HEAT_CAPACITY, STEEL_CONDUCTIVITY = 7830 * 465.0, 46.0  # J/(m³·K), W/(m·K)


@dataclass(frozen=True)
class Pressed:
    """One surface under a unit axial force. Nodes are along the first axis."""

    radius: Floats
    sine: Floats  # of the angle between the line and the axis
    arc: Floats
    run_in: bool

    @cached_property
    def _ring_force(self) -> Floats:
        """p·2πr, in N for each mm of the line. Run in, p goes as sin α/r; new, it is even."""
        shape = self.sine if self.run_in else self.radius
        return np.asarray(shape / (shape * self.sine * self.arc).sum(axis=0))

    @cached_property
    def pressure(self) -> Floats:
        """Infinite on the axis when run in."""
        if self.run_in:
            return self._ring_force / (2 * np.pi * self.radius)
        projected = 2 * np.pi * (self.radius * self.sine * self.arc).sum(axis=0)
        return np.asarray(np.ones_like(self.radius) / projected)

    @cached_property
    def normal_force(self) -> Floats:
        """Normal force over axial force: ∫ p·2πr·ds."""
        return np.asarray((self._ring_force * self.arc).sum(axis=0))

    @cached_property
    def lever(self) -> Floats:
        """Torque over axial force and friction coefficient: ∫ p·2πr²·ds."""
        return np.asarray((self._ring_force * self.radius * self.arc).sum(axis=0))

    @cached_property
    def peak_pressure_radius(self) -> Floats:
        """The highest p·r, where a slip makes the most heat."""
        return np.asarray(self._ring_force.max(axis=0) / (2 * np.pi))


def torque_per_force(gain: Floats, feedback: Floats) -> Floats:
    """T/F = G/(1 + G·tan γ/r_b); `gain` is G and `feedback` is tan γ/r_b.

    >>> torque_per_force(np.array([15.0]), np.array([0.0, 1 / 15])).tolist()
    [15.0, 7.5]
    """
    return gain / (1 + gain * feedback)


def plate_surface_rise(flux: Floats, seconds: Floats, thickness: Floats) -> Floats:
    """Temperature rise in K of a steel plate's face under this flux, with no loss. SI units."""
    fourier = STEEL_CONDUCTIVITY / STEEL_HEAT_CAPACITY * seconds / thickness**2
    early = 2 * np.sqrt(fourier / np.pi)
    late = fourier + 1 / 3 - 2 / np.pi**2 * np.exp(-(np.pi**2) * fourier)
    return flux * thickness / STEEL_CONDUCTIVITY * np.where(fourier < 0.25, early, late)
