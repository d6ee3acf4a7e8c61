"""What was read from each duty file, and the doubts about it."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.gearbox.duty import (
    entry_shares,
    factors_to_input,
    history_of,
    shares_by_wind,
    sides_of,
)
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.tables import Ledger, Table
from pitchline.formulas.spectrum_weights import wind_bands
from pitchline.results.gearbox.duty import DutyColumn, DutyFile
from pitchline.results.record import Keyed

_SAME_RATIO = 0.02
_MOST_WINDS = 0.9  # of the time
_SMALL_LOSS = 0.05  # of the power


def describe_duty(design: Evaluation) -> list[DutyFile]:
    """Means and energy are the file's own, at the input, and not scaled to the service life."""
    case = design.case
    shares, described = entry_shares(Table(case, "", Ledger())), []
    for index, entry in enumerate(case.duty):
        if history := history_of(entry):
            points, duration = history.points, history.duration
            by_speed, by_torque = map(one, factors_to_input(entry, design.train.ratio))
            power = float(points.time @ points.power) * by_speed * by_torque / 1000
            peak = float(points.torque[np.abs(points.torque).argmax()])
            columns = {
                key: DutyColumn(name=name, unit=unit)
                for key, (name, unit) in history.columns.items()
            }
            described.append(
                DutyFile(
                    entry=index + 1,
                    name=str(entry.file),
                    columns=Keyed(columns),
                    rows=history.rows,
                    rows_missing=history.rows_missing,
                    speed_side=history.sides[0],
                    torque_side=history.sides[1],
                    duration_h=duration,
                    bins=len(points),
                    share=one(shares[index]),
                    mean_speed_rpm=float(points.time @ points.speed) * by_speed,
                    mean_torque_nm=history.mean_torque * by_torque,
                    peak_torque_nm=peak * by_torque,
                    mean_power_kw=power,
                    energy_kwh=duration and power * duration,
                )
            )
    return described


def duty_warnings(design: Evaluation) -> Iterator[Finding]:
    case = design.case
    yield from _output_warnings(design)
    for number, entry in enumerate(case.duty, 1):
        if history := history_of(entry):
            for code, text in history.notes:
                yield always(code, f"duty.{number}.file", text)
    if case.wind and case.duty[0].wind_speed is not None:
        covered = one(shares_by_wind(Table(case, "", Ledger())).sum(axis=0))
        low, high = wind_bands(np.array([[entry.wind_speed] for entry in case.duty], float))
        treated = "is left out: the rest fills the service life and hours_per_year"
        if case.wind.outside == "standstill":
            treated = "counts as standstill, without load"
        if covered < 0.999:
            text = f"the duty covers winds of {low.min():g} to {high.max():g} m/s"
            text += f"; the other {100 * (1 - covered):.1f} % of the time {treated}"
            text += ". Add duty points for those winds if the turbine runs in them"
            yield always(
                "wind-not-covered",
                "wind.outside",
                text,
                severity="note" if covered > _MOST_WINDS else None,
            )


def _output_warnings(design: Evaluation) -> Iterator[Finding]:
    """About loads that are given at the output."""
    ratio, entries = one(design.train.ratio), enumerate(design.case.duty, 1)
    at_output = {
        number: entry
        for number, entry in entries
        if "output" in sides_of(entry) or entry.given("force")
    }
    for number, entry in at_output.items():
        history, key = history_of(entry), f"duty.{number}.side"
        if history and entry.side is None and ratio > 1:
            text = "the generator's channels are taken at the output, but this gearbox slows down"
            yield always("side-in-doubt", key, f'{text}; if they drive it, give side = "input"')
        elif history and history.ratio and abs(history.ratio / ratio - 1) > _SAME_RATIO:
            text = f"the file's generator turns {1 / history.ratio:.4g} times as fast as its rotor"
            text += f", but its loads are referred by this gearbox's {1 / ratio:.4g}"
            yield always("ratio-differs", key, f"{text}; use the rotor's channels")
    if at_output and (lost := 1 - one(design.losses.efficiency)) > _SMALL_LOSS:
        text = f"loads at the output are referred without losses, which are {100 * lost:.1f} %"
        text += " here; to deliver them, the input needs about that much more torque"
        key = "force" if at_output[min(at_output)].given("force") else "side"
        yield always("output-without-losses", f"duty.{min(at_output)}.{key}", text)
