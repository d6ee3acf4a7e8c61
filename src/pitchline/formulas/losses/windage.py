"""Power that an open, unshrouded gear loses to the air around it, in W."""

from dataclasses import dataclass

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.losses.spinning import SpinningGear
from pitchline.formulas.model import Model, Range

_AIR_DENSITY = 1.0  # kg/m³, and
_AIR_VISCOSITY = 2.1e-5  # m²/s, both at about 80 °C


@dataclass(frozen=True)
class GearInAir(SpinningGear):
    oil_viscosity: Floats  # mPa·s, of the oil in the mist; 0 when dry


def anderson(at: GearInAir) -> Floats:
    """2.82e-7·(1 + 2.3·b/R)·n^2.8·R^4.6·(0.028·η + 0.019)^0.2, in kW with R in m."""
    radius, aspect = at.gear.radius * 1e-3, at.gear.face_width / at.gear.radius
    mist = (0.028 * at.oil_viscosity + 0.019) ** 0.2
    return 2.82e-4 * (1 + 2.3 * aspect) * at.speed**2.8 * radius**4.6 * mist


def diab(at: GearInAir) -> Floats:
    """½·C_t·ρ·ω³·R⁵, with C_t = 60·Re^−0.25·(b/R)^0.8·z^−0.4, in SI units."""
    radius, aspect = at.gear.radius * 1e-3, at.gear.face_width / at.gear.radius
    reynolds = at.omega * radius**2 / _AIR_VISCOSITY
    coefficient = 60 * reynolds**-0.25 * aspect**0.8 * at.gear.teeth**-0.4
    return coefficient * _AIR_DENSITY / 2 * at.omega**3 * radius**5


def exposed_share(at: SpinningGear) -> Floats:
    """The part of the rim that is out of the oil."""
    return 1 - at.dip_angle / np.pi


# Neither law knows compressibility, which sets in at about half the speed of sound.
_SUBSONIC: Range[GearInAir] = Range(
    "pitch-line speed", "m/s", lambda at: at.pitch_line_speed, high=170
)
MODELS: dict[str, Model[GearInAir, Floats]] = {
    "anderson": Model(
        "Anderson-Loewenthal", anderson, "Anderson and Loewenthal (1981)", (_SUBSONIC,)
    ),
    "diab": Model(
        "Diab",
        diab,
        "Diab, Ville, Velex and Changenet, Windage losses in high speed gears (2004)",
        (_SUBSONIC,),
    ),
}
