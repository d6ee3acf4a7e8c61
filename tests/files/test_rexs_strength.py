"""What a model says of materials, tools and factors reaches the rating, or is named."""

import json
import math

import pytest
from rexs_support import pair, said
from support import pair_case

import pitchline
from pitchline.files.exports import exported
from pitchline.files.rexs import import_model
from pitchline.files.rexs.writing.overlay import ATTRIBUTE

TREATMENT = "heat_treated_material_type_iso_6336_2019"


def _material(**values):
    sketch = pair(version="2.0.0")
    sketch.relate("reference", origin=sketch.pinion, referenced=sketch.add("material", **values))
    imported = sketch.read()
    pitchline.load(imported.tables)
    return imported.tables["material"]["gear-steel"], imported


@pytest.mark.parametrize(
    ("stated", "hardness", "nearest", "flank", "root"),
    [
        ("normalized_cast_steel", {"surface_hardness_brinell": 180.0}, "normalized", 308.5, 118.3),
        ("normalized_cast_steel", {}, "normalized", 269.0, 105.8),
        ("through_hardened_cast_steel", {"core_hardness_vickers": 250.0}, "through", 617, 252),
        ("black_malleable_cast_iron", {"surface_hardness_brinell": 200.0}, "nodular", 417.2, 146),
        ("nitrocaburized_wrought_steel", {"surface_hardness_vickers": 600.0}, "nitrided", 950, 388),
    ],
)
def test_a_class_that_a_case_lacks_gets_its_own_limits(stated, hardness, nearest, flank, root):
    """ISO 6336-5:2016 table 1, quality MQ, worked by hand."""
    table, imported = _material(**{TREATMENT: stated}, **hardness)
    assert table["treatment"].startswith(nearest)
    assert (table["sigma_Hlim"], table["sigma_Flim"]) == pytest.approx((flank, root), abs=0.2)
    assert "a class that a case lacks" in said(imported, "import-assumed")


def test_stated_limits_hold():
    stated = {TREATMENT: "normalized_cast_steel", "endurance_limit_flank": 333.0}
    table, _ = _material(**stated, allowable_stress_number_tooth_root_iso_6336_2016=280.0)
    assert (table["sigma_Hlim"], table["sigma_Flim"]) == (333, 140)


@pytest.mark.parametrize(
    ("values", "vickers"),
    [
        ({"surface_hardness_brinell": (210, "HB")}, 221),
        ({"surface_hardness_rockwell": (60.0, "HRC")}, 697),
        ({"surface_hardness_vickers": 0.0, "surface_hardness_rockwell": 60.0}, 697),
        ({"surface_hardness_vickers": (60.0, "HRC")}, 697),
    ],
)
def test_hardness_on_each_scale(values, vickers):
    """The conversions of ASTM E140."""
    assert _material(**values)[0]["hardness"] == pytest.approx(vickers, abs=2)


def test_a_hardness_beyond_its_scale_is_named():
    _, imported = _material(surface_hardness_rockwell=95.0)
    assert "surface_hardness_rockwell" in said(imported, "import-implausible")


@pytest.mark.parametrize(
    ("values", "treatment"),
    [
        ({"material_type_din_743_2012": "structural_steel"}, "normalized"),
        ({"material_type_fkm_rfn_2012": "cast_iron_with_lamellar_graphite"}, "grey-cast-iron"),
        ({"material_type_fkm_2012": "wrought_aluminium_alloy"}, "bronze"),
        ({"determination_of_material_category_vdi_2736_2014": "plastic"}, "plastic"),
        ({"elastic_modulus": 70e3, "density": 2.7}, "bronze"),
        ({"elastic_modulus": 110e3, "density": 7.2}, "grey-cast-iron"),
        ({"tensile_strength": 510.0}, "normalized"),
        (
            {"material_type_din_6892_2012": "tempered_steel", "surface_hardness_rockwell": 54.0},
            "induction-hardened",
        ),
    ],
)
def test_a_material_without_a_treatment_is_not_taken_as_carburized(values, treatment):
    assert _material(**values)[0]["treatment"] == treatment


def _model(case):
    """The model, its overlay, and the entry that holds that."""
    model = json.loads(exported(pitchline.load(case), ".rexsj").data)
    entry = next(a for a in model["model"]["components"][0]["attributes"] if a["id"] == ATTRIBUTE)
    return model, entry


