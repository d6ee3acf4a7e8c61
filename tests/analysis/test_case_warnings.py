"""Materials unlike their class, keys without effect, K_A, and numbers with two readings."""

import json
import tomllib
from copy import deepcopy

import pytest
from support import EXAMPLES, example, pair_case

import pitchline
from pitchline.analysis.case_warnings import case_warnings
from pitchline.files.cases import read_case

ALUMINIUM = {"youngs_modulus": 71700, "poisson": 0.33, "density": 2810, "tensile_strength": 310}
DRY = {"type": "dry"}


def analyze(case):
    return pitchline.analyze(case).to_dict()


def said(result, code):
    return {w["where"]: w["message"] for w in result["warnings"] if w["code"] == code}


def wheel_of(name, values, **tables):
    return pair_case(driven={"material": name}, material={name: values}, **tables)


def example_tables(name):
    return tomllib.loads(example(name).read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("mine", ALUMINIUM),
        ("mine", {"youngs_modulus": 114_000}),
        ("mine", {"youngs_modulus": 140_000, "treatment": "through-hardened"}),
        ("mine", {"density": 8800}),
        ("mine", {"tensile_strength": 520}),
        ("mine", {"yield_strength": 235}),
        ("mine", {"hardness": "200 HB"}),
        ("mine", {"base": "42CrMo4", "tensile_strength": 450}),
        ("steel", {"youngs_modulus": 70_000}),
        ("Al 7075-T6", {}),
        ("Messing", {"wear_coefficient": 1e-8}),
        ("чугун СЧ20", {}),
        ("S355", {}),
        ("stainless steel", {}),
    ],
)
def test_a_material_unlike_its_class_is_not_rated(name, values):
    result = analyze(wheel_of(name, values))

    (mesh,) = result["stages"][0]["meshes"]
    assert mesh["rating"] is None and mesh["stress_check"]["root_strength"][1] != "fatigue"
    assert "does not look like" in said(result, "not-rated")["stage.1"]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("pinion", {"youngs_modulus": "30e6 psi", "density": 7850, "hardness": "58 HRC"}),
        ("AISI 8620", {"tensile_strength": 900}),
        ("thick", {"base": "16MnCr5", "tensile_strength": 650}),
        ("steel against plastic", {}),
        ("4140", {"treatment": "through-hardened", "hardness": "200 HB", "tensile_strength": 680}),
        ("iron", {"treatment": "grey-cast-iron", "youngs_modulus": 90_000}),
    ],
)
def test_sound_steels_and_irons_are_rated(name, values):
    result = analyze(wheel_of(name, values))

    assert result["min_S_F"] > 0
    assert not said(result, "not-rated") and not said(result, "material-assumed")


def test_own_limits_rate_any_metal_with_a_warning():
    result = analyze(wheel_of("alu", ALUMINIUM | {"sigma_Hlim": 250, "sigma_Flim": 50}))

    assert result["min_S_F"] > 0
    assert "life curves" in said(result, "material-assumed")["material.alu"]


def test_one_low_limit_casts_doubt_on_the_other():
    result = analyze(wheel_of("mine", {"sigma_Hlim": 600}))

    assert list(said(result, "material-assumed")) == ["material.mine.sigma_Hlim"]


@pytest.mark.parametrize(
    ("values", "has_static"),
    [
        ({"youngs_modulus": 70_000}, False),
        ({"youngs_modulus": 70_000, "yield_strength": 270}, True),
        ({"yield_strength": 235}, True),
    ],
)
def test_a_shaft_unlike_the_default_steel_has_no_fatigue_rating(values, has_static):
    case = pair_case(shaft=[{"diameter": 40, "key": [{"length": 40}]} | values])
    result = analyze(case | {"require": {"shaft_safety": 1}})
    shaft = result["shafts"][0]

    assert shaft["fatigue_safety"] is None and shaft["fatigue_life_h"] is None
    assert (shaft["static_safety"] is not None) == has_static
    assert (shaft["joints"][0]["safety"] is not None) == has_static
    assert "shaft.1" in said(result, "not-rated")
    assert not result["checks"][0]["passed"]
    json.dumps(result, allow_nan=False)
    assert "no fatigue rating" in pitchline.analyze(case).to_html()


