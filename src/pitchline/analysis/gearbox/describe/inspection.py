"""The `inspection` of a gear: its test dimensions and tolerances."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from pitchline.analysis.findings import Finding, finite, one
from pitchline.analysis.gearbox.rating.rated_mesh import accuracy_edition
from pitchline.analysis.gearbox.train.gear_train import Member, Train
from pitchline.analysis.gearbox.train.inspection import Gauging
from pitchline.analysis.tables import Table, nearest
from pitchline.formulas.arrays import Floats
from pitchline.formulas.inspection import thickness
from pitchline.formulas.inspection.thickness import Balls, Span
from pitchline.formulas.rating import tolerances
from pitchline.results.gearbox.inspection import FlankTolerances, GearInspection
from pitchline.results.record import changed

_NO_GAUGE = np.full(1, np.nan)  # which makes every dimension null
_BEYOND_ISO = "ISO 1328-1 does not cover this size or grade; its formulas are extended."


def describe_inspection(member: Member, train: Train, rating: Table) -> GearInspection:
    gauging, gear = Gauging.of(member, train), member.shape
    upper, lower = (limit.thickness_allowance for limit in gauging.limits)
    gears = gauging.nominal, *gauging.limits
    middle = replace(gear, thickness_allowance=(upper + lower) / 2)
    count = _NO_GAUGE if gauging.teeth_spanned is None else gauging.teeth_spanned
    ball = _NO_GAUGE if gauging.ball_diameter is None else gauging.ball_diameter
    balls, chords = [Balls(each, ball) for each in gears], list(map(thickness.chord, gears))
    stage = next(stage for stage in train.stages if member in stage.own_members)
    stages, edition = train.with_origins(stage), accuracy_edition(rating)
    grade = nearest("accuracy_grade", member.table, *stages).number("accuracy_grade")
    flank = tolerances.drawing_tolerances(gear, grade, edition)
    if gear.straight:
        remarks = list(_on_rack(gauging))
    else:
        remarks = [*_on_span(gauging), *_on_balls(gauging), *_on_chord(gauging)]
        if not tolerances.covers(gear, grade, edition).all():
            remarks.append(_BEYOND_ISO)
    code = member.table.stated("thickness_tolerance")
    described = GearInspection(
        thickness_tolerance=code if isinstance(code, str) else None,
        allowances_mm=[one(upper), one(lower)],
        rated_allowance_mm=one(gear.thickness_allowance),
        teeth_spanned=None if count is _NO_GAUGE else int(one(count)),
        span_mm=_all(Span(each, count).length for each in gears),
        span_contact_diameter_mm=_contact_diameter(Span(middle, count)),
        ball_diameter_mm=finite(ball),
        over_balls_mm=_all(each.over_two for each in balls),
        over_pins_mm=_all(each.over_pins for each in balls),
        over_one_ball_mm=_all(each.over_one for each in balls),
        ball_contact_diameter_mm=_contact_diameter(Balls(middle, ball)),
        chordal_thickness_mm=_all(width for width, _ in chords) if gauging.has_chord else None,
        chordal_height_mm=one(chords[0][1]) if gauging.has_chord else None,
        lead_mm=finite(thickness.lead(gear)),
        accuracy_grade=int(one(grade)),
        accuracy_edition=edition,
        tolerances_um=FlankTolerances(**{name: one(value) for name, value in flank.items()}),
        remarks=remarks,
    )
    if not gear.straight:
        return described
    return changed(
        described,
        over_balls_mm=None,
        over_pins_mm=None,
        over_one_ball_mm=None,
        pin_over_datum_mm=_all(thickness.pin_over_datum(each, ball) for each in gears),
        ball_contact_diameter_mm=None,
        chordal_height_mm=one(gear.rack.addendum * gear.system.module)
        if gauging.has_chord
        else None,
        lead_mm=None,
        tolerances_um=changed(described.tolerances_um, F_r=None),
    )


def _all(dimensions: Iterable[Floats]) -> list[float] | None:
    values = list(map(one, dimensions))
    return values if np.isfinite(values).all() else None


def _contact_diameter(gauge: Span | Balls) -> float | None:
    return finite(2 * np.hypot(gauge.gear.base_radius, gauge.contact_roll))


def _reasons(obstacles: Iterable[Finding]) -> list[str]:
    return [obstacle.message() for obstacle in obstacles if obstacle.applies.any()]


def _on_rack(gauging: Gauging) -> Iterator[str]:
    yield "A rack has no span; measure over one pin, and its thickness on the datum line."
    if gauging.ball_diameter is None:
        yield "No stocked pin touches the flanks and stands above the tips. Give ball_diameter."
    elif why := _reasons(gauging.ball_obstacles(gauging.ball_diameter)):
        yield f"The pin cannot be measured: {why[0]}."
    yield from _on_chord(gauging)
    yield (
        "ISO 1328-1 and DIN 3967 cover no racks: the tolerances are those at the pinion's "
        "diameter, and F_p holds over the travel of one turn."
    )


def _on_span(gauging: Gauging) -> Iterator[str]:
    if gauging.teeth_spanned is None:
        usual = np.maximum(np.round(thickness.ideal_span_count(gauging.nominal)), 1)
        why = _reasons(gauging.span_obstacles(usual)) or ["no number of teeth suits"]
        yield f"No span: {why[0]}."
    elif why := _reasons(gauging.span_obstacles(gauging.teeth_spanned)):
        yield f"The span cannot be measured: {why[0]}."


def _on_balls(gauging: Gauging) -> Iterator[str]:
    gear = gauging.nominal
    if gauging.ball_diameter is None:
        yield (
            "No dimension over balls: no stocked size touches both involutes within the face, "
            "clears the root and stands above the tips. Give ball_diameter."
        )
        return
    if why := _reasons(gauging.ball_obstacles(gauging.ball_diameter)):
        yield f"The balls cannot be measured: {why[0]}."
    if not one(gear.system.sin_helix):
        return
    if gear.internal:
        yield "No dimension between pins: a straight pin does not fit a helical ring."
    elif one(gear.teeth) % 2:
        axial_pitch = one(thickness.lead(gear) / gear.teeth)
        narrow = axial_pitch > one(gauging.face_width)
        yield (
            "With an odd number of helical teeth, the dimension over pins takes three pins"
            + (f" and a face of {axial_pitch:.4g} mm; use balls." if narrow else ".")
        )


def _on_chord(gauging: Gauging) -> Iterator[str]:
    if not gauging.has_chord:
        yield f"No chordal thickness: {gauging.chord_obstacle}."
