"""Whether a design holds, with every mode of failure weighed."""

from typing import Literal

from pitchline.results.record import Record

Outcome = Literal["holds", "fails", "open"]
Standing = Literal["fails", "open", "left-out"]


class VerdictReason(Record):
    """Something that fails, or that could not be judged."""

    status: Standing
    """`open` if the case describes it, but it is not proven to hold; `left-out` if the case does
    not describe it, which leaves the outcome alone."""
    mode: str
    """As in `limits`, or else `requirement`, `warning`, or what was not judged."""
    where: str
    """A path in the case."""
    message: str
    """For people; its words may change."""


class Verdict(Record):
    """The answer in one word, and why."""

    outcome: Outcome
    """`holds` only if no reason fails or is open. It does not set the exit status."""
    judged: list[str]
    """The modes that hold in every part that was judged."""
    reasons: list[VerdictReason]
    """Those that fail come first."""
