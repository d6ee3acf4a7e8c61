"""The result of fitting case values to measurements."""

from pitchline.results.common import JobResult
from pitchline.results.record import Keyed, Record, omitted


class FittedParameter(Record):
    """A value that the fit varied."""

    path: str
    """The value's path in the case."""
    unit: str
    start: float
    """Where the search began."""
    value: float
    interval: list[float]
    """Low and high, at 95 %; the key's whole range where the data set no limit."""
    status: str
    """`fitted`, `no-effect`, `indistinguishable`, `poorly-determined` or `at-bound`."""
    confused_with: list[str]
    """The paths of the values that can stand in for it."""


class Correlation(Record):
    """The correlation of two fitted values."""

    paths: list[str]
    value: float | None
    """`null` if either has no interval."""


class WearPoint(Record):
    """A row of measured wear."""

    row: int
    """The row's number in the measurements."""
    hours: float | None = omitted(default=None)
    """Only if the measurements count hours."""
    cycles: float | None = omitted(default=None)
    """Only if they count turns of the input."""
    gear: str
    """The path of the measured part."""
    measured_wear_um: float
    fitted_wear_um: float


class MassLossPoint(Record):
    """A row of weighed mass loss."""

    row: int
    """The row's number in the measurements."""
    hours: float | None = omitted(default=None)
    """Only if the measurements count hours."""
    cycles: float | None = omitted(default=None)
    """Only if they count turns of the input."""
    gear: str
    """The path of the weighed part; it ends in `both` for the sum of a pair."""
    measured_mass_loss_mg: float
    fitted_mass_loss_mg: float


class LossPoint(Record):
    """A row of measured power loss."""

    row: int
    """The row's number in the measurements."""
    speed_rpm: float
    """At the input, as is the torque."""
    torque_nm: float
    oil_temperature_c: float | None = omitted(default=None)
    """Only if it was measured."""
    measured_loss_w: float
    fitted_loss_w: float


class FittedWearCurve(Record):
    """The deepest wear of a measured part, up to the last measurement."""

    gear: str
    """Its path in the case."""
    hours: list[float] | None = omitted(default=None)
    """Only if the measurements count hours."""
    cycles: list[float] | None = omitted(default=None)
    """Only if they count turns of the input."""
    wear_um: list[float]
    """For `both`, that of the deeper gear."""
    mass_loss_mg: list[float] | None = omitted(default=None)
    """Only if the parts were weighed."""


class ForecastCurve(Record):
    """The deepest wear of a part, up to the end of the life."""

    gear: str
    """Its path in the case."""
    hours: list[float]
    cycles: list[float]
    """Turns of the input."""
    wear_um: list[float]
    wear_limit_um: float


class Forecast(Record):
    """The fitted case, worn to the end of its life."""

    gear: str
    """The path of the part that ends the life."""
    stopped_by: str
    """As in the result of `wear`."""
    last_measured_h: float
    """The age at the last inspection."""
    life_h: float
    """The whole life, counted from new."""
    life_factor: float | None
    """The life's interval reaches this factor either way; `null` if the data set no limit."""
    includes_scatter: bool
    """Whether the scatter of the material's coefficient is part of that interval."""
    comparative: bool
    """True if the life rests on a default coefficient."""
    curves: list[ForecastCurve]
    """The wear of the part that ends the fitted run, then that of the other measured parts."""


class FitResult(JobResult):
    """What `fit` gives."""

    remaining_life_h: float | None
    """The hours left after the last inspection; `null` for a fit to losses, or if nothing wears."""
    remaining_life_interval_h: list[float | None] | None
    """Low and high; high is `null` where the data set no limit."""
    forecast: Forecast | None
    """The wear to the end of the life; `null` whenever `remaining_life_h` is."""
    values: Keyed[float]
    """The fitted values, by their path in the case."""
    intervals: Keyed[list[float]]
    """The 95 % interval of each fitted value, by its path in the case."""
    residual: float
    """The root mean square of measured minus fitted, in the unit of `quantity`."""
    relative_residual: float
    """The residual divided by the root mean square of the measurements."""
    quantity: str
    """`wear_um`, `mass_loss_mg` or `loss_w`."""
    scatter: str
    """How the scatter of the measurements was taken to grow with their value: `constant`,
    `square-root` or `proportional`."""
    degrees_of_freedom: int
    """The rows that are left over to show the scatter."""
    parameters: list[FittedParameter]
    correlations: list[Correlation]
    """One for each pair of fitted values."""
    points: list[WearPoint] | list[MassLossPoint] | list[LossPoint]
    curves: list[FittedWearCurve]
    """Empty for a fit to losses."""
