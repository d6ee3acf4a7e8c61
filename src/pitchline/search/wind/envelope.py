"""What a roller bearing of a given size can be expected to carry, without a catalogue."""

import numpy as np

from pitchline.formulas.arrays import Floats

SOURCE = (
    "Pitchline's own estimate, from the dynamic rating of radial roller bearings in ISO "
    "281 and customary proportions"
)
STATIC_PER_DYNAMIC = 1.25
PLANET_BORE = 0.55  # a planet bearing's bore over its outer diameter
HEAVIEST_SERIES = 2.6  # outer diameter over bore
_MATERIAL_AND_FORM = 1.1 * 86  # b_m·f_c
_ROLLER = 0.27  # diameter over D − d
_ROLLER_LENGTH = 0.7  # of all rows, over the width
_PITCH = 1.25  # of the rollers, over their diameter
_WIDTH = 0.65  # of a shaft's bearing, over D − d


def dynamic_rating(bore: Floats, outer: Floats, width: Floats) -> Floats:
    """N, from mm."""
    roller = _ROLLER * (outer - bore)
    count = np.pi * (outer + bore) / 2 / (_PITCH * roller)
    length = _ROLLER_LENGTH * width
    rating: Floats = _MATERIAL_AND_FORM * length ** (7 / 9) * count**0.75 * roller ** (29 / 27)
    return rating


def outer_diameter(bore: float, rating: float) -> float:
    """The least, in steps of 5 mm, at which a shaft's bearing has this dynamic rating."""
    sizes = np.arange(5 * np.ceil(bore / 4), 10 * bore, 5.0)
    enough = dynamic_rating(np.full(1, bore), sizes, _WIDTH * (sizes - bore)) >= rating
    return float(sizes[enough.argmax() if enough.any() else -1])
