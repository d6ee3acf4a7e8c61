"""How the summary and the report show the loaded contact."""

import re

import numpy as np
import pytest
from matplotlib.path import Path
from support import pair_case

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies import loss_models, variations
from pitchline.report import views
from pitchline.report.blocks import Chart, ColourMap, Field, Grid
from pitchline.report.colour_maps import lay_out_map
from pitchline.report.gearbox import loaded_contact
from pitchline.report.wording import figure

RELIEF = {"tip_relief": "30 µm"}
MODIFIED = pair_case({"misalignment": "40 µm"}, RELIEF | {"crowning": "8 µm"}, RELIEF)
RING = {"teeth": 80, "internal": True, "tip_diameter": 235}  # short, to clear its mate's fillet
PLANETARY = {
    "module": 3, "face_width": 30, "planets": 3,
    "sun": {"teeth": 21}, "planet": {"teeth": 30} | RELIEF, "ring": {"teeth": 81},
}  # fmt: skip


def answers(case):
    return {line.label: line for line in views.answers(pitchline.analyze(case))}


def blocks(case):
    loaded, result = pitchline.load(case), pitchline.analyze(case)
    with np.errstate(all="ignore"):
        design = Evaluation(loaded)
        return list(loaded_contact.blocks(result, design, design.train.stages))


def titled(shown, words):
    return next(block for block in shown if words in block.title)


def ramp(top=None):
    """Unloaded over the first quarter of x, and then rising evenly to 900."""
    x, y = np.linspace(0, 4, 5), np.array([10.0, 20.0])
    values = np.tile(300 * np.maximum(x - 1, 0), (2, 1))
    marks = [(10, "root"), (10.1, "pitch"), (20, "tip"), (25, "outside")]
    return lay_out_map(ColourMap("", "", "", Field("", x, y, values), y_marks=marks, top=top))


def colour_at(sheet, share_of_width):
    left, top, right, bottom = sheet.frame
    point = left + share_of_width * (right - left), (top + bottom) / 2
    covering = [
        colour
        for colour, path in sheet.bands
        if Path(np.array(re.findall(r"([\d.]+),([\d.]+)", path), float)).contains_point(point)
    ]
    return covering[-1] if covering else None


@pytest.mark.parametrize("top", [None, 500, 2000])
def test_a_colour_means_on_the_map_what_it_means_on_the_scale(top):
    sheet = ramp(top)
    heights = [y for y, _ in sheet.scale_ticks]
    values = [float(text.replace(",", "")) for _, text in sheet.scale_ticks]
    height_of = np.polynomial.Polynomial.fit(values, heights, 1)

    for value in (10, 430, 890):
        on_scale = next(c for c, y, height in sheet.scale if y <= height_of(value) < y + height)
        assert colour_at(sheet, (1 + value / 300) / 4) == on_scale
    assert colour_at(sheet, 0.2) is None
    assert height_of(max(top or 0, 900)) >= sheet.frame[1] - 1e-6


def test_marks_lie_on_the_map_with_their_labels_apart():
    _, places, labels = zip(*ramp().y_marks, strict=True)

    assert labels == ("tip", "pitch", "root")
    assert np.diff(places).min() >= 12


@pytest.mark.parametrize(
    ("case", "pitch", "tip"),
    [(MODIFIED, 75, 81), (pair_case(driver=RING), 240, 235)],
    ids=["external", "ring"],
)
def test_pattern_marks_the_pitch_circle_and_the_tip(case, pitch, tip):
    """Unshifted gears of module 3: z·m, and on the pinion an addendum of one module."""
    marks = {label: y for y, label in titled(blocks(case), "contact pattern").y_marks}

    assert marks["pitch"] == pytest.approx(pitch)
    assert marks["tip"] == pytest.approx(tip, abs=0.01)


def test_edge_contact_is_said_in_words_and_only_where_it_happens():
    assert "Edge contact" in titled(blocks(pair_case()), "contact pattern").caption
    assert "edge contact" in answers(pair_case())["Peak pressure"].note
    assert "Edge contact" not in titled(blocks(MODIFIED), "contact pattern").caption
    assert "edge contact" not in answers(MODIFIED)["Peak pressure"].note


def test_modified_flanks_show_the_stated_depths():
    shown = blocks(MODIFIED)
    driver, driven = (curve.y for curve in titled(shown, "profile modification").series)
    crowned, plain, gap = (curve.y for curve in titled(shown, "lead modification").series)

    assert [driver[0], driver[-1], driven[0], driven[-1]] == pytest.approx([0, 30, 30, 0])
    assert [crowned[0], crowned.min(), crowned[-1], plain.max()] == pytest.approx([8, 0, 8, 0])
    assert gap[-1] - gap[0] == pytest.approx(40, abs=1)  # the pinion twists by under 1 µm