def _safeties(node, found):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            _safeties(value, found)
        elif str(key).startswith("S_") or "safety" in str(key):
            found.append(value)
    return found


@pytest.mark.parametrize(
    ("driver", "driven"),
    [
        ({"rack": {"protuberance": 0.05, "dedendum": 1.4}, "thickness_allowance": -0.3}, {}),
        ({"bore_diameter": 56, "rack": {"root_radius": 0}}, {"thickness_allowance": -0.1}),
        (
            {"profile_shift": 0.2},
            {"teeth": 80, "internal": True, "cutter_shift": 0.1, "thickness_allowance": -0.2},
        ),
    ],
)
def test_the_standard_attributes_alone_give_the_same_safeties(driver, driven):
    case = pair_case(driver=driver, driven=driven)
    model, entry = _model(case)
    model["model"]["components"][0]["attributes"].remove(entry)
    imported = import_model(json.dumps(model).encode(), "model.rexsj")
    before, after = (
        _safeties(pitchline.analyze(one).to_dict(), []) for one in (case, imported.tables)
    )
    assert len(before) >= 4
    assert after == pytest.approx(before, rel=1e-6)
    assert not said(imported, "import-unused")


def test_an_export_of_the_first_release_does_not_count_as_edited():
    model, entry = _model(pair_case(driver={"thickness_allowance": -0.1}))
    overlay = json.loads(entry["string"])
    del overlay["revision"]
    stages = next(value for route, value in overlay["was"] if route == ["stage"])
    del stages[0]["driver"]["thickness_allowance"]
    entry["string"] = json.dumps(overlay)
    assert not said(import_model(json.dumps(model).encode(), "model.rexsj"), "import-edited")


def test_a_generating_shift_that_thickens_the_tooth_is_named():
    sketch = pair()
    sketch.set(sketch.pinion + 1, generated_addendum_modification_coefficient=0.1)
    assert "thicker than nominal" in said(sketch.read(), "import-assumed")


def test_a_hobbed_and_ground_gear():
    """The hob leaves 0.12 mm on each flank, so it stands 0.12/sin 20° off."""
    sketch, flank = pair(), pair().pinion + 1
    sizes = {"addendum_reference_profile": 4.5, "tip_radius": 0.9, "protuberance_amount": 0.18}
    hob, wheel = (
        sketch.add("rack_shaped_tool", **sizes),
        sketch.add("zero_degree_grinding_disk_tool"),
    )
    shift = "generated_addendum_modification_coefficient"
    steps = (hob, {"machining_allowance": 0.12, shift: 0.087}), (wheel, {shift: -0.03})
    for tool, values in steps:
        settings = sketch.add("cylindrical_gear_manufacturing_settings", **values)
        sketch.relate(
            "manufacturing_step", workpiece=flank, tool=tool, manufacturing_settings=settings
        )
    gear, angle = sketch.read().tables["stage"][0]["driver"], math.radians(20)
    rack = {"dedendum": 1.5 - 0.04 / math.sin(angle), "root_radius": 0.3, "protuberance": 0.02}
    assert gear["rack"] == pytest.approx(rack)
    assert gear["thickness_allowance"] == pytest.approx(-0.18 * math.tan(angle))


@pytest.mark.parametrize(
    ("part", "name", "value", "named"),
    [
        ("stage", "dynamic_factor_iso_6336_2019", 1.3, True),
        ("stage", "face_load_factor_contact_stress", 1.6, True),
        ("stage", "mesh_load_factor_iso_6336_2019", 1.0, False),
        ("stage", "application_factor_din_3990_1987", 1.5, False),  # it is read
        ("stage", "total_contact_ratio", 1.6, False),
        ("pinion", "rim_thickness_factor_tooth_root_iso_6336_2019", 1.4, True),
        ("pinion", "single_pitch_tolerance_class_din_3962_1978", "9", True),
        (
            "pinion",
            "tooth_thickness_deviation_tolerance_series_din_3967_1978",
            "c25",
            False,
        ),  # read
        ("pinion", "upper_backlash_allowance_referenced_to_span", -80.0, True),
    ],
)
def test_an_unread_attribute_is_named_if_it_would_change_a_safety(part, name, value, named):
    sketch = pair(version="2.0.0")
    sketch.set(getattr(sketch, part), **{name: value})
    assert (name in said(sketch.read(), "import-unused")) == named