def without(case, path):
    case = node = deepcopy(case)
    *route, last = path.split(".")
    for step in route:
        node = node[int(step) - 1] if isinstance(node, list) else node[step]
    del node[last]
    return case


def figures(node):
    """Every number of a result, apart from the defaults that it lists."""
    if isinstance(node, dict):
        node = [value for key, value in node.items() if key != "defaults"]
    if isinstance(node, list):
        return [figure for entry in node for figure in figures(entry)]
    return [node] if isinstance(node, float) else []


CAM = {
    "kind": "profile-pair",
    "width": 10,
    "speed": 500,
    "driver": {"shape": "circle", "radius": 20, "eccentricity": 3},
    "driven": {"shape": "flat", "force": 200},
}


@pytest.mark.parametrize(
    ("case", "path"),
    [
        (pair_case(material={"pinion": {"sigma_Hlim": 700}}), "material.pinion"),
        (wheel_of("CuSn12", {"quality": "ME"}), "material.CuSn12.quality"),
        (wheel_of("C45", {"wear_exponent": 2}), "material.C45.wear_exponent"),
        (pair_case(oil=DRY | {"grade": "ISO VG 68"}), "oil.grade"),
        (pair_case(oil=DRY | {"temperature": 20}), "oil.temperature"),
        (pair_case(oil={"volume": 3}), "oil.volume"),
        (
            pair_case(oil={"lubricant_factor": 0.5}, friction={"model": "xu"}),
            "oil.lubricant_factor",
        ),
        (pair_case(churning={"outflow_factor": 2}), "churning.outflow_factor"),
        (pair_case(bearings={"reliability": 0.99}), "bearings.reliability"),
        (pair_case(oil={"type": "grease", "viscosity_100": 9}), "oil.viscosity_100"),
        (pair_case(oil={"type": "grease", "grade": 68, "supply": "jet"}), "oil.supply"),
        (pair_case({"factors": {"K_v": 2}}, driven={"material": "POM"}), "stage.1.factors.K_v"),
        (pair_case({"factors": {"K_Hbeta": 1.2, "f_ma": 40}}), "stage.1.factors.f_ma"),
        (pair_case({"factors": {"K_A": 1.2}}, application_factor=2), "application_factor"),
        (pair_case({"hand": "left"}), "stage.1.hand"),
        (pair_case(driver={"tip_relief_length": 2}), "stage.1.driver.tip_relief_length"),
        (CAM | {"oil": {"scuffing_load_stage": 8}}, "oil.scuffing_load_stage"),
        (CAM | {"material": {"steel": {"sigma_Hlim": 900}}}, "material.steel.sigma_Hlim"),
        (CAM | {"material": {"tappet": {"hardness": 500}}}, "material.tappet"),
    ],
)
def test_a_key_without_effect_is_named_and_truly_has_none(case, path):
    given, omitted = analyze(case), analyze(without(case, path))

    assert list(said(given, "no-effect")) == [path]
    assert not said(omitted, "no-effect")
    assert figures(given) == figures(omitted)


def test_keys_of_other_jobs_are_not_named():
    search = {"objectives": ["min mass_kg"], "vary": {"stage.1.driver.tip_relief": [0, 0.03]}}
    case = pair_case(driver={"tip_relief_length": 2}, wear={"resolution": 2}, optimize=search)

    assert not said(analyze(case), "no-effect")


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_no_example_is_doubted(path):
    assert [(f.where, f.message()) for f in case_warnings(read_case(path), "analyze")] == []


