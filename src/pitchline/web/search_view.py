"""The choices of the Optimize tab: suggestions, with the case's own search ticked."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any, cast

import numpy as np

from pitchline.analysis.jobs import analyze
from pitchline.case.base import CaseModel
from pitchline.case.clutch import Clutch
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import key_at, unit_at, value_at
from pitchline.case.profile_pair import ProfilePair
from pitchline.case.three_shaft import ThreeShaft
from pitchline.case.validate import Case
from pitchline.case.wind_gearbox import WindGearbox
from pitchline.report.key_words import capital, case_words, objective_words, requirement_words
from pitchline.results.clutch import ClutchAnalysis
from pitchline.results.common import JobResult
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.profile_pair import ProfilePairAnalysis
from pitchline.search.contact_cost import is_depth
from pitchline.web.scales import quantity
from pitchline.web.suggestions.briefs import three_shaft_offer, wind_offer
from pitchline.web.suggestions.clutch import clutch_offer
from pitchline.web.suggestions.gearbox import gearbox_offer
from pitchline.web.suggestions.offer import Offer, OfferedGoal, OfferedVariable
from pitchline.web.suggestions.profile_pair import profile_pair_offer

_Design = Gearbox | ProfilePair | Clutch
_Row = dict[str, Any]


def search_view(case: Case) -> dict[str, Any]:
    if isinstance(case, ThreeShaft):
        return _brief(three_shaft_offer(case), [], [])
    if isinstance(case, WindGearbox):
        offer = wind_offer(case)
        goals = [
            replace(goal, ticked=goal.ticked or goal.objective in case.optimize.objectives)
            for goal in offer.goals
        ]
        return _brief(offer, goals, list(_limits(case.require, offer, {}, ready=False)))
    return _of_design(cast(_Design, case))


def _of_design(case: _Design) -> dict[str, Any]:
    offer, reached, defaults = Offer(""), {}, []
    # A first guess that cannot be made gives no suggestions, but its own search can still run.
    with suppress(CaseError), np.errstate(all="ignore"):
        result = analyze(case)
        offer, reached = _offer(case, result), {check.name: check.value for check in result.checks}
        defaults = [used.to_dict() for used in result.defaults]
    ready = case.optimize is None
    # A key beside a set of rules would replace the rule's own limit.
    adds_limits = ready and not getattr(case.require, "rules", None)
    return {
        "purpose": offer.purpose if ready else "",
        "brief": False,
        "goals": list(map(asdict, _goals(case, offer))),
        "variables": [_variable(case, variable, defaults) for variable in _variables(case, offer)],
        "limits": list(_limits(case.require, offer, reached, ready=adds_limits)),
    }


def _brief(offer: Offer, goals: list[OfferedGoal], limits: list[_Row]) -> dict[str, Any]:
    rows = {"goals": list(map(asdict, goals)), "variables": [], "limits": limits}
    return {"purpose": offer.purpose, "brief": True} | rows


def _offer(case: _Design, result: JobResult) -> Offer:
    if isinstance(case, Gearbox):
        return gearbox_offer(case, cast(GearboxAnalysis, result))
    if isinstance(case, Clutch):
        return clutch_offer(case, cast(ClutchAnalysis, result))
    return profile_pair_offer(case, cast(ProfilePairAnalysis, result))


def _goals(case: _Design, offer: Offer) -> list[OfferedGoal]:
    """The case's own come first and in their order, which is that of the Pareto plot's axes."""
    if case.optimize is None:
        return offer.goals
    offered = {goal.objective: replace(goal, ticked=False) for goal in offer.goals}
    own = []
    for sense, path in case.optimize.goals:
        unlisted = OfferedGoal(f"{sense} {path}", capital(objective_words(sense, path)))
        own.append(replace(offered.pop(unlisted.objective, unlisted), ticked=True))
    return [*own, *offered.values()]


def _variables(case: _Design, offer: Offer) -> list[OfferedVariable]:
    if case.optimize is None:
        return offer.variables
    variables = {variable.path: replace(variable, ticked=False) for variable in offer.variables}
    for path, span in case.optimize.vary.items():
        offered = variables.get(path, OfferedVariable(path, span))
        variables[path] = replace(offered, range=span, ticked=True)
    return list(variables.values())


def _variable(case: _Design, variable: OfferedVariable, defaults: list[dict[str, Any]]) -> _Row:
    path, unit, now = variable.path, "", None
    with suppress(CaseError):  # a search that is started says what is wrong with the path
        path = key_at(case, path).path
        unit, now = unit_at(case, path), value_at(case, path, defaults)
    table, *rest = path.split(".", 2)
    numbered = table in ("stage", "segment") and len(rest) == 2
    scales = quantity(unit, in_micrometres=is_depth(path))
    if path.endswith(".module"):  # the standard ones are round numbers only in mm
        scales["shown"] = {}
    return asdict(variable) | {
        "group": capital(f"{table} {rest[0]}") if numbered else "",
        "label": capital(case_words(rest[1] if numbered else path)),
        "quantity": scales,
        "now": now if isinstance(now, int | float) else None,
    }


def _limits(
    require: CaseModel, offer: Offer, reached: dict[str, float | None], *, ready: bool
) -> Iterator[_Row]:
    offered = {limit.key: limit for limit in offer.limits}
    stated = require.given(*type(require).model_fields)
    for key in dict.fromkeys([*offered, *stated]):
        limit = offered.get(key)
        label = capital(requirement_words(key))
        yield {
            "key": key,
            "label": "The rules for wind gearboxes" if key == "rules" else label,
            "bound": "at most" if key.startswith("max_") else "at least",
            "limit": getattr(require, key) if key in stated else offered[key].limit,
            "now": limit.now if limit else reached.get(key),
            "quantity": quantity(require.about(key).get("unit", "")),
            "ticked": key in stated or (ready and offered[key].ticked),
        }
