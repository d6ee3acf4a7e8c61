"""A profile pair worn to its end → the result of `pitchline wear`."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import Finding, always, as_warnings
from pitchline.analysis.profile_pair import describe
from pitchline.analysis.profile_pair.describe import rounded
from pitchline.analysis.profile_pair.pair import MatingProfiles
from pitchline.analysis.profile_pair.running import FirstCycle
from pitchline.analysis.profile_pair.stepping import ProfileStepper
from pitchline.analysis.profile_pair.warnings import load_warnings, pair_warnings, unstated_slip
from pitchline.analysis.wear_run import WearRun
from pitchline.case.profile_pair import ProfilePair
from pitchline.formulas.arrays import Floats
from pitchline.results.profile_pair import (
    ProfilePairWear,
    ProfileWearAge,
    ProfileWearMoment,
    WornProfile,
)

_AGES = 8  # at which the curves are kept, besides the unworn state
_MOST_LISTED = 3000  # points of a follower


def wear_pair(case: ProfilePair, run: WearRun) -> ProfilePairWear:
    with np.errstate(all="ignore"):
        return _worn(ProfileStepper(FirstCycle.of(MatingProfiles(case)), run))


def _worn(stepper: ProfileStepper) -> ProfilePairWear:
    pair, model = stepper.pair, stepper.pair.wear_model
    findings, history, states = list(pair_warnings(stepper.first)), [], []
    seen = {finding.code for finding in load_warnings(stepper.first)}
    for _ in stepper.records():
        history.append(_moment(stepper))
        states.append((stepper.cycle, [skin.depth.copy() for skin in stepper.skins]))
        for finding in load_warnings(stepper.cycle, f"after {stepper.hours:.4g} h, "):
            if finding.code not in seen:
                seen.add(finding.code)
                findings.append(finding)
    ages = []
    for index in np.unique(np.linspace(0, len(states) - 1, _AGES + 1).round().astype(int)):
        cycle, depths = states[index]
        wear = [rounded(1000 * _outline(stepper, side, depths[side])[1]) for side in (0, 1)]
        hours, cycles = history[index].hours, history[index].cycles
        motion = describe.motion(cycle)
        ages.append(ProfileWearAge(hours=hours, cycles=cycles, wear_um=wear, motion=motion))
    ended = None if stepper.stopped_at is None else pair.bodies[stepper.stopped_at]
    life = stepper.hours if ended else None
    return ProfilePairWear(
        follower=describe.follower_kind(pair),
        life_h=life,
        life_cycles=None if life is None else life * pair.cycles_per_hour,
        life_band_h=model.band(life, ended.material) if ended else None,
        life_comparative=describe.comparative(pair, [ended] if ended else pair.bodies),
        frozen_life_h=stepper.first.life,
        stopped_by=stepper.stopped_by,
        stopped_at=ended.name if ended else None,
        hours=stepper.hours,
        cycles=stepper.hours * pair.cycles_per_hour,
        steps=stepper.steps,
        step_mm=stepper.largest_step,
        bodies=[_body(stepper, side) for side in (0, 1)],
        history=history,
        ages=ages,
        warnings=as_warnings([*findings, *_warnings(stepper)]),
        checks=[
            *describe.life_checks(pair, _judged_life(stepper)),
            *describe.checks_as_new(stepper.first),
        ],
        **pair.table.ledger.document(),
    )


def _judged_life(stepper: ProfileStepper) -> float:
    """NaN where a short run or a default coefficient leaves the requirement open."""
    pair, side = stepper.pair, stepper.stopped_at
    if stepper.stopped_by == "no-wear":
        return np.inf
    sure = side is not None and not describe.comparative(pair, [pair.bodies[side]])
    return stepper.hours if sure or stepper.hours >= (pair.case.require.wear_life or 0) else np.nan


def _moment(stepper: ProfileStepper) -> ProfileWearMoment:
    pair, cycle = stepper.pair, stepper.cycle
    lost = float((pair.lift - cycle.lift)[cycle.active].max())
    return ProfileWearMoment(
        hours=stepper.hours,
        cycles=stepper.hours * pair.cycles_per_hour,
        max_wear_um=[1000 * float(skin.depth.max()) for skin in stepper.skins],
        mass_loss_mg=[
            body.material.mass_mg(skin.lost_area * pair.width)
            for body, skin in zip(pair.bodies, stepper.skins, strict=True)
        ],
        lost_motion_mm=lost if pair.pivot is None else None,
        lost_motion_deg=None if pair.pivot is None else float(np.degrees(lost)),
        **describe.cycle_summary(cycle).to_dict(),
    )


def _outline(stepper: ProfileStepper, side: int, depth: Floats) -> tuple[Floats, Floats]:
    """Arc lengths and depths all along a body, of which the skin may cover only the face."""
    skin, curve = stepper.skins[side], stepper.pair.seats[0].curves[side]
    if not side:
        return skin.arc, depth
    spacing = skin.spacing * np.ceil(curve.length / skin.spacing / _MOST_LISTED)
    if curve.closed:
        arc = skin.arc[0] + np.arange(0, curve.length - spacing / 2, spacing)
    else:
        arc = np.arange(skin.arc[0] % spacing, curve.length + 1e-6 * spacing, spacing)
    beyond_face = 0.0 if stepper.pair.roller_slip is None else depth[0]
    return arc, np.interp(arc, skin.arc, depth, beyond_face, beyond_face)


def _body(stepper: ProfileStepper, side: int) -> WornProfile:
    pair, skin = stepper.pair, stepper.skins[side]
    body, curve = pair.bodies[side], pair.seats[0].curves[side]
    arc, depth = _outline(stepper, side, skin.depth)
    points, normal, _ = curve.at(arc)
    worn = points - depth * normal
    return WornProfile(
        body=body.name,
        closed=curve.closed,
        max_wear_um=1000 * float(skin.depth.max()),
        wear_limit_mm=body.wear_limit,
        worn_volume_mm3=skin.lost_area * pair.width,
        arc_mm=rounded(arc - arc[0]),
        wear_um=rounded(1000 * depth),
        x_mm=rounded(worn.real),
        y_mm=rounded(worn.imag),
        unworn_x_mm=rounded(points.real),
        unworn_y_mm=rounded(points.imag),
    )


def _warnings(stepper: ProfileStepper) -> Iterator[Finding]:
    pair, first = stepper.pair, stepper.first
    yield from unstated_slip(pair)
    if stepper.on_ends:
        text = (
            "wear moves the contact onto the end of a profile, where it is only roughly modelled; "
            "extend that profile, or lower the wear limit"
        )
        yield always("edge-contact", "driven", text)
    for side, share in stepper.flattened():
        text = (
            f"its wear is so shallow that the grid flattens the peak, at first to {share:.0%} of "
            "its depth; raise wear.resolution, or take the first rate from `analyze`"
        )
        yield always("coarse-grid", pair.bodies[side].name, text)
    # A crest unloads the contact through inertia, and concentrates it through curvature.
    spin = first.touch.guide.spin
    turning = 1 - spin * first.touch.rate - first.touch.curvatures[1] * first.touch.slip
    inertial = pair.mechanics[2] * pair.omega[0] ** 2 * first.contact.radius * turning**2
    if ((inertial > first.load * np.abs(first.touch.arm)) & (first.force > 0)).mean() > 0.05:
        text = (
            "the follower's inertia is high enough for wear to corrugate the driver; waves "
            "shorter than about 3 % of the cycle are not modelled, so the life may be shorter. "
            "Lower the speed or the inertia, or confirm the life by a test"
        )
        yield always("out-of-range", "speed", text)
