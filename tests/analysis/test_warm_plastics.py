"""Plastic gears beyond their rating: the loaded contact, wear, the searches and what is shown."""

import pytest
from support import example

import pitchline
from pitchline.report import views

WEAR = "stages.1.meshes.1.vdi2736.wear_um.2"


def acetal(material=None, ambient=23, **more):
    wheel = {"teeth": 60, "material": "POM"}
    return {
        "service_life": 100,
        "oil": {"type": "dry"},
        "friction": {"coefficient": 0.2},
        "plastic": {"ambient_temperature": ambient},
        "material": {"POM": {"wear_coefficient": 1e-6} | (material or {})},
        "stage": [{"module": 1, "face_width": 10, "driver": {"teeth": 20}, "driven": wheel}],
        "duty": [{"speed": 600, "torque": 0.5}],
    } | more


def softening(cold, hot):
    rows = [(20, cold), (40, cold), (70, hot), (100, hot)]
    return {"by_temperature": [{"temperature": t, "youngs_modulus": e} for t, e in rows]}


def contact(case):
    found = pitchline.analyze(case).stages[0].meshes[0].contact
    return found.transmission_error_um, found.max_pressure_mpa, found.stiffness_n_um


@pytest.mark.parametrize(("ambient", "modulus"), [(20, 3000), (72, 1200)])
def test_a_warm_tooth_yields_like_one_that_has_that_modulus(ambient, modulus):
    warm, stated = acetal(softening(3000, 1200), ambient), acetal({"youngs_modulus": modulus})
    assert contact(warm) == pytest.approx(contact(stated))
    deepest = [
        pitchline.simulate_wear(case, hours=20).bodies[1].max_wear_um for case in (warm, stated)
    ]
    assert deepest[0] == pytest.approx(deepest[1])


def test_the_modulus_is_that_of_the_point_with_the_most_energy():
    duty = [{"speed": 100, "torque": 0.3, "hours": 99}, {"speed": 3000, "torque": 3, "hours": 0.1}]
    warm = acetal(softening(3000, 1200), duty=duty)
    assert pitchline.analyze(warm).stages[0].meshes[0].vdi2736.flank_temperature_c[1] > 70
    assert contact(warm) == pytest.approx(contact(acetal({"youngs_modulus": 3000}, duty=duty)))


def test_oil_from_a_heat_balance_softens_the_teeth():
    housed = {"oil": {}, "plastic": {}, "housing": {"area": 0.05, "ambient_temperature": 72}}
    warm, stated = (
        acetal(softening(3000, 1200), **housed),
        acetal({"youngs_modulus": 1200}, **housed),
    )
    assert contact(warm) == pytest.approx(contact(stated))


def test_stiff_new_flanks_lose_the_guidelines_volume_on_the_side_that_is_loaded():
    duty = [
        {"speed": 600, "torque": 0.01, "hours": 3},
        {"speed": -600, "torque": -0.01, "hours": 1},
    ]
    result = pitchline.simulate_wear(acetal({"youngs_modulus": 20_000}, duty=duty), hours=1)
    drive, coast = (body for body in result.bodies if body.gear == "driven")
    assert drive.vdi2736_wear_um == pytest.approx(3 * coast.vdi2736_wear_um)
    # The guideline halves the load between two pairs, and its mean takes in the tip's edge.
    assert drive.mean_wear_um == pytest.approx(drive.vdi2736_wear_um, rel=0.15)
    assert drive.mean_wear_um < drive.max_wear_um
    assert result.bodies[0].vdi2736_wear_um is None


def test_a_sweep_gives_what_analyze_gives():
    keys = ["root_temperature_c", "flank_temperature_c", "sigma_F", "S_F", "S_peak", "sigma_H"]
    columns = {key: f"stages.1.meshes.1.vdi2736.{key}.2" for key in [*keys, "wear_um"]}
    vary = {"stage.1.face_width": [4, 12], "plastic.ambient_temperature": [10, 60]}
    more = [*columns.values(), "max_transmission_error_um"]
    table = pitchline.sweep(acetal(), vary, columns=more).table
    for row in range(4):
        one = pitchline.analyze(pitchline.replace(acetal(), {k: table[k][row] for k in vary}))
        rating = one.stages[0].meshes[0].vdi2736
        assert [table[path][row] for path in columns.values()] == pytest.approx(
            [rating[key][1] for key in columns]
        )
        assert table.min_S_F[row] == pytest.approx(one.min_S_F)
        assert table.max_transmission_error_um[row] == pytest.approx(one.max_transmission_error_um)


def test_a_sweep_ranks_cool_teeth_and_little_wear_first():
    best = pitchline.sweep(acetal(), {"stage.1.face_width": [4, 12, 8]}).best
    rows = {entry.measure: entry.row for entry in best}
    assert rows["max_tooth_temperature_c"] == rows[WEAR] == 2


def test_the_lightest_wheel_is_as_narrow_as_its_temperature_limit_allows():
    search = {"objectives": ["min mass_kg"], "vary": {"stage.1.face_width": [1, 20]}}
    rise = pitchline.analyze(acetal()).stages[0].meshes[0].vdi2736.flank_temperature_c[1] - 23
    found = pitchline.optimize(acetal(ambient=90, optimize=search))
    # In open air the rise goes as 1/b, and POM may reach 100 °C.
    assert found.best.values["stage.1.face_width"] == pytest.approx(10 * rise / 10, rel=0.01)


def test_the_summary_marks_a_tooth_that_is_too_hot():
    lines = {line.label: line for line in views.answers(pitchline.analyze(acetal(ambient=99)))}
    assert lines["Tooth temperature"].tone == lines["First limit"].tone == "bad"
    assert "S_H of POM is static" in lines["Pitting safety S_H"].note


def test_a_wear_run_warns_of_a_tooth_that_is_too_hot():
    result = pitchline.simulate_wear(acetal(ambient=99), hours=1)
    assert "plastic-too-hot" in [warning.code for warning in result.warnings]


def test_the_example_meets_its_requirements_without_a_warning():
    result = pitchline.analyze(example("plastic-gear"))
    assert {check.passed for check in result.checks} == {True}
    assert [warning.code for warning in result.warnings if warning.severity != "note"] == []
