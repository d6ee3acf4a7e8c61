"""Faults and warnings that only rings, internal pairs and planetary stages can have."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.train.gear_train import Member, Mesh, Stage
from pitchline.case.gears import RackInput
from pitchline.formulas.geometry.internal import InternalPair
from pitchline.formulas.geometry.ring import Ring

_TIP_OVERLAP = 0.001  # modules; the rounding of stated sizes
# Modules. An unshifted ring's sharp corner grazes the fillet by up to about 0.015, in designs
# that are in common use; breaking its edge removes that.
_FILLET_OVERLAP = 0.02
_PLANET_GAP = 0.5  # modules


def _opening(hundredths: float) -> str:
    """How deep a ring's tooth spaces could be, given the depth that fits in 0.01 modules."""
    if hundredths < 100 * RackInput.bounds("dedendum")[0]:
        return "they have no room at this pressure angle and shift"
    return f"they stay open to a depth of {hundredths / 100:g} modules"


def ring_faults(member: Member, ring: Ring) -> Iterator[Finding]:
    yield Finding(
        "spaces-close",
        member.table.key("rack.dedendum"),
        ring.space_at_root < 0,
        lambda: (
            f"the tooth spaces of this ring close before the root, at a dedendum of "
            f"{one(ring.rack.dedendum):g}; {_opening(np.floor(100 * one(ring.deepest_dedendum)))}"
        ),
    )
    for key in member.table.model.given("cutter_teeth", "cutter_shift")[:1]:
        yield Finding(
            "impossible-cutter",
            member.table.key(key),
            ~ring.cutter_fits,
            lambda: (
                f"a cutter of {one(ring.cutter_teeth):g} teeth and shift "
                f"{one(ring.cutter_shift):.3g} cannot cut this ring to its root; it needs clearly "
                "fewer teeth than the ring and tips that are not pointed"
            ),
        )


def ring_warnings(member: Member, ring: Ring) -> Iterator[Finding]:
    yield Finding(
        "sharp-root",
        member.key,
        ~ring.cutter_fits,
        lambda: (
            "the assumed shaper cutter is pointed before it reaches the root, so the flanks are "
            "taken to end in a sharp corner; lower the rack's dedendum, or give cutter_teeth"
        ),
    )


def internal_faults(mesh: Mesh) -> Iterator[Finding]:
    yield Finding(
        "teeth-collide",
        mesh.key,
        InternalPair(mesh.pair).never_disengages,
        lambda: "the teeth collide opposite the mesh: the ring is hardly larger than its mate",
    )


def internal_warnings(mesh: Mesh) -> Iterator[Finding]:
    pair, side = InternalPair(mesh.pair), int(mesh.pair.second.internal)
    ring, pinion = mesh.members[side], mesh.members[1 - side]
    slack, gear = _TIP_OVERLAP * mesh.pair.system.module, pair.pinion
    reach = mesh.pair.tip_reach[1 - side]
    # The standard ring always dips a little below the form circle, so measure what it meets.
    fouls = ~gear.relieved & (reach < gear.form_roll)
    if fouls.any():
        fouls = fouls & (pair.fillet_overlap > _FILLET_OVERLAP * gear.system.module)

    def involute() -> str:
        place = "past the base circle" if one(reach) < 0 else "into the root fillet"
        clear = 2 * one(np.hypot(pair.ring.base_radius, mesh.pair.line_of_action - gear.form_roll))
        return (
            f"the ring's tips reach {place} of {pinion.key}; shift that gear more, or open the "
            f"ring's tip_diameter to {np.ceil(100 * clear) / 100:g} mm"
        )

    yield Finding("interference", ring.key, fouls | (reach < 0), involute)
    strikes = pair.tip_overlap > slack
    yield Finding(
        "interference",
        ring.key,
        strikes,
        lambda: (
            f"the ring's tips strike those of {pinion.key} as they leave the mesh, by "
            f"{one(pair.tip_overlap):.3g} mm; widen the difference in teeth, shorten the tips, "
            "or lower the ring's profile shift"
        ),
    )
    if mesh.pair.helices == 2:  # any other pinion slides in along its axis
        yield Finding(
            "interference",
            ring.key,
            ~strikes & (pair.radial_overlap > slack),
            lambda: (
                f"the ring's tips keep {pinion.key} from moving into mesh radially, and a double "
                "helix cannot slide in axially; split the ring, or widen the difference in teeth"
            ),
        )


def planet_faults(stage: Stage) -> Iterator[Finding]:
    yield Finding(
        "planets-collide",
        stage.table.key("planets"),
        stage.planet_gap <= 0,
        lambda: (
            f"{one(stage.planets):g} planets collide: their tip circles overlap by "
            f"{-one(stage.planet_gap):.3g} mm"
        ),
    )


def planet_warnings(stage: Stage) -> Iterator[Finding]:
    teeth = stage.central_teeth

    def spacing() -> str:
        angles = ", ".join(f"{angle:.3f}°" for angle in np.degrees(stage.planet_angles()))
        return (
            f"{one(stage.planets):g} planets cannot be spaced equally, because sun + ring = "
            f"{one(teeth):g} teeth is no multiple of that; they fit at {angles}, which leaves "
            "a side load on the sun and carrier. Change the teeth or the number of planets"
        )

    key = stage.table.key("planets")
    yield Finding("unequal-planet-spacing", key, teeth % stage.planets != 0, spacing)
    yield Finding(
        "planet-clearance",
        key,
        stage.planet_gap < _PLANET_GAP * stage.meshes[0].pair.system.module,
        lambda: (
            f"the tips of neighbouring planets pass within {one(stage.planet_gap):.3g} mm, less "
            f"than {_PLANET_GAP} module; use fewer or smaller planets"
        ),
    )
