"""The data for the drawings in the chosen units: as tables of the report, and for files."""

from collections.abc import Iterator, Sequence
from itertools import chain

from pitchline.files.gear_tables import GearTable, TableLine
from pitchline.report import units
from pitchline.report.blocks import Block, Grid, Note
from pitchline.report.gearbox.gear_data import Entry, GearData
from pitchline.report.key_words import symbol_shown
from pitchline.report.wording import place, printable

_GEARS_ABREAST = 6
_CAPTIONS = {
    "Tooth thickness": (
        "The rating, the wear, the outlines and the root diameters use one allowance: "
        "thickness_allowance if the case gives it, or else the middle of the tolerance."
    ),
    "Mesh": (
        "Backlash on the working circles, from the limits of thickness and centre distance alone: "
        "runout, misalignment and heat take more."
    ),
}


def _line(entry: Entry) -> TableLine:
    label, symbol, value, unit, decimals = entry
    assert value is not None
    if isinstance(value, str):
        return TableLine(label, symbol, value, 0, value, "")
    us = "in" if unit in ("mm", "µm") else None
    if unit == "mm" and units.is_us():
        decimals = 4  # five of an inch, which keep the micrometre
    text = units.number(value, unit, decimals=decimals, us=us).replace(",", "")
    text = text if float(text) else text.lstrip("-")
    places = len(text.partition(".")[2])
    shown = round(units.convert(value, unit, us=us), places + 3) + 0.0
    return TableLine(label, symbol, shown, places, text, units.name(unit, us=us))


def table_of(gear: GearData) -> GearTable:
    groups = {
        title: lines
        for title, entries in gear.groups.items()
        if (lines := [_line(entry) for entry in entries if entry.value is not None])
    }
    return GearTable(gear.key, printable(gear.material), groups, gear.remarks)


def blocks(gears: Sequence[GearData]) -> Iterator[Block]:
    for start in range(0, len(gears), _GEARS_ABREAST):
        some = gears[start : start + _GEARS_ABREAST]
        for title in some[0].groups:
            if rows := _rows([gear.groups[title] for gear in some]):
                headers = ["", "", *(place(gear.key) for gear in some)]
                caption, columns = _CAPTIONS.get(title, ""), 3 if len(some) < 3 else 6
                yield Grid(title, headers, rows, caption, columns=columns)
    for remark in dict.fromkeys(chain.from_iterable(gear.remarks for gear in gears)):
        about = [place(gear.key) for gear in gears if remark in gear.remarks]
        yield Note(remark if len(about) == len(gears) else f"{remark} ({', '.join(about)})")


def _rows(columns: list[list[Entry]]) -> list[list[str]]:
    """A row for each entry that some gear has. One that only a later gear has keeps its place."""
    order: list[str] = []
    for entries in columns:
        before = len(order)
        for entry in reversed(entries):
            if entry.label not in order:
                order.insert(before, entry.label)
            before = order.index(entry.label)
    lines = [{e.label: _line(e) for e in entries if e.value is not None} for entries in columns]
    rows = []
    for label in order:
        if first := next((own[label] for own in lines if label in own), None):
            heading = f"{label}, {first.unit}" if first.unit else label
            cells = (own[label].text if label in own else "–" for own in lines)
            rows.append([heading.replace("±,", "±"), symbol_shown(first.symbol), *cells])
    return rows


def as_records(gears: Sequence[GearData]) -> Grid:
    """For Python: a row for each gear and entry."""
    records = []
    for gear in gears:
        remarks = [Entry("Remark", "", remark) for remark in gear.remarks]
        for title, entries in (gear.groups | {"Remarks": remarks}).items():
            records += [
                {
                    "gear": gear.key,
                    "group": title,
                    "quantity": entry.label,
                    "symbol": entry.symbol,
                    "value": entry.value,
                    "unit": entry.unit,
                }
                for entry in entries
                if entry.value is not None
            ]
    return Grid("Gear data", [], [], records=records)
