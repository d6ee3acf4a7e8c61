"""The first size of a gear pair, from contact strength alone."""

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = "Design formula of GOST 21354, for steel on steel at a pressure angle of 20°"
# Series I and II of ISO 54, and below 1 mm those of DIN 780.
STANDARD_MODULES = (
    0.1, 0.12, 0.16, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
    1, 1.125, 1.25, 1.375, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9,
    10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50,
)  # fmt: skip


def center_distance_for_contact(
    torque: Floats | float, ratio: Floats, width_ratio: float, allowable: float, helical: bool
) -> Floats:
    """a = K_a·(u + 1)·∛(T/(ψ·u·σ_HP²)) in mm, with the driver's T·K_H in N·m and σ_HP in MPa.

    It holds for u below 1 too: the same pair driven from its other gear gives the same a.

    >>> center_distance_for_contact(1300 * 1.2, np.array([2.0]), 0.25, 1400, True).round(2).tolist()
    [150.62]
    """
    factor = 430 if helical else 495
    return factor * (ratio + 1) * np.cbrt(torque / (width_ratio * ratio * allowable**2))
