"""What fails in a gearbox, and what could not be judged."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import as_warnings, finite, one
from pitchline.analysis.gearbox.checks import severity
from pitchline.analysis.gearbox.checks.overload import overloads
from pitchline.analysis.gearbox.checks.requirements import requirements
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.rating.agma.coverage import gaps
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.governing_load import surely_fails, surface_note
from pitchline.analysis.gearbox.rating.mesh import SURFACE_MODES, Rating
from pitchline.analysis.verdict import hours, of_requirements, of_warnings, part, reason, weighed
from pitchline.formulas.arrays import Mask
from pitchline.formulas.rating.dynamics import in_resonance
from pitchline.results.gear_wear import GearWear
from pitchline.results.gearbox.analysis import FailureLimit
from pitchline.results.record import changed
from pitchline.results.verdict import Verdict, VerdictReason

_FATIGUE_MODES = {"S_H": "pitting", "S_F": "root"}
_FAILURES = {
    "pitting": "{} pits",
    "root": "the teeth of {} break",
    "wear": "{} wears out",
    "bearing": "{} reaches its life",
    "fatigue": "{} cracks by fatigue",
    "yield": "{} yields",
    "crushing": "{} is crushed",
    "temperature": "{} overheats",
}
_AT_ONCE = 1e-6  # h
_RESERVE_IN_RESONANCE = 1.4  # of load, where the dynamic factor is uncertain; our own bound


def judge_new(design: Evaluation, limits: list[FailureLimit]) -> Verdict:
    return _judge(design, limits, list(_uncalibrated_wear(design)))


def judge_worn(design: Evaluation, limits: list[FailureLimit], worn: GearWear) -> Verdict:
    """`limits` are those of the new gearbox, without wear."""
    own = {check.name for check in worn.checks}
    others = (asked.check() for asked in requirements(design) if asked.name not in own)
    stated = design.case.require.model_fields_set  # a rule that cannot be judged is no check
    counted = (check for check in others if check.passed is not None or check.name in stated)
    verdict = _judge(design, limits, [*_of_wear_run(worn), *of_requirements(counted)])
    lasts = not worn.life_comparative and worn.stopped_by != "no-wear"
    unlisted = _of_unlisted_warnings(design, worn, verdict)
    return weighed([*verdict.judged, *["wear"] * lasts], [*verdict.reasons, *unlisted])


def _of_unlisted_warnings(
    design: Evaluation, worn: GearWear, modes: Verdict
) -> Iterator[VerdictReason]:
    """A wear run does not list those about shafts, bearings and the clutch, but they count."""
    of_clutch = (finding for overload in overloads(design) for finding in overload.warnings())
    warnings = as_warnings(severity.weighed([*of_clutch, *design.warnings()], design, None))
    listed = {(warning.code, warning.where) for warning in worn.warnings}
    for found in of_warnings((w for w in warnings if (w.code, w.where) not in listed), modes):
        yield changed(found, message=f"{found.message} (see analyze)")


def _judge(design: Evaluation, limits: list[FailureLimit], wear: list[VerdictReason]) -> Verdict:
    reasons = [
        *_ends_in_service(limits, one(design.duty.service_life)),
        *_unloaded(design),
        *_surfaces(design.rating),
        *_unrated_teeth(design.rating),
        *_resonances(design.rating),
        *_plastics(design),
        *_oil_temperature(design),
        *_bearings(design),
        *_shafts(design),
        *wear,
    ]
    heat = ["oil temperature"] if design.heat and design.heat.solved else []
    teeth = ["temperature", "deflection"] if design.plastic.gears else []
    film = ["micropitting"] if np.isfinite(design.rating.least("S_lambda")).all() else []
    judged = [*(limit.mode for limit in limits), *film, *teeth, *heat]
    if any(flank.basis == "static" for flank in design.rating.checked("S_H")):
        judged = [mode for mode in judged if mode != "pitting"]  # which is fatigue
    return weighed(judged, reasons)


def _when(life: float) -> str:
    return f"after {hours(life)}" if life > _AT_ONCE else "at once"


def _ends_in_service(limits: list[FailureLimit], service: float) -> Iterator[VerdictReason]:
    for limit in limits:
        life, safety = limit.life_h, limit.safety
        weak = safety is not None and safety < 1
        if limit.mode in _FAILURES and (weak or (life is not None and life < service)):
            text = _FAILURES[limit.mode].format(part(limit.where))
            if life is not None and limit.mode != "temperature":
                text += f" {_when(life)}"
            if safety is not None:
                text += f" (safety {safety:.2f}{f', {limit.note}' if limit.note else ''})"
            yield reason("fails", limit.mode, limit.where, text)


def _unloaded(design: Evaluation) -> Iterator[VerdictReason]:
    if not (design.duty.torque * design.duty.hours).any():
        yield reason("open", "load", "duty", "the strength, since the duty has no load")


def _surfaces(rating: Rating) -> Iterator[VerdictReason]:
    for mesh, rated in rating.meshes.items():
        if not rated.oiled:
            text = "scuffing and micropitting, whose methods need an oil"
            yield reason("open", "scuffing", "oil", text)
            continue
        for symbol, mode in SURFACE_MODES.items():
            safety = one(rated.safeties(symbol)[0])
            if np.isnan(safety):
                yield reason("open", mode, mesh.key, f"{mode} in {part(mesh.key)}")
            elif safety < 1:
                note = surface_note(rated, symbol)
                text = f"{mode} in {part(mesh.key)} (safety {safety:.2f}{f', {note}' * bool(note)})"
                yield reason(
                    "fails" if surely_fails(rated, symbol) else "open", mode, mesh.key, text
                )
    for mesh, check in rating.checks.items():
        if not check.plastic:
            text = f"scuffing in {part(mesh.key)}, which is rated only for steel and iron"
            yield reason("open", "scuffing", mesh.key, text)


def _unrated_teeth(rating: Rating) -> Iterator[VerdictReason]:
    for check in rating.checks.values():
        for root, flank in zip(check.roots, check.flanks, strict=True):
            # VDI 2736 judges a flank without a fatigue limit by its wear.
            by_wear = root.basis == "vdi2736"
            for mode, checked in (("root", root), *[("pitting", flank)] * (not by_wear)):
                if checked.basis in ("static", None):
                    key, material = checked.member.key, checked.member.material.name
                    text = f"{_of_gear(mode, key)}, since {material} has no fatigue limit"
                    yield reason("open", mode, key, text)
    for mesh, rated in rating.meshes.items():
        for symbol, mode in _FATIGUE_MODES.items():
            for member, fatigue in zip(mesh.members, rated.governing(symbol), strict=True):
                if np.isnan(fatigue.safety).all():
                    yield reason("open", mode, member.key, _of_gear(mode, member.key))
        for gap in gaps(rated.agma) if rated.agma else ():
            for mode in (_FATIGUE_MODES[symbol] for symbol in gap.safeties if gap.applies.any()):
                text = f"{_of_gear(mode, gap.where)}, which the AGMA method does not cover"
                yield reason("open", mode, gap.where, text)


def _resonances(rating: Rating) -> Iterator[VerdictReason]:
    for mesh, rated in rating.meshes.items():
        resonant = in_resonance(rated.at.influences.values["N"], rated.loads.line_load)
        # Contact stress goes as the root of the load.
        reserves = [
            *(_safety_at(resonant, flank) ** 2 for flank in rated.governing("S_H")),
            *(_safety_at(resonant, root) for root in rated.governing("S_F")),
        ]
        if any(reserve < _RESERVE_IN_RESONANCE for reserve in reserves):
            text = f"the dynamic load in {part(mesh.key)}, which runs near resonance"
            yield reason("open", "resonance", mesh.key, text)


def _safety_at(points: Mask, fatigue: Fatigue) -> float:
    """The least of these duty points, each with the cycles of them all."""
    strength = fatigue.strength.at(np.where(points, fatigue.cycles, 0).sum(axis=0))
    return float(np.where(points & fatigue.duty.working, strength / fatigue.stress, np.inf).min())


def _of_gear(mode: str, key: str) -> str:
    return f"{'the tooth root' if mode == 'root' else mode} of {part(key)}"


def _plastics(design: Evaluation) -> Iterator[VerdictReason]:
    for member, gear in design.plastic.gears.items():
        if np.isnan(gear.material.max_temperature).all():
            text = (
                f"the temperature of {part(member.key)}, since {member.material.name} has no limit"
            )
            yield reason("open", "temperature", member.key, text)
    for mesh, rated in design.plastic.meshes.items():
        if (rated.deflection > rated.deflection_limit).any():
            yield reason(
                "fails", "deflection", mesh.key, f"the teeth of {part(mesh.key)} bend too far"
            )
        for side, member in enumerate(mesh.members):
            by_wear_alone = rated.gears[side] and rated.safeties("S_H")[side] is None
            if by_wear_alone and not design.wear_model.calibrated(member.material):
                text = f"the flanks of {part(member.key)}, for want of a wear coefficient"
                yield reason("open", "wear", member.key, text)


def _oil_temperature(design: Evaluation) -> Iterator[VerdictReason]:
    heat, mode = design.heat, "oil temperature"
    if design.oil is None or design.oil.in_grease:
        return
    if heat is None:
        yield reason("left-out", mode, "housing", "heat")
    elif (hottest := finite(design.hottest_oil)) is None:
        yield reason("fails", mode, "housing", "the oil keeps heating up")
    elif hottest > one(heat.limit):
        text = f"the oil reaches {hottest:.0f} °C, above its limit of {one(heat.limit):g} °C"
        yield reason("fails", mode, "housing", text)


def _bearings(design: Evaluation) -> Iterator[VerdictReason]:
    if not design.bearing_lives:
        yield reason("left-out", "bearing", "shaft", "bearings")
        return
    for bearing in design.bearing_lives:
        name, static = part(bearing.key), one(bearing.static_safety)
        if static < 1:
            text = f"{name} is overloaded (static safety {static:.2f})"
            yield reason("fails", "bearing", bearing.key, text)
        if np.isnan(bearing.life).all():
            yield reason("open", "bearing", bearing.key, f"{name}, which has no load rating")
    shafting = design.loading.shafting
    bare = [shaft.table.path for shaft in shafting.shafts if not shaft.table.stated("bearing")]
    planets = (stage.members["planet"] for stage in design.train.stages if stage.planetary)
    for key in (*bare, *(planet.key for planet in planets if not planet.table.stated("bearing"))):
        yield reason("left-out", "bearing", key, f"the bearings of {part(key)}")


def _shafts(design: Evaluation) -> Iterator[VerdictReason]:
    shafting = design.loading.shafting
    if not shafting.strengths:
        yield reason("left-out", "fatigue", "shaft", "shafts")
    for shaft in shafting.shafts:
        key = shaft.table.path
        if shaft not in shafting.strengths:
            if shafting.strengths:
                yield reason("left-out", "fatigue", key, f"the strength of {part(key)}")
        elif shaft.fatigue_unknown.any():
            text = f"the fatigue of {part(key)}, whose material is not rated"
            yield reason("open", "fatigue", key, text)
        for joint in shafting.joints[shaft]:
            if np.isnan(joint.allowable).all():
                text = f"{part(joint.table.path)}, which has no allowable pressure"
                yield reason("open", "crushing", joint.table.path, text)


def _default_coefficient(life: float | None, service: float, key: str | None) -> VerdictReason:
    """Its life is no prediction, but one that falls short is a reason to find the coefficient."""
    if key and life is not None and life < service:
        text = f"wear of {part(key)} (only {hours(life)} with a default coefficient)"
        return reason("open", "wear", key, text)
    return reason("left-out", "wear", "material", "wear (default coefficient)")


def _uncalibrated_wear(design: Evaluation) -> Iterator[VerdictReason]:
    lives = {}
    for member, first_rate in design.wear.lives.items():
        if not design.wear_model.calibrated(member.material) and np.isfinite(first_rate).all():
            worn_in = design.worn_in.lives[member]
            lives[member.key] = one(np.where(np.isnan(worn_in), first_rate, worn_in))
    if lives:
        first = min(lives, key=lives.__getitem__)
        # Rigid teeth give only the first rate, by which nearly all sound oiled gears fall short.
        oiled = design.oil and not design.oil.in_grease and not design.plastic.gears
        life = None if oiled and not design.contact.elastic else lives[first]
        yield _default_coefficient(life, one(design.duty.service_life), first)


def _of_wear_run(worn: GearWear) -> Iterator[VerdictReason]:
    service, life, gear = worn.service_life_h, worn.life_h, worn.stopped_at
    if worn.stopped_by == "no-wear":
        return
    if worn.life_comparative:
        yield _default_coefficient(life, service, gear)
    elif gear and life is not None and life < service:
        yield reason("fails", "wear", gear, f"{part(gear)} wears out {_when(life)}")
    elif life is None and worn.hours < service * (1 - 1e-9):
        yield reason("open", "wear", "", f"wear after {hours(worn.hours)}, where the run ends")
    for safety in worn.safeties:
        mode, below = _FATIGUE_MODES[safety.name], safety.below_limit_h
        if below is not None and below < service and safety.new >= min(safety.limit, 1):
            text = f"the {mode} safety of {part(safety.gear)} is below {safety.limit:g} "
            sure = below == 0 or not worn.life_comparative
            text += f"after {hours(below)} of wear" if below else "even when new"
            text += "" if sure else " with a default coefficient"
            yield reason("fails" if sure else "open", mode, safety.gear, text)
