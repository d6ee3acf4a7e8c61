"""The root and pitting safety of worn teeth."""

import numpy as np
import pytest
from plane_tooth import surface_stress
from support import codes

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.formulas.rating.root import root_section
from pitchline.formulas.rating.worn_root import FlankPoints, WornTooth


def pair(teeth=(21, 67), limit=0.3, stage=None, **tables):
    first, second = ({"teeth": z, "material": "s", "wear_limit": limit} for z in teeth)
    return {
        "service_life": 5000,
        "oil": {"grade": "ISO VG 220", "temperature": 70},
        "material": {"s": {"wear_coefficient": 5e-8}},
        "wear": {"film_correction": False},
        "stage": [
            {"module": 3, "face_width": 40, "driver": first, "driven": second} | (stage or {})
        ],
        "duty": [{"speed": 300, "torque": 200}],
    } | tables


def bending_rises(teeth, limit):
    """Worn over new stress under one load at the rated point: by the model, and by elements."""
    case = pair(teeth, limit, {"module": 1, "face_width": 10}, duty=[{"speed": 300, "torque": 5}])
    geometry = Evaluation(pitchline.load(case)).train.meshes[0].pair
    gear, body = geometry.gears[0], pitchline.simulate_wear(case).bodies[0]
    worn_at, wear = np.array(body.diameter_mm) / 2, np.array(body.wear_um)[1] / 1000
    roll = geometry.start + geometry.system.base_pitch
    load = FlankPoints(gear, np.hypot(gear.base_radius, roll))
    tooth = WornTooth(geometry, 0, root_section(geometry, 0, gear.rack.root_radius))
    depth, new = np.interp(tooth.flank.radius, worn_at, wear), tooth.new_stresses(load.radius)[0]

    radius, angle = gear.fillet_point(np.linspace(np.pi / 2 - 0.1, gear.fillet_end[0], 300))
    flank = np.linspace(radius[-1], gear.tip_radius[0], 400)[1:]
    radius, angle = np.r_[radius, flank], np.r_[angle, gear.half_angle(flank)]
    outline = radius * np.exp(1j * angle)
    # Below the active flank, the mate's tip sweeps on as deep as it has worn in at the start.
    mate, apart = geometry.second, geometry.center_distance
    first = geometry.first.base_radius - 1j * geometry.start
    first *= np.exp(1j * geometry.working_angle)
    turn = np.linspace(0, 1, 4000) * -np.angle(apart - first)
    tip = (apart + (first - apart) * np.exp(1j * turn)) * np.exp(
        1j * turn * mate.teeth / gear.teeth
    )
    swept = np.angle(first / tip) + gear.half_angle(abs(first))
    swept = np.interp(radius, np.abs(tip)[::-1], swept[::-1], left=9) - depth[0] / radius
    worn_angle = angle - np.interp(radius, worn_at, wear) / radius
    worn = radius * np.exp(1j * np.where(radius < abs(first), np.minimum(angle, swept), worn_angle))
    corners = outline[0].real + np.r_[-2, -1.2, -0.6, -0.3, -0.1, 0, 0.004, 0.012, 0.025]
    corners = np.r_[corners, np.arange(outline[0].real + 0.05, worn.real.max(), 0.025)]
    height = np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)
    row, peaks = np.abs(height - load.height).argmin(), []
    for right in (outline, worn):
        sides = [np.interp(height, line.real, line.imag) for line in (outline, right)]
        for half in sides:
            half[:11] = np.where(np.arange(11) < 9, 2.5, [*[0] * 9, 1.25 + half[10] / 2, half[10]])
        at, stress = surface_stress(height, -sides[0], sides[1], row, load.load_angle[0])
        peaks.append(stress[(at > outline[0].real + 0.02) & (at < height[row] - 0.3)].max())
    return (
        (new * tooth.weakening(depth, depth)).max() / new[0],
        peaks[1] / peaks[0],
        peaks[0] / new[0],
    )


@pytest.mark.parametrize(("teeth", "depth"), [((21, 67), 0.1), ((40, 60), 0.2), ((18, 25), 0.3)])
def test_the_notch_at_the_foot_of_the_wear_agrees_with_finite_elements(teeth, depth):
    model, elements, elements_over_rating_when_new = bending_rises(teeth, depth)
    assert elements_over_rating_when_new == pytest.approx(1, abs=0.03)
    assert elements > 1.1
    assert model == pytest.approx(elements, rel=0.1)  # Y_S itself is a fit of about this accuracy


