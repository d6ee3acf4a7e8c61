"""Which results follow the loaded contact, and how it reaches the rating and batches."""

import numpy as np
import pytest
from pytest import approx
from support import codes, pair_case

import pitchline
from pitchline.analysis.designs import designs_of
from pitchline.case.gears import MODIFICATIONS

RELIEVED = {"tip_relief": 0.02}
BY_CONTACT = {"rating": {"face_load": "contact"}}


def analyze(*changes, model="auto", **tables):
    return pitchline.analyze(pair_case(*changes, contact={"model": model}, **tables))


def governed(result):
    mesh = result.points[0].meshes[0]
    return np.array([mesh.loss_w, mesh.max_pressure_mpa, mesh.min_film_um, result.wear_life_h])


def test_auto_is_rigid_for_a_plain_mesh_and_still_gives_the_contact():
    auto, rigid, elastic = (analyze(model=model) for model in ("auto", "rigid", "elastic"))
    assert governed(auto).tolist() == governed(rigid).tolist()
    assert (governed(auto) != governed(elastic)).all()
    assert auto.stages[0].meshes[0].contact == elastic.stages[0].meshes[0].contact
    assert elastic.points[0].meshes[0].max_pressure_mpa == approx(elastic.max_contact_pressure_mpa)


@pytest.mark.parametrize(
    "changes", [({"misalignment": 0},), *(({}, {}, {key: 0}) for key in MODIFICATIONS)]
)
def test_auto_is_elastic_once_a_modification_is_stated_even_as_zero(changes):
    assert governed(analyze(*changes)) == approx(governed(analyze(model="elastic")))


def test_a_modification_leaves_the_other_stage_rigid():
    def second_mesh(driver):
        case = pair_case(driver=driver)
        case["stage"] += pair_case()["stage"]
        return pitchline.analyze(case).points[0].meshes[1].max_pressure_mpa

    assert second_mesh(RELIEVED) == second_mesh({})


def test_the_rigid_model_has_no_contact_and_says_what_it_ignores():
    plain, relieved = analyze(model="rigid"), analyze({}, RELIEVED, model="rigid")
    assert governed(relieved).tolist() == governed(plain).tolist()
    assert codes(relieved) - codes(plain) == {"modification-ignored"}
    assert relieved.stages[0].meshes[0].contact is None
    assert relieved.max_transmission_error_um is relieved.max_contact_pressure_mpa is None
    assert relieved.points[0].meshes[0].face_load_factor is None


def test_too_few_slices_are_warned_of_in_a_plain_mesh_too():
    def warned(slices):
        result = pitchline.analyze(pair_case({"helix_angle": 25}, contact={"slices": slices}))
        return "contact.slices" in {warning.where for warning in result.warnings}

    assert warned(3) and not warned(30)


def test_plastic_teeth_under_the_same_strain_yield_as_steel_ones():
    def contact(modulus):
        gear, material = {"material": "own"}, {"youngs_modulus": modulus, "poisson": 0.35}
        base = "POM" if modulus < 1e4 else "42CrMo4"
        duty = [{"speed": 100, "torque": modulus / 500}]
        result = analyze({}, gear, gear, material={"own": material | {"base": base}}, duty=duty)
        return result.stages[0].meshes[0].contact

    soft, stiff = contact(2000), contact(200_000)
    assert soft.cycle.approach_um == approx(stiff.cycle.approach_um, rel=1e-3)
    assert 100 * soft.max_pressure_mpa == approx(stiff.max_pressure_mpa, rel=1e-3)


def test_the_worst_and_the_mean_of_a_duty_leave_out_its_rest():
    loads = [(1450, 200, 3), (700, -80, 1), (0, 0, 4)]
    result = analyze(duty=[{"speed": n, "torque": t, "hours": h} for n, t, h in loads])
    first, second, rest = (point.meshes[0].transmission_error_um for point in result.points)
    assert rest is None
    assert result.max_transmission_error_um == first > second
    assert result.mean_transmission_error_um == approx((3 * first + second) / 4)


