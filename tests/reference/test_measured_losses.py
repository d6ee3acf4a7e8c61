"""Mesh friction and bearing torque against measurements: docs/validation/measured-losses.md.

The bounds are that page's claims. They record how far a model is from the measurement.
"""

from itertools import compress

import pytest
from measured_losses import compare_bearings, compare_meshes, measured_sets


@pytest.fixture(scope="module")
def meshes():
    return compare_meshes()


@pytest.fixture(scope="module")
def bearings():
    return compare_bearings()


def ratios(points):
    return [point.ratio for point in points]


def test_schlenk_is_within_15_percent_of_every_point(meshes):
    points = [point for points in meshes["schlenk"].values() for point in points]
    assert ratios(points) == pytest.approx([1] * 6, abs=0.15)
    assert not any(point.warned for point in points)


def test_a_law_for_mineral_oil_warns_in_pao(meshes):
    assert all(point.warned for point in meshes["benedict-kelley"]["Polished pair, loss"])


def test_palmgren_is_within_a_quarter_on_the_larger_bearing(bearings):
    assert ratios(bearings["palmgren"]["32216"]) == pytest.approx([1] * 7, abs=0.25)


def test_both_bearing_models_are_within_a_quarter_on_the_smaller_bearing_at_speed(bearings):
    _, smaller = measured_sets("bearing-torques")
    fast = [point["speed_rpm"] >= 1000 for point in smaller["points"]]
    for sets in bearings.values():
        assert ratios(compress(sets["32008"], fast)) == pytest.approx([1] * 8, abs=0.25)
