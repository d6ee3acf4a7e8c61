"""A case in any format. A drawing and a workbook take the report's tables of gear data."""

from pathlib import Path

import numpy as np

from pitchline.analysis import jobs
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.validate import Case
from pitchline.files.atomic import replacing
from pitchline.files.case_writer import write_case
from pitchline.files.exports import Exported, exported
from pitchline.files.gear_tables import workbook
from pitchline.report import units
from pitchline.report.gearbox.gear_data import gear_data
from pitchline.report.gearbox.gear_data_tables import table_of
from pitchline.report.warning_list import worded
from pitchline.report.wording import printable


def in_format(case: Case, suffix: str) -> Exported:
    suffix = suffix.lower()
    if not isinstance(case, Gearbox) or suffix not in (".dxf", ".xlsx"):
        if suffix == ".xlsx":
            problem = f"a workbook holds the gear data of a gearbox, and this is a {case.kind} case"
            raise CaseError(problem, "kind")
        return exported(case, suffix)
    result = jobs.analyze(case)
    with units.following(case), np.errstate(all="ignore"):
        tables = list(map(table_of, gear_data(result, Evaluation(case).train)))
        warnings = [
            printable(f"{one.severity.capitalize()}, {one.place}: {one.message}")
            for one in map(worded, result.warnings)
        ]
    if suffix == ".xlsx":
        return Exported(workbook(printable(case.name or ""), tables, warnings))
    from pitchline.files.dxf import drawing

    return Exported(drawing(case, tables))


def write_export(case: Case, to: Path, source: Path | None) -> list[str]:
    """Returns what the format could not carry. A TOML `source` keeps its comments."""
    if to.suffix.lower() in (".toml", ".json") and not case.imported:
        write_case(to, case, source=source if source and source.suffix.lower() == ".toml" else None)
        return []
    result = in_format(case, to.suffix)
    with replacing(to) as draft:
        draft.write_bytes(result.data)
    return result.notes
