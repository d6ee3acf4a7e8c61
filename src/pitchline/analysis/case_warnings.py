"""Warnings on what a case states, which hold for every job."""

from collections.abc import Iterator
from typing import Any

from pitchline.analysis.findings import Finding, always
from pitchline.analysis.no_effect import keys_without_effect, used_materials
from pitchline.case.errors import quoted
from pitchline.case.head import Head
from pitchline.case.keys import case_keys
from pitchline.case.paths import value_at
from pitchline.case.side_file import named_files

CODES = ("ambiguous-number", "material-assumed", "application-factor-missing", "no-effect")
_MOST_NAMED = 5  # numbers with two readings; a long duty may hold thousands


def case_warnings(case: Head, job: str) -> Iterator[Finding]:
    yield from _ambiguous_numbers(case)
    for path, table, key in named_files(case):
        yield from (
            always(code, path, text) for code, text in getattr(getattr(table, key), "notes", ())
        )
    if case.kind == "gearbox":
        yield from _stages_without_application_factor(case)
    if case.kind != "clutch":
        yield from _assumed_materials(case)
    if case.imported:  # its keys are not the user's, and the import has its own notes
        return
    varied = job not in ("analyze", "wear") or getattr(case, "optimize", None) is not None
    for (first, *others), why in keys_without_effect(case, varied):
        also = (
            f", nor {'has' if len(others) == 1 else 'have'} {', '.join(others)}" if others else ""
        )
        yield always("no-effect", first, f"has no effect{also}: {why}")


def _ambiguous_numbers(case: Head) -> Iterator[Finding]:
    for number in case.ambiguous_numbers[:_MOST_NAMED]:
        try:
            value = value_at(case, number.path)
        except (IndexError, AttributeError):  # another duty has replaced the case's
            continue
        if number.taken in (value if isinstance(value, tuple) else (value,)):
            text = (
                f"{quoted(number.written)} is read as {number.taken:.10g} {number.unit}, but may "
                f"mean {number.as_thousands:.10g} {number.unit}; write it without a thousands "
                "separator, or with more or fewer decimals"
            )
            yield always("ambiguous-number", number.path, text)


def _stages_without_application_factor(case: Any) -> Iterator[Finding]:
    """An idler stage inherits that of the stage before."""
    stages = list(enumerate(case.stage, 1))
    given = [number for number, stage in stages if stage.factors.given("K_A")]
    missing = [number for number, stage in stages if number not in given and not stage.idler]
    if given and missing and not case.given("application_factor"):
        text = (
            f"K_A is given for stage {', '.join(map(str, given))}, but stage "
            f"{', '.join(map(str, missing))} is rated with 1; give application_factor at the top "
            "of the case for all stages"
        )
        yield always("application-factor-missing", f"stage.{missing[0]}.factors.K_A", text)


def _assumed_materials(case: Head) -> Iterator[Finding]:
    for material in used_materials(case).values():
        table, unlike = material.table, material.why_unlike
        if case.kind == "profile-pair":
            if unlike and not all(
                map(table.has, case_keys("youngs_modulus", "hardness", "density"))
            ):
                text = (
                    f"{unlike}, yet what it leaves out comes from {material.built_in.name}; "
                    "give its base or treatment, or its own values"
                )
                yield always("material-assumed", table.path, text)
        elif unlike and material.has_limits:
            text = (
                f"{unlike}; it is rated with its own limits, but with the life curves and other "
                f"values of {material.built_in.name}. "
                "Check that these suit it"
            )
            yield always("material-assumed", table.path, text)
        elif not unlike and (key := material.limit_too_low_for_its_class):
            text = (
                f"is low for {material.treatment} material, whose other fatigue limit it takes; "
                "give its treatment, or both sigma_Hlim and sigma_Flim"
            )
            yield always("material-assumed", table.key(key), text)
