"""Flanks that wear step by step, against balances that hold whatever the shape."""

import json

import numpy as np
import pytest
from support import codes, example

import pitchline
from pitchline.case.paths import as_tables

K = 5e-7
EVEN = {"factors": {"c_prime": 14}}  # a given stiffness leaves the gears' twist out


def c14(torque=200, stage=None, driver=None, driven=None, **tables):
    """FZG type C gears, with Archard's law on the whole load."""
    first = {"teeth": 16, "profile_shift": 0.1817, "tip_diameter": 82.6353, "material": "s"}
    second = {"teeth": 24, "profile_shift": 0.1715, "tip_diameter": 118.5435, "material": "s"}
    gears = {"driver": first | (driver or {}), "driven": second | (driven or {})}
    return {
        "material": {"s": {"wear_coefficient": K}},
        "friction": {"model": "constant", "coefficient": 0.05},
        "wear": {"film_correction": False},
        "stage": [{"module": 4.5, "face_width": 14} | gears | (stage or {})],
        "duty": [{"speed": 1450, "torque": torque}],
    } | tables


def helical(**stage):
    gears = {"driver": {"teeth": 23, "material": "s"}, "driven": {"teeth": 41, "material": "s"}}
    return c14(2) | {"stage": [{"module": 3, "helix_angle": 20, "face_width": 30} | gears | stage]}


def early(case, share=1e-4, **settings):
    analysis = pitchline.analyze(case)
    return analysis, pitchline.simulate_wear(case, hours=share * analysis.wear_life_h, **settings)


@pytest.fixture(scope="module")
def to_the_limit():
    return pitchline.simulate_wear(c14())


@pytest.mark.parametrize(
    "case",
    [c14(2), helical(), c14(2, driven={"teeth": 60, "internal": True, "tip_diameter": 264})],
    ids=["spur", "helical", "internal"],
)
def test_early_volume_is_k_2_pi_torque_loss_factor_each_turn(case):
    analysis, worn = early(case | {"contact": {"model": "elastic"}})
    expected = K * 2 * np.pi * 2 * analysis.stages[0].meshes[0].loss_factor * worn.cycles
    assert [body.worn_volume_mm3 for body in worn.bodies] == pytest.approx([expected] * 2, rel=0.02)


def test_early_depth_follows_the_analysis_along_the_flank():
    analysis, worn = early(c14(2, EVEN))
    for gear, body in zip(analysis.stages[0].gears, worn.bodies, strict=True):
        flank = gear.flanks[0]
        # The nodes inside each piece of the path, clear of the steps in the load.
        diameters, depths = np.array(flank.diameter_mm[1::3]), np.array(flank.wear_um[1::3])
        found = np.interp(diameters, body.diameter_mm, body.wear_um[0])
        assert found == pytest.approx(depths * worn.hours / analysis.service_life_h, rel=0.03)


def test_volume_is_k_times_the_friction_work_over_mu_out_to_the_limit(to_the_limit):
    history = to_the_limit.history
    joules = np.trapezoid([h.sliding_loss_w for h in history], [3600 * h.hours for h in history])
    for body in to_the_limit.bodies:
        assert body.worn_volume_mm3 == pytest.approx(K * joules / 0.05, rel=0.02)


def test_it_stops_at_the_limit_later_than_the_first_rate_predicts(to_the_limit):
    result = to_the_limit
    assert (result.stopped_by, result.stopped_at) == ("wear-limit", "stage.1.driver")
    assert result.bodies[0].max_wear_um == pytest.approx(450)
    assert result.life_cycles == pytest.approx(60 * 1450 * result.life_h)
    assert result.life_h > 2 * result.frozen_life_h
    assert result.life_band_h == pytest.approx([result.life_h / 2, result.life_h * 2])
    assert result.history[0].max_wear_um == [0, 0]
    assert (np.diff([entry.meshes[0].backlash_mm for entry in result.history]) >= 0).all()
    assert "wear-raises-pressure" in codes(result)
    json.dumps(result.to_dict(), allow_nan=False)


def test_halving_the_step_or_the_grid_keeps_the_life(to_the_limit):
    finer_step = pitchline.simulate_wear(c14(), step=to_the_limit.step_mm / 2)
    finer_grid = pitchline.simulate_wear(c14(wear={"film_correction": False, "resolution": 2}))
    assert finer_step.step_mm <= to_the_limit.step_mm / 2 * (1 + 1e-9)
    assert [finer_step.life_h, finer_grid.life_h] == pytest.approx([to_the_limit.life_h] * 2, 0.03)


