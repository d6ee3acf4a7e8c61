"""Which span and which balls measure a gear, and what stands in the way of each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train.allowances import at_limits, backlash_range, limiting_pairs
from pitchline.analysis.gearbox.train.feasibility import ROUNDING
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Train
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.inspection import din3967, thickness
from pitchline.formulas.inspection.thickness import Balls, Span, on_involute

_SAME_SIZE = 1e-3  # share by which a stocked ball may be under the ideal one


@dataclass(frozen=True)
class Gauging:
    """The measurements of one gear. Each must work at both of its allowances."""

    member: Member
    helices: int

    @classmethod
    def of(cls, member: Member, train: Train) -> "Gauging":
        return cls(member, next(m.pair.helices for m in train.meshes if member in m.members))

    @cached_property
    def nominal(self) -> Gear:
        return replace(self.member.shape, thickness_allowance=np.zeros(1))

    @cached_property
    def limits(self) -> tuple[Gear, Gear]:
        return at_limits(self.member)

    @property
    def face_width(self) -> Floats:
        """Of one helix."""
        return self.member.shape.face_width / self.helices

    @cached_property
    def teeth_spanned(self) -> Floats | None:
        """As stated, or else the count nearest to the ideal one that works. For one design."""
        if self.nominal.straight:
            return None
        if self.member.table.has("teeth_spanned"):
            return self.member.table.number("teeth_spanned")
        counts = np.arange(1.0, abs(one(self.nominal.teeth)))
        miss = np.abs(counts - thickness.ideal_span_count(self.nominal) - 1e-9)
        return _first_that_works(counts, miss, self.span_obstacles(counts))

    @cached_property
    def ball_diameter(self) -> Floats | None:
        """As stated, or else the next stocked size that works, up from the ideal and then down."""
        if self.member.table.has("ball_diameter"):
            return self.member.table.number("ball_diameter")
        sizes = thickness.STOCKED_BALLS
        excess = sizes / thickness.ideal_ball_diameter(self.nominal) - 1
        miss = np.where(excess > -_SAME_SIZE, excess, 1e9 - excess)
        return _first_that_works(sizes, miss, self.ball_obstacles(sizes))

    def span_obstacles(self, count: Floats) -> Iterator[Finding]:
        thick, thin = (Span(gear, count) for gear in self.limits)
        gear, key = self.member.shape, self.member.table.key("teeth_spanned")
        yield Finding(
            "span-not-measurable",
            key,
            (gear.system.sin_helix > 0) & gear.internal,
            lambda: "a micrometer cannot take the span of a helical ring",
        )
        yield Finding(
            "span-off-involute",
            key,
            _misses(thick) | _misses(thin),
            lambda: f"a span over {one(count):g} touches {_where(thick, thin)}",
        )
        needed = np.maximum(thick.least_face_width, thin.least_face_width)
        yield Finding(
            "face-too-narrow",
            key,
            needed > self.face_width,
            lambda: (
                f"a span over {one(count):g} needs a face of {one(needed):.4g} mm, "
                f"and {'one helix' if self.helices > 1 else 'the gear'} "
                f"has {one(self.face_width):.4g} mm"
            ),
        )

    def ball_obstacles(self, diameter: Floats) -> Iterator[Finding]:
        thick, thin = (Balls(gear, diameter) for gear in self.limits)
        key, internal = self.member.table.key("ball_diameter"), self.member.shape.internal
        # Without a centre, a ball is too small for an external gear or too large for a ring.
        seated = np.isfinite(thick.centre_radius + thin.centre_radius)
        on_root = (np.minimum(thick.root_clearance, thin.root_clearance) < 0) | (
            ~seated & (not internal)
        )
        yield Finding(
            "ball-touches-root",
            key,
            on_root,
            lambda: f"a ball of {one(diameter):g} mm rests on the root, not on the flanks",
        )
        yield Finding(
            "ball-off-involute",
            key,
            ~on_root & (_misses(thick) | _misses(thin)),
            lambda: f"a ball of {one(diameter):g} mm touches {_where(thick, thin)}",
        )
        sunk = -np.minimum(thick.protrusion, thin.protrusion)
        yield Finding(
            "ball-below-tips",
            key,
            ~on_root & (sunk > 0),
            lambda: (
                f"a ball of {one(diameter):g} mm sinks {one(sunk):.3g} mm below the tips, "
                "out of reach of flat anvils"
            ),
        )
        needed = thick.least_face_width
        yield Finding(
            "face-too-narrow",
            key,
            needed > self.face_width,
            lambda: (
                f"a ball of {one(diameter):g} mm needs a face of {one(needed):.4g} mm "
                "to touch both flanks"
            ),
        )

    @property
    def chord_obstacle(self) -> str | None:
        """Why there is no chord. For one design."""
        if not all(on_involute(gear, gear.roll_length(gear.radius)).all() for gear in self.limits):
            return "the reference circle does not cross the involute"
        thick = self.limits[0]
        if one(thickness.chord(thick)[0] * thick.system.sin_helix) > one(self.face_width):
            return "the face is too narrow for a normal section through both flanks"
        return None

    @property
    def has_chord(self) -> bool:
        return self.chord_obstacle is None


def _misses(gauge: Span | Balls) -> Mask:
    return ~on_involute(gauge.gear, gauge.contact_roll)


def _where(*gauges: Span | Balls) -> str:
    gauge = next(gauge for gauge in gauges if _misses(gauge).any())
    gear, roll = gauge.gear, gauge.contact_roll
    ends = sorted(
        2 * one(np.hypot(gear.base_radius, end)) for end in (gear.form_roll, gear.tip_roll)
    )
    side = "towards the root" if one(roll) < one(gear.form_roll) else "at the tip"
    if gear.straight:
        return f"{side}, off the straight flank"
    return f"{side}, off the involute between the diameters {ends[0]:.5g} and {ends[1]:.5g} mm"


def _first_that_works(values: Floats, order: Floats, obstacles: Iterator[Finding]) -> Floats | None:
    works = np.ones(len(values), dtype=bool)
    for obstacle in obstacles:
        works &= ~obstacle.applies
    return values[works][[order[works].argmin()]] if works.any() else None


def inspection_warnings(train: Train) -> Iterator[Finding]:
    """Only of what the case states: a choice of Pitchline's that cannot work is left out."""
    for member in train.members:
        table = member.table
        if table.has("teeth_spanned"):
            found = Gauging.of(member, train).span_obstacles(table.number("teeth_spanned"))
            yield from map(_with_advice, found)
        if table.has("ball_diameter"):
            found = Gauging.of(member, train).ball_obstacles(table.number("ball_diameter"))
            yield from map(_with_advice, found)
        if table.has("thickness_tolerance"):
            yield from _tolerance_warnings(member)
    for mesh in train.meshes:
        if any(member.table.has("thickness_tolerance") for member in mesh.members) or any(
            stage.has("center_distance_tolerance") for stage in mesh.tables
        ):
            yield _may_jam(mesh)
        if any(stage.has("center_distance_tolerance") for stage in mesh.tables):
            yield _may_lose_contact(mesh)


