"""Profile pairs that wear."""

from functools import cache

import numpy as np
import pytest
from cli_support import assert_refused, run_cli, write_case
from profile_cases import K, eccentric, ellipses
from support import example

import pitchline

CAM = example("cam-tappet")


@cache
def worn_cam():
    return pitchline.simulate_wear(CAM)


def test_early_wear_and_volume_follow_the_closed_form():
    result = pitchline.simulate_wear(eccentric(), cycles=100).to_dict()
    cam = result["bodies"][0]
    cosine = (np.array(cam["unworn_x_mm"]) - 5) / 25
    assert cam["wear_um"] == pytest.approx(100 * K * 50 * (1 + cosine / 5), rel=0.02)
    assert (result["stopped_by"], result["life_h"]) == ("time", None)
    for body in result["bodies"]:
        assert body["worn_volume_mm3"] == pytest.approx(100 * K * 25 * np.pi, rel=0.02)


def test_a_round_cam_cuts_the_groove_of_its_own_circle():
    """Archard's volume, over the area of a circular segment as deep as the limit."""
    case = eccentric(driven={"material": "soft"})
    case["driver"]["eccentricity"] = 0
    case["material"] = {"steel": {"wear_coefficient": 0}, "soft": {"wear_coefficient": K}}
    angle = 2 * np.arccos(1 - 0.2 / 25)
    volume = 10 * 25**2 / 2 * (angle - np.sin(angle))
    life = pitchline.simulate_wear(case).life_cycles
    assert life == pytest.approx(volume / (K * 25 * np.pi), rel=0.02)


@pytest.mark.slow
def test_halving_the_step_keeps_the_life():
    finer = pitchline.simulate_wear(CAM, step=worn_cam().step_mm / 2)
    assert finer.life_h == pytest.approx(worn_cam().life_h, rel=0.03)


def test_worn_cam_has_no_ripples():
    depth = np.array(worn_cam().to_dict()["bodies"][0]["wear_um"])
    assert np.abs(np.diff(depth, 4)).max() < 0.01 * depth.max()


def test_rolling_ellipses_do_not_wear():
    assert pitchline.simulate_wear(ellipses(angle_range=[40, 150])).stopped_by == "no-wear"


def test_reports_are_drawn():
    assert "magnified" in worn_cam().to_html()
    assert "Pitch radii" in pitchline.analyze(example("rocker-pair")).to_html()


def test_worn_profiles_read_back(tmp_path):
    case = eccentric(wear={"resolution": 0.5})
    case["material"] = case["material"] | {"hard": {"wear_coefficient": K / 100}}
    case["driven"]["material"] = "hard"
    assert run_cli("wear", write_case(tmp_path, case), "--profiles", tmp_path).status == 0
    case["driver"] = {"points": "driver-worn.csv"}
    case["driven"] = {"points": "driven-worn.csv", "force": 500}
    path = write_case(tmp_path, case)
    # The nose loses the limit of 0.2 mm, and the heel (25 − 5)/(25 + 5) of that.
    assert pitchline.analyze(path).stroke_mm == pytest.approx(10 - 0.2 / 3, abs=0.005)
    assert_refused(run_cli("wear", path, "--profiles", tmp_path), "is an input")
    assert_refused(run_cli("wear", example("minimal"), "--profiles", tmp_path), "profile-pair")
