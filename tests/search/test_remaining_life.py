"""The hours left, from inspections made with `simulate_wear` of a case whose life is known."""

from functools import cache

import numpy as np
import pytest
from cli_support import assert_refused, run_cli, write_case
from scipy import stats
from support import codes, example, pair_case

import pitchline
from pitchline.case.paths import with_values
from pitchline.results.deferred import Deferred
from pitchline.search.fit import run as fitting
from pitchline.search.fit.wear import WearExperiment

K = "material.steel.wear_coefficient"
COARSE = {"resolution": 0.25, "film_correction": False}


def wearing(k=2e-9, scatter=None, **wear):
    steel = {"wear_coefficient": k} | ({"wear_scatter": scatter} if scatter else {})
    return pair_case(driver={"wear_limit": 0.3}, material={"steel": steel}, wear=COARSE | wear)


def fitted(case, table, vary=None):
    return pitchline.fit(case, table, vary)


@cache
def inspected(*shares, **wear):
    """The true hours left, and exact readings of the pinion at these shares of its life."""
    life = pitchline.simulate_wear(wearing(**wear)).life_h
    runs = [pitchline.simulate_wear(wearing(**wear), hours=share * life) for share in shares]
    table = {
        "hours": np.array([run.hours for run in runs]),
        "gear": "driver",
        "wear_um": np.array([run.bodies[0].max_wear_um for run in runs]),
    }
    return life * (1 - max(shares)), table


@pytest.mark.parametrize(("scatter", "factor"), [(None, 2), (3, 3)])
def test_one_inspection_takes_the_materials_scatter(scatter, factor):
    left, table = inspected(0.25)
    run, life = table["hours"][0], left / 0.75
    result = fitted(wearing(1e-7, scatter), table)
    assert result.remaining_life_h == pytest.approx(left, rel=0.02)
    ends = np.add(result.remaining_life_interval_h, run)
    assert ends == pytest.approx([life / factor, life * factor], rel=0.02)
    assert result.forecast.curves[0].wear_um[-1] == pytest.approx(300)


def test_equal_readings_of_one_age_do_not_pass_for_certainty():
    _, table = inspected(0.25, 0.25, 0.25)
    assert fitted(wearing(), table).forecast.life_factor == pytest.approx(2, rel=0.01)


def test_cycles_give_hours():
    left, table = inspected(0.25)
    turns = pitchline.simulate_wear(wearing(), hours=float(table["hours"][0])).cycles
    result = fitted(
        wearing(1e-9), {"cycles": [turns], "gear": "driver", "wear_um": table["wear_um"]}
    )
    assert result.remaining_life_h == pytest.approx(left, rel=0.02)
    assert "last inspection" in result.to_html()


@pytest.mark.slow
def test_intervals_hold_as_often_as_they_claim(monkeypatch):
    runs, lives = {}, {}

    class SharingRuns(WearExperiment):
        def __init__(self, *given):
            super().__init__(*given, _runs=runs, _lives=lives)

    monkeypatch.setattr(fitting, "WearExperiment", SharingRuns)
    (left, table), case = inspected(0.1, 0.2, 0.3, 0.4), pitchline.load(wearing())
    draws = table["wear_um"] * np.exp(0.08 * np.random.default_rng(3).normal(size=(50, 4)))
    results = [fitted(case, table | {"wear_um": draw}) for draw in draws]
    low, high = np.array([result.remaining_life_interval_h for result in results]).T
    assert np.sum((low < left) & (left < high)) >= stats.binom.ppf(0.01, 50, 0.95)
    # Not by being wide: t is 3.2 for three spare rows, and HC3 may add half as much again.
    assert np.mean(high - low) / 2 < 1.5 * 3.2 * np.std([r.remaining_life_h for r in results])


def test_values_that_act_alike_still_fix_the_life_together():
    left, table = inspected(0.1, 0.2, 0.3, 0.4)
    result = fitted(wearing(1e-9), table, [K, "wear.load_factor"])
    low, high = result.remaining_life_interval_h
    assert "indistinguishable" in codes(result)
    assert 0.8 * left < low < left < high < 1.2 * left


@pytest.mark.parametrize("depths", [[400], [60, 120, 305]], ids=["curve too", "reading alone"])
def test_nothing_is_left_past_the_limit(depths):
    hours = 1000 * np.arange(1, len(depths) + 1)
    result = fitted(wearing(), {"hours": hours, "gear": "driver", "wear_um": depths})
    assert result.remaining_life_h == result.remaining_life_interval_h[0] == 0
    assert "is worn out" in result.to_html()


def test_a_gear_that_was_not_measured_may_end_the_life():
    _, table = inspected(0.05)
    case = with_values(pitchline.load(wearing()), {"stage.1.driven.wear_limit": 0.03})
    result = fitted(case, table)
    life = pitchline.simulate_wear(case).life_h
    assert result.forecast.gear == "stage.1.driven" and "life-not-measured" in codes(result)
    assert result.remaining_life_h == pytest.approx(life - table["hours"][0], rel=0.03)


def test_wear_that_speeds_up_warns():
    _, table = inspected(0.1, 0.2, 0.3, 0.4)
    faster = table | {"wear_um": table["wear_um"] * [1, 1, 1, 1.8]}
    assert "wear-speeds-up" in codes(fitted(wearing(), faster))
    assert "wear-speeds-up" not in codes(fitted(wearing(), table))


@pytest.mark.slow
def test_profile_pair():
    case = with_values(pitchline.load(example("cam-tappet")), {"wear.resolution": 0.25})
    true = pitchline.simulate_wear(case)
    cam = pitchline.simulate_wear(case, hours=true.life_h / 2).bodies[0]
    table = {"hours": [true.life_h / 2], "gear": "driver", "wear_um": cam.max_wear_um}
    result = fitted(with_values(case, {"material.cam-steel.wear_coefficient": 3e-9}), table)
    assert result.forecast.gear == true.stopped_at
    assert result.remaining_life_h == pytest.approx(true.life_h / 2, rel=0.03)


def test_losses_give_no_hours_and_compute_nothing_deferred(monkeypatch):
    monkeypatch.setattr(Deferred, "value", property(lambda _: pytest.fail("computed")))
    table = {"speed": 1450, "torque": [100, 200], "loss_w": [150, 280]}
    result = fitted(pair_case(), table, "oil.lubricant_factor")
    assert result.remaining_life_h is None and result.remaining_life_interval_h is None


def test_the_command_leads_with_the_hours_left_and_needs_no_vary_for_wear(tmp_path):
    case, table = write_case(tmp_path, wearing()), tmp_path / "measured.csv"
    table.write_text("hours,gear,wear_um\n1000,driver,50")
    _headline, answers, *_ = run_cli("fit", case, table).out.split("\n\n")
    assert answers.startswith("Hours left")
    table.write_text("speed,torque,loss_w\n1000,100,50")
    assert_refused(run_cli("fit", case, table), "vary", "oil.lubricant_factor")
