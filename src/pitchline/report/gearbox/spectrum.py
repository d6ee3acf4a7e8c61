"""The load spectrum, and what was read from each duty file."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Block, Chart, Grid, Series
from pitchline.report.duty_files import columns_read
from pitchline.report.wording import figure, percent
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.duty import DutyFile

_MOST_FILES = 100


def blocks(result: GearboxAnalysis, design: Evaluation) -> Iterator[Block]:
    duty = design.duty
    speed, torque, hours = (
        a[:, 0] for a in np.broadcast_arrays(duty.speed, duty.torque, duty.hours)
    )
    if len(hours) > 1:
        yield _exceedance(speed, torque, hours)
        yield _map(speed, torque, hours / hours.sum())
    if files := result.duty:
        headers = ["file", "columns", "rows", "bins", "hours", "share", "mean speed, rpm"]
        headers += [f"{which} torque, {units.name('N·m')}" for which in ("mean", "peak")]
        caption = "The hours, means and energy are those recorded in the file. "
        caption += "The share is the part of the service life for which the file stands."
        rows = [_row(file) for file in files[:_MOST_FILES]]
        if len(files) > len(rows):
            caption += f" The first {len(rows)} of {len(files)} files."
        yield Grid("Load histories", [*headers, "energy, kWh"], rows, caption, numeric=False)


def _exceedance(speed: Floats, torque: Floats, hours: Floats) -> Chart:
    series = []
    for index, (label, sign) in enumerate((("positive torque", 1), ("negative torque", -1))):
        if (side := sign * torque > 0).any():
            order = np.flatnonzero(side)[np.argsort(sign * torque[side])]
            turns = (60 * np.abs(speed) * hours)[order][::-1].cumsum()[::-1]
            x = np.repeat([0, *(sign * torque[order])], 2)[1:-1]
            y = np.repeat(np.where(turns > 0, turns, np.nan), 2)
            series.append(Series(label, x, y, COLOURS[index]))
    caption = "Turns of the input in the service life at this torque or more."
    return Chart("Load spectrum", "torque, N·m", "revolutions", series, caption, log_y=True)


def _map(speed: Floats, torque: Floats, share: Floats) -> Chart:
    often = share >= 0.02
    series = [
        Series("under 2 % of the time", speed[~often], torque[~often], COLOURS[5], "dots"),
        Series("2 % of the time or more", speed[often], torque[often], COLOURS[0], "mark"),
    ]
    shown = [one for one in series if len(one.x)]
    return Chart("Duty points", "speed, rpm", "torque, N·m", shown, "At the input shaft.")


def _row(file: DutyFile) -> list[str]:
    return [
        file.name,
        columns_read(file),
        f"{file.rows:,}",
        str(file.bins),
        figure(file.duration_h),
        percent(file.share),
        figure(file.mean_speed_rpm, 4),
        units.number(file.mean_torque_nm, "N·m", 4),
        units.number(file.peak_torque_nm, "N·m", 4),
        figure(file.energy_kwh, 4),
    ]
