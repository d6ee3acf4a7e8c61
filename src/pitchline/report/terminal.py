"""The summary on the terminal: the answer first, and no more than a screen."""

import io
from collections.abc import Iterable, Iterator

from rich.console import Console, Group, RenderableType
from rich.table import Table
from rich.text import Text

from pitchline.report import terminal_layout as layout
from pitchline.report import views
from pitchline.report.terminal_layout import text as _text
from pitchline.report.verdict import Line, is_check
from pitchline.report.verdict_line import VERDICT
from pitchline.report.warning_list import WarningEntry, WordedWarning, warning_list
from pitchline.results.common import JobResult

_WIDEST = 100


def print_summary(result: JobResult) -> None:
    console = Console(highlight=False)
    for line in _lines(result, console, min(console.width, _WIDEST)):
        console.print(line, soft_wrap=True)


def summary_text(result: JobResult) -> str:
    console = Console(file=io.StringIO(), width=_WIDEST, color_system=None, force_jupyter=False)
    return "\n".join(line.plain for line in _lines(result, console, _WIDEST))


def _lines(result: JobResult, console: Console, width: int) -> Iterator[Text]:
    """Without the blanks with which rich fills its tables."""
    options = console.options.update(width=width)
    for segments in console.render_lines(_summary(result, width), options, pad=False):
        line = Text.assemble(*((part.text, part.style or "") for part in segments))
        line.rstrip()
        yield line


def _answers(lines: Iterable[Line], width: int) -> Iterator[Group]:
    figures, checks = [], []
    for line in lines:
        if line.label == VERDICT:
            yield Group(*layout.paragraph(line, width))
        elif is_check(line):
            checks.append(line)
        else:
            figures.append(line)
    yield from (Group(*layout.columns(block, width)) for block in (figures, checks) if block)


def _summary(result: JobResult, width: int) -> Group:
    parts: list[RenderableType] = [_text(views.headline(result), "bold underline")]
    if result.description:
        parts.append(_text(" ".join(result.description.split())))
    tables = [layout.table(headers, rows, width) for headers, rows in views.tables(result) if rows]
    blocks: list[RenderableType] = [*_answers(views.answers(result), width), *_warnings(result)]
    blocks += tables
    for block in blocks:
        parts += ["", block]
    hint = f"{len(result.defaults)} defaults used; --report FILE.html or --json lists them."
    if record := result.imported:
        notes = f"{len(record.notes)} notes on what was assumed or ignored"
        hint = f"Read from REXS {record.version}, with {notes}. {hint}"
    return Group(*parts, "", _text(hint, "dim"))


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
