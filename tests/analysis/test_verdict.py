"""The verdict weighs every mode, and is green only if nothing stated went unjudged."""

import pytest
from support import example, pair_case

import pitchline
from pitchline.report import views
from pitchline.report.gearbox.shown_limits import shown_limits
from pitchline.report.verdict import requirement_lines
from pitchline.results.common import Check

RIGID = {"contact": {"model": "rigid"}, "material": {"steel": {"wear_coefficient": 1e-12}}}
RUNNING = {"speed": 3000, "torque": 120, "hours": 999}


def pair(duty=(RUNNING,), stage=(), **tables):
    """Sound as it stands, and within the ranges of all its methods: 11.8 m/s, module 3."""
    gears = {"module": 3, "face_width": 30, "driver": {"teeth": 25}, "driven": {"teeth": 47}}
    return RIGID | {"stage": [gears | dict(stage)], "duty": list(duty)} | tables


def with_film_limit(least_safety, **given):
    """S_lambda is the film over its limit, so a given limit sets it."""
    rating = pitchline.analyze(pair(**given)).stages[0].meshes[0].rating
    factors = {"lambda_GFP": rating.micropitting.lambda_min / least_safety}
    return pitchline.analyze(pair(stage={"factors": factors}, **given))


def modes(result, status):
    return {reason.mode for reason in result.verdict.reasons if reason.status == status}


def lines(result):
    return {line.label: line for line in views.answers(result)}


def test_what_the_case_leaves_out_is_said_without_alarm():
    result = pitchline.analyze(pair())
    first = views.answers(result)[0]
    assert (first.label, first.tone, result.verdict.outcome) == ("Verdict", "good", "holds")
    assert first.note.endswith("Not covered: heat, bearings and shafts.")


def test_micropitting_fails_the_verdict_and_is_the_first_limit():
    result = with_film_limit(0.68)
    assert modes(result, "fails") == {"micropitting"}
    [first] = result.micropitting_limits
    assert lines(result)["First limit"].value == "micropitting"
    assert (first.mode, first.safety, first.note) == ("micropitting", pytest.approx(0.68), None)
    assert lines(result)["Verdict"].tone == lines(result)["First limit"].tone == "bad"


def test_micropitting_that_holds_is_shown_last():
    assert shown_limits(with_film_limit(1.01))[-1].mode == "micropitting"


def test_a_mode_without_a_life_leaves_the_lives_that_programs_compare():
    failing, sound = with_film_limit(0.68), with_film_limit(3)
    assert (failing.first_limit, failing.limits) == (sound.first_limit, sound.limits)
    assert "micropitting" not in [limit.mode for limit in failing.limits]


def test_a_rare_load_is_named_with_its_share_of_the_time():
    result = with_film_limit(0.95, duty=[RUNNING, RUNNING | {"torque": 260, "hours": 1}])
    assert (result.verdict.outcome, modes(result, "open")) == ("open", {"micropitting"})
    assert "duty point 2, 0.1 % of the time" in lines(result)["Micropitting safety S_λ"].note
    assert lines(result)["First limit"].tone == "open"


def test_many_short_points_of_one_load_are_not_rare():
    duty = [RUNNING | {"torque": 120 + n / 100} for n in range(150)]
    result = with_film_limit(0.9, duty=duty)
    assert (result.verdict.outcome, result.micropitting_limits[0].note) == ("fails", None)


def test_a_rare_load_that_scuffs_fails():
    peak = {"speed": 6000, "torque": 500, "hours": 1e-6}
    result = pitchline.analyze(pair([RUNNING, peak], oil={"scuffing_load_stage": 5}))
    assert result.min_S_B < 1
    assert "scuffing" in modes(result, "fails")


def test_a_speed_far_below_the_methods_range_proves_nothing():
    result = with_film_limit(0.68, duty=[RUNNING | {"speed": 300}])  # π·75 mm·5/s = 1.18 m/s
    assert result.verdict.outcome == "open"
    assert "1.2 m/s is far outside" in lines(result)["Verdict"].note


RING = {"driven": {"teeth": 80, "internal": True}}
BRONZE = {"driven": {"teeth": 47, "material": "CuSn12"}}
LIGHT = [RUNNING | {"torque": 10}]


