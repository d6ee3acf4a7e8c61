"""A case with an [optimize] table → what to search, and how to judge it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, cast

import numpy as np

from pitchline.analysis.designs import Designs, can_batch, designs_of
from pitchline.analysis.gearbox.designs import CONTACT_LIMITS
from pitchline.analysis.jobs import analyze
from pitchline.analysis.wear_run import Progress
from pitchline.case.base import same_name
from pitchline.case.errors import CaseError, quoted, suggestion
from pitchline.case.optimize import Optimize
from pitchline.case.paths import value_at, with_values
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats
from pitchline.results.optimize import (
    AnalysisOfAnyKind,
)
from pitchline.search.contact_cost import is_depth, is_modification, solves_per_design
from pitchline.search.optimizer import gearing
from pitchline.search.optimizer.comparable import comparable_options
from pitchline.search.optimizer.evaluator import Evaluator, batches
from pitchline.search.optimizer.evolution import Population
from pitchline.search.optimizer.line_search import LineSearch
from pitchline.search.optimizer.objectives import read_objectives
from pitchline.search.optimizer.screening import Screening
from pitchline.search.optimizer.space import Space
from pitchline.search.optimizer.strategy import ELASTIC, FULL, LIGHT, SLOW, WORN, Search
from pitchline.search.optimizer.variables import Variable, design_at, read_variables
from pitchline.search.wear_lives import FIRST_RATE, WORN_IN, is_wear_life, is_worn_in

_BATCH = 8192  # designs, at one duty point
_SAMPLE = 64  # designs, to learn what the variables change
_MANY_POINTS = 8
_ELASTIC_BATCH = 1024  # mesh cycles
_AFTER_SCREENING = 1600  # mesh cycles, within these numbers of designs:
_FEWEST_ELASTIC, _MOST_ELASTIC = 120, 500
_WITH_MODIFICATIONS = 1200  # designs, where the screening could not judge all that is asked
_MOST_LINES = 4  # combinations of listed values, each searched along one continuous variable
_WORN_PER_AXIS, _FEWEST_WORN, _MOST_WORN = 60, 100, 300  # designs of one mesh
_RIGID = {"contact.model": "rigid", "rating.face_load": None}


@dataclass(frozen=True)
class Problem:
    variables: Sequence[Variable]
    evaluator: Evaluator
    search: Search
    start: dict[str, Any]  # the case's own values, by path
    before: AnalysisOfAnyKind | None  # its analysis, if it can be made
    screening: Screening | None = None
    screener: Evaluator | None = None  # on rigid teeth
    line_search: LineSearch | None = None
    not_ranked: dict[str, str] = field(default_factory=dict)  # why names were left out, by path

    @property
    def exhaustive(self) -> bool:
        return self.search.exhaustive and not self.screening

    def run(self, progress: Progress) -> Population:
        return (self.line_search or self.screening or self.search).run(progress)


def read_problem(case: Case) -> Problem:
    table: Optimize | None = getattr(case, "optimize", None)
    if table is None:
        raise CaseError(
            'is missing; add an [optimize] table with objectives = ["max RESULT"] and '
            'vary = { "PATH" = [low, high] }; the example vl10 has one',
            "optimize",
        )
    variables = read_variables(case, table.vary)
    case = _with_depths_stated(case, variables)
    not_ranked: dict[str, str] = {}
    if any(is_wear_life(path.lower()) for _, path in table.goals):
        variables, not_ranked = comparable_options(case, variables)
    own, space = designs_of(case, {}), gearing.space_of(case, variables)
    if table.ratio is not None and "ratio" not in own.measures:
        what = "rack" if "travel_mm_per_turn" in own.measures else case.kind
        raise CaseError(f"a {what} has no ratio; leave it out", "optimize.ratio")
    random = np.random.default_rng(table.seed)
    columns = space.columns(random.random((_SAMPLE, len(space.counts))))
    before = any_result = _analysis(case)
    for index in range(_SAMPLE):
        any_result = any_result or _analysis(with_values(case, design_at(columns, index)))
    objectives = read_objectives(table.goals, own.measures, any_result)
    points = max(len(getattr(any_result, "points", ())), 1)
    size, batched = max(_BATCH // points, 4), all(o.path in own.measures for o in objectives)
    samples = [designs for _, designs in batches(case, columns, size)]
    excused = gearing.inherited_flaws(own, samples)
    evaluator = Evaluator(case, table, objectives, _avoided(table, own), excused, size, batched)
    _check_contact_model(evaluator, own, variables)
    defaults = [used.to_dict() for used in before.defaults] if before else []
    start = {path: value_at(case, path, defaults) for path in [v.path for v in variables]}
    start |= {path: value_at(case, path) for path in space.joint}
    effort = SLOW if not batched else LIGHT if points > _MANY_POINTS else FULL
    score = _Scorer(space, evaluator)
    search = Search(space, score, len(objectives), effort, random, space.nearest(start))
    problem = Problem(variables, evaluator, search, start, before, not_ranked=not_ranked)
    read = [goal.path for goal in objectives]
    if not can_batch(case) and _is_line(space):
        return replace(problem, line_search=LineSearch(search))
    if meshes := own.wear_runs(read) or _runs_if_elastic(case, variables, read):
        return _on_worn_in_flanks(problem, own, meshes)
    solves = solves_per_design(own, start, read)
    return _on_elastic_teeth(problem, own, solves) if solves and batched else problem


def _with_depths_stated(case: Case, variables: Sequence[Variable]) -> Case:
    """A stated modification, even of 0, makes its mesh elastic. Else the case's own design would
    be rigid, and the change of model would pass for a gain or a loss."""
    return with_values(
        case, {v.path: value_at(case, v.path) for v in variables if is_depth(v.path)}
    )


def _check_contact_model(evaluator: Evaluator, own: Designs, variables: Sequence[Variable]) -> None:
    for goal in evaluator.objectives:
        varied = any(variable.path == "contact.model" for variable in variables)
        unsolved = goal.path in own.elastic_only and not own.contact_solves([goal.path])
        if not varied and (unsolved or (is_worn_in(goal.path) and not own.wear_runs([goal.path]))):
            message = f'{goal.path} needs the loaded contact, but contact.model is "rigid"'
            raise CaseError(message, "optimize.objectives")


def _is_line(space: Space) -> bool:
    return bool(space.continuous.sum() == 1 and space.combinations <= _MOST_LINES)


def _runs_if_elastic(case: Case, variables: Sequence[Variable], read: list[str]) -> int:
    """For a rigid case whose contact model is a variable."""
    if all(variable.path != "contact.model" for variable in variables):
        return 0
    return designs_of(case, {"contact.model": "elastic"}).wear_runs(read)


def _on_worn_in_flanks(problem: Problem, own: Designs, meshes: int) -> Problem:
    """A few hundred designs at most. The first rate of wear only suggests where to start."""
    evaluator, space = problem.evaluator, problem.search.space
    goals = [replace(g, path=g.path.replace(WORN_IN, FIRST_RATE)) for g in evaluator.objectives]
    unworn = with_values(evaluator.case, _RIGID | {"require.worn_in_life": None})
    screener = replace(evaluator, case=unworn, objectives=goals)
    evaluator.costly = evaluator.wears_in = True
    worn = replace(problem.search, effort=WORN)
    if _is_line(space):
        return replace(problem, search=worn, line_search=LineSearch(worn))
    paths = [variable.path for variable in space.variables]
    unfelt = all(map(is_modification, paths)) or any(g.path in own.elastic_only for g in goals)
    if worn.exhaustive or unfelt or "contact.model" in paths:
        return replace(problem, search=worn)
    unscreened = np.zeros(len(space.counts), dtype=bool)
    # Wearing in undoes most of what these do to the first rate.
    unscreened[: len(paths)] = [is_modification(p) or p.endswith("profile_shift") for p in paths]
    designs = max(min(_WORN_PER_AXIS * len(space.counts), _MOST_WORN) // meshes, _FEWEST_WORN)
    effort = LIGHT if evaluator.batched else SLOW
    rigid = replace(problem.search, score=_Scorer(space, screener), effort=effort)
    screening = Screening(rigid, worn, designs, unscreened)
    return replace(problem, search=worn, screening=screening, screener=screener)


def _on_elastic_teeth(problem: Problem, own: Designs, solves: int) -> Problem:
    """Far fewer designs can be tried, so rigid teeth screen them where they can."""
    evaluator, space = problem.evaluator, problem.search.space
    screener = replace(evaluator, case=with_values(evaluator.case, _RIGID))
    evaluator.costly, evaluator.batch_size = True, max(_ELASTIC_BATCH // solves, 4)
    effort = replace(ELASTIC, final=ELASTIC.final // len(evaluator.objectives))
    elastic = replace(problem.search, effort=effort)
    unscreened = np.zeros(len(space.counts), dtype=bool)
    unscreened[: len(space.variables)] = [is_modification(v.path) for v in space.variables]
    designs = min(max(_AFTER_SCREENING // solves, _FEWEST_ELASTIC), _MOST_ELASTIC)
    if unscreened.any() or dict(evaluator.case)["require"].given(*CONTACT_LIMITS):
        designs = _WITH_MODIFICATIONS
    few = elastic.exhaustive and space.combinations <= 2 * designs
    if (
        few
        or unscreened.all()
        or any(goal.path in own.elastic_only for goal in evaluator.objectives)
    ):
        return replace(problem, search=elastic)
    rigid = replace(problem.search, score=_Scorer(space, screener))
    screening = Screening(rigid, elastic, designs, unscreened)
    return replace(problem, search=elastic, screening=screening, screener=screener)


@dataclass(frozen=True)
class _Scorer:
    space: Space
    evaluator: Evaluator

    def __call__(self, points: Floats) -> Population:
        scores = self.evaluator.scores(self.space.columns(points))
        costs = np.where(np.isnan(scores.costs), np.inf, scores.costs)
        return Population(points, scores.violation, costs)


def _analysis(case: Case) -> AnalysisOfAnyKind | None:
    try:
        return cast(AnalysisOfAnyKind, analyze(case))
    except CaseError:
        return None


def _avoided(table: Optimize, designs: Designs) -> set[str]:
    for name in table.allow:
        if same_name(name) not in designs.flaws:
            hint = suggestion(name, designs.flaws) if designs.flaws else "leave it out"
            raise CaseError(f"{quoted(name)} is no flaw that is avoided; {hint}", "optimize.allow")
    return set(designs.flaws) - set(map(same_name, table.allow))
