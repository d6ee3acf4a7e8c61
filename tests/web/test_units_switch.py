"""The switch between metric and US units."""

import tomllib

import pytest
from playwright.sync_api import expect
from support import pair_case
from web_support import workbench

import pitchline
from pitchline.case.units import to_number
from pitchline.report import units
from pitchline.web.controls import slider
from pitchline.web.forms import schema
from pitchline.web.scales import quantity, shown_slider

SLOW = 60_000  # ms


def test_what_a_field_shows_is_read_back_as_the_same_value():
    fields = [field for model in schema()["models"].values() for field in model]
    for field in [*fields, schema()["wear_depth"]]:
        for scale in field["shown"].values():
            typed = f"{7 * scale['factor'] + scale['offset']} {scale['unit']}"
            assert to_number(typed, field["unit"]) == pytest.approx(7, rel=1e-9), typed


def test_a_default_in_words_has_its_number_converted():
    assert quantity("°C", "the housing's, else 100")["shown"]["us"]["default"].endswith("else 212")
    assert quantity("mm", "0.1 module")["shown"]["us"]["default"] == "0.1 module"


def test_a_slider_of_a_temperature_sets_what_it_shows():
    sets = [{"path": "plastic.ambient_temperature", "offset": 0, "factor": 1}]
    with units.shown_in("us"):
        shown = shown_slider(slider("Ambient, °C", 100, -20, 120, 1, sets))
    assert [shown[key] for key in ("value", "min", "max", "step")] == pytest.approx(
        [212, -4, 248, 1]
    )
    assert shown["sets"] == [sets[0] | {"offset": pytest.approx(0, abs=1e-9), "unit": "°F"}]


@pytest.mark.slow
def test_working_in_inches(page, tmp_path):
    def field(path):
        return page.locator(f'[id="case.{path}"]')

    def case():
        return page.evaluate("JSON.parse(localStorage.pitchline).case")

    def press(name):
        page.get_by_role("button", name=name, exact=True).click()

    with workbench() as address:
        page.goto(address)
        loss = page.locator('[data-panel="analyze"] .answer', has_text="Power loss")
        expect(loss.locator("strong")).to_contain_text(" W", timeout=SLOW)
        press("Pin")
        expect(loss.locator(".pinned")).to_contain_text(" W", timeout=SLOW)
        before = case()
        press("US")
        expect(loss.locator(".pinned")).to_contain_text(" hp", timeout=SLOW)
        expect(field("duty.1.power")).to_have_value("20.1153")  # 15 kW, at 745.6999 W
        expect(page.locator('[data-key="duty.1.power"] > span')).to_have_text("hp")
        assert case() == before | {"units": "us"}
        press("Metric")
        assert case() == before

        press("US")
        field("stage.1.face_width").fill("1.5")
        assert case()["stage"][0]["face_width"] == "1.5 in"
        gears = {"teeth": 21}, {"teeth": 64}
        wider = pair_case({"face_width": 38.1}, *gears, duty=[{"speed": 1450, "power": 15}])
        watts = pitchline.analyze(wider).mean_losses_w.total
        expect(loss.locator("strong")).to_have_text(f"{watts / 745.6999:#.3g} hp")
        page.get_by_role("slider", name="Oil level over the input axis, in").fill("-2")
        assert case()["stage"][0]["driven"]["immersion_depth"].endswith(" in")
        expect(page.locator("output").last).to_have_text("-2")
        with page.expect_download() as waiting:
            press("Download case")
        saved = tomllib.loads(waiting.value.path().read_text(encoding="utf-8"))
        assert (saved["units"], saved["stage"][0]["face_width"]) == ("us", "1.5 in")

        page.get_by_role("tab", name="Inspections").click()
        page.get_by_label("Row 1, deepest wear").fill("1000")
        press("Metric")
        expect(page.get_by_label("Row 1, deepest wear")).to_have_value("1000 µin")

        page.get_by_role("tab", name="Wear").click()
        page.locator("#hours").fill("1")
        press("Wear it")
        deepest = page.locator('[data-panel="wear"] .answer', has_text="Deepest wear")
        expect(deepest).to_contain_text("µm", timeout=SLOW)
        press("US")
        expect(deepest).to_contain_text("µin", timeout=SLOW)
        expect(page.locator('[data-panel="wear"] .outcome')).to_have_text("")
