"""The command that searches for the best design."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import pitchline
from pitchline.case.errors import in_file
from pitchline.cli.delivery import (
    MISSED,
    AsJson,
    CaseFile,
    ReportFile,
    deliver,
    load,
    progress,
    wrote,
)

if TYPE_CHECKING:
    from pitchline.case.validate import Case
    from pitchline.results.optimize import SearchResult


def optimize(
    case: CaseFile,
    write: Annotated[
        Path | None, typer.Option(metavar="BEST.toml", help="Write the best design as a case.")
    ] = None,
    as_json: AsJson = False,
    report: ReportFile = None,
) -> None:
    """Search for the best design, or size a three-shaft or wind turbine gearbox."""
    with in_file(case), progress("Searching") as show:
        loaded = load(case, write, report)
        result = pitchline.optimize(loaded, progress=show)
    if write and result.feasible:
        _write_best(write, result, loaded, case)
        wrote(write)
    elif write:
        print("No design is feasible, so no case was written.", file=sys.stderr)
    deliver(result, as_json, report)
    if not result.feasible:
        raise typer.Exit(MISSED)


def _write_best(target: Path, result: "SearchResult", loaded: "Case", source: Path) -> None:
    from pitchline.case.validate import validate
    from pitchline.files.case_writer import write_case
    from pitchline.files.side_files import attach

    if result.case:
        write_case(target, attach(validate(result.case.to_dict()), source.parent))
    elif result.best:
        write_case(target, loaded, _as_written(loaded, result.best.values.to_dict()), source)


def _as_written(case: "Case", values: dict[str, Any]) -> dict[str, Any]:
    """A modification whose range was given with a unit is written in µm."""
    from pitchline.case.paths import key_at
    from pitchline.search.contact_cost import is_depth

    written = dict(values)
    for given, span in dict(case)["optimize"].vary.items():
        path = key_at(case, given).path
        if is_depth(path) and _has_unit(span):
            written[path] = f"{1000 * values[path]:.12g} µm"
    return written


def _has_unit(span: Any) -> bool:
    entries = list(span.values()) if isinstance(span, dict) else span
    return any(map(_has_unit, entries)) if isinstance(entries, list) else isinstance(span, str)
