"""The table of each stage, with its gears."""

import math

import numpy as np

from pitchline.case.errors import CaseError
from pitchline.case.gears import GearInput, RackInput
from pitchline.case.stages import PLANETARY_ROLES, StageInput
from pitchline.files.rexs.bodies import shaft_of
from pitchline.files.rexs.cutting import Cutting
from pitchline.files.rexs.frames import Frame, direction, frame_of
from pitchline.files.rexs.inspection import inspection_keys
from pitchline.files.rexs.parts import Part, Table, first_number, times
from pitchline.files.rexs.train import Link, helix, teeth
from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry import shifts
from pitchline.formulas.geometry.involute import ToothSystem

_UNKNOWN_SHIFT = 1.5  # modules by which a diameter may stray for a shift that is not given


def gears_of(link: Link, idler: bool) -> dict[str, Part]:
    """Those that the stage's table describes, by its keys."""
    if link.planets:
        return {role: link.members[role] for role in PLANETARY_ROLES}
    return {"driven": link.end(1)} if idler else {"driver": link.end(0), "driven": link.end(1)}


def stage_table(link: Link, idler: bool, view: Frame, where: str) -> Table:
    gears, parts = gears_of(link, False), link.meshes[0].parts
    system = _tooth_system(link, list(gears.values()), where)
    table: Table = {"idler": True} if idler else dict(system)
    if link.planets:
        table |= {"planets": link.planets, "input": link.ends[0], "output": link.ends[1]}
    distance = abs(first_number(link.meshes, "center_distance", "mm") or 0)
    table |= parts.within(StageInput, where, {"center_distance": distance})
    shift = {role: _shift(gear, system["module"]) for role, gear in gears.items()}
    if not link.planets:
        table |= _placing(link, view, table, None in shift.values(), where)
    _orient_ring(gears, shift, system, table.get("center_distance"), where)
    if factor := _application_factor(link, f"{where}.factors.K_A"):
        table["factors"] = {"K_A": factor}
    for role, gear in gears_of(link, idler).items():
        table[role] = _gear(gear, link, shift[role], system, f"{where}.{role}")
        if teeth(gear) < 0 and not link.planets:
            table[role]["internal"] = True
    if missing := [role for role in gears_of(link, idler) if shift[role] is None]:
        source = "follows from the centre distance" if "center_distance" in table else "is assumed"
        text = f"the model gives no profile shift for {' and '.join(missing)}; it {source}"
        parts.note("import-assumed", where, text)
    return table


def _application_factor(link: Link, key: str) -> float | None:
    parts = link.meshes[0].parts
    states = [state for mesh in link.meshes for state in parts.states(mesh)]
    given = {state.number("application_factor_iso_6336_2006") for state in states}
    if not (factors := sorted(filter(None, given))):
        return None
    if not 0.1 <= factors[-1] <= 10:
        text = f"the model gives {factors[-1]:g}, outside 0.1 to 10; it is ignored"
        parts.note("import-implausible", key, text)
        return None
    if len(factors) > 1:
        why = f"the model gives {factors[0]:g} to {factors[-1]:g}; the highest is used throughout"
        parts.assume(key, factors[-1], "", why)
    return factors[-1]


def _flanks(gear: Part) -> list[Part]:
    return [*gear.linked("gear", "left"), *gear.linked("gear", "right"), gear]


def _common(link: Link, name: str, values: list[float | None]) -> float | None:
    given = [abs(value) for value in values if value is not None]
    if given and not math.isclose(min(given), max(given), rel_tol=1e-4, abs_tol=1e-6):
        raise CaseError(
            f"{link.meshes[0]} has a {name} of both {min(given):g} and {max(given):g}; "
            "its gears must share one, on both flanks"
        )
    return given[0] if given else None


