"""Mean pressure on the flanks of keys and splines, in N·m, mm and MPa."""

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = "Mean flank pressure after DIN 6892 method C; key sizes of DIN 6885-1"

# Up to this shaft diameter: width, height.
_KEYS = np.array([
    (8, 2, 2), (10, 3, 3), (12, 4, 4), (17, 5, 5), (22, 6, 6), (30, 8, 7), (38, 10, 8),
    (44, 12, 8), (50, 14, 9), (58, 16, 10), (65, 18, 11), (75, 20, 12), (85, 22, 14),
    (95, 25, 14), (110, 28, 16), (130, 32, 18), (150, 36, 20), (170, 40, 22), (200, 45, 25),
    (230, 50, 28), (260, 56, 32), (290, 63, 32), (330, 70, 36), (380, 80, 40), (440, 90, 45),
    (500, 100, 50),
], dtype=float)  # fmt: skip


def usual_key(diameter: Floats) -> tuple[Floats, Floats]:
    """Width and height in mm of the parallel key for this shaft diameter (DIN 6885-1)."""
    row = np.minimum(np.searchsorted(_KEYS[:, 0], diameter), len(_KEYS) - 1)
    return _KEYS[row, 1], _KEYS[row, 2]


def flank_pressure(
    torque: Floats, diameter: Floats, height: Floats, length: Floats, flanks: Floats
) -> Floats:
    """Mean pressure p = 2·T/(d·h·l·n), where n is the number of `flanks` that carry in effect."""
    return 2000 * torque / (diameter * height * length * flanks)
