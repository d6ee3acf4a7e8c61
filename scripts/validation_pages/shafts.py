"""Shafts against statics, beam theory and finite beam elements."""

from analysis import test_limits_parts as limits
from analysis import test_shafts as shafts

from validation_pages.comparisons import compared
from validation_pages.text import largest, table

CHECKS = [
    (
        "Reactions of a spur gear between its bearings or overhung, of an idler, and of a weight",
        "the lever rule",
        shafts.test_spur_reactions_follow_the_lever_rule,
        shafts.test_an_idler_in_line_carries_twice_the_tangential_force,
        shafts.test_a_weight_acts_without_torque_and_adds_as_a_vector,
    ),
    (
        "Planet bearings under both meshes, the tilting moment and the centrifugal force",
        "statics",
        shafts.test_planet_bearings_carry_both_meshes_the_tilt_and_the_centrifugal_force,
    ),
    (
        "Reactions of three bearings",
        "a beam of two equal spans: 13/32, 22/32 and 3/32 of the load",
        shafts.test_three_bearings_match_the_continuous_beam,
    ),
    (
        "Reactions and deflection of a stepped hollow shaft on four bearings",
        "finite beam elements",
        shafts.test_a_stepped_hollow_shaft_on_four_bearings_matches_finite_elements,
    ),
    (
        "Deflection, slope and twist",
        "F·l³/(48·E·I), F·l²/(16·E·I), an overhung load, T·l/(G·J)",
        shafts.test_deflection_slope_and_twist_match_closed_forms,
    ),
    (
        "Fatigue life and safety under a steady stress, and over two loads",
        "Goodman's line and Miner's sum",
        limits.test_a_finite_life_strengthens_a_shaft_against_the_alternating_stress_alone,
        limits.test_fatigue_safety_is_the_load_factor_that_makes_the_damage_one,
    ),
    (
        "Reactions, static safety and basic bearing life at 0.05 and 20 times the size",
        "the laws of similarity",
        limits.test_similar_shafts_have_the_same_stresses_and_basic_lives,
    ),
]


def compute():
    helical = compared(shafts.test_two_helical_gears_on_a_shaft_against_vector_statics)
    static, fatigue, joints = compared(shafts.test_safeties_and_joint_pressures_by_hand)
    exact = [
        (
            "Reactions and thrust with two helical gears on one shaft: both hands, rotations and "
            "signs of torque, with an external or an internal wheel",
            "vector statics in three dimensions",
            helical,
        ),
        *(
            (quantity, reference, [each for test in tests for each in compared(test)])
            for quantity, reference, *tests in CHECKS
        ),
        ("Static safety; pressure on a key and a spline", "closed forms", [static, joints]),
    ]
    rows = [*exact, ("Fatigue safety at a keyway", "a closed form, rounded constants", [fatigue])]
    figures = {
        "checks": table(
            ["Quantity", "Compared with", "Largest difference"],
            ([quantity, reference, largest(found)] for quantity, reference, found in rows),
        ),
        "statics": largest(each for *_, found in exact for each in found),
        "fatigue": largest([fatigue]),
    }
    return figures, {}
