"""Plausible gearboxes: parts that fit each other, under a load that suits their size."""

import math

from generated import common_tables as common
from support import example

from pitchline.case.bearings import BearingConditions, BearingInput
from pitchline.case.tribology import Churning, Windage


def gearbox(r):
    oil, wear, module = common.oil(r), common.wear(r), r.size(0.5, 16)
    wet, stages = oil.get("type") not in ("dry", "grease"), []
    housed = r.sometimes(0.4)

    def gear(teeth, shifted=True):
        return {"teeth": teeth, "material": common.material_name(r, wear)} | _details(
            r, module, shifted, dips=wet and not housed
        )

    for _ in range(r.one(1, 1, 1, 2, 2, 3)):
        stages.append(_stage(r, module, gear, stages[-1] if stages else None))
    torque = r.size(0.3, 8) * module**3
    case = {
        "stage": stages,
        **common.duty(r, r.size(100, 30_000) / module, torque),
        "oil": oil,
        "material": {"own": common.own_material(r)},
        "friction": common.friction(r, oil),
        "churning": {"model": r.choice_of(Churning, "model")},
        "windage": {"model": r.choice_of(Windage, "model")},
        "wear": wear,
        "rating": common.rating(r),
        "require": _require(r),
        **r.some(service_life=r.size(10, 2e5), rotation="clockwise"),
    }
    if housed:
        case["housing"] = _housing(r, module, wet)
    if r.sometimes(0.5):
        case["shaft"] = [_shaft(r, module, stages, index) for index in range(len(stages) + 1)]
        case["bearings"] = r.some(cleanliness=r.choice_of(BearingConditions, "cleanliness"))
        if wet:
            case["bearings"] |= r.some(lubrication=r.choice_of(BearingConditions, "lubrication"))
        case["require"] |= r.some(bearing_life=2e4, shaft_safety=1.5, joint_safety=1.2)
    case |= r.some(0.2, clutch=str(example(r.one("disc-clutch", "exponential-clutch"))))
    return ending_in_a_rack(r, case, module) if r.sometimes(0.15) else case


def ending_in_a_rack(r, case, module):
    last = case["stage"][-1]
    if "driven" not in last or any(last.get(g, {}).get("internal") for g in ("driver", "driven")):
        return case
    of_wheel = ("profile_shift", "immersion_depth", "center_distance", "shift_sum")
    last["driven"]["teeth"] = "rack"
    for table in (last, last["driven"]):
        for key in of_wheel:
            table.pop(key, None)
    last |= r.some(0.7, stroke=r.size(5 * module, 2000 * module))
    if "shaft" in case:
        case["shaft"].pop()
    for point in case["duty"]:
        point.pop("side", None)
    return case


def _details(r, module, shifted, dips):
    keys = r.some(
        0.15,
        tip_relief=r.between(0, 0.008 * module),
        crowning=r.between(0, 0.004 * module),
        tip_rounding=r.between(0, 0.05 * module),
        thickness_allowance=r.between(-0.04 * module, 0),
        roughness_ra=r.size(0.1, 3),
        wear_limit=r.between(0.02 * module, 0.2 * module),
    )
    keys |= r.some(
        0.1,
        thickness_tolerance=r.one("e25", [-0.01 * module, -0.03 * module]),
        teeth_spanned=r.randint(2, 9),
        ball_diameter=r.between(1.4 * module, 2 * module),
    )
    keys |= r.some(0.6, profile_shift=r.between(-0.1, 0.4)) if shifted else {}
    return keys | (r.some(0.5, immersion_depth=r.between(0, 9 * module)) if dips else {})


def _stage(r, module, gear, before):
    kind = r.one("external", "external", "internal", "planetary", "idler")
    driven = (before or {}).get("driven")
    if kind == "idler" and driven and not driven.get("internal"):
        return {"idler": True, "driven": gear(r.randint(18, 60))}
    helix = r.one(0, r.between(5, 32))
    stage = r.one({"module": module}, {"module": module}, {"diametral_pitch": 25.4 / module}) | {
        "face_width": r.between(6 * module, 16 * module),
        "helix_angle": helix,
        **r.some(0.2, pressure_angle=r.between(18, 24), accuracy_grade=r.randint(3, 10)),
        **r.some(0.2, position_angle=r.between(-180, 180), hand="left"),
        **r.some(0.1, misalignment=r.between(-0.02, 0.02), contact_pattern="favourable"),
        **r.some(0.1, pinion_shaft={"span": 50 * module, "diameter": 12 * module}),
        **r.some(0.15 * bool(helix), double_helical=True),
    }
    small = r.randint(18, 35)
    if kind == "planetary":
        return stage | _planetary(r, module, gear, small)
    if kind == "internal":
        pair = [gear(small + 5), gear(small + r.randint(35, 90), False) | {"internal": True}]
    else:
        pair = [gear(small), gear(r.randint(18, 110))]
    if kind != "internal" and r.sometimes(0.2):
        pair[1].pop("profile_shift", None)
        reach = (pair[0]["teeth"] + pair[1]["teeth"]) / 2 / math.cos(math.radians(helix))
        stage["center_distance"] = round(module * (reach + r.between(0, 0.6)), 3)
    if r.sometimes():
        pair.reverse()
    return stage | {"driver": pair[0], "driven": pair[1]}


