"""The best design beside the case's own, and what holds it back."""

from collections.abc import Iterator, Sequence
from typing import Any

from pitchline.case.clutch import ClutchRequire
from pitchline.case.profile_pair import PairRequire
from pitchline.case.require import Require
from pitchline.report import units
from pitchline.report.key_units import (
    result_unit,
    result_value,
)
from pitchline.report.key_words import (
    capital,
    case_words,
    objective_words,
    requirement_words,
    result_words,
)
from pitchline.report.verdict import Line, Rows, Tone
from pitchline.report.wording import exact, figure, life, percent, place
from pitchline.results.common import Caveat, JobResult
from pitchline.results.optimize import (
    BindingLimit,
    ClosestDesign,
    OptimizeResult,
    ParetoDesign,
    ScoredDesign,
    SearchObjective,
    SearchVariable,
    WornInLives,
)
from pitchline.search.contact_cost import is_depth
from pitchline.search.wear_lives import FIRST_RATE, WORN_IN, is_wear_life

_SHOWN = 5  # designs of a Pareto set, on a terminal
_METHODS = {
    "exhaustive": "every combination",
    "evolution": "by an evolutionary search",
    "line": "by a search along the one variable",
}
_SAME_LIFE = 0.02  # a smaller change is within the scatter of the coarse wear run


def headline(result: OptimizeResult) -> str:
    before, best = result.before, result.best
    if _warned(result, "not-comparable") and before and best and before.values == best.values:
        return f"{result.name or 'Case'}: no winner on wear"
    if _warned(result, "gain-not-confirmed"):
        return f"{result.name or 'Case'}: worn-in flanks do not confirm the gain"
    found = "the best design" if len(result.objectives) == 1 else "a balanced design"
    return f"{result.name or 'Case'}: {found if result.feasible else 'no feasible design'}"


def answers(result: OptimizeResult) -> Iterator[Line]:
    if best := result.best:
        for warning in _warned(result, "not-comparable"):
            what = "lives" if warning.where == "optimize.objectives" else "materials"
            yield Line("Not compared", what, warning.message.partition(";")[0], "open")
        if result.confirmed:
            yield _confirmed(result, result.confirmed, best.result)
        goals = [goal for goal in result.objectives if goal.path != WORN_IN]
        yield from (_objective(result, best, goal) for goal in goals)
        if len(goals) < len(result.objectives) and FIRST_RATE not in best.objectives:
            yield _first_rate(result.before, best)
        yield _held_back(result.binding)
        if len(result.objectives) > 1:
            note = "this one is nearest to the best of each objective"
            yield Line("Pareto set", f"{len(result.pareto)} designs", note)
    elif result.closest:
        yield from _closest(result.closest)
    search = result.search
    how = _METHODS[search.method]
    if search.worn_in:
        how = "screened by the first rate of wear" if search.screened else how
        how += f"; the wear of {search.worn_in:,} was followed to the limit"
    elif search.screened:
        elastic = search.designs - search.screened
        how = f"screened on rigid teeth; the last {elastic:,} on elastic ones"
    yield Line("Tried", f"{search.designs:,} designs", how)


def _warned(result: OptimizeResult, code: str) -> list[Caveat]:
    return [warning for warning in result.warnings if warning.code == code]


def _confirmed(result: OptimizeResult, confirmed: WornInLives, analysis: JobResult) -> Line:
    was, after = confirmed.before_h, confirmed.after_h
    searched = next((g.path for g in result.objectives if is_wear_life(g.path)), "")
    gear = searched.rpartition(".")[0] if searched.startswith("stages.") else ""
    name = f"Worn-in life of {place(gear)}" if gear else "Worn-in life"
    if after is None and analysis[FIRST_RATE] is not None:
        return Line(name, "unknown", "the wear of these flanks could not be followed", "open")
    notes = [f"was {life(was)}"] if was else []
    tone: Tone = "plain"
    if was and after and confirmed.comparable:
        same = abs(after / was - 1) < _SAME_LIFE
        notes.append(f"{after / was:.2f} times that{', so no real change' * same}")
        tone = "good" if after > was and not same else tone
    if getattr(analysis, "worn_in_life_comparative", _is_comparative(analysis)):
        notes, tone = [*notes, "comparative only, not a prediction"], "open"
    if _warned(result, "gain-not-confirmed"):
        notes, tone = [*notes, "the first rate's gain is not confirmed"], "bad"
    return Line(name, life(after), "; ".join(notes), tone)


def _is_comparative(analysis: JobResult) -> bool:
    """Of the life at the first rate of wear, which a clutch does not have."""
    return getattr(analysis, "wear_life_comparative", False)


def _first_rate(before: ScoredDesign | None, best: ScoredDesign) -> Line:
    was = f"was {life(before.result[FIRST_RATE])}; " if before else ""
    hours = life(best.result[FIRST_RATE])
    return Line("Life without wearing in", hours, f"{was}at the first rate of wear only")


