"""The built-in wear coefficients against figures/measured-wear.toml.

They were set from these tests. So this holds the calibration, and validates nothing.
"""

import pytest
from measured_wear import HARDENED, fzg_comparisons, mean_ratio, pom_comparisons, scatter
from support import pair_case

import pitchline

TWO_DIGITS = 0.03  # to which the coefficients are rounded


def default_scatter(**tables):
    result = pitchline.analyze(pair_case(**tables))
    assert result.wear_life_comparative
    return result.wear_life_band_h[1] / result.wear_life_h


def test_hardened_steel_loses_the_weighed_mass_on_average():
    comparisons = fzg_comparisons(HARDENED)
    assert len(comparisons) == 18
    assert mean_ratio(comparisons) == pytest.approx(1, abs=TWO_DIGITS)


def test_the_scatter_of_hardened_gears_is_that_of_the_carburized_tests():
    tested = scatter(fzg_comparisons(["carburized"]))
    assert default_scatter() == pytest.approx(tested, abs=0.5)


def test_pom_has_the_mean_of_its_measured_coefficients():
    assert mean_ratio(pom_comparisons()) == pytest.approx(1, abs=TWO_DIGITS)


@pytest.mark.parametrize(
    "tables",
    [
        {"oil": {"type": "dry"}},
        {"wear": {"film_correction": False}},
        {"wear": {"law": "power-law"}},
        {"material": {"steel": {"base": "42CrMo4"}}},
    ],
)
def test_conditions_unlike_the_tests_keep_the_wide_band(tables):
    assert default_scatter(**tables) ** 2 == pytest.approx(500, rel=0.05)
