"""A gear's data as a ruled table of plain texts and lines."""

import textwrap

from ezdxf.enums import TextEntityAlignment as Align
from ezdxf.layouts.layout import Modelspace

from pitchline.files.gear_tables import GearTable

# In letter heights, with room for the wide letters of a plotter's font.
LETTER_WIDTH = 0.9
WIDTH = 70
_SYMBOL, _VALUE, _UNIT = 41, 49, 65  # the left edges of these columns
_PADDING = 0.6
_ROW = 1 + 2 * _PADDING
_REMARK_LINE = 1.7
_REMARK_LETTERS = int((WIDTH - 2 * _PADDING) / LETTER_WIDTH)


def add_table(
    space: Modelspace, layer: str, table: GearTable, left: float, top: float, height: float
) -> float:
    """Returns its lower end. The material stays out: in a TEXT its name could be a code."""

    def place(column: float, depth: float) -> tuple[float, float]:
        return left + column * height, top - depth * height

    def write(text: str, column: float = 0, size: float = 1, align: Align = Align.LEFT) -> None:
        """In the row that ends at the present depth."""
        if text:
            entity = space.add_text(text, height=size * height, dxfattribs={"layer": layer})
            inset = _PADDING if align is Align.LEFT else -_PADDING
            entity.set_placement(place(column + inset, depth - _PADDING), align=align)

    def rule_across() -> None:
        space.add_line(place(0, depth), place(WIDTH, depth), dxfattribs={"layer": layer})

    def rule_down(start: float, *columns: float) -> None:
        for column in columns:
            space.add_line(place(column, start), place(column, depth), dxfattribs={"layer": layer})

    depth = 0.0
    rule_across()
    depth += 1.5 * _ROW
    write(table.key.replace(".", "-"), size=1.6)
    rule_across()
    for title, lines in table.groups.items():
        depth = start = depth + 1.3 * _ROW
        write(title.upper())
        rule_across()
        for line in lines:
            depth += _ROW
            write(line.label)
            write(line.symbol, _SYMBOL)
            write(line.text, _UNIT, align=Align.RIGHT)
            write(line.unit, _UNIT)
            rule_across()
        rule_down(start, _SYMBOL, _VALUE, _UNIT)
    if table.remarks:
        depth += _PADDING
        for remark in table.remarks:
            for text in textwrap.wrap(remark, _REMARK_LETTERS, subsequent_indent="  "):
                depth += _REMARK_LINE
                write(text)
        rule_across()
    rule_down(0, 0, WIDTH)
    return place(0, depth)[1]
