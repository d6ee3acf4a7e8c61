"""What the commands share: their options, progress, and how a result is shown."""

import json
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import pitchline
from pitchline.case.errors import CaseError
from pitchline.files.atomic import check_outputs, claimed, write_text
from pitchline.report import units
from pitchline.report.wording import printable

if TYPE_CHECKING:
    from pitchline.api import Result
    from pitchline.case.validate import Case

MISSED = 1
INTERRUPTED = 130
CLAIMED_OUTPUTS = ExitStack()  # `main` releases them when the command ends
_LOG_EVERY = 2.0  # seconds between lines of progress, where no terminal can redraw a bar

CaseFile = Annotated[
    Path, typer.Argument(metavar="CASE", help="A .toml or .json case, or a REXS model.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print the whole result as JSON.")]
ReportFile = Annotated[
    Path | None, typer.Option(metavar="FILE.html", help="Also write the report to this file.")
]


def load(
    case: Path,
    *outputs: Path | None,
    inputs: tuple[Path | None, ...] = (),
    duty: dict[str, Any] | None = None,
) -> "Case":
    """The case, once it is clear that the outputs can be written and replace no input."""
    loaded = pitchline.load(case, duty=duty)
    guard(loaded, outputs, (case, *inputs))
    return loaded


def guard(loaded: "Case", outputs: Sequence[Path | None], inputs: Iterable[Path | None]) -> None:
    """Check and claim the outputs. `inputs` are those besides the files that the case names."""
    from pitchline.case.side_file import paths_read

    check_outputs(outputs, [*paths_read(loaded), *filter(None, inputs)])
    for output in filter(None, outputs):
        CLAIMED_OUTPUTS.enter_context(claimed(output))


@contextmanager
def progress(title: str) -> Iterator[Callable[[float], None]]:
    """On standard error."""
    if not sys.stderr.isatty():
        yield _logged(title)
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=1)
        yield lambda share: bar.update(task, completed=share)


def _logged(title: str) -> Callable[[float], None]:
    due = time.monotonic() + _LOG_EVERY / 4

    def log(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _LOG_EVERY
            print(f"{title}: {100 * share:.0f} %", file=sys.stderr, flush=True)

    return log


def wrote(path: Path) -> None:
    print(printable(f"Wrote {path}"), file=sys.stderr)


@contextmanager
def _printing() -> Iterator[None]:
    """A reader that leaves early, as `head` does, changes nothing of the exit status."""
    try:
        yield
        print(end="", flush=True)
    except (OSError, SystemExit) as stop:  # rich exits when its pipe is closed
        # Or Python would try the rest of the buffer again as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if not isinstance(stop, BrokenPipeError | SystemExit):
            raise CaseError(f"cannot be written: {stop.strerror}", file="standard output") from None


def deliver(result: "Result", as_json: bool, report: Path | None) -> None:
    if report is not None:
        write_text(report, result.to_html())
    with _printing():
        if as_json:
            print(json.dumps(result.to_dict(), indent=2, allow_nan=False))
        else:
            from pitchline.report.terminal import print_summary

            with units.following(result._case):
                print_summary(result)
    if report is not None:
        wrote(report)
    if any(check.passed is False for check in result.checks):
        raise typer.Exit(MISSED)
