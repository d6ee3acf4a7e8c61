"""The AGMA rating against the tables of AGMA 908 and two worked examples."""

import math

import pytest
from support import reference_figures

import pitchline

PSI, LBF = 0.006894757, 4.448222
TABLES = reference_figures("agma-908-tables")["cases"]


def rated(stage, duty, **tables):
    case = {"stage": [stage], "duty": [duty], "contact": {"model": "rigid"}} | tables
    case["rating"] = {"method": "agma"} | tables.get("rating", {})
    return pitchline.analyze(case).stages[0].meshes[0].agma


@pytest.mark.parametrize(
    ("tooth", "row"), [(case["input"], row) for case in TABLES for row in case["expected"]]
)
def test_geometry_factors_of_the_tables(tooth, row):
    *teeth, pitting, of_pinion, of_wheel = row
    helix = tooth["helix_angle_deg"]
    stage = {
        "module": 1,
        "pressure_angle": tooth["pressure_angle_deg"],
        "helix_angle": helix,
        "face_width": 2 * math.pi / math.sin(math.radians(helix)) if helix else 10,
        "rack": {"dedendum": tooth["tool_addendum"], "root_radius": tooth["tool_tip_radius"]},
    }
    for role, count, shift in zip(("driver", "driven"), teeth, tooth["profile_shift"], strict=True):
        stage[role] = {"teeth": count, "profile_shift": shift, "thickness_allowance": -0.024}
    found = rated(stage, {"speed": 1000, "torque": 1})
    assert found["I"] == pytest.approx(pitting, abs=0.001)
    assert found["J"] == pytest.approx([of_pinion, of_wheel], abs=0.01)


def annex_b(**factors):
    given = reference_figures("agma-2101-annex-b")["input"]
    stage = {key: given[f"{key}_mm"] for key in ("module", "face_width", "center_distance")} | {
        "helix_angle": given["helix_angle_deg"],
        "accuracy_grade": f"A{given['accuracy_A_v']}",
        "pinion_shaft": {
            "span": given["bearing_span_mm"],
            "offset": given["pinion_offset_mm"],
            "diameter": 55,  # for the ISO rating only
        },
        "agma": {"gearing": "precision", "I": given["I"]} | factors,
    }
    for role, teeth, bending in zip(("driver", "driven"), given["teeth"], given["J"], strict=True):
        stage[role] = {"teeth": teeth, "crowning": 0.01, "agma": {"J": bending}}
    duty = {"speed": given["speed_rpm"], "torque": given["torque_nm"]}
    return rated(stage, duty, service_life=given["life_hours"])


ANNEX_KEYS = {
    "pitch_line_speed_m_s": "v",
    "F_t_n": "F_t",
    "contact_stress_mpa": "sigma_H",
    "bending_stress_mpa": "sigma_F",
    "bending_power_kw": "root_power_kw",
}


@pytest.mark.parametrize(("factors", "within"), [({}, 0.005), ({"Z_E": 190}, 1e-5)])
def test_annex_b(factors, within):
    found, expected = annex_b(**factors), reference_figures("agma-2101-annex-b")["expected"]
    for key in expected.keys() - {"working_diameter_mm", "power_kw"}:
        value = found[ANNEX_KEYS.get(key, key)]
        wanted = [expected[key]] * 2 if key == "contact_stress_mpa" else expected[key]
        assert value == pytest.approx(wanted, rel=within), key


def test_shigley_14_4():
    source = reference_figures("shigley-14-4")
    given, expected = source["input"], source["expected"]
    stage = {
        "diametral_pitch": given["diametral_pitch_per_in"],
        "face_width": f"{given['face_width_in']} in",
        "accuracy_grade": f"Q{given['Q_v']}",
        "agma": {"I": given["I"], "Z_E": given["C_p_sqrt_psi"] * PSI**0.5},
    }
    materials = {}
    for side, role in enumerate(("driver", "driven")):
        factors = {symbol: given[symbol][side] for symbol in ("J", "K_s")}
        stage[role] = {"teeth": given["teeth"][side], "profile_shift": 0, "material": role}
        stage[role]["agma"] = factors
        materials[role] = {
            "treatment": "through-hardened",
            "hardness": f"{given['hardness_hb'][side]} HB",
            "agma_grade": given["grade"],
        }
    found = rated(
        stage,
        {"speed": given["speed_rpm"], "power": f"{given['power_hp']} hp"},
        material=materials,
        service_life=given["pinion_cycles"] / 60 / given["speed_rpm"],
        rating={"reliability": given["reliability"]},
    )
    in_psi = {"S_t": "sigma_FP", "S_c": "sigma_HP"}
    in_psi |= {"bending_stress": "sigma_F", "contact_stress": "sigma_H"}
    ours = {f"{key}_psi": [mpa / PSI for mpa in found[symbol]] for key, symbol in in_psi.items()}
    ours |= {"pitch_line_speed_ft_min": found.v * 60 / 0.3048, "W_t_lbf": found.F_t / LBF}
    ours |= {"K_m": found.K_H, "K_R": found.Y_Z, "C_H_wheel": found.Z_W[1]}
    for key, value in expected.items():
        assert (ours.get(key) or found[key]) == pytest.approx(value, rel=0.005), key
