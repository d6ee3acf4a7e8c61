import itertools
import re

import numpy as np
import pytest
from support import codes, example, reference_figures

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.paths import with_values

ROLES = ("sun", "planet", "ring")
ARRANGEMENTS = list(itertools.permutations(("sun", "carrier", "ring"), 2))
GEOMETRY = {
    "undercut",
    "thin-tip",
    "interference",
    "negative-backlash",
    "low-contact-ratio",
    "unequal-planet-spacing",
    "planet-clearance",
    "sharp-root",
}


def planetary(teeth=(30, 24, 78), shifts=(None,) * 3, tables=None, **stage):
    gears = {
        role: {"teeth": z} | ({} if x is None else {"profile_shift": x}) | stage.pop(role, {})
        for role, z, x in zip(ROLES, teeth, shifts, strict=True)
    }
    return {
        "stage": [{"module": 3, "face_width": 30} | gears | stage],
        "duty": [{"speed": 1000, "torque": 10}],
    } | (tables or {})


def analyze(*args, **kwargs):
    return pitchline.analyze(planetary(*args, **kwargs)).to_dict()


def messages(result, code):
    return {w["where"]: w["message"] for w in result["warnings"] if w["code"] == code}


def test_ring_that_is_not_sun_plus_two_planets():
    result = analyze((21, 43, 108), (0.438, 0.0426, 0), module=1.75, center_distance=56.8)

    assert result["ratio"] == pytest.approx(6.14286, abs=5e-6)
    assert not codes(result) & GEOMETRY


@pytest.mark.parametrize(("teeth", "planets"), [((15, 16, 47), 3), ((31, 20, 71), 4)])
def test_unequal_spacing_gives_angles_that_assemble(teeth, planets):
    result = analyze(teeth, planets=planets)
    angles = np.array(result["stages"][0]["planet_angles_deg"])

    steps = angles / 360 * (teeth[0] + teeth[2])
    assert steps == pytest.approx(steps.round())
    assert angles == pytest.approx(360 * np.arange(planets) / planets, abs=180 / 62)
    assert f"{angles[1]:.3f}°" in messages(result, "unequal-planet-spacing")["stage.1.planets"]


def test_small_unshifted_set_is_undercut_and_interferes():
    result = analyze((12, 18, 48))

    assert "stage.1.sun" in messages(result, "undercut")
    assert "ring's tips" in messages(result, "interference")["stage.1.ring"]


@pytest.mark.parametrize("teeth", [(30, 60, 150), (24, 24, 72), (18, 36, 90)])
def test_large_unshifted_sets_are_sound(teeth):
    assert not codes(analyze(teeth)) & GEOMETRY


def test_speeds_with_the_ring_held():
    result = analyze((18, 12, 42))
    stage, point = result["stages"][0], result["points"][0]["stages"][0]

    assert stage["held"] == "ring"
    assert stage["carrier"]["speed_ratio"] == pytest.approx(0.3)
    assert [gear["speed_ratio"] for gear in stage["gears"]] == pytest.approx([1, -0.75, 0])
    assert point["planet"]["speed_rpm"] == pytest.approx(-750)
    assert point["carrier"]["torque_nm"] == pytest.approx(10 / 0.3)
    assert point["ring"]["torque_nm"] == pytest.approx(10 * 42 / 18)


def test_both_meshes_carry_the_same_force():
    meshes = analyze((15, 12, 39))["points"][0]["meshes"]

    assert [m["tangential_force_n"] for m in meshes] == pytest.approx([148.1] * 2, abs=0.05)


@pytest.mark.parametrize("torque", [10, -10])
@pytest.mark.parametrize(("first", "last"), ARRANGEMENTS)
def test_ratio_and_efficiency_against_the_closed_forms(first, last, torque):
    """The textbook efficiencies from that with the carrier held, e, and k = ring/sun."""
    tables = {
        "friction": {"model": "constant", "coefficient": 0.1},
        "windage": {"model": "none"},
        "duty": [{"speed": 1000, "torque": torque}],
    }
    result = analyze(input=first, output=last, tables=tables)
    k, e = 78 / 30, np.prod([1 - 0.1 * m["loss_factor"] for m in result["stages"][0]["meshes"]])
    forms = {
        ("sun", "ring"): (k, e),
        ("ring", "sun"): (1 / k, e),
        ("sun", "carrier"): (1 + k, (1 + k * e) / (1 + k)),
        ("carrier", "sun"): (1 / (1 + k), (1 + k) / (1 + k / e)),
        ("ring", "carrier"): (1 + 1 / k, (k + e) / (k + 1)),
        ("carrier", "ring"): (k / (1 + k), (k + 1) / (k + 1 / e)),
    }

    assert result["ratio"] == pytest.approx(forms[first, last][0])
    flow = (first, last) if torque > 0 else (last, first)
    assert result["efficiency"] == pytest.approx(forms[flow][1], rel=1e-9)


