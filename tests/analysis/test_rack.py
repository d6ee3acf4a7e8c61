"""Rack and pinion: closed forms, and the limit of ever larger wheels."""

import io
from math import cos, pi, radians, sin, sqrt, tan

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx
from support import codes, pair_case

import pitchline
from pitchline.analysis.gearbox.designs import gearbox_designs
from pitchline.case.paths import with_values
from pitchline.files.dxf import drawing
from pitchline.files.rexs.writing.export import written

ALPHA = radians(20)
RACK = {"teeth": "rack"}
FORTH = {"speed": 60, "torque": 60}
# With the usual 0.38, the fillet begins 3e-5 modules before the rack's tip, and shortens the path.
CLEAR_FILLET = {"rack": {"root_radius": 0.3}}
TRAVEL = pi * 3 * 25  # mm a turn of the usual pinion


def rack_case(stage=None, driver=None, driven=None, **tables):
    return pair_case(stage, driver, RACK | (driven or {}), **{"duty": [FORTH]} | tables)


def analyzed(*parts, **tables):
    return pitchline.analyze(rack_case(*parts, **tables))


@pytest.mark.parametrize(("helix", "shift"), [(0, 0), (0, 0.4), (25, -0.2)])
def test_geometry_travel_and_force_follow_their_closed_forms(helix, shift):
    result = analyzed(CLEAR_FILLET | {"helix_angle": helix}, {"profile_shift": shift})
    (stage,), (point,) = result.stages, result.points
    mesh, beta = stage.meshes[0], radians(helix)
    radius, angle = 37.5 / cos(beta), np.arctan(tan(ALPHA) / cos(beta))
    recess = sqrt((radius + 3 * (1 + shift)) ** 2 - (radius * cos(angle)) ** 2)
    path = recess - radius * sin(angle) + 3 * (1 - shift) / sin(angle)

    assert result.travel_mm_per_turn == approx(2 * pi * radius, rel=1e-12)
    assert point.force_n == approx(60_000 / radius, rel=1e-12)
    assert point.rack_speed_m_s == approx(2 * pi * radius / 1000, rel=1e-12)
    assert mesh.datum_distance_mm == approx(radius + 3 * shift, abs=1e-6)
    assert mesh.path_length_mm == approx(path, rel=1e-5)
    assert mesh.backlash_mm == 0
    assert mesh.tip_clearance_mm == approx([0.75, 0.75])
    assert stage.gears[1].tip_thickness_mm == approx(3 * (pi / 2 - 2 * tan(ALPHA)), rel=1e-5)


def test_loss_and_pitch_point_stress_of_a_spur_pinion_follow_their_closed_forms():
    result = analyzed(CLEAR_FILLET, friction={"coefficient": 0.1})
    mesh, base_pitch = result.stages[0].meshes[0], 3 * pi * cos(ALPHA)
    approach = 3 / sin(ALPHA) / base_pitch
    recess = (sqrt(40.5**2 - (37.5 * cos(ALPHA)) ** 2) - 37.5 * sin(ALPHA)) / base_pitch
    ohlendorf = pi / 25 * (1 - approach - recess + approach**2 + recess**2)
    # A cylinder on a plane.
    hertz = sqrt(1600 / cos(ALPHA) / 30 * 206_000 / 1.82 / (pi * 37.5 * sin(ALPHA)))

    assert result.mean_losses_w.mesh == approx(0.1 * ohlendorf * 60 * 2 * pi, rel=1e-5)
    assert mesh.rating.sigma_H0 / mesh.rating.Z_eps == approx(hertz, rel=1e-5)


def test_the_datum_distance_and_the_allowance_set_the_backlash():
    stage = analyzed({"datum_distance": 37.7}, {}, {"thickness_allowance": -0.05}).stages[0]

    assert stage.meshes[0].backlash_mm == approx(0.4 * tan(ALPHA) + 0.05, abs=1e-5)
    assert stage.gears[0].profile_shift == 0


def test_a_rack_is_measured_over_one_pin_and_takes_its_pinions_tolerances():
    coded = {"thickness_tolerance": "cd25"}
    stage = analyzed({"center_distance_tolerance": 0.02}, coded, coded).stages[0]
    pinion, rack = (gear.inspection for gear in stage.gears)
    # The pin's centre is its radius away from the flank, which crosses the datum line at e/2.
    radius, centre = (
        rack.ball_diameter_mm / 2,
        rack.pin_over_datum_mm[2] - rack.ball_diameter_mm / 2,
    )
    half_space = (1.5 * pi + 0.11) / 2

    assert rack.allowances_mm == pinion.allowances_mm == approx([-0.07, -0.11])
    assert rack.tolerances_um.f_pt == pinion.tolerances_um.f_pt
    assert half_space * cos(ALPHA) + centre * sin(ALPHA) == approx(radius)
    assert rack.chordal_thickness_mm == approx(1.5 * pi - np.array([0, 0.07, 0.11]))
    assert (rack.span_mm, rack.over_balls_mm, rack.lead_mm) == (None, None, None)
    play = 0.04 * tan(ALPHA)
    assert stage.meshes[0].backlash_range_mm == approx([0.14 - play, 0.22 + play], abs=1e-5)


