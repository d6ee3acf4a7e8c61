"""The ways in which a gearbox can fail, and which comes first."""

import math

from pitchline.results.gearbox.analysis import FailureLimit


def limit(
    mode: str, where: str, life: float | None, safety: float | None, note: str | None = None
) -> FailureLimit:
    return FailureLimit(mode=mode, where=where, life_h=life, safety=safety, note=note)


def in_order(candidates: list[FailureLimit]) -> list[FailureLimit]:
    """By life, then by the reserve of load, of which contact stress goes as the root.

    A plastic that is too hot comes first, since the heat is what weakens it.
    """

    def order(entry: FailureLimit) -> tuple[float, float]:
        reserve = (entry.safety or math.inf) ** (2 if entry.mode == "pitting" else 1)
        reserve = 0.0 if entry.mode == "temperature" else reserve
        return math.inf if entry.life_h is None else entry.life_h, reserve

    worst: dict[tuple[str, str], FailureLimit] = {}
    for entry in sorted(candidates, key=order):  # a planet has two meshes
        worst.setdefault((entry.mode, entry.where), entry)
    return list(worst.values())
