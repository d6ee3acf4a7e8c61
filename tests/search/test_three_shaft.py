"""The three-shaft gearbox: against closed forms, `analyze`, and a plain brute force."""

import json
import math
from functools import cache
from itertools import count, product

import numpy as np
import pytest
from cli_support import assert_refused, run_cli
from support import codes, example

import pitchline
from pitchline.analysis.tables import Ledger, Table
from pitchline.search.three_shaft.candidates import Slot, unit_stage
from pitchline.search.three_shaft.demands import read_demands

LIMITS = {
    "width_ratio": 0.25,
    "allowable_contact_stress": 1400,
    "allowable_bending_stress": 450,
    "load_factor": 1.2,
    "helix_angle": 25,
}
FLAWS = {"undercut", "thin-tip", "interference", "low-contact-ratio", "negative-backlash"}


def box(gears, torque=400, **limits):
    gears = [gear if isinstance(gear, dict) else {"ratio": gear} for gear in gears]
    return {
        "kind": "three-shaft",
        "torque": torque,
        "constant_mesh": LIMITS | limits,
        "gear": gears,
    }


def demands_of(case):
    return read_demands(Table(pitchline.load(case), "", Ledger()))


def has_contact_strength(limits, torque, ratio, distance, width):
    load = torque * limits["load_factor"] * distance / width / ratio
    factor = 430 if limits["helix_angle"] else 495
    need = factor * (ratio + 1) * (load / limits["allowable_contact_stress"] ** 2) ** (1 / 3)
    return need <= distance * (1 + 1e-9)


def analysed(torque, module, helix, width, teeth, shifts, distance=None):
    stage = {"module": module, "helix_angle": helix, "face_width": width}
    for role, z, x in zip(("driver", "driven"), teeth, shifts, strict=True):
        stage[role] = {"teeth": z, "profile_shift": x}
    stage["center_distance"] = distance
    result = pitchline.analyze({"stage": [stage], "duty": [{"speed": 1000, "torque": torque}]})
    return result.stages[0].meshes[0], codes(result)


def is_sound(limits, mesh, warnings):
    stress = limits["load_factor"] * max(mesh.rating.sigma_F0)
    strong = stress <= limits["allowable_bending_stress"]
    return strong and mesh.transverse_contact_ratio >= 1.2 and not warnings & FLAWS


def assert_buildable(case, design):
    distance, split = design.center_distance_mm, design.pairs[0].teeth[1] / design.pairs[0].teeth[0]
    for pair, gear in zip(design.pairs, [{}, *case["gear"]], strict=True):
        limits, ratio = case["constant_mesh"] | gear, pair.teeth[1] / pair.teeth[0]
        torque, width = case["torque"] * (split if gear else 1), pair.face_width_mm
        mesh, warnings = analysed(
            torque, pair.module_mm, pair.helix_angle_deg, width, pair.teeth, pair.profile_shift
        )
        assert mesh.center_distance_mm == pytest.approx(distance, abs=1e-6)
        assert is_sound(limits, mesh, warnings)
        assert has_contact_strength(limits, torque, ratio, distance, width)
        assert width <= limits["width_ratio"] * distance + 1e-9
        assert abs(pair.helix_angle_deg - limits["helix_angle"]) <= 2 * bool(limits["helix_angle"])
        stresses = [limits["load_factor"] * stress for stress in mesh.rating.sigma_F0]
        assert pair.bending_stress_mpa == pytest.approx(stresses, rel=1e-6)
        assert not gear or abs(split * ratio / gear["ratio"] - 1) <= 0.02


TWO_GEARS = [
    {"ratio": 6.5, "width_ratio": 0.3, "allowable_contact_stress": 1800},
    {"ratio": 3.5, "width_ratio": 0.25, "allowable_contact_stress": 1500},
]


@pytest.mark.parametrize(
    ("case", "distance", "split", "binding"),
    [
        # First gear alone binds, and needs least at a ratio of 2: 430·3·∛(1560/980000).
        (box([6.5, 3.5, 1.8]), 150.62, 3.250, ["gear.1"]),
        (
            box(TWO_GEARS, width_ratio=0.2, allowable_contact_stress=1100),
            124.29,
            1.797,
            ["constant_mesh", "gear.1"],  # second gear needs only 117 mm there
        ),
    ],
)
def test_continuous_optimum_and_a_design_near_it(case, distance, split, binding):
    case = case | {"constant_mesh": case["constant_mesh"] | {"allowable_bending_stress": 700}}
    result = pitchline.optimize(case)
    assert result.continuous.center_distance_mm == pytest.approx(distance, abs=0.005)
    assert result.continuous.constant_mesh_ratio == pytest.approx(split, abs=0.0005)
    assert result.continuous.binding == binding
    assert_buildable(case, result.design)
    assert result.design.center_distance_mm == pytest.approx(distance, rel=0.02)


@pytest.mark.parametrize("case", [box([0.75]), box([3, 0.8], helix_angle=0, modules=[3, 4, 5])])
def test_overdrive_single_gear_and_spur_pairs(case):
    assert_buildable(case, pitchline.optimize(case).design)


