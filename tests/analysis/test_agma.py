"""The AGMA rating beyond its references: closed forms, what it leaves open, and who follows it."""

import math

import numpy as np
import pytest
from support import example

import pitchline
from pitchline.analysis.designs import designs_of
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.changes import with_changes
from pitchline.case.validate import validate
from pitchline.formulas.rating.agma_geometry import VirtualGear
from pitchline.report import views
from pitchline.report.gearbox.agma import causes

PLANETARY = {"driver": None, "driven": None}
PLANETARY |= {"sun": {"teeth": 24}, "planet": {"teeth": 24}, "ring": {"teeth": 72}}


def case(stage=(), **tables):
    pair = {"module": 3, "face_width": 40, "driver": {"teeth": 20}, "driven": {"teeth": 70}}
    return {
        "rating": {"method": "agma"},
        "contact": {"model": "rigid"},
        "stage": [pair | dict(stage)],
        "duty": [{"speed": 1500, "torque": 200}],
    } | tables


def agma(stage=(), **tables):
    return pitchline.analyze(case(stage, **tables)).stages[0].meshes[0].agma


def said(result, code):
    return " ".join(warning.message for warning in result.warnings if warning.code == code)


def test_an_inch_case_by_hand():
    """In inches, with the constants of AGMA 2001 as Shigley gives them."""
    stage = {"module": None, "diametral_pitch": 8, "face_width": "1.5 in", "accuracy_grade": "Q8"}
    duty = [{"speed": 1750, "power": "25 hp"}]
    result = pitchline.analyze(case(stage, duty=duty, rating={"method": "AGMA"}))
    found = result.stages[0].meshes[0].agma
    feet = math.pi * 2.5 * 1750 / 12
    pounds, power = 33000 * 25 / feet, 0.25 * (12 - 8) ** (2 / 3)
    dynamic = (1 + math.sqrt(feet) / (50 + 56 * (1 - power))) ** power
    face = 1 + (1.5 / 25 - 0.0375 + 0.0125 * 1.5) + (0.127 + 0.0158 * 1.5 - 0.93e-4 * 1.5**2)
    psi = pounds * dynamic * face * 8 / (1.5 * found.J[0])
    assert found.F_t / 4.44822 == pytest.approx(720, rel=1e-3)
    assert result.min_S_F == pytest.approx(65_000 * 1.3558 * 2.1e9**-0.0178 / psi, rel=0.005)
    pitting = next(limit for limit in result.limits if limit.mode == "pitting")
    assert result.min_S_H == min(found.S_H) == pitting.safety
    assert any("AGMA" in line.note for line in views.answers(result) if line.label.endswith("S_H"))


@pytest.mark.parametrize("helix", [0, 8, 25])
def test_a_speed_increaser_is_rated_as_the_same_pair(helix):
    soft = {"teeth": 70, "material": "4140", "profile_shift": -0.1}
    hard = {"teeth": 20, "profile_shift": 0.4}
    down = agma({"helix_angle": helix, "driver": hard, "driven": soft})
    duty = [{"speed": 1500 / 3.5, "torque": 700}]
    up = agma({"helix_angle": helix, "driver": soft, "driven": hard}, duty=duty)
    assert down["Z_W"] == pytest.approx([1, 1 + 0.00075 * math.exp(-0.448 * 0.6) * 150], rel=1e-4)
    for key in ("J", "S_H", "S_F", "Z_W"):
        assert up[key] == pytest.approx(down[key][::-1])


@pytest.mark.parametrize("ring_drives", [False, True])
def test_the_pitting_factor_of_an_internal_pair(ring_drives):
    gears = [{"teeth": 24, "profile_shift": 0}, {"teeth": 72, "profile_shift": 0, "internal": True}]
    found = agma(zip(("driver", "driven"), gears[:: -1 if ring_drives else 1], strict=True))
    cos, sin = math.cos(math.radians(20)), math.sin(math.radians(20))
    pinion = math.sqrt(13**2 - (12 * cos) ** 2) - math.pi * cos
    assert found["I"] == pytest.approx(cos / (1 / pinion - 1 / (pinion + 24 * sin)) / 24)


def test_a_slight_helix_is_nearly_spur_and_pitting_has_no_step_at_an_overlap_of_one():
    spur, slight = agma(), agma({"helix_angle": 0.01})
    assert [slight["I"], *slight.J] == pytest.approx([spur["I"], *spur.J], rel=1e-3)
    pitch = 3 * math.pi / math.sin(math.radians(15))
    below, above = (agma({"helix_angle": 15, "face_width": pitch * f}) for f in (0.9999, 1.0001))
    assert below["I"] == pytest.approx(above["I"], rel=1e-3)


