"""The limits of a tooth thickness and of a centre distance, as a case writes them."""

import re
from typing import Annotated, Any, TypeAlias

from pydantic import AfterValidator, BeforeValidator

from pitchline.case.base import refuse
from pitchline.case.errors import quoted
from pitchline.case.units import to_number
from pitchline.formulas.inspection.din3967 import ALLOWANCE_SERIES, TOLERANCE_SERIES

_LARGEST = 20  # mm
_FORMS = 'give a code of DIN 3967 such as "cd25", or [upper, lower] such as [-0.07, -0.11]'


def _code(text: str) -> str:
    """With its letters first, whichever way round it is written."""
    bare = re.sub(r"\s+", "", text.lower()).removeprefix("din3967")
    found = re.fullmatch(r"([a-z]+)(\d\d)", bare) or re.fullmatch(r"(\d\d)([a-z]{1,2})", bare)
    if not found:
        refuse(f"{quoted(text)} is not understood; {_FORMS}")
    digits, letters = sorted(found.groups())
    if letters not in ALLOWANCE_SERIES or digits not in TOLERANCE_SERIES:
        refuse(
            f"{quoted(text)} is no code of DIN 3967, which joins one of "
            f"{', '.join(ALLOWANCE_SERIES)} with a number from 21 to 30"
        )
    return letters + digits


def _upper_first(limits: tuple[float, ...]) -> tuple[float, ...]:
    if limits[0] < limits[1]:
        refuse(f"the upper allowance comes first: [{limits[1]:g}, {limits[0]:g}]")
    return limits


def _thickness(given: Any) -> str | tuple[float, ...] | None:
    if given is None:
        return None
    entries = given if isinstance(given, list | tuple) else [given]
    if len(entries) == 1 and isinstance(entries[0], str):
        return _code(entries[0])
    if len(entries) != 2:
        refuse(f"{_FORMS}; a single allowance goes in thickness_allowance")
    limits = [to_number(entry, "mm") if isinstance(entry, str) else entry for entry in entries]
    for limit in limits:
        if isinstance(limit, bool) or not isinstance(limit, int | float):
            refuse(f"{quoted(limit)} is not a number; {_FORMS}")
        if not abs(limit) <= _LARGEST:
            refuse(
                f"{quoted(limit)} is out of range; it must be from -{_LARGEST} to {_LARGEST} mm. "
                'Micrometres are written as "-70 µm"'
            )
    if 0 <= limits[0] < limits[1]:
        refuse(
            "the upper allowance comes first, and negative ones thin the tooth: "
            f"did you mean [{0 - limits[0]:g}, {-limits[1]:g}]?"
        )
    return _upper_first(tuple(map(float, limits)))


def _center_distance(given: float | tuple[float, ...] | None) -> float | tuple[float, ...] | None:
    if isinstance(given, tuple) and len(given) == 1:
        given = given[0]
    if isinstance(given, tuple):
        if len(given) != 2:
            refuse("give one number for plus and minus, or [upper, lower]")
        return _upper_first(given)
    if given is not None and given < 0:
        refuse(f"one number means plus and minus, so write {-given:g}, or [0, {given:g}]")
    return given


ThicknessTolerance: TypeAlias = Annotated[
    str | tuple[float, ...] | None, BeforeValidator(_thickness)
]
CenterDistanceTolerance: TypeAlias = Annotated[
    float | tuple[float, ...] | None, AfterValidator(_center_distance)
]
