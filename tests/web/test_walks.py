"""Whole jobs in a real browser, from the opening page and without a case file."""

import re
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect
from web_support import SLOW, answer, choose, downloaded, field, settled, workbench

import pitchline

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def address():
    with workbench() as served:
        yield served


@pytest.fixture
def bench(page, address):
    page.goto(address)
    expect(answer(page, "Verdict")).to_have_text("holds", timeout=SLOW)
    return page


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click(timeout=SLOW)


def open_tab(page, name):
    settled(page)
    page.get_by_role("tab", name=name).click()


def tick(page, name):
    return page.get_by_role("checkbox", name=name, exact=True)


def saved_case(page, folder):
    return pitchline.load(downloaded(page, "Download case", folder))


def test_one_click_finds_lighter_gears_which_can_be_taken_over(bench, tmp_path):
    before = pitchline.analyze(saved_case(bench, tmp_path))
    open_tab(bench, "Optimize")
    expect(tick(bench, "Least mass")).to_be_checked()
    press(bench, "Optimize")
    press(bench, "Load the best design")
    expect(answer(bench, "Verdict")).to_have_text("holds", timeout=SLOW)
    case = saved_case(bench, tmp_path)
    assert pitchline.analyze(case).mass_kg < 0.7 * before.mass_kg
    assert (case.optimize.objectives, case.require.S_H) == (("min mass_kg",), 1.2)


def test_choices_in_inches_go_into_the_case_and_outlast_a_reload(bench, tmp_path):
    press(bench, "US")
    open_tab(bench, "Optimize")
    tick(bench, "Least mass").uncheck()
    press(bench, "Optimize")
    expect(bench.locator("#purpose")).to_have_text("Tick at least one objective.")
    tick(bench, "Highest efficiency").check()
    tick(bench, "Stage 1: Module").uncheck()
    bench.get_by_label("Stage 1: Face width, to").fill("1.5")
    bench.get_by_label("Contact pressure, at most").press_sequentially("0")
    bench.get_by_label("Contact pressure, at most").fill("150000")
    bench.reload()
    expect(tick(bench, "Contact pressure")).to_be_checked(timeout=SLOW)
    expect(bench.get_by_label("Stage 1: Face width, to")).to_have_value("1.5")
    case = saved_case(bench, tmp_path)
    assert (case.optimize.objectives, *case.optimize.vary) == (
        ("max efficiency",),
        "stage.1.face_width",
    )
    assert case.require.max_contact_pressure == pytest.approx(1034.2, abs=0.1)
    press(bench, "Optimize")
    press(bench, "Load the best design")
    assert 0.5 < float(field(bench, "stage.1.face_width").input_value()) <= 1.5


def test_the_hours_left_end_at_the_wear_limit_that_is_typed(bench):
    open_tab(bench, "Inspections")
    bench.get_by_label("Row 1, hours run").fill("5000")
    bench.get_by_label("Row 1, deepest wear").fill("40")
    bench.get_by_label("Stage 1 driver: Wear limit").fill("80 µm")
    press(bench, "Find the hours left")
    left = answer(bench, "Hours left").inner_text(timeout=SLOW)
    # Half of the limit is used, and wear slows a little as the flanks run in.
    assert 5000 < float(re.sub("[, h]", "", left)) < 8000


def test_designing_a_roller_cam(bench, tmp_path):
    choose(bench, "New", "Cam from a motion program")
    expect(answer(bench, "Stroke")).to_be_visible(timeout=SLOW)
    field(bench, "driver.base_radius").fill("40")  # in place of the limit that found it
    expect(answer(bench, "Base radius")).to_have_text("40.00 mm", timeout=SLOW)
    expect(field(bench, "driver.max_pressure_angle")).to_have_value("")
    open_tab(bench, "Optimize")
    press(bench, "Optimize")
    press(bench, "Load the best design")
    cam = pitchline.analyze(saved_case(bench, tmp_path))
    assert cam.max_pressure_angle_deg == pytest.approx(30, abs=0.2)
    press(bench, "Export ▾")
    assert "ENTITIES" in downloaded(bench, "Outlines", tmp_path).read_text()


def test_the_drawing_data_in_inches(bench, tmp_path):
    press(bench, "US")
    field(bench, "stage.1.diametral_pitch").fill("8")
    open_tab(bench, "Drawing data")
    bench.get_by_label("Stage 1 driver: Thickness tolerance").fill("-0.003; -0.005")
    bench.get_by_label("Stage 1 driven: Thickness tolerance").fill("cd25")
    rows = bench.locator('[data-panel="drawing"] .sections tr')
    expect(rows.filter(has_text="Reference diameter, in")).to_contain_text("2.62500")  # 21/8
    expect(rows.filter(has_text="DIN 3967")).to_contain_text("25 cd")
    expect(rows.filter(has_text=re.compile(r"^\s*Lower allowance"))).to_contain_text("-0.00500")
    with ZipFile(downloaded(bench, "Download workbook", tmp_path)) as workbook:
        assert b"<v>2.625</v>" in workbook.read("xl/worksheets/sheet1.xml")
    assert "2.62500" in downloaded(bench, "Download DXF", tmp_path).read_text()


@pytest.mark.parametrize("width", [380, 1050, 1600])
def test_no_card_cuts_off_its_text(bench, width):
    bench.set_viewport_size({"width": width, "height": 800})
    choose(bench, "New", "Plastic gear")
    expect(answer(bench, "Mean wear")).to_be_visible()
    expect(bench.locator(".pending")).to_have_count(0, timeout=SLOW)
    cut = """all => all.filter((e) => e.scrollHeight > e.clientHeight + 1
        || e.getBoundingClientRect().right > innerWidth).map((e) => e.textContent)"""
    assert bench.locator(".answer, .answer > *").evaluate_all(cut) == []


def test_charts_out_of_view_follow_when_the_slider_rests(bench):
    bench.set_viewport_size({"width": 1280, "height": 500})
    charts = bench.locator('[data-panel="analyze"] .sections')
    expect(charts).not_to_be_in_viewport()
    before = charts.text_content()
    with bench.expect_request("**/ui/view*charts=false"):
        bench.get_by_role("slider", name="Helix angle").fill("20")
    expect(charts).not_to_have_text(before, timeout=SLOW)
    expect(charts).to_contain_text("Hertz pressure")


def test_the_verdict_is_not_green_while_its_values_are_pending(bench):
    bench.route("**/ui/answers", lambda _: None)
    bench.get_by_role("slider", name="Helix angle").fill("10")
    expect(answer(bench, "Verdict")).to_have_text("…")
    expect(bench.locator(".answer:visible").first).to_have_class("answer plain pending verdict")
