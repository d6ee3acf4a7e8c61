"""Writing a case in another format."""

from os import PathLike
from pathlib import Path

from pitchline.api.jobs import Source, opened
from pitchline.case.errors import in_file
from pitchline.case.side_file import paths_read
from pitchline.files.atomic import check_output
from pitchline.files.exports import check_suffix


def export(case: Source, to: str | PathLike[str]) -> list[str]:
    """Write what the ending of `to` names: .toml, .json, .rexs, .rexsj, .rexsz, .dxf or .xlsx.

    Returns notes on what the format could not carry.
    """
    from pitchline.report.exports import write_export

    target, source = Path(to), Path(case) if isinstance(case, str | PathLike) else None
    with in_file(target):
        check_suffix(target.suffix)
    with opened(case) as loaded:
        check_output(target, [*paths_read(loaded), *filter(None, [source])])
        return write_export(loaded, target, source)
