"""The ways in which a gearbox can fail, and which comes first."""

import math

from pitchline.results.gearbox.analysis import FailureLimit


def limit(
    mode: str, where: str, life: float | None, safety: float | None, note: str | None = None
) -> FailureLimit:
    return FailureLimit(mode=mode, where=where, life_h=life, safety=safety, note=note)


def in_order(candidates: list[FailureLimit], service_life: float) -> list[FailureLimit]:
    """By life, then by the reserve of load, of which contact stress goes as the root.

    A plastic that is too hot comes first, since the heat is what weakens it. Micropitting
    has no life: it comes last if it holds, and else before all that outlast the service.
    """

    def order(entry: FailureLimit) -> tuple[float, bool, float]:
        if entry.mode == "micropitting" and entry.safety is not None:
            holds = entry.safety >= 1
            return math.inf if holds else service_life, holds, entry.safety
        reserve = (entry.safety or math.inf) ** (2 if entry.mode == "pitting" else 1)
        reserve = 0.0 if entry.mode == "temperature" else reserve
        return math.inf if entry.life_h is None else entry.life_h, False, reserve

    worst: dict[tuple[str, str], FailureLimit] = {}
    for entry in sorted(candidates, key=order):  # a planet has two meshes
        worst.setdefault((entry.mode, entry.where), entry)
    return list(worst.values())
