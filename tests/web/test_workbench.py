"""The main flows, in a real browser."""

import json
import re
import tomllib

import pytest
from playwright.sync_api import expect
from support import EXAMPLES, example, pair_case, shared_path
from web_support import SLOW, answer, choose, downloaded, field, settled, workbench

import pitchline
from pitchline import examples


@pytest.fixture(scope="module")
def address():
    with workbench() as served:
        yield served


@pytest.fixture
def bench(page, address):
    page.goto(address)
    expect(answer(page, "Efficiency")).to_be_visible()
    return page


def efficiency(case):
    return f"{100 * pitchline.analyze(case).efficiency:.2f} %"


def starter(stage=None, driver=None, driven=None):
    gears = {"teeth": 21} | (driver or {}), {"teeth": 64} | (driven or {})
    return pair_case(stage, *gears, duty=[{"speed": 1450, "power": 15}])


@pytest.mark.slow
def test_an_error_stands_at_its_field_and_a_reload_keeps_what_was_typed(bench):
    module = field(bench, "stage.1.module")
    module.fill("2,5")
    expect(answer(bench, "Efficiency")).to_have_text(efficiency(starter({"module": 2.5})))
    module.fill("thick")
    for _ in range(2):
        expect(bench.locator('[data-key="stage.1.module"] .error')).to_contain_text("not a number")
        expect(module).to_have_value("thick")
        bench.reload()


def test_sliders_move_the_results_beside_a_pinned_design(bench):
    bench.get_by_role("button", name="Pin", exact=True).click()
    bench.get_by_role("slider", name="Helix angle").fill("20")
    settled(bench)
    bench.get_by_role("slider", name="Profile shift").press("ArrowRight")
    moved = starter({"helix_angle": 20}, {"profile_shift": 0.005})
    expect(answer(bench, "Efficiency")).to_have_text(efficiency(moved))
    expect(field(bench, "stage.1.helix_angle")).to_have_value("20")
    pinned = bench.locator(".answer:visible", has=bench.get_by_text("Efficiency", exact=True))
    expect(pinned.locator(".pinned")).to_have_text(f"pinned: {efficiency(starter())}")
    settled(bench)
    bench.get_by_role("slider", name="Oil level").fill("-50")
    expect(bench.locator(".answer", has_text="Power loss")).to_contain_text("churning")
    bench.get_by_role("button", name="Back to pinned").click()
    expect(answer(bench, "Efficiency")).to_have_text(efficiency(starter()))


def drag(page, name, position):
    page.get_by_role("slider", name=name).fill(str(position), timeout=SLOW)
    settled(page)


def card(page, label):
    return page.locator("#contact-controls .answer", has_text=label).locator("strong")


def card_values(page, label):
    return [float(part.split()[0]) for part in card(page, label).inner_text().split("/")]


def test_choosing_a_tip_relief(bench, tmp_path):
    bench.get_by_role("tab", name="Contact").click()
    expect(card(bench, "Transmission error")).to_be_visible(timeout=SLOW)
    unmodified, pattern = card_values(bench, "Transmission error"), bench.locator(".map").first
    before = pattern.inner_html()
    bench.get_by_role("button", name="Pin", exact=True).click()
    expect(bench.locator("#contact-controls .pinned")).to_have_count(4)
    for name, position in (("Tip relief", 6), ("Crowning", 2), ("Misalignment", -3)):
        drag(bench, name, position)
    relief = {"tip_relief": 0.006}
    chosen = starter({"misalignment": -0.003}, relief | {"crowning": 0.002}, relief)
    contact = pitchline.analyze(chosen).stages[0].meshes[0].contact
    shown = card_values(bench, "Transmission error")
    assert shown == pytest.approx([contact.transmission_error_um], rel=0.005)  # three digits
    assert shown[0] < unmodified[0] / 2
    assert pattern.inner_html() != before
    expect(field(bench, "stage.1.driven.tip_relief")).to_have_value("6")
    expect(answer(bench, "Efficiency")).to_have_text(efficiency(chosen))

    drag(bench, "Torque", 50)
    lighter = pitchline.analyze(chosen | {"duty": [{"speed": 1450, "power": 7.5}]})
    pressure = lighter.max_contact_pressure_mpa
    assert card_values(bench, "Peak pressure") == pytest.approx([pressure], abs=0.05)
    saved = pitchline.load(downloaded(bench, "Download case", tmp_path))
    assert (saved.duty[0].power, saved.stage[0].driver.tip_relief) == (15, pytest.approx(0.006))


