"""Binned histories against sums over all their rows."""

import numpy as np
import pytest
from support import pair_case

import pitchline
from pitchline.formulas.spectrum import MOST_BINS, Spectrum, binned
from pitchline.formulas.spectrum_weights import heat_classes

COUNT = 20_000
SERIES = {
    "turbulent": lambda rng: (rng.normal(12, 1, COUNT), rng.normal(4e6, 8e5, COUNT)),
    "reversing": lambda rng: (rng.normal(0, 900, COUNT).round(-2), rng.normal(50, 200, COUNT)),
    "spiky": lambda rng: (rng.uniform(0, 3000, COUNT), 10 * rng.standard_t(3, COUNT)),
    "steady": lambda rng: (np.full(COUNT, 1450.0), np.full(COUNT, 200.0)),
    "parked": lambda rng: (np.zeros(COUNT), rng.normal(0, 200, COUNT)),
}


@pytest.mark.parametrize("name", SERIES)
def test_bins_keep_time_turns_energy_peaks_and_damage(name):
    rng = np.random.default_rng(1)
    rows = Spectrum(*SERIES[name](rng), rng.uniform(0, 2, COUNT), rng.integers(0, 8, COUNT))
    points, _ = binned(rows)
    assert len(points) <= MOST_BINS
    assert (points.torque.min(), points.torque.max()) == pytest.approx(
        (rows.torque.min(), rows.torque.max())
    )
    assert points.time.sum() == pytest.approx(rows.time.sum())
    for sign in (1, -1):
        for exponent in (0, 1, 3, 10 / 3, 6.6, 8.7, 16, 50, 84):
            kept, whole = (
                (one.time * abs(one.speed) * (sign * one.torque > 0))
                @ (abs(one.torque) / abs(rows.torque).max()) ** exponent
                for one in (points, rows)
            )
            assert kept == pytest.approx(whole, rel=0.02 if exponent > 1 else 1e-9, abs=0)


@pytest.mark.parametrize("mean", [320, 500])
def test_the_whole_analysis_agrees_with_every_row_as_a_point(tmp_path, mean):
    """Lighter loads meet the step at the life curve's end (docs/guides/load-histories.md)."""
    rng = np.random.default_rng(2)
    rows = np.column_stack([rng.uniform(300, 1500, 1500), rng.normal(mean, mean / 5, 1500)])
    np.savetxt(tmp_path / "loads.csv", rows, delimiter=",", header="speed,torque", comments="")
    few = pitchline.analyze(pair_case(), duty=tmp_path / "loads.csv")
    every = pitchline.analyze(pair_case(duty=[{"speed": n, "torque": t} for n, t in rows]))
    assert len(few.points) <= 300
    assert (few.min_S_H, few.min_S_F) == pytest.approx((every.min_S_H, every.min_S_F), rel=0.003)
    assert few.mean_losses_w.total == pytest.approx(every.mean_losses_w.total, rel=0.005)
    lives = [[end.life_h or 0 for end in result.limits] for result in (few, every)]
    assert lives[0] == pytest.approx(lives[1], rel=0.02)


def test_only_slow_changes_of_power_part_the_heat_classes():
    minutes = np.full(240, 1 / 60)
    assert set(heat_classes(minutes, np.tile([0.0, 100], 120))) == {0}
    slow = heat_classes(minutes, np.repeat([10.0, 100], 120))
    assert len(set(slow[:120])) == len(set(slow[120:])) == 1 and slow[0] != slow[-1]
