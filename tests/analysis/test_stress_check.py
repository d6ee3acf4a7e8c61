"""Gears that ISO 6336 does not rate, against the strengths that are known of them."""

import math
import re

import pytest
from support import codes, pair_case

import pitchline

ALUMINIUM = {"youngs_modulus": 71700, "poisson": 0.33, "density": 2810, "tensile_strength": 310}
NO_LOAD_FACTORS = dict.fromkeys(("K_v", "K_Hbeta", "K_Fbeta", "K_Halpha"), 1)


def wheel_of(values, torque=100, **tables):
    duty = [{"speed": 1000, "torque": torque}]
    return pair_case(driven={"material": "own"}, material={"own": values}, duty=duty) | tables


def check_of(result):
    return result.stages[0].meshes[0].stress_check


def printed(**values):
    gears = {"material": "printed"}
    return pair_case(
        {"module": 1.5, "face_width": 15},
        gears | {"teeth": 19},
        gears | {"teeth": 53},
        material={"printed": {"treatment": "plastic", "youngs_modulus": 2000} | values},
        duty=[{"speed": 10, "torque": 8}],
        oil={"type": "dry"},
    )


def test_an_aluminium_wheel_stressed_beyond_its_strength_fails():
    stage = {"module": 1.27, "face_width": 9.525}
    case = wheel_of(ALUMINIUM, 18, require={"S_F": 1})
    case["stage"] = pair_case(stage, {"teeth": 18}, {"teeth": 50, "material": "own"})["stage"]
    result = pitchline.analyze(case)

    stress = check_of(result).sigma_F[1]
    assert stress > 310
    assert result.min_S_F == pytest.approx(0.75 * 310 / stress)
    assert result.checks[0].passed is False
    assert (result.first_limit.where, result.first_limit.life_h) == ("stage.1.driven", 0)


@pytest.mark.parametrize("fatigue", [{}, {"sigma_Flim": 10}])
def test_a_printed_pinion_breaks_as_lewis_predicts(fatigue):
    """Lewis's form factor for 19 teeth is 0.314, which gives 79 MPa; his formula is rough."""
    result = pitchline.analyze(printed(tensile_strength=45, **fatigue))

    stress = check_of(result).sigma_F[0]
    assert stress == pytest.approx(8000 / 14.25 / (15 * 1.5 * 0.314), rel=0.1)
    assert result.min_S_F == pytest.approx((20 if fatigue else 45) / stress)
    assert ("root", "stage.1.driver", 0) in [(e.mode, e.where, e.life_h) for e in result.limits]


def test_the_contact_stress_is_hertzs_at_the_pitch_point_with_the_load_shared():
    factors = NO_LOAD_FACTORS | {"Z_eps": 1, "Z_B": 1, "Z_D": 1}
    case = pair_case({"factors": factors}, driven={"material": "7075-T6"})
    result = pitchline.analyze(case | {"duty": [{"speed": 1000, "torque": 100}]})

    angle = math.radians(20)
    radius = math.sin(angle) / (1 / 37.5 + 1 / 70.5)
    modulus = 1 / ((1 - 0.3**2) / 206_000 + (1 - 0.32**2) / 70_000)
    pressure = math.sqrt(100_000 / (37.5 * math.cos(angle)) / 30 * modulus / (math.pi * radius))
    assert check_of(result).sigma_H == pytest.approx([pressure] * 2)
    assert result.min_S_H == pytest.approx(1.8 * 480 / pressure)


def test_the_steel_mate_has_the_root_safety_that_it_has_against_steel():
    def mesh(material):
        case = pair_case({"factors": NO_LOAD_FACTORS}, driven={"material": material})
        return pitchline.analyze(case).stages[0].meshes[0]

    assert mesh("CuSn12").stress_check.S_F[0] == pytest.approx(mesh("steel").rating.S_F[0])


def test_only_fatigue_limits_can_meet_a_requirement():
    require, bronze = {"S_F": 1, "S_H": 1}, {"base": "CuSn12"}
    static = pitchline.analyze(wheel_of(bronze, 10, require=require))
    limits = {"sigma_Flim": 40, "sigma_Hlim": 400}
    given = pitchline.analyze(wheel_of(bronze | limits, 10, require=require))

    assert [check.passed for check in static.checks] == [None, None]
    assert [check.passed for check in given.checks] == [True, True]
    assert "fatigue-limit-missing" in codes(static) - codes(given)
    assert "no-effect" not in codes(given)
    assert given.min_S_F == pytest.approx(2 * 40 / check_of(given).sigma_F[1])
    assert given.min_S_H == pytest.approx(400 / check_of(given).sigma_H[1])


@pytest.mark.parametrize("values", [{"youngs_modulus": 71700}, {"treatment": "plastic"}])
def test_no_strength_is_borrowed_and_the_mate_does_not_stand_in(values):
    result = pitchline.analyze(wheel_of(values, 5))

    check = check_of(result)
    assert check.sigma_F[1] > 0 and check.S_F[0] > 1 and check.S_F[1] is None
    assert result.min_S_F is None and result.min_S_H is None


def test_a_static_safety_promises_no_life():
    result = pitchline.analyze(wheel_of({"base": "7075-T6"}, 10, contact={"model": "rigid"}))

    assert "First limit unknown" in " ".join(str(result).split())
    assert not re.search(
        "stage 1 driven gear, (root|pitting)", result.to_html()
    )  # a bar among the lives


def test_a_torque_at_standstill_is_judged_by_the_yield_strength():
    values = {"base": "7075-T6", "sigma_Flim": 40}
    result = pitchline.analyze(wheel_of(values, duty=[{"speed": 0, "torque": 100}]))

    assert check_of(result).S_F[1] == pytest.approx(480 / check_of(result).sigma_F[1])


@pytest.mark.parametrize("material", ["6061-T6", "PLA"])
def test_a_batch_gives_what_each_design_gives(material):
    case, key = wheel_of({"base": material}, 5), "stage.1.face_width"
    table = pitchline.sweep(case, {key: [15, 30]}).table

    for row, width in enumerate((15, 30)):
        single = pitchline.analyze(pitchline.replace(case, {key: width}))
        assert table["min_S_F"][row] == pytest.approx(single.min_S_F)
        assert table["min_S_H"][row] == pytest.approx(single.min_S_H)
