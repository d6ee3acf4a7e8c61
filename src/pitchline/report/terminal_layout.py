"""Answers and tables, laid out for a terminal of a given width."""

import re
import textwrap
from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from rich.table import Table
from rich.text import Text

from pitchline.report import wording
from pitchline.report.verdict import Line

_STYLES = {"plain": "bold", "good": "bold green", "bad": "bold red", "open": "yellow"}
_GAP = 2
_WIDEST_VALUE = 17  # a wider one pushes its own note aside, and no other
_LEAST_NOTE = 24
_MOST_ROWS = 6
# Between a number and its unit, and between a part and its number.
_UNBROKEN = re.compile(
    r"(?<=\d) (?=(?:h|%|k?W|hp|rpm|mm|µm|m/s|MPa|psi|N·m|lbf·in|°[CF])(?!\w))"
    r"|(?<=stage|shaft|point) (?=\d)"
)
_NO_BREAK = "\N{NO-BREAK SPACE}"


def text(words: str, style: str = "") -> Text:
    """Never a plain string, which rich would read as markup."""
    return Text(_one_line(words), style)


def _one_line(words: str) -> str:
    return wording.printable(words).replace("\n", " ")


def _hanging(start: Text, note: str, indent: int, width: int) -> Iterator[Text]:
    """The note goes on after `start`, and its further lines begin at `indent`."""
    if width - indent < _LEAST_NOTE:
        indent = _GAP
    taken = start.cell_len
    if note and width - taken < _LEAST_NOTE:
        yield start
        start, taken = Text(" " * indent), indent
    first, *others = textwrap.wrap(
        _UNBROKEN.sub(_NO_BREAK, _one_line(note)),
        max(width, taken + 1),
        initial_indent=" " * taken,
        subsequent_indent=" " * indent,
        break_on_hyphens=False,
    ) or [""]
    yield start + Text(first[taken:].replace(_NO_BREAK, " "))
    yield from (Text(line.replace(_NO_BREAK, " ")) for line in others)


def _cell(words: str, width: int, style: str = "") -> Text:
    padding = max(width - cell_len(_one_line(words)), 0) + _GAP
    return Text.assemble(text(words, style), " " * padding)


def paragraph(line: Line, width: int) -> Iterator[Text]:
    start = Text.assemble(text(f"{line.label}: ", "bold"), text(line.value, _STYLES[line.tone]))
    yield from _hanging(start + ". " * bool(line.note), line.note, _GAP, width)


def columns(lines: Sequence[Line], width: int) -> Iterator[Text]:
    """Labels, values and notes, each below its like."""
    labels = max((cell_len(line.label) for line in lines), default=0)
    sizes = (cell_len(line.value) for line in lines)
    values = max((size for size in sizes if size <= _WIDEST_VALUE), default=0)
    for line in lines:
        start = _cell(line.label, labels) + _cell(line.value, values, _STYLES[line.tone])
        yield from _hanging(start, line.note, labels + values + 2 * _GAP, width)


def table(headers: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> Table:
    # Hiding two rows would save only one line.
    shown = len(rows) if len(rows) <= _MOST_ROWS + 2 else _MOST_ROWS
    cells = [
        max((cell_len(row[index]) for row in rows[:shown] if index < len(row)), default=0)
        for index in range(len(headers))
    ]
    grid = Table(box=None, pad_edge=False, header_style="dim")
    for index, header in enumerate(_folded(headers, cells, width)):
        grid.add_column(Text(header), justify="right" if index else "left", overflow="fold")
    for row in rows[:shown]:
        grid.add_row(*map(text, row))
    if len(rows) > shown:
        grid.caption = text(f"… and {len(rows) - shown} more rows", "dim")
        grid.caption_justify = "left"
    return grid


def _folded(headers: Sequence[str], cells: Sequence[int], width: int) -> list[str]:
    """Headings on as few lines as lets the table fit, so that no number is broken."""
    for height in range(1, 5):
        folded = [_on_lines(*column, height) for column in zip(headers, cells, strict=True)]
        sizes = (max([cell, *map(len, lines)]) for lines, cell in zip(folded, cells, strict=True))
        if sum(size + _GAP for size in sizes) - _GAP <= width:
            break
    return ["\n".join(lines) for lines in folded]


def _on_lines(header: str, least_width: int, most_lines: int) -> list[str]:
    header = _one_line(header)
    for width in range(max(least_width, 1), len(header)):
        lines = textwrap.wrap(header, width, break_long_words=False, break_on_hyphens=False)
        if len(lines) <= most_lines:
            return lines
    return [header]
