"""US units in what is shown. The conversion factors are checked against pint."""

import html
import re
import tomllib
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pint
import pytest
from support import EXAMPLES, example, pair_case

import pitchline
from pitchline.case.clutch import ClutchRequire
from pitchline.case.profile_pair import PairRequire
from pitchline.case.require import Require
from pitchline.case.units import to_number
from pitchline.case.validate import validate
from pitchline.report import units
from pitchline.report.blocks import Chart, ColourMap, Drawing, Field, Series, Shape, Slider
from pitchline.report.converted_blocks import converted
from pitchline.report.drawings import lay_out
from pitchline.report.verdict import check_lines
from pitchline.results.common import Check, JobResult

METRIC = re.compile(
    r"(?<!\w)(mm|µm|[MG]Pa|mPa·s|kW|kN|kg|N·m|°C|m/s|l/min|m²)(?!\w)|[\d,] [NWKlm](?!\w)|^[NWK]$"
)


@pytest.fixture
def us():
    with units.shown_in("us"):
        yield


def test_every_us_unit_has_the_size_that_pint_gives_it(us):
    registry = pint.UnitRegistry()
    spelled = {
        "µin": "microinch", "mil": "thou", "Btu": "Btu_it", "°F": "delta_degF", "°C": "delta_degC",
        "°": "degree", "·": "*", "√MPa": "MPa**0.5", "√psi": "psi**0.5",
    }  # fmt: skip

    def one(unit):
        return registry.Quantity(re.sub("|".join(spelled), lambda m: spelled[m[0]], f"1*{unit}"))

    for metric, choices in units._US_UNITS.items():
        for shown in choices:
            size = one(shown).m_as(one(metric).units)
            step = units.convert(size, metric, us=shown) - units.convert(0, metric, us=shown)
            assert step == pytest.approx(1, rel=1e-9), (metric, shown)
    usual = [units.name(metric) for metric in ("mm", "µm", "N·m", "MPa", "kW", "h")]
    assert usual == ["in", "µin", "lbf·in", "psi", "hp", "h"]


def test_a_temperature_has_an_offset_and_a_difference_has_none(us):
    assert [units.given(t, "°C") for t in (-40, 0, 100)] == ["-40 °F", "32 °F", "212 °F"]
    assert units.given(100, "K") == "180 °F"
    assert units.label("Flash, K") == "Flash, Δ°F"
    assert units.to_metric(212, "°C") == pytest.approx(100)


@pytest.mark.parametrize(
    "unit", ["mm", "µm", "°C", "N·m", "l/min", "mm³/(N·m)", "W/(m·K)", "W/(m²·K)", "J/(kg·K)"]
)
def test_a_case_takes_what_is_shown(us, unit):
    assert to_number(units.given(7, unit), unit) == pytest.approx(7, rel=5e-4)


def test_a_value_typed_in_inches_comes_back_as_typed(us):
    assert units.given(to_number("12.3125 in", "mm"), "mm") == "12.3125 in"


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("holds from -40 to 100 °C", "holds from -40.0 to 212 °F"),
        ("they want 254 and 508 mm.", "they want 10.000 and 20.000 in."),
        ("near x = 2.54, y = -5.08 mm", "near x = 0.100, y = -0.200 in"),
        ("open tip_diameter to 100 mm", "open tip_diameter to 3.937 in"),
        ("8,897 N, or 175.1 N/mm", "2,000 lbf, or 999.8 lbf/in"),
        ("the ring's tips, 2.54 mm, and the sun's", "the ring's tips, 0.100 in, and the sun's"),
        ('write "20 µm" or give module = 3', None),
        ("the column 'torque 5 N·m' in stage 2 K_v, over 3 modules", None),
    ],
)
def test_numbers_in_a_message(us, message, shown):
    assert units.in_message(message) == (shown or message)


def test_a_message_keeps_the_users_names():
    name = "Nylon 80 °C"
    case = pair_case(driver={"material": name}, material={name: {"poisson": 0.3}}, units="us")

    with units.following(validate(case)):
        assert units.in_message(f"{name} fails at 100 °C") == f"{name} fails at 212 °F"


def test_a_switch_overrules_the_case_in_its_own_thread(us):
    with units.following(validate(pair_case())), ThreadPoolExecutor(1) as other:
        assert units.is_us()
        assert not other.submit(units.is_us).result()


