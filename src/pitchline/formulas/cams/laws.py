"""Motion laws: a rise from 0 to 1 as u goes from 0 to 1, starting and ending at rest."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = "The customary motion laws of cam design; the outline is the envelope of the follower"


class Rise(NamedTuple):
    """f, f′ and f″."""

    lift: Floats
    velocity: Floats
    acceleration: Floats


def _harmonic(u: Floats) -> Rise:
    phase = np.pi * u
    return Rise((1 - np.cos(phase)) / 2, np.pi / 2 * np.sin(phase), np.pi**2 / 2 * np.cos(phase))


def _cycloidal(u: Floats) -> Rise:
    phase = 2 * np.pi * u
    return Rise(u - np.sin(phase) / (2 * np.pi), 1 - np.cos(phase), 2 * np.pi * np.sin(phase))


def _polynomial(coefficients: tuple[float, ...], u: Floats) -> Rise:
    """The coefficients begin with the highest power."""
    return Rise(*(np.polyval(np.polyder(coefficients, order), u) for order in range(3)))


def _sine_constant_cosine(b: float, d: float, u: Floats) -> Rise:
    """f″ rises as a quarter sine to u = b/2, holds, and falls as a quarter cosine over d/2."""
    rising, falling, held_to = b / np.pi, d / np.pi, (1 - d) / 2

    def with_unit_peak(u: Floats) -> Rise:
        # How far u has come through each of the three parts.
        first, second = np.minimum(u, b / 2), np.clip(u, b / 2, held_to) - b / 2
        third = np.maximum(u - held_to, 0)
        gained = rising * (1 - np.cos(first / rising))
        lift = rising * (first - rising * np.sin(first / rising))
        lift += gained * second + second**2 / 2 + (gained + second) * third
        lift += falling**2 * (1 - np.cos(third / falling))
        velocity = gained + second + falling * np.sin(third / falling)
        return Rise(lift, velocity, np.sin(first / rising) * np.cos(third / falling))

    peak = 0.5 / with_unit_peak(np.array([0.5])).lift
    return Rise(*(peak * part for part in with_unit_peak(u)))


# Each is needed up to u = 1/2 only: the second half is the mirror image.
LAWS: dict[str, Callable[[Floats], Rise]] = {
    "parabolic": partial(_polynomial, (2, 0, 0)),
    "harmonic": _harmonic,
    "cycloidal": _cycloidal,
    "3-4-5": partial(_polynomial, (6, -15, 10, 0, 0, 0)),
    "4-5-6-7": partial(_polynomial, (-20, 70, -84, 35, 0, 0, 0, 0)),
    "modified-trapezoid": partial(_sine_constant_cosine, 0.25, 0.25),
    "modified-sine": partial(_sine_constant_cosine, 0.25, 0.75),
}


def sampled_rise(law: str, count: int) -> tuple[Floats, Rise]:
    """u and the rise, at `count` places in each half. The middle comes twice, as f″ may jump.

    >>> u, rise = sampled_rise("parabolic", 2)
    >>> u.tolist(), rise.lift.tolist(), rise.acceleration.tolist()
    ([0.0, 0.5, 0.5, 1.0], [0.0, 0.5, 0.5, 1.0], [4.0, 4.0, -4.0, -4.0])
    """
    u = np.linspace(0, 0.5, count)
    lift, velocity, acceleration = LAWS[law](u)
    return np.append(u, 1 - u[::-1]), Rise(
        np.append(lift, 1 - lift[::-1]),
        np.append(velocity, velocity[::-1]),
        np.append(acceleration, -acceleration[::-1]),
    )
