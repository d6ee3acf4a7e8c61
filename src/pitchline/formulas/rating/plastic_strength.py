"""Fatigue strength of plastics by temperature and load cycles, and Miner's sum over a duty."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, clamp, falling_root

FITTED_CYCLES = 1e5, 1e8
_LEAST_STRENGTH = 1e-3  # MPa; what is left of a curve that is carried far beyond its range
_LEAST_SLOPE = 1e-9  # of log strength over log cycles, so that a level piece can be inverted


class Woehler(Protocol):
    """Strength in MPa over load cycles, at the temperature of each duty point."""

    @property
    def span(self) -> tuple[float, float]:
        """The cycles that its data cover. Fewer earn no more strength."""

    def strength(self, cycles: Floats) -> Floats: ...

    def cycles(self, stress: Floats) -> Floats: ...


@dataclass(frozen=True)
class Fitted:
    """σ = lasting + factor·N^−exponent, the form of the guideline's curves."""

    lasting: Floats
    factor: Floats | float
    exponent: float
    span: tuple[float, float] = FITTED_CYCLES

    def strength(self, cycles: Floats) -> Floats:
        fading = np.maximum(self.factor, TINY) * np.maximum(cycles, self.span[0]) ** -self.exponent
        return np.maximum(self.lasting + fading, _LEAST_STRENGTH)

    def cycles(self, stress: Floats) -> Floats:
        excess = np.maximum(stress - self.lasting, TINY)
        return (np.maximum(self.factor, TINY) / excess) ** (1 / self.exponent)


@dataclass(frozen=True)
class Tabulated:
    """Straight on logarithmic axes between its points, and beyond the last."""

    known_cycles: Sequence[float]
    strengths: Sequence[Floats]

    @property
    def span(self) -> tuple[float, float]:
        return self.known_cycles[0], self.known_cycles[-1]

    def _pieces(self) -> list[tuple[float, Floats, Floats]]:
        """Cycles and strength at the start of each, and its slope."""
        points = list(zip(self.known_cycles, self.strengths, strict=True))
        pieces = [
            (few, high, np.log(high / low) / np.log(many / few))
            for (few, high), (many, low) in pairwise(points)
        ]
        return pieces or [(*points[0], np.zeros(1))]

    def strength(self, cycles: Floats) -> Floats:
        found = self.strengths[0]
        for start, strength, slope in self._pieces():
            on_piece = strength * (start / np.maximum(cycles, start)) ** slope
            found = np.where(cycles > start, on_piece, found)
        return found

    def cycles(self, stress: Floats) -> Floats:
        found = None
        for start, strength, slope in self._pieces():
            on_piece = start * (strength / (stress + TINY)) ** (1 / np.maximum(slope, _LEAST_SLOPE))
            found = on_piece if found is None else np.where(stress < strength, on_piece, found)
        assert found is not None
        return found


def level(strength: Floats) -> Woehler:
    """One strength for any number of cycles."""
    return Tabulated((1.0,), (strength,))


def at_temperature(
    temperature: Floats, known: Sequence[Floats], values: Sequence[Floats]
) -> Floats:
    """Linear between the rows of a table. Cold gains nothing, and heat goes on taking its toll."""
    found = values[0] + np.zeros_like(temperature)
    for (cool, first), (warm, second) in pairwise(zip(known, values, strict=True)):
        on_piece = first + (second - first) * (temperature - cool) / (warm - cool)
        found = np.where(temperature > cool, on_piece, found)
    return np.where(temperature > known[-1], clamp(found, values[-1] / 100, values[-1]), found)


def damage(curve: Woehler, stress: Floats, cycles: Floats) -> Floats:
    """Miner's sum over the duty points, which are the first axis."""
    shares = np.where((cycles > 0) & (stress > 0), cycles / curve.cycles(stress), 0.0)
    return np.asarray(shares.sum(axis=0))


def safety(curve: Woehler, stress: Floats, cycles: Floats) -> Floats:
    """The factor on all stresses that makes Miner's sum 1. Infinite without load."""
    repeated = np.where(cycles > 0, stress, 0.0)
    alone: Floats = (curve.strength(cycles) / repeated).min(axis=0)
    if len(cycles) == 1:
        return alone
    together = (curve.strength(cycles.sum(axis=0)) / repeated).min(axis=0)

    def reserve(share: Floats) -> Floats:  # the fifth root makes it nearly straight
        return 1 - damage(curve, share * alone * repeated, cycles) ** 0.2

    whole = np.ones_like(alone)
    share = falling_root(reserve, together / alone, whole, whole, -1.0, 1e-7)
    return np.where(np.isfinite(alone), share * alone, alone)


@dataclass(frozen=True)
class Plastic:
    """What is published of one plastic. The curves take a temperature in °C."""

    family: str  # in the table of friction
    softening: float | None = None  # share of its modulus at 23 °C that it loses with each kelvin
    root: Callable[[Floats], Woehler] | None = None
    flank: Mapping[str, Callable[[Floats], Woehler]] | None = None  # by lubricant


CURVES_SOURCE = "VDI 2736-2:2014"
SOFTENING_SOURCE = "Relative fall of the modulus in the open program gearcalc; not from VDI 2736"
FITTED_TEMPERATURES = 0.0, 120.0  # °C
PLASTICS = {
    "POM": Plastic("POM", 14 / 2800, lambda t: Fitted(26 - 0.0025 * t**2, 400, 0.2)),
    "PA66": Plastic(
        "PA",
        20 / 3000,
        lambda t: Fitted(30 - 0.22 * t, 4600 - 900 * t**0.3, 1 / 3),
        {
            "oil": lambda t: Fitted(36 - 0.0012 * t**2, 1000 - 0.025 * t**2, 0.21),
            "grease": lambda t: Fitted(20 - 0.0003 * t**2, 950 - 0.017 * t**2, 0.21),
        },
    ),
    "PA12": Plastic("PA"),
    "PBT": Plastic("PBT", flank={"grease": lambda t: Fitted(27 - 0.25 * t, 500 - t**1.3 / 2, 0.2)}),
}