@pytest.mark.parametrize("helix", [0, 20])
def test_ever_larger_wheels_approach_the_rack(helix):
    def measures(teeth):
        case = rack_case({"helix_angle": helix}, {"profile_shift": 0.2}, {"teeth": teeth})
        mesh = pitchline.analyze(case).stages[0].meshes[0]
        rating, contact = mesh.rating, mesh.contact
        of_contact = contact.transmission_error_um, contact.stiffness_n_um, contact.max_pressure_mpa
        of_rating = rating.sigma_H0, *rating.sigma_F0, rating.Z_B, rating.c_prime
        return np.array([mesh.transverse_contact_ratio, mesh.loss_factor, *of_rating, *of_contact])

    rack = measures("rack")
    far, near = (np.abs(measures(teeth) / rack - 1) for teeth in (1000, 10_000))

    # The first-order term is z1/z2 = 0.25 %, and falls tenfold.
    assert near.max() < 0.005
    assert (near <= 0.2 * far + 1e-5).all()


@pytest.mark.parametrize(
    ("turns", "of_pinion", "of_rack"), [(10, 1, 0.1), (1, 1, 1), (0.25, 4, 4), (1.25, 1.6, 0.8)]
)
def test_the_stroke_sets_the_cycles_of_the_busiest_teeth(turns, of_pinion, of_rack):
    result = analyzed({"stroke": turns * TRAVEL}, service_life=100)
    expected = approx([360_000 * of_pinion, 360_000 * of_rack])

    assert [gear.load_cycles for gear in result.stages[0].gears] == expected
    assert expected == result.stages[0].meshes[0].rating.N_L
    assert "stroke-assumed" not in codes(result)


