"""Every table and plot of a result can be had by name, as numbers and as a figure."""

import io
import pickle
from functools import cache

import matplotlib
import numpy as np
import polars as pl
import pytest
from support import ROOT, example

import pitchline
from pitchline import CaseError
from pitchline.report import views
from pitchline.report.notebook.names import by_name

STORED = ROOT / "tests" / "promises" / "format-1"
PAIR = {"module": 3, "face_width": 30, "driver": {"teeth": 21}, "driven": {"teeth": 64}}
MANY_POINTS = [{"speed": 500 + 50 * n, "torque": 40 + 5 * n} for n in range(25)]
LOSSES = {"speed": [1000, 1450, 1450], "torque": [100, 100, 200], "loss_w": [390, 560, 800]}
JOBS = {
    "gearbox": lambda: pitchline.analyze(STORED / "gearbox.toml"),
    "planetary": lambda: pitchline.analyze(STORED / "gearbox-planetary.toml"),
    "plastic": lambda: pitchline.analyze(example("plastic-gear")),
    "rigid": lambda: pitchline.analyze(
        {"stage": [PAIR], "duty": MANY_POINTS, "contact": {"model": "rigid"}}
    ),
    "standstill": lambda: pitchline.analyze({"stage": [PAIR], "duty": [{"speed": 0, "torque": 9}]}),
    "idling": lambda: pitchline.analyze({"stage": [PAIR], "duty": [{"speed": 900, "torque": 0}]}),
    "profile pair": lambda: pitchline.analyze(STORED / "profile-pair.toml"),
    "clutch": lambda: pitchline.analyze(STORED / "clutch.toml"),
    "gear wear": lambda: pitchline.simulate_wear(example("fzg-worn"), hours=100),
    "profile wear": lambda: pitchline.simulate_wear(STORED / "profile-pair.toml", hours=1),
    "optimize": lambda: pitchline.optimize(STORED / "gearbox-wear.toml"),
    "three shafts": lambda: pitchline.optimize(STORED / "three-shaft.toml"),
    "sweep": lambda: pitchline.sweep(example("minimal"), {"stage.1.face_width": [30, 40]}),
    "fit": lambda: pitchline.fit(STORED / "gearbox.toml", LOSSES, "oil.lubricant_factor"),
}


@cache
def result_of(job):
    return JOBS[job]()


@pytest.mark.parametrize(
    "job", [pytest.param(job, marks=[pytest.mark.slow] * (job != "gearbox")) for job in JOBS]
)
@pytest.mark.slow
def test_the_names_are_those_of_the_report_and_each_gives_numbers(job):
    result = result_of(job)
    with np.errstate(all="ignore"):
        sections = views.sections(result._record, result._case)
    drawn = by_name(block for section in sections for block in section.blocks)
    assert set(result.plots) == set(drawn) - {"wear_levers"}
    assert set(drawn) <= set(result.tables)
    assert len(set(result.tables)) == len(result.tables)
    for name in result.tables:
        frame = result.to_frame(name)
        if name in drawn:
            assert frame.height and pl.Float64 in frame.dtypes, name


@pytest.mark.parametrize(
    ("job", "name"),
    [
        ("planetary", "stage_section"),
        ("gearbox", "contact_pattern"),
        ("gearbox", "efficiency_map"),
        ("gearbox", "lives"),
        ("gearbox", "power_flow"),
        ("gear wear", "wear_by_age"),
    ],
)
def test_each_kind_of_block_is_drawn_and_matplotlib_is_left_alone(job, name):
    before = dict(dict.items(matplotlib.rcParams))
    figure = result_of(job).plot(name)
    figure.savefig(io.BytesIO(), format="png")
    assert figure.axes[0].has_data()
    assert dict(dict.items(matplotlib.rcParams)) == before


def test_a_list_of_records_is_a_table_with_their_keys():
    result = result_of("gearbox")
    gears = result.to_frame("stages.gears")
    expected = [(n, g.gear, g.teeth) for n, s in enumerate(result.stages, 1) for g in s.gears]
    assert gears.select("stage", "gear", "teeth").rows() == expected
    meshes = result.to_frame("stages.meshes")
    assert meshes["rating.S_H.2"][0] == result.stages[0].meshes[0].rating.S_H[1]
    assert result.to_frame("summary")["mean_losses_w.total"][0] == result.mean_losses_w.total


def test_an_empty_list_is_a_table_with_its_columns():
    checks = result_of("rigid").to_frame("checks")
    assert (checks.height, checks.columns) == (0, ["name", "value", "limit", "passed"])


def test_the_table_of_a_sweep_keeps_its_columns():
    result = result_of("sweep")
    assert result.to_frame("table").to_dict(as_series=False) == result.table


def test_bars_give_what_they_stand_for_and_not_their_length():
    result = result_of("gearbox")
    assert result.to_frame("lives")["life_h"][0] == result.limits[0].life_h


@pytest.mark.parametrize("point", [1, 24])
def test_curves_come_for_any_point_of_a_long_duty(point):
    """A single pair of rigid spur teeth carries the whole load T / r_b."""
    load = result_of("rigid").to_frame("line_load", point=point)["line_load_n_mm"]
    base_radius = 31.5 * 0.9396926
    assert load.max() == pytest.approx(1000 * MANY_POINTS[point - 1]["torque"] / base_radius / 30)
    rows = result_of("rigid").to_frame("points", point=point)
    assert rows["speed_rpm"].to_list() == [MANY_POINTS[point - 1]["speed"]]


def test_a_point_keeps_the_oil_temperature_that_it_has_in_the_duty():
    duty = [{"speed": 1450, "torque": 200}, {"speed": 1450, "torque": 20, "alternates": True}]
    result = pitchline.analyze({"stage": [PAIR], "duty": duty, "housing": {"area": 0.4}})
    film = result.to_frame("minimum_film", point=2)["minimum_film_um"].min()
    assert film == pytest.approx(result.points[1].meshes[0].min_film_um, rel=1e-6)


def test_listing_the_names_runs_no_study(monkeypatch):
    def refuse(*_):
        raise AssertionError("a study ran")

    result = pitchline.analyze(example("fzg-worn"))
    monkeypatch.setattr("pitchline.results.deferred.Deferred.value", property(refuse))
    monkeypatch.setattr("pitchline.analysis.gearbox.studies.variations.efficiency_map", refuse)
    monkeypatch.setattr("pitchline.report.gearbox.wear.shift_study", refuse)
    expected = {"efficiency_map", "wear_levers", "limits", "stages.meshes.contact.by_torque"}
    assert expected <= set(result.tables)


def test_a_result_still_pickles_after_it_has_been_plotted():
    result = result_of("clutch")
    assert result.plots == pickle.loads(pickle.dumps(result)).plots


@pytest.mark.parametrize(
    ("job", "name", "point", "words"),
    [
        ("rigid", "line_laod", None, "did you mean 'line_load'"),
        ("rigid", "line_load", 0, "from 1 to 25"),
        ("rigid", "line_load", 1.5, "from 1 to 25"),
        ("rigid", "stages", 1, "no rows by duty point"),
        ("rigid", "load_spectrum", 1, "nothing to show"),
        ("clutch", "pressure", 1, "only the analysis of a gearbox"),
    ],
)
def test_bad_requests_name_their_cause(job, name, point, words):
    with pytest.raises(CaseError, match=words):
        result_of(job).to_frame(name, point=point)
