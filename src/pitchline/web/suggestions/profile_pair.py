"""Searches for a cam or another pair of profiles."""

from collections.abc import Iterator

from pitchline.case.profile_pair import ProfilePair
from pitchline.results.profile_pair import ProfilePairAnalysis
from pitchline.web.suggestions.offer import (
    Offer,
    OfferedGoal,
    OfferedLimit,
    OfferedVariable,
    around,
    no_worse,
    rounded_up,
)

_USUAL_PRESSURE_ANGLE = 30  # °
_MORE_PRESSURE = 1.2  # a smaller cam presses harder, so the present pressure would allow none


def profile_pair_offer(case: ProfilePair, result: ProfilePairAnalysis) -> Offer:
    """The ready choice has one variable, which is searched far more quickly than two."""
    cam, follower = case.driver, case.driven
    slides_on_roller = follower.radius is not None and not follower.rotates
    if cam.base_radius is not None:
        first = "driver.base_radius"
    elif cam.is_from_motion and slides_on_roller:
        first = "driven.offset"
    else:
        first = "driver.radius" if cam.radius is not None else "width"
    smallest = first in ("driver.base_radius", "driven.offset")
    goals = [OfferedGoal("min base_radius_mm", "Smallest cam", ticked=smallest)]
    goals = goals if cam.is_from_motion else []
    goals += [
        OfferedGoal("min max_pressure_mpa", "Least peak pressure", ticked=not smallest),
        OfferedGoal("min max_pressure_angle_deg", "Least pressure angle"),
        OfferedGoal("min sliding_loss_w", "Least friction loss"),
    ]
    if result.wear_life_h is not None:
        goals.append(OfferedGoal("max wear_life_h", "Longest life at the first rate of wear"))
    variables = [OfferedVariable(path, span, path == first) for path, span in _ranges(case, result)]
    pressure, angle = result.max_pressure_mpa, result.max_pressure_angle_deg
    allowed = rounded_up(_MORE_PRESSURE * pressure, "MPa")
    limits = [OfferedLimit("max_contact_pressure", allowed, pressure, smallest)] if pressure else []
    if follower.shape != "flat":
        steepest = max(_USUAL_PRESSURE_ANGLE, rounded_up(angle))
        limits.append(
            OfferedLimit("max_pressure_angle", steepest, angle, cam.base_radius is not None)
        )
    if not result.wear_life_comparative:
        limits += no_worse("wear_life", result.wear_life_h, "h")
    purpose = "the smallest cam that meets the ticked requirements"
    return Offer(purpose if smallest else "the least peak pressure", goals, variables, limits)


def _ranges(case: ProfilePair, result: ProfilePairAnalysis) -> Iterator[tuple[str, list[float]]]:
    cam, follower = case.driver, case.driven
    if cam.base_radius is not None:
        yield "driver.base_radius", around(cam.base_radius, "mm", 0.4, 2)
    if cam.radius is not None:
        yield "driver.radius", around(cam.radius, "mm")
    if follower.radius is not None:
        yield "driven.radius", around(follower.radius, "mm")
        if not follower.rotates:
            size = result.base_radius_mm or follower.radius
            reach = rounded_up(max(size / 2, abs(follower.offset)), "mm")
            yield "driven.offset", [-reach, reach]
    yield "width", around(case.width, "mm")
