"""A written model reads back as its case, and yields to the edits of another program."""

import json
import tomllib
from xml.etree import ElementTree

import numpy as np
import pytest
from rexs_cases import GEARBOX_EXAMPLES, generated
from support import codes, example, pair_case

import pitchline
from pitchline.case.paths import as_tables
from pitchline.files.exports import exported
from pitchline.files.rexs.writing.editable import editable_toml
from pitchline.files.rexs.writing.overlay import ATTRIBUTE

SUFFIXES = (".rexs", ".rexsj", ".rexsz")


@pytest.fixture
def read(tmp_path):
    """From a folder that holds no side file."""

    def read(data, suffix=".rexs"):
        path = tmp_path / "elsewhere" / f"model{suffix}"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data)
        return pitchline.load(path)

    return read


def _edited(case, *edits):
    """Each edit is a component's name, an attribute and its new text."""
    root = ElementTree.fromstring(exported(pitchline.load(case), ".rexs").data)
    for name, attribute, text in edits:
        holder = f"components/component[@name='{name}']" if name else "components/component"
        root.find(f"{holder}/attribute[@id='{attribute}']").text = text
    return ElementTree.tostring(root)


@pytest.mark.parametrize("name", GEARBOX_EXAMPLES)
def test_examples_read_back_to_the_same_result(name, read):
    case = pitchline.load(example(name))
    back = read(exported(case, ".rexs").data)
    if any(entry.file for entry in case.duty):
        before, after = pitchline.analyze(case), pitchline.analyze(back)
        assert after.efficiency == pytest.approx(before.efficiency, rel=1e-12)
        assert as_tables(back) | {"duty": 0} == as_tables(case) | {"duty": 0}
    else:
        result = pitchline.analyze(back).to_dict()
        del result["imported"]
        assert result == pitchline.analyze(case).to_dict()


