"""Niemann's friction against KISSsoft's reports, to which its form was fitted: no measurement.

The NREL 5 MW stages are from github.com/gfsReboucas/Drivetrain, @NREL_5MW/stage_01.rtf and
stage_03.rtf (4a88df3), and the spur pair from github.com/qizhou-hust/yuanqi-public,
P3-K01-spur.txt (cad58cf). All are model-transcribed.
"""

import math

import pytest
from profile_cases import eccentric
from support import pair_case

import pitchline


def gear(teeth, tip, shift, ra=0.6):
    return {"teeth": teeth, "tip_diameter": tip, "profile_shift": shift, "roughness_ra": ra}


def report_case(stage, speed, power, millipascal_seconds):
    oil = {"viscosity_40": millipascal_seconds / 0.9, "temperature": 40, "density": 900 / 0.9855}
    return {
        "application_factor": 1.25,
        "friction": {"model": "niemann"},
        "oil": oil,
        "stage": [stage],
        "duty": [{"speed": speed, "power": power}],
    }


SPUR = {
    "module": 6,
    "face_width": 44,
    "driver": gear(25, 164.982, 0.2485),
    "driven": gear(76, 465.018, -0.2485),
}
HELICAL = {
    "module": 14,
    "helix_angle": 10,
    "face_width": 360,
    "center_distance": 861,
    "driver": gear(24, 380.747, 0.48),
    "driven": gear(95, 1395.376, 0.669),
}
PLANETARY = {
    "module": 45,
    "face_width": 491,
    "center_distance": 863,
    "planets": 3,
    "input": "carrier",
    "output": "sun",
    "sun": gear(19, 978.808, 0.617),
    "planet": gear(17, 905.47, 0.802),
    "ring": {"teeth": 56, "tip_diameter": 2475.118, "roughness_ra": 1.05},
    "factors": {"K_gamma": 1.1},
}


def friction(case):
    return [mesh.friction_coefficient for mesh in pitchline.analyze(case).points[0].meshes]


@pytest.mark.parametrize(
    ("case", "printed"),
    [
        (report_case(SPUR, 440.8, 75, 30.07), [0.060]),
        (report_case(HELICAL, 1165.9, 5000, 30.09), [0.030]),
        (report_case(PLANETARY, 12.1, 5000, 36.18), [0.041, 0.045]),
    ],
)
def test_friction_of_the_reports(case, printed):
    assert friction(case) == pytest.approx(printed, rel=0.03)


def test_closed_form_and_the_oils_factor():
    case = report_case(SPUR, 440.8, 75, 30.07)
    angle = math.radians(20)
    load = 1.25 * 21663.6 / 44 / math.cos(angle)
    duty = load / (2 * 3.462 * math.sin(angle) ** 2 * 75 * 228 / 303)
    expected = 0.045 * duty**0.2 * 30.07**-0.05 * 3.8 * (0.6 / 150) ** 0.25
    assert friction(case) == pytest.approx([expected], rel=1e-3)
    case["oil"]["lubricant_factor"] = 0.7
    assert friction(case) == pytest.approx([0.7 * expected], rel=1e-3)


def test_a_sweep_agrees_with_single_analyses():
    case = report_case(SPUR, 440.8, 75, 30.07)
    swept = pitchline.sweep(case, {"application_factor": [1, 2]}).table["efficiency"]
    single = [pitchline.analyze(case | {"application_factor": k}).efficiency for k in (1, 2)]
    assert list(swept) == pytest.approx(single, rel=1e-9)
    assert single[0] > single[1]


@pytest.mark.parametrize(
    ("module", "teeth", "model", "warns"),
    [
        (12, (25, 100), "schlenk", False),
        (12, (100, 25), "schlenk", False),
        (20, (25, 47), "schlenk", True),
        (20, (25, 47), "niemann", False),
    ],
)
def test_schlenk_warns_of_size_by_the_smaller_gear(module, teeth, model, warns):
    case = pair_case(
        {"module": module, "face_width": 200},
        *({"teeth": count} for count in teeth),
        friction={"model": model},
        duty=[{"speed": 100, "power": 500}],
    )
    assert any("test gears" in w.message for w in pitchline.analyze(case).warnings) == warns


@pytest.mark.parametrize(
    ("table", "warns"), [({}, False), ({"model": "schlenk"}, True), ({"model": "niemann"}, True)]
)
def test_a_cams_light_load_warns_only_of_a_named_law(table, warns):
    result = pitchline.analyze(eccentric(oil={"grade": "ISO VG 68"}, friction=table))
    assert any("load per face width 50" in w.message for w in result.warnings) == warns
