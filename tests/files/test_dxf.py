"""Drawings are read back from their bytes and measured."""

import io
from itertools import combinations

import ezdxf
import numpy as np
import profile_cases
import pytest
import shapely
from support import example, pair_case

import pitchline
from pitchline.files.dxf import drawing, gears

MICRON = 1e-3
THIN = {"thickness_allowance": -0.08}
RING = {"teeth": 71, "internal": True, "profile_shift": -0.3, "rim_thickness": 12}
RING["tip_diameter"] = 209.5  # a standard tip would graze the fillet of its pinion
PROTUBERANCE = {"dedendum": 1.4, "root_radius": 0.3, "protuberance": 0.04}


def read(case):
    """The document, and the polygons on each layer."""
    document = ezdxf.read(io.StringIO(drawing(pitchline.load(case)).decode()))
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    assert document.header["$INSUNITS"] == 4
    layers = {}
    for polyline in document.modelspace().query("LWPOLYLINE"):
        polygon = shapely.Polygon(polyline.lwpoints.values[:, :2])
        assert polyline.closed and polygon.is_valid and polyline.dxf.layer in document.layers
        layers.setdefault(polyline.dxf.layer, []).append(polygon)
    return document, layers


def solids(case):
    layers = read(case)[1]
    return {
        layer: edges[0] if len(edges) == 1 else edges[0] ^ edges[1]
        for layer, edges in layers.items()
    }


def about_centre(polygon):
    points = shapely.get_coordinates(polygon) - shapely.get_coordinates(polygon.centroid)
    return points[:, 0] + 1j * points[:, 1]


def thicknesses(polygon, radius, internal):
    """Of each tooth, as an arc of this circle."""
    points = about_centre(polygon)
    above = np.abs(points) - radius
    at = np.flatnonzero(above[:-1] * above[1:] < 0)
    start, side = points[at], np.diff(points)[at]
    half, square = (start * side.conj()).real, np.abs(side) ** 2
    root = np.sqrt(half**2 - square * (np.abs(start) ** 2 - radius**2))
    crossings = start + side * (-half - np.sign(above[at]) * root) / square
    arcs = radius * np.angle(np.roll(crossings, -1) / crossings)
    return arcs[(above[at] < 0) != internal]


def involute(angle):
    return np.tan(angle) - angle


@pytest.mark.parametrize(
    ("helix", "driver", "driven"),
    [
        (0, {}, {}),
        (0, {"teeth": 12}, {"profile_shift": 0.2}),
        (25, {"profile_shift": 0.4} | THIN, {"profile_shift": -0.2, "rack": PROTUBERANCE}),
        (0, {"profile_shift": 0.3}, RING | THIN),
        (18, RING | THIN | {"tip_diameter": 221}, {"teeth": 25, "profile_shift": 0.3}),
    ],
)
def test_teeth_measure_as_the_closed_form_and_the_analysis(helix, driver, driven):
    case = pair_case({"helix_angle": helix}, driver, driven)
    layers, analysed = read(case)[1], pitchline.analyze(case)["stages"][0]["gears"]
    beta, normal = np.radians([helix, 20])
    alpha = np.arctan(np.tan(normal) / np.cos(beta))
    for role, result in zip(("driver", "driven"), analysed, strict=True):
        given, edge = case["stage"][0][role], layers[f"stage-1-{role}"][0]
        internal, radius = given.get("internal", False), given["teeth"] * 1.5 / np.cos(beta)
        widening = 6 * given.get("profile_shift", 0) * np.tan(normal)
        expected = (1.5 * np.pi + widening + given.get("thickness_allowance", 0)) / np.cos(beta)
        measured = thicknesses(edge, radius, internal)
        assert measured == pytest.approx([expected] * given["teeth"], abs=2.2 * MICRON)

        sign, radii = -1 if internal else 1, np.abs(about_centre(edge))
        tip, root = (radii.max(), radii.min())[::sign]
        assert 2 * tip == pytest.approx(result["tip_diameter_mm"], abs=1e-6)
        assert 2 * root == pytest.approx(result["root_diameter_mm"], abs=1e-6)
        narrowing = involute(np.arccos(radius * np.cos(alpha) / tip)) - involute(alpha)
        land = np.abs(radii - tip) < 1e-7
        steps = np.abs(np.diff(np.unwrap(np.angle(about_centre(edge)))))
        at_tip = tip * steps[land[:-1] & land[1:]].sum() / given["teeth"]
        assert at_tip == pytest.approx(tip * (expected / radius - 2 * sign * narrowing), abs=1e-6)
        normal_tip = at_tip * np.cos(np.arctan(np.tan(beta) * tip / radius))
        assert normal_tip == pytest.approx(result["tip_thickness_mm"], abs=1e-6)