@pytest.mark.parametrize(
    ("material", "cycles", "critical", "flank", "root"),
    [
        ("8620", 1e5, False, 2.466 * 1e5**-0.056, 6.1514 * 1e5**-0.1192),
        ("8620", 10, False, 2.466 * 1e4**-0.056, 6.1514 * 1e3**-0.1192),
        ("9310", 1e9, True, 2.466 * 1e9**-0.056, 1.6831 * 1e9**-0.0323),
        ("Nitralloy", 1e5, False, 1.249 * 1e5**-0.0138, 3.517 * 1e5**-0.0817),
        ("250 HB", 1e5, False, 2.466 * 1e5**-0.056, 4.9404 * 1e5**-0.1045),
        ("400 HB", 2e6, False, 2.466 * 2e6**-0.056, 9.4518 * 2e6**-0.148),
        ("EN-GJL-250", 1e5, False, 1, 1),
    ],
)
def test_cycle_factors(material, cycles, critical, flank, root):
    found = agma(
        {"driver": {"teeth": 20, "material": material}},
        material={material: {"base": "4140", "hardness": material}} if "HB" in material else {},
        duty=[{"speed": 1, "torque": 200}],
        service_life=cycles / 60,
        rating={"method": "agma", "critical_service": critical},
    )
    assert [found.Z_N[0], found.Y_N[0]] == pytest.approx([flank, root], rel=1e-3)


def test_a_spectrum_follows_miners_rule():
    """On one straight line, S = (Σ n·σ^p)^(−1/p) times the strength at one cycle."""
    torques, hours = np.array([200, 197]), np.array([2000, 18_000])
    duty = [{"speed": 1500, "torque": t, "hours": h} for t, h in zip(torques, hours, strict=True)]
    found, power = agma(duty=duty), 1 / 0.0178
    stresses = found.sigma_F[0] * torques / torques[found.governing_point - 1]
    summed = (60 * 1500 * hours * stresses**power).sum() ** (1 / power)
    assert found.S_F[0] == pytest.approx(450 * 1.3558 / summed, rel=1e-5)


def test_a_planet_bends_both_ways_and_a_ring_leaves_the_requirement_open():
    weak = {"weak": {"base": "steel", "sigma_Flim": 40}}
    stage = PLANETARY | {"ring": {"teeth": 72, "material": "weak"}}
    result = pitchline.analyze(case(stage, material=weak, require={"S_H": 0.1, "S_F": 0.1}))
    inner, outer = result.stages[0].meshes
    assert inner.agma["Y_M"] == pytest.approx([1, 0.7])
    assert outer.agma.S_F[1] is None
    assert result.min_S_F == outer.rating.S_F[1]
    assert [check.passed for check in result.checks] == [True, None]
    assert "internal teeth" in said(result, "agma-not-rated")
    by_rules = pitchline.analyze(case(PLANETARY, require={"rules": "wind"}))
    assert [check.passed for check in by_rules.checks if check.name == "S_F"] == [None]
    stage = PLANETARY | {"ring": {"teeth": 72, "agma": {"J": 0.5}}}
    result = pitchline.analyze(case(stage, require={"S_F": 0.1}))
    assert result.checks[0].passed
    assert not said(result, "agma-not-rated")


DEEP = {"rack": {"addendum": 1.3, "dedendum": 1.55}, "driver": {"teeth": 40}}


@pytest.mark.parametrize(
    ("stage", "speed", "words", "cure"),
    [
        ({"accuracy_grade": "Q6"}, 8000, "K_v for A11 ends at 20 m/s", {"K_v": 2}),
        ({"driver": {"teeth": 14, "profile_shift": 0}}, 1500, "undercut", {"J": 0.2}),
        (
            {"helix_angle": 20, "driver": {"teeth": 10, "profile_shift": 0}},
            1500,
            "too high",
            {"I": 0.1, "J": 0.3},
        ),
        (DEEP, 1500, "contact ratios from 1 to 2", {"I": 0.1, "J": 0.3}),
    ],
)
def test_what_it_does_not_cover_passes_no_requirement(stage, speed, words, cure):
    tables = {"duty": [{"speed": speed, "torque": 100}], "require": {"S_F": 0.1}}
    result = pitchline.analyze(case(stage, **tables))
    assert words in said(result, "agma-not-rated")
    assert result.min_S_F > 0.1
    assert result.checks[0].passed is None
    assert pitchline.analyze(case(stage | {"agma": cure}, **tables)).checks[0].passed


@pytest.mark.parametrize("material", ["POM", "CuSn12"])
def test_other_materials_keep_their_own_check_and_say_so(material):
    stage = {"driven": {"teeth": 70, "material": material}}
    result, by_iso = (pitchline.analyze(case(stage, rating={"method": m})) for m in ("agma", "iso"))
    assert result.min_S_F == by_iso.min_S_F
    assert "steel and iron" in said(result, "agma-not-rated")


