"""The command that writes a case in another format."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from pitchline.case.errors import in_file
from pitchline.cli.delivery import CaseFile, load, wrote
from pitchline.report.wording import printable


def export(
    case: CaseFile,
    to: Annotated[
        Path,
        typer.Option(
            metavar="FILE",
            help="The file to write. Its ending sets the format: "
            ".toml, .json, .rexs, .rexsj, .rexsz, .dxf or .xlsx.",
        ),
    ],
) -> None:
    """Write a case as TOML or JSON, a gearbox as REXS, outlines as DXF, or gear data as XLSX."""
    from pitchline.files.exports import check_suffix
    from pitchline.report.exports import write_export

    with in_file(to):
        check_suffix(to.suffix)
    with in_file(case):
        for note in write_export(load(case, to), to, case):
            print(printable(f"note: {note}"), file=sys.stderr)
    wrote(to)
