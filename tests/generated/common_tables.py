"""Plausible tables that several kinds of case share."""

from pitchline.case.materials import MaterialInput, built_ins
from pitchline.case.tribology import FrictionInput, OilInput, Wear
from pitchline.formulas.lubrication.oil import GRADES


def oil(r, dry=0.12, without=("dry",)):
    if r.sometimes(dry):
        return {"type": "dry"}
    thick = r.size(20, 700)
    grade = {"grade": f"ISO VG {r.choice(list(GRADES))}"}
    sheet = {"viscosity_40": thick, "viscosity_100": round(thick**0.55, 2)}
    return r.one({}, grade, sheet) | r.some(
        0.4,
        type=r.choice([name for name in OilInput.about("type")["choices"] if name not in without]),
        temperature=r.between(-10, 120),
        volume=r.size(0.5, 200),
        supply=r.choice_of(OilInput, "supply"),
    )


def friction(r, oil):
    no_film = oil.get("type") in ("dry", "grease") and not {"grade", "viscosity_40"} & set(oil)
    model = "constant" if no_film else r.choice_of(FrictionInput, "model")
    given = r.some(0.6, coefficient=r.between(0.02, 0.3)) if model == "constant" else {}
    return {"model": model} | given


def wear(r):
    return {"law": r.choice_of(Wear, "law")} | r.some(0.15, film_correction=False)


def supplied_plastic():
    strengths = {"sigma_Flim": [50, 35], "sigma_Hlim": [90, 50]}
    rows = [
        {"temperature": 20, "youngs_modulus": 3000, "yield_strength": 65} | strengths,
        {"temperature": 90, "youngs_modulus": 1500, "yield_strength": 35} | strengths,
    ]
    return {"base": "POM", "cycles": [1e5, 1e8], "by_temperature": rows}


def own_material(r):
    base = {"base": r.choice(list(built_ins()))}
    treatment = {"treatment": r.choice_of(MaterialInput, "treatment")}
    return r.one({}, {}, {}, base, base, treatment, treatment, supplied_plastic()) | {
        "wear_resistance": r.size(1e5, 1e8),
        "wear_exponent": r.between(1, 2.5),
        "tensile_strength": r.between(400, 1200),
        **r.some(0.7, wear_coefficient=r.size(1e-10, 1e-6)),
        **r.some(quality=r.choice_of(MaterialInput, "quality")),
    }


def material_name(r, wear):
    """Few built-in materials have the constants of Chernets' law."""
    own = wear.get("law") == "chernets" or r.sometimes(0.5)
    return "own" if own else r.one("steel", r.choice(list(built_ins())))


def rating(r):
    of_iso = r.some(edition=2006, accuracy_edition=r.one(1995, 2013), limited_pitting=True)
    of_agma = {"method": "agma"} | r.some(reliability=r.one(0.9, 0.995), critical_service=True)
    return of_iso | (of_agma if r.sometimes(0.25) else {})


def duty(r, speed, torque):
    """The points, and the [wind] table if they need one."""
    count, points = r.one(1, 1, 2, 3, 5), []
    weight = r.one(None, "hours", "hours", "wind_speed") if count > 1 else None
    for index in range(count):
        n, t = (round(v * r.between(0.3, 1) * r.one(1, 1, 1, 1, -1), 6) for v in (speed, torque))
        if index and r.sometimes(0.2):
            n, t = r.one((0, t), (n, 0), (0, 0))
        point = {"speed": n} | r.one({"torque": t}, {"power": round(t * abs(n) / 9549, 9)})
        point |= {weight: 4 + 3 * index} if weight else {}
        points.append(point | (r.some(0.15, alternates=True) if index else {}))
    size = {r.one("mean_speed", "scale"): r.between(5, 11)}
    wind = {"wind": size | r.some(outside="standstill")} if weight == "wind_speed" else {}
    return {"duty": points} | wind
