"""The loaded contact against finite elements, MASTA and closed forms."""

import numpy as np
from analysis import test_elastic_mesh as closed_forms
from contact_cases import contact_of
from reference import test_face_load_of_solid_teeth as solid_teeth
from reference import test_loaded_contact as references

from validation_pages.comparisons import Comparison, compared, percents
from validation_pages.pictures import difference_plot
from validation_pages.text import digits, largest, side_by_side, signed, span, table

MASTA = [
    "Transmission error, µm",
    "Mean approach, µm",
    "Mesh stiffness, N/µm",
    "Peak pressure, MPa",
]


def approaches() -> dict[str, Comparison]:
    published = compared(references.test_approach_of_published_plane_strain_elements)
    own = compared(references.test_approach_of_whole_gears_in_plane_strain)
    rows = {f"57/57, bore {2 * x.arguments['bore_radius']} mm": x for x in published}
    for each in own:
        teeth = each.arguments["name"]
        bore = references.PLANE_STRAIN[teeth][1][0]["bore_diameter"]
        rows[f"{teeth}, bore {bore} mm, own model"] = each
    return rows


def masta_table(right: list[Comparison], left: list[Comparison]) -> str:
    return table(
        ["Quantity", "MASTA", "Pitchline, right hand", "Left hand", "Difference, %"],
        (
            [name, *map(digits, (r.expected, r.found, x.found)), signed(percents([r, x]))]
            for name, r, x in zip(MASTA, right, left, strict=True)
        ),
    )


def with_rounder_root() -> Comparison:
    """The transmission error of MASTA's pair with the usual root radius, against the inferred."""
    inferred, usual = references.masta_case(), references.masta_case()
    usual["stage"][0]["rack"]["root_radius"] = 0.38
    return Comparison(*(contact_of(case)["transmission_error_um"] for case in (usual, inferred)))


def closed_forms_table() -> str:
    checks = {
        "Face load factor of a linear gap on independent slices, against its closed form": (
            closed_forms.test_face_load_factor_of_a_linear_gap
        ),
        "A misalignment with the opposite helix slope, against an aligned pair": (
            closed_forms.test_a_helix_slope_cancels_the_same_misalignment
        ),
        "Torque of least transmission error under a long relief, against the relief's design load "
        "(the torque is varied in steps of 10 %)": (
            closed_forms.test_a_long_relief_levels_real_teeth_near_its_design_load
        ),
        "Mesh loss at a light load with a given `c_prime`, against the rigid model": (
            closed_forms.test_a_light_load_on_even_springs_gives_the_rigid_loss
        ),
        "Loss factor of FZG C-mod gears with 35 µm of tip relief, against the calculation of "
        "Arana, Larrañaga and Ulacia": references.test_loss_factor_of_the_relieved_fzg_pair,
    }
    rows = ([name, largest(compared(test))] for name, test in checks.items())
    return table(["Check", "Largest difference"], rows)


def finer_grid_table() -> str:
    names = ["Transmission error", "Peak pressure", "Stiffness", "Face load factor", "Loss factor"]
    changes = compared(closed_forms.test_twice_the_slices_and_positions_change_little)
    rows = ([name, largest(changes[index :: len(names)])] for index, name in enumerate(names))
    return table(["Result", "Largest change"], rows)


def compute():
    errors = compared(references.test_transmission_error_of_korta_and_mundo)
    by_relief = {f"{1000 * each.arguments['relief']:g} µm": each for each in errors}
    by_gears = approaches()
    steps = [Comparison(np.diff(x.found), np.diff(x.expected)) for x in by_gears.values()]
    masta = references.test_crowned_helical_pair_of_masta
    right, left = compared(masta, hand="right"), compared(masta, hand="left")
    across_face = compared(solid_teeth.test_peak_load_is_as_close_as_the_method_page_says)
    figures = {
        "errors": side_by_side(["Tip relief", "Finite elements"], by_relief),
        "approaches": side_by_side(["Gears", "Finite elements"], by_gears),
        "steps": span(percents(steps), "+.0f") + " %",
        "masta": masta_table(right, left),
        "rounder-root": largest([with_rounder_root()]),
        "closed-forms": closed_forms_table(),
        "finer-grid": finer_grid_table(),
        "error": largest(errors),
        "approach": largest(by_gears.values()),
        "helical": largest(right + left),
        "across-face": largest(across_face),
    }
    series = {
        "Finite elements, spur": {
            "Transmission error": percents(errors),
            "Approach": percents(by_gears.values()),
            "Step from one pair to two": percents(steps),
            "Peak load across the face": percents(across_face),
        },
        "MASTA, helical": {
            name: percents(pair)
            for name, *pair in zip(
                ["Transmission error", "Approach", "Mesh stiffness", "Peak pressure"],
                right,
                left,
                strict=True,
            )
        },
    }
    picture = difference_plot(series, "Pitchline's difference from the reference, %")
    return figures, {"validation-contact": picture}
