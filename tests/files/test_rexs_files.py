"""REXS files as users bring them: public samples, other encodings, and damaged ones."""

import contextlib
import io
import json
import math
import random
import tomllib
import zipfile

import pytest
from rexs_support import pair, planetary
from support import codes, shared_path

import pitchline
from pitchline import CaseError
from pitchline.case.paths import with_values
from pitchline.files.case_writer import write_case
from pitchline.files.rexs import LARGEST_MODEL, import_model

INDUSTRIAL = [
    "FVA-Industriegetriebe_2stufig_1-4.rexs",
    "FVA-Industriegetriebe_2stufig_1-4.rexsj",
    "FVA-Industriegetriebe_2_stufig_1-6.rexs",
]
PLANETARY = [f"FVA_Planetary_stage_-_Minus_gearing_1.1.rexs{end}" for end in ("", "j", "z")]


def sample(name):
    return shared_path(f"data/rexs/{name}")


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("names", "ratio", "distances", "power"),
    [
        (INDUSTRIAL, 51 / 27 * 34 / 23, [190, 190], 543 * 567 * math.pi / 30_000),
        (PLANETARY, 1 + 61 / 17, [78], 250),
    ],
)
def test_all_encodings_of_a_public_gearbox_agree(names, ratio, distances, power):
    cases = [pitchline.load(sample(name)) for name in names]
    results = [pitchline.analyze(case) for case in cases]
    for case, result in zip(cases, results, strict=True):
        assert result["ratio"] == pytest.approx(ratio)
        assert [stage.center_distance for stage in case.stage] == distances
        assert case.duty[0].speed * case.duty[0].torque * math.pi / 30_000 == pytest.approx(power)
        # Not the bearings' loss: the 1.6 export puts two of them 2 mm from where the others do.
        assert result.mean_losses_w.mesh == pytest.approx(results[0].mean_losses_w.mesh)
        assert (_untoleranced(case).stage, case.oil.viscosity_40) == (
            _untoleranced(cases[0]).stage,
            100,
        )
        assert case.material == cases[0].material


def _untoleranced(case):
    """The planetary stage's JSON has false in place of each code of DIN 3967."""
    coded = [role for role, gear in case.stage[0].gears.items() if gear.thickness_tolerance]
    keys = "thickness_tolerance", "thickness_allowance"
    return with_values(case, {f"stage.1.{role}.{key}": None for role in coded for key in keys})


def test_a_models_thickness_tolerance_is_read_and_leaves_its_rating_alone():
    result = pitchline.analyze(sample(PLANETARY[0]))
    sun = result.stages[0].gears[0].inspection
    assert (sun.thickness_tolerance, sun.rated_allowance_mm) == ("c25", 0)
    assert "allowance-outside-tolerance" in {warning.code for warning in result.warnings}


def test_the_public_worm_stage_is_refused():
    with pytest.raises(CaseError, match="worm stage"):
        pitchline.load(sample("FVA_worm_stage_1-4.rexs"))


def test_results_carry_what_the_import_assumed_and_ignored(tmp_path):
    sketch, path = pair(), tmp_path / "box.rexs"
    sketch.set(sketch.pinion, custom_colour="red")
    sketch.set(sketch.stage, temperature_lubricant=60.0)
    sketch.set(sketch.casing, temperature_lubricant=75.0)
    mass = sketch.add("additional_mass", sketch.input)
    path.write_bytes(sketch.xml())
    for result in (pitchline.analyze(path), pitchline.simulate_wear(path, hours=1)):
        ignored = {row["type"]: row for row in result["imported"]["ignored"]}
        assert ignored["additional_mass"]["components"] == [mass]
        assert ignored["cylindrical_gear"]["attributes"] == ["custom_colour"]
        assert {"import-assumed", "import-ignored"} <= codes(result)
        assert {"key": "oil.temperature", "value": 75, "unit": "°C"} in result["defaults"]


