"""A case as the bytes of a file in any format that Pitchline writes."""

from dataclasses import dataclass, field
from typing import Any

from pitchline.case.errors import CaseError, quoted
from pitchline.case.validate import Case

SUFFIXES = (".toml", ".json", ".rexs", ".rexsj", ".rexsz", ".dxf", ".xlsx")


@dataclass(frozen=True)
class Exported:
    data: bytes
    notes: list[str] = field(default_factory=list)  # what the format could not carry


def check_suffix(suffix: str) -> None:
    if suffix.lower() not in SUFFIXES:
        which = f"the ending {quoted(suffix)}" if suffix else "a name without an ending"
        raise CaseError(f"{which} names no format to export; use one of {', '.join(SUFFIXES)}")


def exported(case: Case, suffix: str) -> Exported:
    """Any of SUFFIXES but a workbook. TOML and JSON name side files as the case does."""
    check_suffix(suffix)
    suffix = suffix.lower()
    assert suffix != ".xlsx", "its tables come from report/exports.py"
    if suffix == ".dxf":
        from pitchline.files.dxf import drawing

        return Exported(drawing(case))
    if suffix.startswith(".rexs"):
        from pitchline.files.rexs.writing.export import written

        return Exported(*written(case, suffix))
    if suffix == ".toml" and case.imported:
        from pitchline.files.rexs.writing.editable import editable_toml

        return Exported(editable_toml(case, _import_notes(case.imported)).encode(errors="replace"))
    from pitchline.files.case_writer import json_text, toml_text

    text = json_text(case) if suffix == ".json" else toml_text(case)
    notes = _import_notes(case.imported)[1:] if case.imported else []  # JSON has no comments
    return Exported(text.encode(errors="replace"), notes)


def _import_notes(record: dict[str, Any]) -> list[str]:
    origin = (
        f"From a REXS {record['version']} model by {record['application'] or 'an unnamed program'}."
    )
    notes = [f"{note['where']}: {note['message']}" for note in record["notes"]]
    told = {note["where"] for note in record["notes"]}
    assumed = [
        one for one in record["defaults"] if not {one["key"], one["key"].rpartition(".")[0]} & told
    ]
    return [origin, *notes, *(f"{one['key']}: {one['value']} is assumed" for one in assumed)]
