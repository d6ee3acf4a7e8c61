"""Gears that cannot run: the cause is named, and the cure works when it is applied as printed."""

import copy
import math
import random
import re

import pytest
from pytest import approx
from support import codes, pair_case

import pitchline
from pitchline.report.gearbox import summary

UNSHIFTED = {"profile_shift": 0}
QUICK = {"duty": [{"speed": 1000, "torque": 0.1}], "contact": {"model": "rigid"}}


def planetary(sun, planet, ring, **stage):
    gears = {"sun": {"teeth": sun}, "planet": {"teeth": planet}, "ring": {"teeth": ring}}
    return {"stage": [{"module": 1, "face_width": 20} | gears | stage]} | QUICK


def refusal(case):
    with pytest.raises(pitchline.CaseError) as error:
        pitchline.analyze(case)
    return error.value


def cured(case, message):
    cure = message.partition("The stage runs ")[2]
    assert cure, message
    case = copy.deepcopy(case)
    for number, path, value in re.findall(r"stage\.(\d+)\.([\w.]+)(?: = ([-\d.]+))?", cure):
        *route, key = path.split(".")
        table = case["stage"][int(number) - 1]
        for step in route:
            table = table.setdefault(step, {})
        if value:
            table[key] = float(value) if "." in value else int(value)
        else:
            del table[key]
    return case


def test_a_small_pinion_loses_contact_by_its_undercut():
    case = pair_case({}, {"teeth": 8}, {"teeth": 40}, **QUICK)
    message = refusal(case).message
    least = 1.25 - 0.38 * (1 - math.sin(math.radians(20))) - 4 * math.sin(math.radians(20)) ** 2

    assert "undercut" in message
    assert float(re.search(r"profile_shift = ([\d.]+)", message)[1]) == approx(least, abs=1e-4)
    assert "undercut" not in codes(pitchline.analyze(cured(case, message)))


def test_planetary_teeth_that_do_not_add_up_are_the_cause():
    case = planetary(6, 19, 48)
    error = refusal(case)

    assert error.key == "stage.1.ring.teeth"
    assert re.match(r"[^.]* 12\.5 mm [^.]* 14\.5 mm", error.message)  # (6 + 19)/2, (48 − 19)/2
    pitchline.analyze(cured(case, error.message))


@pytest.mark.parametrize("gears", [{}, UNSHIFTED])
def test_a_wrong_centre_distance_is_blamed_rather_than_what_follows_from_it(gears):
    case = pair_case({"center_distance": 122}, gears, gears, **QUICK)
    error = refusal(case)

    assert error.key == "stage.1.center_distance"
    assert "mesh at 108 mm" in error.message  # 3·(25 + 47)/2
    assert cured(case, error.message)["stage"][0]["center_distance"] == 108


@pytest.mark.parametrize("teeth", [[54, 24], "54/24"])
def test_stepped_planets_are_said_not_to_be_covered(teeth):
    assert re.search("stepped .* not covered", refusal(planetary(18, teeth, 96)).message)


def random_case(draw, kind):
    def sometimes(share, **options):
        return {key: value for key, value in options.items() if draw.random() < share}

    def between(low, high):
        return round(draw.uniform(low, high), 2)

    def gear(teeth):
        return (
            {"teeth": teeth}
            | sometimes(0.3, profile_shift=between(-1.5, 1.8))
            | sometimes(
                0.08,
                tip_diameter=round(module * max(teeth + between(-4, 6), 1), 2),
                tip_rounding=module * between(0, 1),
                thickness_allowance=module * between(-1, 0.2),
            )
        )

    module = draw.choice([0.3, 1, 2.5, 8])
    first, second = draw.randint(3, draw.choice([12, 40])), draw.randint(4, 50)
    if kind == "planetary":
        ring = max(first + 2 * second + draw.choice([0, draw.randint(-9, 9)]), 5)
        stage = {"sun": gear(first), "planet": gear(second), "ring": gear(ring)}
        stage |= sometimes(0.4, planets=draw.randint(2, 8))
    elif kind == "ring":
        ring = max(first + draw.randint(-2, 30), 5)
        cutter = sometimes(0.1, cutter_teeth=draw.randint(5, 60))
        stage = {"driver": gear(first), "driven": gear(ring) | {"internal": True} | cutter}
        second = ring - 2 * first
    else:
        stage = {"driver": gear(first), "driven": gear(second)}
    rack = sometimes(0.6, addendum=between(0.4, 1.6), dedendum=between(0.8, 2), root_radius=0.45)
    distance = round(module * max((first + second) / 2 + between(-2, 4), 1), 2)
    stage |= sometimes(
        0.3, center_distance=distance, pressure_angle=draw.choice([10, 14.5, 25, 35])
    )
    stage |= sometimes(0.15, shift_sum=between(-2, 3), helix_angle=20, rack=rack)
    stages = [stage | {"module": module, "face_width": 8 * module}]
    if kind == "idler":
        stages.append({"idler": True, "driven": gear(draw.randint(4, 50))})
    return {"stage": stages} | QUICK


