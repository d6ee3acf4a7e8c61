"""`replace` gives the case that a file with those values would give."""

import numpy as np
import pytest
from support import example

import pitchline
from pitchline import CaseError, replace
from pitchline.case.paths import as_tables

PAIR = {"module": 3, "face_width": 30, "driver": {"teeth": 21}, "driven": {"teeth": 64}}
CASE = {"stage": [PAIR], "duty": [{"speed": 1450, "power": 15}, {"speed": 700, "torque": 90}]}


def test_values_take_units_and_the_original_stays():
    case = pitchline.load(CASE)
    changes = {"stage.1.Face-Width": "1.5 in", "stage.1.driver.teeth": np.int64(23)}
    gear = pitchline.analyze(replace(case, changes)).stages[0].gears[0]
    assert (gear.face_width_mm, gear.reference_diameter_mm) == pytest.approx((38.1, 69))
    assert case == pitchline.load(CASE)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"duty.1": None, "duty.2.torque": 5}, {"duty": [{"speed": 700, "torque": 5}]}),
        (
            {"duty.1.power": None, "duty.1.torque": 7, "duty.2": None},
            {"duty": [{"speed": 1450, "torque": 7}]},
        ),
        ({"stage.2": PAIR}, {"stage": [PAIR, PAIR]}),
        ({"oil.temperature": "176 degF"}, {"oil": {"temperature": "176 degF"}}),
        ({"oil.temperature": None, "housing": None}, {}),
        ({"material.steel.poisson": 0.28}, {"material": {"steel": {"poisson": 0.28}}}),
    ],
)
def test_it_equals_the_case_written_out(changes, expected):
    assert as_tables(replace(CASE, changes)) == as_tables(pitchline.load(CASE | expected))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"stage.1.face_widht": 40}, "did you mean 'face_width'"),
        ({"stage.1.face_width": -1}, "stage.1.face_width"),
        ({"stage.1.face_width": "3 kg"}, "stage.1.face_width"),
        ({"stage.1.module": None}, "module"),
        ({"stage.2.module": 3}, "stage.1 only"),
        ({"stage.0": PAIR}, "has no stage.0"),
        ({"duty.1.torque": 5}, "not both"),
        ({"stage.1": None, "stage.1.module": 2}, "another change"),
        ([("name", "x")], "must map paths"),
    ],
)
def test_bad_changes_name_their_cause(changes, words):
    with pytest.raises(CaseError, match=words):
        replace(CASE, changes)


def test_side_files_stay_those_beside_the_case(tmp_path):
    (tmp_path / "data").mkdir()
    loads = tmp_path / "data" / "loads.csv"
    loads.write_text("speed,a,b\n1000,50,80\n")
    duty = '[[duty]]\nfile = "data/loads.csv"\ntorque_column = "a"\n'
    path = tmp_path / "case.toml"
    path.write_text(example("minimal").read_text().partition("[[duty]]")[0] + duty)
    case = pitchline.load(path)
    other_column = replace(case, {"duty.1.torque_column": "b"})
    loads.unlink()
    wider = replace(case, {"stage.1.face_width": 40})
    torques = [pitchline.analyze(one).points[0].torque_nm for one in (other_column, wider)]
    assert torques == pytest.approx([80, 50])


def test_import_notes_stay_but_for_the_defaults_that_are_replaced():
    case = pitchline.load(CASE)
    note = {"code": "import-assumed", "where": "oil", "message": "assumed"}
    defaults = [{"key": key, "value": 1, "unit": ""} for key in ("oil.temperature", "name")]
    model = {"version": "1.6", "application": "any", "ignored": []}
    case.mark_imported(model | {"notes": [note], "defaults": defaults})
    imported = pitchline.analyze(replace(case, {"oil.temperature": 70})).imported
    weighed = note | {"severity": "caution", "cause": "import-assumed"}
    assert (imported.notes, imported.defaults) == ([weighed], defaults[1:])
