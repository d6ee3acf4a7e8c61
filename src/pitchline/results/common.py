"""What the result of every job has."""

from typing import Any, Literal

from pitchline.results.record import Record, omitted
from pitchline.results.verdict import Verdict

Severity = Literal["problem", "caution", "note"]


class Caveat(Record):
    """A warning: something that the numbers rest on, or that is doubtful about the design."""

    code: str
    """The warning's code, which stays the same between releases."""
    where: str
    """A path in the case."""
    message: str
    """For people; its words may change."""
    severity: Severity
    """What it could do to the verdict. Warnings are listed gravest first."""
    cause: str | None
    """Warnings with the same text here have one cause, and are shown together."""


class Check(Record):
    """A requirement of the case."""

    name: str
    """The requirement's key in `[require]`."""
    value: float | None
    """What the design reaches; `null` if unknown or without limit."""
    limit: float
    """What is required."""
    passed: bool | None
    """Whether the requirement is met; `null` if it cannot be judged."""


class UsedDefault(Record):
    """A value that the case left out and the job used."""

    key: str
    """The value's path in the case."""
    value: Any
    """A number, a word or a flag."""
    unit: str
    """The value's unit; empty if it has none."""


class Citation(Record):
    """The source of a model that the job used."""

    topic: str
    """What it was used for."""
    source: str
    """The author and title, or the standard."""


class IgnoredParts(Record):
    """The components and attributes of one type that the import did not use."""

    type: str
    """The REXS type of the components."""
    components: list[int]
    """The ids of the components that were left out entirely."""
    attributes: list[str]
    """The attributes that were left out of the other components."""


class ImportNotes(Record):
    """How a REXS model became a case."""

    version: str
    """The model's REXS version."""
    application: str
    """The program that wrote the model."""
    notes: list[Caveat]
    """What was assumed or ignored; they are among the warnings too."""
    defaults: list[UsedDefault]
    """What the model left out."""
    ignored: list[IgnoredParts]
    """What the import did not use, by type of component."""


class JobResult(Record):
    """`jobs.headed` adds the first four keys and the last four, so a job leaves them out."""

    format: int = omitted(default=0)
    """Version of the case format."""
    kind: str = omitted(default="")
    """What the case describes, such as `gearbox`."""
    job: str = omitted(default="")
    """`analyze`, `wear`, `sweep`, `optimize` or `fit`."""
    name: str | None = omitted(default=None)
    """The name that the case gives itself."""
    warnings: list[Caveat]
    """Read them before the numbers."""
    checks: list[Check]
    """One for each requirement."""
    defaults: list[UsedDefault]
    """Every value that was assumed."""
    sources: list[Citation]
    """The sources of the models that were used."""
    description: str | None = omitted(default=None)
    """The case's own, if it has one."""
    verdict: Verdict | None = omitted(default=None)
    """The verdict on the design that was analysed, worn or proposed. A sweep and a fit have
    none."""
    rating_method: str | None = omitted(default=None)
    """`agma`, only if the case asks for it: every least S_H and S_F then follows AGMA 2101."""
    imported: ImportNotes | None = omitted(default=None)
    """Only if the case came from a REXS model."""
