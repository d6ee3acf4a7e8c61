"""Worn flanks: on their tooth, along the profile, and across the face."""

from collections.abc import Iterator

import numpy as np

from pitchline.formulas.arrays import Floats
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.geometry.outline import outline
from pitchline.report import units, wording
from pitchline.report.blocks import COLOURS, Block, Chart, Drawing, Field, Series, Shape
from pitchline.report.drawings import round_down
from pitchline.report.gear_wear.summary import flank_name
from pitchline.report.gearbox.rack import HEIGHT_AXIS
from pitchline.results.gear_wear import GearWear, WornFlank

_DRAWN_DEPTH = 0.35  # modules; what the deepest wear is magnified to, at most
_SHOWN_AGES = 4


def places_on(body: WornFlank) -> tuple[list[float], str]:
    """Along the flank, and the label of their axis."""
    if body.height_mm:
        return body.height_mm, HEIGHT_AXIS
    return body.diameter_mm or [], "diameter, mm"


def blocks(result: GearWear, index: int, gear: Gear) -> Iterator[Block]:
    body, name = result.bodies[index], flank_name(result.bodies[index]).capitalize()
    if not body.max_wear_um:
        return
    worn = result.ages[1:]
    ages = worn[::-1][:: max(len(worn) // _SHOWN_AGES, 1)][::-1]
    listed, along = places_on(body)
    places, depths = np.array(listed), [np.array(a.wear_um[index]) for a in ages]
    sliced = len(body.face_mm) > 1
    columns = 2 if sliced else 3
    yield _tooth(name, gear, gear.radius + places if gear.straight else places / 2, depths, columns)
    series = [
        Series(wording.life(age.hours), places, depth, colour, hours=age.hours)
        for age, depth, colour in zip(ages, depths, COLOURS, strict=False)
    ]
    caption = "Normal to the flank" + (", at the deepest place across the face." if sliced else ".")
    if mean := body.vdi2736_wear_um:
        ends = places[[0, -1]]
        series.append(Series("mean of VDI 2736", ends, np.full(2, mean), COLOURS[6], "dashed"))
        caption += f" The mean at the end is {units.quantity(body.mean_wear_um, 'µm')}."
    axes = along, "wear depth, µm"
    yield Chart(
        f"{name}: depth along the flank",
        *axes,
        series,
        caption,
        y_range=(0, None),
        columns=columns,
        name="flank_wear",
    )
    if sliced:
        field = Field(axes[1], np.array(body.face_mm), places, np.array(body.wear_um).T)
        yield Chart(
            f"{name}: across the face, at the end",
            "position across the face, mm",
            axes[0],
            field=field,
            columns=2,
            name="wear_across_face",
        )


def _tooth(name: str, gear: Gear, radius: Floats, depths: list[Floats], columns: int) -> Drawing:
    """Upright, with the wear drawn on its right flank."""
    room = 1000 * _DRAWN_DEPTH * float(gear.system.module[0])
    times = max(round_down(room / max(depths[-1].max(), 1e-6)), 1)
    angle = np.abs(gear.half_angle(np.copysign(radius, gear.teeth)))
    flank = radius * np.exp(1j * angle)
    along = np.gradient(flank)
    inward = 1j * along / np.abs(along)
    inward *= -np.sign(inward.imag)

    def upright(points: Floats) -> Floats:
        datum = gear.radius[0] if gear.straight else 0.0
        return (points[:, ::-1] - (0, datum)) * (1, -1 if gear.internal else 1)

    def worn(depth: Floats) -> Floats:
        places = flank + inward * depth * times / 1000
        return upright(np.column_stack([places.real, places.imag]))

    lost = np.concatenate([worn(0 * radius), worn(depths[-1])[::-1]])
    shapes = [
        Shape(upright(outline(gear, 16, range(1))), "body-0"),
        Shape(lost, "body-1", closed=True),
        *(Shape(worn(depth), "guide") for depth in depths[:-1]),
    ]
    scale = "true to scale" if times == 1 else f"magnified {wording.exact(times)} times"
    return Drawing(
        name, shapes, caption=f"The wear at each age, {scale}.", columns=columns, name="worn_teeth"
    )
