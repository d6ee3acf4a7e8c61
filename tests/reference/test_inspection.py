"""Test dimensions, tolerances and backlash against KISSsoft, a handbook and the flank itself."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.optimize import brentq, minimize
from support import codes, pair_case, reference_figures

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.formulas.inspection.thickness import ideal_ball_diameter

KISSSOFT = reference_figures("inspection-kisssoft")
GEARS = [(name, role) for name, report in KISSSOFT.items() for role in report["gears"]]


@cache
def kisssoft_case(name):
    """With neither the span nor the ball given: both are Pitchline's choice."""
    report = KISSSOFT[name]
    gears = {
        role: report["stage"][role] | {"thickness_tolerance": "cd25"} for role in report["gears"]
    }
    return pitchline.load(
        {
            "stage": [report["stage"] | gears],
            "duty": [{"speed": 100, "power": 30}],
            "rating": {"accuracy_edition": report["accuracy_edition"]},
        }
    )


@cache
def kisssoft_stage(name):
    return pitchline.analyze(kisssoft_case(name)).stages[0]


@pytest.mark.parametrize(("name", "role"), GEARS)
def test_dimensions_of_kisssoft(name, role):
    found = next(gear for gear in kisssoft_stage(name).gears if gear.gear == role).inspection
    expected = dict(KISSSOFT[name]["gears"][role])
    shape = Evaluation(kisssoft_case(name)).train.stages[0].members[role].shape

    assert found.allowances_mm == pytest.approx(expected.pop("allowances_mm"), abs=1e-12)
    assert found.over_pins_mm[1:] == pytest.approx(expected.pop("pins_at_allowances_mm"), abs=0.005)
    assert found.tolerances_um == expected.pop("tolerances_um", found.tolerances_um)
    # It only guides the choice of a stocked size.
    nominal = replace(shape, thickness_allowance=np.zeros(1))
    assert ideal_ball_diameter(nominal)[0] == pytest.approx(expected.pop("ideal_ball_mm"), abs=0.01)
    for key, value in expected.items():
        assert found[key] == pytest.approx(value, abs=0.005), key


@pytest.mark.parametrize("name", ["helical", "spur"])
def test_backlash_of_kisssoft(name):
    """Three decimals, and 0.001 mm for the shifts' rounding at module 14."""
    found = kisssoft_stage(name).meshes[0].backlash_range_mm
    assert found == pytest.approx(KISSSOFT[name]["backlash_range_mm"], abs=0.0015)


@pytest.mark.parametrize(
    ("teeth", "module", "helix", "shift", "addendum", "thickness", "height"),
    [(12, 10, 0, 0.3, 13, 17.8256, 13.6657), (16, 5, 25, 0.2, 6, 8.5728, 6.1712)],
)
def test_chords_of_the_handbook(teeth, module, helix, shift, addendum, thickness, height):
    """SDP/SI, Elements of Metric Gear Technology, tables 10-1 to 10-3, to four decimals."""
    tip = teeth * module / np.cos(np.radians(helix)) + 2 * addendum
    gear = {"teeth": teeth, "profile_shift": shift, "tip_diameter": tip}
    result = pitchline.analyze(pair_case({"module": module, "helix_angle": helix}, gear))
    found = result.stages[0].gears[0].inspection
    assert found.chordal_thickness_mm == pytest.approx(3 * [thickness], abs=1e-4)
    assert found.chordal_height_mm == pytest.approx(height, abs=1e-4)


def ball_in_space(teeth, internal, module, helix, shift, allowance, ball):
    """Radius of the ball's centre and of its contact, by the distance to a helicoid in space.

    The flank is the end of a string unwound from the base circle, screwed along the axis. The
    space is centred on the x axis, and by symmetry so is the ball.
    """
    normal, helix = np.radians(20), np.radians(helix)
    radius = teeth * module / np.cos(helix) / 2
    base = radius * np.cos(np.arctan(np.tan(normal) / np.cos(helix)))
    tooth = (module * (np.pi / 2 + 2 * shift * np.tan(normal)) + allowance) / np.cos(helix)
    half_space = np.pi / teeth - tooth / (2 * radius)
    opens = -1 if internal else 1  # outward

    def string_end(unwound):
        return base * np.exp(1j * opens * unwound) * (1 - 1j * opens * unwound)

    at_reference = np.sqrt((radius / base) ** 2 - 1)
    turn = half_space - np.angle(string_end(at_reference))

    def flank(place):
        unwound, axial = place[0] / base, place[1]
        return string_end(unwound) * np.exp(1j * (turn + axial * np.tan(helix) / radius))

    def nearest(centre):
        return minimize(
            lambda place: abs(flank(place) - centre) ** 2 + place[1] ** 2,
            [base * at_reference, 0],
            jac="3-point",
            tol=1e-9,
        )

    ends = radius - opens * 0.7 * module, radius + opens * 2 * module
    centre = brentq(lambda centre: np.sqrt(nearest(centre).fun) - ball / 2, *ends, xtol=1e-8)
    return centre, abs(flank(nearest(centre).x))


@pytest.mark.parametrize(
    ("teeth", "internal", "helix", "shift"),
    [(80, True, 15, 0), (67, True, 30, -0.4), (91, True, 40, 0.2), (47, False, 35, 0.3)],
)
def test_balls_rest_on_the_helical_flank(teeth, internal, helix, shift):
    gear = {"teeth": teeth, "internal": internal, "profile_shift": shift}
    limits = {"thickness_tolerance": [-0.1, -0.2]}
    result = pitchline.analyze(pair_case({"helix_angle": helix}, driven=gear | limits))
    found = result.stages[0].gears[1].inspection
    ball, side = found.ball_diameter_mm, -1 if internal else 1

    for allowance, dimension in zip((0, -0.1, -0.2), found.over_balls_mm, strict=True):
        centre, _ = ball_in_space(teeth, internal, 3, helix, shift, allowance, ball)
        opposite = centre * np.exp(2j * np.pi * (teeth // 2) / teeth)
        assert dimension == pytest.approx(abs(opposite - centre) + side * ball, abs=1e-5)
    _, contact = ball_in_space(teeth, internal, 3, helix, shift, -0.15, ball)
    assert found.ball_contact_diameter_mm == pytest.approx(2 * contact, abs=1e-4)
    assert not any(code.startswith("ball") for code in codes(result))
