"""The command that analyses every combination of some case values."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

import pitchline
from pitchline.case.errors import CaseError, in_file, quoted
from pitchline.cli import delivery
from pitchline.files.table_writer import parts_folder
from pitchline.report.wording import printable

_LONG_BELOW = 0.1  # a sweep whose first part is a smaller share says where its rows wait


def sweep(
    case: delivery.CaseFile,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="PATH=VALUES…",
            help="A key of the case and its values, listed "
            "as in stage.1.module=2,2.5,3 or evenly spaced as first:last:count.",
        ),
    ],
    out: Annotated[
        Path,
        typer.Option(metavar="TABLE", help="Write the rows to this .csv, .parquet or .xlsx file."),
    ],
    # An option takes one word, so the further paths of `--vary a=… b=…` arrive as arguments.
    more: Annotated[list[str] | None, typer.Argument(metavar="PATH=VALUES", hidden=True)] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MEASURE",
            help="Add a column for this key of the result, such as thermal_rating_kw.",
        ),
    ] = None,
    workers: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="The number of local processes. By default, one for each core."
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    resume: Annotated[
        bool,
        typer.Option(
            "--resume", help="Not needed: an interrupted sweep continues when you run it again."
        ),
    ] = False,
    as_json: delivery.AsJson = False,
    report: delivery.ReportFile = None,
) -> None:
    """Analyse every combination of some values, and write a row for each design."""
    columns = [name.strip() for names in column or [] for name in names.split(",")]
    with _stopping_cleanly(), in_file(case), delivery.progress("Sweeping") as show:
        begun = False

        def advance(share: float) -> None:
            nonlocal begun
            if not begun and share < _LONG_BELOW:
                _say(f"Finished rows are kept in {parts_folder(out)} until the table is whole.")
            begun = True
            show(share)

        result = pitchline.sweep(
            delivery.load(case, out, report),
            _by_path([*vary, *(more or [])]),
            out,
            columns=columns,
            workers=workers,
            scheduler=scheduler,
            progress=advance,
        )
    delivery.wrote(out)
    delivery.deliver(result, as_json, report)
    if not result.feasible:
        raise typer.Exit(delivery.MISSED)


def _by_path(words: list[str]) -> dict[str, str]:
    """In the order typed, which `--vary a b --vary c` loses among options and arguments."""

    def typed_at(word: str) -> int:
        return next((n for n, arg in enumerate(sys.argv) if arg in (word, f"--vary={word}")), 0)

    values: dict[str, str] = {}
    for word in sorted(words, key=typed_at):
        path, sign, text = (part.strip() for part in word.partition("="))
        if not sign:
            advice = 'write PATH=VALUES, in quotes if it holds spaces: "stage.1.module=2 mm,3 mm"'
            raise CaseError(f"{quoted(word)} has no values; {advice}", "vary")
        if path in values:
            raise CaseError("is varied twice; give all its values at once", path)
        values[path] = text
    return values


def _say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """A request to terminate counts as Ctrl-C."""
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except KeyboardInterrupt as stop:
        _say(" ".join(["Interrupted.", *getattr(stop, "__notes__", [])]))
        raise typer.Exit(delivery.INTERRUPTED) from None
    finally:
        signal.signal(signal.SIGTERM, before)
