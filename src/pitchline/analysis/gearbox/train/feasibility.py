"""Gears that cannot be made or run, and those that can but deserve a warning."""

from collections.abc import Container, Iterator

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train import internal_checks
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Train
from pitchline.case.gears import MODIFICATIONS
from pitchline.case.keys import Key
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.ring import Ring

_THIN_TIP = {True: 0.3, False: 0.2}  # modules; a thin surface-hardened tip hardens through
FLAWS = ("undercut", "thin-tip", "interference")
_LOW_TOTAL_RATIO = 1.2
_DEEPEST_MODIFICATION = 0.1  # modules
ROUNDING = 1e-3  # modules; what rounded shifts and centre distances may be off by


def geometry_faults(train: Train) -> Iterator[Finding]:
    yield from train.contradictions
    for member in train.members:
        if isinstance(member.shape, Ring):
            yield from internal_checks.ring_faults(member, member.shape)
        yield from _gear_faults(member)
        yield from _stated_size_faults(member)
    for mesh in train.meshes:
        yield from _mesh_faults(mesh)
        if mesh.pair.internal:
            yield from internal_checks.internal_faults(mesh)
    for stage in train.stages:
        if stage.planetary:
            yield from internal_checks.planet_faults(stage)


def geometry_warnings(train: Train) -> Iterator[Finding]:
    for member in train.members:
        yield from _gear_warnings(member)
        if isinstance(member.shape, Ring):
            yield from internal_checks.ring_warnings(member, member.shape)
    for mesh in train.meshes:
        yield from _mesh_warnings(mesh)
        for side in (0, 1):
            if not mesh.pair.gears[1 - side].internal:
                yield _interference(mesh, side)
        if mesh.pair.internal:
            yield from internal_checks.internal_warnings(mesh)
    for stage in train.stages:
        if stage.planetary:
            yield from internal_checks.planet_warnings(stage)
    yield from _folded_idlers(train)


def _folded_idlers(train: Train) -> Iterator[Finding]:
    """The gears of a chain of idlers lie in one plane, so those that do not mesh must not touch."""
    plane: list[Member] = []
    for stage in train.stages:
        plane = [*(plane if stage.table.stated("idler") else ()), *stage.own_members]
        for other in plane[:-2] if stage.table.stated("idler") else ():
            if not (other.shape.internal or plane[-1].shape.internal):
                yield _collision(plane[-1], other, train)


def _collision(gear: Member, other: Member, train: Train) -> Finding:
    (x, y), (other_x, other_y) = train.centre(gear), train.centre(other)
    if gear.shape.straight:
        angle = train.stages[-1].table.angle("position_angle")
        reach = gear.shape.tip_radius - gear.shape.radius
        apart = (x - other_x) * np.cos(angle) + (y - other_y) * np.sin(angle)
    else:
        reach, apart = gear.shape.tip_radius, np.hypot(x - other_x, y - other_y)
    depth = reach + other.shape.tip_radius - apart
    return Finding(
        "interference",
        gear.key,
        depth > 0,
        lambda: (
            f"in one plane, its tips reach {one(depth):.3g} mm into {other.key}; "
            "check the stages' position_angle"
        ),
    )


def flawed(train: Train, gears: Container[str]) -> Mask:
    """Whether any of these gears has one of the FLAWS."""
    mask = np.zeros(1, dtype=bool)
    for finding in geometry_warnings(train):
        if finding.code in FLAWS and finding.where in gears:
            mask = mask | finding.applies
    return mask


def _blame(member: Member, *keys: Key) -> str:
    """The first of these keys that the gear states, or the gear itself."""
    return next((member.table.key(key) for key in keys if member.table.has(key)), member.key)


def _blunter(member: Member) -> str:
    if member.shape.straight:
        return "lower its rack.addendum"
    if member.shape.internal:
        return "widen the tip diameter"
    return "lower the profile shift or the tip diameter"


def _gear_faults(member: Member) -> Iterator[Finding]:
    gear = member.shape
    shift = f"profile shift {one(gear.shift):.4g}"
    yield Finding(
        "no-root-circle",
        _blame(member, "profile_shift", "teeth"),
        gear.root_radius * gear.teeth <= 0,
        lambda: f"with {shift} the tooth spaces reach the gear's axis",
    )
    yield Finding(
        "bore-too-large",
        member.table.key("bore_diameter"),
        (gear.teeth > 0) & (member.bore_radius >= gear.root_radius),
        lambda: f"must be below the root diameter, {2 * one(gear.root_radius):.6g} mm",
    )
    yield Finding(
        "no-flank",
        _blame(member, "tip_diameter", "tip_rounding", "profile_shift", "teeth"),
        ~(gear.tip_roll > gear.form_roll),
        lambda: (
            "no straight flank is left between root and tip"
            if gear.straight
            else f"no involute flank is left between root and tip, at {shift} and a tip diameter "
            f"of {2 * abs(one(gear.tip_radius)):.6g} mm"
        ),
    )
    yield Finding(
        "teeth-cut-off",
        _blame(member, "profile_shift", "teeth"),
        gear.cut_off,
        lambda: f"with {shift} the undercut severs the teeth",
    )
    yield Finding(
        "pointed-tooth",
        _blame(
            member, "tip_diameter", "profile_shift", "thickness_allowance", "thickness_tolerance"
        ),
        ~(gear.tip_thickness > 0),
        lambda: (
            f"the teeth come to a point below the tip (thickness {one(gear.tip_thickness):.3g}"
            f" mm{'' if gear.straight else f' at {shift}'})"
        ),
    )


