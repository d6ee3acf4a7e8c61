"""A gearbox worn to its end → the result of `pitchline wear`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pitchline.analysis.findings import Finding, always, as_warnings, finite, one
from pitchline.analysis.gearbox.checks.severity import weighed
from pitchline.analysis.gearbox.describe.analysis import limits_without_wear
from pitchline.analysis.gearbox.describe.duty import describe_duty, duty_warnings
from pitchline.analysis.gearbox.describe.verdict import judge_worn
from pitchline.analysis.gearbox.describe.wear_history import Snapshot, rounded
from pitchline.analysis.gearbox.describe.worn_safeties import SafetyCourse, safety_courses
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.rating.mesh import Rating
from pitchline.analysis.gearbox.rating.mesh import rate as rate_meshes
from pitchline.analysis.gearbox.rating.plastics.warnings import plastic_warnings
from pitchline.analysis.gearbox.rating.warnings import worn_rating_warnings
from pitchline.analysis.gearbox.train.gear_train import FLANKS
from pitchline.analysis.gearbox.wear.observation import WornMesh
from pitchline.analysis.gearbox.wear.resolution import FINE, FINE_IF_STEEP, flank_pairs
from pitchline.analysis.gearbox.wear.stepping import Stepper
from pitchline.analysis.gearbox.wear.strength import worn_safeties
from pitchline.analysis.gearbox.wear.surfaces import Surface, Surfaces
from pitchline.analysis.requirements import Requirement
from pitchline.analysis.wear_run import WearRun
from pitchline.case.gearbox import Gearbox
from pitchline.case.keys import case_keys
from pitchline.formulas.arrays import total
from pitchline.results.deferred import later
from pitchline.results.gear_wear import GearWear, GearWearMoment, WornFlank
from pitchline.results.record import changed

_AGES = 8  # at which the curves are kept, besides the unworn state
_DEEPEST_SOUND = 0.25  # modules; the gaps take the worn flanks' slopes as small
_NOTABLE_PRESSURE_RISE = 1.25


def wear_gearbox(case: Gearbox, run: WearRun) -> GearWear:
    with np.errstate(all="ignore"):
        elastic = case.contact.model_copy(update={"model": "elastic"})
        design = Evaluation(case.model_copy(update={"contact": elastic}))
        design.refuse_faults()
        as_given = Evaluation(case)
        worn = _worn(design, run, as_given)
    verdict = later(lambda: judge_worn(as_given, limits_without_wear(as_given), worn))
    return changed(worn, verdict=verdict)


def _worn(design: Evaluation, run: WearRun, as_given: Evaluation) -> GearWear:
    table, model = design.table.table("wear"), design.wear_model
    per_pitch = round(FINE.per_pitch * one(table.number("resolution")))
    usual = FINE_IF_STEEP if model.steep(m.material for m in design.train.members) else FINE
    fineness = replace(usual, per_pitch=per_pitch, given_slices=table.stated("slices"))
    surfaces = Surfaces(list(flank_pairs(design.operation, model, fineness)), design.train.members)
    meshes = list(_worn_meshes(design, surfaces))
    rate = one(design.duty.mean(60 * np.abs(design.duty.speed)))
    stepper = Stepper(surfaces, run, run.end(rate), fineness)
    snapshots = [Snapshot.of(meshes, stepper, rate) for _ in stepper.stops()]
    rating = _rating(design, as_given)
    safeties = [
        worn_safeties(worn, rating.meshes.get(worn.teeth.mesh), [s.teeth[index] for s in snapshots])
        for index, (_, worn) in enumerate(meshes)
    ]
    history = [
        snapshot.moment([of_mesh[..., index] for of_mesh in safeties])
        for index, snapshot in enumerate(snapshots)
    ]
    hours = np.array([snapshot.hours for snapshot in snapshots])
    courses = list(safety_courses(design, [worn.teeth.mesh for _, worn in meshes], hours, safeties))
    kept = np.unique(np.linspace(0, len(snapshots) - 1, _AGES + 1).round().astype(int))
    ended = stepper.stopped_at
    life = stepper.hours if ended else None
    comparative = not all(
        model.calibrated(s.member.material) for s in ([ended] if ended else surfaces)
    )
    return GearWear(
        life_h=life,
        life_cycles=None if life is None else life * rate,
        life_band_h=model.band(life, ended.member.material) if ended else None,
        life_comparative=comparative,
        frozen_life_h=finite(as_given.wear_life),
        service_life_h=one(design.duty.service_life),
        stopped_by=stepper.stopped_by,
        stopped_at=ended.member.key if ended else None,
        hours=stepper.hours,
        cycles=stepper.hours * rate,
        steps=stepper.steps,
        step_mm=stepper.largest_step,
        bodies=[
            _body(surface, surfaces, _guideline_wear(surface, design, stepper.hours))
            for surface in surfaces
        ],
        safeties=[course.describe() for course in courses],
        duty=describe_duty(design),
        history=history,
        ages=[snapshots[index].age() for index in kept],
        warnings=as_warnings(
            weighed(
                [
                    *duty_warnings(design),
                    *design.warnings(rated=False),
                    *_warnings(surfaces),
                    *worn_rating_warnings(rating),
                    *plastic_warnings(design.plastic),
                    *_pressure_warnings(history, courses),
                    *_root_warnings(courses, comparative),
                ],
                design,
                rating=None,
                of_wear=True,
            )
        ),
        checks=[requirement.check() for requirement in _requirements(design, stepper)],
        **design.table.ledger.document(),
    )


def _rating(design: Evaluation, as_given: Evaluation) -> Rating:
    """That of `analyze`, whose K_Hβ follows the case's own contact model."""
    elastic = design.contact.elastic if as_given.contact.elastic else {}
    misalignment = design.loading.shafting.misalignment
    return rate_meshes(
        design.table,
        design.train,
        design.duty,
        design.oil,
        misalignment,
        design.loading.shafting.offsets,
        elastic,
        design.plastic.meshes,
    )


