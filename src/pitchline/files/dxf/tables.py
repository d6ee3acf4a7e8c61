"""A gear's data as a table of plain text entities."""

import textwrap

from ezdxf.enums import TextEntityAlignment as Align
from ezdxf.layouts.layout import Modelspace

from pitchline.files.gear_tables import GearTable

# In letter heights, with room for the wide letters of a plotter's font.
WIDTH = 66
_SYMBOL, _VALUE_END, _UNIT = 39, 60, 61
_LINE = 1.7
_REMARK_LETTERS = 68


def add_table(
    space: Modelspace, layer: str, table: GearTable, left: float, top: float, height: float
) -> float:
    """Returns its lower end. The material stays out: in a TEXT its name could be a code."""

    def write(text: str, column: float = 0, size: float = 1, align: Align = Align.LEFT) -> None:
        if text:
            entity = space.add_text(text, height=size * height, dxfattribs={"layer": layer})
            entity.set_placement((left + column * height, level), align=align)

    step, level = _LINE * height, top - 1.6 * height
    write(table.key.replace(".", "-"), size=1.6)
    for title, lines in table.groups.items():
        level -= 1.8 * step
        write(title.upper())
        for line in lines:
            level -= step
            write(line.label)
            write(line.symbol, _SYMBOL)
            write(line.text, _VALUE_END, align=Align.RIGHT)
            write(line.unit, _UNIT)
    level -= 0.8 * step
    for remark in table.remarks:
        for text in textwrap.wrap(remark, _REMARK_LETTERS, subsequent_indent="  "):
            level -= step
            write(text)
    return level
