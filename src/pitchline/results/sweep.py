"""The result of `sweep`."""

from typing import Any, Literal

from pitchline.results.common import JobResult, Severity
from pitchline.results.record import Keyed, Record


class SweptPath(Record):
    """A value of the case that was varied."""

    path: str
    unit: str
    """Empty if it has none."""
    count: int
    """The number of values that it took."""
    lowest: float
    highest: float


class ReasonCount(Record):
    """How many designs are invalid for one reason."""

    reason: str
    count: int


class WarningCount(Record):
    """How many rows have one warning."""

    code: str
    count: int
    severity: Severity
    """The usual one of its code."""


class BestRow(Record):
    """The best valid row that misses no requirement. It may have warnings."""

    measure: str
    goal: Literal["max", "min"]
    row: int
    """Counted from 1."""
    values: Keyed[Any]
    """The whole row, by column."""


class SweepProjection(Record):
    """A curve or a map: the best valid design over all other paths."""

    paths: list[str]
    """One for a curve, two for a map."""
    values: list[list[float]]
    """Of each path, in rising order; at most 201 on a curve and 41 on a map."""
    measures: Keyed[list[Any]]
    """Each over those values; `null` for an invalid design or a value without limit."""


class SweepResult(JobResult):
    """Every combination of some values of a case."""

    designs: int
    """The number of rows."""
    resumed: int
    """Rows that an earlier run had finished."""
    out: str | None
    """The table's file."""
    vary: list[SweptPath]
    measures: list[str]
    """The names of the computed columns."""
    valid: int
    """Rows whose design can be made."""
    passed: int | None
    """Rows that meet every requirement; `null` if there is none to meet."""
    feasible: bool
    """Whether a valid design misses no requirement; if not, the exit status is 1."""
    reasons: list[ReasonCount]
    """Why designs are invalid, with the most frequent reason first."""
    row_warnings: list[WarningCount]
    """The warnings of the rows, with the most frequent first."""
    best: list[BestRow]
    """One for each measure of which more, or less, is better."""
    curves: list[SweepProjection]
    """The measures against each path that has several values."""
    maps: list[SweepProjection]
    """The measures against the two paths that have the most values."""
    table: Keyed[list[Any]] | None
    """The rows by column, unless they went to a file."""
