"""A chart as inline SVG. Titles and legends are left to the page, where they can wrap."""

import io
import re
from threading import Lock
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from pitchline.report.blocks import INK, Chart, Field, Series
from pitchline.report.wording import exact, printable

_ONE_AT_A_TIME = Lock()  # the style is global, and the workbench has threads
_GREY = "#5d6874"
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "pitchline",  # the same report twice is the same file
    "text.parse_math": False,  # a $ in a name is a dollar
    "font.family": "DejaVu Sans",
    "font.size": 8.5,
    "axes.edgecolor": "#b6bec7",
    "axes.labelcolor": _GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titley": 1.0,
    "axes.xmargin": 0.02,
    "axes.ymargin": 0.1,
    "xtick.color": _GREY,
    "ytick.color": _GREY,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "grid.color": "#e6eaee",
    "lines.linewidth": 1.6,
}
_SIZES = {2: (3.2, 2.2), 3: (4.9, 2.9), 6: (10.0, 3.0)}  # inches, by columns
_LETTER_WIDTH = 0.53  # on average, over the size of the type
_LINES: dict[str, dict[str, Any]] = {
    "line": {},
    "dashed": {"linestyle": (0, (3, 2)), "linewidth": 1.2},
    "dots": {"linestyle": "", "marker": "o", "markersize": 3},
    "mark": {"linestyle": "", "marker": "o", "markersize": 7, "markeredgecolor": "white"},
    "ring": {"linestyle": "", "marker": "o", "markersize": 11, "fillstyle": "none", "mew": 2},
}


class Plotter:
    """Draws the charts of one page. It reuses its axes, which cost more to make than to draw."""

    def __init__(self) -> None:
        self._spare: dict[int, Axes] = {}

    def svg(self, chart: Chart) -> str:
        reusable = chart.field is None and not chart.log_y
        with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE):
            axes = (self._spare.pop(chart.columns, None) if reusable else None) or _axes(chart)
            for series in chart.series:
                draw_series(axes, series)
            draw_frame(axes, chart)
            axes.yaxis.label.set_fontsize(_fitting_size(chart))
            text = io.StringIO()
            axes.figure.canvas.print_svg(text)  # type: ignore[attr-defined]
        if reusable:
            for artist in (*axes.lines, *axes.texts):
                artist.remove()
            axes.relim()
            axes.set_autoscale_on(True)
            self._spare[chart.columns] = axes
        return _inline(text.getvalue())


def _fitting_size(chart: Chart) -> float:
    """In points. The margin has no room for a second line, so a long label gets smaller type."""
    room = 0.85 * 72 * _SIZES[chart.columns][1]
    return min(float(_STYLE["font.size"]), room / (_LETTER_WIDTH * max(len(chart.y_label), 1)))


def _axes(chart: Chart) -> Axes:
    width, height = _SIZES[chart.columns]
    figure = Figure(figsize=(width, height))
    FigureCanvasSVG(figure)
    # Fixed margins: a layout engine would draw everything twice.
    right = 0.95 if chart.field else 0.12
    box = 0.68 / width, 0.42 / height, 1 - (0.68 + right) / width, 1 - 0.6 / height
    axes = figure.add_axes(box)
    axes.xaxis.set_label_coords(0.5, -0.25 / (box[3] * height))
    axes.yaxis.set_label_coords(-0.53 / (box[2] * width), 0.5)
    axes.grid(chart.field is None)
    axes.set_axisbelow(True)
    if chart.field:
        bar = figure.add_axes((1 - 0.85 / width, box[1], 0.1 / width, box[3]))
        draw_field(axes, bar, chart.field)
    return axes


def draw_series(axes: Axes, series: Series) -> None:
    y = np.where(np.isfinite(series.y), series.y, np.nan)
    axes.plot(series.x, y, color=series.colour, **_LINES[series.style])


def draw_field(axes: Axes, bar: Axes | None, field: Field) -> None:
    known = field.values[np.isfinite(field.values)]
    # A few extreme cells must not use up the colours.
    low, middle, high = np.quantile(known, [0, 0.5, 1]) if known.size else (0.0, 0.5, 1.0)
    if high > middle:
        low = max(low, middle - 3 * (high - middle))
    low = min(low, high - 1e-4 * abs(high), high - 1e-12)
    levels = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(low, high)
    values = np.ma.masked_invalid(field.values)
    clipped = known.size and known.min() < levels[0]
    filled = axes.contourf(
        field.x, field.y, values, levels, cmap="viridis", extend="min" if clipped else "neither"
    )
    scale = axes.figure.colorbar(filled, cax=bar, ax=axes, format=FuncFormatter(_tick))
    scale.set_label(printable(field.label))


def draw_frame(axes: Axes, chart: Chart) -> None:
    axes.set_xlabel(printable(chart.x_label))
    axes.set_ylabel(printable(chart.y_label))
    for x, label in chart.x_marks:
        axes.axvline(x, color=_GREY, linewidth=0.6, linestyle=":")
        axes.text(x, 1.01, label, transform=axes.get_xaxis_transform(), ha="center", color=INK)
    for y, label in chart.y_marks:
        axes.axhline(y, color=INK, linewidth=0.8, linestyle="--")
        axes.text(0.99, y, label, transform=axes.get_yaxis_transform(), ha="right", va="bottom")
    axes.xaxis.set_major_locator(MaxNLocator(2 * chart.columns + 1, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    if chart.log_y and any((series.y > 0).any() for series in chart.series):
        axes.set_yscale("log")
        low, high = axes.get_ylim()
        steps = (1.0,) if high > 200 * low else (1.0, 2.0, 5.0)
        axes.yaxis.set_major_locator(LogLocator(subs=steps, numticks=8))
        axes.yaxis.set_minor_locator(NullLocator())
    if chart.y_range[0] is not None:  # so that the margin above the curves scales with the axis
        axes.update_datalim([(0, chart.y_range[0])], updatex=False)
        axes.autoscale_view()
    axes.set_ylim(*chart.y_range)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(_tick))


def _tick(value: float, _: int) -> str:
    text = f"{value:.4g}" if abs(value) >= 1e6 else exact(float(f"{value:.10g}") + 0.0)
    return re.sub(r"e\+?(-?)0?", r"e\1", text).replace("-", "−")


def _inline(document: str) -> str:
    """Without the prologue, the fixed size, and the names that would clash on one page."""
    svg = re.sub(r"(?s)<metadata>.*?</metadata>|<style.*?</style>", "", document)
    svg = re.sub(r'<svg [^>]*(viewBox="[^"]*")[^>]*>', r'<svg class="chart" \1>', svg)
    svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
    svg = re.sub(r' d="[^"]*"', lambda path: re.sub(r"(\.\d\d)\d+\s*", r"\1 ", path[0]), svg)
    return re.sub(r"\s*\n\s*", " ", svg)