def test_a_key_of_the_other_method_is_named():
    assert "agma.K_H" in said(pitchline.analyze(case({"factors": {"K_Hbeta": 1.1}})), "iso-only")
    by_iso = pitchline.analyze(case({"agma": {"K_H": 1.1}}, rating={}))
    assert "rating.method" in said(by_iso, "no-effect")
    assert "agma" not in by_iso.stages[0].meshes[0]


def test_agma_grades_serve_the_iso_rating_too():
    found = [pitchline.analyze(case({"accuracy_grade": g}, rating={})) for g in (9, "Q8", "a9")]
    assert len({result.min_S_H for result in found}) == 1
    with pytest.raises(pitchline.CaseError, match="give Q5 to Q15"):
        pitchline.analyze(case({"accuracy_grade": "Q3"}))


@pytest.mark.parametrize(("position", "factor"), [(100, 1.0), (140, 1.1)])
def test_the_pinions_place_comes_from_its_shaft(position, factor):
    bearings = [
        {"type": "deep-groove-ball", "position": at, "bore": 30, "outer_diameter": 62}
        for at in (0, 200)
    ]
    shaft = {"diameter": 30, "gear_positions": position, "bearing": bearings}
    assert agma(shaft=[shaft]).K_Hpm == factor


def test_a_batch_equals_its_single_designs():
    duty = [{"speed": 1500, "torque": 200}, {"speed": 700, "torque": -260}]
    base = case({"driven": {"teeth": 45, "material": "4140"}}, duty=duty, service_life=10)
    values = {
        "stage.1.driver.teeth": np.array([19.0, 30, 60, 90]),
        "stage.1.helix_angle": np.array([0.0, 6, 25, 0]),
        "stage.1.accuracy_grade": np.array([5.0, 7, 9, 11]),
        "material.4140.hardness": np.array([220.0, 300, 350, 400]),
    }
    with np.errstate(all="ignore"):
        measures = designs_of(validate(base), values).measures
        paths = [path for path in measures if ".agma." in path or path in ("min_S_H", "min_S_F")]
        batch = {path: measures[path]() for path in paths}
    for index in range(4):
        single = pitchline.analyze(
            with_changes(validate(base), {k: v[index] for k, v in values.items()})
        )
        for path in paths:
            value = single
            for step in path.split("."):
                value = value[int(step) - 1 if step.isdigit() else step]
            assert batch[path][index] == pytest.approx(value, rel=1e-9), path


def test_wear_starts_from_agmas_safeties():
    worn = pitchline.simulate_wear(case(contact={}), hours=1)
    new = pitchline.analyze(case())
    assert [safety.new for safety in worn.safeties] == pytest.approx([new.min_S_H, new.min_S_F])
    assert any(line.value == "AGMA 2101" for line in views.answers(worn))


def test_what_remains_of_the_difference_is_the_geometry():
    mesh = (
        pitchline.analyze(case({"driver": {"teeth": 20, "material": "4340"}})).stages[0].meshes[0]
    )
    own, iso = mesh.agma, mesh.rating
    root = own.J[0] * iso.Y_F[0] * iso.Y_S[0]
    flank = iso.Z_H * iso.Z_eps * iso.Z_B * math.sqrt(own["I"] * 4.5 / 3.5)
    found = [causes((own, iso), symbol, 0)["tooth geometry"][2] for symbol in ("S_F", "S_H")]
    assert found == pytest.approx([root, flank])


@pytest.mark.parametrize("helix", [0, 25])
def test_a_rack_is_the_limit_of_large_wheels(helix):
    rack, wheel = (agma({"helix_angle": helix, "driven": {"teeth": z}}) for z in ("rack", 10_000))
    assert [rack["I"], *rack.J] == pytest.approx([wheel["I"], *wheel.J], rel=0.005)


def test_j_follows_the_middle_of_a_thickness_tolerance():
    def root(**thinning):
        return agma({"driver": {"teeth": 20} | thinning}).J[0]

    thinned = root(thickness_tolerance=[-0.1, -0.2])
    assert thinned == pytest.approx(root(thickness_allowance=-0.15))
    assert thinned < 0.97 * root()


@pytest.mark.parametrize(("teeth", "protuberance"), [(14, 0), (25, 0.05)])
def test_the_lewis_parabola_touches_the_generated_fillet(teeth, protuberance):
    """Against a search along the fillet that the drawings use."""
    gear = {"teeth": teeth, "profile_shift": 0.1, "thickness_allowance": -0.2}
    gear["rack"] = {"protuberance": protuberance, "dedendum": 1.3, "root_radius": 0.3}
    shape = Evaluation(validate(case({"driver": gear}))).train.members[0].shape
    radius, half_angle = shape.fillet_point(np.linspace(0.35, 1.5, 20_000))
    across, arm = radius / 3 * np.sin(half_angle), teeth / 2 - radius / 3 * np.cos(half_angle)
    touching = (arm / across**2).argmax()
    chord, height, _ = VirtualGear(shape).lewis_section(np.full(1, teeth / 2))
    assert [*chord, *height] == pytest.approx([2 * across[touching], arm[touching]], rel=1e-3)


