"""Gears before their tips are cut: the shifts and centre distances that the case implies."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train.allowances import calculated_allowance
from pitchline.analysis.tables import Table, nearest
from pitchline.case.gears import RACK
from pitchline.case.keys import Key
from pitchline.formulas.arrays import Floats, clamp
from pitchline.formulas.geometry import shifts
from pitchline.formulas.geometry.gear import Gear, Rack, largest_root_radius, nominal_tip_radius
from pitchline.formulas.geometry.involute import ToothSystem
from pitchline.formulas.geometry.ring import Ring, largest_cutter_shift, usual_cutter_teeth
from pitchline.formulas.geometry.straight_rack import LIMIT_TEETH, StraightRack

USUAL_ROOT_RADIUS = 0.38
_SHIFT_ROUNDING = 1e-3
RING_SIGN = ". A negative shift moves a ring's teeth outward, as in ISO 21771"


@dataclass(eq=False)
class Blank:
    table: Table
    stages: tuple[Table, ...]  # its stage, then those that an idler stage inherits from
    system: ToothSystem
    shift: Floats | None = field(init=False)
    alteration: Floats = field(init=False, default_factory=lambda: np.zeros(1))

    def __post_init__(self) -> None:
        self.shift = self.table.optional("profile_shift")

    @property
    def internal(self) -> bool:
        return self.table.stated("internal") or self.table.path.endswith(".ring")

    @property
    def straight(self) -> bool:
        return isinstance(teeth := self.table.stated("teeth"), str) and teeth == RACK

    @cached_property
    def teeth(self) -> Floats:
        if self.straight:
            return np.full(1, LIMIT_TEETH)
        return self.table.number("teeth") * (-1 if self.internal else 1)

    def rack_table(self, key: Key) -> Table:
        return nearest(key, *(table.table("rack") for table in (self.table, *self.stages)))

    @cached_property
    def rack(self) -> Rack:
        addendum, dedendum = (self.rack_table(key).number(key) for key in ("addendum", "dedendum"))
        protuberance = self.rack_table("protuberance").optional("protuberance")
        if protuberance is None or self.internal:
            protuberance = np.zeros(1)
        largest = largest_root_radius(self.system, dedendum, protuberance)
        fitting = clamp(largest, 0, USUAL_ROOT_RADIUS)
        root_radius = self.rack_table("root_radius").number("root_radius", fitting)
        return Rack(addendum, dedendum, root_radius, protuberance)

    def settle(self, shift: Floats) -> None:
        shift = np.where(np.abs(shift) < 1e-12, 0.0, shift)  # rounding error would print as -0
        self.shift = self.table.number("profile_shift", shift)

    def flank_end(self, shift: Floats) -> Floats:
        """Radius at which the flank would end under this shift, before any alteration."""
        tip = nominal_tip_radius(self.system, self.teeth, self.rack.addendum, shift)
        return tip - self.table.number("tip_rounding")

    def balancing_shift(self, mate: "Blank", shift_sum: Floats, distance: Floats) -> Floats:
        alteration = _alteration(self, mate, distance, shift_sum)
        tips, teeth = (
            (self.flank_end(alteration), mate.flank_end(alteration)),
            (self.teeth, mate.teeth),
        )
        return shifts.balancing_shift(self.system, teeth, tips, distance, shift_sum)

    def cut(self, tolerance_diameter: Floats | None = None) -> Gear:
        """Once every mesh of this gear has been settled."""
        assert self.shift is not None
        table, shift = self.table, self.shift + self.alteration
        nominal = nominal_tip_radius(self.system, self.teeth, self.rack.addendum, shift)
        given = table.optional("tip_diameter")
        if tolerance_diameter is None:
            tolerance_diameter = self.teeth * self.system.transverse_module
        gear = Gear(
            self.system,
            self.rack,
            self.teeth,
            self.shift,
            nearest("face_width", table, *self.stages).number("face_width"),
            nominal if given is None else np.copysign(given / 2, self.teeth),
            table.number("tip_rounding"),
            calculated_allowance(table, tolerance_diameter),
        )
        return self._shaped(gear) if self.internal else gear

    def cut_as_rack(self, pinion: Gear) -> StraightRack:
        gear = self.cut(2 * pinion.radius)
        parts = {part.name: getattr(gear, part.name) for part in fields(gear)}
        return StraightRack(**parts, pinion_radius=pinion.radius)

    def _shaped(self, gear: Gear) -> Ring:
        teeth = self.table.number("cutter_teeth", usual_cutter_teeth(self.teeth))
        largest = largest_cutter_shift(self.system, self.teeth + teeth, gear.generating_shift)
        shift = self.table.number("cutter_shift", np.minimum(largest, 0))
        parts = {part.name: getattr(gear, part.name) for part in fields(gear)}
        return Ring(**parts, cutter_teeth=teeth, cutter_shift=shift)

    def contradictions(self) -> Iterator[Finding]:
        rack, own = self.rack, self.table.table("rack")
        if self.internal:  # its cutter is no rack, and is checked once the ring is cut
            if own.has("protuberance"):
                yield Finding(
                    "impossible-rack",
                    own.key("protuberance"),
                    own.number("protuberance") > 0,
                    lambda: "a ring's shaper cutter is taken to have none; leave it out",
                )
            return
        largest = largest_root_radius(self.system, rack.dedendum, rack.protuberance)
        deepest = np.floor(1000 * np.pi / 4 / self.system.tan_normal) / 1000
        yield Finding(
            "impossible-rack",
            self.rack_table("dedendum").key("dedendum"),
            largest < 0,
            lambda: (
                f"the tooth spaces close before a dedendum of {one(rack.dedendum):g}; "
                f"at this pressure angle {one(deepest):g} is the most"
            ),
        )
        yield Finding(
            "impossible-rack",
            self.rack_table("root_radius").key("root_radius"),
            rack.root_radius > largest + 0.005,  # racks are tabulated to two decimals
            lambda: (
                f"{one(rack.root_radius):g} does not fit the rack's tooth space; "
                f"{one(largest):.3f} is the most"
            ),
        )


def settle_pair(first: Blank, second: Blank, stage: Table) -> tuple[Floats, list[Finding]]:
    """Give both gears their shifts and tip alterations; return the centre distance."""
    system, teeth = first.system, first.teeth + second.teeth
    distance, wanted = stage.optional("center_distance"), stage.optional("shift_sum")
    faults = []
    if first.internal or second.internal:
        faults.append(fits_inside(*((first, second) if second.internal else (second, first))))
    if distance is not None:
        distance = np.copysign(distance, teeth)
        faults.append(_reachable(system, teeth, distance, stage))
    if first.shift is not None and second.shift is not None:
        if wanted is not None:
            faults.append(_adds_up(first.shift + second.shift, wanted, stage))
    elif wanted is None and distance is None:
        for blank in (first, second):
            if blank.shift is None:
                blank.settle(np.zeros(1))
    else:
        if wanted is None:
            assert distance is not None
            wanted = shifts.shift_sum(system, teeth, distance)
        _share(first, second, wanted, distance)

    assert first.shift is not None and second.shift is not None
    shift_sum = first.shift + second.shift
    if distance is None:
        distance = shifts.center_distance(system, teeth, shift_sum)
        blamed = (
            first
            if first.table.has("profile_shift") and not second.table.has("profile_shift")
            else second
        )
        stated = shift_sum if wanted is None else wanted
        faults.append(
            _meshes_tightly(
                distance, stated, stage, blamed.table, first.internal or second.internal
            )
        )
    alteration = _alteration(first, second, distance, shift_sum)
    for blank in (first, second):
        blank.alteration = np.minimum(blank.alteration, alteration)
    return distance, faults


def settle_rack(pinion: Blank, rack: Blank, stage: Table) -> Floats:
    """The distance sets the backlash and never a shift, and no tip needs to be shortened."""
    system = pinion.system
    if pinion.shift is None:
        pinion.settle(np.zeros(1))
    assert pinion.shift is not None
    rack.shift = np.zeros(1)
    tight = pinion.teeth * system.transverse_module / 2 + pinion.shift * system.module
    return stage.number("datum_distance", tight) + rack.teeth * system.transverse_module / 2


def fits_inside(pinion: Blank, ring: Blank) -> Finding:
    def message() -> str:
        if pinion.internal:
            return f"two internal gears cannot mesh, and {pinion.table.path} is one too"
        return f"a ring needs more teeth than the {one(pinion.teeth):g} of the gear inside it"

    key = ring.table.key("internal" if pinion.internal else "teeth")
    return Finding(
        "impossible-ring", key, (pinion.teeth < 0) | (pinion.teeth >= -ring.teeth), message
    )


def _alteration(first: Blank, second: Blank, distance: Floats, shift_sum: Floats) -> Floats:
    if first.internal or second.internal:  # shifts only add to its clearance
        return np.zeros(1)
    return shifts.tip_alteration(first.system, first.teeth + second.teeth, distance, shift_sum)


def _share(first: Blank, second: Blank, shift_sum: Floats, distance: Floats | None) -> None:
    if first.shift is None and second.shift is None:
        system, teeth = first.system, first.teeth + second.teeth
        if distance is None:
            distance = shifts.center_distance(system, teeth, shift_sum)
        first.settle(first.balancing_shift(second, shift_sum, distance))
    known, missing = (second, first) if first.shift is None else (first, second)
    assert known.shift is not None
    missing.settle(shift_sum - known.shift)


def _reachable(system: ToothSystem, teeth: Floats, distance: Floats, stage: Table) -> Finding:
    reference = np.abs(shifts.reference_center_distance(system, teeth))
    spread = np.abs(distance) - reference
    return Finding(
        "impossible-center-distance",
        stage.key("center_distance"),
        (np.abs(distance) <= reference * system.cos_transverse) | (spread > 6 * system.module),
        lambda: (
            f"these gears cannot mesh at {abs(one(distance)):g} mm; "
            f"without profile shift they need {one(reference):.6g} mm"
        ),
    )


def _adds_up(actual: Floats, wanted: Floats, stage: Table) -> Finding:
    return Finding(
        "contradiction",
        stage.key("shift_sum"),
        np.abs(actual - wanted) > _SHIFT_ROUNDING,
        lambda: f"is {one(wanted):g}, but the two shifts add up to {one(actual):g}",
    )


def _meshes_tightly(
    distance: Floats, shift_sum: Floats, stage: Table, gear: Table, internal: bool
) -> Finding:
    return Finding(
        "impossible-shift",
        stage.key("shift_sum") if stage.has("shift_sum") else gear.key("profile_shift"),
        ~np.isfinite(distance),
        lambda: (
            f"no centre distance suits shifts that add up to {one(shift_sum):g}"
            + (RING_SIGN if internal else "")
        ),
    )
