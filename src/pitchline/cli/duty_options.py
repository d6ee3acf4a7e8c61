"""The options that replace a case's duty."""

from pathlib import Path
from typing import Annotated, Any

import typer

from pitchline.case.errors import CaseError


def _option(help: str, metavar: str = "NAME") -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel="Load history")


DutyFile = Annotated[
    Path | None, _option("Take the loads from this file, in place of the case's duty.", "FILE")
]
Sheet = Annotated[str | None, _option("The sheet to read, if the file is a workbook.")]
SpeedColumn = Annotated[str | None, _option("The column with the shaft's speed.")]
TorqueColumn = Annotated[str | None, _option("The column with the shaft's torque.")]
PowerColumn = Annotated[str | None, _option("The column with its power, in place of torque.")]
TimeColumn = Annotated[str | None, _option("The column with the time, in a time series.")]
HoursColumn = Annotated[
    str | None, _option("The column with each row's hours or share of the time.")
]
Side = Annotated[str | None, _option("The shaft on which the loads were recorded.", "input|output")]
Missing = Annotated[
    list[str] | None, _option("A text that marks a missing value; may be repeated.", "MARK")
]

_KEYS = (
    "sheet", "speed_column", "torque_column", "power_column", "time_column", "hours_column",
    "side", "missing",
)  # fmt: skip


def duty_entry(file: Path | None, *names: str | list[str] | None) -> dict[str, Any] | None:
    """`names` are the other options, in the order above."""
    given = {key: name for key, name in zip(_KEYS, names, strict=True) if name not in (None, [])}
    if file is None and given:
        key = next(iter(given))
        raise CaseError(f"--{key.replace('_', '-')} needs --duty FILE; in a case, the key is {key}")
    return None if file is None else {"file": file, **given}
