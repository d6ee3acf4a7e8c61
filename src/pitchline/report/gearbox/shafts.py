"""Diagrams along each shaft, and tables of the shafts and their joints."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.describe.shafts import along
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.shafts.deformation import bending
from pitchline.analysis.gearbox.shafts.shaft import Shaft
from pitchline.formulas.components.beam import TOUCHING
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Block, Chart, Grid, Series
from pitchline.report.wording import place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.shafts import JointResult, ShaftResult

Part = TypeVar("Part", bound=ShaftResult | JointResult)

_MOST_DRAWN = 7
_SHAFT_COLUMNS: dict[str, Callable[[ShaftResult], float | None]] = {
    "Torque, N·m": lambda shaft: shaft.max_torque_nm,
    "Bending, N·m": lambda shaft: shaft.max_bending_moment_nm,
    "Static safety": lambda shaft: shaft.static_safety,
    "Fatigue safety": lambda shaft: shaft.fatigue_safety,
    "Weakest at, mm": lambda shaft: shaft.fatigue_position_mm,
    "Deflection, µm": lambda shaft: shaft.max_deflection_um,
    "Slope at bearings, mrad": lambda shaft: shaft.max_bearing_slope_mrad,
    "Twist, °": lambda shaft: shaft.twist_deg,
}
_JOINT_COLUMNS: dict[str, Callable[[JointResult], float | None]] = {
    "Position, mm": lambda joint: joint.position_mm,
    "Pressure, MPa": lambda joint: joint.pressure_mpa,
    "Allowable, MPa": lambda joint: joint.allowable_pressure_mpa,
    "Safety": lambda joint: joint.safety,
}


def blocks(result: GearboxAnalysis, design: Evaluation) -> Iterator[Block]:
    yield from tables(result)
    for charts in diagrams(design).values():
        yield from charts


def tables(result: GearboxAnalysis) -> Iterator[Grid]:
    rated = [shaft for shaft in result.shafts if shaft.twist_deg is not None]
    if rated:
        yield _table("Shafts", rated, _SHAFT_COLUMNS, "The worst of each over the duty.")
    if joints := [joint for shaft in result.shafts for joint in shaft.joints]:
        yield _table("Keys and splines", joints, _JOINT_COLUMNS, "At the highest torque.")


def diagrams(design: Evaluation) -> dict[str, list[Chart]]:
    """By the shaft's path in the case."""
    beams = [shaft for shaft in design.loading.shafting.shafts if shaft.beam]
    return {shaft.table.path: list(_diagrams(shaft)) for shaft in beams[:_MOST_DRAWN]}


def _table(
    title: str,
    entries: list[Part],
    columns: dict[str, Callable[[Part], float | None]],
    caption: str,
) -> Grid:
    rows = [
        [
            place(e.key).capitalize(),
            *(units.number(of(e), units.unit_of(label)) for label, of in columns.items()),
        ]
        for e in entries
    ]
    return Grid(title, ["", *map(units.label, columns)], rows, caption)


def _diagrams(shaft: Shaft) -> Iterator[Chart]:
    name, places = place(shaft.table.path).capitalize(), along(shaft)
    marks = [(one(b.number("position")), f"B{n}") for n, b in enumerate(shaft.bearings, 1)]
    gears = {one(at): seat.role for seat, at in zip(shaft.seats, shaft.gear_positions, strict=True)}
    marks += [(at, "idler" if shaft.idles else role) for at, role in gears.items()]
    # Each place twice, just before and just after it, so that a jump is drawn upright.
    twice, sides = places.repeat(2, axis=0), np.tile([[-1.0], [1.0]], (len(places), 1))
    x, beside, (start, end) = twice.ravel(), twice + sides * TOUCHING, shaft.twisted
    moment = shaft.moment(twice, sides).max(axis=1).ravel() / 1000
    torque = np.abs(shaft.torque).max() * ((beside > start) & (beside < end)).ravel()
    deflection = 1000 * np.abs(bending(shaft, places)[0]).max(axis=1).ravel()
    yield Chart(
        f"{name}: bending moment and torque",
        "Position, mm",
        "N·m",
        [Series("Bending moment", x, moment), Series("Torque", x, torque, COLOURS[1])],
        "The highest over the duty; B marks a bearing.",
        x_marks=marks,
        y_range=(0, None),
        name="shaft_moments",
    )
    if not deflection.any():
        return
    yield Chart(
        f"{name}: deflection",
        "Position, mm",
        "µm",
        [Series("Deflection", places.ravel(), deflection, COLOURS[2])],
        "Both planes together, on rigid bearings.",
        x_marks=marks,
        y_range=(0, None),
        name="shaft_deflection",
    )
