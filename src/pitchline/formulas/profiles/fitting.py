"""A smooth curve through points that may be unevenly spaced and noisy."""

from typing import NamedTuple

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.sparse import csr_array

from pitchline.formulas.arrays import Floats
from pitchline.formulas.profiles.curve import SAMPLES, Curve, Points, dot

SOURCE = (
    "Eilers and Marx, Flexible smoothing with B-splines and penalties (1996), smoothed by"
    " restricted maximum likelihood"
)
_DEGREE, _PENALTY_ORDER = 5, 4
_FEWEST_SPANS, _MOST_SPANS = 40, 240
_WEIGHTS = 10.0 ** np.arange(-6, 12)
_ROUNDS = 3
_FIRST_CHORDS = 400


class Fit(NamedTuple):
    curve: Curve  # a closed one runs anticlockwise
    misfit: Floats | None = None  # each given point's distance from the curve
    curvature_step: float = 0.0  # most between neighbouring points, as a share of the sharpest


def looks_closed(points: Points) -> bool:
    """Whether the ends are about as near as other neighbours."""
    gap, sides = abs(points[-1] - points[0]), np.abs(np.diff(points))
    return bool(gap <= 2 * sides.max() and gap < 0.25 * sides.sum())


def fit_curve(points: Points, closed: bool) -> Fit:
    """A smoothing spline fitted to the points, parametrised by arc length."""
    place, even = _chord_shares(points, closed), np.linspace(0, 1, SAMPLES)
    for _ in range(_ROUNDS):
        spline = _smooth(place, points, closed)
        tangent = _value(spline, place, 1)
        place = place + dot(points - _value(spline, place), tangent) / np.abs(tangent) ** 2
        distance = np.abs(points - _value(spline, place))
        arc = np.append(0, np.abs(np.diff(_value(spline, even))).cumsum())
        # The next round is parametrised by arc length, which noise and spacing do not disturb.
        place = np.interp(place % 1 if closed else place, even, arc / arc[-1])
    where = np.interp(even, arc / arc[-1], even)
    on, first, second = (_value(spline, where, order) for order in range(3))
    curvature = dot(second, 1j * first) / np.abs(first) ** 3
    curve = Curve(float(arc[-1]), on, np.unwrap(np.angle(first)), curvature, closed)
    clockwise = closed and dot(np.diff(on), 1j * on[:-1]).sum() < 0
    at_points = np.interp(np.append(place, place[0]) if closed else place, even, curvature)
    step = np.abs(np.diff(at_points)).max() / max(np.abs(curvature).max(), 1 / curve.length)
    return Fit(curve.reversed() if clockwise else curve, distance, float(step))


def fit_periodic(place: Floats, values: Floats) -> BSpline:
    """The same smoothing for a function with the period 1."""
    spline = _smooth(place, values.astype(complex), closed=True)
    return BSpline(spline.t, spline.c[:, 0], _DEGREE, extrapolate="periodic")


def _chord_shares(points: Points, closed: bool) -> Floats:
    """Long chords, since noise would lengthen those of dense points."""
    path = np.append(points, points[0]) if closed else points
    fine = np.append(0, np.abs(np.diff(path)).cumsum())
    kept = np.unique(np.linspace(0, len(path) - 1, _FIRST_CHORDS).round().astype(int))
    coarse = np.append(0, np.abs(np.diff(path[kept])).cumsum())
    return np.asarray(np.interp(fine[: len(points)], fine[kept], coarse / coarse[-1]))


def _value(spline: BSpline, place: Floats, derivative: int = 0) -> Points:
    xy = spline(place, derivative)
    return np.asarray(xy[:, 0] + 1j * xy[:, 1], dtype=complex)


def _banded_square(matrix: csr_array) -> Floats:
    square = (matrix.T @ matrix).toarray()
    return np.array([np.pad(square.diagonal(k), (0, k)) for k in range(2 * _DEGREE + 1)])


def _smooth(place: Floats, points: Points, closed: bool) -> BSpline:
    spans = int(np.clip(2 * len(points), _FEWEST_SPANS, _MOST_SPANS))
    knots = np.arange(-_DEGREE, spans + _DEGREE + 1) / spans
    size = spans if closed else spans + _DEGREE
    # Numbered from both ends in turn, so that a closed curve's equations are banded too.
    rank = np.minimum(2 * np.arange(size), 2 * (size - np.arange(size)) - 1)
    unknown = rank[np.arange(spans + _DEGREE) % size]
    wrap = np.eye(size)[unknown]
    basis = BSpline.design_matrix(np.clip(place, 0, 1), knots, _DEGREE) @ csr_array(wrap)
    rough = csr_array(np.diff(wrap, _PENALTY_ORDER, axis=0)[:size])
    centre = points.mean()
    xy = np.column_stack([(points - centre).real, (points - centre).imag])
    normal, right, penalty = _banded_square(basis), basis.T @ xy, _banded_square(rough)
    free = 1 if closed else _PENALTY_ORDER

    def trial(weight: float) -> tuple[float, Floats]:
        factor = cholesky_banded(normal + weight * penalty, lower=True)
        coefficients = cho_solve_banded((factor, True), right)
        misfit = ((basis @ coefficients - xy) ** 2).sum()
        misfit += weight * ((rough @ coefficients) ** 2).sum() + 1e-24
        spread = 2 * np.log(factor[0]).sum() - (size - free) * np.log(weight)
        return (len(points) - free) * np.log(misfit) + spread, coefficients

    _, best = min(map(trial, _WEIGHTS), key=lambda tried: tried[0])
    shifted = best[unknown] + (centre.real, centre.imag)
    return BSpline(knots, shifted, _DEGREE, extrapolate="periodic" if closed else True)
