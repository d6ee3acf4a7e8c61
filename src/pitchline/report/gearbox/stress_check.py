"""The stresses of the meshes that ISO 6336 does not rate."""

from collections.abc import Iterator

from pitchline.report import units
from pitchline.report.verdict import Rows
from pitchline.report.wording import figure
from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis
from pitchline.results.gearbox.stages import GearResult
from pitchline.results.gearbox.stress_check import StressCheckResult


def _checked_gears(
    result: GearboxAnalysis,
) -> Iterator[tuple[int, GearResult, StressCheckResult, int]]:
    """The stage's number, the gear, its mesh's check, and its place in that."""
    for number, stage in enumerate(result.stages, 1):
        gears = stage.gears
        for index, mesh in enumerate(stage.meshes):
            if check := mesh.stress_check:
                yield from ((number, gears[index + side], check, side) for side in (0, 1))


def fatigue_unknown(result: GearboxAnalysis) -> bool:
    """Whether a root or flank is judged by a static strength, or not at all.

    VDI 2736 judges a flank without a fatigue limit by its wear.
    """
    return any(
        basis in ("static", None)
        for _, _, check, side in _checked_gears(result)
        if check.root_strength[side] != "vdi2736"
        for basis in (check.root_strength[side], check.flank_strength[side])
    )


def life_unknown(result: GearboxAnalysis, limit: FailureLimit) -> bool:
    """Whether this limit lacks a life only because it rests on a static strength."""
    return limit.life_h is None and any(
        (gear.key, mode, basis) == (limit.where, limit.mode, "static")
        for _, gear, check, side in _checked_gears(result)
        for mode, basis in (
            ("root", check.root_strength[side]),
            ("pitting", check.flank_strength[side]),
        )
    )


def knows_a_life(result: GearboxAnalysis) -> bool:
    """False if every gear is judged by a static strength that it does not exceed."""
    if not any(_checked_gears(result)):
        return True  # without reading the limits, which are costly
    return not all(life_unknown(result, limit) for limit in result.limits)


def stress_table(result: GearboxAnalysis) -> Rows | None:
    rows = [
        [
            f"{number} {gear.gear}",
            units.number(check.sigma_F[side], "MPa"),
            _safety(check.S_F[side], check.root_strength[side]),
            units.number(check.sigma_H[side], "MPa"),
            _safety(check.S_H[side], check.flank_strength[side]),
        ]
        for number, gear, check, side in _checked_gears(result)
        if not check.root_strength[side] == check.flank_strength[side] == "vdi2736"
    ]
    stress = units.name("MPa")
    root = f"root stress, {stress}", "root safety S_F"
    flank = f"contact stress, {stress}", "pitting safety S_H"
    return (["stage", *root, *flank], rows) if rows else None


def _safety(safety: float | None, basis: str | None) -> str:
    return figure(safety) + (" static" if basis == "static" else "")
