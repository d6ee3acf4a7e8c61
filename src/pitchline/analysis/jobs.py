"""Which function does a job for each kind of case. Each is imported only when it is needed."""

import importlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeVar

from pitchline.analysis.case_warnings import CODES, case_warnings
from pitchline.analysis.causes import counted_once, ranked
from pitchline.analysis.findings import as_warnings
from pitchline.analysis.verdict import conclude
from pitchline.analysis.wear_run import WearRun
from pitchline.case.errors import CaseError
from pitchline.case.validate import Case
from pitchline.results.common import Caveat, IgnoredParts, ImportNotes, JobResult, UsedDefault
from pitchline.results.deferred import later
from pitchline.results.record import changed, with_first
from pitchline.results.warning_codes import caveat

OfJob = TypeVar("OfJob", bound=JobResult)

ANALYSES = {
    "gearbox": "analysis.gearbox.describe.analysis:analyze_gearbox",
    "profile-pair": "analysis.profile_pair.describe:analyze_pair",
    "clutch": "analysis.clutch.describe:analyze_clutch",
}
WEAR_RUNS = {
    "gearbox": "analysis.gearbox.describe.wear:wear_gearbox",
    "profile-pair": "analysis.profile_pair.describe_wear:wear_pair",
}
BRIEFS = ("three-shaft", "wind-gearbox")  # kinds that only `optimize` takes
_WITHOUT_A_DESIGN = ("sweep", "fit")  # jobs that have no verdict


def function_for(case: Case, job: str, functions: Mapping[str, str]) -> Callable[..., Any]:
    if case.kind not in functions and case.kind in BRIEFS:
        raise CaseError(
            f"a {case.kind} case holds requirements, not yet a design; use `pitchline optimize`, "
            "whose --write gives a gearbox case",
            "kind",
        )
    if case.kind not in functions:
        raise CaseError(
            f"{job} takes a case of kind {' or '.join(functions)}, not {case.kind}", "kind"
        )
    module, name = functions[case.kind].split(":")
    function: Callable[..., Any] = getattr(importlib.import_module(f"pitchline.{module}"), name)
    return function


def headed(case: Case, job: str, body: OfJob) -> OfJob:
    """With the keys that every result has."""
    result = _with_head(case, job, body)
    if job in _WITHOUT_A_DESIGN:
        return result
    return changed(result, verdict=later(lambda: conclude(result)))


def _with_head(case: Case, job: str, body: OfJob) -> OfJob:
    head = {"format": case.format, "kind": case.kind, "job": job, "name": case.name}
    warnings = ranked([*as_warnings(case_warnings(case, job)), *body.warnings])
    result = with_first(changed(body, warnings=warnings), head)
    if case.description:
        result = changed(result, description=case.description)
    rating = getattr(case, "rating", None)
    if rating and rating.method == "agma" and job != "fit":
        result = changed(result, rating_method=rating.method)
    if not case.imported:
        return result
    imported = _import_notes(case.imported)
    # A search's body already holds those of the analysis within it.
    warnings = ranked([*imported.notes, *(w for w in result.warnings if w not in imported.notes)])
    defaults = [*(d for d in result.defaults if d not in imported.defaults), *imported.defaults]
    return changed(result, warnings=warnings, defaults=defaults, imported=imported)


def design_warnings(result: JobResult) -> list[Caveat]:
    """For a search to pass on: without those about the wording of a case that it made itself."""
    return [warning for warning in result.warnings if warning.code not in CODES]


def import_warnings(notes: Iterable[Mapping[str, str]]) -> list[Caveat]:
    """From an import's record, which holds no severities."""

    def warning(note: Mapping[str, str]) -> Caveat:
        # Parts and attributes that would change the result have notes of their own.
        unneeded = (note["code"], note["where"]) == ("import-ignored", "model")
        return caveat(note["code"], note["where"], note["message"], "note" if unneeded else None)

    return counted_once(list(map(warning, notes)))


def _import_notes(record: Mapping[str, Any]) -> ImportNotes:
    lists = {"defaults": UsedDefault, "ignored": IgnoredParts}
    typed = {key: [kind(**entry) for entry in record[key]] for key, kind in lists.items()}
    return ImportNotes(**{**record, **typed, "notes": import_warnings(record["notes"])})


def analyze(case: Case) -> Any:
    """Its costly values are computed when they are read."""
    return headed(case, "analyze", function_for(case, "analyze", ANALYSES)(case))


def wear(case: Case, run: WearRun) -> Any:
    return headed(case, "wear", function_for(case, "wear", WEAR_RUNS)(case, run))