def test_table_says_which_model_the_losses_follow():
    plain, modified = pair_case()["stage"], MODIFIED["stage"]

    table = blocks(pair_case() | {"stage": plain + modified})[0]

    assert [row[-1] for row in table.rows] == ["rigid teeth", "elastic teeth"]


def test_summary_gives_the_loaded_pressure_and_the_rigid_one_only_on_request():
    wide = pair_case({"face_width": 120})  # twist loads one end, which rigid teeth do not show
    result = pitchline.analyze(wide)
    loaded = figure(result.max_contact_pressure_mpa, 4)
    rigid = figure(result.points[0].meshes[0].max_pressure_mpa, 4)
    of_rigid = answers(wide | {"contact": {"model": "rigid"}})

    assert repr(result).count(loaded) == 2
    assert rigid not in repr(result)
    assert f"{figure(result.max_transmission_error_um)} µm" in repr(result)
    assert of_rigid["Peak pressure"].value == f"{rigid} MPa"
    assert "Transmission error" not in of_rigid


def test_summary_says_when_the_other_flanks_have_the_higher_pressure():
    """The contact lines slant the other way there, and so meet a misalignment differently."""
    duty = [{"speed": 900, "torque": 310}, {"speed": 900, "torque": -300}]
    stage = {"helix_angle": 25, "hand": "left", "misalignment": "20 µm"}
    case = pair_case(stage, {"tip_relief": "20 µm"}, {"tip_relief": "20 µm"}, duty=duty)

    assert "not at the highest torque" in answers(case)["Peak pressure"].note
    assert "peak MPa" not in repr(pitchline.analyze(case))
    assert "not at" not in answers(case | {"duty": duty[:1]})["Peak pressure"].note


def test_requirements_have_their_units():
    limits = {
        "max_loss": "2 kW", "max_transmission_error": 0.5,
        "max_contact_pressure": 1500, "max_face_load_factor": 1.5,
    }  # fmt: skip
    lines = answers(pair_case(require=limits))

    assert lines["Required power loss"].note.endswith("W against at most 2.00 kW")
    assert lines["Required transmission error"].value == "MISSED"
    assert lines["Required transmission error"].note.endswith("µm against at most 0.500 µm")
    assert lines["Required contact pressure"].note.endswith("MPa against at most 1,500 MPa")
    assert lines["Required face load factor"].value == "met"


@pytest.mark.parametrize(
    ("case", "patterns"),
    [
        (pair_case() | {"stage": [PLANETARY]}, 2),
        (pair_case({"helix_angle": 28, "double_helical": True}, RELIEF), 1),
        (MODIFIED | {"duty": [{"speed": 900, "torque": t} for t in range(-200, 150, 7)]}, 1),
        (MODIFIED | {"duty": [{"speed": 0, "torque": 100}]}, 1),
        (MODIFIED | {"duty": [{"speed": 900, "torque": 0}]}, 0),
        (MODIFIED | {"contact": {"model": "rigid"}}, 0),
    ],
    ids=["planetary", "double-helical", "many points", "standstill", "no load", "rigid"],
)
def test_each_loaded_mesh_gets_a_pattern(case, patterns):
    shown = blocks(case)

    assert sum(isinstance(block, ColourMap) for block in shown) == patterns
    assert not re.search("nan|inf", str([b.rows for b in shown if isinstance(b, Grid)]))
    curves = [curve for block in shown if isinstance(block, Chart) for curve in block.series]
    assert all(np.isfinite(curve.y).all() and len(curve.x) == len(curve.y) for curve in curves)
    assert not re.search(r"\b(nan|inf)\b", repr(pitchline.analyze(case)))


def test_studies_of_elastic_teeth_hold_single_analyses():
    case = MODIFIED | {"friction": {"model": "schlenk"}}
    with np.errstate(all="ignore"):
        design = Evaluation(pitchline.load(case))
        speeds, torques, efficiency = variations.efficiency_map(design)
        by_law = {model.title: model.loss for model in loss_models.friction_laws(design)}
        shifts = variations.shift_study(design, design.train.stages[0])

    at_point = pitchline.analyze(case | {"duty": [{"speed": speeds[3], "torque": torques[17]}]})
    assert efficiency[17, 3] == pytest.approx(at_point.efficiency, rel=1e-9)
    assert shifts.efficiency[shifts.own] == pytest.approx(pitchline.analyze(case).efficiency)
    for name, law in loss_models.friction.LAWS.items():
        single = pitchline.analyze(case | {"friction": {"model": name}})
        assert by_law[law.title] == pytest.approx(single.mean_losses_w.mesh, rel=1e-9)
