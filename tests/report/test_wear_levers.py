"""Each gain against a whole analysis of the case, changed by hand as the report words it."""

import numpy as np
import pytest
from support import example, pair_case

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies import variations
from pitchline.report import views, wording
from pitchline.report.gearbox import levers

WEARS = {"steel": {"wear_coefficient": 1e-9}}
OF_THE_GEARS = {"Face width", "Module", "Tip relief"}


@pytest.fixture(autouse=True)
def _quiet_arithmetic():
    with np.errstate(all="ignore"):
        yield


def study_of(case):
    return levers.life_study(pitchline.analyze(case), pitchline.load(case))


def gains_of(case):
    return {gain.lever.name: gain for gain in study_of(case).gains()}


def life_of(case):
    return pitchline.analyze(case).worn_in_life_h


def answers_of(case):
    return {line.label: line for line in views.answers(pitchline.analyze(case))}


def test_each_gain_is_that_of_the_change_that_it_states():
    def both_gears(**given):
        return pair_case(driver=given, driven=given)

    gains = gains_of(pair_case({"center_distance": 108}, driver={"profile_shift": 0}))

    by_hand = {
        "Face width": ("to 37.5 mm", pair_case({"face_width": 37.5})),
        "Module": ("to 3.5 mm", pair_case({"module": 3.5})),
        "Tip relief": ("13 µm", both_gears(tip_relief="13 µm")),
        "Roughness": ("to 0.3 µm", both_gears(roughness_ra=0.3)),
        "Oil grade": ("to 320", pair_case(oil={"grade": 320})),
        "Oil temperature": ("to 60 °C", pair_case(oil={"temperature": 60})),
    }
    for name, (words, case) in by_hand.items():
        assert words in gains[name].lever.change
        assert gains[name].life == pytest.approx(life_of(case), rel=1e-3), name
    shift = float(gains["Profile shift"].lever.change.split(" to ")[1].split(";")[0])
    shifted = pair_case(driver={"profile_shift": shift}, driven={"profile_shift": -shift})
    assert gains["Profile shift"].life == pytest.approx(life_of(shifted), rel=1e-3)


@pytest.mark.parametrize(
    ("tables", "of_the_film"),
    [
        ({"oil": {"type": "dry"}}, set()),
        ({"wear": {"film_correction": False}}, set()),
        ({"housing": {"area": 1}}, {"Roughness", "Oil grade"}),
        ({"oil": {"grade": 1500}}, {"Roughness", "Oil temperature"}),
    ],
    ids=["dry", "no film correction", "solved temperature", "thickest oil"],
)
def test_levers_that_do_not_apply_are_left_out(tables, of_the_film):
    assert set(gains_of(pair_case(**tables))) - {"Profile shift"} == OF_THE_GEARS | of_the_film


def test_a_gain_ends_where_another_stage_wears_out():
    """The second stage turns the speed back up, and is the first's mirror image, 10 % wider."""
    case = pair_case(oil={"viscosity_40": 200, "viscosity_100": 18})
    second = {"module": 3, "face_width": 33, "driver": {"teeth": 47}, "driven": {"teeth": 25}}
    case["stage"].append(second)

    gains = gains_of(case)

    unchanged = pitchline.analyze(case).stages[1].gears[1].worn_in_life_h
    assert (gains["Module"].gear, gains["Module"].life) == (
        "stage.2.driven",
        pytest.approx(unchanged),
    )
    cooler = case | {"oil": case["oil"] | {"temperature": 60}}
    assert gains["Oil temperature"].life == pytest.approx(life_of(cooler))
    assert gains["Oil grade"].life > life_of(case)


def test_the_gears_of_an_idler_train_change_together():
    def train(pitch):
        case = pair_case({"diametral_pitch": pitch})
        del case["stage"][0]["module"]
        case["stage"].append({"idler": True, "driven": {"teeth": 21}})
        return case

    gain = gains_of(train(25.4 / 3))["Module"]

    assert gain.life == pytest.approx(life_of(train(25.4 / 3.5)), rel=1e-3)


def test_the_table_says_what_else_a_lever_moves():
    case = pair_case(material=WEARS)
    (table,) = levers.blocks(pitchline.analyze(case), study_of(case))

    moves = {row[0]: row[-1] for row in table.rows}

    assert "mass +25 %" in moves["Face width"]
    assert "mass +36 %" in moves["Module"]  # (3.5 / 3)²
    assert "mass" not in moves["Roughness"]
    factors = [float(row[1].removeprefix("×")) for row in table.rows]
    assert factors == sorted(factors, reverse=True)


def test_the_summary_leads_with_the_worn_in_life_and_keeps_the_papers():
    answers = answers_of(example("vl10"))

    assert answers["Wear life"].value == wording.life(life_of(example("vl10")))
    assert "14,740 h if the flanks did not" in answers["Wear life"].note  # as in test_page.py


def test_rigid_teeth_fall_back_on_the_first_rate_and_say_so():
    case = pair_case(material=WEARS, contact={"model": "rigid"})
    result = pitchline.analyze(case)

    line = answers_of(case)["Wear life"]

    assert line.value == wording.life(result.wear_life_h)
    assert "at the first rate of wear, since rigid teeth" in line.note
    assert "no changes are ranked" in result.to_html()


def test_soft_teeth_get_no_deeper_relief_than_can_be_made():
    plastic, duty = {"material": "POM"}, [{"speed": 100, "torque": 80}]
    case = pair_case(driver=plastic, driven=plastic, oil={"type": "dry"}, duty=duty)

    gain = gains_of(case)["Tip relief"]

    assert gain.lever.change.startswith("150 µm on each gear, less than")
    assert np.isfinite(gain.life)


def test_a_shift_study_in_several_batches_is_the_same(monkeypatch):
    design = Evaluation(pitchline.load(pair_case()))
    whole = variations.shift_study(design, design.train.stages[0])

    monkeypatch.setattr(variations, "_POINTS_IN_A_BATCH", 40)  # the last batch is of one design
    pieced = variations.shift_study(design, design.train.stages[0])

    assert pieced.wear_life == pytest.approx(whole.wear_life, nan_ok=True)
    assert pieced.efficiency == pytest.approx(whole.efficiency, nan_ok=True)
    assert pieced.sound.tolist() == whole.sound.tolist()