def test_a_slow_stage_wears_as_it_does_alone():
    second = c14()["stage"][0] | {"module": 9, "face_width": 40}
    for gear in ("driver", "driven"):
        second[gear] = second[gear] | {"tip_diameter": 2 * second[gear]["tip_diameter"]}
    train = pitchline.simulate_wear(c14() | {"stage": [*c14()["stage"], second]})
    alone = c14(duty=[{"speed": 1450 / 1.5, "torque": 300}]) | {"stage": [second]}
    alone = pitchline.simulate_wear(alone, hours=train.life_h)
    for held, own in zip(train.bodies[2:], alone.bodies, strict=True):
        assert held.max_wear_um == pytest.approx(own.max_wear_um, rel=0.01)
        assert held.worn_volume_mm3 == pytest.approx(own.worn_volume_mm3, rel=0.01)


def test_worn_flanks_have_no_ripples(to_the_limit):
    for body in to_the_limit.bodies:
        slopes = np.sign(np.diff(body.wear_um[0]))
        assert np.count_nonzero(np.diff(slopes[slopes != 0])) <= 6


def test_unworn_pressure_at_the_pitch_point_is_hertz():
    """GEARpie's report for C14 gives 1347.3 MPa at 200 N·m."""
    mesh = pitchline.simulate_wear(c14(stage=EVEN), cycles=1).ages[0].meshes[0]
    assert np.interp(0, mesh.position_mm, mesh.pressure_mpa) == pytest.approx(1347.3, rel=0.005)


@pytest.mark.parametrize(
    "case",
    [
        c14(stage={"misalignment": 0.02}, driver={"tip_relief": 0.025, "crowning": 0.005}),
        helical() | {"duty": [{"speed": 900, "torque": 80}, {"speed": 300, "torque": -150}]},
        example("grc-750kw"),
    ],
    ids=["modified", "reversing", "planetary"],
)
def test_hour_zero_is_the_elastic_analysis(case):
    tables = as_tables(pitchline.load(case))
    if not isinstance(case, dict):
        tables["duty"] = [{"speed": 22, "torque": 300_000}]
    analysis = pitchline.analyze(tables | {"contact": {"model": "elastic"}})
    new = pitchline.simulate_wear(tables, cycles=1).history[0]
    contacts = [mesh.contact for stage in analysis.stages for mesh in stage.meshes]
    for key in ("max_pressure_mpa", "transmission_error_um"):
        assert [m[key] for m in new.meshes] == pytest.approx([c[key] for c in contacts])
    assert new.sliding_loss_w == pytest.approx(analysis.mean_losses_w.mesh)


def test_an_idler_under_reversing_torque_loses_what_both_mates_lose():
    gears = {"driver": {"teeth": 21, "material": "s"}, "driven": {"teeth": 30, "material": "s"}}
    stages = [
        {"module": 3, "face_width": 25} | gears,
        {"idler": True, "driven": {"teeth": 45, "material": "s"}},
    ]
    duty = [{"speed": 1450, "torque": 100}, {"speed": 1450, "torque": -60}]
    result = pitchline.simulate_wear(c14(duty=duty) | {"stage": stages})
    first, first_coast, *idler, last, last_coast = (b.worn_volume_mm3 for b in result.bodies)
    assert sorted(idler) == pytest.approx(
        sorted([first + last_coast, first_coast + last]), rel=0.02
    )
    assert max(body.max_wear_um for body in result.bodies) == pytest.approx(300)


def test_unworn_error_is_the_step_from_one_spring_to_two():
    case = c14(stage=EVEN)
    error = pitchline.simulate_wear(case, cycles=1).history[0].transmission_error_um
    assert error == pytest.approx(5912.1 / 14 / 14 / 2, rel=0.01)


def test_tip_relief_spares_the_root_of_the_mate():
    plain = pitchline.simulate_wear(c14(), cycles=2000)
    relieved = pitchline.simulate_wear(c14(driven={"tip_relief": 0.03}), cycles=2000)
    assert relieved.bodies[0].max_wear_um < 0.5 * plain.bodies[0].max_wear_um


