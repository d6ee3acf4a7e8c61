"""What is doubtful about a profile pair, as new or worn."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.causes import OVERLOAD
from pitchline.analysis.findings import ALWAYS, Finding, always, one
from pitchline.analysis.lubricant import oil_warnings
from pitchline.analysis.profile_pair.pair import LEAST_TRANSMISSION, MatingProfiles
from pitchline.analysis.profile_pair.running import FirstCycle, ProfileCycle
from pitchline.formulas.arrays import TINY, Floats, Mask
from pitchline.formulas.lubrication import film
from pitchline.formulas.profiles.curve import runs
from pitchline.formulas.profiles.ordering import sweep

_POOR_TRANSMISSION = 0.1  # share of the normal force that moves the follower
_SKIDDING = 0.1  # a roller's slip
_WIDEST_CONTACT = 0.2  # half-width over the radius
_MOST_NAMED = 4
_WIDEST_FLANK = np.pi / 2  # about its pivot; a wider open profile may be part of a cam


def where_true(flags: Mask, angle: Floats) -> str:
    degrees, stretches = np.degrees(angle), runs(flags)
    spans = [f"{degrees[start]:z.1f} to {degrees[stop - 1]:z.1f}°" for start, stop in stretches]
    return "from " + ", ".join(spans[:_MOST_NAMED]) + " and more" * (len(spans) > _MOST_NAMED)


def pair_warnings(cycle: FirstCycle) -> Iterator[Finding]:
    pair = cycle.pair
    yield from _contact_warnings(cycle)
    yield from load_warnings(cycle)
    for body in pair.bodies:
        yield from body.warnings()
    yield from pair.speed.warnings()
    yield from oil_warnings(pair.oil, pair.table.table("oil"))
    if pair.roller_slip != 0:  # pure rolling needs neither coefficient
        yield from pair.friction.warnings()
        yield from pair.wear_model.warnings(body.material for body in pair.bodies)
    yield from _roller_warnings(pair)
    if pair.oil is not None and one(pair.modulus) < film.LEAST_MODULUS:
        text = (
            "the film and friction formulas are for stiff bodies, not for plastics; "
            "give a measured friction coefficient"
        )
        yield always("out-of-range", "oil", text)
    weights = cycle.force * cycle.slid
    if pair.friction.law is not None and weights.any():

        def mean(values: Floats) -> Floats:
            total = np.where(weights > 0, values * weights, 0).sum(keepdims=True)
            return np.asarray(total / (weights.sum() + TINY))

        yield from pair.friction.range_warnings(
            cycle.friction_conditions, "friction.model", ALWAYS, mean
        )


def unstated_slip(pair: MatingProfiles) -> Iterator[Finding]:
    """For a job or a case that asks about wear."""
    if pair.roller_slip is not None and not pair.bodies[1].table.has("slip"):
        text = (
            "the roller is taken to roll without slip, so nothing wears; state its slip. "
            "Pitting and the roller's bearing, which may end its life first, are not rated"
        )
        yield always("slip-assumed", "driven.slip", text)


def _roller_warnings(pair: MatingProfiles) -> Iterator[Finding]:
    calibrated = any(pair.wear_model.calibrated(body.material) for body in pair.bodies)
    if calibrated or pair.case.require.wear_life is not None:
        yield from unstated_slip(pair)
    if (pair.roller_slip or 0) > _SKIDDING:
        text = (
            f"a roller that slips by over {_SKIDDING:.0%} skids, and the drag that causes it is "
            'not in the force or the torque; for a seized roller use shape = "circle"'
        )
        yield always("out-of-range", "driven.slip", text)


def _jamming(cycle: ProfileCycle, when: str) -> Iterator[Finding]:
    """Where friction is the cause; `cannot-drive` covers the pressure angle alone."""
    share = cycle.transmission_with(cycle.friction)
    tight = (cycle.force > 0) & (share < _POOR_TRANSMISSION)
    tight &= cycle.touch.transmission >= _POOR_TRANSMISSION
    if not tight.any():
        return
    if (jammed := tight & (share <= LEAST_TRANSMISSION)).any():
        text = (
            f"the follower jams {where_true(jammed, cycle.pair.angle)}: friction takes all or "
            "nearly all of the push, so the force, pressure, torque and wear there mean nothing"
        )
    else:
        text = (
            f"the follower nearly jams {where_true(tight, cycle.pair.angle)}: with friction, only "
            f"{share[tight].min():.0%} of the normal force moves it"
        )
    advice = ". Lower the pressure angle or the friction, or use a roller"
    yield always("jamming", "driven", when + text + advice)


def _contact_warnings(cycle: FirstCycle) -> Iterator[Finding]:
    pair, touch, angle = cycle.pair, cycle.touch, cycle.pair.angle
    driver, follower = (body.curve for body in pair.bodies)
    if pair.case.angle_range and np.ptp(angle) < 0.99 * np.ptp(pair.asked):
        span = where_true(np.ones(len(angle), dtype=bool), angle)
        text = f"the profiles are tangent only {span}; the results cover that part. Narrow it"
        yield always("contact-lost", "angle_range", text)
    drawn = 0.0 if driver.closed or pair.case.driver.shape else sweep(driver.points)
    meant = pair.case.driver.closed is False and np.ptp(angle) > 0.8 * drawn
    if drawn > _WIDEST_FLANK and not (pair.case.angle_range or meant):
        text = (
            f"the profile is open and spans {np.degrees(drawn):.0f}° about its pivot, so the "
            f"results cover only {np.degrees(np.ptp(angle)):.0f}° of each turn. For a whole cam "
            "give points all round, or closed = true; for a part, give angle_range"
        )
        yield always("part-of-turn", "driver.points", text)
    stuck = touch.found & (touch.transmission < _POOR_TRANSMISSION)
    if pair.pivot is not None and driver.closed and follower.closed:
        stuck |= ~touch.found
    if pair.pivot is not None and (touch.rate[pair.active] < 0).all():
        stuck |= pair.active  # the follower does the driving
    if stuck.any():
        text = (
            f"the driver cannot push the follower {where_true(stuck, angle)}: the moment arm "
            "nears zero or reverses, and the forces there mean little; narrow angle_range"
        )
        yield always("cannot-drive", "driven", text)
    if (lost := ~touch.found & ~stuck).any():
        text = (
            f"{where_true(lost, angle)} the profiles miss, or meet with an end or a corner; "
            "no pressure or wear is counted there. Extend the profiles, or narrow angle_range"
        )
        yield always("contact-lost", "driven", text)
    if cycle.leaps.any():
        text = (
            f"the contact leaps {where_true(np.append(cycle.leaps, False), angle)}: the follower "
            "bridges a hollow or a flat, and the impact is not modelled. Use a smaller follower, "
            "or ease the hollow"
        )
        yield always("contact-jumps", "driver", text)


def load_warnings(cycle: ProfileCycle, when: str = "") -> Iterator[Finding]:
    pair, contact = cycle.pair, cycle.contact
    if (flying := cycle.active & (cycle.load < 0)).any():
        text = (
            f"{when}the follower lifts off {where_true(flying, pair.angle)}; its flight and "
            "landing are not modelled. Raise the preload or the spring rate, or lower the speed"
        )
        yield always("lift-off", "driven", text)
    yield from _jamming(cycle, when)
    yielding = min(one(body.material.yield_pressure) for body in pair.bodies)
    wide = contact.half_width > _WIDEST_CONTACT * contact.radius
    if contact.pressure.max() > yielding or wide.any():
        text = (
            f"{when}Hertz's elastic contact does not hold at {contact.pressure.max():.4g} MPa in "
            "these materials; check the load and the sharpest curvature"
        )
        yield always("out-of-range", "driver", text, severity="problem", cause=OVERLOAD)
