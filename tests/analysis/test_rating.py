import numpy as np
import pytest
from cli_support import run_cli, write_case
from scipy.optimize import brentq
from support import codes, pair_case

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.materials import TYPICAL_OF_TREATMENT
from pitchline.case.paths import with_values
from pitchline.case.rating import Factors
from pitchline.formulas.rating.materials import CLASSES

PLAIN = dict.fromkeys(["K_v", "K_Hbeta", "K_Halpha", "Z_L", "Z_v", "Z_R"], 1)


def rating(case, mesh=0):
    return pitchline.analyze(case).stages[0].meshes[mesh].rating


def duty(*torques_and_hours, speed=1000):
    return [{"speed": speed, "torque": t, "hours": h} for t, h in torques_and_hours]


def test_damage_sum_and_safety_against_an_independent_miner_sum():
    points = [(900, 0.002), (600, 0.2), (420, 5), (100, 50)]
    case = pair_case({"factors": PLAIN}, duty=duty(*points), service_life=3000)
    stresses = np.array([rating(case | {"duty": duty(point)}).sigma_H[0] for point in points])
    hours = np.array([h for _, h in points])
    cycles = 60 * 1000 * 3000 * hours / hours.sum()

    def damage(multiple):
        level = np.log(multiple * stresses / 1500)
        allowed = np.exp(np.interp(level, np.log([0.85, 1, 1.6]), np.log([1e10, 5e7, 1e5])))
        return (cycles / allowed)[level > np.log(0.85)].sum()

    rated = rating(case)

    assert rated.pitting_damage[0] == pytest.approx(damage(1), rel=1e-6)
    assert rated.pitting_life_h[0] == pytest.approx(3000 / damage(1), rel=1e-6)
    assert rated.S_H[0] == pytest.approx(brentq(lambda s: damage(s) - 1, 0.5, 1.5), rel=1e-5)
    assert rated.S_H[0] == pytest.approx(rated.sigma_HG[0] / rated.sigma_H[0], rel=1e-4)


@pytest.mark.parametrize("life", [0.001, 5, 200, 2e4, 1e6])
def test_splitting_a_duty_point_changes_nothing(life):
    whole = rating(pair_case(duty=duty((400, 1)), service_life=life))
    split = rating(pair_case(duty=duty((400, 1), (400, 3)), service_life=life))
    assert [*split.S_H, *split.S_F] == pytest.approx([*whole.S_H, *whole.S_F], rel=1e-5)


def test_the_life_is_the_service_life_at_which_the_safety_is_one():
    case = pair_case(duty=duty((560, 1)))
    life = rating(case).pitting_life_h[0]
    assert rating(case | {"service_life": life}).S_H[0] == pytest.approx(1, rel=1e-6)


def test_a_torque_at_standstill_meets_the_static_strength():
    rated = rating(pair_case(duty=[{"speed": 0, "torque": 500}]))
    assert rated.sigma_HG == pytest.approx([1.6 * 1500] * 2)
    assert (rated.Y_NT, rated.S_intS) == (pytest.approx([2.5, 2.5]), None)


def test_no_load_has_no_limit():
    result = pitchline.analyze(pair_case(duty=duty((0, 1)), require={"S_H": 1.2}))
    assert (result.min_S_H, result.first_limit, result.checks[0].passed) == (None, None, True)


def test_reversed_torque_spares_each_flank_but_weakens_the_root():
    half = rating(pair_case(duty=duty((400, 1)), service_life=1e4))
    both = rating(pair_case(duty=duty((400, 1), (-400, 1)), service_life=2e4))
    assert pytest.approx(half.S_H, rel=1e-5) == both.S_H
    assert pytest.approx(0.7 * np.array(half.S_F), rel=1e-5) == both.S_F


def test_an_idler_bends_both_ways():
    case = pair_case()
    case["stage"].append({"idler": True, "driven": {"teeth": 30}})
    first, second = (stage.meshes[0].rating.Y_M for stage in pitchline.analyze(case).stages)
    assert first + second == pytest.approx([1, 0.7, 0.7, 1])


@pytest.mark.parametrize("internal", [False, True])
def test_an_increaser_is_rated_like_the_reducer(internal):
    pinion, wheel = {"teeth": 21, "profile_shift": 0.3}, {"teeth": 84, "internal": internal}
    helical = {"helix_angle": 9}
    down = rating(pair_case(helical, pinion, wheel, duty=duty((200, 1), speed=2000)))
    up = rating(pair_case(helical, wheel, pinion, duty=duty((800, 1), speed=500)))
    assert [*up.S_H, *up.S_F] == pytest.approx([*down.S_H[::-1], *down.S_F[::-1]], rel=1e-9)
    assert up.S_lambda == pytest.approx(down.S_lambda, rel=0.02)


