"""A case → a DXF drawing of its parts, in millimetres (docs/reference/dxf.md)."""

import io
from collections.abc import Sequence

import ezdxf
import numpy as np
from ezdxf import units, zoom
from ezdxf.layouts.layout import Modelspace

from pitchline.analysis import jobs
from pitchline.case.clutch import Clutch
from pitchline.case.gearbox import Gearbox
from pitchline.case.profile_pair import ProfilePair
from pitchline.case.validate import Case
from pitchline.files.dxf.clutch import clutch_view
from pitchline.files.dxf.gears import gear_views
from pitchline.files.dxf.profiles import pair_view
from pitchline.files.dxf.tables import LETTER_WIDTH, WIDTH, add_table
from pitchline.files.dxf.view import View
from pitchline.files.gear_tables import GearTable
from pitchline.results.common import Caveat

_NOTES = "notes"
_COLOURS = (5, 1, 3, 6, 4, 30)  # AutoCAD's indices
_GAP = 0.1  # between views, of the widest
_LETTER = 1 / 60  # height, of a view's width
_TABLE_LETTER = 1 / 130
_TABLE_GAP = 5  # letter heights
_LONGEST_PROPERTY = 255  # characters


def drawing(case: Case, tables: Sequence[GearTable] = ()) -> bytes:
    """Refuses what `analyze` refuses."""
    warnings: list[Caveat] = jobs.analyze(case).warnings
    grave = dict.fromkeys((one.severity, one.code) for one in warnings if one.severity != "note")
    with np.errstate(all="ignore"):
        views = _views(case)
    views[0].notes += [f"{severity.capitalize()}: {code}" for severity, code in grave]

    document = ezdxf.new("R2010", units=units.MM)  # type: ignore[attr-defined]
    document.layers.add(_NOTES)
    # In a property, unlike a TEXT, no character of the name is a formatting code.
    name = "".join(letter if letter.isprintable() else " " for letter in case.name or "")
    document.header.custom_vars.append("Name", name[:_LONGEST_PROPERTY])
    for index, layer in enumerate(layer for view in views for layer in view.parts):
        document.layers.add(layer, color=_COLOURS[index % len(_COLOURS)])
    _lay_out(views, tables, document.modelspace())
    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


def _views(case: Case) -> list[View]:
    if isinstance(case, Gearbox):
        return gear_views(case)
    if isinstance(case, ProfilePair):
        return [pair_view(case)]
    assert isinstance(case, Clutch)
    return [clutch_view(case)]


def _lay_out(views: list[View], tables: Sequence[GearTable], space: Modelspace) -> None:
    """The first view keeps its origin, and the others follow along +x.

    The table of a view's first gear stands on its left, and those of the others on its right.
    """
    boxes = np.array([view.box() for view in views])
    widths = boxes[:, 1, 0] - boxes[:, 0, 0]
    start = right = None
    bottom = boxes[:, 0, 1].min()
    for view, (low, high), width in zip(views, boxes, widths, strict=True):
        size = view.lettered_as or max(width, high[1] - low[1])
        own, letter = [table for table in tables if table.key in view.gears], _TABLE_LETTER * size
        column = (WIDTH + _TABLE_GAP) * letter
        margin = column if own else 0
        left = low[0] if right is None else right + _GAP * widths.max() + margin
        start = left - margin if start is None else start
        _add_outlines(view, left - low[0], space)
        for row, note in enumerate(view.notes):
            place = left, low[1] - _LETTER * size * (3 + 1.7 * row)
            space.add_text(
                note, height=_LETTER * size, dxfattribs={"layer": _NOTES, "insert": place}
            )
            bottom = min(bottom, place[1])
        # A table reaches below its gears, so it must clear their notes too.
        noted = max(map(len, view.notes), default=0) * LETTER_WIDTH * _LETTER * size
        right = left + max(width, noted if own else 0)
        for index, table in enumerate(own):
            edge = right + _TABLE_GAP * letter if index else left - column
            bottom = min(bottom, add_table(space, _NOTES, table, edge, high[1], letter))
            right += column if index else 0
    assert start is not None and right is not None
    corners = (start, bottom, 0), (right, boxes[:, 1, 1].max(), 0)
    space.reset_extents(*corners)
    zoom.window(space, *corners)


def _add_outlines(view: View, moved_by: float, space: Modelspace) -> None:
    for layer, outlines in view.parts.items():
        for outline in outlines:
            polyline = space.add_lwpolyline([], close=True, dxfattribs={"layer": layer})
            # All at once, with widths and bulges of 0: appending takes quadratic time.
            moved = outline + np.array([moved_by, 0])
            polyline.lwpoints.set(np.pad(moved, ((0, 0), (0, 3))).tolist())
