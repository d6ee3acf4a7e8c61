"""The page's table of inspections: rows of hours, gear and depth, as the user typed them."""

import re
from typing import Any

from pitchline.case.errors import CaseError, quoted
from pitchline.case.units import to_number
from pitchline.case.validate import Case
from pitchline.files.measurements import WearMeasurements, read_measurements
from pitchline.report import units
from pitchline.results.fit import FitResult
from pitchline.search.fit.wear import wearing_parts
from pitchline.web import view_model

MOST_ROWS = 200
_LONGEST_RUN = 1e7  # h
_DEEPEST = 1e5  # µm


def columns(rows: object, case: Case) -> dict[str, list[Any]]:
    """As `fit` takes them. An error's key names the cell, as in `inspections.2.hours`."""
    if not (isinstance(rows, list) and all(isinstance(row, dict) for row in rows)):
        raise CaseError("must be a list of rows with hours, gear and depth", "inspections")
    _check_count(len(rows))
    found: dict[str, list[Any]] = {"hours": [], "gear": [], "wear_um": []}
    for number, row in enumerate(rows, 1):
        hours, gear, depth = (str(row.get(key, "")).strip() for key in ("hours", "gear", "depth"))
        if not hours and not depth:
            continue
        place = f"inspections.{number}"
        found["hours"].append(_number(hours, "h", _LONGEST_RUN, f"{place}.hours"))
        if gear not in wearing_parts(case):
            problem = f"{quoted(gear)} is not in the case" if gear else "is empty"
            raise CaseError(f"{problem}; choose the part that was measured", f"{place}.gear")
        found["gear"].append(gear)
        found["wear_um"].append(_number(depth, "µm", _DEEPEST, f"{place}.depth"))
    if not any(age and depth for age, depth in zip(found["hours"], found["wear_um"], strict=True)):
        raise CaseError("Enter at least one inspection with hours and wear above 0.", "inspections")
    return found


def _number(text: str, unit: str, most: float, key: str) -> float:
    if not text:
        raise CaseError(f"is empty; give a number in {units.name(unit)}", key)
    if unit == "h" and (grouped := re.match(r"([1-9]\d{0,2})[.,](\d{3})(?![\d.,e])", text)):
        whole = grouped[1] + grouped[2]
        raise CaseError(f"{quoted(text)} is ambiguous; write {whole} without a separator", key)
    try:
        value = to_number(text, unit)
    except ValueError as error:
        raise CaseError(str(error), key) from None
    if not 0 <= value <= most:
        raise CaseError(
            f"must be from 0 to {units.convert(most, unit):,.0f} {units.name(unit)}", key
        )
    return value


def _check_count(rows: int) -> None:
    if rows > MOST_ROWS:
        text = f"The table takes {MOST_ROWS} rows; use the command line for more."
        raise CaseError(text, "inspections")


def shown_fit(result: FitResult, case: Case) -> dict[str, Any]:
    """With the values that the page offers to put into the case."""
    fitted = {p.path: p.value for p in result.parameters if p.status != "no-effect"}
    return view_model.job(result, case) | {"fitted": fitted}


def pasted_rows(text: bytes) -> list[dict[str, str]]:
    """A table with headings is read as a file is, so that the units in them count."""
    data = read_measurements(text, "the pasted table")
    if not isinstance(data, WearMeasurements) or data.hours is None or data.quantity != "wear_um":
        raise CaseError("The pasted table needs the columns hours, gear and wear.", "inspections")
    _check_count(len(data.gear))
    return [
        {"hours": f"{hours:.10g}", "gear": gear, "depth": f"{depth:.10g}"}
        for hours, gear, depth in zip(data.hours, data.gear, data.measured, strict=True)
    ]