@pytest.mark.slow
def test_the_contact_of_a_later_planetary_stage(bench):
    choose(bench, "Examples", "nrel-5mw")
    expect(bench.locator("#headline")).to_contain_text("5 MW")
    bench.get_by_role("tab", name="Contact").click()
    bench.get_by_role("button", name="Stage 2", exact=True).click(timeout=SLOW)
    expect(bench.get_by_role("heading", name="Stage 2, planet-ring")).to_be_visible()
    settled(bench)
    drag(bench, "Crowning", 20)
    case = tomllib.loads(example("nrel-5mw").read_text())
    case["stage"][1]["planet"]["crowning"] = 0.02
    pressures = [mesh.contact.max_pressure_mpa for mesh in pitchline.analyze(case).stages[1].meshes]
    assert card_values(bench, "Peak pressure") == pytest.approx(pressures, rel=5e-4)


def test_the_form_takes_depths_in_micrometres(bench, tmp_path):
    case = tmp_path / "mine.json"
    case.write_text(json.dumps(starter({"misalignment": "0,02"}, {"tip_relief": 0.017})))
    bench.set_input_files("#opened", case)
    expect(field(bench, "stage.1.driver.tip_relief")).to_have_value("17")
    expect(field(bench, "stage.1.misalignment")).to_have_value("0,02 mm")
    field(bench, "stage.1.driver.crowning").fill("7,5")
    field(bench, "stage.1.driven.crowning").fill("0.004 mm")
    stage = pitchline.load(downloaded(bench, "Download case", tmp_path)).stage[0]
    depths = stage.driver.tip_relief, stage.driver.crowning, stage.driven.crowning
    assert depths == pytest.approx((0.017, 0.0075, 0.004))


@pytest.mark.slow
def test_the_page_says_while_the_solver_compiles(bench):
    waiting = []
    bench.route("**/ui/ready", lambda route: waiting.append(route))
    bench.route("**/ui/ready", lambda route: route.fulfill(json=False), times=3)
    bench.reload()
    expect(bench.locator("#compiling")).to_be_visible()
    expect(answer(bench, "Efficiency")).to_be_visible()
    waiting[0].fulfill(json=True)
    expect(bench.locator("#compiling")).to_be_hidden()


def test_the_loaded_peak_pressure_follows_the_quick_answers(bench):
    drag(bench, "Helix angle", 12)
    pressure = pitchline.analyze(starter({"helix_angle": 12})).max_contact_pressure_mpa
    expect(answer(bench, "Peak pressure")).to_have_text(f"{pressure:,.0f} MPa")


def test_the_gears_turn(bench):
    gear = bench.locator("#close path").first
    expect(gear).not_to_have_attribute("transform", gear.get_attribute("transform"))


@pytest.mark.slow
def test_every_example_opens(bench):
    for name in examples.descriptions():
        case = pitchline.load(example(name))
        choose(bench, "Examples", name)
        expect(field(bench, "name")).to_have_value(case.name)
        settled(bench)
        expect(bench.locator("#problem")).to_be_hidden()


@pytest.mark.parametrize(
    ("kind", "label"),
    [("Planetary", "Efficiency"), ("Cam", "Wear life"), ("Safety clutch", "Slip torque")],
)
@pytest.mark.slow
def test_each_new_case_runs(bench, kind, label):
    choose(bench, "New", kind)
    settled(bench)
    expect(answer(bench, label)).to_be_visible()


@pytest.mark.parametrize("kind", ["Three-shaft", pytest.param("Wind", marks=pytest.mark.slow)])
@pytest.mark.slow
def test_requirements_become_a_gearbox(bench, kind):
    choose(bench, "New", kind)
    bench.locator(".start:visible").click()
    bench.get_by_role("button", name="Load the best design").click(timeout=SLOW)
    expect(answer(bench, "Efficiency")).to_be_visible(timeout=SLOW)
    expect(field(bench, "stage.1.module")).to_be_visible()


@pytest.mark.slow
def test_wear_runs_scrubs_and_can_be_cancelled(bench, tmp_path):
    bench.get_by_role("tab", name="Wear").click()
    bench.get_by_role("button", name="Wear it").click()
    expect(answer(bench, "Stopped by")).to_have_text("the wear limit", timeout=SLOW)
    bench.locator(".slider input").fill("0")
    expect(bench.locator(".slider output")).to_have_text("0 h, 0 turns")
    assert "Worn flanks" in downloaded(bench, "Download report", tmp_path).read_text()
    choose(bench, "Examples", "nrel-5mw")
    expect(bench.locator("#headline")).to_contain_text("5 MW")
    bench.get_by_role("tab", name="Wear").click()
    bench.get_by_role("button", name="Wear it").click()
    expect(bench.locator("progress:visible")).to_have_attribute(
        "value", re.compile("."), timeout=SLOW
    )
    bench.get_by_role("button", name="Cancel").click()
    expect(bench.locator(".outcome:visible")).to_have_text("Cancelled.")


