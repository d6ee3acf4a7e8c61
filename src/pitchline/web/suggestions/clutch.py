"""Searches for a clutch. The ready one trades its grip against the pressure on its lining."""

from collections.abc import Iterator

from pitchline.case.clutch import Clutch
from pitchline.results.clutch import ClutchAnalysis
from pitchline.web.suggestions.offer import (
    Offer,
    OfferedGoal,
    OfferedVariable,
    around,
    no_worse,
    rounded_down,
    rounded_up,
)


def clutch_offer(case: Clutch, result: ClutchAnalysis) -> Offer:
    if case.slip_torque is None:
        grip = OfferedGoal("max slip_torque_nm", "Most slip torque", ticked=True)
    else:
        grip = OfferedGoal("min axial_force_n", "Least spring force", ticked=True)
    goals = [grip, OfferedGoal("min outer_radius_mm", "Least outer radius")]
    purpose = f"the {grip.label.lower()} in the present space"
    if result.max_pressure_mpa is not None:
        # Without an allowable pressure nothing else keeps the ring from narrowing to a line.
        traded = result.allowable_pressure_mpa is None
        goals.append(OfferedGoal("min max_pressure_mpa", "Least pressure", ticked=traded))
        purpose += ", traded against the pressure on the lining" * traded
    limits = [
        *no_worse("max_outer_radius", result.outer_radius_mm, "mm", ticked=True),
        *no_worse("max_axial_length", result.axial_length_mm, "mm", ticked=True),
        *no_worse("slip_torque", result.min_slip_torque_nm, "N·m"),
        *no_worse("max_slip_torque", result.max_slip_torque_nm, "N·m"),
    ]
    return Offer(purpose, goals, list(_variables(case)), limits)


def _variables(case: Clutch) -> Iterator[OfferedVariable]:
    for number, segment in enumerate(case.segment, 1):
        for key in ("inner_radius", "outer_radius", "radius", "offset"):
            # A later segment starts where the one before ends.
            joined = number > 1 and key in ("inner_radius", "offset")
            if (now := getattr(segment, key)) and not joined:
                span = around(now, "mm", 0.6, 1.4)
                yield OfferedVariable(f"segment.{number}.{key}", span, ticked=True)
        if segment.rate and segment.start is not None and segment.end is not None:
            yield OfferedVariable(
                f"segment.{number}.rate", around(segment.rate, "1/mm", 0.5, 2), True
            )
            length = abs(segment.end - segment.start)
            for key, now in (("start", segment.start), ("end", segment.end)):
                span = [rounded_down(now - length, "mm"), rounded_up(now + length, "mm")]
                yield OfferedVariable(f"segment.{number}.{key}", span, ticked=True)
        if segment.angle is not None:
            yield OfferedVariable(f"segment.{number}.angle", [min(10, segment.angle), 90], True)
    if case.axial_force is not None:
        yield OfferedVariable("axial_force", around(case.axial_force, "N"))
    yield OfferedVariable("surfaces", [1, min(2 * case.surfaces + 2, 200)])
