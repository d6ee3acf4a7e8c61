"""One line for each duty file, so that a misread column or unit is seen at once."""

from collections.abc import Iterator
from pathlib import PureWindowsPath

from pitchline.report import units
from pitchline.report.verdict import Line
from pitchline.report.wording import figure
from pitchline.results.gearbox.duty import DutyFile

_MOST_LINES = 12


def file_lines(files: list[DutyFile]) -> Iterator[Line]:
    for file in files[:_MOST_LINES]:
        label = f"Duty {file.entry}" if len(files) > 1 else "Duty file"
        rows = f"{file.rows:,} row{'s' * (file.rows > 1)}"
        facts = [f"{PureWindowsPath(file.name).name}: {columns_read(file)}"]
        if file.rows_missing:
            facts.append(f"{file.rows_missing:,} more left out as missing")
        if file.duration_h is not None:
            facts.append(_duration(file.duration_h))
        torques = file.mean_torque_nm, file.peak_torque_nm
        mean, peak = (units.quantity(torque, "N·m", 4) for torque in torques)
        facts.append(f"mean {figure(file.mean_speed_rpm, 4)} rpm and {mean}, peak {peak}")
        referred = "output" in (file.speed_side, file.torque_side)
        yield Line(label, rows, "; ".join(facts) + " at the input" * referred, aside=True)
    if len(files) > _MOST_LINES:
        others = str(len(files) - _MOST_LINES)
        yield Line("More duty files", others, "the report lists them", aside=True)


def columns_read(file: DutyFile) -> str:
    described, sides = [], {"speed": file.speed_side, "torque": file.torque_side}
    for quantity, column in file.columns.items():
        name, unit = column.name, column.unit
        shown = name.endswith((f"[{unit}]", f"({unit})")) or unit in ("date", "time of day")
        at_output = sides.get(quantity) == "output"
        described.append(name + f" ({unit})" * (not shown) + " at the output" * at_output)
    return ", ".join(described)


def _duration(hours: float) -> str:
    return f"{figure(hours, 4)} h" if hours >= 0.5 else f"{figure(3600 * hours, 4)} s"
