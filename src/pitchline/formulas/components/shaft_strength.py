"""Fatigue of a rotating steel shaft by nominal stress, in mm and MPa."""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats, bisect, clamp

SOURCE = (
    "Stress-life method of Shigley's Mechanical Engineering Design, with Goodman's line and "
    "Miner's rule; shoulders by Norton's fits to Peterson's charts"
)
LARGEST_DIAMETER = 254.0  # of the size factor's fit
NEUBER_STRENGTHS = 345.0, 1720.0
USUAL_FILLET = 0.02  # of the diameter; also at the bottom of a keyway
KEYWAY = 2.14, 3.0  # K_t of an end-milled one, in bending and torsion

_FINISHES = {"machined": (4.51, -0.265), "ground": (1.58, -0.085)}
_RELIABILITY = 0.814  # for 99 %
_KNEE, _FEWEST = 1e6, 1e3  # cycles
_AT_FEWEST = 0.9  # of the tensile strength
_KPSI = 6.894757

# K_t = A·(r/d)^b, as rows of D/d, A and b; in bending, then in torsion.
_SHOULDERS = (
    (
        (1.01, 1.02, 1.03, 1.05, 1.07, 1.1, 1.2, 1.5, 2, 3, 6),
        (0.919, 0.960, 0.981, 0.981, 0.975, 0.951, 0.971, 0.938, 0.909, 0.893, 0.879),
        (-0.170, -0.177, -0.184, -0.197, -0.210, -0.238, -0.218, -0.258, -0.286, -0.309, -0.332),
    ),
    ((1.09, 1.2, 1.33, 2), (0.903, 0.834, 0.849, 0.863), (-0.127, -0.216, -0.232, -0.239)),
)
# Neuber's √a in √in, by the tensile strength in kpsi; in bending, then in torsion.
_NEUBER = (-2.67e-8, 1.51e-5, -3.08e-3, 0.246), (-2.67e-8, 1.35e-5, -2.51e-3, 0.190)


def shoulder_factors(diameter: Floats, beside: Floats, fillet: Floats) -> list[Floats]:
    """Stress concentration K_t in bending and torsion; 1 unless the section beside is thicker."""
    step, sharpness = beside / diameter, fillet / diameter
    fitted = (
        np.interp(step, steps, scale) * sharpness ** np.interp(step, steps, power)
        for steps, scale, power in _SHOULDERS
    )
    return [np.where(step > 1, np.maximum(factor, 1), 1.0) for factor in fitted]


def notch_factor(peak: Floats | float, radius: Floats, tensile: Floats, torsion: bool) -> Floats:
    """Fatigue notch factor K_f, from the stress concentration K_t (`peak`), by Neuber's rule."""
    root = np.polyval(_NEUBER[torsion], clamp(tensile, *NEUBER_STRENGTHS) / _KPSI)
    return np.asarray(1 + (peak - 1) / (1 + np.maximum(root, 0) * np.sqrt(25.4 / radius)))


def endurance_limit(tensile: Floats, diameter: Floats, finish: str) -> Floats:
    """Endurance limit in rotating bending, without a notch, for 99 % reliability (Shigley)."""
    scale, power = _FINISHES[finish]
    size = np.where(diameter <= 51, 1.24 * diameter**-0.107, 1.51 * diameter**-0.157)
    surface = np.minimum(scale * tensile**power, 1)
    return np.asarray(np.minimum(tensile / 2, 700) * surface * np.minimum(size, 1) * _RELIABILITY)


def fatigue(
    alternating: Floats, steady: Floats, cycles: Floats, limit: Floats, tensile: Floats
) -> tuple[Floats, Floats]:
    """The factor that all loads may grow by, and the damage.

    By Goodman's line, σ_a/(1 − σ_m/S_ut) is the fully reversed stress that does the same damage.
    The duty axis is the one before the last. Stresses below the limit do damage too, but only
    if another exceeds it.
    """
    ceiling = _AT_FEWEST * tensile / limit
    slope = np.log(_KNEE / _FEWEST) / np.log(ceiling)
    swing, mean = (np.where(cycles > 0, u, 0.0) for u in (alternating / limit, steady / tensile))

    def factor_to(strength: Floats | float) -> Floats:
        return np.asarray(1 / (swing / strength + mean).max(axis=-2, keepdims=True))

    def miner(factor: Floats) -> Floats:
        usage = factor * swing / np.maximum(1 - factor * mean, TINY)
        return np.asarray((cycles / _KNEE * usage**slope).sum(axis=-2, keepdims=True))

    endless, most = factor_to(1.0), factor_to(ceiling)
    safety, finite_life = endless, (most > endless) & (miner(endless) < 1)
    if finite_life.any():
        found = bisect(lambda factor: miner(factor) < 1, endless, most, steps=32)
        safety = np.where(finite_life, found, endless)
    damage = np.where(most < 1, np.inf, np.where(endless < 1, miner(np.ones(1)), 0.0))
    return safety[..., 0, :], damage[..., 0, :]
