"""What the scripts that write docs/reference have in common.

Each scripts/*_reference.py has a path `PAGE`, and a function `page()` that returns its text.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "reference"


def table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (
        [cell.replace("|", r"\|") for cell in row] for row in [head, ["---"] * len(head), *rows]
    )
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def title_of(kind: type) -> str:
    """`ShaftSectionInput` is "Shaft section"."""
    title = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", kind.__name__.removesuffix("Input")).capitalize()
    return title.replace("Agma", "AGMA")


def link_to(heading: str) -> str:
    return f"[{heading}](#{heading.lower().replace(' ', '-')})"


def short_number(value: float) -> str:
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:g}")


def joined(*blocks: str) -> str:
    return "\n\n".join(blocks) + "\n"


def write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")
