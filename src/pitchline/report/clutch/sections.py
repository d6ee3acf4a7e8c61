"""The report of a clutch: its section, friction and pressure along it, and comparisons."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.clutch.evaluation import ClutchEvaluation
from pitchline.analysis.findings import one
from pitchline.case.clutch import Clutch
from pitchline.report import units
from pitchline.report.blocks import (
    COLOURS,
    INK,
    Bar,
    Bars,
    Chart,
    Grid,
    Section,
    Series,
)
from pitchline.report.clutch.drawing import section
from pitchline.report.clutch.summary import tables
from pitchline.report.wording import figure
from pitchline.results.clutch import ClutchAnalysis

_SHOWN_OVER_MEDIAN = 6  # friction and pressure can rise without bound


def sections(result: ClutchAnalysis, case: Clutch) -> Iterator[Section]:
    design = ClutchEvaluation(case)
    yield Section("Surface", [section(result), _sizes(result), *_along(result, design)])
    comparisons = [
        Grid("Slip torque and pressure compared", *rows, columns=3) for rows in tables(result)
    ]
    yield Section("Slip torque", [_against_friction(design), _same_size(result), *comparisons])


def _sizes(result: ClutchAnalysis) -> Grid:
    rows = [
        ["Outer diameter", units.quantity(2 * result.outer_radius_mm, "mm", 4)],
        ["Inner diameter", units.quantity(2 * result.inner_radius_mm, "mm", 4)],
        ["Length along the axis", units.quantity(result.axial_length_mm, "mm", 4)],
        ["Friction surfaces", str(result.surfaces)],
        ["Axial force", units.quantity(result.axial_force_n, "N", 4)],
        ["Friction coefficient", figure(result.friction_coefficient)],
    ]
    return Grid("Main dimensions", ["", ""], rows, "The sizes are those of one surface.", columns=3)


def _along(result: ClutchAnalysis, design: ClutchEvaluation) -> Iterator[Chart]:
    line = result.line
    by_x = (
        bool(np.nanmax(np.array(line.angle_deg, dtype=float)) < 89) and result.axial_length_mm > 0
    )
    along, label = (line.x_mm, "axial position, mm") if by_x else (line.radius_mm, "radius, mm")
    friction = np.array(line.effective_friction_coefficient, dtype=float)
    locks_above = one(design.friction * design.friction_factor / np.sin(design.locking_angle))
    yield Chart(
        "Effective friction",
        label,
        "effective friction coefficient f/sin α",
        [Series("", np.array(along, dtype=float), friction)],
        y_marks=[(locks_above, "locks above")],
        y_range=(0, 1.1 * max(min(np.nanmax(friction), 4 * locks_above), locks_above)),
    )
    surface = design.surface
    places = (surface.x_at(surface.depth) if by_x else surface.radius).ravel()
    series = [
        Series(name.replace("_", " "), places, (design.force * pressed.pressure).ravel(), colour)
        for (name, pressed), colour in zip(design.states.items(), COLOURS, strict=False)
    ]
    allowed = result.allowable_pressure_mpa
    highest = min(max(curve.y.max() for curve in series), _SHOWN_OVER_MEDIAN * series[0].y[0])
    marks = [(allowed, "allowable")] if allowed and allowed < 3 * highest else []
    top = 1.15 * max([highest, *(value for value, _ in marks)])
    yield Chart("Pressure", label, "MPa", series, y_marks=marks, y_range=(0, top))


def _against_friction(design: ClutchEvaluation) -> Chart:
    own, span = one(design.friction), [one(value) for value in design.friction_range or ()]
    friction = np.linspace(0, 1.3 * max([own, *span]), 40)
    series = [Series("this clutch", friction, design.torque_at(friction, design.pressed))]
    if design.case.feedback:
        alike = design.slip_torque * friction / own
        series.append(
            Series(
                "without feedback, set to the same torque", friction, alike, COLOURS[1], "dashed"
            )
        )
    series.append(Series("", design.friction, design.slip_torque, INK, "mark"))
    marks = list(zip(span, ("low", "high"), strict=False))
    axes = "friction coefficient", "N·m"
    return Chart(
        "Slip torque against friction",
        *axes,
        series,
        x_marks=marks,
        y_range=(0, None),
        quantity="slip torque",
        name="torque_against_friction",
    )


def _same_size(result: ClutchAnalysis) -> Bars:
    bars = [Bar("this clutch", result.slip_torque_nm, units.quantity(result.slip_torque_nm, "N·m"))]
    for name, other in (("disc", result.same_size.disc), ("cone", result.same_size.cone)):
        torque, label = other.slip_torque_nm, name + ", self-locking" * other.self_locking
        bars.append(Bar(label, torque, units.quantity(torque, "N·m"), "open"))
    caption = "Between the same radii, under the same force; the cone is as long as this surface."
    return Bars(
        "Slip torque beside a disc and a cone",
        bars,
        caption,
        quantity="slip_torque_nm",
        name="torque_by_shape",
    )