def _planetary(r, module, gear, sun):
    planet = r.randint(22, 40)
    members = r.sample(["sun", "carrier", "ring"], 2)
    stage = {
        "sun": gear(sun, False),
        "planet": gear(planet, False),
        "ring": gear(sun + 2 * planet, False),
        "planets": r.one(1, 2, 3, 3, 3, 4),
    }
    if r.sometimes(0.4):
        places = r.one([0], [-3 * module, 3 * module])
        types = "cylindrical-roller", "spherical-roller", "deep-groove-ball"
        stage["planet"]["bearing"] = [_bearing(r, r.choice(types), at, 7 * module) for at in places]
    return stage | r.one({}, {"input": members[0], "output": members[1]})


def _bearing(r, kind, position, bore):
    bearing = {"type": kind, "position": position, "bore": bore, "outer_diameter": 2 * bore}
    rating = r.between(15, 60) * bore**2
    ratings = {"dynamic_rating": rating, "static_rating": rating * r.between(0.6, 1.3)}
    return bearing | (ratings if r.sometimes(0.85) else {})


def _shaft(r, module, stages, index):
    if r.sometimes(0.1):
        return {}
    d, span = r.between(9 * module, 14 * module), 70 * module
    two = 0 < index < len(stages) and not stages[index].get("idler")
    steps = [{"length": span * part, "diameter": d * size} for part, size in _STEPS]
    kind = r.choice_of(BearingInput, "type")
    opposed = kind in ("angular-contact-ball", "tapered-roller")
    kinds = [kind, kind if opposed else r.one("deep-groove-ball", "spherical-roller")]
    places = [0.1 * span, 0.9 * span]
    bearings = [_bearing(r, *one, d) for one in zip(kinds, places, strict=True)]
    if opposed and r.sometimes():
        bearings[0]["paired"] = True
        bearings[1]["type"] = "cylindrical-roller"
    if kind.startswith("thrust"):
        bearings[0] |= r.some(thrust_direction=r.choice_of(BearingInput, "thrust_direction"))
        bearings.append(_bearing(r, "cylindrical-roller", 0.15 * span, d))
    if r.sometimes(0.1):
        bearings.append(_bearing(r, "cylindrical-roller", 0.5 * span, d))
    flanks = r.one({"module": d / 20}, {"diameter": d, "height": d / 20})
    return r.one({"diameter": d}, {"sections": steps}) | {
        "gear_positions": [0.35 * span, 0.65 * span] if two else 0.4 * span,
        "bearing": bearings,
        **r.some(
            bore=0.4 * d,
            finish="ground",
            seal=[r.some(material="fluoroelastomer", position=0.05 * span)],
            key=[{"length": 1.2 * d} | r.some(count=2, ends="square")],
            spline=[{"teeth": 18, "length": d} | flanks],
            load=[{"position": r.between(0, span), "force": 50 * module**2, "thrust": 20 * module}],
        ),
    }


_STEPS = (0.2, 1), (0.6, 1.15), (0.2, 1)  # length and diameter, as shares


def _housing(r, module, wet):
    cooling = r.one({}, {"fan": r.between(1, 10)}, {"heat_transfer_coefficient": r.size(10, 60)})
    keys = cooling | r.some(0.5, area=r.size(0.05, 0.3) * module**2, ambient_temperature=35)
    with_oil = r.some(0.5, oil_level=r.between(-25 * module, 0), cooler=r.size(0.1, 20))
    return keys | (with_oil if wet else {})


def _require(r):
    return r.some(0.15, rules="wind", S_H=1.1, S_F=1.4, efficiency=0.97, wear_life=1e4)
