"""A cam's motion program: rises, dwells and falls that fill one turn."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from pitchline.case.base import CaseModel, Conflict, choice, number, refuse, same_name
from pitchline.case.units import to_number
from pitchline.formulas.arrays import Floats
from pitchline.formulas.cams.laws import LAWS


class LiftRows(NamedTuple):
    """What a file of lifts holds."""

    rows: Floats  # of the angle in degrees, and the lift
    unit: str  # of the lift: mm, °, or empty if the file names none


class ProgramStep(CaseModel):
    """A rise, a fall or a dwell of the follower."""

    rise: float | None = number(
        "mm", 1e-4, 1e5, "Lift of a rise. For a rotating follower, a bare number in degrees."
    )
    fall: float | None = number(
        "mm", 1e-4, 1e5, "Lift of a fall. For a rotating follower, a bare number in degrees."
    )
    dwell: float | None = number(
        "°", 0.01, 360, "Angle that the cam turns while the follower rests."
    )
    angle: float | None = number("°", 0.1, 360, "Angle that the cam turns during a rise or fall.")
    law: str = choice(LAWS, "Motion law of a rise or fall.", "cycloidal")

    @property
    def height(self) -> float:
        return (0.0 if self.rise is None else self.rise) - (0.0 if self.fall is None else self.fall)

    @property
    def span(self) -> float:
        return next(angle for angle in (self.dwell, self.angle) if angle is not None)

    def check_keys(self) -> None:
        self.need_one_of("rise", "fall", "dwell")
        self.allow_only_if(self.dwell is None, "angle", "law", needs="a rise or a fall")
        if self.dwell is None and self.angle is None:
            refuse("is missing; give the cam's angle for this rise or fall", "angle")


def refuse_lengths(case: Any) -> None:
    """In a case as written. A swing given as "1 in" would else be read as 25.4°."""
    program = _entry(_entry(case, "driver"), "program")
    for index, step in enumerate(program if isinstance(program, list | tuple) else (), 1):
        for key in ("rise", "fall"):
            if isinstance(text := _entry(step, key), str) and not _is_bare(text):
                message = "a rotating follower swings by degrees; give a bare number"
                refuse(message, f"driver.program.{index}.{key}")


def _entry(table: Any, key: str) -> Any:
    entries = table.items() if isinstance(table, Mapping) else ()
    return next((value for name, value in entries if same_name(str(name)) == key), None)


def _is_bare(text: str) -> bool:
    with suppress(ValueError):
        to_number(text, "")
        return True
    return False


def program_conflicts(program: Sequence[ProgramStep]) -> Iterator[Conflict]:
    turn, net = sum(step.span for step in program), sum(step.height for step in program)
    travel = sum(abs(step.height) for step in program)
    text = "its angles add up to {:g}°; they must fill one turn of 360°"
    yield Conflict(np.abs(turn - 360) > 1e-3, "program", text, turn)
    text = "its rises less its falls leave {:g}; the follower must end where it began"
    yield Conflict(np.abs(net) > 1e-6 * travel, "program", text, net)
