"""Temperature, wear and deflection of plastic teeth after VDI 2736-2:2014.

The guideline was not read. Equations and coefficients are as open implementations quote them.
"""

import numpy as np

from pitchline.formulas.arrays import TINY, Floats
from pitchline.formulas.geometry.pair import Pair

SOURCE = "VDI 2736-2:2014"
# R_G in K·m²/W. The second is the middle of the guideline's 0.015 to 0.045.
HOUSING_RESISTANCE = {"open": 0.0, "partly-open": 0.03, "closed": 0.06}
# k_ϑ of root and flank in K·(m/s)^0.75·mm^1.75/W, dry or greased.
HEATING_ON_PLASTIC, HEATING_ON_METAL = (2100.0, 9000.0), (900.0, 6300.0)
LUBRICATED_FRICTION = {"oil": 0.04, "grease": 0.09}
DRY_FRICTION_ON_METAL = 0.2
DRY_FRICTION = {  # by the two plastics, in the order of the alphabet
    ("POM", "POM"): 0.28,
    ("PA", "PA"): 0.40,
    ("PA", "POM"): 0.18,
    ("PBT", "POM"): 0.18,
    ("PA", "PBT"): 0.35,
}
STRESS_CORRECTION = 2.0  # Y_St: a root bears this multiple of σ_FlimN, or of the yield strength
MOST_DEFLECTION = 0.07  # modules
LEAST_PEAK_SAFETY = 1.5


def tooth_heating(
    loss: Floats, coefficient: Floats, pair: Pair, teeth: Floats, speed: Floats
) -> Floats:
    """Rise of a tooth over the air around it, in K: P_V·k_ϑ/(b·z·(v·m_n)^0.75).

    The mesh's loss P_V in W, and v on the reference circle in m/s.
    """
    cooling = pair.face_width * teeth
    return loss * coefficient / (cooling * (speed * pair.system.module + TINY) ** 0.75)


def intermittence_factor(running_share: Floats) -> Floats:
    """ED^0.64, by which pauses within ten minutes lower the rise in temperature."""
    return running_share**0.64


def active_flank_length(pair: Pair, side: int) -> Floats:
    """Length of the profile that the mate touches, in mm: l_Fl = (d_Na² − d_Nf²)/(4·d_b)."""
    ends = pair.start, pair.end
    first, last = (pair.line_of_action - roll if side else roll for roll in ends)
    return np.abs((last**2 - first**2) / (2 * pair.gears[side].base_radius))


def mean_wear(
    force: Floats, cycles: Floats, loss_factor: Floats, coefficient: Floats, pair: Pair, side: int
) -> Floats:
    """Mean depth worn off a flank, in mm: W_m = 2π·T·N·H_V·k_W/(b·z·l_Fl).

    The gear's torque T follows from F_t in N; k_W is in mm³/(N·m).
    """
    gear = pair.gears[side]
    work = 2 * np.pi * force * np.abs(gear.radius) / 1000 * cycles
    area = pair.face_width * np.abs(gear.teeth) * active_flank_length(pair, side)
    return work * loss_factor * coefficient / area


def tip_deflection(force: Floats, pair: Pair, moduli: tuple[Floats, Floats]) -> Floats:
    """Of both teeth together, in mm: λ = 7.5·F_t/(b·cos β)·(1/E1 + 1/E2)."""
    line_load = force / (pair.face_width * pair.system.cos_helix)
    return 7.5 * line_load * (1 / moduli[0] + 1 / moduli[1])


def contact_ratio_factor(pair: Pair) -> Floats:
    """Y_ε = 0.25 + 0.75/ε_α, which turns the root stress under a tip load into the real one."""
    return 0.25 + 0.75 / np.maximum(pair.transverse_ratio, 1)