def _with_advice(obstacle: Finding) -> Finding:
    advice = "leave the key out, and Pitchline chooses what works"
    return replace(obstacle, message=lambda: f"{obstacle.message()}; {advice}")


def _tolerance_warnings(member: Member) -> Iterator[Finding]:
    gear, table = member.shape, member.table
    upper, lower = (limit.thickness_allowance for limit in at_limits(member))
    rated = gear.thickness_allowance
    yield Finding(
        "allowance-outside-tolerance",
        table.key("thickness_allowance"),
        (rated > upper + 1e-9) | (rated < lower - 1e-9),
        lambda: (
            f"the tooth is rated and drawn at {one(rated):g} mm, but thickness_tolerance allows "
            f"{one(lower):g} to {one(upper):g} mm; leave it out to take their middle"
        ),
    )
    tip = at_limits(member)[1].tip_thickness
    yield Finding(
        "tolerance-too-wide",
        table.key("thickness_tolerance"),
        ~(tip > 0),
        lambda: (
            f"at the lower allowance of {one(lower):g} mm the teeth come to a point below the "
            "tip; thin them less"
        ),
    )
    coded, largest = isinstance(table.stated("thickness_tolerance"), str), din3967.DIAMETERS[-1]
    yield Finding(
        "out-of-range",
        table.key("thickness_tolerance"),
        (gear.tolerance_diameter > largest) & coded,
        lambda: (
            f"DIN 3967 ends at a diameter of {largest} mm; its last allowances are taken. "
            "Give the two allowances as numbers"
        ),
    )


def _may_lose_contact(mesh: Mesh) -> Finding:
    _, loosest = limiting_pairs(mesh)
    return Finding(
        "tolerance-too-wide",
        mesh.key,
        ~((loosest.total_ratio > 1) & (loosest.transverse_ratio > 0)),
        lambda: (
            f"at the loose end of center_distance_tolerance the teeth{mesh.among} lose contact: "
            f"the transverse contact ratio falls to {max(one(loosest.transverse_ratio), 0):.3g}; "
            "narrow the tolerance"
        ),
    )


def _may_jam(mesh: Mesh) -> Finding:
    least, _ = backlash_range(mesh)
    nothing = -ROUNDING * mesh.pair.system.module
    return Finding(
        "negative-least-backlash",
        mesh.key,
        # Where the rated teeth overlap too, `negative-backlash` says so.
        ~(least >= nothing) & (mesh.pair.backlash >= nothing),
        lambda: (
            f"within the tolerances the backlash{mesh.among} can fall to {one(least):.3g} mm, "
            "and the teeth jam; thin them more (thickness_tolerance), or narrow "
            "center_distance_tolerance"
        ),
    )
