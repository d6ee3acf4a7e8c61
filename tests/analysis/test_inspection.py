"""The keys for a drawing, the one tooth that is rated, and measurements that cannot be taken."""

import math

import pytest
from support import codes, pair_case

import pitchline

CODES = {
    "span-off-involute",
    "span-not-measurable",
    "face-too-narrow",
    "ball-off-involute",
    "ball-touches-root",
    "ball-below-tips",
    "negative-least-backlash",
    "allowance-outside-tolerance",
    "tolerance-too-wide",
}
RING = {"teeth": 80, "internal": True}
TAN = math.tan(math.radians(20))


def analyzed(*changes, **named):
    result = pitchline.analyze(pair_case(*changes, **named))
    return result.stages[0], codes(result) & CODES


@pytest.mark.parametrize(
    "written", ["cd27", "27cd", "27 CD", "DIN 3967 cd27", ["cd27"], ["-70 µm", -0.17]]
)
def test_spellings_of_a_tolerance(written):
    stage, _ = analyzed(driver={"thickness_tolerance": written})
    assert stage.gears[0].inspection.allowances_mm == pytest.approx([-0.07, -0.17])


@pytest.mark.parametrize(
    ("stage", "gear", "said"),
    [
        ({}, {"thickness_tolerance": "cd35"}, "21 to 30"),
        ({}, {"thickness_tolerance": "-0.1 mm"}, "not understood"),
        ({}, {"thickness_tolerance": -0.1}, "thickness_allowance"),
        ({}, {"thickness_tolerance": [-0.2, -0.1]}, "upper allowance comes first"),
        ({}, {"thickness_tolerance": [0.07, 0.11]}, r"mean \[-0.07, -0.11\]"),
        ({}, {"thickness_tolerance": [-70, -110]}, "Micrometres"),
        ({}, {"thickness_tolerance": [True, math.nan]}, "not a number"),
        ({"center_distance_tolerance": -0.02}, {}, "plus and minus"),
        ({"center_distance_tolerance": [0.1, 0, -0.1]}, {}, "one number"),
    ],
)
def test_a_bad_tolerance_is_explained(stage, gear, said):
    with pytest.raises(pitchline.CaseError, match=said):
        pitchline.load(pair_case(stage, gear))


def test_the_rated_tooth_is_amid_the_tolerance():
    coded, _ = analyzed(driver={"thickness_tolerance": "cd25"})
    middle, _ = analyzed(driver={"thickness_allowance": -0.09})
    nominal, _ = analyzed()
    assert coded.meshes[0].backlash_mm == pytest.approx(0.09)
    assert pytest.approx(middle.meshes[0].rating.S_F) == coded.meshes[0].rating.S_F
    assert coded.meshes[0].rating.S_F[0] < 0.99 * nominal.meshes[0].rating.S_F[0]
    assert middle.meshes[0].backlash_range_mm == pytest.approx([0.09, 0.09])


@pytest.mark.parametrize("mate", [{}, RING])
def test_a_greater_distance_loosens_an_external_pair_and_tightens_an_internal_one(mate):
    limits = {"thickness_tolerance": [-0.05, -0.08]}
    stage, _ = analyzed({"center_distance_tolerance": [0.03, 0]}, limits, mate | limits)
    by_distance = 2 * 0.03 * TAN  # linear; the terms of second order come to 0.00007 mm
    expected = [0.1 - by_distance, 0.16] if mate else [0.1, 0.16 + by_distance]
    assert stage.meshes[0].backlash_range_mm == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(("upper", "warned"), [(2.0, set()), (2.2, {"tolerance-too-wide"})])
def test_contact_lost_within_the_distances_tolerance_warns(upper, warned):
    cosine = math.cos(math.radians(20))
    reach = sum(math.sqrt((r + 3) ** 2 - (r * cosine) ** 2) for r in (37.5, 70.5))
    assert 110.0 < math.hypot(108 * cosine, reach - 3 * math.pi * cosine) < 110.2  # ε_α = 1
    assert analyzed({"center_distance_tolerance": [upper, 0]})[1] == warned


def test_a_distance_under_the_base_circles_keeps_the_backlash_a_number():
    stage, warned = analyzed({"center_distance_tolerance": [0, -8]})
    at_touching = -2 * 108 * math.cos(math.radians(20)) * (TAN - math.radians(20))
    assert stage.meshes[0].backlash_range_mm == pytest.approx([at_touching, 0], abs=1e-6)
    assert warned == {"negative-least-backlash"}


