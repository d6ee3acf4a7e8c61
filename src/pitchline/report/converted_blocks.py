"""A plot's numbers and labels as they are drawn, from the metric units that it declares."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.axis_words import with_quantities
from pitchline.report.blocks import Block, Chart, ColourMap, Field, Slider
from pitchline.report.units import Value

Marks = Sequence[tuple[float, str]]


@dataclass(frozen=True)
class _Axis:
    label: str
    unit: str
    us: str | None

    def along(self, values: Value) -> Value:
        return units.convert(values, self.unit, us=self.us)

    def bound(self, value: float | None) -> float | None:
        return None if value is None else self.along(value)

    def marks(self, marks: Marks) -> Marks:
        return [(self.along(value), text) for value, text in marks]


def _axis(label: str, shown: Iterable[Floats | float | None]) -> _Axis:
    """In a unit that keeps the numbers short: six digits would not fit beside an axis."""
    unit = units.unit_of(label)
    us = "ksi" if unit == "MPa" else None
    if unit == "µm":
        sizes = (np.abs(np.asarray(values, dtype=float)) for values in shown)
        us = units.for_depths(float(size[np.isfinite(size)].max(initial=0)) for size in sizes)
    return _Axis(units.label(label, us=us), unit, us)


def converted(block: Block) -> Block:
    if isinstance(block, Slider):
        frames = [(label, list(map(converted, blocks))) for label, blocks in block.frames]
        return replace(block, frames=frames)
    if isinstance(block, Chart):
        chart = with_quantities(block)
        return _chart(chart) if units.is_us() else chart
    return _colour_map(block) if isinstance(block, ColourMap) and units.is_us() else block


def _chart(chart: Chart) -> Chart:
    grid = [chart.field] if chart.field else []
    x = _axis(chart.x_label, [one.x for one in chart.series] + [field.x for field in grid])
    heights = [one.y for one in chart.series] + [field.y for field in grid]
    y = _axis(chart.y_label, [*heights, *chart.y_range])
    return replace(
        chart,
        x_label=x.label,
        y_label=y.label,
        series=[replace(one, x=x.along(one.x), y=y.along(one.y)) for one in chart.series],
        field=chart.field and _field(chart.field, x, y),
        x_marks=x.marks(chart.x_marks),
        y_marks=y.marks(chart.y_marks),
        y_range=(y.bound(chart.y_range[0]), y.bound(chart.y_range[1])),
    )


def _colour_map(plot: ColourMap) -> ColourMap:
    field = plot.field
    x, y = _axis(plot.x_label, [field.x]), _axis(plot.y_label, [field.y])
    return replace(
        plot,
        x_label=x.label,
        y_label=y.label,
        field=_field(field, x, y),
        y_marks=y.marks(plot.y_marks),
        top=_axis(field.label, [field.values]).bound(plot.top),
    )


def _field(field: Field, x: _Axis, y: _Axis) -> Field:
    colour = _axis(field.label, [field.values])
    return Field(colour.label, x.along(field.x), y.along(field.y), colour.along(field.values))
