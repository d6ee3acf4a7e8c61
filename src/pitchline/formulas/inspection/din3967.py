"""Tooth thickness allowances of DIN 3967:1978, from a code such as 25cd."""

import numpy as np

from pitchline.formulas.arrays import Floats

# Reference diameters in mm, up to and including which each entry of a series holds.
DIAMETERS = (10, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6300, 10000)
# In µm: how far the upper allowance lies below the nominal thickness.
ALLOWANCE_SERIES = {
    "a": (100, 135, 180, 250, 330, 450, 600, 820, 1100, 1500, 2000),
    "ab": (85, 110, 150, 200, 280, 370, 500, 680, 920, 1250, 1650),
    "b": (70, 95, 125, 170, 230, 310, 420, 560, 760, 1020, 1350),
    "bc": (58, 75, 105, 140, 190, 260, 340, 460, 620, 840, 1150),
    "c": (48, 65, 85, 115, 155, 210, 290, 390, 520, 700, 940),
    "cd": (40, 54, 70, 95, 130, 175, 240, 320, 430, 580, 780),
    "d": (33, 44, 60, 80, 110, 145, 200, 270, 360, 480, 640),
    "e": (22, 30, 40, 56, 75, 100, 135, 180, 250, 330, 450),
    "f": (10, 14, 19, 26, 35, 48, 64, 85, 115, 155, 210),
    "g": (5, 7, 9, 12, 17, 22, 30, 41, 56, 75, 100),
    "h": (0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
}
# In µm: how far the lower allowance lies below the upper.
TOLERANCE_SERIES = {
    "21": (3, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40),
    "22": (5, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60),
    "23": (8, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100),
    "24": (12, 20, 25, 30, 40, 50, 60, 80, 100, 130, 160),
    "25": (20, 30, 40, 50, 60, 80, 100, 130, 160, 200, 250),
    "26": (30, 50, 60, 80, 100, 130, 160, 200, 250, 300, 400),
    "27": (50, 80, 100, 130, 160, 200, 250, 300, 400, 500, 600),
    "28": (80, 130, 160, 200, 250, 300, 400, 500, 600, 800, 1000),
    "29": (130, 200, 250, 300, 400, 500, 600, 800, 1000, 1300, 1600),
    "30": (200, 300, 400, 500, 600, 800, 1000, 1300, 1600, 2000, 2400),
}


def din_allowances(code: str, diameter: Floats) -> tuple[Floats, Floats]:
    """Upper and lower allowance on the normal thickness, in mm. The code has its letters first.

    Beyond the largest diameter its values are kept.

    >>> [allowance.tolist() for allowance in din_allowances("cd27", np.array([100.0]))]
    [[-0.07], [-0.17]]
    """
    row = np.searchsorted(DIAMETERS[:-1], diameter * (1 - 1e-12))
    upper = -np.array(ALLOWANCE_SERIES[code[:-2]])[row]
    return upper / 1000, (upper - np.array(TOLERANCE_SERIES[code[-2:]])[row]) / 1000