def test_pitches_and_lead():
    stage, _ = analyzed({"helix_angle": 30})
    gear = stage.gears[0]
    assert stage.normal_pitch_mm == pytest.approx(3 * math.pi)
    assert 25 * stage.transverse_pitch_mm == pytest.approx(math.pi * gear.reference_diameter_mm)
    assert 25 * stage.base_pitch_mm == pytest.approx(math.pi * gear.base_diameter_mm)
    assert gear.inspection.lead_mm == pytest.approx(math.pi * gear.reference_diameter_mm * 3**0.5)


@pytest.mark.parametrize(
    ("stage", "gear", "code"),
    [
        ({}, {"teeth_spanned": 9}, "span-off-involute"),
        ({}, {"teeth_spanned": 2}, "span-off-involute"),
        ({}, RING | {"teeth_spanned": 4}, "span-off-involute"),
        ({"helix_angle": 30}, {"teeth_spanned": 8}, "face-too-narrow"),
        ({"helix_angle": 5}, RING | {"teeth_spanned": 9}, "span-not-measurable"),
        # The contacts are 5.25·sin 44°·cos 20° = 3.43 mm apart.
        ({"helix_angle": 44, "face_width": 3.4}, {"ball_diameter": 5.25}, "face-too-narrow"),
        # The tip is 2.3 mm thick without allowance.
        ({}, {"thickness_tolerance": [-0.1, -2.4]}, "tolerance-too-wide"),
        ({}, {"ball_diameter": 12}, "ball-off-involute"),
        ({}, RING | {"ball_diameter": 20}, "ball-off-involute"),
        ({}, {"ball_diameter": 1}, "ball-touches-root"),
        ({}, RING | {"ball_diameter": 2}, "ball-touches-root"),
        ({}, {"ball_diameter": 4.3}, "ball-below-tips"),
        ({}, RING | {"ball_diameter": 4.3}, "ball-below-tips"),
        (
            {"center_distance_tolerance": 0.05},
            {"thickness_tolerance": "f24"},
            "negative-least-backlash",
        ),
        (
            {},
            {"thickness_tolerance": "cd25", "thickness_allowance": 0},
            "allowance-outside-tolerance",
        ),
    ],
)
def test_what_is_stated_and_cannot_work_warns(stage, gear, code):
    found, warned = analyzed(stage, driven=gear)
    assert warned == {code}
    assert found.gears[1].inspection.remarks or "tolerance" in str(gear)


@pytest.mark.parametrize(
    ("stage", "gear", "key", "reason"),
    [
        ({"helix_angle": 30, "face_width": 15}, {}, "span_mm", "needs a face"),
        ({"helix_angle": 30, "double_helical": True}, {}, "span_mm", "one helix"),
        ({"helix_angle": 44, "face_width": 2.5}, {}, "over_balls_mm", "within the face"),
        ({"helix_angle": 44, "face_width": 2.5}, {}, "chordal_thickness_mm", "too narrow"),
        ({"helix_angle": 15}, RING, "span_mm", "helical ring"),
        ({"helix_angle": 15}, RING, "over_pins_mm", "straight pin"),
        ({}, {"teeth": 90, "profile_shift": 1.3}, "chordal_thickness_mm", "reference circle"),
    ],
)
def test_a_choice_that_cannot_work_is_null_with_its_reason(stage, gear, key, reason):
    found, warned = analyzed(stage, driven=gear)
    inspection = found.gears[1].inspection
    assert inspection[key] is None and not warned
    assert reason in " ".join(inspection.remarks)


def test_a_narrow_face_takes_a_shorter_span():
    wide, narrow = (analyzed({"helix_angle": 30, "face_width": b})[0] for b in (60, 33))
    assert narrow.gears[1].inspection.teeth_spanned == wide.gears[1].inspection.teeth_spanned - 1


def test_a_sweep_takes_each_diameters_allowance_and_flags_its_rows():
    case = pair_case({"center_distance_tolerance": 0.12}, driven={"thickness_tolerance": "cd25"})
    backlash = "stages.1.meshes.1.backlash_mm"
    table = pitchline.sweep(case, {"stage.1.driven.teeth": [41, 42]}, columns=[backlash]).table
    assert table[backlash] == pytest.approx([0.09, 0.12])  # 123 and 126 mm
    assert ["least-backlash" in (row or "") for row in table["warnings"]] == [True, False]