def test_a_batch_equals_its_members():
    rng = np.random.default_rng(3)
    values = {
        "stage.1.driver.teeth": rng.integers(18, 70, 12),
        "stage.1.helix_angle": rng.choice([0.0, 7.0, 25.0], 12),
        "stage.1.driver.profile_shift": rng.uniform(0, 0.4, 12),
        "stage.1.factors.K_A": rng.uniform(1, 2, 12),
        "duty.1.speed": rng.uniform(100, 30_000, 12),
    }
    case = pitchline.load(pair_case(duty=duty((300, 1), (-450, 0.01))))
    with np.errstate(all="ignore"):
        batch = Evaluation(with_values(case, values)).rating
        for index in range(12):
            single = pitchline.analyze(with_values(case, {k: v[index] for k, v in values.items()}))
            for symbol in ("S_H", "S_F", "S_intS", "S_B", "S_lambda"):
                assert batch.least(symbol)[index] == pytest.approx(
                    single[f"min_{symbol}"], rel=1e-9
                )


@pytest.mark.parametrize("symbol", Factors.model_fields)
def test_every_factor_can_be_given_and_has_an_effect(symbol):
    def rated(factors):
        stage = {"helix_angle": 8, "face_width": 60, "accuracy_grade": 8, "factors": factors}
        return rating(pair_case(stage, duty=duty((700, 1))))

    value = 77 if symbol == "Z_E" else 0.77
    usual, changed = rated({}), rated({symbol: value})

    shown = changed.micropitting if symbol == "lambda_GFP" else changed
    assert np.allclose(shown[symbol], value) and changed.given == [symbol]
    assert any(changed[key] != usual[key] for key in ("S_H", "S_F", "S_B", "S_lambda"))


def test_a_gear_s_factor_comes_before_its_stage_s():
    case = pair_case({"factors": {"Y_M": 0.9}}, driven={"factors": {"Y_M": 0.8}})
    assert rating(case).Y_M == [0.9, 0.8]


@pytest.mark.parametrize(
    ("case", "key", "words"),
    [
        (pair_case({"factors": {"K_v": [1.1, 1.2]}}), "stage.1.factors.K_v", "by mesh"),
        (pair_case({"factors": {"K_A": -1}}), "stage.1.factors.K_A", "from 0.1"),
        (pair_case({"factors": {"K_Hbta": 1}}), "stage.1.factors.K_Hbta", "K_Hbeta"),
        (pair_case(rating={"edition": 2010}), "rating.edition", "2019 or 2006"),
        (
            pair_case(driver={"rim_thickness": 0}),
            "stage.1.driver.rim_thickness",
            "leave the key out",
        ),
    ],
)
def test_refusals(case, key, words):
    with pytest.raises(pitchline.CaseError, match=words) as error:
        pitchline.analyze(case)
    assert error.value.key == key


@pytest.mark.parametrize("treatment", TYPICAL_OF_TREATMENT)
def test_every_treatment_is_rated_or_says_why_not(treatment):
    case = pair_case(material={"steel": {"treatment": treatment}}, duty=duty((30, 1)))
    result = pitchline.analyze(case | {"require": {"S_F": 1}})
    assert (result.stages[0].meshes[0].rating is None) == (treatment not in CLASSES)
    assert ("fatigue-limit-missing" in codes(result)) == (treatment not in CLASSES)
    assert result.checks[0].passed is (True if treatment in CLASSES else None)
    assert not [w for w in result.warnings if w.where.endswith("hardness")]


def test_limits_follow_hardness_and_quality():
    """ISO 6336-5, alloyed through-hardened steel: 1.313·HV + 373 and 0.425·HV + 187 for MQ."""
    steel = {"treatment": "through-hardened", "hardness": 250}
    rated = rating(pair_case(material={"steel": steel}))
    assert (rated.sigma_Hlim[0], rated.sigma_Flim[0]) == pytest.approx((701.25, 293.25))
    assert rating(pair_case(material={"steel": {"quality": "ME"}})).sigma_Hlim == [1650, 1650]
    soft = pitchline.analyze(pair_case(material={"steel": {"hardness": "300 HB"}}))
    assert "material.steel.hardness" in [warning.where for warning in soft.warnings]


def test_a_thin_rim_raises_the_root_stress():
    """Y_B = 1.6·ln(2.242·h/s_R), with a tooth 2.25 modules high."""
    rated = rating(pair_case(driven={"rim_thickness": 5}))
    assert pytest.approx([1, 1.6 * np.log(2.242 * 6.75 / 5)]) == rated.Y_B


def test_resonance_warns_and_the_dynamic_factor_falls_beyond_it():
    def at(ratio):
        speed = 1000 * ratio / rating(pair_case(duty=duty((300, 1)))).N
        return pitchline.analyze(pair_case(duty=duty((300, 1), speed=speed)))

    results = [at(ratio) for ratio in (0.5, 1.0, 1.1501, 2.0)]
    below, within, just_above, above = (r.stages[0].meshes[0].rating.K_v for r in results)
    assert ["resonance" in codes(result) for result in results] == [False, True, False, False]
    assert below < within > above and just_above == pytest.approx(within, rel=1e-3)


