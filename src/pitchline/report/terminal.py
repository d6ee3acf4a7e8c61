"""The summary on the terminal: the answer first, and no more than a screen."""

import io
from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

from pitchline.report import views, wording
from pitchline.report.verdict import Line
from pitchline.results.common import JobResult

_STYLES = {"plain": "bold", "good": "bold green", "bad": "bold red", "open": "yellow"}
_MOST_ROWS = 6
_MOST_WARNINGS = 5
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
    # Only a few fit, and those about the design matter more than those about a model's range.
    warnings = sorted(views.warnings(result), key=lambda warning: warning.code == "out-of-range")
    if not warnings:
        return
    grid = Table.grid(padding=(0, 1))
    shown = _fitting(len(warnings), _MOST_WARNINGS)
    for warning in warnings[:shown]:
        text = _text(f"{warning.code} ", "yellow")
        text += _text(f"at {warning.where}: {warning.message}", "not bold default")
        grid.add_row(_text("!", "bold yellow"), text)
    if rest := warnings[shown:]:
        codes = ", ".join(dict.fromkeys(warning.code for warning in rest))
        more = f"and {len(rest)} more, which the report shows: {codes}"
        grid.add_row(_text("!", "bold yellow"), _text(more))
    yield grid
