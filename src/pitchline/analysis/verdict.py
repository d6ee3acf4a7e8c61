"""One verdict from the modes of failure, the requirements and the warnings of a result."""

from collections.abc import Iterable, Iterator

from pitchline.analysis.causes import THIN_RIM
from pitchline.results.clutch import ClutchAnalysis
from pitchline.results.common import Caveat, Check, JobResult
from pitchline.results.optimize import SearchResult
from pitchline.results.profile_pair import ProfilePairAnalysis, ProfilePairWear
from pitchline.results.record import changed
from pitchline.results.three_shaft import ThreeShaftResult
from pitchline.results.verdict import Outcome, Standing, Verdict, VerdictReason

_GRAVEST_FIRST = ("fails", "open", "left-out")
# A warning that only repeats the failure of one of these modes is not named again.
_MODES_OF_WARNINGS = {
    "overheats": "oil temperature",
    "no-equilibrium": "oil temperature",
    "plastic-too-hot": "temperature",
    "plastic-peak-load": "root",
    "plastic-wear": "wear",
    "plastic-deflection": "deflection",
    "bearing-overloaded": "bearing",
    "wear-weakens-root": "root",
    "wear-raises-pressure": "pitting",
    "self-locking": "self-locking",
}
# By code or cause: cautions that take the ground from under a mode, however good its figure.
_UNPROVEN = {
    THIN_RIM: ("root", "the rim of {}, which is thinner than the method covers"),
    "temperature-not-held": ("oil temperature", "the oil, which would get hotter than is given"),
    "plastic-data-missing": ("temperature", "the plastic's strength at its running temperature"),
    "shaft-unsupported": ("fatigue", "the bending of {}, which has no radial bearings"),
}


def reason(status: Standing, mode: str, where: str, message: str) -> VerdictReason:
    return VerdictReason(status=status, mode=mode, where=where, message=message)


def weighed(judged: Iterable[str], reasons: Iterable[VerdictReason]) -> Verdict:
    once = {(one.status, one.mode, one.where, one.message): one for one in reasons}
    ordered = sorted(once.values(), key=lambda one: _GRAVEST_FIRST.index(one.status))
    doubted = {one.mode for one in ordered if one.status != "left-out"}
    gravest = ordered[0].status if ordered else "left-out"
    outcome: Outcome = "holds" if gravest == "left-out" else gravest
    holding = [mode for mode in dict.fromkeys(judged) if mode not in doubted]
    return Verdict(outcome=outcome, judged=holding, reasons=ordered)


def part(path: str) -> str:
    """A path in the case, as words.

    >>> part("stage.1.driven"), part("shaft.2.bearing.1")
    ('stage 1 driven gear', 'shaft 2 bearing 1')
    """
    return path.replace(".", " ") + " gear" * path.endswith(".driven")


def hours(life: float) -> str:
    """To three digits.

    >>> hours(12345.6), hours(0.5)
    ('12,300 h', '0.5 h')
    """
    return f"{float(f'{life:.3g}'):,.10g} h"


def conclude(result: JobResult) -> Verdict:
    modes = _of_modes(result)
    # A search has these from the analysis within it.
    warned = of_warnings(result.warnings, modes, gaps=not isinstance(result, SearchResult))
    return weighed(modes.judged, [*modes.reasons, *warned, *of_requirements(result.checks)])


def of_warnings(
    warnings: Iterable[Caveat], modes: Verdict, gaps: bool = True
) -> Iterator[VerdictReason]:
    failed = {one.mode for one in modes.reasons if one.status == "fails"}
    for warning in warnings:
        gap = _UNPROVEN.get(warning.code) or _UNPROVEN.get(warning.cause or "")
        if warning.severity == "problem":
            if _MODES_OF_WARNINGS.get(warning.code) not in failed:
                yield reason("fails", "warning", warning.where, _named(warning))
        elif gap and gaps:
            mode, text = gap
            yield reason("open", mode, warning.where, text.format(part(warning.where)))


def _named(problem: Caveat) -> str:
    """Many models share one code for their range, so there the cause says more."""
    cause = problem.cause if problem.code == "out-of-range" else None
    return cause or problem.code.replace("-", " ")


def _of_modes(result: JobResult) -> Verdict:
    if isinstance(result, SearchResult):
        return _of_proposal(result)
    if isinstance(result, ClutchAnalysis):
        return _of_clutch(result)
    if isinstance(result, ProfilePairAnalysis | ProfilePairWear):
        return _of_pair(result)
    assert result.verdict is not None  # a gearbox has weighed its own parts
    return result.verdict


def of_requirements(checks: Iterable[Check]) -> Iterator[VerdictReason]:
    for check in checks:
        where = f"require.{check.name}"
        if check.passed is None:
            yield reason("open", "requirement", where, "a requirement cannot be judged")
        elif not check.passed:
            yield reason("fails", "requirement", where, "a requirement is missed")


def _of_proposal(result: SearchResult) -> Verdict:
    if result.best is None or not result.feasible:
        return weighed([], [reason("fails", "search", "", "no design meets all that is asked")])
    analyses: dict[str, JobResult] = {"": result.best.result}
    if isinstance(result, ThreeShaftResult) and result.design:
        analyses = {f", with gear {gear.gear} engaged": gear.result for gear in result.design.gears}
    verdicts = {when: found.verdict for when, found in analyses.items() if found.verdict}
    reasons = [
        changed(one, message=one.message + when)
        if one.status != "left-out" and one.mode not in ("warning", "requirement")
        else one
        for when, verdict in verdicts.items()
        for one in verdict.reasons
    ]
    return weighed((mode for verdict in verdicts.values() for mode in verdict.judged), reasons)


def _of_clutch(result: ClutchAnalysis) -> Verdict:
    """Its pressure is among the requirements."""
    reasons = []
    if result.self_locking_zones_mm:
        reasons.append(reason("fails", "self-locking", "surface", "the surface locks itself"))
    if result.allowable_pressure_mpa is None:
        text = "the lining's pressure, for want of a lining or an allowable pressure"
        reasons.append(reason("open", "pressure", "allowable_pressure", text))
    text = "the lining's temperature limit" if result.slip else "heat in a slip"
    return weighed(["self-locking"], [*reasons, reason("left-out", "heat", "slip", text)])


def _of_pair(result: ProfilePairAnalysis | ProfilePairWear) -> Verdict:
    """It has no service life and no fatigue limit, so only its requirements can judge it."""
    required = {check.name for check in result.checks}
    reasons = []
    if "max_contact_pressure" not in required:
        text = "pitting, since no highest contact pressure is required"
        reasons.append(reason("open", "pitting", "require.max_contact_pressure", text))
    if isinstance(result, ProfilePairWear):
        rubs = result.stopped_by != "no-wear"
    else:
        rubs = result.wear_life_h is not None
    if rubs and "wear_life" not in required:
        text = "wear, since no life is required"
        reasons.append(reason("open", "wear", "require.wear_life", text))
    return weighed([], reasons)
