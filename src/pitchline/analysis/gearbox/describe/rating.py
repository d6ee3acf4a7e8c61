"""The `rating` of a mesh in a result, and the limits that it sets."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.findings import finite, one
from pitchline.analysis.gearbox.limits import limit
from pitchline.analysis.gearbox.rating.fatigue import Fatigue
from pitchline.analysis.gearbox.rating.governing_load import fatigue_note, surface_note
from pitchline.analysis.gearbox.rating.mesh import (
    SURFACE_MODES,
    SURFACE_SAFETIES,
    MeshRating,
    Rating,
)
from pitchline.analysis.gearbox.rating.stress_check import StressCheck
from pitchline.formulas.arrays import Floats
from pitchline.results.gearbox.analysis import FailureLimit
from pitchline.results.gearbox.rating import RatingResult
from pitchline.results.gearbox.stress_check import StressCheckResult
from pitchline.results.gearbox.surface import FlashScuffing, IntegralScuffing, MicropittingResult

_SURFACE = {
    "integral": IntegralScuffing,
    "flash": FlashScuffing,
    "micropitting": MicropittingResult,
}


def at_point(values: dict[str, Floats], point: int) -> dict[str, float | None]:
    picked = {key: value.item(point if value.size > 1 else 0) for key, value in values.items()}
    return {key: float(value) if math.isfinite(value) else None for key, value in picked.items()}


def _fatigue(fatigue: Fatigue, letter: str, life_symbol: str, mode: str) -> dict[str, Floats]:
    life_factor, others = fatigue.strength.factors(fatigue.equivalent_cycles)
    return {
        f"sigma_{letter}": fatigue.stress,
        life_symbol: life_factor,
        **others,
        f"sigma_{letter}G": fatigue.strength.at(fatigue.equivalent_cycles),
        f"S_{letter}": fatigue.safety,
        f"{mode}_damage": fatigue.damage,
        f"{mode}_life_h": fatigue.life,
    }


def describe_rating(rating: MeshRating) -> RatingResult:
    """The rating notes its factors by their symbols, which are the keys of the result."""
    at, flanks, roots, surface = rating.at, rating.pitting, rating.bending, rating.surface
    point = int(rating.pitting_reserves.argmin())
    first, second = (
        at_point(
            {"N_L": flank.cycles.sum(axis=0), "N_L_equivalent": flank.equivalent_cycles}
            | gear.influences.values
            | _fatigue(flank, "H", "Z_NT", "pitting")
            | _fatigue(root, "F", "Y_NT", "root"),
            point,
        )
        for gear, flank, root in zip(at.gears, flanks, roots, strict=True)
    )
    described: dict[str, Any] = {"edition": at.edition, "governing_point": point + 1}
    described |= at_point({"F_t": at.force, "v": at.speed} | at.influences.values, point)
    described |= {symbol: [value, second[symbol]] for symbol, value in first.items()}
    for symbol, method in SURFACE_SAFETIES.items():
        described |= {symbol: None, method: None}
        if surface and at.duty.working.any():
            worst = int(rating.by_point(symbol).argmin())
            steps = at_point(surface[method], worst)
            described[method] = _SURFACE[method](governing_point=worst + 1, **steps)
            described[symbol] = steps[symbol]
    every = [at.influences, *(gear.influences for gear in at.gears)]
    given = {
        key
        for influences in every
        for table, _ in influences.tables
        for key in table.model.model_fields_set
    }
    return RatingResult(**described, given=sorted(given))


def describe_check(check: StressCheck) -> StressCheckResult:
    roots, flanks = check.roots, check.flanks
    highest = check.at.duty.at_peak_torque
    on_root, on_flank = (
        finite(highest(factor + np.zeros_like(check.at.force))) for factor in check.load_factors
    )
    return StressCheckResult(
        K_F=on_root,
        sigma_F=[finite(part.stress.max(axis=0)) for part in roots],
        S_F=[finite(part.safety) for part in roots],
        root_strength=[part.basis for part in roots],
        K_H=on_flank,
        sigma_H=[finite(part.stress.max(axis=0)) for part in flanks],
        S_H=[finite(part.safety) for part in flanks],
        flank_strength=[part.basis for part in flanks],
    )


def limits(rating: Rating) -> Iterator[FailureLimit]:
    """Each way in which a loaded gear can fail. Scuffing happens at once, or not at all."""
    for mode, symbol in (("pitting", "S_H"), ("root", "S_F")):
        for checked in rating.checked(symbol):
            if checked.life is not None and np.isfinite(checked.safety):
                yield limit(mode, checked.member.key, finite(checked.life), one(checked.safety))
    for mesh, rated in rating.meshes.items():
        for mode, symbol in (("pitting", "S_H"), ("root", "S_F")):
            for member, part in zip(mesh.members, rated.governing(symbol), strict=True):
                if np.isfinite(part.safety):
                    note = fatigue_note(part)
                    yield limit(mode, member.key, finite(part.life), one(part.safety), note)
        yield from _surface_limits(rated, "scuffing", life_below_one=0.0)


def micropitting_limits(rating: Rating) -> Iterator[FailureLimit]:
    """Apart from the others, since its method gives no life."""
    for rated in rating.meshes.values():
        yield from _surface_limits(rated, "micropitting", life_below_one=None)


def _surface_limits(
    rated: MeshRating, mode: str, life_below_one: float | None
) -> Iterator[FailureLimit]:
    pinion = rated.at.mesh.members[int(rated.at.wheel_first.any())]
    for symbol in (symbol for symbol, its_mode in SURFACE_MODES.items() if its_mode == mode):
        for safety in filter(math.isfinite, map(one, rated.safeties(symbol))):
            life = life_below_one if safety < 1 else None
            yield limit(mode, pinion.key, life, safety, surface_note(rated, symbol))
