"""The result of `optimize`, and what it shares with the sizing of whole gearboxes."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from pitchline.results.clutch import ClutchAnalysis
from pitchline.results.common import Check, JobResult
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.profile_pair import ProfilePairAnalysis
from pitchline.results.record import Keyed, Record, omitted

AnalysisOfAnyKind: TypeAlias = GearboxAnalysis | ProfilePairAnalysis | ClutchAnalysis


class Proposal(Record):
    """A design with its analysis."""

    values: Keyed[Any]
    """The values of the varied keys, by their path in the case."""
    result: AnalysisOfAnyKind
    """What `analyze` gives for it."""


class GearboxProposal(Proposal):
    """A gearbox that was designed from requirements."""

    result: GearboxAnalysis
    """What `analyze` gives for it."""


class ParetoDesign(Record):
    """A design that no other beats in every objective."""

    values: Keyed[Any]
    """The values of the varied keys, by their path in the case."""
    objectives: Keyed[float | None]
    """The value of each objective, by its path in the analysis; `null` if unknown or without
    limit."""
    case: Keyed[Any] | None = omitted(default=None)
    """The tables of its gearbox case; only for a wind gearbox."""


class SearchResult(JobResult):
    """What `optimize` returns for every kind of case."""

    feasible: bool
    """Whether a design was found; if not, the exit status is 1."""
    best: Proposal | None
    pareto: Sequence[ParetoDesign]
    case: Keyed[Any] | None = omitted(default=None)
    """The tables that `--write` writes; only for a three-shaft or wind gearbox."""


class ScoredDesign(Proposal):
    """A design with its analysis, and how it meets the objectives and requirements."""

    objectives: Keyed[float | None]
    """The value of each objective, by its path in the analysis; `null` if unknown or without
    limit."""
    checks: list[Check]
    """Those of its analysis, and that of `optimize.ratio`."""


class SearchObjective(Record):
    """A number of the analysis that was to be least or greatest."""

    sense: str
    """`min` or `max`."""
    path: str


class SearchVariable(Record):
    """A value of the case that the search could change."""

    path: str
    unit: str
    """Empty if it has none."""
    low: float | None
    """`null`, like `high`, for names and for a variable that follows."""
    high: float | None
    follows: bool
    """Whether it follows from `optimize.ratio`."""


class WornInLives(Record):
    """The wear life on flanks that wear in, before and after the optimization. It is that of the
    gear that the objective names, if it names one, and `null` if unknown or without limit."""

    before_h: float | None
    after_h: float | None
    comparable: bool
    """False if the two lives rest on wear coefficients that cannot be compared."""


class BindingLimit(Record):
    """What stops a single variable from improving an objective."""

    kind: str
    """`requirement`, `flaw`, `fault` or `bound`."""
    name: str
    """The requirement or the code; for a bound, `low` or `high`."""
    where: str | None
    """A path in the case; `null` for a requirement."""
    reached: bool
    """False if it is met only at the next listed value."""


class VariableSlice(Record):
    """The objectives along one variable, with the others as proposed."""

    path: str
    values: list[Any]
    """Numbers, or names."""
    feasible: list[bool]
    objectives: Keyed[list[float | None]]
    has_effect: bool
    """False if the variable changes nothing, so that its proposed value is arbitrary."""


class MissedRequirement(Record):
    """A requirement that the closest design does not meet."""

    requirement: str
    value: float | None
    limit: float
    shortfall: float | None
    """A share of the limit; `null` if the limit is next to nothing beside the value."""


class ClosestDesign(Record):
    """The design whose shortfalls add up to the least.

    `requirement`, `value`, `limit` and `shortfall` are those of the first that is `missed`.
    """

    reason: str
    """Why no design is feasible."""
    requirement: str | None
    value: float | None
    limit: float | None
    shortfall: float | None
    missed: list[MissedRequirement]
    """The nearest to being met comes first."""
    values: Keyed[Any]
    """The values of the varied keys, by their path in the case."""
    result: AnalysisOfAnyKind | None
    """`null` if no design that was tried can be made; the next two are then absent."""
    objectives: Keyed[float | None] | None = omitted(default=None)
    checks: list[Check] | None = omitted(default=None)


class SearchEffort(Record):
    """How much work the search did."""

    method: Literal["exhaustive", "evolution", "line"]
    designs: int
    """The number of designs tried."""
    screened: int
    """The number of those that were screened with rigid teeth."""
    worn_in: int
    """How many had their flanks worn in."""
    batched: bool
    """False if an objective takes a whole analysis of each design."""
    seed: int


class OptimizeResult(SearchResult):
    """The best values for a gearbox, a profile pair or a clutch."""

    best: ScoredDesign | None
    """With several objectives, the design that is nearest to the best of each."""
    pareto: list[ParetoDesign]
    """The designs that no other beats in every objective, in order of the first objective."""
    objectives: list[SearchObjective]
    variables: list[SearchVariable]
    before: ScoredDesign | None
    """The case's own design; `null` if it cannot be made."""
    confirmed: WornInLives | None
    """A check of the wear life on flanks that wear in; `null` unless wear is an objective or a
    requirement."""
    binding: list[BindingLimit]
    slices: list[VariableSlice]
    closest: ClosestDesign | None
    """The design that comes closest to the requirements; only if none is feasible."""
    search: SearchEffort
