"""The table of a gear's drawing, in the units in which it is shown, and a workbook of them."""

import io
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class TableLine:
    label: str
    symbol: str
    value: float | str
    decimals: int
    text: str  # the value as it is printed
    unit: str


@dataclass(frozen=True)
class GearTable:
    key: str  # the gear's path in the case
    material: str  # the only words of the user's own
    groups: dict[str, list[TableLine]]  # by heading
    remarks: list[str]


def workbook(name: str, tables: Sequence[GearTable], warnings: Sequence[str]) -> bytes:
    """A sheet for each gear, whose numbers are numbers and whose words are never formulas."""
    import xlsxwriter  # type: ignore[import-untyped]

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for table in tables:
            _add_sheet(book, name, table, [*table.remarks, *warnings])
    return file.getvalue()


def _add_sheet(book: Any, name: str, table: GearTable, remarks: list[str]) -> None:
    sheet = book.add_worksheet(table.key.replace(".", "-"))
    heading = book.add_format({"bold": True, "bottom": 1})
    over_values = book.add_format({"bold": True, "bottom": 1, "align": "right"})
    over_units = book.add_format({"bold": True, "bottom": 1, "indent": 1})
    words, unit = book.add_format({"align": "right"}), book.add_format({"indent": 1})
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for column, width in enumerate((46, 10, 18, 8)):
        sheet.set_column(column, column, width)
    sheet.fit_to_pages(1, 1)
    titles = {"Case": name, "Gear": table.key, "Material": table.material}
    for row, (label, text) in enumerate(titles.items()):
        sheet.write_string(row, 0, label)
        # XlsxWriter takes text between these tags for markup.
        sheet.write_string(row, 1, text + " " * text.endswith("</r>"))
    row = len(titles)
    for title, lines in table.groups.items():
        sheet.write_row(row := row + 1, 0, [title, "Symbol"], heading)
        sheet.write_string(row, 2, "Value", over_values)
        sheet.write_string(row, 3, "Unit", over_units)
        for line in lines:
            sheet.write_row(row := row + 1, 0, [line.label, line.symbol])
            sheet.write(row, 3, line.unit, unit)
            if isinstance(line.value, str):
                sheet.write_string(row, 2, line.value, words)
            else:
                digits = book.add_format({"num_format": f"{0:.{line.decimals}f}"})
                sheet.write_number(row, 2, line.value, digits)
        row += 1
    for remark in remarks:
        sheet.merge_range(row := row + 1, 0, row, 3, "", wrapped)
        sheet.write_string(row, 0, remark, wrapped)
        sheet.set_row(row, 15 * len(textwrap.wrap(remark, 80)))