def _worn_meshes(design: Evaluation, surfaces: Surfaces) -> Iterator[tuple[int, WornMesh]]:
    """Each with the number of its stage."""
    for number, stage in enumerate(design.train.stages, 1):
        for mesh in stage.meshes:
            if pairs := [pair for pair in surfaces.pairs if pair.teeth.mesh is mesh]:
                loss = one(design.duty.mean(design.losses.stages[stage].sliding[mesh]))
                yield number, WornMesh(pairs, surfaces, design.duty.torque, loss)


def _guideline_wear(surface: Surface, design: Evaluation, hours: float) -> float | None:
    """µm, from every mesh that wears this flank."""
    rated = design.plastic.meshes
    if surface.member not in design.plastic.gears:
        return None
    depths = (
        rated[pair.teeth.mesh].flank_wear(side, pair.reversed) for pair, side in surface.parts
    )
    return finite(1000 * total(depths) * hours / design.duty.service_life)


def _body(surface: Surface, surfaces: Surfaces, guideline_wear: float | None) -> WornFlank:
    _, stage, role = surface.member.key.split(".")
    teeth = surface.parts[0][0].teeth
    body = WornFlank(
        stage=int(stage),
        gear=role,
        flank=FLANKS[surface.flank],
        key=surface.member.key,
        max_wear_um=1000 * surface.deepest,
        mean_wear_um=1000 * surface.mean_depth,
        vdi2736_wear_um=guideline_wear,
        wear_limit_mm=one(surface.member.wear_limit),
        worn_volume_mm3=surface.volume,
        thickness_lost=surfaces.thinning(surface),
        diameter_mm=rounded(2 * np.abs(surface.grid.radius)),
        face_mm=rounded(teeth.across * teeth.mesh.pair.face_width),
        wear_um=[rounded(row) for row in 1000 * surface.depth(surface.grid).T],
    )
    if not (gear := surface.member.shape).straight:
        return body
    return changed(body, diameter_mm=None, height_mm=rounded(surface.grid.radius - gear.radius))


def _warnings(surfaces: Surfaces) -> Iterator[Finding]:
    for surface in surfaces:
        if surface.deepest > _DEEPEST_SOUND * one(surface.member.shape.system.module):
            text = f"beyond {_DEEPEST_SOUND} module of wear the contact is only roughly modelled"
            text += "; set a smaller wear_limit"
            yield always("out-of-range", surface.member.key, text, cause="deep wear")
    for pair in surfaces.pairs:
        teeth = pair.teeth
        if (
            teeth.slices
            < FINE.slices_per_overlap * one(teeth.mesh.pair.overlap_ratio) * teeth.mesh.pair.helices
        ):
            text = (
                f"{teeth.slices} slices are too few for the overlap of {teeth.mesh.key}; give more"
            )
            yield always("out-of-range", "wear.slices", text, cause="too few slices")


def _pressure_warnings(
    history: Sequence[GearWearMoment], courses: list[SafetyCourse]
) -> Iterator[Finding]:
    """One for a mesh, whether its pressure rises much, or enough to take S_H below its limit."""
    pitting = next((course for course in courses if course.symbol == "S_H"), None)
    for index, (new, worn) in enumerate(zip(history[0].meshes, history[-1].meshes, strict=True)):
        first, last = new.max_pressure_mpa, worn.max_pressure_mpa
        if pitting and pitting.stays_above(index):
            continue
        if pitting and (fall := pitting.fall_in_service(index)):
            text = f"wear raises the pressure in the {new.mesh} mesh until {fall}"
        elif first and last and last > _NOTABLE_PRESSURE_RISE * first:
            text = (
                f"wear raises the peak pressure of the {new.mesh} mesh from {first:,.0f} to "
                f"{last:,.0f} MPa"
            )
        else:
            continue
        text += ", so pitting may end its life before wear does; "
        text += "lower the wear, or rate it for a shorter life"
        yield always("wear-raises-pressure", f"stage.{new.stage}", text)


def _root_warnings(courses: list[SafetyCourse], comparative: bool) -> Iterator[Finding]:
    """A default coefficient predicts no hours, so with one the root is only in doubt."""
    for course in courses:
        for index, mesh in enumerate(course.meshes):
            if course.symbol == "S_F" and (fall := course.fall_in_service(index)):
                text = (
                    f"wear raises the bending stress in the {mesh.name} mesh until {fall}, so a "
                    "tooth may break before it wears out; strengthen the root, or replace the "
                    "gear sooner"
                )
                yield always(
                    "wear-weakens-root", mesh.key, text, severity="caution" if comparative else None
                )


def _requirements(design: Evaluation, stepper: Stepper) -> Iterator[Requirement]:
    """Only the wear lives. A worn safety that falls short is a warning, not an exit status."""
    table, model, ended = design.table.table("require"), design.wear_model, stepper.stopped_at
    for name in filter(table.has, case_keys("worn_in_life", "wear_life")):
        limit, reached = table.number(name), np.full(1, stepper.hours)
        if stepper.stopped_by == "no-wear":
            reached[:] = np.inf
        elif (reached < limit) and not (ended and model.calibrated(ended.member.material)):
            reached[:] = np.nan
        known = all(model.calibrated(surface.member.material) for surface in stepper.surfaces)
        yield Requirement(name, reached, limit, complete=known)