@pytest.mark.parametrize(
    ("material", "mode"),
    [
        ({"sigma_Hlim": 700}, "pitting"),
        ({"sigma_Flim": 100}, "root"),
        ({"wear_coefficient": 1e-6}, "wear"),
    ],
)
def test_the_first_limit_is_named_with_its_gear(material, mode):
    result = pitchline.analyze(pair_case(driven={"material": "weak"}, material={"weak": material}))
    assert (result.first_limit.mode, result.first_limit.where) == (mode, "stage.1.driven")
    [line] = [line for line in repr(result).splitlines() if line.startswith("First limit")]
    assert mode.replace("root", "tooth breakage") in line and "stage 1 driven" in line


def test_scuffing_comes_at_once_and_a_default_wear_life_is_never_a_limit():
    case = pair_case(oil={"scuffing_load_stage": 2, "temperature": 110}, duty=duty((400, 1)))
    result = pitchline.analyze(case)
    assert (result.first_limit.mode, result.first_limit.life_h) == ("scuffing", 0)
    assert "wear" not in [limit.mode for limit in result.limits]


@pytest.mark.parametrize(("least", "status"), [(1.0, 0), (5.0, 1)])
def test_a_missed_safety_gives_exit_status_1(tmp_path, least, status):
    path = write_case(tmp_path, pair_case(require={"S_H": least}))
    assert run_cli("analyze", path).status == status


def warns(case, words):
    return any(words in warning.message for warning in pitchline.analyze(case).warnings)


def test_the_dynamic_factor_is_never_below_one():
    """Accurate, heavily loaded spur gears far above resonance, where C_v7 is about 0.76."""
    rated = rating(pair_case({"accuracy_grade": 3}, duty=duty((900, 1), speed=40_000)))
    assert rated.N > 1.5 and rated.K_v == 1


@pytest.mark.parametrize("symbol", ["K_v", "K_Hbeta"])
def test_a_huge_load_factor_warns_unless_it_is_given_or_idling(symbol):
    light, words = duty((0.5, 1), speed=2000), f"{symbol} is above"
    assert warns(pair_case(duty=light), words)
    assert not warns(pair_case({"factors": {symbol: 4}}, duty=light), words)
    assert not warns(pair_case(duty=light + duty((300, 1))), words)


def test_deep_teeth_and_a_shift_sum_outside_the_stiffness_fit_warn():
    deep = {"teeth": 60, "rack": {"addendum": 1.25, "dedendum": 1.5, "root_radius": 0.2}}
    thin = {"teeth": 60, "profile_shift": -0.3}
    for gear, words in ((deep, "steps at a contact ratio"), (thin, "sum of profile shifts")):
        assert warns(pair_case(None, gear, gear), words) and not warns(pair_case(), words)


@pytest.mark.parametrize("symbol", ["X_W", "lambda_GFP"])
@pytest.mark.parametrize("treatment", CLASSES)
def test_the_oil_s_limits_warn_unless_the_gears_are_case_carburized(treatment, symbol):
    material, words = {"steel": {"treatment": treatment}}, f"give {symbol}"
    assert warns(pair_case(material=material), words) == (treatment != "case-carburized")
    assert not warns(pair_case({"factors": {symbol: 1}}, material=material), words)


@pytest.mark.parametrize(
    ("treatment", "gain"), [("through-hardened", 0.00898 * 1.5 - 0.00829), ("nodular-cast-iron", 0)]
)
def test_only_a_steel_pinion_work_hardens_its_wheel(treatment, gain):
    """Z_W = 1 + (0.00898·HB1/HB2 − 0.00829)·(u − 1)."""
    material = {
        "hard": {"treatment": treatment, "hardness": 300},
        "steel": {"treatment": "through-hardened", "hardness": 200},
    }
    rated = rating(pair_case(driver={"material": "hard"}, material=material))
    assert rated.Z_W[1] == pytest.approx(1 + gain * (47 / 25 - 1))


def test_a_gross_overload_leaves_no_film_rather_than_no_answer():
    rated = rating(pair_case(duty=duty((30_000, 1), speed=20_000)))
    assert rated.micropitting.theta_M > 1300 and rated.S_lambda < 0.01


def test_the_least_film_of_relieved_deep_teeth_is_where_they_carry_load():
    rack = {"addendum": 1.25, "dedendum": 1.5, "root_radius": 0.2}
    gear = {"teeth": 60, "rack": rack, "tip_relief": 0.04}
    film = rating(pair_case({"helix_angle": 12}, gear, gear)).micropitting
    assert film.X_Y > 0 and film.h_min < 2  # µm; an unloaded point gives millimetres
