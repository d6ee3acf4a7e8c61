"""Writes the figures and pictures of docs/validation: `python scripts/validation.py [PAGE ...]`.

A page marks each computed table or number as `<!--name-->text<!--/-->`. The module of the page's
name in validation_pages/ computes it, with the cases and reference figures of the tests.
"""

import argparse
import importlib
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

FOLDER, PICTURES = ROOT / "docs" / "validation", ROOT / "docs" / "pictures"
SUMMARY = FOLDER / "README.md"  # its markers are named `page.figure`
PAGES = sorted(page.stem for page in FOLDER.glob("*.md") if page != SUMMARY)
MARKED = re.compile(r"<!--([\w.-]+)-->(.*?)<!--/-->", re.DOTALL)


def compute(page: str):
    return importlib.import_module(f"validation_pages.{page.replace('-', '_')}").compute()


def files_of(page: str) -> list[Path]:
    return [FOLDER / f"{page}.md", SUMMARY]


def stored_figures(page: str) -> list[tuple[str, str]]:
    """The name and text of each marker on the page, and of the page's markers in the summary."""
    own, summary = (MARKED.findall(file.read_text(encoding="utf-8")) for file in files_of(page))
    prefix = f"{page}."
    return own + [(name.removeprefix(prefix), x) for name, x in summary if name.startswith(prefix)]


def write_figures(page: str, figures: dict[str, str]) -> None:
    if unmatched := figures.keys() ^ dict(stored_figures(page)).keys():
        raise SystemExit(f"{page}: markers and figures differ in {', '.join(sorted(unmatched))}")
    for file, prefix in zip(files_of(page), ("", f"{page}."), strict=True):
        texts = {prefix + name: text for name, text in figures.items()}
        renewed = MARKED.sub(
            lambda found, texts=texts: f"<!--{found[1]}-->{texts.get(found[1], found[2])}<!--/-->",
            file.read_text(encoding="utf-8"),
        )
        file.write_text(renewed, encoding="utf-8")


def main() -> None:
    from validation_pages import summary
    from validation_pages.pictures import save

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", metavar="PAGE", help=f"of {', '.join(PAGES)}")
    pages = parser.parse_args().pages or PAGES
    if unknown := set(pages) - set(PAGES):
        parser.error(f"no page is called {', '.join(sorted(unknown))}")
    for page in pages:
        print(page, flush=True)
        figures, pictures = compute(page)
        write_figures(page, figures)
        for name, picture in pictures.items():
            save(picture, PICTURES / f"{name}.png")
    figures = dict(MARKED.findall(SUMMARY.read_text(encoding="utf-8")))
    save(summary.picture(figures), PICTURES / "validation-summary.png")


if __name__ == "__main__":
    main()