def test_a_model_without_loads_needs_a_duty_and_is_written_as_toml(tmp_path):
    path, target = tmp_path / "box.REXSJ", tmp_path / "box.toml"
    path.write_bytes(pair(loaded=False).json())
    with pytest.raises(CaseError, match="--duty"):
        pitchline.load(path)
    case = pitchline.load(path, duty={"speed": 100, "torque": 5})
    assert "import-no-duty" not in codes(pitchline.analyze(case))
    write_case(target, case, {"stage.1.driver.face_width": 33}, path)
    assert tomllib.loads(target.read_text())["stage"][0]["driver"]["face_width"] == 33


def test_forms_of_one_model():
    xml = pair().xml()
    forms = [
        pair().json(),
        b"\xef\xbb\xbf\r\n" + xml,
        xml.decode().encode("utf-16"),
        xml.replace(b"<model", b'<model xmlns="urn:rexs"'),
        zipped({"a/model.rexs": xml, "__MACOSX/a/._model.rexs": b"x", "notes.xml": b"<a/>"}),
    ]
    for data in forms:
        assert import_model(data, "a.rexs").tables == import_model(xml, "a.rexs").tables


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b'<!DOCTYPE model [<!ENTITY a "b">]><model>&a;</model>', "DTD"),
        (lambda: b'<!DOCTYPE model SYSTEM "model.dtd"><model/>', "DTD"),
        (lambda: zipped({"a.rexs": bytes(LARGEST_MODEL + 1)}), "limit of 32 MB"),
        (lambda: zipped({"a.rexs": b"<a/>", "b.rexs": b"<a/>"}), "2 models"),
        (lambda: zipped({"a.rexs": pair().xml()})[:-30], "damaged"),
        (lambda: b"<a>" * 1_000_001, "limit is 1,000,000"),
        (lambda: b"<a>" * 21 + b"</a>" * 21, "nested too deeply"),
        (lambda: b'{"a":' * 100_000, "nested too deeply"),
        (lambda: json.dumps({"components": [{}] * 20_001}).encode(), "limit is 20,000"),
        (lambda: b"", "is empty"),
    ],
)
def test_bad_files_are_refused(make, cause):
    with pytest.raises(CaseError, match=cause):
        import_model(make(), "a.rexs")


ODD = [None, True, 0, -1, 1, 3, 7, 0.5, -2.5, 1e-320, 1e29, 10**400, math.nan, "", "x", "ring_gear"]
ODD += ["shaft", "rad", [], [0, 0, 0], [[1]], [{}], {}, {"code": "int32", "value": "AAAA"}]


def slots(node):
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from slots(node[key])


def mutated(data, chance):
    if chance.random() < 0.15:
        data = bytearray(zipped({"a.rexsj": data}) if chance.random() < 0.5 else data)
        data[chance.randrange(len(data))] = chance.randrange(256)
        return bytes(data)
    top = json.loads(data)
    for node, key in chance.sample(list(slots(top)), chance.randint(1, 3)):
        with contextlib.suppress(IndexError):
            if chance.random() < 0.3:
                del node[key]
            else:
                node[key] = chance.choice(ODD)
    return json.dumps(top).encode()


@pytest.mark.parametrize("name", ["pair", "planetary", INDUSTRIAL[1], PLANETARY[1]])
def test_a_mutated_model_gives_a_case_or_a_case_error(name):
    made = {"pair": pair, "planetary": lambda: planetary(shifts=(-0.2, None, 0.2))}
    data = made[name]().json() if name in made else sample(name).read_bytes()
    chance, outcomes = random.Random(8), set()
    for _ in range(300 if name in made else 60):
        try:
            tables = import_model(mutated(data, chance), "a.rexsj").tables
            pitchline.load({"duty": [{"speed": 1, "torque": 1}]} | tables)
            outcomes.add("case")
        except CaseError:
            outcomes.add("refusal")
    assert outcomes == {"case", "refusal"}
