"""Blocks of a report as a matplotlib figure, in the user's own style and without pyplot."""

import io
import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text

from pitchline.formulas.arrays import Floats
from pitchline.report import units
from pitchline.report.blocks import COLOURS, INK, Bar, Bars, Chart, ColourMap, Drawing, Flow
from pitchline.report.colour_maps import RAMP
from pitchline.report.converted_blocks import converted
from pitchline.report.notebook.names import Panel
from pitchline.report.plots import draw_field, draw_frame, draw_series
from pitchline.report.wording import printable

_PANEL_INCHES = 5.8, 4.4
_CAPTION_WIDTH = 60  # characters
_MOST_LEGEND_ENTRIES = 8
_GREY = "#5d6874"
# As in report.css.
_TONES = {"plain": COLOURS[0], "good": "#087f5b", "bad": "#c92a2a", "open": "#a86500"}
_SHAPES: dict[str, dict[str, Any]] = {
    "body-0": {"facecolor": "#d6e8f4", "edgecolor": COLOURS[0]},
    "body-1": {"facecolor": "#f9e2d1", "edgecolor": COLOURS[1]},
    "body-2": {"facecolor": "#d3eee5", "edgecolor": COLOURS[2]},
    "cut-0": {"facecolor": "#d6e8f4", "edgecolor": INK, "hatch": "////"},
    "cut-1": {"facecolor": "#f9e2d1", "edgecolor": INK, "hatch": "\\" * 4},
    "lining": {"facecolor": "#f0c330", "edgecolor": INK},
    "shaft": {"facecolor": "#e6eaee", "edgecolor": INK},
    "arrow": {"facecolor": INK, "edgecolor": "none"},
    "force": {"edgecolor": INK, "linewidth": 2},
    "centre": {"linestyle": "-."},
    "contact": {"edgecolor": INK, "linewidth": 2},
    "locked": {"edgecolor": _TONES["bad"], "linewidth": 3},
    "oil": {"facecolor": "#e69f0033", "edgecolor": "none"},
}


class NotebookFigure(Figure):
    def _repr_png_(self) -> bytes:
        """Jupyter shows a plain figure only once pyplot has been used."""
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()


def figure_of(panels: Sequence[Panel]) -> Figure:
    across = min(len(panels), 2)
    down = math.ceil(len(panels) / across)
    size = across * _PANEL_INCHES[0], down * _PANEL_INCHES[1]
    figure = NotebookFigure(figsize=size, layout="constrained")
    for number, panel in enumerate(panels, 1):
        axes = figure.add_subplot(down, across, number)
        axes.set_title(printable(panel.title), fontsize="medium", pad=16)
        match converted(panel):
            case Chart() as chart:
                _chart(axes, chart)
            case ColourMap() as colour_map:
                _colour_map(axes, colour_map)
            case Bars(bars=bars, mark=mark):
                _bars(axes, bars, mark)
            case Flow() as flow:
                _flow(axes, flow)
            case Drawing() as drawing:
                _drawing(axes, drawing)
        _caption(axes, panel.caption)
    for text in figure.findobj(Text):
        text.set_parse_math(False)  # a $ in a name is a dollar
    return figure


def _caption(axes: Axes, caption: str) -> None:
    """It can say that a depth is magnified, or that a life is only comparative."""
    axes.annotate(
        textwrap.fill(printable(caption), _CAPTION_WIDTH),
        (0.5, 0),
        (0, -38),
        xycoords="axes fraction",
        textcoords="offset points",
        ha="center",
        va="top",
        fontsize="small",
        color=_GREY,
    )


def _chart(axes: Axes, chart: Chart) -> None:
    if chart.field:
        draw_field(axes, None, chart.field)
    else:
        axes.grid(alpha=0.3)
    for series in chart.series:
        draw_series(axes, series)
        axes.lines[-1].set_label(printable(series.label))
    named = [line for line, one in zip(axes.lines, chart.series, strict=True) if one.label]
    if len(named) > _MOST_LEGEND_ENTRIES and chart.series[0].hours is not None:
        named = named[:: -math.ceil(len(named) / _MOST_LEGEND_ENTRIES)][::-1]
    if named and (len(chart.series) > 1 or chart.field):
        axes.legend(handles=named, fontsize="small")
    draw_frame(axes, chart)


def _colour_map(axes: Axes, block: ColourMap) -> None:
    field = block.field
    values = np.nan_to_num(field.values, posinf=0)
    mesh = axes.pcolormesh(
        field.x,
        field.y,
        np.ma.masked_less_equal(values, 0),
        cmap=LinearSegmentedColormap.from_list("pressure", RAMP / 255),
        vmin=0,
        vmax=max(block.top or 0, values.max()) or 1.0,
    )
    axes.figure.colorbar(mesh, ax=axes, label=field.label)
    axes.set(xlabel=block.x_label, ylabel=block.y_label, facecolor="#e6eaee")
    axes.set(xlim=field.x[[0, -1]], ylim=field.y[[0, -1]])
    for y, label in block.y_marks:
        axes.axhline(y, color=INK, linewidth=0.6, linestyle=":")
        box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.text(0.01, y, label, transform=axes.get_yaxis_transform(), va="center", bbox=box)


def _bars(axes: Axes, bars: Sequence[Bar], mark: float | None) -> None:
    """Each bar states its value, so there is no axis."""
    places = range(len(bars))
    drawn = axes.barh(places, [bar.value for bar in bars], color=[_TONES[b.tone] for b in bars])
    axes.bar_label(drawn, [bar.text for bar in bars], padding=3, fontsize="small")
    axes.set_yticks(places, [printable(bar.label) for bar in bars], fontsize="small")
    axes.set_xticks([])
    axes.invert_yaxis()
    axes.margins(x=0.5)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    if mark is not None:
        axes.axvline(mark, color=INK, linewidth=1)


def _flow(axes: Axes, flow: Flow) -> None:
    branches = ((place, bar) for place, bars in flow.branches for bar in bars)
    _bars(axes, [Bar(f"{place}, {b.label}", b.value, b.text) for place, b in branches], None)
    axes.set_xlabel(", ".join(flow.ends))


def _drawing(axes: Axes, drawing: Drawing) -> None:
    scale, unit = units.convert(1.0, "mm"), units.name("mm")
    for shape in drawing.shapes:
        path = _path(scale * shape.points, shape.closed)
        if shape.hole is not None:  # which stays empty only if it runs the other way round
            step = -1 if _signed_area(shape.hole) * _signed_area(shape.points) > 0 else 1
            path = Path.make_compound_path(path, _path(scale * shape.hole[::step], closed=True))
        style = {"facecolor": "none", "edgecolor": _GREY, "linewidth": 0.7}
        axes.add_patch(PathPatch(path, **style | _SHAPES.get(shape.style, {})))
    for x, y, label in drawing.labels:
        axes.text(
            scale * x,
            scale * y,
            printable(label),
            ha="center",
            va="center",
            fontsize="small",
            clip_on=True,
        )
    axes.set(xlabel=unit, ylabel=unit, aspect="equal")
    axes.autoscale_view()
    if drawing.window:
        left, bottom, right, top = (scale * edge for edge in drawing.window)
        axes.set(xlim=(left, right), ylim=(bottom, top))


def _path(points: Floats, closed: bool) -> Path:
    return Path(np.vstack([points, points[:1]]), closed=True) if closed else Path(points)


def _signed_area(points: Floats) -> float:
    x, y = points.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