@pytest.mark.parametrize(
    ("given", "held"),
    [({"input": "carrier"}, "ring"), ({"output": "sun"}, "ring"), ({"input": "ring"}, "sun")],
)
def test_one_shaft_implies_the_other(given, held):
    assert analyze(**given)["stages"][0]["held"] == held


@pytest.mark.parametrize("extra", [{}, {"center_distance": 85}, {"shift_sum": 0.4}])
@pytest.mark.parametrize("ring", [77, 78, 79])
@pytest.mark.slow
def test_missing_shifts_leave_no_backlash(ring, extra):
    stated = (0.25, 0.1, -0.3)
    for chosen in itertools.product((False, True), repeat=3):
        if sum(chosen) > (1 if extra else 2):
            continue
        shifts = [x if use else None for x, use in zip(stated, chosen, strict=True)]
        stage = analyze((30, 24, ring), shifts, helix_angle=15, **extra)["stages"][0]

        inner, outer = stage["meshes"]
        assert [inner["backlash_mm"], outer["backlash_mm"]] == pytest.approx([0, 0], abs=1e-8)
        assert inner["center_distance_mm"] == outer["center_distance_mm"]
        for gear, shift in zip(stage["gears"], shifts, strict=True):
            assert shift is None or gear["profile_shift"] == shift
        assert [gear["hand"] for gear in stage["gears"]] == ["right", "left", "left"]


def test_with_every_shift_given_the_ring_mesh_keeps_what_is_left():
    """j = −2·x·m·tan α at the reference centre distance."""
    result = analyze(shifts=(0, 0, 0.02))

    backlash = [mesh["backlash_mm"] for mesh in result["stages"][0]["meshes"]]
    assert backlash == pytest.approx([0, -0.12 * np.tan(np.radians(20))], abs=1e-9)
    assert "planet-ring" in messages(result, "negative-backlash")["stage.1"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"planets": 7}, "planets collide"),
        ({"teeth": (30, 24, 100)}, "sun + 2·planet = 78"),
        ({"teeth": (30, 24, 20)}, "more teeth"),
        ({"teeth": (30, 24, 83), "shifts": (0, 0, None)}, "wants a centre distance of 81 mm"),
        ({"shifts": (None, 0.8, 0.9)}, "no centre distance suits both meshes"),
        ({"planet": {"rim_thickness": 0}}, "leave the key out"),
        ({"planet": {"rim_thickness": 40}}, "32.25 mm is the most"),
        ({"sun": {"tip_relief": 0.5}}, "bare number is in mm"),
        ({"sun": {"crowning": 0.5}}, "bare number is in mm"),
        ({"ring": {"cutter_teeth": 80}}, "cannot cut"),
    ],
)
def test_bad_input(changes, words):
    with pytest.raises(pitchline.CaseError, match=re.escape(words)):
        analyze(**changes)


def test_planets_that_nearly_touch():
    """2·a·sin 30° − d_a = 81 − 79.8 mm."""
    result = analyze(shifts=(-0.3, 0.3, None), planets=6)

    assert result["stages"][0]["planet_gap_mm"] == pytest.approx(1.2)
    assert "planet-clearance" in codes(result)


def test_a_planet_wears_on_both_flanks_and_the_others_on_one():
    gears = analyze()["stages"][0]["gears"]

    flanks = [[f["flank"] for f in gear["flanks"] if f["max_wear_um"] > 0] for gear in gears]
    assert flanks == [["drive"], ["drive", "coast"], ["drive"]]


