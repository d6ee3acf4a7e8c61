"""Whether a safety comes from a rare load, or from one far outside its method's range.

All of it is for a batch of one. Both bounds are our own.
"""

import numpy as np

from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.mesh import MeshRating
from pitchline.formulas.arrays import Floats
from pitchline.formulas.rating import micropitting, scuffing_flash, scuffing_integral

RARE = 0.01  # of the time
FAR = 2.0  # a factor beyond the end of a range
_DISTINCT = 1.05  # a point that is less severe than this against the usual ones is one of them
_RANGES = {
    "S_intS": scuffing_integral.RANGES,
    "S_B": scuffing_flash.RANGES,
    "S_lambda": micropitting.RANGES,
}


def _by_point(values: Floats, duty: Duty) -> Floats:
    return np.broadcast_to(values, duty.hours.shape)[:, 0]


def _usual_least(values: Floats, duty: Duty) -> float:
    """The least that is left without the worst hundredth of the time."""
    order = values.argsort()
    return float(values[order][duty.share[order, 0].cumsum() >= RARE][0])


def _rare_point(point: int, duty: Duty) -> str:
    share = np.format_float_positional(100 * duty.share[point, 0], 2, fractional=False, trim="-")
    return f"set by duty point {point + 1}, {share} % of the time"


def fatigue_note(part: Fatigue) -> str | None:
    duty = part.duty
    point = int(_by_point(part.strength.at(part.cycles) / part.stress, duty).argmin())
    mildness = 1 / _by_point(part.stress, duty)
    rare = _DISTINCT * mildness[point] < _usual_least(mildness, duty)
    return _rare_point(point, duty) if rare else None


def _far_outside(rated: MeshRating, symbol: str) -> list[str]:
    """For each duty point, the first range that it leaves by far, or nothing."""
    duty = rated.at.duty
    found = [""] * len(duty.hours)
    for limits in reversed(_RANGES[symbol]):
        values = _by_point(limits.value(rated.loaded), duty)
        below = (limits.low > 0) & (FAR * values < limits.low)
        for point in np.flatnonzero(below | (limits.high > 0) & (values > FAR * limits.high)):
            value = f"{values[point]:.2g} {limits.unit}".rstrip()
            found[point] = f"{limits.quantity} {value} is far outside the method's {limits}"
    return found


def surface_note(rated: MeshRating, symbol: str) -> str | None:
    duty = rated.at.duty
    safeties = _by_point(rated.by_point(symbol), duty)
    point, usual = int(safeties.argmin()), _usual_least(safeties, duty)
    notes = [_far_outside(rated, symbol)[point]]
    if _DISTINCT * safeties[point] < usual:
        otherwise = (
            f"; {usual:.2f} or more for {100 - 100 * RARE:g} % of the time"
            if usual < np.inf
            else ""
        )
        notes.insert(0, _rare_point(point, duty) + otherwise)
    return "; ".join(filter(None, notes)) or None


def surely_fails(rated: MeshRating, symbol: str) -> bool:
    """Scuffing needs only a moment; micropitting is fatigue, and needs time."""
    duty = rated.at.duty
    covered = np.array([not outside for outside in _far_outside(rated, symbol)])
    failing = covered & (_by_point(rated.by_point(symbol), duty) < 1)
    return bool(duty.share[failing, 0].sum() >= RARE if symbol == "S_lambda" else failing.any())
