"""Which sections the report of a profile pair has, and in what order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pitchline.analysis.profile_pair.pair import MatingProfiles
from pitchline.case.profile_pair import ProfilePair
from pitchline.formulas.arrays import Floats
from pitchline.report import wording
from pitchline.report.blocks import COLOURS, Chart, Grid, Section, Series
from pitchline.report.profile_pair.drawing import pair_drawing
from pitchline.report.profile_pair.summary import rolls_without_slip, tables
from pitchline.results.profile_pair import ProfileMotion, ProfilePairAnalysis, UnwornProfileMotion

Curve = Sequence[float | None]
ANGLE = "driver's angle, °"
_BODIES = "driver", "driven"
_MOST_SPECIFIC_SLIDING = 10


def floats(values: Curve | Sequence[Curve]) -> Floats:
    """With NaN for null."""
    return np.array(values, dtype=float)


def lift(motion: ProfileMotion) -> Curve:
    return motion.lift_mm or motion.lift_deg or []


def lift_unit(follower: str) -> str:
    return "degrees" if follower == "rotating" else "mm"


def sections(result: ProfilePairAnalysis, case: ProfilePair) -> Iterator[Section]:
    pair, motion = MatingProfiles(case), result.motion
    hardest = int(np.nanargmax(floats(motion.pressure_mpa)))
    moves = _chart(motion, [lift(motion)], "Follower's motion", lift_unit(result.follower))
    yield Section("The pair", [pair_drawing(pair, hardest), replace(moves, columns=3)])
    yield Section("Motion", [*_time_derivatives(result), *_motion_charts(result)])
    yield Section("Contact", list(_contact_charts(motion)))
    grids = [Grid("Both bodies", *rows) for rows in tables(result)]
    if not rolls_without_slip(result):
        yield Section("Wear", [*(_wear(result, side) for side in (0, 1)), *grids])


def _chart(
    motion: ProfileMotion, curves: Sequence[Curve | None], title: str, unit: str, caption: str = ""
) -> Chart:
    """Of one curve, or of one for each body."""
    angle, names = floats(motion.angle_deg), _BODIES if len(curves) > 1 else [title]
    named = zip(names, curves, COLOURS, strict=False)
    series = [Series(name, angle, floats(y), colour) for name, y, colour in named if y]
    known = np.concatenate([curve.y[np.isfinite(curve.y)] for curve in series])
    # From zero, or a constant would show its rounding errors as a wild curve.
    floor = 0.0 if known.size and known.min() >= 0 else None
    return Chart(title, ANGLE, unit, series, caption, y_range=(floor, None), columns=2)


def _held(chart: Chart, most: float) -> Chart:
    """Without the peaks that run to infinity."""
    series = [replace(s, y=np.where(np.abs(s.y) <= most, s.y, np.nan)) for s in chart.series]
    return replace(chart, series=series)


def _time_derivatives(result: ProfilePairAnalysis) -> Iterator[Chart]:
    motion, unit = result.motion, "rad" if result.follower == "rotating" else "m"
    yield _chart(motion, [motion.velocity_m_s or motion.velocity_rad_s], "Velocity", f"{unit}/s")
    acceleration = motion.acceleration_m_s2 or motion.acceleration_rad_s2
    yield _chart(motion, [acceleration], "Acceleration", f"{unit}/s²")
    caption = "The jerk is infinite where the acceleration jumps."
    yield _chart(motion, [motion.jerk_m_s3 or motion.jerk_rad_s3], "Jerk", f"{unit}/s³", caption)


def _motion_charts(result: ProfilePairAnalysis) -> Iterator[Chart]:
    motion, distance = result.motion, result.center_distance_mm
    rate = floats(motion.follower_rate)
    if distance is None:
        yield _chart(motion, [motion.ratio], "Lift for each radian", "mm/rad")
    elif np.nanmin(rate) * np.nanmax(rate) > 0:
        yield _chart(motion, [motion.ratio], "Ratio", "speed of driver over follower")
    else:
        yield _chart(
            motion, [motion.follower_rate], "Follower's speed", "speed of follower over driver"
        )
    if distance is None:
        yield _chart(motion, [motion.speed_rpm], "Driver's speed", "rpm")
    else:
        yield _held(_chart(motion, motion.pitch_radius_mm, "Pitch radii", "mm"), 5 * distance)
    yield _chart(motion, [motion.pressure_angle_deg], "Pressure angle", "degrees")


def _contact_charts(motion: UnwornProfileMotion) -> Iterator[Chart]:
    yield _chart(motion, motion.curvature_per_mm, "Curvature", "1/mm", "Positive where convex.")
    yield _chart(motion, [motion.normal_force_n], "Normal force", "N")
    yield _chart(motion, [motion.pressure_mpa], "Hertz pressure", "MPa")
    caption = "Negative where the follower drives."
    yield _chart(motion, [motion.driver_torque_nm], "Driver's torque", "N·m", caption)
    if motion.roller_speed_rpm:
        yield _chart(
            motion,
            [motion.roller_speed_rpm],
            "Roller's speed",
            "rpm",
            "The roller turns at this speed on its pin.",
        )
    if not motion.roller_speed_rpm or any(motion.sliding_speed_m_s):
        yield _chart(motion, [motion.sliding_speed_m_s], "Sliding speed", "m/s")
    if not motion.roller_speed_rpm:  # a roller's is its stated slip
        caption = (
            f"Shown up to {_MOST_SPECIFIC_SLIDING}; it is infinite where the contact stands still."
        )
        sliding = _chart(motion, motion.specific_sliding, "Specific sliding", "", caption)
        yield _held(sliding, _MOST_SPECIFIC_SLIDING)
    if motion.film_um:
        yield _chart(motion, [motion.film_um], "Least film", "µm")


def _wear(result: ProfilePairAnalysis, side: int) -> Chart:
    body = result.bodies[side]
    depth = 1e6 * floats(body.wear_um_per_cycle)
    caption = f"Life at this rate: {wording.life(body.wear_life_h)}."
    if result.wear_life_comparative:
        caption += " Comparative only: a wear coefficient is a default."
    return Chart(
        f"{body.body.capitalize()}: wear in a million cycles, at the first rate",
        "distance along the profile, mm",
        "wear depth, µm",
        [Series(body.body, floats(body.arc_mm), depth, COLOURS[side])],
        caption,
        y_range=(0, None),
        name="profile_wear",
    )
