"""What is impossible or doubtful about a shaft or a planet's bearings."""

from collections.abc import Iterator
from itertools import combinations
from typing import Unpack

import numpy as np

from pitchline.analysis.findings import Finding, Weighting, always, one
from pitchline.analysis.gearbox.shafts.deformation import bending
from pitchline.analysis.gearbox.shafts.joints import Joint
from pitchline.analysis.gearbox.shafts.planet import Planet
from pitchline.analysis.gearbox.shafts.shaft import Shaft
from pitchline.analysis.gearbox.shafts.strength import ShaftStrength
from pitchline.analysis.tables import Table
from pitchline.case.bearings import ANGULAR, CYLINDRICAL, DEEP_GROOVE, SPHERICAL, TAPERED
from pitchline.case.keys import as_key
from pitchline.formulas.arrays import Floats, Mask, stack
from pitchline.formulas.components.shaft_strength import LARGEST_DIAMETER, NEUBER_STRENGTHS

_APART = 0.01  # mm
_LONGEST_KEY = 1.5  # diameters
_WEAKER = 0.9  # of the static safety
# mrad; the upper ends of Shigley's typical ranges
_MOST_SLOPE = {CYLINDRICAL: 1.2, TAPERED: 1.2, DEEP_GROOVE: 3.0, ANGULAR: 3.0, SPHERICAL: 52.0}


def _fault(where: str, applies: Mask, message: str) -> Finding:
    return Finding("impossible-shaft", where, applies, lambda: message)


def _doubt(
    code: str, where: str, applies: Mask, message: str, **weighting: Unpack[Weighting]
) -> Finding:
    return Finding(code, where, applies, lambda: message, **weighting)


def coinciding(bearings: list[Table]) -> Iterator[Finding]:
    for first, second in combinations(bearings, 2):
        yield _fault(
            second.key("position"),
            np.abs(first.number("position") - second.number("position")) < _APART,
            f"is that of {first.path}; move it, or describe the two as one with paired = true",
        )


def shaft_faults(shaft: Shaft) -> Iterator[Finding]:
    table, profile = shaft.table, shaft.profile
    yield from coinciding(shaft.radial_bearings)
    if profile is None:
        return
    for part, diameter, bore in zip(
        table.tables("sections") or [table], profile.diameters, profile.bores, strict=True
    ):
        owner = part if part.has("bore") else table
        yield _fault(owner.key("bore"), bore >= diameter, "must be less than the diameter")
    yield _fault(
        table.key("yield_strength"),
        shaft.yield_strength > table.number("tensile_strength"),
        "exceeds the tensile strength; give tensile_strength too, or a lower value",
    )
    if table.stated("sections"):
        parts = [
            p for name in ("bearing", "seal", "key", "spline", "load") for p in table.tables(name)
        ]
        for part, key in [(table, "coupling_position"), *((part, "position") for part in parts)]:
            if part.has(as_key(key)):
                yield _on_shaft(part.key(key), part.number(as_key(key)), shaft.ends[1])
        for place in shaft.gear_positions:
            yield _on_shaft(table.key("gear_positions"), place, shaft.ends[1])


def _on_shaft(where: str, place: Floats, length: Floats) -> Finding:
    return Finding(
        "impossible-shaft",
        where,
        (place < -_APART) | (place > length + _APART),
        lambda: f"{one(place):g} mm is off the shaft, whose sections run from 0 to {one(length):g}",
    )


def joint_faults(joint: Joint) -> Iterator[Finding]:
    key = joint.table.key
    yield _fault(key("depth"), joint.height <= 0, "must be less than the key's height")
    yield _fault(key("length"), joint.length <= 0, "must exceed the width of a key with round ends")


