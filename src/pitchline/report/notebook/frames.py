"""Rows of a result and blocks of a report, as polars frames."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from pitchline.formulas.arrays import Floats
from pitchline.report.axis_words import UNITS
from pitchline.report.blocks import Bars, Chart, ColourMap, Drawing, Flow, Grid, Series
from pitchline.report.notebook.names import Panel, identifier

_SYMBOLS = "S_", "K_"  # keep their capitals
_COLUMNS = {  # by how an axis's label begins
    "distance from the pitch point, mm": "position_mm",
    "position across the face": "face_mm",
    "approach of the teeth, µm": "approach_um",
    "transmission error about its mean, µm": "lag_about_its_mean_um",
    "transmission error, peak to peak, µm": "peak_to_peak_um",
    "position in the mesh cycle, base pitches": "position_base_pitches",
    "position in the mesh cycle": "mesh_cycle",
    "running time, h": "hours",
    "running time from new, h": "hours_from_new",
    "distance along the profile, mm": "along_the_profile_mm",
    "wear depth, µm": "depth_um",
    "material removed, µm": "removed_um",
    "axial position, mm": "x_mm",
    "fitted loss, W": "fitted_w",
    "measured loss, W": "measured_w",
    "speed of driver over follower": "driver_over_follower",
    "speed of follower over driver": "over_the_drivers",
    "measured − fitted, W": "residual_w",
    "measured − fitted, µm": "residual_um",
    "profile shift of ": "profile_shift",
    "life over this design's": "life_factor",
    "effective friction coefficient": "effective_friction_coefficient",
}


def frame_of_rows(rows: Sequence[Mapping[str, Any]]) -> pl.DataFrame:
    keys = dict.fromkeys(key for row in rows for key in row)
    # A record that is null in some rows has its columns from the others.
    parents = {key.rsplit(".", n)[0] for key in keys for n in range(1, key.count(".") + 1)}
    columns = {key: [row.get(key) for row in rows] for key in keys}
    return pl.DataFrame(
        [
            column
            for key, values in columns.items()
            if key not in parents or any(value is not None for value in values)
            for column in _typed(key, values)
        ]
    )


def no_rows(columns: Sequence[str]) -> pl.DataFrame:
    return pl.DataFrame({column: [] for column in columns})


def _typed(key: str, values: list[Any]) -> Iterator[pl.Series]:
    """A column has one type, so words among numbers get a column of their own."""
    kinds = {type(value) for value in values if value is not None}
    if kinds & {int, float} and kinds - {int, float}:
        yield from _typed(key, [v if type(v) in (int, float) else None for v in values])
        words = [None if v is None or type(v) in (int, float) else str(v) for v in values]
        yield pl.Series(f"{key}_text", words)
    elif kinds != {int} and kinds <= {int, float}:
        yield pl.Series(key, values, pl.Float64, strict=False)
    else:
        yield pl.Series(key, values, strict=False)


def frame_of_panels(name: str, panels: Sequence[Panel]) -> pl.DataFrame:
    """One row for each value drawn. `panel` and `curve` tell where it belongs."""
    parts = [
        part.select(pl.lit(panel.title).alias("panel"), pl.all())
        for panel in panels
        for part in _parts(name, panel)
    ]
    return pl.concat(parts, how="diagonal_relaxed") if parts else pl.DataFrame()


def _parts(name: str, panel: Panel) -> Iterator[pl.DataFrame]:
    match panel:
        case Chart(field=field) | ColourMap(field=field) if field is not None:
            x, y = np.meshgrid(field.x, field.y)
            axes = *zip(_axis_names(panel), (x, y), strict=True), (field.label, field.values)
            yield pl.DataFrame(_columns(name, *axes))
        case Chart():
            for curve in panel.series:
                if curve.label or not any(_repeats(curve, other) for other in panel.series):
                    age = {} if curve.hours is None else {"hours": float(curve.hours)}
                    values = _columns(
                        name, *zip(_axis_names(panel), (curve.x, curve.y), strict=True)
                    )
                    yield pl.DataFrame({"curve": curve.label, **age, **values})
        case Bars():
            amounts = [bar.value if bar.amount is None else bar.amount for bar in panel.bars]
            yield frame_of_rows(
                [
                    {
                        "bar": bar.label,
                        panel.quantity: float(amount) if math.isfinite(amount) else None,
                    }
                    for bar, amount in zip(panel.bars, amounts, strict=True)
                ]
            )
        case Flow():
            yield frame_of_rows(
                [
                    {"place": place, "kind": bar.label, "loss_w": float(bar.value)}
                    for place, bars in panel.branches
                    for bar in bars
                ]
            )
        case Drawing():
            outlines = [
                (s.style, p) for s in panel.shapes for p in (s.points, s.hole) if p is not None
            ]
            for number, (style, points) in enumerate(outlines, 1):
                values = _columns(name, ("x, mm", points[:, 0]), ("y, mm", points[:, 1]))
                yield pl.DataFrame({"outline": number, "style": style, **values})
        case Grid():
            yield frame_of_rows(panel.records)


def _axis_names(plot: Chart | ColourMap) -> tuple[str, str]:
    if isinstance(plot, ColourMap):
        return plot.x_label, plot.y_label
    return plot.x_name or plot.x_label, plot.y_name or plot.y_label


def _repeats(dots: Series, line: Series) -> bool:
    """Whether they only mark the points of the line."""
    return (dots.style, line.style) == ("dots", "line") and dots.x is line.x


def _columns(name: str, *axes: tuple[str, Floats]) -> dict[str, pl.Series]:
    columns = {}
    for label, values in axes:
        known_as = (column for start, column in _COLUMNS.items() if label.startswith(start))
        column = label if label.startswith(_SYMBOLS) else next(known_as, identifier(label))
        if label in UNITS or column in columns:  # the plot gives the rest of the name
            stem = identifier(re.split("_by_age|_against_|_compared", name)[0])
            column = stem if stem.endswith(f"_{column}") else identifier(f"{stem} {label}")
        numbers = np.asarray(values, dtype=float).ravel()
        known = np.where(np.isfinite(numbers), numbers, np.nan)
        columns[column] = pl.Series(known, nan_to_null=True)
    return columns
