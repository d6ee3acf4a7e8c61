"""How good designs are, and what rules each of them out."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pitchline.analysis.designs import Designs, by_design, can_batch, designs_of
from pitchline.analysis.findings import one
from pitchline.analysis.jobs import analyze
from pitchline.analysis.requirements import Requirement
from pitchline.case.errors import CaseError
from pitchline.case.optimize import Optimize
from pitchline.case.paths import with_values
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Floats, Mask
from pitchline.results.common import JobResult
from pitchline.search.optimizer.objectives import Objective
from pitchline.search.optimizer.variables import Columns, design_at
from pitchline.search.sweep.limits import refusals
from pitchline.search.wear_lives import is_worn_in

# Tiers of violation. A design below MISSED is feasible. A requirement that cannot be judged
# costs a little, or the search would flee to, say, a material that the rating does not cover.
_OPEN, MISSED, _FLAWED, _INVALID = 1e-3, 1.0, 1e5, 1e8
_WORST_MISS = 100.0  # times its limit
_ROUNDING = 1e-13  # of a margin; less than a check forgives


class Obstacle(NamedTuple):
    kind: str  # requirement, flaw or fault
    name: str
    where: str | None = None


class _WornIn(NamedTuple):
    costs: dict[int, float]  # by objective
    margin: float = 0.0  # to the required life
    complete: bool = True


@dataclass(frozen=True)
class Scores:
    violation: Floats
    costs: Floats  # by design and objective; less is better, and NaN is unknown
    obstacles: dict[Obstacle, Mask]


def batches(case: Case, columns: Columns, size: int) -> Iterator[tuple[NDArray[np.intp], Designs]]:
    """A name cannot be an array, so designs are grouped by their names."""
    count = len(next(iter(columns.values())))
    named = [path for path, column in columns.items() if column.dtype == object]
    group = np.zeros(count, dtype=np.intp)
    for path in named:
        names, which = np.unique(columns[path], return_inverse=True)
        group = group * len(names) + which
    for label in np.unique(group):
        members = np.flatnonzero(group == label)
        for rows in np.array_split(members, -(-len(members) // size)):
            yield rows, designs_of(case, _values_of(columns, rows))


def _values_of(columns: Columns, rows: NDArray[np.intp]) -> dict[str, Any]:
    """For rows that share their names: each name once, and the numbers as arrays."""
    return {
        path: column[rows[0]] if column.dtype == object else column[rows].astype(float)
        for path, column in columns.items()
    }


def ratio_requirements(table: Optimize, ratio: Floats) -> Iterator[Requirement]:
    if table.ratio is not None:
        off = np.abs(ratio / table.ratio - 1).round(12)
        yield Requirement("ratio_tolerance", off, np.full(1, table.ratio_tolerance), at_most=True)


@dataclass(eq=False)
class Evaluator:
    case: Case
    table: Optimize
    objectives: Sequence[Objective]
    avoided: Set[str]  # codes of flaws
    excused: Set[tuple[str, str]]  # code and place
    batch_size: int
    batched: bool  # else some objective takes a whole analysis of each design
    costly: bool = False  # each design has its loaded contact solved
    wears_in: bool = False  # each design that is otherwise sound has its flanks worn in
    judged: int = 0
    worn: dict[tuple[Any, ...], _WornIn] = field(default_factory=dict)  # by design

    @cached_property
    def _unworn_case(self) -> Case:
        return (
            with_values(self.case, {"require.worn_in_life": None}) if self.wears_in else self.case
        )

    def scores(self, columns: Columns, thorough: bool = False) -> Scores:
        """Unless `thorough`, no analysis is spent on a design that is ruled out already."""
        count = len(next(iter(columns.values())))
        self.judged += count
        scores = Scores(np.zeros(count), np.full((count, len(self.objectives)), np.nan), {})
        for rows, designs in batches(self._unworn_case, columns, self.batch_size):
            scores.violation[rows] = self._violation(designs, rows, scores)
            self._refuse_unloadable(columns, rows, scores)
            for index, goal in enumerate(self.objectives):
                if goal.path in designs.measures and not is_worn_in(goal.path):
                    scores.costs[rows, index] = goal.sign * designs.measures[goal.path]()
        worth_it = _INVALID if thorough else MISSED
        if self.wears_in:
            self._wear_in(columns, scores.violation < worth_it, scores)
        if not self.batched:
            for row in np.flatnonzero(scores.violation < worth_it):
                self._analyze(columns, int(row), scores)
        scores.costs[scores.violation >= _INVALID] = np.nan
        unknown = np.isnan(scores.costs).any(axis=1) & (scores.violation < MISSED)
        scores.violation[unknown] = _FLAWED / 2
        return scores

    def _refuse_unloadable(self, columns: Columns, rows: NDArray[np.intp], scores: Scores) -> None:
        """Else a design that no case file could hold might push sound ones off the Pareto set."""
        values = _values_of(columns, rows)
        numbers = {path: v for path, v in values.items() if isinstance(v, np.ndarray)}
        names = {path: v for path, v in values.items() if path not in numbers}
        for refused, key in refusals(with_values(self.case, names), numbers) if numbers else ():
            scores.violation[rows[refused]] = _INVALID
            blank = np.zeros(len(scores.violation), dtype=bool)
            obstacle = Obstacle("fault", "refused", key)
            scores.obstacles.setdefault(obstacle, blank)[rows[refused]] = True

    def _wear_in(self, columns: Columns, chosen: Mask, scores: Scores) -> None:
        required = dict(self.case)["require"].given("worn_in_life")
        # The others count as having no life, or missing a second requirement would pay.
        margin = np.full(len(chosen), -1.0 if required else 0.0)
        complete = np.ones(len(chosen), dtype=bool)
        for row in np.flatnonzero(chosen):
            worn = self._worn_in(design_at(columns, int(row)))
            margin[row], complete[row] = worn.margin, worn.complete
            for index, cost in worn.costs.items():
                scores.costs[row, index] = cost
        short, violation = margin < -_ROUNDING, scores.violation
        violation[short] = np.maximum(violation[short], MISSED) - margin[short]
        violation[violation < MISSED] += _OPEN * ~complete[violation < MISSED]
        if (short & chosen).any():
            scores.obstacles[Obstacle("requirement", "worn_in_life")] = short & chosen

    def _worn_in(self, values: dict[str, Any]) -> _WornIn:
        key = tuple(values[path] for path in sorted(values))
        if key not in self.worn:
            design, goals = designs_of(self.case, values), enumerate(self.objectives)
            costs = {
                index: goal.sign * one(design.measures[goal.path]())
                for index, goal in goals
                if is_worn_in(goal.path) and goal.path in design.measures
            }
            self.worn[key] = _WornIn(costs)
            if dict(self.case)["require"].given("worn_in_life"):
                asked = next(r for r in design.requirements() if r.name == "worn_in_life")
                margin = one(asked.margin)
                self.worn[key] = _WornIn(
                    costs, margin, bool(np.all(asked.complete)) and not np.isnan(margin)
                )
        return self.worn[key]

    def _analyze(self, columns: Columns, row: int, scores: Scores) -> None:
        try:
            result: JobResult = analyze(with_values(self._unworn_case, design_at(columns, row)))
        except CaseError:
            return
        costs = scores.costs[row]
        for index, goal in enumerate(self.objectives):
            if np.isnan(costs[index]):
                costs[index] = goal.sign * goal.of(result)
        for check in () if can_batch(self.case) else result.checks:  # else judged already
            if check.passed is False:
                off = np.inf if check.value is None else abs(check.value / check.limit - 1)
                shortfall = min(off, _WORST_MISS)
                scores.violation[row] = max(scores.violation[row], MISSED) + shortfall
                blank = np.zeros(len(scores.violation), dtype=bool)
                obstacle = Obstacle("requirement", check.name)
                scores.obstacles.setdefault(obstacle, blank)[row] = True

    def _violation(self, designs: Designs, rows: NDArray[np.intp], scores: Scores) -> Floats:
        def note(obstacle: Obstacle, applies: Mask) -> None:
            if applies.any():
                blank = np.zeros(len(scores.violation), dtype=bool)
                scores.obstacles.setdefault(obstacle, blank)[rows] |= applies

        places, reasons = designs.first_fault
        for index, reason in enumerate(reasons[1:], 1):
            code, _, where = reason.partition(" at ")
            note(Obstacle("fault", code, where), places == index)
        valid, (flaws, missed, unjudged) = designs.valid, np.zeros((3, len(rows)))
        for flaw in designs.cautions():
            if flaw.code in self.avoided and (flaw.code, flaw.where) not in self.excused:
                flaws += by_design(flaw)
                note(Obstacle("flaw", flaw.code, flaw.where), by_design(flaw) & valid)
        for requirement in self._requirements(designs):
            margin = requirement.margin
            short = margin < -_ROUNDING
            missed += np.where(short, np.clip(-margin, 0, _WORST_MISS), 0)
            unjudged += np.isnan(margin) | np.logical_not(requirement.complete)
            note(Obstacle("requirement", requirement.name), short & valid)
        sound = np.where(missed > 0, MISSED + missed, _OPEN * unjudged)
        return np.where(valid, sound + _FLAWED * flaws, _INVALID)

    def _requirements(self, designs: Designs) -> Iterator[Requirement]:
        yield from designs.requirements()
        if self.table.ratio is not None:
            yield from ratio_requirements(self.table, designs.measures["ratio"]())
