"""Every job but the analysis of a gearbox, shown in US units."""

import html
import re

import numpy as np
import pytest
from job_cases import (
    MODULE,
    QUICK,
    RIGID,
    SLOW,
    WIDTH,
    search,
    sweep,
)

import pitchline
from pitchline.report import units, views
from pitchline.report.blocks import Chart, Grid
from pitchline.report.converted_blocks import converted
from pitchline.report.page import render_sections

# The size of each US unit in the metric one, to seven digits.
SIZES = {
    ("mm", "in"): 25.4, ("µm", "µin"): 0.0254, ("mm³", "in³"): 16387.06, ("kg", "lb"): 0.4535924,
    ("kN", "lbf"): 4.448222e-3, ("N·m", "lbf·in"): 0.1129848, ("MPa", "psi"): 6.894757e-3,
    ("W", "hp"): 745.6999, ("µm", "mil"): 25.4,
}  # fmt: skip
METRIC = re.compile(r"(?<![\w.])(?:[mµ]m[²³]?|N|kN|[MG]Pa|k?W|°C|kg|mg|kJ|m/s[²³]?|l/min)(?![\w])")


@pytest.fixture(
    scope="module", params=[*QUICK, *(pytest.param(name, marks=pytest.mark.slow) for name in SLOW)]
)
def result(request):
    return (QUICK | SLOW)[request.param]()


class NoPlots:
    def svg(self, chart):
        labels = chart.x_label, chart.y_label, chart.field.label if chart.field else ""
        return " ".join([*labels, *(text for _, text in (*chart.x_marks, *chart.y_marks))])


def blocks(result, kind):
    sections = views.own_sections(result, result._case)
    return [block for section in sections for block in section.blocks if isinstance(block, kind)]


def test_no_metric_unit_is_left(result):
    with units.shown_in("us"):
        page = render_sections(views.own_sections(result, result._case), NoPlots())
    summary = repr(result).replace(result.name or "\0", "")
    text = summary + html.unescape(re.sub(r"<[^>]*>", " ", page))
    assert not [text[max(m.start() - 40, 0) : m.end()] for m in METRIC.finditer(text)]
    if result.kind in ("three-shaft", "wind-gearbox"):
        assert result.case.to_dict()["units"] == "us"


def numbers(cell):
    return [float(n.replace(",", "")) for n in re.findall(r"-?\d[\d,]*\.?\d*(?:e[-+]\d+)?", cell)]


def test_a_column_changes_by_the_size_of_the_unit_in_its_heading(result):
    def columns(system):
        with units.shown_in(system):
            tables = [*views.tables(result), *((g.headers, g.rows) for g in blocks(result, Grid))]
        return [column for headers, rows in tables for column in zip(headers, *rows, strict=True)]

    for (metric, *before), (shown, *after) in zip(columns("metric"), columns("us"), strict=True):
        for (old, new), size in SIZES.items():
            if old in metric.split() and new in shown.split():
                expected = [number / size for cell in before for number in numbers(cell)]
                found = [number for cell in after for number in numbers(cell)]
                assert found == pytest.approx(expected, rel=0.011)  # both have three digits


def test_a_sweep_shows_its_paths_and_measures_converted_and_keeps_its_table_metric():
    result = QUICK["sweep"]()
    lightest = min(result.table["mass_kg"])
    assert sorted(set(result.table[WIDTH])) == [12.7, 25.4]
    assert re.search(rf"mass +{lightest / 0.45359237:.4g} lb +1 +0.5, 0.11811", repr(result))
    with units.shown_in("us"):
        chart = converted(next(c for c in blocks(result, Chart) if c.name == "mass_kg"))
    assert (chart.x_label, chart.y_label) == ("face width of stage 1, in", "mass, lb")
    assert chart.series[0].x == pytest.approx([0.5, 1])
    assert chart.series[0].y[0] == pytest.approx(lightest / 0.45359237)


def test_the_logarithm_in_a_map_is_that_of_the_shown_number():
    result = sweep({WIDTH: [5, 10, 20, 40], MODULE: [1, 2, 4, 8]})
    with units.shown_in("us"):
        field = converted(next(c for c in blocks(result, Chart) if c.name == "mass_kg")).field
    assert field.label == "log₁₀ lb"
    assert 10 ** np.nanmax(field.values) == pytest.approx(max(result.table["mass_kg"]) / 0.45359237)


def test_a_search_shows_its_objective_and_variable_converted():
    result = search(["min mass_kg"], {WIDTH: {"values": [12.7, 25.4]}}, **RIGID)
    assert re.search(rf"Least mass +{result.best.result.mass_kg / 0.45359237:.4g} lb", repr(result))
    assert re.search(r"face width of stage 1, in +[\d.]+ +0\.5 ", repr(result))


def test_the_rise_of_a_swinging_follower_stays_in_degrees():
    steps = [{"rise": 10, "angle": 180}, {"fall": 10, "angle": 180}]
    driven = {"motion": "rotating", "shape": "roller", "radius": 10, "arm_length": 80, "torque": 9}
    cam = {"kind": "profile-pair", "width": 10, "speed": 300, "center_distance": 100}
    case = pitchline.load(cam | {"driver": {"base_radius": 40, "program": steps}, "driven": driven})
    assert pitchline.sweep(case, {"driver.program.1.rise": [10]}, workers=1).vary[0].unit == "°"
