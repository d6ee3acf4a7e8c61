"""The load factors of ANSI/AGMA 2101, in mm and m/s. See docs/methods/agma.md for the sources."""

import numpy as np

from pitchline.formulas.arrays import Floats

QUALITY_PLUS_GRADE = 17  # Q of AGMA 2000 and A of AGMA 2015, by the usual rule of thumb
FINEST_GRADE = 6  # of the curves of K_v
MOST_WIDTH, MOST_WIDTH_RATIO = 1020.0, 2.0  # of the empirical K_H; the second over d_w1
OFF_CENTRE = 0.175  # of the bearing span
_FEET_PER_MINUTE = 196.85  # in 1 m/s

# K_Hma = A + B·b + C·b²
ALIGNMENT_CURVES = {
    "open": (0.247, 0.657e-3, -1.186e-7),
    "commercial": (0.127, 0.622e-3, -1.69e-7),
    "precision": (0.0675, 0.504e-3, -1.44e-7),
    "extra-precision": (0.0380, 0.402e-3, -1.27e-7),
}


def _dynamic_curve(grade: Floats) -> tuple[Floats, Floats]:
    exponent = 0.25 * (grade - 5) ** 0.667
    return exponent, 50 + 56 * (1 - exponent)


def dynamic_factor(grade: Floats, speed: Floats) -> Floats:
    """K_v, for an accuracy A_v from 6 to 12."""
    exponent, constant = _dynamic_curve(grade)
    return (1 + np.sqrt(_FEET_PER_MINUTE * speed) / constant) ** exponent


def highest_speed(grade: Floats) -> Floats:
    """Where the curve of K_v ends."""
    return (_dynamic_curve(grade)[1] + 14 - grade) ** 2 / _FEET_PER_MINUTE


def pinion_proportion_factor(width: Floats, diameter: Floats) -> Floats:
    """K_Hpf. Beyond the widest face it keeps the width's own term, whose parabola would fall."""
    slenderness, width = np.maximum(width / (10 * diameter), 0.05), np.minimum(width, MOST_WIDTH)
    wide = np.where(
        width <= 432, 0.000492 * width - 0.0375, 0.000815 * width - 3.53e-7 * width**2 - 0.1109
    )
    return slenderness + np.where(width <= 25, -0.025, wide)


def mesh_alignment_factor(gearing: str, width: Floats) -> Floats:
    """K_Hma."""
    constant, linear, square = ALIGNMENT_CURVES[gearing]
    width = np.minimum(width, MOST_WIDTH)
    return constant + linear * width + square * width**2


def rim_factor(backup_ratio: Floats) -> Floats:
    """K_B, from the rim's thickness over the tooth's depth."""
    return np.where(backup_ratio < 1.2, 1.6 * np.log(2.242 / backup_ratio), 1.0)