def _stated_size_faults(member: Member) -> Iterator[Finding]:
    gear, table = member.shape, member.table

    def at_most(key: Key, most: Floats, reason: str) -> Iterator[Finding]:
        if table.has(key):
            size = table.number(key)
            yield Finding(
                "too-large",
                table.key(key),
                np.abs(size) > most * (1 + 1e-9),
                lambda: f"is {one(size):g} mm, but {one(most):.6g} mm is the most: {reason}",
            )

    if not (gear.internal or gear.straight):
        room = gear.root_radius - member.bore_radius
        inside = "bore" if table.has("bore_diameter") else "axis"
        yield from at_most("rim_thickness", room, f"from the roots to the {inside}")
    yield from at_most("web_width", gear.face_width, "the face width")
    hint = f'{_DEEPEST_MODIFICATION} module. A bare number is in mm; write "20 µm" for micrometres'
    for key in MODIFICATIONS:
        yield from at_most(key, _DEEPEST_MODIFICATION * gear.system.module, hint)


def shift_without_undercut(gear: Gear) -> Floats:
    """The least, rounded up so that it holds as it is printed."""
    return np.ceil(1e4 * (gear.least_shift + gear.shift - gear.generating_shift)) / 1e4


def shortened_by_undercut(mesh: Mesh) -> list[Member]:
    """Of a single design: the gears whose undercut shortens a path that would be long enough."""
    found = []
    for member, reach in zip(mesh.members, mesh.pair.tip_reach, strict=True):
        gear = member.shape
        base_pitch = 2 * np.pi * gear.base_radius / gear.teeth
        tip_to_tip = (gear.tip_roll - reach) / base_pitch + mesh.pair.overlap_ratio
        if (gear.undercut & (reach < gear.form_roll) & (tip_to_tip > 1)).any():
            found.append(member)
    return found


def _contact_lost(mesh: Mesh) -> str:
    ratio = (
        f"the teeth{mesh.among} lose contact: the transverse contact ratio is "
        f"{max(one(mesh.pair.transverse_ratio), 0):.3f}, and with the overlap it must exceed 1"
    )
    undercuts = [
        f"undercut removes working flank from the {one(gear.shape.teeth):g} teeth of {gear.key} "
        f"(a profile shift of {one(shift_without_undercut(gear.shape)):g} avoids it)"
        for gear in shortened_by_undercut(mesh)
    ]
    return f"{' and '.join(undercuts)}, so {ratio}" if undercuts else ratio


def _mesh_faults(mesh: Mesh) -> Iterator[Finding]:
    pair = mesh.pair
    yield Finding(
        "contact-ratio-below-1",
        mesh.key,
        ~((pair.transverse_ratio > 1e-3) & (pair.total_ratio > 1 + 1e-6)),
        lambda: _contact_lost(mesh),
    )
    for member, clearance in zip(mesh.members, pair.tip_clearances, strict=True):
        yield _tip_hits_root(mesh, member, clearance)


def _tip_hits_root(mesh: Mesh, member: Member, clearance: Floats) -> Finding:
    return Finding(
        "tip-hits-root",
        _blame(member, "tip_diameter", "rack"),
        clearance < -ROUNDING * mesh.pair.system.module,
        lambda: f"its tips reach {-one(clearance):.3g} mm into the roots of its mate",
    )


def _gear_warnings(member: Member) -> Iterator[Finding]:
    gear, least = member.shape, _THIN_TIP[member.material.surface_hardened]
    yield Finding(
        "undercut",
        member.key,
        gear.undercut,
        lambda: (
            "the teeth are undercut, which weakens the root and may shorten the contact; "
            f"a profile shift of {one(shift_without_undercut(gear)):g} or more avoids it"
        ),
    )
    yield Finding(
        "thin-tip",
        member.key,
        gear.tip_thickness < least * gear.system.module,
        lambda: (
            f"the tips are {one(gear.tip_thickness):.3g} mm thick, less than {least} module; "
            f"{_blunter(member)}"
        ),
    )


def _mesh_warnings(mesh: Mesh) -> Iterator[Finding]:
    pair = mesh.pair
    apart = "at a smaller centre distance" if pair.internal else "further apart"
    yield Finding(
        "negative-backlash",
        mesh.key,
        pair.backlash < -ROUNDING * pair.system.module,
        lambda: (
            f"the backlash{mesh.among} is {one(pair.backlash):.3g} mm: the teeth only fit if "
            f"they are thinned (thickness_allowance), shifted less or set {apart}"
        ),
    )
    yield Finding(
        "low-contact-ratio",
        mesh.key,
        (pair.total_ratio < _LOW_TOTAL_RATIO) | (pair.transverse_ratio < 1),
        lambda: (
            f"the contact ratio{mesh.among} is {one(pair.transverse_ratio):.3f} transverse and "
            f"{one(pair.total_ratio):.3f} in total; smooth running needs 1 and {_LOW_TOTAL_RATIO}. "
            "Use longer or more teeth, or check the centre distance"
        ),
    )


def _interference(mesh: Mesh, side: int) -> Finding:
    gear, reach = mesh.pair.gears[side], mesh.pair.tip_reach[side]
    lowest = np.where(gear.relieved, 0.0, gear.form_roll)

    def message() -> str:
        mate = mesh.members[1 - side].key
        if gear.internal:
            return (
                f"the tips of {mate} reach into this ring's root fillet; deepen its dedendum, "
                "lower its root radius, or shorten those tips"
            )
        if gear.straight:
            return f"the tips of {mate} reach into this rack's root fillet; deepen its dedendum"
        place = "past this gear's base circle" if one(reach) < 0 else "into this gear's root fillet"
        return f"the tips of {mate} reach {place}; shift this gear more, or shorten those tips"

    slack = ROUNDING * gear.system.module
    return Finding("interference", mesh.members[side].key, reach < lowest - slack, message)
