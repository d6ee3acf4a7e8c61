"""A plot's numbers and labels in the units in force, from the metric units that it declares."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from pitchline.report import units
from pitchline.report.blocks import Block, Chart, ColourMap, Field, Slider
from pitchline.report.units import Value

_ON_AN_AXIS = {"MPa": "ksi"}  # six digits would not fit beside it

Marks = Sequence[tuple[float, str]]
Plot = TypeVar("Plot", Chart, ColourMap)


def converted(block: Block) -> Block:
    if not units.is_us():
        return block
    if isinstance(block, Slider):
        frames = [(label, list(map(converted, blocks))) for label, blocks in block.frames]
        return replace(block, frames=frames)
    if isinstance(block, Chart):
        return _chart(block)
    if isinstance(block, ColourMap):
        return replace(_framed(block), top=_bound(block.top, block.field.label))
    return block


def _chart(chart: Chart) -> Chart:
    series = [
        replace(one, x=_along(one.x, chart.x_label), y=_along(one.y, chart.y_label))
        for one in chart.series
    ]
    low, high = (_bound(end, chart.y_label) for end in chart.y_range)
    x_marks = _marks(chart.x_marks, chart.x_label)
    return replace(_framed(chart), series=series, x_marks=x_marks, y_range=(low, high))


def _framed(plot: Plot) -> Plot:
    """What charts and colour maps have in common."""
    if field := plot.field:
        x, y = _along(field.x, plot.x_label), _along(field.y, plot.y_label)
        values = _along(field.values, field.label)
        plot = replace(plot, field=Field(_label(field.label), x, y, values))
    y_marks = _marks(plot.y_marks, plot.y_label)
    return replace(
        plot, x_label=_label(plot.x_label), y_label=_label(plot.y_label), y_marks=y_marks
    )


def _label(label: str) -> str:
    return units.label(label, us=_ON_AN_AXIS.get(units.unit_of(label)))


def _along(values: Value, label: str) -> Value:
    unit = units.unit_of(label)
    return units.convert(values, unit, us=_ON_AN_AXIS.get(unit))


def _bound(value: float | None, label: str) -> float | None:
    return None if value is None else _along(value, label)


def _marks(marks: Marks, label: str) -> Marks:
    return [(_along(value, label), text) for value, text in marks]
