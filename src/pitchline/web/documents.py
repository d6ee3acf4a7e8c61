"""Cases on their way into the page, and out of it as files."""

import base64
import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit

from pitchline.analysis.jobs import import_warnings
from pitchline.case.errors import CaseError
from pitchline.case.paths import as_tables
from pitchline.case.side_file import files_read
from pitchline.case.validate import Case, validate
from pitchline.files.case_writer import toml_text
from pitchline.files.cases import LARGEST_CASE, case_tables, is_rexs, parse_case, read_case
from pitchline.files.rexs import import_model
from pitchline.files.text import decode, read_bytes
from pitchline.report.page import render_warnings
from pitchline.web.forms import as_spelt
from pitchline.web.guard import LARGEST_UPLOAD


def opened(data: bytes, name: str) -> dict[str, Any]:
    """A case need not be valid to be opened."""
    if is_rexs(name):
        model = import_model(data, name)
        notes = import_warnings(model.notes)
        shown = {"notes": [note.to_dict() for note in notes], "notes_html": render_warnings(notes)}
        return {"case": model.tables, "source": None, **shown, "files": {}}
    if len(data) > LARGEST_CASE:
        raise CaseError(f"is larger than a case's limit of {LARGEST_CASE:,} bytes")
    text, tables = decode(data), as_spelt(case_tables(data, name))
    # TOML has dates, NaN and infinity, which a page can only hold as text.
    plain = json.loads(json.dumps(tables, default=str), parse_constant=str)
    return {"case": plain, "source": text, "notes": [], "files": {}}


def opened_here(path: Path) -> dict[str, Any]:
    """With its side files: for an example, or the case that the command line names."""
    document = opened(read_bytes(path, LARGEST_UPLOAD), path.name)
    for file in files_read(read_case(path)):
        assert file.path is not None
        document["files"][file] = base64.b64encode(read_bytes(file.path, LARGEST_UPLOAD)).decode()
    return document | {"name": path.stem}


def case_text(tables: dict[str, Any], source: object) -> str:
    """TOML with the comments of `source` where possible. An unfinished case is saved as it is."""
    try:
        case = validate(tables)
    except CaseError:
        return tomlkit.dumps(as_tables(tables))
    text = _with_comments(case, source)
    if case.units != "us":
        return text
    # A case holds metric numbers, so what was typed with a unit is written again as typed.
    held = dict(_leaves(as_tables(case), ""))
    typed = {
        path: value
        for path, value in _leaves(tables, "")
        if isinstance(value, str | list) and held.get(path, value) != value
    }
    return toml_text(case, typed, text)


def _with_comments(case: Case, source: object) -> str:
    if isinstance(source, str):
        with suppress(CaseError, LookupError, AttributeError):  # the tables have changed shape
            before = dict(_leaves(as_tables(validate(parse_case(source))), ""))
            after = dict(_leaves(as_tables(case), ""))
            changed = {p: after.get(p) for p in before | after if before.get(p) != after.get(p)}
            return toml_text(case, changed, source)
    return toml_text(case)


def _leaves(node: Any, path: str) -> Iterator[tuple[str, Any]]:
    if isinstance(node, list) and node and isinstance(node[0], Mapping):
        node = dict(enumerate(node, 1))
    if isinstance(node, Mapping) and path != "optimize.vary":
        for key, value in node.items():
            yield from _leaves(value, f"{path}.{key}".lstrip("."))
    else:
        yield path, node