@pytest.mark.parametrize("misalignment", [0, 0.004, -0.004, 0.04, -0.04])
def test_the_rating_adds_the_tolerance_in_the_worse_sense(misalignment):
    """Springs of a given stiffness under a linear gap F: 1 + c·F/(2·w), or √(2·c·F/w)."""
    factors = {"c_prime": 14, "f_ma": 6, "K_A": 1.25, "K_v": 1.1}
    short = {"tip_rounding": 1.3}  # so that one pair carries all, nearly throughout
    result = analyze({"misalignment": misalignment, "factors": factors}, short, short, **BY_CONTACT)
    mesh = result.stages[0].meshes[0]
    same = {"misalignment": abs(misalignment) + 0.006, "factors": factors}
    duty = [{"speed": 1450, "torque": 1.25 * 1.1 * result.points[0].torque_nm}]
    loaded = analyze(same, short, short, duty=duty).stages[0].meshes[0].contact
    assert mesh.rating.K_Hbeta == approx(loaded.face_load_factor)

    line_load = 1.25 * 1.1 * mesh.rating.F_t / 30 / np.cos(np.radians(20))
    ratios = 14 * np.array([1, 2]) * (1000 * abs(misalignment) + 6) / (2 * line_load)
    one_pair, two_pairs = np.where(ratios < 1, 1 + ratios, 2 * np.sqrt(ratios))
    assert one_pair < mesh.rating.K_Hbeta < (one_pair + two_pairs) / 2


def test_only_the_loaded_contact_credits_a_helix_slope_against_twist():
    def rated(slope, **tables):
        result = analyze({"face_width": 90}, {"helix_slope": slope}, **tables)
        return result.stages[0].meshes[0].rating.K_Hbeta

    assert rated(-0.002, **BY_CONTACT) < rated(0, **BY_CONTACT) < rated(0.002, **BY_CONTACT)
    assert rated(-0.002) == rated(0.002) > rated(0)


def test_a_given_face_load_factor_wins():
    result = analyze({"factors": {"K_Hbeta": 1.07}}, **BY_CONTACT)
    assert result.stages[0].meshes[0].rating.K_Hbeta == 1.07


def test_a_batch_equals_its_single_analyses():
    columns = {
        "stage.1.helix_angle": [0, 12, 25],
        "stage.1.driver.teeth": [14, 25, 31],
        "stage.1.driver.tip_relief": [0, 0.01, 0.02],
        "stage.1.driven.helix_slope": [0.01, -0.02, 0],
        "stage.1.driven.face_width": [30, 36, 24],
    }
    bearing = {"type": "deep-groove-ball", "bore": 30, "outer_diameter": 72}
    held = [bearing | {"position": place} for place in (0, 150)]
    tables = BY_CONTACT | {
        "shaft": [{"diameter": 30, "gear_positions": [50], "bearing": held}],
        "duty": [{"speed": 1450, "torque": 150}, {"speed": 500, "torque": -60}],
    }
    keys = ["max_transmission_error_um", "mean_transmission_error_um", "max_contact_pressure_mpa"]
    keys += ["max_face_load_factor", "efficiency", "wear_life_h", "min_S_H"]
    with np.errstate(all="ignore"):
        arrays = {path: np.array(values) for path, values in columns.items()}
        designs = designs_of(pitchline.load(pair_case(**tables)), arrays)
        batch = np.array([designs.measures[key]() for key in keys]).T
    for row, angle, teeth, relief, slope, width in zip(batch, *columns.values(), strict=True):
        driver = {"teeth": teeth, "tip_relief": relief}
        driven = {"helix_slope": slope, "face_width": width}
        single = analyze({"helix_angle": angle}, driver, driven, **tables)
        assert row == approx([single[key] for key in keys], rel=1e-6)
