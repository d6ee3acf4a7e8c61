"""The command that wears the flanks step by step."""

from pathlib import Path
from typing import Annotated

import typer

import pitchline
from pitchline.case.errors import in_file
from pitchline.cli import duty_options as history
from pitchline.cli.delivery import (
    AsJson,
    CaseFile,
    ReportFile,
    deliver,
    guard,
    load,
    progress,
    wrote,
)


def wear(
    case: CaseFile,
    hours: Annotated[
        float | None, typer.Option(metavar="H", help="Stop after this many hours.")
    ] = None,
    cycles: Annotated[
        float | None, typer.Option(metavar="N", help="Stop after this many turns of the input.")
    ] = None,
    step: Annotated[
        float | None, typer.Option(metavar="MM", help="The greatest depth of wear in one step.")
    ] = None,
    profiles: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Write the worn profiles of a cam and follower to this folder."
        ),
    ] = None,
    as_json: AsJson = False,
    report: ReportFile = None,
    duty: history.DutyFile = None,
    sheet: history.Sheet = None,
    speed_column: history.SpeedColumn = None,
    torque_column: history.TorqueColumn = None,
    power_column: history.PowerColumn = None,
    time_column: history.TimeColumn = None,
    hours_column: history.HoursColumn = None,
    side: history.Side = None,
    missing: history.Missing = None,
) -> None:
    """Simulate the wear of the flanks step by step, up to the wear limit."""
    from pitchline.files import profile_export

    columns = speed_column, torque_column, power_column, time_column, hours_column
    entry = history.duty_entry(duty, sheet, *columns, side, missing)
    with in_file(case), progress("Simulating wear") as show:
        loaded = load(case, report, duty=entry)
        targets = [] if profiles is None else profile_export.prepare(profiles, loaded)
        guard(loaded, [report, *targets], [case])
        result = pitchline.simulate_wear(
            loaded, hours=hours, cycles=cycles, step=step, progress=show
        )
    for index, target in enumerate(targets):
        profile_export.write(target, result["bodies"][index])
        wrote(target)
    deliver(result, as_json, report)
