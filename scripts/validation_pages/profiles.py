"""Cams and profile pairs against closed forms, another program and a finer grid."""

import numpy as np
from analysis import test_cam_synthesis as synthesis
from analysis import test_limits_parts as limits
from analysis import test_profile_pair as unworn
from analysis import test_profile_wear as worn
from profile_cases import eccentric, involutes
from support import example

import pitchline
from validation_pages.comparisons import Comparison, compared
from validation_pages.pictures import panels
from validation_pages.text import largest, side_by_side, signed, table

CIRCLES = [
    "The circle as a shape",
    "The circle as 12 points",
    "360 uneven points, clockwise, with 2 µm of noise",
    "5000 points with 20 µm of noise",
]
CAMS = [
    "Cycloidal, roller: base radius, in",
    "Cycloidal, roller: least radius of the pitch curve, in",
    "Harmonic, roller: base radius, mm",
    "Harmonic, roller: least radius of the pitch curve, mm",
    "Cycloidal, flat: base radius, in",
    "Cycloidal, flat: width of the face, in",
]


def refinements() -> dict[str, list[Comparison]]:
    """The life with half the step and with twice the resolution, each against the default's."""
    cases = {f"`{name}`": example(name) for name in ("cam-tappet", "rocker-pair")}
    cases |= {"Eccentric circle": eccentric(), "Involutes": involutes()}
    rows = {}
    for name, case in cases.items():
        usual = pitchline.simulate_wear(case)
        half_step = pitchline.simulate_wear(case, step=usual.step_mm / 2)
        finer = pitchline.simulate_wear(pitchline.replace(case, {"wear.resolution": 2}))
        rows[name] = [Comparison(run.hours, usual.hours) for run in (half_step, finer)]
    return rows


def picture(circle: Comparison, flanks: list[Comparison]):
    figure, (left, right) = panels(2)
    left.plot(1000 * np.asarray(circle.expected), color="0.2", label="Closed form")
    places = np.arange(len(circle.found))[:: len(circle.found) // 36]
    left.plot(places, 1000 * circle.found[places], "o", alpha=0.75, label="Pitchline")
    left.set_xticks(np.linspace(0, len(circle.found), 5), range(0, 101, 25))
    left.set(title="Eccentric circle from noisy points", xlabel="Way round the outline, %")
    left.set_ylabel("Wear in one turn, nm")
    for name, flank, marker in zip(("Driver", "Driven"), flanks, "os", strict=True):
        right.plot(1000 * flank.expected, flank.percent, marker, markersize=3, label=name)
    right.axhline(0, color="0.3", linewidth=0.8)
    right.set(title="Two involutes from points", xlabel="Wear in one pass by the closed form, nm")
    right.set_ylabel("Pitchline's difference, %")
    left.legend()
    right.legend()
    return figure


def compute():
    # For each outline: depth, the volumes of both bodies, stroke.
    circles = compared(unworn.test_eccentric_circle_under_a_flat)
    stepped, *_ = compared(worn.test_early_wear_and_volume_follow_the_closed_form)
    involute = compared(unworn.test_involutes_keep_their_ratio_and_wear_like_gears, order=(1, 1))
    ratio, _, *flanks = involute
    depths = {name: [each] for name, each in zip(CIRCLES, circles[::4], strict=True)} | {
        "The circle after 100 turns of `pitchline wear`": [stepped],
        "Two involutes of 60 points each, 1 to 5 mm of roll from the pitch point": flanks,
    }
    others = {
        "Worn volume of the circle and of its follower": circles[1::4] + circles[2::4],
        "Speed ratio of the involutes": [ratio],
        "Speed ratio of two equal ellipses that turn about their foci": compared(
            unworn.test_ellipses_roll_without_wear
        ),
        "Life of a flat in which a centred circle cuts a groove 0.2 mm deep": compared(
            worn.test_a_round_cam_cuts_the_groove_of_its_own_circle
        ),
        "Peak pressure and wear of a cycloidal cam, from points every 5° rounded to 1 µm": compared(
            limits.test_a_cycloidal_cam_has_the_pressure_and_wear_of_its_law
        ),
    }
    sized = compared(synthesis.test_least_base_circles_agree_with_the_mechanism_package)
    refined = refinements()
    figures = {
        "depths": table(
            ["Case", "Largest difference in depth"], ([k, largest(v)] for k, v in depths.items())
        ),
        "others": table(
            ["Quantity", "Largest difference"], ([k, largest(v)] for k, v in others.items())
        ),
        "cams": side_by_side(["Cam", "`mechanism`"], dict(zip(CAMS, sized, strict=True)), 6),
        "refined": table(
            ["Case", "Half the step, %", "`wear.resolution = 2`, %"],
            ([name, *(signed(each.percent) for each in row)] for name, row in refined.items()),
        ),
        "depth": largest(each for row in depths.values() for each in row),
        "life": largest(each for row in refined.values() for each in row),
        "sizes": largest(sized),
    }
    return figures, {"validation-profiles": picture(circles[8], flanks)}
