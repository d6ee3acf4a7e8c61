"""The `agma` of a mesh in a result."""

from typing import Any

import numpy as np

from pitchline.analysis.gearbox.describe.rating import at_point
from pitchline.analysis.gearbox.rating.agma.mesh import AgmaMesh
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.case.agma import AgmaFactors
from pitchline.formulas.arrays import Floats
from pitchline.results.gearbox.agma import AgmaBendingSteps, AgmaRatingResult
from pitchline.results.record import declared_keys

_NO_ROOT = dict.fromkeys([*declared_keys(AgmaBendingSteps), "root_life_h"], np.full(1, np.nan))


def _fatigue(part: Fatigue, letter: str, cycle_factor: str, mode: str) -> dict[str, Floats]:
    strength = part.strength.at(part.equivalent_cycles)
    reserve = part.safety ** (2 if mode == "pitting" else 1)
    return {
        f"sigma_{letter}": part.stress,
        cycle_factor: strength / part.strength.limit,
        f"sigma_{letter}G": strength,
        f"S_{letter}": part.safety,
        f"{mode}_power_kw": np.abs(part.duty.power) * reserve / 1000,
        f"{mode}_life_h": part.life,
    }


def describe_agma(mesh: AgmaMesh, governing_point: int) -> AgmaRatingResult:
    """At the ISO rating's point, so that the two can be compared factor by factor."""
    point = governing_point - 1
    first, second = (
        at_point(
            (_fatigue(root, "F", "Y_N", "root") if root else _NO_ROOT)
            | _fatigue(flank, "H", "Z_N", "pitting")
            | gear.influences.values,
            point,
        )
        for gear, flank, root in zip(mesh.gears, mesh.pitting, mesh.bending, strict=True)
    )
    described: dict[str, Any] = {symbol: [value, second[symbol]] for symbol, value in first.items()}
    described |= at_point({"F_t": mesh.force, "v": mesh.speed} | mesh.influences.values, point)
    tables = [table for gear in mesh.gears for table, _ in gear.influences.tables]
    tables += [gear.material.material.table for gear in mesh.gears]
    symbols = described.keys() & {*AgmaFactors.model_fields, "sigma_HP", "sigma_FP"}
    given = {symbol for table in tables for symbol in table.model.given(*symbols)}
    return AgmaRatingResult(**described, governing_point=governing_point, given=sorted(given))
