"""How often the 95 % intervals of `fit` hold the true value: the figures of docs/methods/fit.md.

python benchmarks/fit_coverage.py [LOSS_DRAWS WEAR_DRAWS LIFE_DRAWS]
"""

import sys
from unittest import mock

import numpy as np
from measure import EXAMPLES

import pitchline
from pitchline.case.duty import DutyPoint
from pitchline.case.paths import with_values
from pitchline.search.fit import run as search
from pitchline.search.fit.wear import WearExperiment

CASE = pitchline.load(EXAMPLES / "fzg-c14.toml")


def loss_study():
    truth = {"oil.lubricant_factor": 0.7, "oil.temperature": 60.0}
    speed, torque = np.repeat([500, 1500, 3000], 4), np.tile([10, 50, 150, 300], 3)
    duty = tuple(DutyPoint(speed=n, torque=t) for n, t in zip(speed, torque, strict=True))
    points = pitchline.analyze(with_values(CASE, truth | {"duty": duty})).points
    loss = np.array([point.losses_w.total for point in points])
    return truth, {"speed": speed, "torque": torque}, "loss_w", loss


def wear_study():
    truth, hours = {"material.steel.wear_coefficient": 2e-8}, [25, 50, 100, 150, 200]
    runs = [pitchline.simulate_wear(with_values(CASE, truth), hours=age) for age in hours]
    wear = np.array([body.max_wear_um for run in runs for body in run.bodies])
    conditions = {"hours": np.repeat(hours, 2), "gear": ["driver", "driven"] * len(hours)}
    return truth, conditions, "wear_um", wear


def sharing_runs():
    """The draws differ only in their scatter, so the same few wear runs serve them all."""
    runs, lives = {}, {}

    class Shared(WearExperiment):
        def __init__(self, *given):
            super().__init__(*given, _runs=runs, _lives=lives)

    return mock.patch.object(search, "WearExperiment", Shared)


def run(study, draws):
    truth, conditions, column, exact = study()
    for scatter, spread in (("even", 0.01 * exact.mean()), ("proportional", 0.03 * exact)):
        random, hits = np.random.default_rng(0), dict.fromkeys(truth, 0)
        for _ in range(draws):
            measured = exact + spread * random.normal(size=len(exact))
            result = pitchline.fit(CASE, conditions | {column: measured}, list(truth))
            for path, (low, high) in result.intervals.items():
                hits[path] += low <= truth[path] <= high
        for path, count in hits.items():
            print(f"{column}, {scatter} scatter, {path}: {count} of {draws}", flush=True)


def run_hours_left(draws):
    """Inspections of the pinion at even intervals, up to 40 % of its life."""
    true = with_values(CASE, {"material.steel.wear_coefficient": 2e-8})
    life = pitchline.simulate_wear(true).life_h
    for count, scatter in ((1, 0.1), (1, 0.3), (2, 0.1), (3, 0.1), (6, 0.1)):
        hours = 0.4 * life * np.arange(1, count + 1) / count
        runs = [pitchline.simulate_wear(true, hours=float(age)) for age in hours]
        exact, left = np.array([run.bodies[0].max_wear_um for run in runs]), life - hours[-1]
        random, intervals = np.random.default_rng(0), []
        for _ in range(draws):
            measured = exact * np.exp(scatter * random.normal(size=count))
            result = pitchline.fit(
                CASE, {"hours": hours, "gear": "driver", "wear_um": measured}, vary=None
            )
            intervals.append(result.remaining_life_interval_h)
        low, high = np.array(intervals, dtype=float).T / left
        print(
            f"hours left, {count} inspections, {scatter:.0%} scatter: "
            f"{np.sum((low <= 1) & ~(high < 1))} of {draws}; "
            f"median interval {np.median(low):.2f} to {np.nanmedian(high):.2f} of the true hours",
            flush=True,
        )


if __name__ == "__main__":
    loss_draws, wear_draws, life_draws = map(int, sys.argv[1:] or (400, 1000, 200))
    run(loss_study, loss_draws)
    with sharing_runs():
        run(wear_study, wear_draws)
    with sharing_runs():
        run_hours_left(life_draws)
