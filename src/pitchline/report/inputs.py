"""The closing section of every report: what was given, what was assumed, and the sources."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pitchline.case.base import CaseModel
from pitchline.report import units
from pitchline.report.blocks import Grid, Section
from pitchline.report.key_words import capital, case_words
from pitchline.results.common import IgnoredParts, JobResult

_MOST_ENTRIES = 20  # of one list
_HEADERS = "input", "key", "value"
_NOT_AMOUNTS = "edition", "seed"  # without a thousands separator
_HOW_READ = (
    "Not all of these were read in the original: the page Sources in Pitchline's manual "
    "(docs/reference/sources.md) tells how each was read."
)


def input_section(result: JobResult, case: CaseModel) -> Section:
    defaults = [_row(row.key, row.value, row.unit) for row in result.defaults]
    topics = defaultdict(list)
    for row in result.sources:
        topics[row.source].append(capital(case_words(row.topic)) if "." in row.topic else row.topic)
    sources = [["; ".join(names), source] for source, names in topics.items()]
    ignored = list(map(_ignored, result.imported.ignored if result.imported else ()))
    caption = "A number without a unit is as the case holds it: metric." * units.is_us()
    grids = [
        Grid("Given in the case", _HEADERS, list(_given_rows(case)), caption, False),
        Grid("Defaults used", _HEADERS, defaults, caption, False),
        Grid("Not used from the REXS model", ["type", "what"], ignored, numeric=False),
        Grid("Sources", ["used for", "source"], sources, _HOW_READ, numeric=False),
    ]
    return Section(
        "Inputs, defaults and sources", [grid for grid in grids if grid.rows], folded=True
    )


def _row(path: str, value: Any, unit: str) -> list[str]:
    is_name = path.endswith(_NOT_AMOUNTS)
    return [capital(case_words(path)), path, str(value) if is_name else _value(value, unit)]


def _ignored(row: IgnoredParts) -> list[str]:
    ids = [f"components {', '.join(map(str, row.components))}"] if row.components else []
    return [row.type, "; ".join(filter(None, [*ids, ", ".join(row.attributes)]))]


def _given_rows(case: Any) -> Iterator[list[str]]:
    """A cam's rises and falls are declared in mm, but a rotating follower's are degrees."""
    swings = case.kind == "profile-pair" and case.driven.rotates
    for path, value, unit in _given(case, "", ""):
        in_degrees = swings and path.endswith((".rise", ".fall"))
        yield _row(path, value, "°" if in_degrees else unit)


def _given(node: Any, path: str, unit: str) -> Iterator[tuple[str, Any, str]]:
    prefix = f"{path}." if path else ""
    if isinstance(node, CaseModel):
        for key in node.given(*type(node).model_fields):
            yield from _given(getattr(node, key), prefix + key, node.about(key).get("unit", ""))
    elif isinstance(node, dict):
        for name, entry in node.items():
            yield from _given(entry, prefix + name, unit)
    elif isinstance(node, tuple) and node and isinstance(node[0], CaseModel):
        for number, entry in enumerate(node[:_MOST_ENTRIES], 1):
            yield from _given(entry, f"{prefix}{number}", unit)
        if len(node) > _MOST_ENTRIES:
            yield path, f"and {len(node) - _MOST_ENTRIES} more", ""
    else:
        yield path, node, unit


def _listed(value: Any, unit: str) -> str:
    if isinstance(value, tuple | list):
        return ", ".join(_listed(item, unit) for item in value[:_MOST_ENTRIES])
    return units.given_number(value, unit) if type(value) in (int, float) else _value(value, "")


def _value(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple | list):
        return f"{_listed(value, unit)} {units.name(unit)}"
    if isinstance(value, int | float):
        return units.given(value, unit)
    return "a Python function" if callable(value) else str(value)
