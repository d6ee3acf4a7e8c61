"""Flank tolerances of ISO 1328-1 from the accuracy grade, in µm."""

import numpy as np

from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.geometry.gear import Gear

# The 1995 edition takes the geometric mean of the range that holds a size.
_MODULES = np.array([0.5, 2, 3.5, 6, 10, 16, 25, 40, 70])
_DIAMETERS = np.array([5.0, 20, 50, 125, 280, 560, 1000, 1600, 2500, 4000, 6000, 8000, 10_000])
_WIDTHS = np.array([4.0, 10, 20, 40, 80, 160, 250, 400, 650, 1000])


def tolerances(gear: Gear, grade: Floats, edition: int) -> dict[str, Floats]:
    """Single pitch, profile form and helix slope: those that a rating needs."""
    return _at_grade(_for_rating(*_sizes(gear, edition), edition), grade)


def drawing_tolerances(gear: Gear, grade: Floats, edition: int) -> dict[str, Floats]:
    """With the total pitch, the totals and other parts of profile and helix, and the runout."""
    module, diameter, width = _sizes(gear, edition)
    known, size = _for_rating(module, diameter, width, edition), np.sqrt(diameter)
    if edition == 2013:
        pitch = 0.002 * diameter + 0.55 * size + 0.7 * module + 12
        slope = 0.4 * module + 0.001 * diameter + 4
        helix_form = 0.07 * size + 0.45 * np.sqrt(width) + 4
        profile, helix = np.hypot(slope, known["f_falpha"]), np.hypot(helix_form, known["f_Hbeta"])
        runout = 0.9 * pitch
    else:
        pitch = 0.3 * module + 1.25 * size + 7
        slope = 2 * np.sqrt(module) + 0.14 * size + 0.5
        helix_form = known["f_Hbeta"]
        profile = 3.2 * np.sqrt(module) + 0.22 * size + 0.7
        helix = 0.1 * size + 0.63 * np.sqrt(width) + 4.2
        runout = 0.8 * pitch  # of ISO 1328-2:1997
    totals = {"F_p": pitch, "F_alpha": profile, "F_beta": helix, "F_r": runout}
    return _at_grade(known | totals | {"f_Halpha": slope, "f_fbeta": helix_form}, grade)


def covers(gear: Gear, grade: Floats, edition: int) -> Mask:
    """Whether this edition has tolerances for such a gear; beyond, its formulas are extended."""
    module, diameter, width = gear.system.module, gear.tolerance_diameter, gear.face_width
    both = (module >= 0.5) & (module <= 70) & (diameter >= 5) & (width >= 4)
    if edition != 2013:
        return both & (diameter <= 10_000) & (width <= 1000)
    teeth, helix = np.abs(gear.teeth), gear.system.helix_angle
    both = both & (teeth >= 5) & (teeth <= 1000) & (helix <= np.radians(45))
    return np.asarray(both & (diameter <= 15_000) & (width <= 1200) & (grade <= 11))


def _sizes(gear: Gear, edition: int) -> tuple[Floats, Floats, Floats]:
    module, diameter, width = gear.system.module, gear.tolerance_diameter, gear.face_width
    if edition == 2013:
        return module, diameter, width
    return (
        _range_mean(module, _MODULES),
        _range_mean(diameter, _DIAMETERS),
        _range_mean(width, _WIDTHS),
    )


def _for_rating(module: Floats, diameter: Floats, width: Floats, edition: int) -> dict[str, Floats]:
    """At grade 5."""
    size = np.sqrt(diameter)
    if edition == 2013:
        pitch = 0.001 * diameter + 0.4 * module + 5
        form = 0.55 * module + 5
        helix = 0.05 * size + 0.35 * np.sqrt(width) + 4
    else:
        pitch = 0.3 * (module + 0.4 * size) + 4
        form = 2.5 * np.sqrt(module) + 0.17 * size + 0.5
        helix = 0.07 * size + 0.45 * np.sqrt(width) + 3
    return {"f_pt": pitch, "f_falpha": form, "f_Hbeta": helix}


def _at_grade(at_grade_5: dict[str, Floats], grade: Floats) -> dict[str, Floats]:
    scale = 2 ** ((grade - 5) / 2)
    return {name: _rounded(value * scale) for name, value in at_grade_5.items()}


def _range_mean(size: Floats, limits: Floats) -> Floats:
    upper = np.searchsorted(limits[1:-1], size * (1 - 1e-12)) + 1
    inside = (size >= limits[0]) & (size <= limits[-1])
    return np.where(inside, np.sqrt(limits[upper - 1] * limits[upper]), size)


def _rounded(value: Floats) -> Floats:
    steps = np.where(value > 10, 1.0, np.where(value >= 5, 2.0, 10.0))
    return np.floor(value * steps + 0.5) / steps