@pytest.mark.parametrize("seed", range(30))
def test_generated_cases_read_back(seed, read):
    case, suffix = pitchline.load(generated(seed)), SUFFIXES[seed // 3 % 3]
    assert as_tables(read(exported(case, suffix).data, suffix)) == as_tables(case)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.slow
def test_the_standard_attributes_alone_give_the_same_train(seed, read):
    case = pitchline.load(generated(seed))
    root = ElementTree.fromstring(exported(case, ".rexs").data)
    unit = root.find("components/component")
    unit.remove(unit.find(f"attribute[@id='{ATTRIBUTE}']"))
    before, after = (
        pitchline.analyze(c).to_dict() for c in (case, read(ElementTree.tostring(root)))
    )
    keys = "teeth", "internal", "count", "hand", "profile_shift", "tip_diameter_mm", "speed_ratio"
    for old, new in zip(before["stages"], after["stages"], strict=True):
        for gear, same in zip(old["gears"], new["gears"], strict=True):
            assert [same[key] for key in keys] == pytest.approx(
                [gear[key] for key in keys], abs=1e-3
            )


def _history(folder, **tables):
    time = np.arange(3000.0)
    rows = np.column_stack([time, 1000 + 300 * np.sin(time / 70), 150 + 100 * np.sin(time / 9)])
    header = "time [s],speed [rpm],torque [N m]"
    np.savetxt(folder / "loads.csv", rows, delimiter=",", header=header, comments="")
    return pitchline.load(pair_case(duty=[{"file": str(folder / "loads.csv")}], **tables))


def test_a_history_is_written_as_its_bins(tmp_path, read):
    case = _history(tmp_path)
    written = exported(case, ".rexs")
    before, after = pitchline.analyze(case), pitchline.analyze(read(written.data))
    assert "load cases that the analysis uses" in written.notes[0]
    assert b"loads.csv" not in written.data
    assert after.efficiency == pytest.approx(before.efficiency, rel=1e-12)
    assert after.wear_life_h == pytest.approx(before.wear_life_h, rel=1e-12)


def test_a_fast_history_with_a_heat_balance_keeps_its_temperatures(tmp_path, read):
    case = _history(tmp_path, housing={})
    before, after = pitchline.analyze(case), pitchline.analyze(read(exported(case, ".rexs").data))
    temperatures = [point.oil_temperature_c for point in before.points]
    assert len(set(temperatures)) < len(temperatures)
    assert [point.oil_temperature_c for point in after.points] == pytest.approx(temperatures)


def test_a_clutch_is_left_out_with_a_note(read):
    case = pair_case(clutch=str(example("disc-clutch")), require={"overload_safety": 1.2, "S_H": 1})
    written = exported(pitchline.load(case), ".rexs")
    back = read(written.data)
    assert "clutch" in written.notes[0]
    assert (back.clutch, as_tables(back.require)) == (None, {"S_H": 1})


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_names_stay_text(suffix, read):
    name = ' <a b="c">&amp; ]]> \0\x1b\r\n\x7f\uffff Zähne 齿 '
    case = pitchline.load(pair_case(driver={"material": name}, material={name: {}}, name=name))
    assert as_tables(read(exported(case, suffix).data, suffix)) == as_tables(case)
    text = editable_toml(case, [name + "\nformat = 9"])
    assert tomllib.loads(text) == as_tables(case)


@pytest.mark.parametrize("name", ["disc-clutch", "cam-tappet", "wind-750kw"])
def test_other_kinds_are_refused(name):
    with pytest.raises(pitchline.CaseError, match="REXS holds gearboxes only"):
        exported(pitchline.load(example(name)), ".rexs")


def test_an_impossible_gearbox_is_refused():
    with pytest.raises(pitchline.CaseError, match="cannot mesh"):
        exported(pitchline.load(pair_case({"center_distance": 20})), ".rexs")


def test_an_edited_speed_keeps_the_models_torque_and_not_the_stored_power(read):
    case = pair_case(friction={"coefficient": 0.07})
    back = read(_edited(case, ("Shaft 1", "rotational_speed", "-725")))
    assert (back.duty[0].speed, back.duty[0].power) == (725, None)
    assert back.duty[0].torque == pytest.approx(30_000 / (1450 * np.pi / 30))
    assert back.friction.coefficient == 0.07
    assert "import-edited" in codes(pitchline.analyze(back).to_dict())


def test_an_edited_centre_distance_keeps_the_models_shifts(read):
    case = pair_case({"shift_sum": 0, "factors": {"K_A": 1.5}})
    back = read(_edited(case, ("Stage 1 driver with Stage 1 driven", "center_distance", "108.2")))
    stage = pitchline.analyze(back).to_dict()["stages"][0]
    assert stage["meshes"][0]["center_distance_mm"] == pytest.approx(108.2)
    assert stage["meshes"][0]["backlash_mm"] > 0.1
    assert (back.stage[0].shift_sum, back.stage[0].factors.K_A) == (None, 1.5)


def test_edits_of_a_width_a_built_in_material_and_the_oil_win(read):
    edits = [
        ("Stage 1 driver", "face_width", "34"),
        ("steel", "elastic_modulus", "190000"),
        ("ISO VG 320", "viscosity_at_40_degree_celsius", "300"),
    ]
    back = read(_edited(pair_case(oil={"grade": "ISO VG 320"}), *edits))
    driver, driven = pitchline.analyze(back).to_dict()["stages"][0]["gears"]
    assert (driver["face_width_mm"], driven["face_width_mm"]) == (34, 30)
    assert back.material[driver["material"]].youngs_modulus == 190_000
    assert back.oil.viscosity_40 == 300


def test_an_edit_stays_with_its_bearing_when_the_case_lists_them_backwards(read):
    size = {"type": "deep-groove-ball", "bore": 30, "outer_diameter": 62, "dynamic_rating": 2e4}
    case = pair_case(shaft=[{"bearing": [size | {"position": 100}, size | {"position": 0}]}])
    back = read(_edited(case, ("Shaft 1, bearing 1", "radial_dynamic_load_rating", "25")))
    assert {b.position: b.dynamic_rating for b in back.shaft[0].bearing} == {100: 25e3, 0: 20e3}


def _overlay(*changes):
    def changed(overlay):
        return json.dumps(overlay | {"set": [*overlay["set"], *changes]})

    return changed


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda overlay: json.dumps(overlay)[:-9], "not JSON"),
        (lambda overlay: "[" * 100_000, "not JSON"),
        (lambda overlay: json.dumps(overlay | {"was": 3}), "not JSON"),
        (_overlay([[], 1]), "not JSON"),
        (_overlay([["stage", -1], {}]), "not JSON"),
        (_overlay([["stage", 7, "module"], 1]), "does not have"),
        (_overlay([["stage", 0, "module"], float("nan")]), "not valid"),
        (_overlay([["clutch"], "clutch.toml"]), "names another file"),
        (
            lambda overlay: json.dumps(
                overlay | {"set": [[["duty"], {" FILE": "loads.csv"}]], "unset": []}
            ),
            "names another file",
        ),
    ],
)
def test_a_damaged_overlay_is_refused(damage, message, read):
    root = ElementTree.fromstring(exported(pitchline.load(pair_case()), ".rexs").data)
    stored = root.find(f".//attribute[@id='{ATTRIBUTE}']")
    stored.text = damage(json.loads(stored.text))
    with pytest.raises(pitchline.CaseError, match=f"{ATTRIBUTE}.*{message}.*delete this attribute"):
        read(ElementTree.tostring(root))


@pytest.mark.parametrize("name", GEARBOX_EXAMPLES)
def test_editable_toml_holds_the_case(name):
    case = pitchline.load(example(name))
    text = editable_toml(case, ["A note."])
    rounded = json.loads(
        json.dumps(as_tables(case)), parse_float=lambda x: float(f"{float(x):.10g}")
    )
    assert text.startswith("# A note.\n")
    assert tomllib.loads(text) == rounded
