"""The command that analyses one design."""

import pitchline
from pitchline.case.errors import in_file
from pitchline.cli import duty_options as history
from pitchline.cli.delivery import AsJson, CaseFile, ReportFile, deliver, load


def analyze(
    case: CaseFile,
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
    """Calculate the geometry, contact, losses, wear life and strength of a design."""
    columns = speed_column, torque_column, power_column, time_column, hours_column
    entry = history.duty_entry(duty, sheet, *columns, side, missing)
    with in_file(case):
        deliver(pitchline.analyze(load(case, report, duty=entry)), as_json, report)
