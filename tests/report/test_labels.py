"""What a reader sees is in words: no raw key, no bare symbol, no axis without its quantity."""

import re
import tomllib
from importlib.resources import files
from pathlib import Path

import numpy as np
import pytest
from job_cases import QUICK, SLOW, us
from support import example, pair_case

import pitchline
from pitchline.report import units, views
from pitchline.report.axis_words import UNITS
from pitchline.report.blocks import Bars, Chart, ColourMap, Grid, Note, Series, Slider
from pitchline.report.converted_blocks import converted
from pitchline.report.inputs import input_section
from pitchline.report.symbol_words import SYMBOLS

RAW_KEY = re.compile(r"\b[a-z]{2,}(?:_[a-z]{1,}|\.\d+\.[a-z]+|\.[a-z]{3,})\w*|\bmin_S_\w+")
HOW_READ = re.compile(r"github|https?:|scribd|transcri|recalled|as quoted|second.hand|not read")
IN_FULL = {"pair": lambda: pitchline.analyze(us(pair_case()))}
GEARBOXES = {
    name: lambda name=name: pitchline.analyze(example(name))
    for name in ("reducer", "agma-reducer", "plastic-gear", "rack")
}
FAST = ("clutch", "cam", "sweep", "search", "no design")
JOBS = QUICK | SLOW | IN_FULL | GEARBOXES


@pytest.fixture(
    scope="module",
    params=[pytest.param(name, marks=[] if name in FAST else [pytest.mark.slow]) for name in JOBS],
)
def shown(request):
    """A result, and its blocks as they are drawn."""
    result = JOBS[request.param]()
    with units.following(result._case), np.errstate(all="ignore"):
        sections = [*views.own_sections(result, result._case), input_section(result, result._case)]
        blocks = [converted(block) for section in sections for block in section.blocks]
        blocks += [Grid("", *rows) for rows in views.tables(result)]
        blocks.append(Grid("", [], [[line.label] for line in views.answers(result)]))
    frames = [block.frames[-1][1] for block in blocks if isinstance(block, Slider)]
    return result, blocks + [block for frame in frames for block in frame]


def labels(block):
    if not isinstance(block, Note):
        yield block.title
    if isinstance(block, Chart | ColourMap):
        yield from (block.x_label, block.y_label)
    if isinstance(block, Chart):
        yield from (series.label for series in block.series)
    if isinstance(block, Bars):
        yield from (bar.label for bar in block.bars)
    if isinstance(block, Grid):
        yield from block.headers
        yield from (row[0] for row in block.rows)


def test_no_label_is_a_raw_key(shown):
    texts = {text for block in shown[1] for text in labels(block)}

    raw = {text for text in texts for key in RAW_KEY.findall(text) if key not in SYMBOLS}

    assert raw == set()


def test_no_label_is_a_symbol_without_words(shown):
    texts = {text for block in shown[1] for text in labels(block)}

    bare = {text for text in texts if re.sub("^(least|AGMA|ISO) ", "", text) in SYMBOLS}

    assert bare == set()


def test_every_axis_names_a_quantity(shown):
    with units.following(shown[0]._case):
        only_units = UNITS | {units.name(unit) for unit in UNITS} | {"ksi", "mil", "hours"}
    charts = [block for block in shown[1] if isinstance(block, Chart | ColourMap)]

    assert [c.title for c in charts if {c.x_label, c.y_label} & only_units] == []


def test_a_citation_does_not_say_how_it_was_read(shown):
    assert [row.source for row in shown[0].sources if HOW_READ.search(row.source)] == []


def test_the_manual_tells_how_each_source_of_a_material_was_read():
    entries = tomllib.loads((files("pitchline.case") / "materials.toml").read_text("utf-8"))
    page = (Path(__file__).parents[2] / "docs/reference/sources.md").read_text("utf-8")

    for name, citation in entries["sources"].items():
        assert f"| `{name}` |" in page
        assert not HOW_READ.search(citation)


def test_an_edition_has_no_thousands_separator():
    result = pitchline.analyze(pair_case(rating={"edition": 2019}))

    grids = input_section(result, result._case).blocks
    editions = [row[-1] for grid in grids for row in grid.rows if row[1].endswith("edition")]

    assert "2019" in editions
    assert not [edition for edition in editions if "," in edition]


def test_a_depth_of_a_mil_or_more_is_shown_in_mil():
    depths = np.array([0, 254.0])  # µm; 25.4 µm are a mil
    chart = Chart("Deepest wear", "running time, h", "µm", [Series("", depths, depths)])

    with units.shown_in("us"):
        assert [units.quantity(depth, "µm") for depth in (254, 2.54)] == ["10.0 mil", "100 µin"]
        assert units.in_message("from 12.7 to 254 µm") == "from 0.500 to 10.0 mil"
        drawn = converted(chart)

    assert drawn.y_label == "deepest wear, mil"
    assert drawn.series[0].y == pytest.approx([0, 10])
