"""The search against a published optimum, closed forms and brute force through `analyze`."""

import json
import tomllib
from itertools import product

import numpy as np
import pytest
from cli_support import assert_refused, run_cli, write_case
from support import codes, example, pair_case

import pitchline
from pitchline.case.paths import with_values

SHIFT, WIDTH, MODULE = "stage.1.driver.profile_shift", "stage.1.face_width", "stage.1.module"
PINION, WHEEL = "stage.1.driver.teeth", "stage.1.driven.teeth"
FLAWS = {"undercut", "thin-tip", "interference", "negative-backlash"}


def search(objectives, vary, case=None, **options):
    table = {"objectives": objectives, "vary": vary} | options
    return pitchline.optimize((case or pair_case()) | {"optimize": table}).to_dict()


def tables(name):
    return tomllib.loads(example(name).read_text(encoding="utf-8"))


def brute_force(case, designs):
    """The values and analysis of each design that is sound and meets the requirements."""
    loaded = pitchline.load(case)
    for values in designs:
        try:
            result = pitchline.analyze(with_values(loaded, values))
        except pitchline.CaseError:
            continue
        if not codes(result) & FLAWS and all(check.passed for check in result.checks):
            yield values, result


def binding(result):
    return {(entry["kind"], entry["name"]) for entry in result["binding"]}


def test_vl10_optimum_and_its_written_case(tmp_path):
    best, page = tmp_path / "best.toml", tmp_path / "page.html"
    case = tmp_path / "first-rate.toml"
    text = example("vl10").read_text(encoding="utf-8")
    case.write_text(text.replace('["max worn_in_life_h"]', '["max wear_life_h"]'), encoding="utf-8")
    run = run_cli("optimize", case, "--json", "--write", best, "--report", page)
    result = json.loads(run.out)
    unshifted = tables("vl10")
    stage = unshifted["stage"][0]
    del stage["center_distance"], stage["shift_sum"], stage["driver"]["profile_shift"]
    life = result["best"]["result"]["wear_life_h"]
    assert run.status == 0
    assert result["best"]["values"][SHIFT] == pytest.approx(0.3245, abs=0.0005)
    assert life / pitchline.analyze(unshifted).wear_life_h == pytest.approx(1.47, abs=0.005)
    assert result["before"]["objectives"]["wear_life_h"] == pytest.approx(14744, rel=1e-3)
    assert {"negative-backlash", "gain-not-confirmed"} <= codes(result)
    assert pitchline.analyze(best).wear_life_h == life
    assert "Before and after" in page.read_text(encoding="utf-8")
    assert pitchline.optimize(case).to_dict() == result


def test_negative_backlash_blocks_once_a_variable_changes_it():
    vary = {"stage.1.shift_sum": [0.3, 0.9]}
    result = search("max stages.1.gears.2.profile_shift", vary, tables("vl10"))
    assert result["best"]["values"]["stage.1.shift_sum"] == pytest.approx(0.536, abs=0.003)
    assert ("flaw", "negative-backlash") in binding(result)


def test_stops_at_the_undercut_limit_unless_allowed():
    case, goal = pair_case(driver={"teeth": 14}), "min stages.1.gears.1.profile_shift"
    sine = np.sin(np.radians(20))
    limit = 1.25 - 0.38 * (1 - sine) - 14 * sine**2 / 2
    result = search(goal, {SHIFT: [0, 0.5]}, case)
    assert result["best"]["values"][SHIFT] == pytest.approx(limit, abs=0.002)
    assert ("flaw", "undercut") in binding(result)
    allowed = search(goal, {SHIFT: [0, 0.5]}, case, allow=["undercut", "interference"])
    assert allowed["best"]["values"][SHIFT] == 0
    assert binding(allowed) == {("bound", "low")}
    blocked = search(goal, {SHIFT: [0, 0.1]}, case)
    assert not blocked["feasible"] and "undercut" in blocked["closest"]["reason"]


def test_a_requirement_binds_exactly_and_bounds_take_units():
    vary = {"stage": {"1": {"face_width": ["0.5 in", "8 cm"]}}}
    result = search("min mass_kg", vary, pair_case(require={"max_width_ratio": 2, "S_F": 3}))
    assert 3 <= result["best"]["result"]["min_S_F"] < 3.0001
    assert binding(result) == {("requirement", "S_F")}
    assert (result["variables"][0]["low"], result["variables"][0]["high"]) == (12.7, 80)


def test_pareto_set_with_names_equals_brute_force():
    case, grades = pair_case(require={"S_F": 2.5}), ["ISO VG 100", "ISO VG 320"]
    lists = {
        MODULE: [2.0, 3.0, 4.0],
        WIDTH: [20.0, 35.0, 50.0],
        PINION: [15, 25],
        "oil.grade": grades,
    }
    designs = [dict(zip(lists, row, strict=True)) for row in product(*lists.values())]
    costs = [(r.mass_kg, -r.efficiency, v) for v, r in brute_force(case, designs)]
    front = [
        v
        for m, e, v in costs
        if not any(a <= m and b <= e and (a, b) != (m, e) for a, b, _ in costs)
    ]
    vary = {path: {"values": values} for path, values in lists.items()}
    result = search(["min mass_kg", "max efficiency"], vary, case)
    assert result["search"]["method"] == "exhaustive" and len(front) > 1
    assert sorted(map(str, front)) == sorted(str(d["values"]) for d in result["pareto"])
    assert result["best"]["values"] in front