def rack_tooth(dedendum, root_radius, protuberance=0.0):
    """Half a tool tooth in its normal section, in modules: distance from its middle, and depth."""
    alpha = np.radians(20)
    depth = dedendum - root_radius
    across = np.pi / 4 - depth * np.tan(alpha) + (protuberance - root_radius) / np.cos(alpha)
    slope = alpha / 2 if protuberance else alpha
    arc = across + 1j * depth + root_radius * np.exp(1j * np.linspace(np.pi / 2, slope, 2000))
    beyond = (arc[-1].real - np.pi / 4 + arc[-1].imag * np.tan(alpha)) * np.cos(alpha)
    ramp = arc[-1] - 1j * np.exp(1j * slope) * beyond / np.sin(alpha / 2)
    corners = [1j * dedendum, arc[0]], [arc[-1], ramp], [ramp, np.pi / 4 + 2 * np.tan(alpha) - 2j]
    land, ramp, flank = (np.linspace(*ends, 20_000) for ends in corners)
    return np.concatenate([land, arc, ramp, flank])


@pytest.mark.parametrize(
    ("teeth", "shift", "helix", "rack"),
    [
        (9, 0.0, 0, {"dedendum": 1.25, "root_radius": 0.38}),
        (12, -0.3, 25, {"dedendum": 1.25, "root_radius": 0.2}),
        (25, 0.2, 0, PROTUBERANCE),
        (13, 0.0, 15, PROTUBERANCE),
    ],
)
def test_fillet_and_undercut_are_what_a_rolling_rack_leaves(teeth, shift, helix, rack):
    driver = {"teeth": teeth, "profile_shift": shift, "rack": rack}
    edge = read(pair_case({"helix_angle": helix}, driver))[1]["stage-1-driver"][0]
    tool, stretch = 3 * rack_tooth(**rack), 1 / np.cos(np.radians(helix))
    pitch, radii = 1.5 * teeth * stretch, np.abs(about_centre(edge))
    radius = np.linspace(radii.min() + 0.01, radii.max() - 0.01, 100)[:, np.newaxis]
    # A point of the rack passes each circle twice as the rack rolls; the widest cut stays.
    height = pitch + 3 * shift - tool.imag
    along = np.sqrt(np.maximum(radius**2 - height**2, 0))
    cut = np.abs(np.arctan2(along, height) - along / pitch) + tool.real * stretch / pitch
    space = np.where(height <= radius, cut, 0).max(axis=1)
    left = radius[:, 0] * np.exp(1j * (np.pi / teeth - space))
    assert shapely.distance(shapely.points(left.real, left.imag), edge.exterior).max() < MICRON


def idlers():
    case = pair_case({"position_angle": 25}, {"bore_diameter": 30})
    case["stage"] += [
        {"idler": True, "position_angle": -40, "driven": {"teeth": 22}},
        {"idler": True, "position_angle": 15, "driven": {"teeth": 31}},
    ]
    return case


def planetary(planets):
    teeth = {"sun": {"teeth": 22}, "planet": {"teeth": 29}, "ring": {"teeth": 80}}
    teeth["ring"]["tip_diameter"] = 157
    return pair_case() | {"stage": [{"module": 2, "face_width": 30, "planets": planets} | teeth]}


@pytest.mark.parametrize(
    ("case", "parts", "meshes"),
    [
        (pair_case(driver={"teeth": 10, "tip_rounding": 0.2}), 2, 1),
        (pair_case({"position_angle": 33}, {"profile_shift": 0.3}, RING), 2, 1),
        (pair_case({"position_angle": 33}, RING, {"teeth": 25, "profile_shift": 0.3}), 2, 1),
        (pair_case({"rack": {"root_radius": 0.476}}), 2, 1),
        (idlers(), 4, 3),
        (planetary(3), 5, 6),
        (planetary(4), 6, 8),
    ],
)
def test_gears_without_backlash_touch_and_do_not_overlap(case, parts, meshes):
    bodies = solids(case)
    assert len(bodies) == parts
    touching = [(a, b) for a, b in combinations(bodies.values(), 2) if a.dwithin(b, 2 * MICRON)]
    assert len(touching) == meshes
    assert all((a & b).buffer(-MICRON).is_empty for a, b in touching)


def test_stages_stand_apart():
    bodies = solids(example("reducer"))
    first, second = (
        shapely.total_bounds([body for layer, body in bodies.items() if layer.startswith(stage)])
        for stage in ("stage-1", "stage-2")
    )
    assert first[2] < second[0]


def test_bore_and_rim():
    layers = read(pair_case(None, {"bore_diameter": 30, "profile_shift": 0.3}, RING))[1]
    for role, radius in (("driver", 15), ("driven", 106.5 + 3 * (1.25 + 0.3) + 12)):
        edge = layers[f"stage-1-{role}"][1]
        assert np.abs(about_centre(edge)) == pytest.approx(radius)
        assert edge.exterior.distance(edge.centroid) > radius - MICRON