def test_each_planet_wears_the_sun_like_one_parallel_mate():
    gears = analyze(output="ring")["stages"][0]["gears"]
    pair = {"module": 3, "face_width": 30, "driver": {"teeth": 30}, "driven": {"teeth": 24}}
    alone = pitchline.analyze({"stage": [pair], "duty": [{"speed": 1000, "torque": 10 / 3}]})

    life = alone.to_dict()["stages"][0]["gears"][0]["wear_life_h"]
    assert gears[0]["wear_life_h"] == pytest.approx(life / 3, rel=1e-6)


def test_mass_of_rims_webs_and_all_planets():
    """Annuli from mid-depth, 0.375 mm inside the reference circle."""
    sun = {"rim_thickness": 10, "web_width": 8, "bore_diameter": 20}
    gears = analyze(sun=sun, planet={"rim_thickness": 9})["stages"][0]["gears"]
    volumes = [
        (44.625**2 - 31.25**2) * 30 + (31.25**2 - 10**2) * 8,
        3 * (35.625**2 - 23.25**2) * 30,
        (131.25**2 - 117.375**2) * 30,
    ]

    masses = [gear["mass_kg"] for gear in gears]
    assert masses == pytest.approx(np.pi * 7.84e-6 * np.array(volumes), rel=2e-3)  # any steel


@pytest.mark.parametrize("model", ["changenet", "stavitskiy", "iso-14179-1", "iso-14179-2"])
@pytest.mark.parametrize("role", ["planet", "ring"])
def test_dipped_members_churn_and_say_that_it_is_rough(role, model):
    tables = {"churning": {"model": model}}
    result = analyze(input="ring", tables=tables, **{role: {"immersion_depth": 15}})

    assert result["points"][0]["losses_w"]["churning"] > 0
    assert any("orbiting" in warning["message"] for warning in result["warnings"])


def test_a_batch_equals_its_designs():
    rings, planets = np.array([77, 78, 79, 78, 20, 100]), np.array([3, 4, 2, 8, 3, 3])
    case = pitchline.load(planetary(planet={"immersion_depth": 10}))
    with np.errstate(all="ignore"):
        batch = Evaluation(
            with_values(case, {"stage.1.ring.teeth": rings, "stage.1.planets": planets})
        )
        assert batch.valid.tolist() == [True] * 3 + [False] * 3
        efficiency, life = batch.losses.efficiency, batch.wear_life

    for index in range(3):
        teeth, count = (30, 24, int(rings[index])), int(planets[index])
        single = analyze(teeth, planets=count, planet={"immersion_depth": 10})
        assert efficiency[index] == pytest.approx(single["efficiency"], rel=1e-9)
        assert life[index] == pytest.approx(single["wear_life_h"] or np.inf, rel=1e-6)


def test_the_wind_example_against_its_source():
    """Tolerances are the source's last digit; its shifts have three decimals of a module."""
    source = reference_figures("nrel-5mw-geometry")["stages"]
    report = reference_figures("nrel-5mw-stage1")["expected"]
    result = pitchline.analyze(pitchline.load(example("nrel-5mw"))).to_dict()

    for stage, given in zip(result["stages"], source, strict=True):
        gears = stage["gears"] if stage["planets"] else stage["gears"][::-1]
        shifts, tips = ([g[key] for g in gears] for key in ("profile_shift", "tip_diameter_mm"))
        assert shifts == pytest.approx(given["profile_shift"], abs=1e-3)
        assert tips == pytest.approx(given["tip_diameter_mm"], abs=2e-3 * given["module_mm"])
        assert 1 / stage["ratio"] == pytest.approx(given["ratio"], abs=5e-4)
    first = result["stages"][0]
    for mesh, point in zip(first["meshes"], result["points"][0]["meshes"][:2], strict=True):
        expected = report[mesh["mesh"]]
        assert mesh["transverse_contact_ratio"] == pytest.approx(expected["eps_alpha"], abs=1e-3)
        assert point["tangential_force_n"] == pytest.approx(expected["F_t_n"], rel=1e-6)
    cycles = report["sun-planet"]["N_L_million"] + report["planet-ring"]["N_L_million"][1:]
    assert [g["load_cycles"] / 1e6 for g in first["gears"]] == pytest.approx(cycles, rel=1e-3)
