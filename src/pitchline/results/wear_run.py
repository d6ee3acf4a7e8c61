"""What the wear runs of gears and of profile pairs have in common."""

from pitchline.results.common import JobResult
from pitchline.results.record import Record


class Moment(Record):
    """An age within a wear run."""

    hours: float
    """The running time since new."""
    cycles: float
    """Turns of the input, from new."""


class WearResult(JobResult):
    """How long the parts last, and how the run ended."""

    life_h: float | None
    """The hours to the end of the wear life; `null` if the run stopped sooner, or nothing wears."""
    life_cycles: float | None
    """The wear life in turns of the input."""
    life_band_h: list[float] | None
    """The shortest and the longest life within the scatter of the wear coefficient."""
    life_comparative: bool
    """True if the life rests on a default coefficient, and so only compares designs."""
    frozen_life_h: float | None
    """The life at the initial wear rate, which is the `wear_life_h` of `analyze`."""
    stopped_by: str
    """`wear-limit`, `time`, `contact-lost`, `no-wear`, `thin-tooth` or `worn-through`."""
    stopped_at: str | None
    """The path of the part that ended the life."""
    hours: float
    """The running time at which the run ended."""
    cycles: float
    """The turns of the input at which the run ended."""
    steps: int
    """How many layers the run removed."""
    step_mm: float
    """The most depth that one step removed."""