@pytest.mark.slow
def test_a_pareto_point_loads_its_design(bench, tmp_path):
    search = '[optimize]\nobjectives = ["min mass_kg", "max min_S_F"]\n'
    search += 'vary = { "stage.1.face_width" = { values = [20, 35, 50] } }\n'
    case = tmp_path / "mine.toml"
    case.write_text(example("minimal").read_text() + search)
    bench.set_input_files("#opened", case)
    expect(bench.locator('[data-key="optimize"]')).to_be_visible()
    bench.get_by_role("tab", name="Optimize").click()
    bench.locator(".start:visible").click()
    bench.locator("#pareto circle").nth(1).click(timeout=SLOW)
    expect(field(bench, "stage.1.face_width")).to_have_value("35")
    assert pitchline.load(downloaded(bench, "Download case", tmp_path)).stage[0].face_width == 35


@pytest.mark.slow
def test_side_files_are_asked_for_and_outlast_the_servers_memory(bench):
    bench.set_input_files("#opened", example("grc-750kw"))
    expect(bench.locator("#problem")).to_contain_text("upload", timeout=SLOW)
    bench.set_input_files("#opened", EXAMPLES / "grc-750kw-loads.csv")
    expect(answer(bench, "Oil temperature")).to_be_visible(timeout=SLOW)
    forgotten = {"status": 409, "json": {"key": "files", "message": ""}}
    bench.route("**/ui/view*", lambda route: route.fulfill(**forgotten), times=1)
    with bench.expect_request("**/api/files"):
        bench.reload()
    expect(answer(bench, "Oil temperature")).to_be_visible(timeout=SLOW)


def test_a_rexs_model_opens_with_its_notes(bench):
    bench.set_input_files(
        "#opened", shared_path("data/rexs/FVA-Industriegetriebe_2stufig_1-4.rexs")
    )
    expect(field(bench, "stage.1.module")).to_have_value("4.5")
    expect(bench.locator("#notes")).to_be_visible()
    settled(bench)
    expect(bench.locator("#problem")).to_be_hidden()


def test_names_stay_text(bench):
    name = '<img src=x id="injected">'
    field(bench, "name").fill(name)
    expect(bench.locator("#headline")).to_contain_text(name)
    field(bench, "stage.1.driver.material").fill(name)
    expect(bench.locator("#problem")).to_contain_text("injected")
    field(bench, "stage.1.driver.material").fill("")
    bench.get_by_role("tab", name="Report").click()
    expect(bench.frame_locator("#report").locator("h1")).to_contain_text(name, timeout=SLOW)
    assert bench.locator("#injected").count() == 0


@pytest.mark.slow
def test_the_case_on_the_command_line_opens_once(page):
    with workbench(example("cam-tappet")) as address:
        page.goto(address)
        expect(answer(page, "Wear life")).to_be_visible(timeout=SLOW)
        field(page, "width").fill("17")
        page.reload()
        expect(field(page, "width")).to_have_value("17")


@pytest.mark.slow
def test_a_cam_follows_its_program_and_turns(bench):
    choose(bench, "New", "Cam from a motion program")
    expect(answer(bench, "Stroke")).to_contain_text("20", timeout=SLOW)
    for step in (1, 3):
        field(bench, f"driver.program.{step}.law").select_option("harmonic")
    expect(answer(bench, "Base radius")).to_have_text("16.06 mm", timeout=SLOW)  # mechanism 1.1.10
    cam = bench.locator("#whole g:has(> .body-0)")
    expect(cam).not_to_have_attribute("transform", cam.get_attribute("transform"))


@pytest.mark.slow
def test_a_plastic_gear_is_checked_and_overheats_with_the_air_around_it(bench):
    choose(bench, "New", "Plastic gear")
    expect(answer(bench, "Tooth temperature")).to_have_text(re.compile(r"\d+ °C"))
    at_room = int(answer(bench, "Tooth temperature").inner_text().split()[0])
    bench.get_by_label("Ambient temperature, °C", exact=True).fill("93")
    expect(answer(bench, "Tooth temperature")).to_have_text(f"{at_room + 70} °C")
    expect(answer(bench, "First limit")).to_have_text("temperature", timeout=SLOW)
    bench.get_by_label("Face width, mm", exact=True).fill("12")
    expect(field(bench, "stage.1.face_width")).to_have_value("12")
