"""The case's own design and the proposed one on worn-in flanks, whichever life was searched."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from pitchline.analysis import jobs
from pitchline.analysis.designs import designs_of
from pitchline.analysis.findings import Finding, always, as_warnings, one
from pitchline.analysis.wear_run import WearRun
from pitchline.case.errors import CaseError
from pitchline.case.paths import with_values
from pitchline.case.validate import Case
from pitchline.results.common import Caveat, JobResult
from pitchline.results.optimize import (
    ParetoDesign,
    ScoredDesign,
    WornInLives,
)
from pitchline.results.profile_pair import ProfilePairWear
from pitchline.search.optimizer.binding import nullable
from pitchline.search.optimizer.comparable import obstacle_between
from pitchline.search.optimizer.objectives import Objective
from pitchline.search.optimizer.problem import Problem
from pitchline.search.wear_lives import FIRST_RATE, WORN_IN, is_wear_life, is_worn_in

_NOTABLE_GAIN = 1.03  # less is within the scatter of the coarse wear run


def confirmation(
    problem: Problem, best: ScoredDesign, pareto: list[ParetoDesign]
) -> tuple[WornInLives | None, list[Caveat]]:
    case = problem.evaluator.case
    goal = next((goal for goal in problem.evaluator.objectives if is_wear_life(goal.path)), None)
    require = dict(case)["require"]
    limits = {name: getattr(require, name, None) for name in ("wear_life", "worn_in_life")}
    if case.kind not in jobs.WEAR_RUNS or not (goal or any(limits.values())):
        return None, []
    path = goal.path.replace(FIRST_RATE, WORN_IN) if goal else WORN_IN
    before = _worn_in(case, {}, path, problem.before) if problem.before else math.nan
    after = _worn_in(case, best.values.to_dict(), path, best.result)
    findings = [always("not-comparable", *entry) for entry in problem.not_ranked.items()]
    obstacle = _obstacle(problem, best, goal)
    if obstacle:
        text = f"the lives before and after are not compared, since {obstacle}"
        findings.append(always("not-comparable", "optimize.objectives", text))
    if goal and goal.sense == "max" and not is_worn_in(goal.path):
        if problem.before and not obstacle:
            promised = goal.of(best.result) / goal.of(problem.before)
            findings += _unconfirmed("over the case's own design", promised, after / before)
        findings += _across_front(case, goal.path, path, pareto)
    comparative = getattr(best.result, "wear_life_comparative", False)
    if after < (limits["wear_life"] or 0) and not comparative:
        text = (
            f"is met at the first rate of wear, but worn-in flanks last only {after:,.0f} h; "
            "require worn_in_life instead"
        )
        findings.append(always("gain-not-confirmed", "require.wear_life", text))
    before_h, after_h = nullable(np.array([before, after]))
    lives = WornInLives(before_h=before_h, after_h=after_h, comparable=not obstacle)
    return lives, as_warnings(findings)


def _worn_in(case: Case, values: Mapping[str, Any], path: str, result: JobResult | None) -> float:
    """Hours; infinite without wear, and NaN if unknown."""
    if result and math.isfinite(known := Objective("max", path).of(result)):
        return known
    if case.kind == "gearbox":  # whose rigid model has no worn-in life
        return one(designs_of(case, {**values, "contact.model": "elastic"}).measures[path]())
    try:
        worn: ProfilePairWear = jobs.wear(with_values(case, values), WearRun())
    except CaseError:
        return math.nan
    return worn.life_h or (math.inf if worn.stopped_by == "no-wear" else math.nan)


def _obstacle(problem: Problem, best: ScoredDesign, goal: Objective | None) -> str | None:
    if not problem.before:
        return None
    if reason := obstacle_between(problem.evaluator.case, best.values.to_dict()):
        return reason
    if goal and goal.path in (FIRST_RATE, WORN_IN):
        flag = Objective("max", goal.path.removesuffix("h") + "comparative")
        if flag.of(problem.before) != flag.of(best.result):
            return "a given wear coefficient sets one, and a default sets the other"
    return None


def _across_front(
    case: Case, first_rate: str, worn_in: str, pareto: list[ParetoDesign]
) -> Iterator[Finding]:
    """Whether what the set gives up for life buys any."""
    lives = {index: d.objectives[first_rate] for index, d in enumerate(pareto)}
    ranked = sorted((life, index) for index, life in lives.items() if life)
    if len(ranked) > 1:
        (least, first), (most, last) = ranked[0], ranked[-1]
        short, long = (
            _worn_in(case, pareto[i].values.to_dict(), worn_in, None) for i in (first, last)
        )
        span = f"from design {first + 1} of the Pareto set to design {last + 1}"
        yield from _unconfirmed(span, most / least, long / short)


def _unconfirmed(span: str, promised: float, found: float) -> Iterator[Finding]:
    """A gain is confirmed if half of it remains, on a log scale."""
    if promised > _NOTABLE_GAIN and not found >= math.sqrt(promised):
        outcome = "could not be followed" if math.isnan(found) else f"give {found:.2f} times"
        text = (
            f"the first rate of wear promises {promised:.2f} times the life {span}, "
            f"but worn-in flanks {outcome}; for gears, search on {WORN_IN}"
        )
        yield always("gain-not-confirmed", "optimize.objectives", text)