@pytest.mark.parametrize("distance", [125, None])
def test_sizing_equals_brute_force(distance):
    case = tables("size-pair") | {"require": {"S_H": 1.1, "S_F": 1.6}}
    case["stage"][0] |= {"center_distance": distance, "face_width": 60, "helix_angle": 18}
    designs = [
        {PINION: pinion, WHEEL: wheel, MODULE: module}
        for pinion, wheel, module in product(range(18, 27), range(40, 110), (2, 2.5, 3, 4))
        if abs(wheel / pinion / 3.15 - 1) <= 0.02
    ]
    wanted, _ = min(brute_force(case, designs), key=lambda found: found[1].mass_kg)
    vary = {PINION: [18, 26], MODULE: {"values": "standard", "between": [2, 4]}}
    result = search("min mass_kg", vary, case, ratio=3.15)
    assert result["best"]["values"] == wanted
    assert type(result["best"]["values"][WHEEL]) is int


@pytest.mark.slow
def test_a_continuous_pareto_set_reaches_both_ends_and_is_reported():
    table = {
        "objectives": ["min mass_kg", "max min_S_F"],
        "vary": {WIDTH: [10, 30], SHIFT: [0, 0.4]},
    }
    result = pitchline.optimize(pair_case(optimize=table))
    mass, safety = np.array([list(d.objectives.to_dict().values()) for d in result.pareto]).T
    widths = [design["values"][WIDTH] for design in result.pareto]
    assert (np.diff(mass) > 0).all() and (np.diff(safety) > 0).all()
    assert (widths[0], widths[-1]) == (10, 30) and len(widths) > 50
    assert 15 < result.best["values"][WIDTH] < 25
    assert "Least root safety S_F against mass" in result.to_html()


def test_any_result_is_an_objective():
    goal = "points.1.meshes.1.max_pressure_mpa"
    result = search(f"min {goal}", {WIDTH: {"between": [20, 41], "step": 5}})
    assert result["best"]["values"] == {WIDTH: 40} and not result["search"]["batched"]
    before, after = (result[key]["objectives"][goal] for key in ("before", "best"))
    assert after / before == pytest.approx((30 / 40) ** 0.5)  # Hertz


@pytest.mark.slow
def test_the_short_search_finds_an_optimum_near_a_bound():
    case = tables("vl10")
    del case["stage"][0]["driver"]["profile_shift"]
    case["stage"][0]["driven"]["profile_shift"] = 0.1
    vary = {"stage.1.driven.profile_shift": [0, 0.35]}
    result = search("max wear_life_band_h.1", vary, case)
    assert "short-search" in codes(result)
    assert result["best"]["values"] == {next(iter(vary)): pytest.approx(0.66 - 0.3245, abs=0.001)}


def test_nothing_feasible_names_the_closest_and_writes_nothing(tmp_path):
    table = {"objectives": ["min mass_kg"], "vary": {WIDTH: [10, 20]}}
    case = pair_case(require={"S_H": 5, "S_F": 3}, optimize=table)
    widest = pitchline.analyze(pair_case({"face_width": 20}))
    best, page = tmp_path / "best.toml", tmp_path / "page.html"
    run = run_cli("optimize", write_case(tmp_path, case), "--write", best, "--report", page)
    closest = pitchline.optimize(case).closest
    assert run.status == 1 and "Closest to being met" in run.out and not best.exists()
    assert closest.requirement == "S_F"
    assert closest.shortfall == pytest.approx(1 - widest.min_S_F / 3)


def test_no_design_that_can_be_made_is_said(tmp_path):
    table = {"objectives": ["min mass_kg"], "vary": {SHIFT: [3, 4]}}
    case = write_case(tmp_path, pair_case(optimize=table))
    run = run_cli("optimize", case, "--report", tmp_path / "page.html")
    assert run.status == 1 and "can be made" in " ".join(run.out.split())


def test_an_open_requirement_and_an_idle_variable_are_said():
    vary = {WIDTH: [10, 20], "oil.temperature": [40, 80]}
    result = search("min mass_kg", vary, pair_case(require={"wear_life": 1e4}))
    assert {"unjudged-requirement", "no-effect"} <= codes(result)


def test_an_opened_backlash_is_said():
    case = pair_case({"center_distance": 108}, {"profile_shift": 0}, {"profile_shift": 0})
    assert "large-backlash" in codes(search("min mass_kg", {SHIFT: [-0.25, 0]}, case))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"objectives": ["max wear_life"]}, "did you mean 'wear_life_h'"),
        ({"objectives": ["efficiency"]}, '"min" or "max"'),
        ({"objectives": ["max thermal_rating_kw"]}, "has no value"),
        ({"vary": {"stage.1.face_widht": [1, 2]}}, "did you mean 'face_width'"),
        ({"vary": {WIDTH: [30, 20]}}, "low end comes first"),
        ({"vary": {WIDTH: [10, 20, 30]}}, "two ends"),
        ({"vary": {WIDTH: [-1, 20]}}, "out of range"),
        ({"vary": {WIDTH: ["1 kg", 20]}}, "kg"),
        ({"vary": {WIDTH: {"values": "standard"}}}, "only a module"),
        ({"vary": {PINION: [17.5, 20]}}, "whole numbers"),
        ({"vary": {"stage.1.driver.material": {"values": ["stele"]}}}, "did you mean"),
        ({"vary": {"stage.1.diametral_pitch": [4, 8]}}, "not both"),
        ({"vary": {"require.S_H": [1, 2]}}, "cannot be varied"),
        ({"allow": ["undercat"]}, "did you mean 'undercut'"),
        ({"ratio_tolerance": 0.1}, "needs ratio"),
        (None, "add an [optimize] table"),
    ],
)
def test_bad_input(tmp_path, change, words):
    table = change and {"objectives": ["min mass_kg"], "vary": {WIDTH: [20, 30]}} | change
    path = write_case(tmp_path, pair_case(optimize=table))
    assert_refused(run_cli("optimize", path), path, "optimize", words)
