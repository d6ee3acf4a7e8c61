"""Gearboxes for the tests of writing REXS."""

import random
import tomllib

from support import EXAMPLES

GEARBOX_EXAMPLES = [
    path.stem
    for path in sorted(EXAMPLES.glob("*.toml"))
    if tomllib.loads(path.read_text(encoding="utf-8")).get("kind", "gearbox") == "gearbox"
    and path.stem != "rack"  # which REXS export refuses
]
_ENDS = [(a, b) for a in ("sun", "carrier", "ring") for b in ("sun", "carrier", "ring") if a != b]


def generated(seed):
    """Each layout in turn, with sizes and ways of stating them drawn at random."""
    draw = random.Random(seed)
    layouts = ["pair", "internal", "idler", "planetary", "ring-drives"]
    stages = _stages(draw, layouts[seed % 5], seed // 5)
    for _ in range(seed % 3):
        stages += _stages(draw, draw.choice(layouts), draw.randrange(6))
    case = {
        "name": f"Gearbox {seed}",
        "rotation": draw.choice(["clockwise", "anticlockwise"]),
        "stage": stages,
        "duty": [_point(draw) for _ in range(draw.randint(1, 4))],
        "oil": draw.choice([{}, {"type": "dry"}, {"type": "pag", "viscosity_40": 123}]),
        "material": {"my alloy": {"treatment": "nitrided", "wear_coefficient": 1e-10}},
    }
    if seed % 2:
        case["shaft"] = [_shaft(draw)]
    if seed % 4 == 0 and case["oil"].get("type") != "dry":
        case["housing"] = {}
    return case


def _point(draw):
    speed = draw.choice([1, 1, -1]) * draw.uniform(50, 300)
    load = draw.choice([{"torque": draw.uniform(-20, 60)}, {"power": draw.uniform(0.1, 2)}])
    return {"speed": speed, "hours": draw.uniform(1, 900)} | load


def _stages(draw, layout, variant):
    stage = draw.choice([{"module": draw.choice([2, 3.5])}, {"diametral_pitch": 8}]) | {
        "face_width": draw.uniform(20, 50),
        "helix_angle": draw.choice([0, 12.5]),
        "hand": draw.choice(["left", "right"]),
        "rack": draw.choice([{}, {"root_radius": 0}, {"dedendum": 1.3, "addendum": 0.95}]),
    }
    gear = {"material": draw.choice(["steel", "my alloy", "42CrMo4", "POM", "CuSn12"])}
    gear |= draw.choice([{}, {"profile_shift": 0.2}, {"tip_relief": 0.02, "crowning": 0.008}])
    if layout == "planetary":
        first, second = _ENDS[variant % 6]
        bearings = [_bearing("cylindrical-roller", place) for place in (5, 25)]
        planet = {"teeth": 27} | ({"bearing": bearings} if draw.random() < 0.5 else {})
        gears = {"sun": {"teeth": 24} | gear, "planet": planet, "ring": {"teeth": 78}}
        return [stage | gears | {"input": first, "output": second, "planets": draw.randint(2, 3)}]
    small, large = {"teeth": draw.randint(21, 30)} | gear, {"teeth": draw.randint(60, 80)}
    large |= {"internal": True} if layout in ("internal", "ring-drives") else {}
    driver, driven = (large, small) if layout == "ring-drives" else (small, large)
    stage |= {"driver": driver, "driven": driven, "position_angle": draw.choice([0, 90, -35])}
    return [stage, {"idler": True, "driven": {"teeth": 41}}] if layout == "idler" else [stage]


def _bearing(kind, position):
    ratings = {"dynamic_rating": 41_300, "static_rating": 33_000}
    return {"type": kind, "position": position, "bore": 30, "outer_diameter": 62} | ratings


def _shaft(draw):
    kind = draw.choice(["deep-groove-ball", "tapered-roller", "spherical-roller"])
    sections = [{"length": 60, "diameter": 30}, {"length": 90, "diameter": 36, "bore": 8}]
    size, first = draw.choice([({"diameter": 30}, -40), ({"sections": sections}, 15), ({}, 0)])
    return size | {
        "bearing": [_bearing(kind, first), _bearing(kind, 130)],
        "load": [{"position": 140, "force": 500, "angle": 30, "thrust": -80}],
        "seal": [{"diameter": 30}],
    }
