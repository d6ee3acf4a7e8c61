"""The one line that stands for a folded stage or shaft."""

from collections.abc import Iterable, Sequence

from pitchline.report import units, wording
from pitchline.report.gearbox.stress_check import life_unknown
from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis
from pitchline.results.gearbox.stages import StageResult


def of_stage(result: GearboxAnalysis, number: int) -> str:
    stage = result.stages[number - 1]
    parts = {f"stage.{number}", *(gear.key for gear in stage.gears)}
    limits = [limit for limit in result.limits if limit.where in parts]
    safeties = [(limit.mode, limit.safety) for limit in limits]
    safeties += [("micropitting", m.rating.S_lambda) for m in stage.meshes if m.rating]
    static = any(mesh.stress_check for mesh in stage.meshes) and any(
        limit.safety is not None and life_unknown(result, limit) for limit in limits
    )
    least = _least_safeties(safeties) or "strength not rated"
    return _joined(
        _size(stage), least + " (partly static only)" * static, _early_end(result, limits)
    )


def of_shaft(result: GearboxAnalysis, key: str) -> str:
    limits = [limit for limit in result.limits if f"{limit.where}.".startswith(f"{key}.")]
    own = [limit for limit in limits if limit.mode in ("fatigue", "yield", "crushing")]
    lives = [limit.life_h for limit in limits if limit.mode == "bearing" and limit.life_h]
    return _joined(
        _least_safeties((limit.mode, limit.safety) for limit in own),
        f"shortest bearing life {wording.life(min(lives))}" if lives else "",
    )


def _size(stage: StageResult) -> str:
    teeth = "/".join(str(gear.teeth or "rack") for gear in stage.gears)
    planets = f", {stage.planets} planets" if stage.planets else ""
    return f"teeth {teeth}{planets}, module {units.given(stage.module_mm, 'mm')}"


def _least_safeties(safeties: Iterable[tuple[str, float | None]]) -> str:
    least: dict[str, float] = {}
    for mode, safety in safeties:
        if safety is not None:
            least[mode] = min(safety, least.get(mode, safety))
    listed = ", ".join(f"{mode} {least[mode]:.2f}" for mode in sorted(least, key=least.__getitem__))
    return listed and f"least safeties: {listed}"


def _early_end(result: GearboxAnalysis, limits: Sequence[FailureLimit]) -> str:
    """A limit without a safety, such as wear, shows only in its life."""
    for limit in limits:
        hours = limit.life_h
        if limit.safety is None and hours is not None and hours < result.service_life_h:
            return f"{limit.mode} limit after {wording.life(hours)}"
    return ""


def _joined(*parts: str) -> str:
    return " · ".join(part[0].upper() + part[1:] for part in parts if part)