@pytest.mark.parametrize("kind", ["pair", "idler", "ring", "planetary"])
@pytest.mark.slow
def test_the_cure_of_a_random_impossible_stage_works(kind):
    draw, refused = random.Random(14), 0
    for _ in range(30):
        case = random_case(draw, kind)
        try:
            pitchline.analyze(case)
        except pitchline.CaseError as error:
            refused += 1
            assert not re.search(r"\b(nan|inf)\b", error.message)
            pitchline.analyze(cured(case, error.message))
    assert refused > 10


def shift_warning(case):
    found = [w.message for w in pitchline.analyze(case).warnings if w.code == "shifts-chosen"]
    return found[0] if found else None


def test_bought_gears_are_told_of_their_shifts_and_can_be_kept_without():
    stage = {"module": 1.27, "pressure_angle": 14.5, "center_distance": "1.553 in"}
    case = pair_case(stage, {"teeth": 12}, {"teeth": 50}, **QUICK)
    kept = pair_case(stage, {"teeth": 12} | UNSHIFTED, {"teeth": 50} | UNSHIFTED, **QUICK)
    backlash = 2 * 0.003 * 25.4 * math.tan(math.radians(14.5))  # to first order in the spread

    assert "profile_shift = 0, which leaves 0.040 mm" in shift_warning(case)
    assert [g.profile_shift_chosen for g in pitchline.analyze(case).stages[0].gears] == [True] * 2
    assert pitchline.analyze(kept).stages[0].meshes[0].backlash_mm == approx(backlash, rel=0.02)
    assert not any(g.profile_shift_chosen for g in pitchline.analyze(kept).stages[0].gears)
    assert not shift_warning(kept)


def test_the_summary_marks_chosen_shifts():
    def marks(*changes):
        lines = summary.answers(pitchline.analyze(pair_case(*changes, **QUICK)))
        return [line.note for line in lines if line.value == "chosen"]

    assert marks() == []
    assert marks({"shift_sum": 0.5}, UNSHIFTED) == ["by Pitchline, for stage 1 driven gear"]


@pytest.mark.parametrize("distance", [106.5, 111])
def test_unshifted_gears_are_given_their_own_distance_if_the_stated_one_does_not_suit(distance):
    message = shift_warning(pair_case({"center_distance": distance}, **QUICK))
    assert message.endswith("profile_shift = 0 and set center_distance = 108")


def test_shifts_that_bridge_planetary_teeth_are_said_to_be_chosen():
    assert "27 and 28 mm" in shift_warning(planetary(30, 24, 80))


@pytest.mark.parametrize(
    "changes",
    [
        (),
        ({"center_distance": 75.05}, {}, {"teeth": 25}),
        ({"center_distance": 110}, {"profile_shift": 0.3}),
        ({"shift_sum": 0.5},),
        ({"center_distance": 112, "helix_angle": 12},),  # 110.4 mm without shifts
    ],
)
def test_negligible_or_intended_shifts_raise_no_warning(changes):
    assert not shift_warning(pair_case(*changes, **QUICK))