def _tooth_system(link: Link, gears: list[Part], where: str) -> Table:
    parts, flanks = gears[0].parts, [flank for gear in gears for flank in _flanks(gear)]
    module = _common(link, "module", [one.number("normal_module", "mm") or None for one in gears])
    pressures = [flank.number("normal_pressure_angle", "deg") or None for flank in flanks]
    helices = list(map(helix, gears))
    table: Table = {"module": module or gears[0].needed("normal_module", "mm")}
    for key, values in (("pressure_angle", pressures), ("helix_angle", helices)):
        name, default = key.replace("_", " "), StageInput.model_fields[key].default
        if (value := _common(link, name, values)) is None:
            why = f"the model gives no {name}; {default:g}° is taken"
            value = parts.assume(f"{where}.{key}", default, "°", why)
        table[key] = value
    for key, value in table.items():
        low, high = StageInput.bounds(key)
        if not low <= value <= high:
            text = f"{link.meshes[0]} gives {value:g}; it must be from {low:g} to {high:g}"
            raise CaseError(text, f"{where}.{key}")
    if table["helix_angle"]:
        turn = 1 if min(map(teeth, gears[:2])) < 0 else -1  # a ring has its pinion's hand
        first, second = helices[:2]
        table["hand"] = "right" if (first or turn * (second or 0)) >= 0 else "left"
        if first and second and first * second * turn < 0:
            text = f"the hands of {gears[0]} and {gears[1]} do not suit; that of the first is kept"
            parts.note("import-implausible", f"{where}.hand", text)
    return table | ({"double_helical": True} if link.other_half else {})


def _placing(link: Link, view: Frame, table: Table, shift_missing: bool, where: str) -> Table:
    mesh, found = link.meshes[0], {}
    start, end = (frame_of(shaft_of(link.end(side)) or link.end(side)) for side in (0, 1))
    offset = view.offset(start, end)
    apart = 0.0 if offset is None else round(math.hypot(*offset[1:]), 9)
    angle = mesh.number("rotating_angle_around_neg_u_axis", "deg")  # from w toward v
    if offset is not None and apart:
        found["position_angle"] = direction(offset)
    elif angle is not None:
        found["position_angle"] = (angle + (90 if link.ends[0] == "1" else 270)) % 360
    if "center_distance" in table or not shift_missing:
        return found
    shift_sum = mesh.number("sum_of_addendum_modification_coefficients")
    if apart:
        why = "the model gives no centre distance; that between the shafts is taken"
        found["center_distance"] = mesh.parts.assume(f"{where}.center_distance", apart, "mm", why)
    elif min(map(teeth, link.members.values())) > 0:
        found |= mesh.parts.within(StageInput, where, {"shift_sum": shift_sum})
    return found


def _shift(gear: Part, module: float) -> float | None:
    given = [flank.number("addendum_modification_coefficient") for flank in _flanks(gear)]
    if both := [shift for shift in given[:2] if shift is not None]:
        return sum(both) / len(both)  # the mean keeps the tooth's thickness
    return times(first_number(_flanks(gear), "addendum_modification", "mm"), 1 / module)


def _orient_ring(
    gears: dict[str, Part],
    shift: dict[str, float | None],
    table: Table,
    distance: float | None,
    where: str,
) -> None:
    """REXS does not settle the sign of a ring's shift, so the centre distance has to."""
    ring = next((role for role, gear in gears.items() if teeth(gear) < 0), "")
    if not (given := shift.get(ring)):
        return
    pinion = "planet" if ring == "ring" else next(role for role in gears if role != ring)
    angles = np.radians([[table["pressure_angle"]], [table["helix_angle"]]])
    system = ToothSystem(np.array([table["module"]]), *angles)

    def teeth_sum(role: str) -> Floats:
        return np.array([teeth(gears[pinion]) + teeth(gears[role])], dtype=float)

    def shift_sum(role: str, apart: float) -> float:
        total = teeth_sum(role)
        return float(shifts.shift_sum(system, total, np.copysign(apart, total))[0])

    mate, sun, wanted = shift[pinion], shift.get("sun"), math.nan
    with np.errstate(all="ignore"):
        if not distance and sun is not None and mate is not None:
            both = np.array([sun + mate])
            distance = float(shifts.center_distance(system, teeth_sum("sun"), both)[0])
        if distance and mate is None and sun is not None:
            mate = shift_sum("sun", distance) - sun
        if distance and mate is not None:
            wanted = shift_sum(ring, distance) - mate
    parts, key = gears[ring].parts, f"{where}.{ring}.profile_shift"
    if not abs(wanted) > 0.01:
        text = f"nothing in the model settles the sign of {given:g}; that of ISO 21771 is taken"
        parts.note("import-assumed", key, text)
        return
    shift[ring] = math.copysign(given, wanted)
    reading = "as in ISO 21771" if shift[ring] == given else "with the opposite sign to ISO 21771"
    text = f"the ring's shift of {given:g} is read {reading}; the centre distance asks for"
    parts.note("import-ring-shift", key, f"{text} {wanted:.4f}")


