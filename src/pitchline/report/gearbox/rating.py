"""The safeties, the limits in order, and every factor for a checker to follow."""

from collections.abc import Callable, Iterator, Mapping

from pitchline.report import units
from pitchline.report.blocks import Bar, Bars, Block, Grid
from pitchline.report.gearbox.lives import life_words
from pitchline.report.gearbox.shown_limits import shown_limits
from pitchline.report.gearbox.stress_check import stress_table
from pitchline.report.key_units import result_unit
from pitchline.report.key_words import capital, symbol_shown, with_symbol
from pitchline.report.symbol_words import SYMBOLS
from pitchline.report.wording import figure, place
from pitchline.results.gearbox.agma import AgmaPittingSteps
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.rating import (
    LoadFactorSteps,
    PittingSteps,
    RatingResult,
    ToothRootSteps,
)
from pitchline.results.meanings import meanings
from pitchline.results.record import Record

_MOST_LIMITS = 12
MESHES_SIDE_BY_SIDE = 5
_OTHER_UNITS = {"alpha_Fen": "°", "m_red": "kg/mm", "sigma_HP": "MPa", "sigma_FP": "MPa"}
_AGMA_WORDS = {"Z_R": "surface condition factor", "Z_W": "hardness ratio factor"}
_STEP_WORDS = {"governing_point": "Duty point that governs"}
_STEPS = {"Load factors": LoadFactorSteps, "Pitting": PittingSteps, "Tooth root": ToothRootSteps}
_SURFACE: dict[str, Callable[[RatingResult], Record | None]] = {
    "Scuffing by integral temperature": lambda rating: rating.integral,
    "Scuffing by flash temperature": lambda rating: rating.flash,
    "Micropitting": lambda rating: rating.micropitting,
}


def rated_meshes(result: GearboxAnalysis) -> dict[str, RatingResult]:
    return {
        f"stage {number} {mesh.mesh}": mesh.rating
        for number, stage in enumerate(result.stages, 1)
        for mesh in stage.meshes
        if mesh.rating
    }


def overview(result: GearboxAnalysis) -> Iterator[Block]:
    if stresses := stress_table(result):
        caption = "A static safety says nothing of repeated load, and no life is known for it."
        yield Grid("Stresses of gears without an ISO rating", *stresses, caption, columns=3)
    if result.min_S_H is None and result.min_S_F is None:
        return
    method = ", by AGMA 2101 where it rates the gear" if result.rating_method else ""
    required = {check.name: check.limit for check in result.checks}
    for mode, symbol in (("pitting", "S_H"), ("root", "S_F")):
        least = required.get(symbol, 1.0)
        safeties = {
            e.where: e.safety for e in result.limits if e.mode == mode and e.safety is not None
        }
        bars = [
            Bar(place(gear), value, f"{value:.2f}", "plain" if value >= least else "bad")
            for gear, value in sorted(safeties.items(), key=lambda entry: entry[1])
        ]
        if not bars:
            continue
        yield Bars(
            capital(with_symbol(symbol)),
            bars,
            f"Over the whole duty{method}; red is below {least:g}.",
            quantity=symbol,
            name=f"{mode}_safety",
        )
    rows = [
        [
            f"{place(e.where)}: {e.mode}".removesuffix(": bearing"),
            life_words(result, e),
            figure(e.safety),
        ]
        for e in shown_limits(result)[:_MOST_LIMITS]
    ]
    yield Grid("Limits, in the order in which they come", ["", "life", "safety"], rows, columns=3)
    rows = [
        [name, *map(figure, (rating.S_intS, rating.S_B, rating.S_lambda))]
        for name, rating in rated_meshes(result).items()
    ]
    headers = ["", "scuffing S_intS", "scuffing S_B", "micropitting S_λ"]
    if any(cell != figure(None) for row in rows for cell in row[1:]):
        caption = (
            "Safeties at the worst duty point. Scuffing is rated by the integral temperature "
            "(S_intS) and by the flash temperature (S_B)."
        )
        yield Grid("Scuffing and micropitting", headers, rows, caption, columns=3)


def factors(result: GearboxAnalysis) -> Iterator[Grid]:
    meshes = list(rated_meshes(result).items())
    for first in range(0, len(meshes), MESHES_SIDE_BY_SIDE):
        ratings = dict(meshes[first : first + MESHES_SIDE_BY_SIDE])
        columns = 3 if len(ratings) == 1 else 6
        yield from step_tables(ratings, _STEPS)
        for title, method in _SURFACE.items():
            parts = {name: part for name, rating in ratings.items() if (part := method(rating))}
            if parts:
                rows = [
                    [
                        units.label(label),
                        *(_number(part[symbol], units.unit_of(label)) for part in parts.values()),
                    ]
                    for symbol, label in _labels(type(next(iter(parts.values())))).items()
                ]
                yield Grid(title, ["", *parts], rows, columns=columns)


def step_tables(ratings: Mapping[str, Record], parts: Mapping[str, type[Record]]) -> Iterator[Grid]:
    """A table for each part of a rating, with a column for each mesh."""
    caption = "* Given in the case. Two values are those of the mesh's two gears."
    for title, steps in parts.items():
        rows = [
            [
                units.label(label),
                *(_cell(rating, symbol, units.unit_of(label)) for rating in ratings.values()),
            ]
            for symbol, label in _labels(steps).items()
            if any(symbol in rating for rating in ratings.values())
        ]
        yield Grid(title, ["", *ratings], rows, caption, columns=3 if len(ratings) == 1 else 6)


def _labels(steps: type[Record]) -> dict[str, str]:
    words = SYMBOLS | (_AGMA_WORDS if steps is AgmaPittingSteps else {})
    return {
        key: _label(key, words.get(key), text.removesuffix("."))
        for key, text in meanings(steps).items()
    }


def _label(key: str, words: str | None, meaning: str) -> str:
    """The words, the symbol and the unit."""
    if words is None:
        return _STEP_WORDS.get(key, meaning)
    unit = result_unit(key) or _OTHER_UNITS.get(key, "")
    there = " at that place" * ("there" in meaning.replace(",", "").split())
    return f"{capital(words)} {symbol_shown(key)}{there}" + f", {unit}" * bool(unit)


def _cell(rating: Record, symbol: str, unit: str) -> str:
    value = getattr(rating, symbol)
    text = " / ".join(_number(one, unit) for one in (value if isinstance(value, list) else [value]))
    return text + " *" * (symbol in rating["given"])


def _number(value: float | None, unit: str) -> str:
    if value is not None:
        value = units.convert(value, unit)
    if isinstance(value, float) and (abs(value) >= 1e7 or 0 < abs(value) < 1e-3):
        return f"{value:.3g}"
    return str(value) if isinstance(value, int) else figure(value, 4)
