"""Curves for one path, maps for two, and for more the best over the other paths."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Chart, Field, Grid, Note, Section, Series
from pitchline.report.key_units import result_unit
from pitchline.report.key_words import capital, case_words, result_words
from pitchline.report.sweep.summary import best_rows, reason_rows
from pitchline.results.sweep import SweepProjection, SweepResult, SweptPath

_MOST_CURVE_SECTIONS = 8
_DOTTED_UP_TO = 40  # values


def sections(result: SweepResult, case: Case) -> Iterator[Section]:
    yield Section("Designs", [grid for grid in _grids(result) if grid.rows])
    axes = {entry.path: entry for entry in result.vary}
    moving = len(result.curves)
    views = [*result.maps, *result.curves[: _MOST_CURVE_SECTIONS * (moving != 2)]]
    for number, view in enumerate(views):
        charts = list(_charts(view, axes, moving))
        title = f"Against {' and '.join(map(case_words, view.paths))}"
        yield Section(
            title, [Note(_note(view, axes, moving)), *charts] if charts else [], folded=number > 0
        )


def _grids(result: SweepResult) -> Iterator[Grid]:
    which = "valid rows" if result.passed is None else "valid rows that miss no requirement"
    yield Grid("Best rows", *best_rows(result), f"Among the {which}. Rows count from 1.")
    rows = [
        [
            units.label(_axis_label(entry)),
            entry.path,
            *(units.given_number(end, entry.unit) for end in (entry.lowest, entry.highest)),
            f"{entry.count:,}",
        ]
        for entry in result.vary
    ]
    yield Grid("Varied", ["variable", "key", "from", "to", "values"], rows, numeric=False)
    yield Grid("Invalid designs", *reason_rows(result), columns=3)


def _note(view: SweepProjection, axes: dict[str, SweptPath], moving: int) -> str:
    text = "All valid designs are drawn, whether or not they meet the requirements. "
    if moving > len(view.paths):
        text = "Each point is the best valid design over the other variables, whether or not it "
        text += "meets the requirements; it may be another design in each chart. "
    for path, values in zip(view.paths, view.values, strict=True):
        if len(values) < axes[path].count:
            text += f"Of the {axes[path].count:,} values of the {case_words(path)}, "
            text += f"{len(values)} are shown. "
    return text + "A gap is an invalid design, or a value without a limit."


def _axis_label(entry: SweptPath) -> str:
    return ", ".join(filter(None, [case_words(entry.path), entry.unit]))


def _held_at(entry: SweptPath, value: float) -> str:
    return f"{case_words(entry.path)} = {units.given(value, entry.unit)}"


def _named(measure: str, listed: list[Any]) -> tuple[str, str, Floats]:
    """Title, unit and values."""
    values = np.array(listed, dtype=float)
    if measure == "efficiency":
        return "Efficiency", "%", 100 * values
    if measure.startswith("min_S_"):
        return capital(result_words(measure)), measure.removeprefix("min_"), values
    return capital(result_words(measure)), result_unit(measure), values


def _charts(view: SweepProjection, axes: dict[str, SweptPath], moving: int) -> Iterator[Chart]:
    labels = [_axis_label(axes[path]) for path in view.paths]
    names = [f"{path} {axes[path].unit}" for path in view.paths]
    x, *rest = map(np.array, view.values)
    for measure, listed in view.measures.items():
        title, unit, values = _named(measure, listed)
        known = values[np.isfinite(values)]
        if not known.size or (known.size > 1 and np.ptp(known) <= 1e-12 * np.abs(known).max()):
            continue
        wide = bool(0 < 100 * known.min() < known.max())
        if not rest:
            series = [Series("", x, values)]
            series += [Series("", x, values, style="dots")] * (x.size <= _DOTTED_UP_TO)
            yield Chart(
                title,
                labels[0],
                unit,
                series,
                log_y=wide,
                columns=3 if moving == 1 else 2,
                name=measure,
                x_name=names[0],
            )
        elif min(values.shape) > 3:
            field = Field(unit, x, rest[0], values.T)
            if wide:  # a logarithm cannot be converted afterwards
                logarithms = np.log10(units.convert(values.T, unit))
                field = Field(f"log₁₀ {units.name(unit)}", x, rest[0], logarithms)
            yield Chart(
                title,
                labels[0],
                labels[1],
                field=field,
                name=measure,
                x_name=names[0],
                y_name=names[1],
            )
        else:  # a map would invent what lies between so few values
            along = int(values.shape[1] > values.shape[0])
            lines = zip(view.values[1 - along], values if along else values.T, strict=True)
            series = [
                Series(_held_at(axes[view.paths[1 - along]], at), (x, *rest)[along], line, colour)
                for (at, line), colour in zip(lines, COLOURS, strict=False)
            ]
            yield Chart(
                title, labels[along], unit, series, log_y=wide, name=measure, x_name=names[along]
            )