def test_a_plot_converts_every_number_with_its_label(us):
    x, y = np.array([0, 25.4]), np.array([0.0, 100])
    marks = {"x_marks": [(50.8, "A")], "y_marks": [(100, "limit")], "y_range": (0, None)}
    chart = Chart("", "face, mm", "°C", [Series("", x, y)], **marks)
    field = Field("pressure, MPa", x, 2 * x, np.full((2, 2), 6.894757))
    slider = Slider("", [("", [chart, ColourMap("", "mm", "mm", field, top=68.94757)])])

    chart, colours = converted(slider).frames[0][1]

    assert (chart.x_label, chart.y_label, colours.field.label) == (
        "face, in",
        "°F",
        "pressure, ksi",
    )
    assert [*chart.series[0].x, *chart.series[0].y] == pytest.approx([0, 1, 32, 212])
    ends = [chart.x_marks[0][0], chart.y_marks[0][0], chart.y_range[0]]
    assert ends == pytest.approx([2, 212, 32])
    corner = [colours.field.x[1], colours.field.y[1], colours.field.values[0, 0], colours.top]
    assert corner == pytest.approx([1, 2, 1, 10])


def test_a_scale_bar_is_a_round_number_of_inches(us):
    ten_inches_wide = Drawing("", [Shape(np.zeros((2, 2)), "")], window=(0, 0, 254, 10))

    sheet = lay_out(ten_inches_wide)

    assert (sheet.bar_label, sheet.bar_length) == ("2 in", sheet.width / 5)


def _texts(result):
    page = re.sub(r"(?s)<(style|script).*?</\1>", "", result.to_html())
    without_sources = page.partition(">Sources<")[0]
    return [html.unescape(text).strip() for text in re.split(r"<[^>]*>", without_sources)]


def _row(texts, label):
    filled = list(filter(None, texts))
    return filled[filled.index(label) + 1]


def test_a_pair_in_inches_is_shown_in_inches_and_stays_metric_in_python():
    stage = {"module": None, "diametral_pitch": 8, "face_width": "1.25 in"}
    gear = {"profile_shift": 0}
    case = pair_case(stage, gear, gear, duty=[{"speed": 1750, "power": "40 hp"}])
    metric, result = pitchline.analyze(case), pitchline.analyze(case | {"units": "us"})

    texts = _texts(result)

    assert "at 40.0 hp input" in repr(result)
    assert _row(texts, "Normal diametral pitch, 1/in") == "8"
    assert _row(texts, "Reference diameter, in") == "3.1250"  # 25 teeth over 8
    assert _row(texts, "Centre distance, in") == "4.5000"
    assert _row(texts, "Pitch line speed v, ft/min") == "1,432"  # π 3.125 × 1750 / 12
    assert _row(texts, "Tangential force F_t, lbf") == "922.0"  # 33,000 × 40 / 1431.7
    assert not list(filter(METRIC.search, texts))
    assert result.to_dict() == metric.to_dict()
    axes = result.plot("line_load").axes[0]
    assert axes.get_ylabel() == "line load, lbf/in"
    in_metric = metric.plot("line_load").axes[0].lines[0].get_ydata()
    assert 0.1751268 * axes.lines[0].get_ydata() == pytest.approx(in_metric)
    assert result.plot("stage_section").axes[0].get_xlim()[1] < 10
    for name in ("line_load", "power_flow"):
        assert result.to_frame(name).equals(metric.to_frame(name))


@pytest.mark.parametrize(
    "name",
    [
        "plastic-gear",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in ("reducer", "grc-750kw", "high-speed", "ev-reducer", "vl10")
        ),
    ],
)
def test_no_metric_unit_is_left(name, monkeypatch):
    monkeypatch.chdir(EXAMPLES)
    case = tomllib.loads(example(name).read_text(encoding="utf-8")) | {"name": "", "units": "us"}
    case.pop("optimize", None)  # its ranges are the user's own text, as the name is
    result = pitchline.analyze(case)

    texts = [*repr(result).splitlines(), *_texts(result)]

    assert not list(filter(METRIC.search, texts))
    assert any("psi" in text for text in texts)


def test_every_required_quantity_is_converted(us):
    tables = (Require, ClutchRequire, PairRequire)
    declared = {
        key: table.about(key).get("unit", "") for table in tables for key in table.model_fields
    }
    for key, unit in declared.items():
        if units.name(unit) != unit:
            check = Check(name=key, value=1.0, limit=2.0, passed=True)

            (line,) = check_lines(JobResult(warnings=[], checks=[check], defaults=[], sources=[]))

            assert line.note.endswith(f" {units.name(unit)}"), key
