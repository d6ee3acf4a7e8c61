"""The one line that stands for a folded stage or shaft."""

from collections.abc import Sequence

from pitchline.report import units, wording
from pitchline.report.gearbox.shown_limits import shown_limits
from pitchline.report.gearbox.stress_check import life_unknown
from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis
from pitchline.results.gearbox.stages import StageResult


def of_stage(result: GearboxAnalysis, number: int) -> str:
    stage = result.stages[number - 1]
    parts = {f"stage.{number}", *(gear.key for gear in stage.gears)}
    limits = [limit for limit in shown_limits(result) if limit.where in parts]
    least = _least_safeties(result, limits) or "strength not rated"
    return _joined(_size(stage), least, _early_end(result, limits))


def of_shaft(result: GearboxAnalysis, key: str) -> str:
    limits = [limit for limit in result.limits if f"{limit.where}.".startswith(f"{key}.")]
    lives = [e.life_h for e in limits if e.mode == "bearing" and e.life_h is not None]
    bearing_life = f"shortest bearing life {wording.life(min(lives))}" if lives else ""
    return _joined(_least_safeties(result, limits), bearing_life)


def _size(stage: StageResult) -> str:
    teeth = "/".join(str(gear.teeth or "rack") for gear in stage.gears)
    planets = f", {stage.planets} planets" if stage.planets else ""
    return f"teeth {teeth}{planets}, module {units.given(stage.module_mm, 'mm')}"


def _least_safeties(result: GearboxAnalysis, limits: Sequence[FailureLimit]) -> str:
    """One for each mode, the lowest first."""
    least: dict[str, str] = {}
    for limit in sorted((e for e in limits if e.safety is not None), key=lambda e: e.safety or 0):
        remark = " (static)" if life_unknown(result, limit) else "*" if limit.note else ""
        least.setdefault(limit.mode, f"{limit.mode} {limit.safety:.2f}{remark}")
    listed = ", ".join(least.values())
    footnote = " (* rare load, or far outside the method's range)" * ("*" in listed)
    return f"least safeties: {listed}{footnote}" if least else ""


def _early_end(result: GearboxAnalysis, limits: Sequence[FailureLimit]) -> str:
    """A limit without a safety, such as wear, shows only in its life."""
    for limit in limits:
        hours = limit.life_h
        if limit.safety is None and hours is not None and hours < result.service_life_h:
            return f"{limit.mode} limit after {wording.life(hours)}"
    return ""


def _joined(*parts: str) -> str:
    return " · ".join(part[0].upper() + part[1:] for part in parts if part)
