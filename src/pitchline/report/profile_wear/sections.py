"""Which sections the report of a wear run on a profile pair has, and in what order."""

from collections.abc import Iterator

import numpy as np

from pitchline.case.profile_pair import ProfilePair
from pitchline.formulas.arrays import Floats
from pitchline.report.blocks import COLOURS, Block, Chart, Drawing, Grid, Section, Series, Slider
from pitchline.report.profile_pair.drawing import shape
from pitchline.report.profile_pair.sections import ANGLE, floats, lift, lift_unit
from pitchline.report.profile_wear.summary import tables
from pitchline.report.wording import exact, figure
from pitchline.results.profile_pair import ProfilePairWear, ProfileWearAge

_ALONG = "distance along the profile, mm"
_SHOWN_DEPTH = 0.12  # of a drawing's size, at most
_SHOWN_AGES = 4


def sections(result: ProfilePairWear, case: ProfilePair) -> Iterator[Section]:
    if len(result.history) < 2:
        return
    worn: list[Block] = [make(result, side) for side in (0, 1) for make in (_drawing, _depths)]
    yield Section("Worn profiles", worn)
    yield Section("Over time", list(_histories(result)))
    yield Section("Age by age", [_slider(result)])
    yield Section("At the end", [Grid("Both bodies", *rows) for rows in tables(result)])


def _some_ages(result: ProfilePairWear) -> list[ProfileWearAge]:
    ages = result.ages
    picked = np.linspace(0, len(ages) - 1, _SHOWN_AGES + 1).round().astype(int)
    return [ages[index] for index in np.unique(picked) if index]


def _drawing(result: ProfilePairWear, side: int) -> Drawing:
    body, ages = result.bodies[side], _some_ages(result)
    new, last = floats(body.unworn_x_mm) + 1j * floats(body.unworn_y_mm), floats(body.wear_um)
    inward = 1j * np.gradient(new) / np.abs(np.gradient(new))
    size = max(np.ptp(new.real), np.ptp(new.imag))
    wanted = np.clip(_SHOWN_DEPTH * size * 1000 / max(last.max(), 1e-9), 1, 1e6)
    decade = 10 ** np.floor(np.log10(wanted))
    scale = decade * max(step for step in (1, 2, 5) if step * decade <= wanted)
    *earlier, final = (new + scale * floats(age.wear_um[side]) / 1000 * inward for age in ages)
    shapes = [shape(np.append(new, final[::-1]), f"body-{side}", closed=True)]
    shapes += [shape(points, "guide", body.closed) for points in earlier]
    caption = (
        f"Shaded: what has worn away, its depth magnified {exact(scale)} times. "
        f"Lines at {'; '.join(figure(age.hours) + ' h' for age in ages)}."
    )
    return Drawing(
        f"{body.body.capitalize()}: new and worn", shapes, caption=caption, name="worn_profiles"
    )


def _depths(result: ProfilePairWear, side: int) -> Chart:
    body = result.bodies[side]
    series = [
        Series(
            f"{figure(age.hours)} h",
            floats(body.arc_mm),
            floats(age.wear_um[side]),
            c,
            hours=age.hours,
        )
        for age, c in zip(_some_ages(result), COLOURS, strict=False)
    ]
    title = f"{body.body.capitalize()}: depth of wear"
    return Chart(title, _ALONG, "µm", series, y_range=(0, None), name="profile_wear")


def _lift_change(result: ProfilePairWear, age: ProfileWearAge) -> Floats:
    return floats(lift(age.motion)) - floats(lift(result.ages[0].motion))


def _histories(result: ProfilePairWear) -> Iterator[Chart]:
    history, unit = result.history, lift_unit(result.follower)
    hours = floats([entry.hours for entry in history])
    depths = floats([entry.max_wear_um for entry in history]).T
    angle = floats(result.ages[0].motion.angle_deg)
    deepest = [
        Series(body.body, hours, depth, colour)
        for body, depth, colour in zip(result.bodies, depths, COLOURS, strict=False)
    ]
    yield Chart("Deepest wear", "running time, h", "µm", deepest, y_range=(0, None))
    changes = [
        Series(f"{figure(age.hours)} h", angle, _lift_change(result, age), colour, hours=age.hours)
        for age, colour in zip(_some_ages(result), COLOURS, strict=False)
    ]
    yield Chart(
        "Change of the follower's motion",
        ANGLE,
        unit,
        changes,
        "The position of the worn follower minus that of the new one.",
    )
    strokes = [entry.stroke_mm if unit == "mm" else entry.swing_deg for entry in history]
    for title, values, label in (
        ("Stroke" if unit == "mm" else "Swing", strokes, unit),
        ("Peak pressure", [entry.max_pressure_mpa for entry in history], "MPa"),
        ("Sliding loss", [entry.sliding_loss_w for entry in history], "W"),
    ):
        series = [Series(title, hours, floats(values))]
        floor = None if label == unit else 0
        caption = "Only approximate where the contact meets a worn edge." if label == "MPa" else ""
        yield Chart(
            title, "running time, h", label, series, caption, y_range=(floor, None), columns=2
        )


def _slider(result: ProfilePairWear) -> Slider:
    ages = result.ages
    angle = floats(ages[0].motion.angle_deg)
    panels = [
        (f"Wear of the {b.body}", _ALONG, "µm", floats(b.arc_mm), floats(depths))
        for b, *depths in zip(result.bodies, *(age.wear_um for age in ages), strict=True)
    ]
    changes = np.array([_lift_change(result, age) for age in ages])
    pressures = floats([age.motion.pressure_mpa for age in ages])
    panels.append(
        ("Change of the follower's motion", ANGLE, lift_unit(result.follower), angle, changes)
    )
    panels.append(("Pressure", ANGLE, "MPa", angle, pressures))
    frames = []
    for index, age in enumerate(ages):
        charts = []
        for title, x_label, y_label, x, ys in panels:
            series = [Series("new", x, ys[0], COLOURS[6], "dashed"), Series("worn", x, ys[index])]
            low, high = 1.05 * min(np.nanmin(ys), 0), 1.05 * max(np.nanmax(ys), 0)
            limits = low, max(high, -0.05 * low, 1e-12)
            charts.append(Chart(title, x_label, y_label, series, y_range=limits))
        frames.append((f"{figure(age.hours)} h, {figure(age.cycles)} cycles", charts))
    return Slider("Both profiles", frames, hours=[age.hours for age in ages])