def brute_force(case, start):
    """Every tenth of a millimetre upward, in plain loops, each pair through `analyze`."""
    limits, torque = case["constant_mesh"], case["torque"]
    alpha, beta = math.radians(20), math.radians(limits["helix_angle"])
    transverse = math.atan(math.tan(alpha) / math.cos(beta))

    def fitting(distance):
        for module, total in product(limits["modules"], range(20, 301)):
            cosine = module * total / 2 / math.cos(beta) * math.cos(transverse) / distance
            if cosine < 1:
                gain = math.tan(working := math.acos(cosine)) - working
                shifts = (gain - math.tan(transverse) + transverse) * total / 2 / math.tan(alpha)
                if -0.5 <= shifts <= 1:
                    yield from ((module, z, total - z, shifts) for z in range(10, total - 9))

    @cache
    def holds(pair, load, distance, width):
        module, z1, z2, total = pair
        for pinion in (tenth / 10 for tenth in range(8) if total - tenth / 10 >= -0.6):
            shifts = (pinion, total - pinion)[:: 1 if z2 >= z1 else -1]
            sizes = module, limits["helix_angle"], width, (z1, z2), shifts, distance
            try:
                if is_sound(limits, *analysed(load, *sizes)):
                    return True
            except pitchline.CaseError:
                continue
        return False

    for tenths in count(round(10 * start)):
        distance, width = tenths / 10, math.floor(limits["width_ratio"] * tenths + 1e-9) / 10
        pairs = list(fitting(distance))
        for first in pairs:
            split = first[2] / first[1]
            wanted = [([first], torque)] + [
                (
                    [p for p in pairs if abs(split * p[2] / p[1] / g["ratio"] - 1) <= 0.02],
                    torque * split,
                )
                for g in case["gear"]
            ]
            wanted = [
                (
                    [
                        p
                        for p in pool
                        if has_contact_strength(limits, load, p[2] / p[1], distance, width)
                    ],
                    load,
                )
                for pool, load in reversed(wanted)
            ]
            if all(pool for pool, _ in wanted) and all(
                any(holds(p, load, distance, width) for p in pool) for pool, load in wanted
            ):
                return distance


@pytest.mark.parametrize(
    ("limits", "constraint"),
    [
        ({"helix_angle": 0, "allowable_bending_stress": 900}, "contact"),
        ({"allowable_bending_stress": 320}, "bending"),
    ],
)
@pytest.mark.slow
def test_a_brute_force_finds_the_same_centre_distance(limits, constraint):
    case = box([1.6, 3.1], 60, modules=[2.25], helix_tolerance=0, **limits)
    result = pitchline.optimize(case)
    start = 0.97 * result.continuous.center_distance_mm
    assert result.design.center_distance_mm == brute_force(case, start)
    assert result.design.binding.constraint == constraint


@pytest.mark.parametrize(("helix", "pressure"), list(product([0, 15, 30, 38], [14, 20, 28])))
@pytest.mark.parametrize("edition", [2006, 2019])
def test_the_bound_on_bending_rules_out_no_pair_that_would_do(helix, pressure, edition):
    limits = {"helix_angle": helix, "pressure_angle": pressure, "min_contact_ratio": 1}
    demand = demands_of(box([2], width_ratio=1, **limits)).pairs[0]
    slot = Slot(demand, 100.0, unit_stage(edition))
    with np.errstate(all="ignore"):
        rated = slot.rated(slot.fitting()[::29])
    assert len(rated) > 100
    assert (slot.by_least_bending(rated).capacity == rated.capacity).all()


@pytest.mark.parametrize(
    ("case", "constraint", "remedy"),
    [
        (box([3], modules=[1], allowable_bending_stress=100), "bending", "larger modules"),
        (box([math.pi], modules=[4]) | {"ratio_tolerance": 0}, "ratio", "ratio_tolerance"),
        (box([3], modules=[4], min_contact_ratio=2.4), "tooth-form", "min_contact_ratio"),
    ],
)
def test_no_design_is_a_result_that_says_why(case, constraint, remedy):
    result = pitchline.optimize(case)
    assert (result.feasible, result.design, result.best) == (False, None, None)
    assert result.reason.constraint == constraint
    assert remedy in result.reason.message
    assert "What each pair needs" in result.to_html()


def test_doubtful_designs_are_warned_of():
    case = box([1], helix_angle=4, material="C45", modules=[3, 4, 5])
    assert {"direct-gear", "low-overlap", "low-safety"} <= codes(pitchline.optimize(case))


def test_the_example_writes_its_first_gear(tmp_path):
    written, report = tmp_path / "first.toml", tmp_path / "report.html"
    source = example("truck-gearbox")
    run = run_cli("optimize", source, "--json", "--write", written, "--report", report)
    result = json.loads(run.out)
    first, again = result["design"]["gears"][0], pitchline.analyze(written)
    assert (run.status, result["case_gear"]) == (0, 1)
    assert again.name.endswith("gear 1")
    assert again.ratio == pytest.approx(6.4, rel=0.02)
    assert (again.efficiency, again.min_S_F) == (first["efficiency"], first["min_S_F"])
    assert "Layout" in report.read_text(encoding="utf-8")
    # The slowest pair has the thinnest film, so its caution speaks for the others.
    assert [w["where"] for w in result["warnings"] if w["severity"] == "caution"] == ["gear.1"]


def test_a_gear_needs_its_ratio(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps(box([{"width_ratio": 0.3}])))
    assert_refused(run_cli("optimize", path), "gear.1.ratio", "is missing")