def test_a_clutchs_peak_is_rated_without_the_overload_factor():
    clutch = {"clutch": str(example("disc-clutch"))}
    result = pitchline.analyze(case({"agma": {"K_o": 2}}, **clutch))
    peak = agma(duty=[{"speed": 1500, "torque": result.clutch.max_slip_torque_nm}])
    assert result.clutch.static_S_F == pytest.approx(450 * 2.7 / max(peak.sigma_F), rel=1e-3)


def test_round_off_does_not_choose_the_side_of_an_overlap_of_one():
    pitch = 3 * math.pi / math.sin(math.radians(30))
    below, at = (agma({"helix_angle": 30, "face_width": pitch * f}) for f in (1 - 1e-7, 1 + 1e-12))
    assert at["J"] == pytest.approx(below["J"])


def test_a_helical_planetary_set_meets_a_required_flank_safety():
    """The ring's tip reaches past the planet's involute, so the path starts at the form circle."""
    result = pitchline.analyze(case(PLANETARY | {"helix_angle": 20}, require={"S_H": 1}))
    assert result.checks[0].passed
    helix, normal = math.radians(20), math.radians(20)
    angle, radius = math.atan(math.tan(normal) / math.cos(helix)), 12 / math.cos(helix)
    sin, base = math.sin(angle), radius * math.cos(angle)
    start = radius * sin - (1.25 - 0.38 * (1 - math.sin(normal))) / sin
    ratio = (math.sqrt((radius + 1) ** 2 - base**2) - start) / (math.pi * base / 12)
    overlap = 40 * math.sin(helix) / (3 * math.pi)
    missing = min((ratio - 1) * (overlap - 1), (2 - ratio) * (2 - overlap)) / overlap
    lines = (ratio - missing) / math.sqrt(1 - (math.sin(helix) * math.cos(normal)) ** 2)
    expected = math.cos(angle) * sin / 2 * 3 / (3 - 1) * lines
    assert result.stages[0].meshes[1].agma["I"] == pytest.approx(expected, rel=1e-4)


def made_of(name, method="agma", **keys):
    stage = {"driver": {"teeth": 20, "material": name}}
    return pitchline.analyze(case(stage, material={name: keys}, rating={"method": method}))


@pytest.mark.parametrize(("name", "allowable"), [("4140", 1160), ("Nitralloy 135M", 1260)])
def test_a_nitrided_steel_has_the_allowables_of_its_alloy(name, allowable):
    result = made_of(name, treatment="nitrided", hardness=700)
    assert result.stages[0].meshes[0].agma.sigma_HP[0] == allowable


@pytest.mark.parametrize(
    ("name", "method", "keys", "code", "words"),
    [
        ("4140", "agma", {"hardness": "420 HB"}, "out-of-range", "end at 400 HB"),
        ("4140", "iso", {"hardness": "55 HRC"}, "out-of-range", "hardened surface"),
        ("4140", "iso", {"treatment": "nitrided"}, "material-assumed", "nitriding steel"),
        ("mine", "agma", {"treatment": "nitrided"}, "material-assumed", "2.5 % chromium"),
        ("31CrMoV9", "agma", {"core_hardness": "280 HB"}, "out-of-range", "from 300 HB"),
    ],
)
def test_a_steel_outside_its_class_warns(name, method, keys, code, words):
    assert words in said(made_of(name, method, **keys), code)
    assert words not in said(made_of(name, method), code)


@pytest.mark.parametrize("written", ["2300 √psi", "2300 sqrt(psi)", "2300 psi^0.5"])
def test_the_elastic_coefficient_in_inch_units(written):
    assert agma({"agma": {"Z_E": written}})["Z_E"] == pytest.approx(191, rel=1e-3)


@pytest.mark.parametrize(("written", "own"), [("K_m", "K_H"), ("C_H", "Z_W"), ("K_R", "Y_Z")])
def test_an_inch_symbol_is_led_to_its_own_factor(written, own):
    with pytest.raises(pitchline.CaseError, match=f"write {own}"):
        agma({"agma": {written: 1.2}})


def test_an_idler_bends_both_ways():
    train = case({"driven": {"teeth": 31}})
    train["stage"].append({"idler": True, "driven": {"teeth": 70}})
    first, second = (stage.meshes[0].agma["Y_M"] for stage in pitchline.analyze(train).stages)
    assert [*first, *second] == pytest.approx([1, 0.7, 0.7, 1])