def _gear(gear: Part, link: Link, shift: float | None, system: Table, where: str) -> Table:
    parts, flanks = gear.parts, _flanks(gear)
    width = gear.number("face_width", "mm") or first_number(link.meshes, "common_face_width", "mm")
    width = width or gear.needed("face_width", "mm")
    for key, half in link.other_half.items():
        width += half.needed("face_width", "mm") if link.members[key] is gear else 0
    table: Table = {"teeth": abs(teeth(gear)), "face_width": width}
    if shift is not None:
        table["profile_shift"] = shift
    grade = gear.number("tolerance_class_according_to_iso_1328_2013")
    tip, _ = _diameter(gear, "tip_diameter", shift, system, where)
    optional = {
        "tip_diameter": tip,
        "tip_rounding": first_number(flanks, "tooth_tip_chamfer", "mm") or None,
        "accuracy_grade": grade and round(grade),
        "roughness_ra": gear.number("arithmetic_average_roughness_flank", "mum"),
        "roughness_rz": gear.number("averaged_peak_to_valley_height_flank", "mum"),
        "root_roughness_rz": gear.number("averaged_peak_to_valley_height_root", "mum"),
    }
    cutting = Cutting(gear, flanks, system)
    if teeth(gear) < 0:
        optional |= cutting.cutter()
    else:
        optional["bore_diameter"] = _bore(gear, system, where)
    sign = -1 if (shift or 0) * (_shift(gear, system["module"]) or 0) < 0 else 1
    optional["thickness_allowance"] = allowance = cutting.thickness_allowance(shift, sign, where)
    generating_shift = None if shift is None else shift + cutting.shift_by(allowance)
    _, depth = _diameter(gear, "root_diameter", generating_shift, system, where)
    rack = cutting.rack(depth)
    if teeth(gear) < 0 and rack.pop("protuberance"):
        text = f"a case cannot hold the protuberance of {gear}, which is a ring; it is left out"
        parts.note("import-unused", f"{where}.rack", text)
    rack = parts.within(RackInput, f"{where}.rack", rack)
    table |= parts.within(GearInput, where, optional)
    table |= inspection_keys(gear, system["module"], table.get("thickness_allowance"), where)
    return table | ({"rack": rack} if rack else {})


def _bore(gear: Part, system: Table, where: str) -> float | None:
    bore = gear.number("inner_diameter", "mm") or None
    reference = teeth(gear) * system["module"] / math.cos(math.radians(system["helix_angle"]))
    shift = _shift(gear, system["module"]) or 0
    root = gear.number("root_diameter", "mm") or reference + 2 * system["module"] * (shift - 1.25)
    if bore and bore >= root - 1e-6:
        text = f"{gear} has an inner_diameter of {bore:g} mm, which leaves no rim; it is ignored"
        gear.parts.note("import-implausible", f"{where}.bore_diameter", text)
        return None
    return bore


def _diameter(
    gear: Part, name: str, shift: float | None, system: Table, where: str
) -> tuple[float | None, float | None]:
    """If it suits the teeth and module; also the addendum or dedendum that it implies."""
    if not (diameter := abs(gear.number(name, "mm") or 0)):
        return None, None
    count, module = teeth(gear), system["module"]
    reference = abs(count) * module / math.cos(math.radians(system["helix_angle"]))
    height = math.copysign(1, count) * (diameter - reference) / (2 * module) - (shift or 0)
    key, height = ("addendum", height) if name == "tip_diameter" else ("dedendum", -height)
    (low, high), slack = RackInput.bounds(key), _UNKNOWN_SHIFT if shift is None else 0
    if low - slack <= height <= high + slack:
        return diameter, None if shift is None else round(height, 6)
    text = f"{gear} has a {name} of {diameter:g} mm, which cannot belong to a reference circle"
    gear.parts.note("import-implausible", where, f"{text} of {reference:.1f} mm; it is ignored")
    return None, None
