"""Which package of `report` shows a result.

Each has a `summary` module with `headline`, `answers` and `tables` of a result, and a `sections`
module with `sections` of a result and its case. A search whose report ends with that of its design
also has `proposed` there.
"""

import importlib
from dataclasses import replace
from types import ModuleType

from pitchline.case.validate import Case
from pitchline.report import units
from pitchline.report.blocks import BASIS, Section
from pitchline.report.verdict import Line, Rows, check_lines
from pitchline.report.verdict_line import verdict_line
from pitchline.results.common import Caveat, JobResult
from pitchline.results.record import changed

_PROPOSED = "Proposed design"
_BY_KIND_AND_JOB = {
    ("gearbox", "analyze"): "gearbox",
    ("gearbox", "wear"): "gear_wear",
    ("profile-pair", "analyze"): "profile_pair",
    ("profile-pair", "wear"): "profile_wear",
    ("clutch", "analyze"): "clutch",
    ("three-shaft", "optimize"): "three_shaft",
    ("wind-gearbox", "optimize"): "wind",
}


def _module(result: JobResult, name: str) -> ModuleType:
    package = _BY_KIND_AND_JOB.get((result.kind, result.job), result.job)
    return importlib.import_module(f"pitchline.report.{package}.{name}")


def headline(result: JobResult) -> str:
    return str(_module(result, "summary").headline(result))


def answers(result: JobResult) -> list[Line]:
    own = _module(result, "summary").answers(result)
    return [*verdict_line(result), *own, *_method(result), *check_lines(result)]


def _method(result: JobResult) -> list[Line]:
    """An analysis names it beside its safeties."""
    named = result.rating_method and result.job != "analyze"
    return (
        [Line("Rated by", "AGMA 2101", "pitting and root safeties of steel and iron")]
        if named
        else []
    )


def warnings(result: JobResult) -> list[Caveat]:
    """With their numbers in the units in force."""
    return [changed(one, message=units.in_message(one.message)) for one in result.warnings]


def tables(result: JobResult) -> list[Rows]:
    return list(_module(result, "summary").tables(result))


def sections(result: JobResult, case: Case) -> list[Section]:
    """A search's own, then those of the design that it found, all folded."""
    own = own_sections(result, case)
    if not (design := proposed(result, case)):
        return own
    return own + [
        replace(section, folded=True, group=BASIS if section.group == BASIS else _PROPOSED)
        for section in sections(*design)
    ]


def own_sections(result: JobResult, case: Case) -> list[Section]:
    """Without those of a proposed design."""
    return list(_module(result, "sections").sections(result, case))


def proposed(result: JobResult, case: Case) -> tuple[JobResult, Case] | None:
    """The analysis and the case of the design that a search found."""
    find = getattr(_module(result, "sections"), "proposed", None)
    return find(result, case) if find else None
