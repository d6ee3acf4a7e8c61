"""The limits as people see them: with micropitting, which has no life to be ordered by."""

from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis


def shown_limits(result: GearboxAnalysis) -> list[FailureLimit]:
    """Micropitting comes last if it holds, and else before all that outlast the service."""
    service = result.service_life_h

    def rank(limit: FailureLimit) -> int:
        if limit.mode == "micropitting":
            return 1 if limit.safety is not None and limit.safety < 1 else 3
        return 0 if limit.life_h is not None and limit.life_h < service else 2

    return sorted([*result.limits, *result.micropitting_limits], key=rank)
