"""The parts of an offer. Numbers are metric, as in a case; `ticked` marks the ready choice."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil, floor, log10
from typing import Any

from pitchline.report import units


@dataclass(frozen=True)
class OfferedGoal:
    objective: str  # as [optimize] has it
    label: str
    note: str = ""
    ticked: bool = False


@dataclass(frozen=True)
class OfferedVariable:
    path: str
    range: Any  # in any form that optimize.vary takes
    ticked: bool = False
    keeps_ratio: float | None = None  # optimize.ratio, which makes a wheel follow its pinion


@dataclass(frozen=True)
class OfferedLimit:
    key: str  # of [require]
    limit: float
    now: float | None  # what the case's own design has
    ticked: bool = False


@dataclass(frozen=True)
class Offer:
    purpose: str  # of the ready choice, or of a search that leaves nothing to choose
    goals: list[OfferedGoal] = field(default_factory=list)
    variables: list[OfferedVariable] = field(default_factory=list)
    limits: list[OfferedLimit] = field(default_factory=list)


def _rounded(value: float, unit: str, to_whole: Callable[[float], int]) -> float:
    shown = units.convert(value, unit)
    last_place = 10.0 ** (floor(log10(abs(shown) or 1)) - 1)
    return round(units.to_metric(to_whole(round(shown / last_place, 9)) * last_place, unit), 10)


def rounded_down(value: float, unit: str = "") -> float:
    """To two digits of the unit that is shown.

    >>> with units.shown_in("us"):
    ...     rounded_down(1.38), rounded_up(0.3), rounded_down(26, "mm")
    (1.3, 0.3, 25.4)
    """
    return _rounded(value, unit, floor)


def rounded_up(value: float, unit: str = "") -> float:
    return _rounded(value, unit, ceil)


def around(value: float, unit: str, low: float = 0.5, high: float = 1.5) -> list[float]:
    """A range in round numbers, from shares of a value."""
    ends = sorted((low * value, high * value))
    return [rounded_down(ends[0], unit), rounded_up(ends[1], unit)]


def in_steps(length: float) -> dict[str, Any]:
    """From half a length to one and a half, in 20 to 100 steps that a drawing could state.

    >>> in_steps(30)
    {'between': [15.0, 45.0], 'step': 1.0}
    """
    shown = units.convert(length, "mm")
    decade = 10.0 ** floor(log10(shown / 20))
    step = units.to_metric(5 * decade if shown >= 100 * decade else decade, "mm")
    ends = [round(step * round(share * length / step), 10) for share in (0.5, 1.5)]
    return {"between": ends, "step": round(step, 10)}


def no_worse(key: str, now: float | None, unit: str, *, ticked: bool = False) -> list[OfferedLimit]:
    """A requirement that the case's own design just meets, if it has such a value."""
    if not now:
        return []
    limit = rounded_up(now, unit) if key.startswith("max_") else rounded_down(now, unit)
    return [OfferedLimit(key, limit, now, ticked)]
