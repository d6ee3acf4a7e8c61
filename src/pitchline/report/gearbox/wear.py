"""Wear along each flank, and what profile shift does to wear life and efficiency."""

from collections.abc import Iterator, Sequence

import numpy as np

from pitchline.analysis.findings import finite, one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import ShiftStudy, shift_study
from pitchline.analysis.gearbox.studies.wear_gains import LifeStudy
from pitchline.analysis.gearbox.train.gear_train import FLANKS, Member, Stage
from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.straight_rack import height_at
from pitchline.report import units, wording
from pitchline.report.blocks import COLOURS, INK, Chart, Series
from pitchline.report.gearbox.rack import HEIGHT_AXIS
from pitchline.report.wording import place

_LIMIT_SHOWN_WITHIN = 3  # times the deepest wear


def flank_charts(design: Evaluation, stages: Sequence[Stage]) -> Iterator[Chart]:
    for stage in stages:
        for member in stage.own_members:
            if any(one(flank.highest_rate) > 0 for flank in design.wear.flanks[member].values()):
                yield _flanks(member, design)


def _flanks(member: Member, design: Evaluation) -> Chart:
    hours, limit = one(design.duty.service_life), 1000 * one(member.wear_limit)
    series = [
        Series(
            f"{FLANKS[index]} flank",
            _places(member, wear.roll).ravel(),
            1000 * hours * wear.rate.ravel(),
            COLOURS[index],
        )
        for index, wear in sorted(design.wear.flanks[member].items())
    ]
    life = wording.life(finite(design.wear.lives[member]))
    caption = (
        f"If the flanks kept wearing as they do when new, the limit of {units.given(limit, 'µm')} "
        f"would come after {life}. In fact wearing in flattens the peaks."
    )
    if not design.wear_model.calibrated(member.material):
        caption += " Comparative only: the wear coefficient is a default."
    near = limit < _LIMIT_SHOWN_WITHIN * max(curve.y.max() for curve in series)
    if mean := _guideline_wear(member, design):
        ends = np.array([min(c.x.min() for c in series), max(c.x.max() for c in series)])
        series.append(Series("mean of VDI 2736", ends, np.full(2, mean), COLOURS[6], "dashed"))
    return Chart(
        f"{place(member.key).capitalize()}: wear after {wording.exact(hours)} h at the first rate",
        HEIGHT_AXIS if member.shape.straight else "diameter, mm",
        "wear depth, µm",
        series,
        caption,
        y_marks=[(limit, "limit")] if near else [],
        y_range=(0, None),
        name="flank_wear",
    )


def _places(member: Member, roll: Floats) -> Floats:
    gear = member.shape
    return height_at(gear, roll) if gear.straight else 2 * np.hypot(gear.base_radius, roll)


def _guideline_wear(member: Member, design: Evaluation) -> float:
    """µm, in the mesh that wears it most; 0 for a gear that the guideline does not cover."""
    meshes = design.plastic.meshes.items()
    depths = (at.wear[mesh.members.index(member)] for mesh, at in meshes if member in mesh.members)
    return max((finite(1000 * depth) or 0.0 for depth in depths), default=0.0)


def shift_charts(
    design: Evaluation, stages: Sequence[Stage], worn_in: LifeStudy | None
) -> Iterator[Chart]:
    if not design.duty.working.any():
        return
    for stage in stages:
        if stage.table.stated("idler"):
            continue
        study = shift_study(design, stage)
        name, axis = (
            place(stage.table.path).capitalize(),
            f"profile shift of {place(study.gear.key)}",
        )
        calibrated = all(design.wear_model.calibrated(m.material) for m in stage.own_members)
        if worn_in and worn_in.stages[0].table.path == stage.table.path:
            yield _both_lives(f"{name}: wear life", axis, study, worn_in, calibrated)
        elif np.isfinite(life := study.wear_life[study.own]):
            scale, unit = (1, "h") if calibrated else (life, "life over this design's")
            title, series = (
                f"{name}: life at the first rate",
                _curves(study, study.wear_life / scale),
            )
            caption = (
                "As if the flanks kept their shape. Worn-in flanks usually gain less from a shift."
            )
            if worn_in:
                caption += " This stage is not the first to wear out."
            yield Chart(
                title,
                axis,
                unit,
                series,
                caption,
                y_range=(0, None),
                quantity="wear life",
                name="life_against_shift",
            )
        caption = "The mating shifts follow, so that the centre distance stays as it is."
        if stage.rack:
            caption = "The rack moves with the shift, so that the backlash stays as it is."
        yield Chart(
            f"{name}: efficiency",
            axis,
            "%",
            _curves(study, 100 * study.efficiency),
            caption,
            name="efficiency_against_shift",
        )


def _curves(study: ShiftStudy, values: Floats) -> list[Series]:
    own = slice(study.own, study.own + 1)
    return [
        Series("undercut, thin tip or interference", study.shifts, values, COLOURS[6], "dashed"),
        Series("sound teeth", study.shifts, np.where(study.sound, values, np.nan)),
        Series("this design", study.shifts[own], values[own], INK, "mark"),
    ]


def _both_lives(
    title: str, axis: str, study: ShiftStudy, worn_in: LifeStudy, calibrated: bool
) -> Chart:
    steps, lives = worn_in.by_shift
    shifts, own = study.shifts[study.own] + steps, steps == 0
    scale, unit = (1, "h") if calibrated else (worn_in.life, "life over this design's worn-in life")
    first_rate = np.where(study.sound, study.wear_life, np.nan)
    series = [
        Series("worn in", shifts, lives / scale),
        Series("", shifts, lives / scale, style="dots"),
        Series("at the first rate of wear", study.shifts, first_rate / scale, COLOURS[6], "dashed"),
        Series("this design", shifts[own], lives[own] / scale, INK, "mark"),
    ]
    caption = "None of the shifts at the dots lasts longer than this design."
    if step := worn_in.best_shift_step:
        caption = (
            f"Of the shifts at the dots, {one(shifts[steps == step]):z.2f} lasts longest: "
            f"{wording.figure(np.nanmax(lives) / worn_in.life)} times as long as this design."
        )
    caption += " Shifts that give undercut, a thin tip or interference are left out."
    return Chart(title, axis, unit, series, caption, y_range=(0, None), name="life_against_shift")
