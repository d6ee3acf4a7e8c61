"""The report of a search: before against after, the trade-offs, then the design itself."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Literal

import numpy as np

from pitchline.case.paths import with_values
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats
from pitchline.report import units, views
from pitchline.report.blocks import COLOURS, INK, Block, Chart, Grid, Section, Series
from pitchline.report.key_words import (
    capital,
    case_words,
    requirement_words,
    result_label,
    result_words,
)
from pitchline.report.optimize.contact import contact_sections
from pitchline.report.optimize.summary import (
    amount,
    evenly,
    required_unit,
    setting,
    shown_unit,
    variable_rows,
)
from pitchline.results.common import Check, JobResult
from pitchline.results.optimize import (
    ClosestDesign,
    OptimizeResult,
    ParetoDesign,
    ScoredDesign,
)
from pitchline.results.record import changed

_MOST_ROWS, _MOST_CHARTS = 25, 6
_MOST_OPEN_SLICES = 3
_WIDE = 30  # highest over lowest value, from which an axis is logarithmic
_RULED_OUT = "#a9b2bc"


def proposed(result: OptimizeResult, case: Case) -> tuple[JobResult, Case] | None:
    best = result.best
    return (best.result, with_values(case, best.values.to_dict())) if best else None


def sections(result: OptimizeResult, case: Case) -> Iterator[Section]:
    yield Section("Before and after", list(_comparison(result)))
    if not (best := result.best):
        return
    yield from contact_sections(result)
    if len(result.objectives) > 1:
        yield Section("Pareto set", [*_trade_offs(result, best), _pareto_table(result, best)])
    yield Section(
        "Around the proposed design",
        list(_slices(result, best)),
        folded=len(result.slices) > _MOST_OPEN_SLICES,
    )


def _comparison(result: OptimizeResult) -> Iterator[Block]:
    headers, rows = variable_rows(result)
    yield Grid("Variables", headers, rows, columns=3)
    answers = [_answers(result.before), _answers(result.best or result.closest)]
    if answers[1]:
        rows = [[name, answers[0].get(name, "–"), value] for name, value in answers[1].items()]
        yield Grid("Results", ["result", *headers[1:3]], rows, columns=3)


def _answers(design: ScoredDesign | ClosestDesign | None) -> dict[str, str]:
    if not (design and design.result and design.objectives):
        return {}
    return (
        {line.label: line.value for line in views.answers(changed(design.result, checks=[]))}
        | {
            capital(result_words(path)): amount(path, value)
            for path, value in design.objectives.items()
        }
        | dict(map(_checked, design.checks or ()))
    )


def _checked(check: Check) -> tuple[str, str]:
    outcome = {True: "", False: " (missed)", None: " (not judged)"}[check.passed]
    unit = required_unit(check.name)
    limit = f"{setting(check.limit, unit)} {units.name(unit)}".rstrip()
    name = f"{capital(requirement_words(check.name))}, limit {limit}"
    return name, units.number(check.value, unit, 4) + outcome


def _numbers(values: Sequence[float | None]) -> Floats:
    return np.array(values, dtype=float)


def _wide(values: Floats) -> bool:
    known = values[np.isfinite(values)]
    return bool(known.size and 0 < _WIDE * known.min() < known.max())


def _trade_offs(result: OptimizeResult, best: ScoredDesign) -> Iterator[Chart]:
    def column(designs: Sequence[ParetoDesign | ScoredDesign], path: str) -> Floats:
        return _numbers([design.objectives[path] for design in designs])

    first, *others = (goal.path for goal in result.objectives)
    pairs = list(combinations([first, *others], 2))
    if len(pairs) > _MOST_CHARTS:
        pairs = [(first, other) for other in others]
    marks: list[tuple[str, ScoredDesign | None, str, Literal["mark", "ring"]]] = [
        ("before", result.before, INK, "mark"),
        ("proposed", best, COLOURS[1], "ring"),
    ]
    for x, y in pairs:
        if _wide(column(result.pareto, x)):  # only y can be logarithmic
            x, y = y, x
        series = [
            Series("Pareto set", column(result.pareto, x), column(result.pareto, y), style="dots")
        ]
        series += [
            Series(name, column([design], x), column([design], y), colour, style)
            for name, design, colour, style in marks
            if design
        ]
        hidden = any(not np.isfinite([one.x, one.y]).all() for one in series)
        width = {1: 6, 4: 3}.get(len(pairs), 2)
        yield Chart(
            capital(f"{result_words(y)} against {result_words(x)}"),
            result_label(x),
            result_label(y),
            series,
            "Designs for which a value is unknown or without limit are left out." * hidden,
            log_y=_wide(series[0].y),
            columns=width,
            name="pareto_set",
            x_name=x,
            y_name=y,
        )


def _pareto_table(result: OptimizeResult, best: ScoredDesign) -> Grid:
    scales = {variable.path: shown_unit(variable) for variable in result.variables}
    goals = [goal.path for goal in result.objectives]
    values = best.values.to_dict()
    chosen = {n: d for n, d in enumerate(result.pareto, 1) if d.values.to_dict() == values}
    rows = [
        [
            f"{number},\N{NO-BREAK SPACE}proposed" if number in chosen else str(number),
            *(setting(design.values[path], *scale) for path, scale in scales.items()),
            *(amount(path, design.objectives[path]) for path in goals),
        ]
        for number, design in sorted((dict(evenly(result.pareto, _MOST_ROWS)) | chosen).items())
    ]
    caption = f"{len(rows)} of {len(result.pareto)} designs; --json lists all, unrounded."
    names = [
        ", ".join(filter(None, [case_words(path), units.name(unit)]))
        for path, (unit, _) in scales.items()
    ]
    return Grid("Designs", ["number", *names, *map(result_words, goals)], rows, caption)


def _slices(result: OptimizeResult, best: ScoredDesign) -> Iterator[Block]:
    """The first objective along each variable."""
    goal = result.objectives[0].path
    scales = {variable.path: shown_unit(variable) for variable in result.variables}
    width = 6 if len(result.slices) == 1 else 3 if len(result.slices) in (2, 4) else 2
    for cut in result.slices:
        path, found = cut.path, cut.objectives[goal]
        if isinstance(cut.values[0], str | bool):
            rows = [
                [setting(name), amount(goal, value) if feasible else "ruled out"]
                for name, value, feasible in zip(cut.values, found, cut.feasible, strict=True)
            ]
            yield Grid(capital(case_words(path)), ["choice", result_words(goal)], rows, columns=3)
            continue
        unit, scale = scales[path]
        x, y, feasible = scale * _numbers(cut.values), _numbers(found), np.array(cut.feasible)
        if np.isfinite(y).sum() < 2:
            continue
        own = scale * _numbers([best.values[path]]), _numbers([best.objectives[goal]])
        series = [
            Series("ruled out", x[~feasible], y[~feasible], _RULED_OUT, "dots"),
            Series("feasible", x[feasible], y[feasible], COLOURS[0], "dots"),
            Series("proposed", *own, COLOURS[1], "mark"),
        ]
        key = path.rpartition(".")[2]
        shown = [line for line in series if np.isfinite(line.y).any()]
        caption = "The other variables stay as proposed." if len(result.slices) > 1 else ""
        yield Chart(
            capital(case_words(path)),
            ", ".join(filter(None, [case_words(key), unit])),
            result_label(goal),
            shown,
            caption,
            log_y=_wide(y),
            columns=width,
            name="around_the_design",
            x_name=f"{key} {unit}",
            y_name=goal,
        )