@pytest.mark.parametrize(
    ("case", "mode"),
    [
        (pair(LIGHT, BRONZE), "pitting"),
        (pair(stage=RING, rating={"method": "agma"}), "root"),
        (pair(LIGHT, oil={"type": "grease"}), "scuffing"),
        (pair(require={"bearing_life": 1000}), "requirement"),
        (pair(stage={"driven": {"teeth": 47, "rim_thickness": 1.5}}), "root"),
        (pair([RUNNING | {"speed": 14000}]), "resonance"),
        (pair(oil={"temperature": 50}, housing={"area": 0.02}), "oil temperature"),
    ],
)
def test_what_is_stated_but_not_judged_is_never_green(case, mode):
    result = pitchline.analyze(case)
    assert mode in modes(result, "open")
    assert "good" not in (lines(result)["Verdict"].tone, lines(result)["First limit"].tone)


@pytest.mark.parametrize(
    ("change", "mode"),
    [
        ({"shaft.2.bearing.2.dynamic_rating": "30 kN"}, "bearing"),
        ({"shaft.3.key.2.length": 35}, "crushing"),
        ({"housing.area": 0.3}, "oil temperature"),
        ({"require.efficiency": 0.999}, "requirement"),
        ({"material.steel.wear_coefficient": 1e-5}, "wear"),
        ({"stage.1.face_width": 12}, "pitting"),
    ],
)
def test_each_weak_part_fails_the_verdict(change, mode):
    result = pitchline.analyze(pitchline.replace(pitchline.load(example("reducer")), change))
    assert mode in modes(result, "fails")
    assert mode not in result.verdict.judged


def test_resonance_at_a_light_load_is_only_a_caution():
    duty = [RUNNING | {"torque": 260}, RUNNING | {"speed": 14000, "torque": 60}]
    result = pitchline.analyze(pair(duty))
    assert result.min_S_H**2 < 1.4  # but not at the resonant speed
    assert "resonance" in [warning.code for warning in result.warnings]
    assert "resonance" not in modes(result, "open")


def test_a_duty_without_load_proves_nothing():
    assert modes(pitchline.analyze(pair([RUNNING | {"torque": 0}])), "open") == {"load"}


def test_the_first_rate_of_a_default_coefficient_does_not_doubt_oiled_steel():
    result = pitchline.analyze(pair([RUNNING | {"hours": 50000, "torque": 90}], material={}))
    assert result.wear_life_h < result.service_life_h
    assert (result.verdict.outcome, "wear" in modes(result, "left-out")) == ("holds", True)


def test_a_wear_run_counts_what_only_the_analysis_warns_of():
    ball = {"type": "deep-groove-ball", "bore": 30, "outer_diameter": 62, "locating": False}
    shaft = {"gear_positions": [50], "bearing": [ball | {"position": at} for at in (0, 100)]}
    case = pair(stage={"helix_angle": 15}, shaft=[shaft], require={"bearing_life": 1000})
    assert "thrust-not-carried" in [warning.code for warning in pitchline.analyze(case).warnings]
    result = pitchline.simulate_wear(case, hours=1)
    assert modes(result, "fails") == {"warning"}
    assert "requirement" in modes(result, "open")


def test_a_problem_among_the_warnings_fails_it():
    assert "negative backlash" in lines(pitchline.analyze(example("vl10")))["Verdict"].note


def test_a_wear_run_weighs_the_other_modes_and_the_hours_that_it_did_not_reach():
    case = pair_case(require={"efficiency": 0.9999}) | {"material": RIGID["material"]}
    result = pitchline.simulate_wear(case, hours=10)
    assert "requirement" in modes(result, "fails")
    assert "wear" in modes(result, "open")


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("max_oil_temperature", "0.500 °C against at most 1.00 °C"),
        ("ratio_tolerance", "50.00 % against at most 100.00 %"),
        ("S_F", "0.500 against at least 1.00"),
    ],
)
def test_a_requirement_has_its_sense_and_its_unit_on_both_sides(name, note):
    (line,) = requirement_lines([Check(name=name, value=0.5, limit=1.0, passed=True)])
    assert line.note == note
