"""What the Optimize tab offers."""

import tomllib

import pytest
from support import example, pair_case

import pitchline
from pitchline import examples
from pitchline.case.optimize import Optimize
from pitchline.case.paths import with_values
from pitchline.report import units
from pitchline.search.optimizer.variables import read_variables
from pitchline.web import view_model
from pitchline.web.search_view import search_view


def ticked(view, part):
    return [row for row in view[part] if row["ticked"]]


def without_search(given):
    return with_values(pitchline.load(given), {"optimize": None})


def as_ticked(case):
    view = search_view(case)
    table = Optimize(
        objectives=[goal["objective"] for goal in ticked(view, "goals")],
        vary={row["path"]: row["range"] for row in ticked(view, "variables")},
    )
    limits = {f"require.{row['key']}": row["limit"] for row in ticked(view, "limits")}
    return with_values(case, limits | {"optimize": table})


def test_the_ready_search_makes_an_oversized_pair_lighter_and_keeps_it_safe():
    case = pitchline.load(pair_case(duty=[{"speed": 1450, "power": 15}]))
    found = pitchline.optimize(as_ticked(case)).best
    lighter = pitchline.analyze(with_values(case, found.values.to_dict()))
    assert lighter.mass_kg < 0.8 * pitchline.analyze(case).mass_kg
    assert lighter.min_S_H >= 1.2
    assert lighter.min_S_F >= 1.6


def test_a_cases_own_search_is_what_is_ticked():
    own = tomllib.loads(example("size-pair").read_text())
    case = pitchline.load(example("size-pair"))
    view = search_view(case)
    assert [goal["objective"] for goal in ticked(view, "goals")] == own["optimize"]["objectives"]
    assert {row["path"]: row["range"] for row in ticked(view, "variables")} == case.optimize.vary
    assert {row["key"]: row["limit"] for row in ticked(view, "limits")} == own["require"]


def test_the_ready_search_does_not_replace_a_rules_own_limit():
    view = search_view(pitchline.load(pair_case(require={"rules": "wind"})))
    assert [row["key"] for row in ticked(view, "limits")] == ["rules"]


def test_a_plastic_without_pitting_data_is_offered_no_requirement_that_stays_open():
    case = pitchline.load(example("plastic-gear"))
    assert None not in [check.passed for check in pitchline.analyze(as_ticked(case)).checks]


def test_the_pareto_plot_marks_the_design_that_is_proposed_and_names_its_axes():
    search = {
        "objectives": ["min mass_kg", "max min_S_F"],
        "vary": {"stage.1.face_width": {"values": [20, 35, 50]}},
    }
    case = pitchline.load(pair_case(optimize=search))
    result = pitchline.optimize(case)
    marked = {mark["label"]: mark["objectives"] for mark in view_model.job(result, case)["marked"]}
    assert result.best.values["stage.1.face_width"] == 35
    assert marked["proposed"]["mass, kg"] == result.best.objectives["mass_kg"]
    assert marked["before"]["mass, kg"] == result.before.objectives["mass_kg"]


def test_a_fixed_centre_distance_keeps_the_module_and_the_sum_of_shifts():
    def offered(driven):
        case = pair_case({"center_distance": 109}, {"profile_shift": 0.2}, driven)
        paths = [row["path"] for row in search_view(pitchline.load(case))["variables"]]
        return [path for path in paths if path.endswith(("module", "shift", "helix_angle"))]

    assert offered({}) == ["stage.1.driver.profile_shift"]
    assert offered({"profile_shift": 0.1}) == []


def test_suggested_lengths_are_round_in_inches():
    with units.shown_in("us"):
        width = search_view(pitchline.load(pair_case({"face_width": "2.4 in"})))["variables"][0]
    assert width["range"]["between"] == pytest.approx([1.2 * 25.4, 3.6 * 25.4])
    assert width["range"]["step"] == pytest.approx(2.54)


@pytest.mark.parametrize(("name", "says"), [("truck-gearbox", "centre"), ("wind-750kw", "750 kW")])
def test_a_brief_says_what_is_searched(name, says):
    assert says in search_view(pitchline.load(example(name)))["purpose"]


@pytest.mark.slow
@pytest.mark.parametrize("name", examples.descriptions())
def test_every_offered_variable_can_be_searched(name):
    case = pitchline.load(example(name))
    if not search_view(case)["brief"]:
        case = without_search(example(name))
        view = search_view(case)
        assert ticked(view, "goals")
        assert ticked(view, "variables")
        for row in view["variables"]:
            read_variables(case, {row["path"]: row["range"]})
            assert "_" not in row["label"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    ["reducer", "nrel-5mw", "rack", "plastic-gear", "cam-roller", "disc-clutch", "agma-reducer"],
)
def test_the_ready_search_improves_each_kind(name):
    result = pitchline.optimize(as_ticked(without_search(example(name))))
    path = result.objectives[0].path
    assert result.best.objectives[path] < result.before.objectives[path]