REVERSING = [
    {"speed": 300, "torque": 150, "hours": 4000},
    {"speed": 300, "torque": -200, "hours": 1000},
]
PLANETARY = {"module": 3, "face_width": 40, "planets": 3} | {
    role: {"teeth": z, "material": "s"} for role, z in (("sun", 21), ("planet", 39), ("ring", 99))
}


@pytest.mark.parametrize(
    "case",
    [
        pair(duty=REVERSING),
        pair(stage={"helix_angle": 15, "misalignment": 0.02}),
        pair(contact={"model": "rigid"}),
        pair() | {"stage": [PLANETARY]},
    ],
    ids=["reversing", "helical", "rigid", "planetary"],
)
def test_unworn_teeth_have_the_rating_of_the_analysis(case):
    rated = pitchline.analyze(case).stages[0].meshes
    worn = pitchline.simulate_wear(case, hours=1e-3)
    for entry in (worn.history[0], worn.history[-1]):
        for mesh, new in zip(entry.meshes, rated, strict=True):
            expected = [*new.rating.S_H, *new.rating.S_F]
            assert [*mesh.S_H, *mesh.S_F] == pytest.approx(
                expected, rel=1e-3 if entry.hours else 1e-6
            )


def test_a_pitch_line_ridge_counts_although_a_higher_peak_has_worn_away():
    """A helical pair is rated at the pitch point, and its new peak lies at the pinion's root."""
    worn = pitchline.simulate_wear(pair(limit=0.05, stage={"helix_angle": 20}))
    new, last = worn.ages[0].meshes[0], worn.ages[-1].meshes[0]
    at_pitch = np.interp(0, new.position_mm, new.pressure_mpa)
    assert max(new.pressure_mpa) > 1.2 * at_pitch
    fall = worn.history[0].meshes[0].S_H[0] / worn.history[-1].meshes[0].S_H[0]
    assert fall == pytest.approx(max(last.pressure_mpa) / at_pitch, rel=0.03)


def test_a_misalignment_that_the_rating_never_held_earns_nothing_by_wearing_away():
    def gain(**stage):
        worn = pitchline.simulate_wear(pair(limit=0.06, stage={"misalignment": 0.02} | stage))
        return worn.history[-1].meshes[0].S_F[0] / worn.history[0].meshes[0].S_F[0]

    assert gain() > 1.1
    assert gain(factors={"K_Hbeta": 1}) < 1.02


def test_it_says_once_when_a_safety_falls_below_what_is_required():
    case = pair(limit=0.7, require={"S_H": 1.1, "S_F": 3.1})
    worn = pitchline.simulate_wear(case | {"material": {"s": {"wear_coefficient": 5e-7}}})
    hours = [entry.hours for entry in worn.history]
    assert [safety.limit for safety in worn.safeties] == [1.1, 3.1]
    for safety in worn.safeties:
        lowest = [min(entry.meshes[0][safety.name]) for entry in worn.history]
        assert np.interp(safety.below_limit_h, hours, lowest) == pytest.approx(safety.limit)
    assert worn.checks == []  # so scripts that run `wear` keep their exit status
    found = [warning.code for warning in worn.warnings]
    assert found.count("wear-raises-pressure") == found.count("wear-weakens-root") == 1


@pytest.mark.parametrize(
    ("material", "severity", "status"),
    [({"wear_coefficient": 5e-7}, "problem", "fails"), ({}, "caution", "open")],
)
def test_a_worn_root_fails_only_by_a_known_coefficient(material, severity, status):
    case = pair(limit=0.7, material={"s": material}, service_life=1e6)
    new = pitchline.analyze(case).min_S_F
    worn = pitchline.simulate_wear(case | {"require": {"S_F": 0.95 * new}})
    assert [w.severity for w in worn.warnings if w.code == "wear-weakens-root"] == [severity]
    assert {one.status for one in worn.verdict.reasons if one.mode == "root"} == {status}


def test_plastic_gears_have_no_safeties():
    case = pair(limit=0.02, duty=[{"speed": 300, "torque": 5}])
    case["stage"][0]["driver"]["material"] = "POM"
    worn = pitchline.simulate_wear(case)
    assert worn.history[-1].meshes[0].S_F == worn.history[-1].meshes[0].S_H == [None, None]
    assert not worn.safeties
    assert "not-rated" in codes(worn)