def shaft_warnings(shaft: Shaft, joints: list[Joint]) -> Iterator[Finding]:
    where, profile = shaft.table.path, shaft.profile
    bent = any(not seat.stage.planetary for seat in shaft.seats)
    if shaft.bearings and not shaft.supports:
        pulled = any(load.number("force").any() for load in shaft.table.tables("load"))
        if bent or pulled:
            text = "has only thrust bearings, so nothing carries its radial load; add radial ones"
            yield always("shaft-unsupported", where, text)
    elif bent and profile and not shaft.supports:
        yield always(
            "shaft-unsupported", where, "has no bearings, so its safeties omit bending; add them"
        )
    if len(shaft.supports) == 1:
        yield _doubt(
            "single-bearing",
            where,
            np.abs(shaft.reactions[0].couple).max(axis=0) > 1e-9,
            "its one bearing has to hold a tilting moment, which its life omits; add a second",
        )
    for seat in shaft.seats if shaft.supports or profile else ():
        if seat.stage.planetary:
            text = (
                "the force of a single planet is not balanced, and is omitted from this shaft; "
                "check the shaft and its bearings for that force"
            )
            yield _doubt("single-planet", where, seat.stage.planets < 2, text)
    if profile is None:
        return
    if shaft.supports and len(shaft.seats) == 2 and bent and not shaft.idles:
        first, second = shaft.seats
        apart = np.abs(shaft.gear_positions[0] - shaft.gear_positions[1]) + _APART
        external = all(s.member and not s.member.shape.internal for s in shaft.seats)
        overlap = external & (apart < (first.width + second.width) / 2)
        yield _doubt(
            "gears-overlap", where, overlap, "its two gears overlap; check their positions"
        )
    for seat, place in zip(shaft.seats, shaft.gear_positions, strict=True):
        if seat.member and not seat.member.shape.internal and not seat.stage.planetary:
            thick = profile.thinner_at(place) > 2 * seat.member.shape.tip_radius
            yield _doubt(
                "shaft-too-thick",
                where,
                thick,
                f"is thicker than {seat.key} on it; check both",
            )
    for joint in joints:
        yield _doubt(
            "out-of-range",
            joint.table.path,
            joint.length > _LONGEST_KEY * profile.thinner_at(joint.position),
            f"is longer than {_LONGEST_KEY} diameters, so its pressure is uneven; shorten it",
            cause="long keys",
        )


def seat_warnings(strength: ShaftStrength) -> Iterator[Finding]:
    """Where a shaft and its bearings do not suit each other."""
    shaft = strength.shaft
    if not shaft.supports:
        return
    thinnest, weakest = strength.profile.diameters.min(axis=0), strength.static.min(axis=0)
    slopes = 1000 * np.abs(bending(shaft, stack(shaft.supports))[1]).max(axis=1)
    for bearing, slope, safety in zip(
        shaft.radial_bearings, slopes, strength.at_bearings, strict=True
    ):
        yield _doubt(
            "shaft-too-thick",
            bearing.key("bore"),
            safety * (bearing.number("bore") / thinnest) ** 3 < _WEAKER * weakest,
            "is less than any diameter of its shaft, and this seat would be the weakest place; "
            "give the shaft's sections",
            severity="caution",
        )
        yield _tilted(bearing, slope)


def _tilted(bearing: Table, slope: Floats) -> Finding:
    most = _MOST_SLOPE[bearing.stated("type")]
    return Finding(
        "out-of-range",
        bearing.path,
        slope > most,
        lambda: (
            f"the shaft tilts it by {one(slope):.3g} mrad, and this type bears about {most:g}; "
            "its life leaves that out, and may be too long. Stiffen the shaft, or choose a "
            "self-aligning bearing"
        ),
        cause=f"the bending of {bearing.path.partition('.bearing')[0]}",
    )


def _why_unrated(shaft: Shaft) -> str:
    if not shaft.not_steel.any():
        return (
            "has no fatigue rating: its yield_strength is too low for the default steel; "
            "give its tensile_strength"
        )
    text = "has no fatigue rating: by its youngs_modulus it is not steel, which the method is for"
    static = "; give its yield_strength for the static safety and its keys"
    return text + static * bool(shaft.strength_unknown.any())


def strength_warnings(strength: ShaftStrength) -> Iterator[Finding]:
    shaft, table = strength.shaft, strength.shaft.table
    yield Finding("not-rated", table.path, shaft.fatigue_unknown, lambda: _why_unrated(shaft))
    tensile, (low, high) = table.number("tensile_strength"), NEUBER_STRENGTHS
    yield _doubt(
        "out-of-range",
        table.path,
        (strength.profile.diameters.max(axis=0) > LARGEST_DIAMETER)
        | (tensile < low)
        | (tensile > high),
        f"the fatigue method holds for steel of {low:g} to {high:g} MPa and diameters up to "
        f"{LARGEST_DIAMETER:g} mm, and is extrapolated here",
        affects="shaft safety",
        cause="the range of the shafts' fatigue method",
    )
    yield Finding(
        "torque-reversals",
        table.path,
        strength.reversal_safety < 1,
        lambda: (
            "its fatigue safety counts turns, not reversals of torque; if these are frequent, "
            f"it falls to {one(strength.reversal_safety):.2f}. Thicken the shaft in that case"
        ),
    )


def planet_warnings(planet: Planet) -> Iterator[Finding]:
    stage, where = planet.stage, planet.table.key("bearing")
    pair = stage.meshes[0].pair
    if len(planet.supports) == 1 and pair.helices == 1:
        text = "one bearing has to hold this helical planet's tilting moment, which its life omits"
        text += "; add a second"
        yield _doubt("single-bearing", where, pair.system.helix_angle > 0, text)
    if not stage.table.table("factors").has("K_gamma"):
        text = "these loads assume equal planets; give factors.K_gamma to rate the most loaded one"
        yield _doubt("equal-planets", where, stage.planets > 1, text, affects="bearing life")
