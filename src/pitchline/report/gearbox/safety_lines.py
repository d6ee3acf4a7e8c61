"""What gives way first in a gearbox, and its least safety against each mode."""

from collections.abc import Iterator

from pitchline.report import units, wording
from pitchline.report.gearbox import agma, plastics
from pitchline.report.gearbox.shown_limits import shown_limits
from pitchline.report.gearbox.stress_check import fatigue_unknown
from pitchline.report.key_words import symbol_shown
from pitchline.report.verdict import Line, Tone
from pitchline.results.gearbox.analysis import FailureLimit, GearboxAnalysis

FIRST_LIMIT = "First limit"
_MODES = {
    "root": "tooth breakage",
    "fatigue": "shaft fatigue",
    "yield": "shaft yield",
    "crushing": "key or spline",
}


def first_limit_line(result: GearboxAnalysis) -> Iterator[Line]:
    """Green only under a green verdict, which also knows what has no entry in the limits."""
    first, service = next(iter(shown_limits(result)), None), result.service_life_h
    if first is None:
        return
    mode, part, hours = _MODES.get(first.mode, first.mode), wording.place(first.where), first.life_h
    holds: Tone = "good" if result.verdict and result.verdict.outcome == "holds" else "plain"
    if hours is None and first.safety is not None and first.safety < 1:
        note = f"{part}; its safety is below 1, but the method gives no life"
        yield Line(FIRST_LIMIT, mode, note, _tone_below_one(first, result))
    elif fatigue_unknown(result) and (hours is None or hours >= service):
        yield Line(FIRST_LIMIT, "unknown", "a fatigue limit is not given", "open")
    elif hours is None:
        yield Line(FIRST_LIMIT, mode, f"{part}, only at a higher load", holds)
    else:
        when = f"after {wording.life(hours)}" if hours > 1e-6 else "at once"
        note = f"{part}, {when}; the service life is {wording.exact(service)} h"
        tone = holds if hours >= service else _tone_below_one(first, result)
        yield Line(FIRST_LIMIT, mode, note, tone)


def _tone_below_one(limit: FailureLimit, result: GearboxAnalysis) -> Tone:
    """The verdict does not condemn a design on a surface method far outside its range."""
    if not limit.note or limit.mode not in ("scuffing", "micropitting"):
        return "bad"
    reasons = result.verdict.reasons if result.verdict else []
    fails = any(one.status == "fails" and one.mode == limit.mode for one in reasons)
    return "bad" if fails else "open"


def safety_lines(result: GearboxAnalysis) -> Iterator[Line]:
    if result.min_S_H is None and result.min_S_F is None:
        if any(warning.code == "not-rated" for warning in result.warnings):
            yield Line("Safeties", "not rated", "the material has no strength data", "open")
        return
    by_agma = ["by AGMA 2101"] * any(m.agma is not None for s in result.stages for m in s.meshes)
    at_best = ["at best, since a fatigue limit is not given"] * fatigue_unknown(result)
    notes = [*by_agma, *agma.safety_notes(result, "S_H"), *at_best, *plastics.safety_notes(result)]
    yield from _line(result, "Pitting safety", "pitting", "S_H", notes, bool(at_best))
    notes = [*by_agma, *agma.safety_notes(result, "S_F"), *at_best]
    yield from _line(result, "Root safety", "root", "S_F", notes, bool(at_best))
    integral, flash = result.min_S_intS, result.min_S_B
    if integral and flash and integral < flash:
        notes = [f"by integral temperature; {flash:.2f} by flash temperature"]
        yield from _line(result, "Scuffing safety", "scuffing", "S_intS", notes)
    elif integral and flash:
        notes = [f"by flash temperature; {integral:.2f} by integral temperature"]
        yield from _line(result, "Scuffing safety", "scuffing", "S_B", notes)
    yield from _line(result, "Micropitting safety", "micropitting", "S_lambda", [])


def _line(
    result: GearboxAnalysis,
    title: str,
    mode: str,
    symbol: str,
    notes: list[str],
    at_best: bool = False,
) -> Iterator[Line]:
    safety: float | None = result[f"min_{symbol}"]
    if not safety:
        return
    required = next((check.limit for check in result.checks if check.name == symbol), 0.0)
    tone: Tone = "bad" if safety < max(required, 1) else "open" if at_best else "plain"
    entries = (one for one in shown_limits(result) if one.mode == mode and one.safety == safety)
    if weakest := next(entries, None):
        notes = [wording.place(weakest.where), *notes, units.in_message(weakest.note or "")]
        if required <= safety < 1:
            tone = _tone_below_one(weakest, result)
    label = f"{title} {symbol_shown(symbol)}"
    yield Line(label, f"{safety:.2f}", "; ".join(filter(None, notes)), tone)
