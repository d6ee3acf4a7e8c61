"""How sure a gearbox's loss is."""

from pitchline.results.record import Record


class LossSpan(Record):
    """The least and the most of one kind of loss, as a mean over the duty."""

    kind: str
    """A key of `mean_losses_w`."""
    low_w: float
    high_w: float
    models: list[str]
    """The built-in models that set the range. Empty for a kind of loss that has only one model."""
    in_range: bool
    """False if the case is outside the range of every model; all of them then count."""


class LossBand(Record):
    """The range of the loss, from the spread of the models and from measurements. It is not a
    confidence interval."""

    low_w: float
    """The low end of the mean total loss."""
    high_w: float
    low_efficiency: float
    """The efficiency with the high end of the loss, at the same input power."""
    high_efficiency: float
    parts: list[LossSpan]
    """The range of each kind of loss. Together they make up the band."""
