"""Power that the teeth spend on the oil of a jet."""

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = "Momentum of the oil, after Ariura et al. (1973), in the form of ISO/TR 14179-2"
_M3_S_PER_L_MIN = 1 / 60_000


def jet_loss(flow: Floats, density: Floats, tooth_speed: Floats, jet_speed: Floats) -> Floats:
    """P = ρ·Q·v_t·(v_t − v_j) in W, from l/min, kg/m³ and m/s: the oil takes the teeth's speed.

    `jet_speed` counts along the teeth's motion, so it is negative on the outgoing side.
    A jet that overtakes the teeth is not credited with driving them.
    """
    return density * flow * _M3_S_PER_L_MIN * tooth_speed * np.maximum(tooth_speed - jet_speed, 0)
