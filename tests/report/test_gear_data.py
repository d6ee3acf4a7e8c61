"""The drawing's table in the workbook, the DXF, the report and Python, and its limits in REXS."""

import json
import math
import zipfile

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf import bbox
from python_calamine import CalamineWorkbook
from support import example, pair_case

import pitchline
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.paths import as_tables
from pitchline.files.rexs.writing.overlay import ATTRIBUTE
from pitchline.report import views
from pitchline.report.gearbox.gear_data import gear_data
from pitchline.report.gearbox.gear_data_tables import blocks

CASE = pair_case(
    driver={"thickness_tolerance": "25cd", "tip_relief": 0.02},
    driven={"thickness_tolerance": [-0.1, -0.15], "ball_diameter": 5.5, "teeth_spanned": 6},
)
ANGLE = math.radians(20)
# Of the driver over three teeth, at its lower allowance.
SPAN = math.cos(ANGLE) * (3 * (2.5 * math.pi + 25 * (math.tan(ANGLE) - ANGLE)) - 0.11)


def sheets(case, path):
    pitchline.export(case, path)
    book = CalamineWorkbook.from_path(str(path))
    return {
        name: {row[0]: row[1:] for row in book.get_sheet_by_name(name).to_python()}
        for name in book.sheet_names
    }


@pytest.mark.parametrize(("units", "size", "unit"), [({}, 1, "mm"), ({"units": "us"}, 25.4, "in")])
def test_the_workbook_holds_numbers_in_the_cases_units(tmp_path, units, size, unit):
    found = sheets(CASE | units, tmp_path / "gears.xlsx")
    assert list(found) == ["stage-1-driver", "stage-1-driven"]
    rows = found["stage-1-driver"]
    assert rows["Span, lower allowance"] == ["W_k", pytest.approx(SPAN / size, abs=1e-6), unit]
    assert rows["Allowance in rating and outline"][1] == pytest.approx(-0.09 / size, abs=1e-6)
    assert rows["Tip relief"][1] == pytest.approx(0.02 / 25.4 if units else 20, abs=1e-6)


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", "<r><t>bold</r>"])
def test_a_users_words_stay_text_in_the_workbook(tmp_path, name):
    case = pair_case(driver={"material": name}, name=name, material={name: {"density": 7800}})
    rows = sheets(case, tmp_path / "gears.xlsx")["stage-1-driver"]
    assert rows["Case"][0].strip() == rows["Material"][0].strip() == name
    assert b"<f" not in zipfile.ZipFile(tmp_path / "gears.xlsx").read("xl/worksheets/sheet1.xml")


def test_only_a_gearbox_has_a_workbook_and_an_input_is_kept(tmp_path):
    with pytest.raises(pitchline.CaseError, match="gearbox"):
        pitchline.export(example("disc-clutch"), tmp_path / "clutch.xlsx")
    pitchline.export(CASE, tmp_path / "case.toml")
    with pytest.raises(pitchline.CaseError, match="input"):
        pitchline.export(tmp_path / "case.toml", tmp_path / "case.toml")


def test_the_tables_of_a_dxf_stand_beside_their_gears_in_inches(tmp_path):
    pitchline.export(CASE | {"units": "us"}, tmp_path / "gears.dxf")
    space = ezdxf.readfile(tmp_path / "gears.dxf").modelspace()
    x, y = np.concatenate([edge.get_points("xy") for edge in space.query("LWPOLYLINE")]).T
    assert np.ptp(y) == pytest.approx(49 * 3, abs=0.3)  # still mm
    places = {text.dxf.text: text.dxf.insert.x for text in space.query("TEXT[layer=='notes']")}
    assert places[f"{SPAN / 25.4:.5f}"] < x.min()
    assert places["stage-1-driven"] > x.max()


@pytest.mark.parametrize("driven", [{"teeth": 47}, {"teeth": "rack"}])
def test_ruled_tables_clear_the_gears_the_notes_and_each_other(tmp_path, driven):
    tall = {"helix_angle": 20} | ({"position_angle": 90} if driven["teeth"] == 47 else {})
    pitchline.export(pair_case(tall, driven=driven), tmp_path / "gears.dxf")
    space = ezdxf.readfile(tmp_path / "gears.dxf").modelspace()
    rules = [shapely.LineString([r.dxf.start.vec2, r.dxf.end.vec2]) for r in space.query("LINE")]
    left, right = (part.envelope for part in shapely.union_all(shapely.buffer(rules, 1e-6)).geoms)
    assert left.disjoint(right)
    for entity in space.query("LWPOLYLINE TEXT"):
        extents = bbox.extents([entity], fast=True)
        box = shapely.box(*extents.extmin.vec2, *extents.extmax.vec2)
        assert not shapely.intersects(box, rules).any()
        assert entity.dxftype() == "TEXT" or box.disjoint(left | right)


def test_inches_keep_the_metric_ball_and_say_how_to_give_a_wire(tmp_path):
    driver, driven = sheets(CASE | {"units": "us"}, tmp_path / "gears.xlsx").values()
    assert driver["Ball or pin diameter"][1] == pytest.approx(5.25 / 25.4)
    assert any('ball_diameter = "0.207 in"' in row for row in driver)
    assert not any("inch wire" in row for row in driven)


def test_the_report_and_the_frame_agree():
    case = pitchline.load(CASE)
    result = pitchline.analyze(case)
    grids = blocks(gear_data(result, Evaluation(case).train))
    rows = {row[0]: row[2:] for grid in grids for row in getattr(grid, "rows", ())}
    assert rows["Span, lower allowance, mm"][0] == f"{SPAN:.3f}"
    assert rows["Thickness tolerance, DIN 3967"] == ["25 cd", "–"]
    frame = result.to_frame("gear_data").filter(quantity="Span, lower allowance")
    assert frame["value"][0] == pytest.approx(SPAN)


def test_standard_attributes_of_rexs_carry_the_limits(tmp_path):
    path = tmp_path / "model.rexsj"
    pitchline.export(CASE, path)
    assert as_tables(pitchline.load(path)) == as_tables(pitchline.load(CASE))
    model = json.loads(path.read_text(encoding="utf-8"))
    unit = model["model"]["components"][0]
    unit["attributes"] = [one for one in unit["attributes"] if one["id"] != ATTRIBUTE]
    path.write_text(json.dumps(model), encoding="utf-8")
    ours, theirs = (pitchline.analyze(case).stages[0].gears for case in (CASE, path))
    for before, after in zip(ours, theirs, strict=True):
        for key in ("allowances_mm", "rated_allowance_mm", "span_mm", "over_balls_mm"):
            assert after.inspection[key] == pytest.approx(before.inspection[key])


@pytest.mark.slow
def test_a_three_shaft_design_has_each_gear_once():
    case = pitchline.load(example("truck-gearbox"))
    result = pitchline.optimize(case)
    section = views.sections(result, case)[-1]
    tables = [block for block in section.blocks if getattr(block, "title", "") == "Basic data"]
    teeth = [
        int(cell) for table in tables for row in table.rows if row[1] == "z" for cell in row[2:]
    ]
    assert teeth == [count for pair in result.design.pairs for count in pair.teeth]