def _held_back(binding: Sequence[BindingLimit]) -> Line:
    if not binding:
        return Line(
            "Held back by",
            "nothing",
            "no requirement, end of a range or flaw of the teeth is in the way",
        )
    here, beyond = (
        ", ".join(_obstacle(entry) for entry in binding if entry.reached is reached)
        for reached in (True, False)
    )
    note = "; ".join(filter(None, [here, beyond and f"at the next listed value, {beyond}"]))
    return Line("Held back by", f"{len(binding)} limit{'s' * (len(binding) > 1)}", note)


def _closest(closest: ClosestDesign) -> Iterator[Line]:
    yield Line("Feasible", "none", units.in_message(closest.reason), "bad")
    for index, miss in enumerate(closest.missed):
        unit = required_unit(miss.requirement)
        value = "–" if miss.value is None else units.quantity(miss.value, unit, 4)
        note = f"{value} against {units.given(miss.limit, unit)}"
        if miss.shortfall is not None:
            note = f"missed by {figure(100 * miss.shortfall)} %: {note}"
        label = "Also missed" if index else "Closest to being met"
        yield Line(label, requirement_words(miss.requirement), note)


def _objective(result: OptimizeResult, best: ScoredDesign, goal: SearchObjective) -> Line:
    path, before = goal.path, result.before
    after, was = best.objectives[path], before.objectives[path] if before else None
    note = f"was {amount(path, was)}" if before else "the case's own design cannot be made"
    if before and any(check.passed is False for check in before.checks):
        note += " (not feasible)"
    tone: Tone = "plain"
    compared = not is_wear_life(path) or not result.confirmed or result.confirmed.comparable
    if after is not None and was and after / was > 0 and compared:
        # The ratio of two temperatures would depend on their scale.
        if not path.endswith("efficiency") and not (units.is_us() and result_unit(path) == "°C"):
            note += f"; {figure(after / was)} times that"
        if after != was and (after > was) == (goal.sense == "max"):
            tone = "good"
    if "wear_life" in path and _is_comparative(best.result):
        note, tone = f"{note}; comparative only, not a prediction", "open"
    if path.endswith(FIRST_RATE) and result.confirmed:
        note, tone = f"{note}; at the first rate of wear only", "plain" if tone == "good" else tone
    # A balanced design is the best in no single objective.
    words = objective_words(goal.sense, path) if len(result.objectives) == 1 else result_words(path)
    return Line(capital(words), amount(path, after), note, tone)


def _obstacle(entry: BindingLimit) -> str:
    if entry.kind == "requirement":
        return f"required {requirement_words(entry.name)}"
    if entry.kind == "bound":
        return f"the {entry.name} end of the range of the {case_words(entry.where or '')}"
    return f"{entry.name.replace('-', ' ')} at {place(entry.where or '')}"


def amount(path: str, value: float | None) -> str:
    """The value of an objective."""
    if "life_h" in path:
        return life(value)
    return percent(value) if path.endswith("efficiency") else result_value(path, value)


def required_unit(requirement: str) -> str:
    """The metric unit of a requirement."""
    tables = (
        table
        for table in (Require, PairRequire, ClutchRequire)
        if requirement in table.model_fields
    )
    return next((str(table.about(requirement).get("unit", "")) for table in tables), "")


def shown_unit(variable: SearchVariable) -> tuple[str, int]:
    """The metric one, with the factor that converts to it."""
    return ("µm", 1000) if is_depth(variable.path) else (variable.unit, 1)


def setting(value: Any, unit: str = "", scale: int = 1) -> str:
    """The value of a variable."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return exact(float(f"{units.convert(scale * value, unit):.5g}"))
    return "–" if value is None else str(value)


def tables(result: OptimizeResult) -> Iterator[Rows]:
    yield variable_rows(result)
    if len(result.objectives) > 1 and result.feasible:
        goals = [goal.path for goal in result.objectives]
        rows = [
            [str(number), *(amount(path, design.objectives[path]) for path in goals)]
            for number, design in evenly(result.pareto, _SHOWN)
        ]
        yield ["Pareto design", *map(result_words, goals)], rows


def evenly(designs: Sequence[ParetoDesign], most: int) -> list[tuple[int, ParetoDesign]]:
    """Some from end to end, with their numbers."""
    places = sorted({round(step * (len(designs) - 1) / (most - 1)) for step in range(most)})
    return [(index + 1, designs[index]) for index in places]


def variable_rows(result: OptimizeResult) -> Rows:
    designs = result.before, result.best or result.closest
    before, after = (design.values.to_dict() if design else {} for design in designs)
    rows = []
    for variable in result.variables:
        path, low, high = variable.path, variable.low, variable.high
        unit, scale = shown_unit(variable)
        was, now, least, most = (
            setting(value, unit, scale) for value in (before.get(path), after[path], low, high)
        )
        span = "listed" if low is None else f"{least} to {most}"
        name = ", ".join(filter(None, [case_words(path), units.name(unit)]))
        span = "follows from the ratio" if variable.follows else span
        rows.append([name, was, now, span])
    return ["variable", "before", "after" if result.feasible else "closest", "range"], rows
