"""The command that lists the examples and copies one out."""

import re
import shlex
from pathlib import Path
from typing import Annotated

import typer

from pitchline import examples
from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.files.atomic import replacing
from pitchline.report.wording import printable


def example(
    name: Annotated[
        str | None, typer.Argument(help="The example to copy. Leave it out to list them.")
    ] = None,
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="The folder to copy it to.")
    ] = Path(),
) -> None:
    """List the example cases, or copy one out."""
    known = examples.descriptions()
    if name is None:
        for example_name, description in known.items():
            print(f"{example_name:<{max(map(len, known))}}  {description}")
        return
    name = name.lower().removesuffix(".toml")
    if name not in known:
        raise CaseError(f"there is no example {quoted(name)}; {suggestion(name, known)}")
    copies = {folder / source.name: source.read_bytes() for source in examples.files(name)}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        edited = [
            path for path, data in copies.items() if path.exists() and path.read_bytes() != data
        ]
    except OSError as error:
        raise CaseError(f"cannot be written to: {error.strerror}", file=str(folder)) from None
    if edited:
        raise CaseError("already exists; name another folder, or move it", file=str(edited[0]))
    for path, data in copies.items():
        with replacing(path) as draft:
            draft.write_bytes(data)
        print(printable(f"Wrote {path}"))
    print(printable(f"Next: pitchline {shlex.join(_first_command(name, folder))}"))


def _first_command(name: str, folder: Path) -> list[str]:
    """The command that the example's first line names, with the arguments that its second shows."""
    case, *sides = examples.files(name)
    first, second, _ = case.read_text(encoding="utf-8").split("\n", 2)
    named = re.search(r"`pitchline (\w+)`", first)
    _, shown, words = second.partition("#   pitchline ")
    command = shlex.split(words) if shown else [named[1] if named else "analyze", case.name]
    own = {path.name for path in (case, *sides)}
    return [str(folder / word) if word in own else word for word in command]
