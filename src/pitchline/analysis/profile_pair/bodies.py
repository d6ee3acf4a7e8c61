"""The two profiles of a case as smooth curves, with their materials."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.materials import Material, read_material
from pitchline.analysis.profile_pair.cam import Cam, make_cam
from pitchline.analysis.tables import Table
from pitchline.case.errors import CaseError
from pitchline.case.keys import Key
from pitchline.case.profile_pair import ProfilePair
from pitchline.formulas.arrays import Floats
from pitchline.formulas.profiles import fitting, ordering
from pitchline.formulas.profiles.curve import Curve, Points, circle, crossing, line

_FEWEST_POINTS = 6
_SAME = 1e-9  # of the largest radius
_CHECKED_CORNERS = 300
_ROUGH_FIT = 2e-3  # of the profile's length
_STEEPEST_STEP = 0.25  # of cams with a known law, all that read 3 % low in wear exceed it


@dataclass(frozen=True, eq=False)
class Body:
    table: Table
    material: Material
    fit: fitting.Fit
    repairs: tuple[Finding, ...] = ()  # what was done to its points
    cam: Cam | None = None  # if it was made from the follower's motion

    @property
    def curve(self) -> Curve:
        return self.fit.curve

    @property
    def name(self) -> str:
        return self.table.path

    @property
    def wear_limit(self) -> float:
        return one(self.table.number("wear_limit"))

    def warnings(self) -> Iterator[Finding]:
        yield from self.repairs
        if self.cam:
            yield from self.cam.findings
            return
        misfit = self.fit.misfit
        if misfit is not None and misfit.max() > _ROUGH_FIT * self.curve.length:
            text = (
                f"the smooth curve misses a point by {misfit.max():.2g} mm; "
                "look for a stray point or a sharp corner, or give more points"
            )
            yield always("rough-fit", self.table.key("points"), text)
        elif self.fit.curvature_step > _STEEPEST_STEP:
            text = (
                f"the curvature changes by {self.fit.curvature_step:.0%} of its peak between two "
                "points, so the highest pressure and wear may be too low; give more points"
            )
            yield always("rough-fit", self.table.key("points"), text)


def pairs_in(table: Table, key: Key) -> Floats:
    """From a side file, or as the case lists them."""
    value = table.stated(key)
    return np.array(getattr(value, "content", value), dtype=float).reshape(-1, 2)


def read_bodies(case: ProfilePair, top: Table, pivot: float | None) -> tuple[Body, Body]:
    bodies: list[Body] = []
    for table in (top.table("driver"), top.table("driven")):
        material = read_material(table.value("material"), case.material, top.ledger)
        if table.has("points"):
            bodies.append(Body(table, material, *_from_points(table)))
        elif bodies:
            reach = float(np.abs(bodies[0].curve.points).max())
            bodies.append(Body(table, material, fitting.Fit(_follower_shape(table, pivot, reach))))
        elif case.driver.is_from_motion:
            cam = make_cam(table, top.table("driven"), pivot)
            fit = fitting.Fit(cam.envelope.outline(), cam.lift.misfit)
            bodies.append(Body(table, material, fit, cam=cam))
        else:
            bodies.append(Body(table, material, fitting.Fit(_driver_shape(table))))
    return bodies[0], bodies[1]


def _driver_shape(table: Table) -> Curve:
    if table.stated("shape") == "circle":
        return circle(table.value("eccentricity"), table.stated("radius"))
    start = 1j * table.value("offset")
    return line(start + table.stated("length"), start)


def _follower_shape(table: Table, pivot: float | None, reach: float) -> Curve:
    """A rotating one points at the driver's axis, and is swung clockwise to rest on top."""
    if table.stated("shape") in ("circle", "roller"):
        centre = table.value("offset") if pivot is None else -table.stated("arm_length")
        return circle(centre, table.stated("radius"))
    offset = table.value("offset")
    if pivot is None:
        half = table.value("length", 2 * (reach + abs(offset))) / 2
        return line(offset - half, offset + half)
    return line(1j * offset - table.value("length", pivot + reach), 1j * offset)


def _from_points(table: Table) -> tuple[fitting.Fit, tuple[Finding, ...]]:
    key, rows = table.key("points"), pairs_in(table, "points")
    points = _without_repeats(rows[:, 0] + 1j * rows[:, 1])
    if len(points) < _FEWEST_POINTS:
        message = f"has too few points: {len(points)} different ones; give {_FEWEST_POINTS} or more"
        raise CaseError(message, key)
    if table.stated("closed") is not False:
        with suppress(CaseError):  # then they are taken as they stand
            return _as_outline(table, points)
    return _fitted(table, points, table.value("closed", fitting.looks_closed(points))), ()


def _without_repeats(points: Points) -> Points:
    moved = np.abs(np.diff(points, prepend=np.inf)) > _SAME * np.abs(points).max(initial=0)
    return np.asarray(points[moved])


def _as_outline(table: Table, points: Points) -> tuple[fitting.Fit, tuple[Finding, ...]]:
    """Put in order and closed, if the points go all round but for a gap."""
    key, repairs = table.key("points"), []
    if (in_order := ordering.reordered(points)) is not None:
        points = _without_repeats(in_order)
        text = (
            "the points are out of order, or go round more than once; they were sorted by their "
            "angle about the middle of the outline. "
            "Check the outline in the report"
        )
        repairs.append(always("points-reordered", key, text))
    ends_meet = fitting.looks_closed(points)
    closed = table.value("closed", ends_meet or ordering.nearly_closed(points))
    gap, advice = ordering.widest_gap(points, closed), "give points there"
    if closed and not ends_meet and not table.has("closed"):
        gap = gap or (points[-1], points[0])
        advice += ", or closed = false if the profile ends there"
    if gap:
        start, end = (f"({point.real:z.4g}, {point.imag:z.4g})" for point in gap)
        text = (
            f"no points lie in the {abs(gap[1] - gap[0]):.3g} mm from {start} to {end}; "
            f"a smooth curve bridges the gap, so {advice}"
        )
        repairs.append(always("points-gap", key, text))
    return _fitted(table, points, closed), tuple(repairs)


def _fitted(table: Table, points: Points, closed: bool) -> fitting.Fit:
    key = table.key("points")
    if closed and abs(points[-1] - points[0]) <= _SAME * np.abs(points).max():
        points = points[:-1]
    # The last of a closed profile's measured points may pass its first.
    _refuse_crossing(points[:-1] if closed else points, closed, key)
    table.ledger.sources["Profiles"] = fitting.SOURCE
    try:
        fit = fitting.fit_curve(points, closed)
    except (np.linalg.LinAlgError, ValueError):
        raise CaseError(
            "no smooth curve fits; give the points in order, more evenly", key
        ) from None
    _refuse_crossing(fit.curve.points[:-1], closed, key)
    return fit


def _refuse_crossing(points: Points, closed: bool, key: str) -> None:
    """Only between points far enough apart that their noise cannot be the cause."""
    least = np.abs(points - points.mean()).max() / 50
    kept = [points[0]]
    for point in points[:: -(-len(points) // _CHECKED_CORNERS)]:
        if abs(point - kept[-1]) > least:
            kept.append(point)
    if (place := crossing(np.array(kept), closed)) is not None:
        raise CaseError(
            f"the profile crosses itself near x = {place.real:.4g}, y = {place.imag:.4g} mm; "
            "give the points in order along it, once round",
            key,
        )