def test_crowning_wears_the_middle_and_misalignment_one_edge():
    def across(**changes):
        return np.max(pitchline.simulate_wear(c14(**changes), cycles=500).bodies[0].wear_um, axis=1)

    crowned, skewed = (
        across(stage=EVEN, driver={"crowning": 0.02}),
        across(stage={"misalignment": 0.02}),
    )
    assert crowned == pytest.approx(crowned[::-1], rel=1e-3)
    assert crowned.argmax() in (9, 10)
    assert (np.diff(skewed) < 0).all()


def test_reversed_torque_wears_the_other_flank_alike():
    duty = [{"speed": 1450, "torque": 200}, {"speed": 1450, "torque": -200}]
    both = pitchline.simulate_wear(c14(duty=duty), cycles=2e5)
    one_way = pitchline.simulate_wear(c14(), cycles=1e5)
    assert [body.flank for body in both.bodies] == ["drive", "coast"] * 2
    depths = [body.max_wear_um for body in both.bodies[:2]]
    assert depths == pytest.approx([one_way.bodies[0].max_wear_um] * 2, rel=0.01)


def test_many_duty_points_keep_the_volume_of_their_mean_torque():
    torques = np.linspace(0.5, 3.5, 12)
    analysis, worn = early(c14(duty=[{"speed": 1450, "torque": float(t)} for t in torques]))
    expected = K * 2 * np.pi * 2 * analysis.stages[0].meshes[0].loss_factor * worn.cycles
    assert worn.bodies[0].worn_volume_mm3 == pytest.approx(expected, rel=0.02)


def test_a_planet_loses_on_each_flank_what_its_mate_loses():
    teeth = {"sun": 21, "planet": 24, "ring": 69}
    gears = {role: {"teeth": count, "material": "s"} for role, count in teeth.items()}
    case = c14(100) | {"stage": [{"module": 3, "face_width": 25} | gears]}
    bodies = pitchline.simulate_wear(case, cycles=2e5).bodies
    sun, first, second, ring = (body.worn_volume_mm3 for body in bodies)
    assert [body.gear for body in bodies] == ["sun", "planet", "planet", "ring"]
    assert sorted([first, second]) == pytest.approx([ring, sun], rel=0.02)
    assert ring < 0.6 * sun


def test_a_power_law_wears_at_first_as_in_the_analysis():
    law = {"law": "power-law", "pressure_exponent": 2, "speed_exponent": -0.5}
    analysis, worn = early(c14(2, wear=law))
    flank, body = analysis.stages[0].gears[1].flanks[0], worn.bodies[1]
    found = np.interp(flank.diameter_mm[-2], body.diameter_mm, body.wear_um[0])
    expected = flank.wear_um[-2] * worn.hours / analysis.service_life_h
    assert found == pytest.approx(expected, rel=0.03)


def test_a_generous_limit_ends_with_the_tooth():
    result = pitchline.simulate_wear(c14(driver={"wear_limit": 20}, driven={"wear_limit": 20}))
    assert result.stopped_by in ("thin-tooth", "contact-lost")
    assert "out-of-range" in codes(result)


def test_a_given_time_gives_no_life_and_no_load_gives_no_wear():
    timed, idle = pitchline.simulate_wear(c14(), hours=0.5), pitchline.simulate_wear(c14(0))
    assert (timed.stopped_by, timed.hours, timed.life_h) == ("time", 0.5, None)
    assert (idle.stopped_by, idle.life_h) == ("no-wear", None)
    assert "nothing wears" in repr(idle)
    assert "nothing wears" in idle.to_html()


@pytest.mark.parametrize("settings", [{"hours": -1}, {"hours": 1, "cycles": 1}, {"step": 1e-12}])
def test_bad_settings_are_refused(settings):
    with pytest.raises(pitchline.CaseError, match=list(settings)[-1]):
        pitchline.simulate_wear(c14(), **settings)


@pytest.mark.slow
def test_the_slider_shows_one_age_at_a_time(page):
    page.set_content(pitchline.simulate_wear(example("fzg-worn")).to_html())
    page.locator(".slider input").fill("0")
    assert page.locator(".slider output").inner_text() == "0 h, 0 turns"
    assert page.locator(".slider .blocks:visible").count() == 1
    assert "magnified" in page.inner_text("body")
