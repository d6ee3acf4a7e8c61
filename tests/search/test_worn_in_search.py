"""Searches and sweeps on wear, against the full `wear` run and brute force through `analyze`."""

import tomllib

import pytest
from support import codes, example

import pitchline
from pitchline.analysis.gearbox.wear import worn_in
from pitchline.case.paths import with_values
from pitchline.report.terminal import summary_text

SHIFT, WIDTH = "stage.1.driver.profile_shift", "stage.1.face_width"
MATERIAL = "stage.1.driver.material"
HOIST = tomllib.loads("""
service_life = 40000
oil = { grade = "ISO VG 680", temperature = 40 }
duty = [{ speed = 40, power = 11 }]
material.42CrMo4.wear_coefficient = 3.0345e-07
[[stage]]
module = 12
face_width = 140
center_distance = 684
accuracy_grade = 9
driven = { teeth = 96, material = "C45", roughness_ra = 3.2, wear_limit = 1.2 }
[stage.driver]
teeth = 18
profile_shift = 0.2
material = "42CrMo4"
roughness_ra = 1.6
wear_limit = 1.2
""")
FITTED = HOIST | {"material": HOIST["material"] | {"C45": {"wear_coefficient": 1e-8}}}


def search(case, objectives, vary):
    return pitchline.optimize(case | {"optimize": {"objectives": objectives, "vary": vary}})


def changed(case, values):
    return with_values(pitchline.load(case), values)


@pytest.fixture
def wear_runs(monkeypatch):
    runs, run = [], worn_in.worn_in_lives
    monkeypatch.setattr(worn_in, "worn_in_lives", lambda *given: runs.append(1) or run(*given))
    return runs


@pytest.mark.parametrize("model", ["auto", "rigid"])
def test_gain_of_the_first_rate_is_checked_on_worn_in_flanks(model):
    result = search(HOIST | {"contact": {"model": model}}, "max wear_life_h", {SHIFT: [0, 0.8]})
    best = changed(HOIST, result.best["values"].to_dict())
    # 10 % is what the coarse run promises.
    assert result.confirmed.before_h == pytest.approx(
        pitchline.simulate_wear(HOIST).life_h, rel=0.1
    )
    assert result.confirmed.after_h == pytest.approx(pitchline.simulate_wear(best).life_h, rel=0.1)
    assert "gain-not-confirmed" in codes(result)
    _headline, verdict, answers, *_ = summary_text(result).split("\n\n")
    first_line, *rest = answers.splitlines()
    assert verdict.startswith("Verdict")
    assert first_line.startswith("Worn-in life")
    assert "at the first rate of wear" in " ".join(" ".join(rest).split())


def test_real_gain_is_confirmed():
    result = search(HOIST, "max wear_life_h", {WIDTH: {"values": [140, 200]}})
    assert result.confirmed.after_h > 1.3 * result.confirmed.before_h
    assert "gain-not-confirmed" not in codes(result)


def test_pareto_set_that_buys_no_life_is_told():
    goals = ["max wear_life_h", "min stages.1.gears.1.profile_shift"]
    result = search(HOIST, goals, {SHIFT: {"values": [0.2, 0.35, 0.5]}})
    assert any("Pareto set" in w.message for w in result.warnings if w.code == "gain-not-confirmed")


def test_one_shift_takes_few_wear_runs_and_matches_a_sweep(wear_runs):
    result = search(HOIST, "max worn_in_life_h", {SHIFT: [0, 0.8]})
    assert result.confirmed.after_h >= result.confirmed.before_h
    assert len(wear_runs) < 35
    swept = pitchline.sweep(HOIST, {SHIFT: "0.05:0.75:8"}, columns=["worn_in_life_h"], workers=1)
    lives = swept.table.worn_in_life_h
    assert result.confirmed.after_h > 0.995 * max(lives)
    assert lives[1] == pytest.approx(
        pitchline.analyze(changed(HOIST, {SHIFT: 0.15})).worn_in_life_h
    )


def test_required_worn_in_life_sets_the_width():
    case = FITTED | {"require": {"worn_in_life": 60000}}
    result = search(case, "min mass_kg", {WIDTH: [100, 220]})
    width = result.best["values"][WIDTH]
    lives = [
        pitchline.analyze(changed(case, {WIDTH: w})).worn_in_life_h for w in (width, width - 1)
    ]
    assert lives[0] >= 60000 > lives[1]
    assert [entry.name for entry in result.binding] == ["worn_in_life"]


def test_rigid_model_has_no_worn_in_life_to_search():
    with pytest.raises(pitchline.CaseError, match="needs the loaded contact"):
        search(HOIST | {"contact": {"model": "rigid"}}, "max worn_in_life_h", {SHIFT: [0, 0.8]})


def test_jobs_that_do_not_ask_wear_nothing_in(wear_runs):
    assert search(HOIST, "min mass_kg", {WIDTH: {"values": [100, 140]}}).confirmed is None
    pitchline.sweep(HOIST, {WIDTH: [100, 140]})
    pitchline.optimize(example("truck-gearbox"))
    assert not wear_runs


@pytest.mark.parametrize(("given", "cause"), [(HOIST["material"], "is given"), ({}, "overlaps")])
def test_default_coefficient_wins_nothing(given, cause):
    vary = {MATERIAL: {"values": ["EN-GJL-250", "42CrMo4"]}}
    result = search(HOIST | {"material": given}, "max wear_life_h", vary)
    assert result.best["values"][MATERIAL] == "42CrMo4"
    assert any(cause in w.message for w in result.warnings if w.code == "not-comparable")


def test_given_coefficients_are_ranked():
    result = search(FITTED, "max wear_life_h", {MATERIAL: {"values": ["42CrMo4", "C45"]}})
    assert result.best["values"][MATERIAL] == "C45"
    assert "not-comparable" not in codes(result)


def test_sweep_names_no_best_between_a_given_and_a_default_coefficient():
    path, coefficients = "material.42CrMo4.wear_coefficient", [1e-13, 3e-7]
    vary = {path: coefficients}
    flags = [
        pitchline.analyze(changed(HOIST, {path: k})).wear_life_comparative for k in coefficients
    ]
    assert flags == [True, False]
    for case, ranked in ((HOIST, False), (FITTED, True)):
        result = pitchline.sweep(case, vary)
        assert ("wear_life_h" in [best.measure for best in result.best]) is ranked
        assert ("not-comparable" in codes(result)) is not ranked


@pytest.mark.slow
def test_profile_pair_is_confirmed_by_its_wear_run(tmp_path):
    for name in ("cam-tappet.toml", "cam-tappet-cam.csv"):
        (tmp_path / name).write_bytes((example("cam-tappet").parent / name).read_bytes())
    case = tmp_path / "cam-tappet.toml"
    with case.open("a", encoding="utf-8") as file:
        file.write('[optimize]\nobjectives = "max wear_life_h"\nvary.width.values = [8, 30]\n')
    result = pitchline.optimize(case)
    assert result.confirmed.before_h == pitchline.simulate_wear(case).life_h
    assert result.confirmed.after_h == pitchline.simulate_wear(changed(case, {"width": 30})).life_h
    assert "Worn-in life" in result.to_html()
