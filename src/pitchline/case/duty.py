"""The duty of a gearbox: points, load histories, and what weights them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import and_
from typing import Any

from pydantic import field_validator

from pitchline.case.base import CaseModel, Conflict, choice, number, plain, refuse
from pitchline.case.side_file import side_file
from pitchline.formulas.spectrum import Spectrum

MOST_DUTY_POINTS = 5000
_MOST_MARKS = 50
_NUMBER = re.compile(r"[-+]?[0-9]+(?:[.,][0-9]*)?(?:[eE][-+]?[0-9]+)?")
_FOUND = "found by its heading"
_FILE_KEYS = (
    "sheet", "speed_column", "torque_column", "power_column", "time_column", "hours_column",
    "missing",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class History:
    """What is kept of a duty file."""

    points: Spectrum  # whose times are shares that sum to 1
    pools: tuple[slice, ...]
    columns: dict[str, tuple[str, str]]  # by quantity: heading, unit
    rows: int
    duration: float | None  # h, where the file tells
    mean_torque: float  # over time; the points' torques are means over revolutions
    notes: tuple[tuple[str, str], ...]  # warnings: code, message
    sides: tuple[str, str] = ("input", "input")  # the shafts of the points' speeds and torques
    rows_missing: int = 0  # left out besides `rows`
    ratio: float | None = None  # input speed over output speed, where the file has both


class DutyPoint(CaseModel):
    """A speed and load, or a file of them. If speed and torque differ in sign, power flows back."""

    speed: float | None = number(
        "rpm", -1e6, 1e6, "Shaft speed. A negative one turns the other way."
    )
    torque: float | None = number(
        "N·m", -1e9, 1e9, "Shaft torque. A negative one loads the other flanks."
    )
    power: float | None = number(
        "kW", -1e6, 1e6, "Power, in place of torque. A negative one flows back to the input."
    )
    rack_speed: float | None = number("m/s", -1000, 1000, "Speed of a rack, in place of speed.")
    force: float | None = number("N", -1e9, 1e9, "Force along a rack, in place of torque.")
    hours: float | None = number(
        "h",
        0,
        1e9,
        "Time at this entry. The hours of all entries are scaled to fill the service life.",
        absent="equal shares, or the files' durations",
    )
    side: str | None = choice(
        ["input", "output"],
        "The shaft that has this speed and load.",
        absent="input; output for OpenFAST's generator channels",
    )
    alternates: bool = plain(
        "This point alternates with the one before, so fast that both have one oil temperature.",
        False,
    )
    wind_speed: float | None = number(
        "m/s",
        0,
        100,
        "Wind speed of this entry. With [wind], it weights the entry in place of hours.",
    )
    file: str | None = side_file(
        "duty", "File of a time series or a table of loads, in place of speed and load."
    )
    sheet: str | None = plain(
        "The sheet to read, if the file is a workbook.", absent="the one with the columns"
    )
    speed_column: str | None = plain("Heading of the file's speed column.", absent=_FOUND)
    torque_column: str | None = plain("Heading of the file's torque column.", absent=_FOUND)
    power_column: str | None = plain(
        "Heading of the file's power column, in place of torque_column.", absent=_FOUND
    )
    time_column: str | None = plain("Heading of the time column of a time series.", absent=_FOUND)
    hours_column: str | None = plain(
        "Heading of the column with each row's duration or share.", absent=_FOUND
    )
    missing: tuple[str, ...] | None = plain(
        "The file's marks for a missing value, numbers or texts; their rows are left out.",
        absent="usual marks such as -9999, with a warning",
        max_length=_MOST_MARKS,
    )

    @field_validator("missing", mode="before")
    @classmethod
    def _marks_as_texts(cls, given: Any) -> Any:
        marks = given if isinstance(given, list | tuple) else [given]
        return [str(mark).strip() if type(mark) in (int, float, str) else mark for mark in marks]

    @property
    def missing_numbers(self) -> tuple[float, ...]:
        numbers = filter(_NUMBER.fullmatch, self.missing or ())
        return tuple(float(mark.replace(",", ".")) for mark in numbers)

    @property
    def missing_texts(self) -> tuple[str, ...]:
        return tuple(mark for mark in self.missing or () if not _NUMBER.fullmatch(mark))

    def check_keys(self) -> None:
        self.allow_only_if(self.file is not None, *_FILE_KEYS, needs="file")
        self.allow_one_of("torque_column", "power_column")
        self.allow_one_of("time_column", "hours_column")
        self.allow_one_of("hours", "wind_speed")
        self.allow_one_of("speed", "rack_speed", "file")
        self.allow_one_of("torque", "power", "force")
        if self.rack_speed is None:
            self.need_one_of("speed", "file")
        if self.file is not None:
            self.allow_one_of("file", "torque", "power", "force", "alternates")
        elif self.force is None:
            self.need_one_of(*(() if self.rack_speed is None else ("force",)), "torque", "power")

    def conflicts(self) -> Iterator[Conflict]:
        speed = self.speed if self.rack_speed is None else self.rack_speed
        if self.power is not None and speed is not None:
            message = "there is no power at zero speed; give the torque instead"
            yield Conflict((self.power != 0) & (abs(speed) < 1e-9), "power", message)


class Wind(CaseModel):
    """A Weibull distribution that weights the duty entries by their wind_speed."""

    mean_speed: float | None = number("m/s", 1, 50, "Annual mean wind speed at hub height.")
    scale: float | None = number("m/s", 1, 50, "Weibull scale parameter A, in place of mean_speed.")
    shape: float = number(
        "", 0.5, 10, "Weibull shape parameter k; 2 is the Rayleigh distribution.", 2.0
    )
    outside: str = choice(
        ["left-out", "standstill"],
        "Whether time at wind speeds that no entry covers is left out of the service life, or "
        "is idle time within it.",
        "left-out",
    )

    def check_keys(self) -> None:
        self.need_one_of("mean_speed", "scale")


def check_weights(duty: Sequence[DutyPoint], wind: Wind | None) -> None:
    for index, point in enumerate(duty):
        if point.alternates and (index == 0 or duty[index - 1].file):
            refuse("needs a plain duty point before it", f"duty.{index + 1}.alternates")
    windless = [point.wind_speed is None for point in duty]
    if wind is None and not all(windless):
        refuse("is missing; a duty with wind_speed needs [wind] with a mean_speed", "wind")
    if wind and any(windless):
        key = f"duty.{windless.index(True) + 1}.wind_speed"
        refuse("is missing; with [wind], every duty entry needs one, in place of hours", key)
    untimed = [point.hours is None for point in duty]
    if any(untimed) and not all(untimed):
        key = f"duty.{untimed.index(True) + 1}.hours"
        refuse("is missing; give hours for every duty point or for none", key)


def weight_conflicts(duty: Sequence[DutyPoint], wind: Wind | None) -> Iterator[Conflict]:
    if wind:
        one_speed = reduce(and_, (point.wind_speed == duty[0].wind_speed for point in duty))
        yield Conflict(one_speed, "wind", "needs duty entries at two wind speeds or more")
    no_hours = reduce(and_, (point.hours == 0 for point in duty))
    yield Conflict(no_hours, "duty.1.hours", "at least one duty point needs hours above 0")