def test_many_teeth_get_a_stated_coarser_outline_and_too_many_are_refused(monkeypatch):
    monkeypatch.setattr(gears, "MOST_VERTICES", 3000)
    document, layers = read(pair_case())
    assert sum(len(edges[0].exterior.coords) - 1 for edges in layers.values()) <= 3000
    notes = [text.dxf.text for text in document.modelspace().query("TEXT")]
    assert MICRON < float(next(n for n in notes if "chord" in n).split()[-2]) <= 0.03
    with pytest.raises(pitchline.CaseError, match="export fewer stages"):
        read(pair_case(driven={"teeth": 400}))


def test_eccentric_cam_under_a_flat():
    bodies = solids(profile_cases.eccentric())
    cam, centre = bodies["driver"], shapely.Point(5, 0)
    assert cam.exterior.distance(centre) > 25 - MICRON
    assert cam.hausdorff_distance(centre) == pytest.approx(25)
    assert bodies["driven"].bounds[1] == pytest.approx(25, abs=MICRON)


@pytest.mark.parametrize(
    "case",
    [
        example("cam-tappet"),
        example("cam-roller"),
        example("rocker-pair"),
        profile_cases.involutes((-1, 1)),
        profile_cases.ellipses(),
    ],
)
def test_profiles_touch_and_do_not_overlap(case):
    driver, driven = solids(case).values()
    assert driver.dwithin(driven, 2 * MICRON)
    assert (driver & driven).buffer(-MICRON).is_empty


SHARE = np.linspace(0, 1, 333)


@pytest.mark.parametrize(
    ("segments", "x", "radius", "outlines"),
    [
        ([{"shape": "disc", "inner_radius": 70, "outer_radius": 99}], 0, 70 + 29 * SHARE, 2),
        ([{"shape": "sphere", "radius": 90}], 90 - 90 * np.cos(SHARE), 90 * np.sin(SHARE), 1),
        (
            [{"shape": "exponential", "offset": 40, "rate": -0.1, "start": -30, "end": -3}],
            -3 - 27 * SHARE,
            40 + np.exp(0.3 + 2.7 * SHARE),
            2,
        ),
        (
            [
                {"shape": "disc", "inner_radius": 20, "outer_radius": 40.01},
                {"shape": "cone", "inner_radius": 40, "outer_radius": 60, "angle": 45},
            ],
            1 + 19 * SHARE,
            41 + 19 * SHARE,
            2,
        ),
    ],
)
def test_both_members_of_a_clutch_follow_its_line(segments, x, radius, outlines):
    case = {"kind": "clutch", "friction_coefficient": 0.3, "axial_force": 900, "segment": segments}
    layers = read(case)[1]
    assert [len(edges) for edges in layers.values()] == [outlines] * 2
    inner, outer = (shapely.MultiPolygon(edges) for edges in layers.values())
    assert (inner & outer).area < 1e-9
    for member in (inner, outer):
        for side in (1, -1):
            line = shapely.points(x + 0 * SHARE, side * radius)
            assert shapely.distance(line, member.boundary).max() < MICRON


def test_a_name_stays_text():
    document, _ = read(pair_case(name="Größe 齿轮 %%c {\\P}\n  0\nEOF"))
    assert document.header.custom_vars.get("Name") == "Größe 齿轮 %%c {\\P}   0 EOF"


@pytest.mark.parametrize(
    "case",
    [pair_case(driver={"bore_diameter": 99}), example("wind-750kw"), example("truck-gearbox")],
)
def test_refuses_as_analyze_does(case):
    loaded = pitchline.load(case)
    with pytest.raises(pitchline.CaseError) as analysed:
        pitchline.analyze(loaded)
    with pytest.raises(pitchline.CaseError) as drawn:
        drawing(loaded)
    assert str(drawn.value) == str(analysed.value)


def test_teeth_that_the_undercut_cuts_off_are_refused():
    stage = {"helix_angle": 15, "pressure_angle": 25}
    case = pair_case(stage, {"teeth": 4, "profile_shift": -0.5}, {"teeth": 22, "internal": True})
    with pytest.raises(pitchline.CaseError, match=r"stage\.1\.driver.*the undercut severs"):
        read(case)


def test_the_drawing_names_a_problem_and_no_mere_note():
    assert {one.severity for one in pitchline.analyze(example("vl10")).warnings} >= {"note"}
    texts = [text.dxf.text for text in read(example("vl10"))[0].modelspace().query("TEXT")]
    warned = [text for text in texts if text.startswith(("Problem", "Caution", "Note"))]
    assert warned == ["Problem: negative-backlash"]