def test_the_racks_tip_wears_by_archards_law_once_a_stroke():
    dry = {"oil": {"type": "dry"}, "material": {"steel": {"wear_coefficient": 1e-8}}}
    flank = analyzed({"stroke": 900}, service_life=10, **dry).stages[0].gears[1].flanks[0]
    # At the start of the path two pairs share the load; the rack's flank rolls at ω·r·sin α.
    line_load, sliding = 1600 / cos(ALPHA) / 30 / 2, 3 / sin(ALPHA) / (37.5 * sin(ALPHA))
    strokes = 36_000 * TRAVEL / 900

    assert flank.height_mm[-1] == approx(3, abs=1e-4)
    assert flank.wear_um[-1] == approx(1e-8 * line_load * sliding * strokes, rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("stroke", [0.4 * TRAVEL, 7.5 * TRAVEL])
def test_the_worn_volume_is_the_same_on_both_and_does_not_depend_on_the_stroke(stroke):
    """Archard: k·F·s, where F·s is the loss factor times the work."""
    dry = {"oil": {"type": "dry"}, "material": {"steel": {"wear_coefficient": 1e-8}}}
    case = rack_case({"stroke": stroke, "misalignment": 0}, **dry)
    loss_factor = pitchline.analyze(case).stages[0].meshes[0].contact.loss_factor
    worn = pitchline.simulate_wear(case, hours=0.5)

    volume = 1e-8 * loss_factor * 60 * 2 * pi * 1800
    assert [body.worn_volume_mm3 for body in worn.bodies] == approx([volume] * 2, rel=0.05)
    assert worn.bodies[1].diameter_mm is None
    assert worn.history[-1].meshes[0].max_ratio is None


def test_the_way_back_decides_the_flanks():
    slide, lift = ([FORTH, {"speed": -60, "torque": torque}] for torque in (-60, 60))
    one_way, sliding, lifting = analyzed(), analyzed(duty=slide), analyzed(duty=lift)

    assert {"stroke-assumed", "return-assumed"} <= codes(one_way)
    assert "return-assumed" not in codes(sliding) | codes(lifting)
    assert approx([0.7, 0.7]) == sliding.stages[0].meshes[0].rating.Y_M
    assert sliding.wear_life_h == approx(2 * one_way.wear_life_h)
    assert lifting.wear_life_h == approx(one_way.wear_life_h)


def test_force_and_speed_of_the_rack_are_referred_through_the_train():
    case = rack_case(duty=[{"rack_speed": "30 m/min", "force": "2 kN"}])
    case["stage"].insert(0, pair_case(driven={"teeth": 50})["stage"][0])
    result = pitchline.analyze(case)
    (point,) = result.points

    assert result.travel_mm_per_turn == approx(TRAVEL / 2)
    assert point.torque_nm == approx(2000 * 0.0375 / 2)
    assert (point.force_n, point.rack_speed_m_s, point.input_power_kw) == approx((2000, 0.5, 1))


def test_the_pinions_bearings_carry_the_tooth_force():
    ball = {"type": "deep-groove-ball", "bore": 25, "outer_diameter": 52}
    shaft = {"gear_positions": 25, "bearing": [ball | {"position": x} for x in (0, 100)]}
    bearings = analyzed(shaft=[shaft]).shafts[0].bearings

    force = 1600 / cos(ALPHA)
    assert [b.max_radial_load_n for b in bearings] == approx([0.75 * force, 0.25 * force], rel=1e-5)


def test_a_plastic_rack_on_a_stroke_of_one_turn_warms_like_its_pinion():
    def rises(turns):
        both = {"material": "POM"}
        tables = {"oil": {"type": "dry"}, "duty": [{"speed": 60, "torque": 5}]}
        result = analyzed({"stroke": turns * TRAVEL}, both, both, **tables)
        return np.array(result.stages[0].meshes[0].vdi2736.root_temperature_c) - 23

    pinion, rack = rises(1)
    assert rack == approx(pinion) and pinion > 1
    assert rises(4) == approx([pinion, pinion / 4])
    assert rises(0.5) == approx([2 * pinion, 2 * pinion])


def numbers(node, path=""):
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from numbers(value, f"{path}.{key}")
    elif isinstance(node, int | float) and not isinstance(node, bool):
        yield path, node


@pytest.mark.parametrize(("churning", "method"), [("changenet", "iso"), ("iso-14179-2", "agma")])
def test_no_result_depends_on_the_wheel_that_stands_for_the_rack(monkeypatch, churning, method):
    tables = {"housing": {"oil_level": -20}, "churning": {"model": churning}}
    tables["rating"] = {"method": method}
    case = rack_case({"helix_angle": 15, "position_angle": -90}, {"profile_shift": 0.2}, **tables)
    usual = dict(numbers(pitchline.analyze(case).to_dict()))
    monkeypatch.setattr("pitchline.analysis.gearbox.train.profile_shifts.LIMIT_TEETH", 3e7)

    assert dict(numbers(pitchline.analyze(case).to_dict())) == approx(usual, rel=1e-3, abs=1e-4)


def test_a_batch_gives_what_single_analyses_give():
    case = pitchline.load(rack_case({"stroke": 500}))
    values = {"stage.1.driver.teeth": [18, 31], "stage.1.stroke": [40, 900]}
    designs = gearbox_designs(with_values(case, {k: np.array(v) for k, v in values.items()}))

    assert "ratio" not in designs.measures
    for index in (0, 1):
        single = pitchline.analyze(
            pitchline.replace(case, {k: v[index] for k, v in values.items()})
        )
        for key in ("travel_mm_per_turn", "efficiency", "min_S_H", "min_S_F", "wear_life_h"):
            assert designs.measures[key]()[index] == approx(single[key])


@pytest.mark.parametrize("idler", [False, True])
def test_the_drawn_rack_touches_its_pinion_without_overlap(idler):
    case = rack_case({"stroke": 300, "position_angle": 70}, {"profile_shift": 0.3})
    if idler:
        first = pair_case({"position_angle": 33}, driven={"teeth": 25, "profile_shift": 0.3})
        last = {"idler": True, "driven": RACK, "stroke": 300, "position_angle": 70}
        case["stage"] = [*first["stage"], last]
    space = ezdxf.read(io.StringIO(drawing(pitchline.load(case)).decode())).modelspace()
    *_, pinion, rack = (
        shapely.Polygon(line.get_points("xy")) for line in space.query("LWPOLYLINE")
    )
    along = shapely.get_coordinates(rack) @ [-sin(radians(70)), cos(radians(70))]

    assert rack.is_valid
    assert pinion.distance(rack) < 2e-3 and pinion.intersection(rack).area < 2e-3
    assert 300 < np.ptp(along) < 300 + 8 * 3 * pi


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (pair_case(driver=RACK), "only the driven gear of the last stage"),
        (rack_case() | {"stage": rack_case()["stage"] + pair_case()["stage"]}, "must be the last"),
        (rack_case({"center_distance": 40}), "give datum_distance"),
        (rack_case({"datum_distance": 45}), "lose contact"),
        (rack_case({}, {"internal": True}), "can be internal"),
        (rack_case({}, {}, {"profile_shift": 0.2}), "no profile shift"),
        (rack_case({}, {}, {"tip_diameter": 50}), "does not apply to a rack"),
        (rack_case(duty=[FORTH | {"side": "output"}]), "rack_speed and force"),
        (rack_case({}, {}, {"stroke": 100}), "belongs to the stage"),
        (rack_case(shaft=[{}, {}]), "a rack has no shaft"),
        (pair_case({"stroke": 100}), "it needs driven"),
        (pair_case(duty=[{"speed": 1, "force": 1}]), "needs a last stage"),
    ],
)
def test_what_cannot_be_is_refused_with_its_cause(case, message):
    with pytest.raises(pitchline.CaseError, match=message):
        pitchline.analyze(case)


def test_a_search_cannot_vary_the_teeth_of_a_rack():
    search = {"objectives": ["min mass_kg"], "vary": {"stage.1.driven.teeth": [20, 40]}}
    with pytest.raises(pitchline.CaseError, match="no number of teeth to vary"):
        pitchline.optimize(rack_case(optimize=search))


def test_rexs_export_says_that_it_cannot():
    with pytest.raises(pitchline.CaseError, match="cannot write a rack"):
        written(pitchline.load(rack_case()), ".rexsj")