def test_a_three_shaft_brief_names_only_the_material_that_no_pair_has():
    case = example_tables("truck-gearbox")
    case["gear"] = [case["gear"][0] | {"material": "first"}, case["gear"][1]]
    case["material"] = {"first": {"base": "16MnCr5"}, "spare": {}}

    assert list(said(pitchline.optimize(case).to_dict(), "no-effect")) == ["material.spare"]


def test_the_application_factor_is_that_of_every_stage_and_shaft():
    once, each = example_tables("reducer"), example_tables("reducer")
    for case in (once, each):
        case.pop("application_factor", None)
    for bare, stage in zip(once["stage"], each["stage"], strict=True):
        bare["factors"], stage["factors"] = {}, {"K_A": 1.75}
    first, second = analyze(once | {"application_factor": 1.75}), analyze(each)

    assert first["stages"] == second["stages"] and first["shafts"] == second["shafts"]
    assert first["min_S_F"] < analyze(once)["min_S_F"]
    assert not said(first, "application-factor-missing")

    each["stage"][1]["factors"] = {}
    assert list(said(analyze(each), "application-factor-missing")) == ["stage.2.factors.K_A"]


@pytest.mark.parametrize(("relief", "warned"), [("13 µm", True), (0, False)])
def test_a_gain_from_a_relief_far_below_the_flank_errors_is_doubted(relief, warned):
    stage = {"module": 12, "face_width": 140, "accuracy_grade": 9}
    gear = {"material": "42CrMo4", "tip_relief": relief}
    case = pair_case(stage, gear | {"teeth": 18}, gear | {"teeth": 96}, application_factor=1.25)
    result = analyze(case | {"duty": [{"speed": 40, "power": 11}]})

    assert any("factor K_Halpha from" in w["message"] for w in result["warnings"]) == warned


def test_the_shaft_after_an_idler_inherits_the_application_factor():
    def static_safety(factor):
        case = pair_case({"factors": {"K_A": factor}}, shaft=[{}, {}, {"diameter": 40}])
        case["stage"].append({"idler": True, "driven": {"teeth": 40}})
        result = analyze(case)
        assert not said(result, "application-factor-missing")
        return result["shafts"][2]["static_safety"]

    assert static_safety(2) == pytest.approx(static_safety(1) / 2)


@pytest.mark.parametrize(
    ("line", "readings"),
    [
        ('service_life = "20.000 h"', ("20 h", "20000 h")),
        ("service_life = 20.000", ("20 h", "20000 h")),
        ('duty = [{ speed = "1.450 U/min", power = 1 }]', ("1.45 rpm", "1450 rpm")),
        ('duty = [{ speed = 100, torque = "-1.200 Nm" }]', ("-1.2 N·m", "-1200 N·m")),
        ('service_life = "20.0000 h"', None),
        ("duty = [{ speed = 100, torque = 94.125 }]", None),
        ('duty = [{ speed = 100, power = "0.750 kW" }]', None),
        ('stage = [{ module = "2.500 mm", face_width = "1.250 in", GEARS }]', None),
        ('stage = [{ module = 3, face_width = 30, center_distance = "108.000 mm", GEARS }]', None),
    ],
)
def test_a_point_that_may_mark_thousands_gets_both_readings(tmp_path, line, readings):
    lines = {
        "stage": "stage = [{ module = 3, face_width = 30, GEARS }]",
        "duty": "duty = [{ speed = 1450, power = 30 }]",
        line.split()[0]: line,
    }
    gears = "driver = { teeth = 25 }, driven = { teeth = 47 }"
    path = tmp_path / "case.toml"
    path.write_text("\n".join(lines.values()).replace("GEARS", gears), encoding="utf-8")
    messages = list(said(analyze(path), "ambiguous-number").values())

    if readings:
        assert f"read as {readings[0]}, but may mean {readings[1]}" in messages[0]
    else:
        assert not messages
