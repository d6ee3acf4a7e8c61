"""The summary on the terminal: the answer first, and no more than a screen."""

import io
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

from pitchline.report import views, wording
from pitchline.report.verdict import Line
from pitchline.report.warning_list import WarningEntry, WordedWarning, warning_list
from pitchline.results.common import JobResult

_STYLES = {"plain": "bold", "good": "bold green", "bad": "bold red", "open": "yellow"}
_MOST_ROWS = 6
_WIDEST = 100


def print_summary(result: JobResult) -> None:
    console = Console(highlight=False)
    console.print(_summary(result), width=min(console.width, _WIDEST))


def summary_text(result: JobResult) -> str:
    text = io.StringIO()
    Console(file=text, width=_WIDEST, color_system=None, force_jupyter=False).print(
        _summary(result)
    )
    return "\n".join(line.rstrip() for line in text.getvalue().splitlines())


def _text(words: str, style: str = "") -> Text:
    """Never a plain string, which rich would read as markup."""
    return Text(wording.printable(words).replace("\n", " "), style)


def _summary(result: JobResult) -> Group:
    parts: list[RenderableType] = [
        _text(views.headline(result), "bold underline"),
        _answers(views.answers(result)),
    ]
    tables = [_table(headers, rows) for headers, rows in views.tables(result) if rows]
    for block in (*tables, *_warnings(result)):
        parts += ["", block]
    hint = f"{len(result.defaults)} defaults used; --report FILE.html or --json lists them."
    if record := result.imported:
        notes = f"{len(record.notes)} notes on what was assumed or ignored"
        hint = f"Read from REXS {record.version}, with {notes}. {hint}"
    return Group(*parts, "", _text(hint, "dim"))


def _answers(lines: Iterable[Line]) -> Table:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(no_wrap=True)
    grid.add_column(no_wrap=True)
    for line in lines:
        grid.add_row(_text(line.label), _text(line.value, _STYLES[line.tone]), _text(line.note))
    return grid


def _table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    table = Table(box=None, pad_edge=False, header_style="dim")
    for index, header in enumerate(headers):
        table.add_column(header, justify="right" if index else "left", overflow="fold")
    shown = _fitting(len(rows), _MOST_ROWS)
    for row in rows[:shown]:
        table.add_row(*map(_text, row))
    if len(rows) > shown:
        table.add_row(_text(f"{len(rows) - shown} more", "dim"))
    return table


def _fitting(count: int, most: int) -> int:
    """A line that says "1 more" may as well show it."""
    return count if count <= most + 1 else most


def _warnings(result: JobResult) -> Iterator[Table]:
    listed = warning_list(result.warnings)
    grid = Table.grid(padding=(0, 2))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for entry in listed.problems:
        grid.add_row(_text("Problem", "bold red"), _entry(entry))
    for entry in listed.cautions:
        grid.add_row(_text("Caution", "yellow"), _entry(entry))
    if listed.notes:
        line = f"{listed.notes_line}; see --report or --json."
        grid.add_row(_text("Notes", "dim"), _text(line, "dim"))
    if grid.row_count:
        yield grid


def _entry(entry: WarningEntry) -> Text:
    def worded(warning: WordedWarning) -> Text:
        place, code = _text(f"{warning.place}: ", "bold"), _text(f" [{warning.code}]", "dim")
        return Text.assemble(place, _text(warning.message), code)

    lines = list(map(worded, [entry.lead, *entry.further_problems]))
    return Text("\n").join([*lines, _text(entry.also, "dim")] if entry.also else lines)
