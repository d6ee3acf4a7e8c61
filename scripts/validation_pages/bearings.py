"""Bearing life and friction against makers' calculations and closed forms."""

from analysis import test_bearings as references

from validation_pages.comparisons import Comparison, compared
from validation_pages.pictures import difference_plot
from validation_pages.text import digits, largest, side_by_side


def makers() -> dict[str, Comparison]:
    catalogue, calculator = compared(references.test_basic_lives_of_skf_6309)
    factors, life = compared(references.test_combined_load_of_jtekt_example)
    return {
        "SKF 6309 at 10 kN: basic life, h": catalogue,
        "SKF 6309 at 4 kN: basic life, h": calculator,
        "JTEKT 6308: basic life, h": life,
        "JTEKT 6309: limit e": factors[0],
        "JTEKT 6309: axial factor Y": factors[1],
    }


def closed_forms() -> dict[str, Comparison]:
    (ball,) = compared(references.test_one_ball_bearing_step_by_step)
    roller, _, spherical = compared(references.test_roller_modification_and_spherical_friction)
    return {
        "Basic life, h": ball["basic_life_h"],
        "Life modification factor a_ISO": ball["a_ISO"],
        "a_ISO of a roller bearing": roller,
        "Static safety": ball["static_safety"],
        "Viscous torque M0, N·m": ball["viscous_torque_nm"],
        "Load torque M1, N·m": ball["load_torque_nm"],
        "Loss, W": ball["loss_w"],
        "M1 of a spherical roller bearing, N·m": spherical,
    }


def compute():
    published, worked = makers(), closed_forms()
    _, _, sliding = compared(references.test_skf_ball_bearing_against_kisssoft)
    spherical = references.SPHERICAL | {"width": 23, "immersion_depth": 2.5}
    torques = references.skf_torques(spherical, 2990, 100, 68, speed=3500)
    figures = {
        "makers": side_by_side(["Bearing and quantity", "Maker"], published),
        "closed-forms": side_by_side(["Quantity", "Closed form"], worked),
        "sliding": largest([sliding]),
        "spherical": digits(torques.sum(), 3),
        "drag": digits(torques[2], 1),
        "life": largest(published.values()),
        "worked": largest(worked.values()),
    }
    series = {
        name: {label.split(", ")[0]: row.percent for label, row in rows.items()}
        for name, rows in {"Maker's calculation": published, "Closed form": worked}.items()
    }
    picture = difference_plot(series, "Pitchline's difference from the reference, %")
    return figures, {"validation-bearings": picture}
