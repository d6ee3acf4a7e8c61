"""Writes docs/reference/warnings.md from the table of warning codes."""

from generated_pages import FOLDER, write

from pitchline.results.warning_codes import TOPICS

PAGE = FOLDER / "warnings.md"
INTRODUCTION = """\
# Warning codes

<!-- Written by scripts/warning_reference.py. Edit src/pitchline/results/warning_codes.py. -->

Every warning ends with its code, which you can look up here. The table gives its usual severity.
In a result it can be milder or graver, by [what it could do to that verdict](results.md#severity).

| code | usually | meaning | explained under |
| --- | --- | --- | --- |
"""


def page() -> str:
    return INTRODUCTION + "".join(
        f"| `{code}` | {kind.severity} | {kind.meaning} | [{title}]({link}) |\n"
        for (title, link), codes in TOPICS.items()
        for code, kind in codes.items()
    )


if __name__ == "__main__":
    write(PAGE, page())
