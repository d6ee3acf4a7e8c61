"""The docs agree with the code, and their links lead somewhere."""

import re
import runpy
from urllib.parse import unquote

import pytest
from docs_support import PAGES, name_of, prose
from support import ROOT


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings}


def broken_links(page):
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for link in re.findall(r'(?:\]\(|<img[^>]* src=")([^)\s"]+)', text):
        if re.match(r"[a-z]+:", link):
            continue
        name, _, anchor = unquote(link).partition("#")
        target = (page.parent / name).resolve() if name else page
        to_heading = anchor and target.is_file() and target.suffix == ".md"
        if not target.exists() or (to_heading and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("name", sorted(path.name for path in ROOT.glob("scripts/*_reference.py")))
def test_generated_page_is_current(name):
    script = runpy.run_path(str(ROOT / "scripts" / name))
    stored = script["PAGE"].read_text(encoding="utf-8")
    assert stored == script["page"](), f"run python scripts/{name}"


def test_the_type_of_the_keys_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "case_keys.py"))
    stored = script["MODULE"].read_text(encoding="utf-8")
    assert stored == script["module"](), "run python scripts/case_keys.py"


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_relative_links_resolve(page):
    assert list(broken_links(page)) == []


def test_a_broken_link_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("# A title\n[a](gone.md) [b](#a-title) [c](page.md#gone) `[d](code)`")
    assert list(broken_links(page)) == ["gone.md", "page.md#gone"]
