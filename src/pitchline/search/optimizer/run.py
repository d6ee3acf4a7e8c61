"""Run the search of a case, and describe what it found."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.jobs import analyze, design_warnings
from pitchline.analysis.wear_run import Progress
from pitchline.case.errors import CaseError
from pitchline.case.paths import unit_at
from pitchline.case.validate import Case
from pitchline.formulas.arrays import TINY, Floats
from pitchline.results.common import Caveat, Check
from pitchline.results.optimize import (
    AnalysisOfAnyKind,
    ClosestDesign,
    MissedRequirement,
    OptimizeResult,
    ParetoDesign,
    ScoredDesign,
    SearchEffort,
    SearchObjective,
    SearchVariable,
    VariableSlice,
)
from pitchline.results.record import Keyed, changed
from pitchline.results.warning_codes import caveat
from pitchline.search.optimizer.binding import explain, nullable
from pitchline.search.optimizer.confirmation import confirmation
from pitchline.search.optimizer.evaluator import MISSED, ratio_requirements
from pitchline.search.optimizer.evolution import Population
from pitchline.search.optimizer.front import by_balance, front_of, thinned
from pitchline.search.optimizer.gearing import loose_meshes
from pitchline.search.optimizer.problem import Problem, read_problem
from pitchline.search.optimizer.variables import design_at, revised
from pitchline.search.speed import lean_memory

_MOST_PARETO = 200
_FEW_COMBINATIONS, _FEW_VARIABLES = 2, 8  # for a search on elastic teeth alone
_FEW_WORN = 3  # variables, for a search on worn-in flanks alone
_MOST_CHECKED = 50  # designs that the final analysis may turn down


def optimize_case(case: Case, progress: Progress) -> OptimizeResult:
    with np.errstate(all="ignore"), lean_memory():
        problem = read_problem(case)
        found, blank = problem.run(progress), _without_design(problem)
        result = _with_proposal(blank, problem, found) or _with_closest(blank, problem, found)
    return changed(result, search=_effort(problem))  # explaining the design tried some more


def _without_design(problem: Problem) -> OptimizeResult:
    goals, before = problem.evaluator.objectives, problem.before
    return OptimizeResult(
        feasible=False,
        objectives=[SearchObjective(sense=goal.sense, path=goal.path) for goal in goals],
        variables=list(_variables(problem)),
        before=_scored(problem, problem.start, before) if before else None,
        best=None,
        confirmed=None,
        pareto=[],
        binding=[],
        slices=[],
        closest=None,
        search=_effort(problem),
        warnings=[],
        checks=[],
        defaults=[],
        sources=[],
    )


def _variables(problem: Problem) -> Iterator[SearchVariable]:
    spans = {variable.path: (variable.low, variable.high) for variable in problem.variables}
    for path in problem.start:
        low, high = nullable(np.array(spans.get(path, (np.nan, np.nan))))
        unit = unit_at(problem.evaluator.case, path)
        yield SearchVariable(path=path, unit=unit, low=low, high=high, follows=path not in spans)


def _effort(problem: Problem) -> SearchEffort:
    evaluator, screened = problem.evaluator, problem.screener.judged if problem.screener else 0
    return SearchEffort(
        method="line"
        if problem.line_search
        else "exhaustive"
        if problem.exhaustive
        else "evolution",
        designs=evaluator.judged + screened,
        screened=screened,
        worn_in=len(evaluator.worn),
        batched=evaluator.batched,
        seed=evaluator.table.seed,
    )


def _scored(problem: Problem, values: dict[str, Any], result: AnalysisOfAnyKind) -> ScoredDesign:
    reached = np.array([goal.of(result) for goal in problem.evaluator.objectives])
    on_ratio = ratio_requirements(
        problem.evaluator.table, np.full(1, getattr(result, "ratio", np.nan))
    )
    return ScoredDesign(
        values=Keyed({path: values[path] for path in problem.start}),
        objectives=_by_objective(problem, reached),
        checks=[*result.checks, *(requirement.check() for requirement in on_ratio)],
        result=result,
    )


def _by_objective(problem: Problem, reached: Floats) -> Keyed[float | None]:
    paths = [goal.path for goal in problem.evaluator.objectives]
    return Keyed(dict(zip(paths, nullable(reached), strict=True)))


def _values(problem: Problem, designs: Population, index: int) -> dict[str, Any]:
    values = design_at(problem.search.space.columns(designs.points[index, None]), 0)
    return {path: values[path] for path in problem.start}


def _with_proposal(
    blank: OptimizeResult, problem: Problem, found: Population
) -> OptimizeResult | None:
    """The best design that the checks of a case file and a whole analysis also accept."""
    found = found[found.violation < MISSED]
    if not len(found):
        return None
    several = len(problem.evaluator.objectives) > 1
    whole = front_of(found) if several else found
    front = thinned(whole, _MOST_PARETO) if several else whole
    ranked = by_balance(front) if several else found[found.order(0)]
    for index in range(min(len(ranked), _MOST_CHECKED)):
        values = _values(problem, ranked, index)
        try:
            best = _scored(problem, values, analyze(revised(problem.evaluator.case, values)))
        except CaseError:
            continue
        if all(check.passed is not False for check in best.checks):
            break
    else:
        return None
    binding, slices = explain(problem.evaluator, problem.variables, values)
    warnings = list(_warnings(problem, best, slices))
    if len(front) < len(whole) and problem.exhaustive:
        text = f"the Pareto set has {len(whole):,} designs; {len(front)} spread over it are listed"
        warnings.append(_warning("thinned", "optimize.objectives", text))
    alone = ParetoDesign(values=best.values, objectives=best.objectives)
    pareto = list(_pareto(problem, front)) if several else [alone]
    lives, doubts = confirmation(problem, best, pareto)
    return changed(
        _with_analysis(blank, best, doubts + warnings),
        feasible=True,
        best=best,
        confirmed=lives,
        pareto=pareto,
        binding=binding,
        slices=slices,
    )


def _with_analysis(
    blank: OptimizeResult, design: ScoredDesign, warnings: list[Caveat]
) -> OptimizeResult:
    analysis = design.result
    return changed(
        blank,
        warnings=warnings + design_warnings(analysis),
        checks=design.checks,
        defaults=analysis.defaults,
        sources=analysis.sources,
    )


def _pareto(problem: Problem, front: Population) -> Iterator[ParetoDesign]:
    signs = [goal.sign for goal in problem.evaluator.objectives]
    for index, costs in enumerate(front.costs):
        values = _values(problem, front, index)
        try:
            revised(problem.evaluator.case, values)
        except CaseError:
            continue
        yield ParetoDesign(values=Keyed(values), objectives=_by_objective(problem, costs * signs))


def _warning(code: str, where: str, message: str) -> Caveat:
    return caveat(code=code, where=where, message=message)


def _warnings(
    problem: Problem, best: ScoredDesign, slices: list[VariableSlice]
) -> Iterator[Caveat]:
    for check in best.checks:
        if check.passed is None:
            text = (
                "cannot be judged for this design, so the search does not ensure it; "
                "give what it needs, or check it yourself"
            )
            yield _warning("unjudged-requirement", f"require.{check.name}", text)
    for cut in slices:
        if not cut.has_effect:
            text = (
                "changes no objective of this design, so its proposed value is arbitrary; "
                "choose it yourself, and do not vary it"
            )
            yield _warning("no-effect", cut.path, text)
    yield from loose_meshes(problem.before, best.result)
    if problem.line_search:
        return
    if not problem.evaluator.batched and not problem.search.exhaustive:
        text = "each design took a whole analysis, so few were tried; confirm with another seed"
        yield _warning("short-search", "optimize.objectives", text)
    elif problem.evaluator.wears_in:
        wide = len(problem.search.space.counts) > (
            _FEW_VARIABLES if problem.screening else _FEW_WORN
        )
        if wide and not problem.search.exhaustive:
            text = (
                "each design took a wear run, so few were tried for so wide a search; "
                "confirm with another seed, or vary less at a time"
            )
            yield _warning("short-search", "optimize.vary", text)
    elif problem.evaluator.costly and not problem.screening and not problem.search.exhaustive:
        space = problem.search.space
        if space.combinations > _FEW_COMBINATIONS or len(space.counts) > _FEW_VARIABLES:
            text = (
                "each design took a loaded contact, so few were tried for so wide a search; "
                "confirm with another seed, or vary less at a time"
            )
            yield _warning("short-search", "optimize.vary", text)


def _with_closest(blank: OptimizeResult, problem: Problem, found: Population) -> OptimizeResult:
    """The design whose shortfalls, as shares of their limits, add up to the least."""
    evaluator, nearest = problem.evaluator, found[found.order(0)[:1]]
    values = _values(problem, nearest, 0)
    obstacles = evaluator.scores(problem.search.space.columns(nearest.points)).obstacles
    unmade = ClosestDesign(
        reason="",
        requirement=None,
        value=None,
        limit=None,
        shortfall=None,
        missed=[],
        values=Keyed(values),
        result=None,
    )
    try:
        design = _scored(problem, values, analyze(revised(evaluator.case, values)))
    except CaseError as error:
        reason = f"no design tried can be made; for one, {error}"
        return changed(blank, closest=changed(unmade, reason=reason))
    missed = [
        MissedRequirement(requirement=c.name, value=c.value, limit=c.limit, shortfall=_gap(c))
        for c in design.checks
        if c.passed is False
    ]
    missed.sort(key=lambda miss: np.inf if miss.shortfall is None else miss.shortfall)
    flaws = [obstacle for obstacle in obstacles if obstacle.kind == "flaw"]
    if flaws:
        places = ", ".join(f"{flaw.name} at {flaw.where}" for flaw in flaws)
        codes = ", ".join(dict.fromkeys(f'"{flaw.name}"' for flaw in flaws))
        reason = f"every design tried has a flaw, at best {places}; vary more, or allow = [{codes}]"
    elif missed:
        reason = "no sound design tried meets every requirement"
    else:
        absent = [path for path, value in design.objectives.items() if value is None]
        message = f"{' or '.join(absent) or 'it'} has no value for these designs; choose another"
        raise CaseError(message, "optimize.objectives")
    nearest_to_met = dict(missed[0].items()) if missed else {}
    closest = changed(
        unmade, reason=reason, missed=missed, **dict(design.items()), **nearest_to_met
    )
    return changed(_with_analysis(blank, design, []), closest=closest)


def _gap(check: Check) -> float | None:
    """As a share of the limit, unless that is next to nothing beside the value."""
    if check.value is None or abs(check.limit) <= TINY * abs(check.value):
        return None
    return float(abs(check.value / check.limit - 1))
