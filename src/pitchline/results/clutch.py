"""The result of analysing a friction safety clutch."""

from pitchline.results.common import JobResult
from pitchline.results.record import Record


class ClutchState(Record):
    """Under one distribution of pressure."""

    slip_torque_nm: float
    max_pressure_mpa: float | None
    """`null` where a run-in surface reaches the axis."""


class ComparedSurface(ClutchState):
    """A plain surface between the same radii, under the same force."""

    angle_deg: float
    """Of its line to the axis."""
    self_locking: bool


class SameSize(Record):
    """What a plain surface would do in the same space."""

    disc: ComparedSurface
    cone: ComparedSurface
    """A cone of the same axial length as the case's surface."""


class ClutchSlip(Record):
    """One slip, all of whose heat stays in the steel."""

    power_kw: float
    heat_kj: float
    temperature_rise_k: float
    """The rise of the plates' bulk temperature."""
    surface_temperature_rise_k: float
    temperature_c: float
    """The plates' bulk temperature after the slip."""


class FrictionLine(Record):
    """Curves along the line of the friction surface, from the inside out."""

    x_mm: list[float | None]
    """Along the axis."""
    radius_mm: list[float | None]
    angle_deg: list[float | None]
    """Of the line to the axis."""
    effective_friction_coefficient: list[float | None]
    """The coefficient over the sine of that angle."""
    pressure_mpa: list[float | None]


class ClutchAnalysis(JobResult):
    """What `analyze` gives for a clutch. Sizes are those of one surface."""

    slip_torque_nm: float
    """Under the case's `pressure_model`."""
    min_slip_torque_nm: float
    """The lowest over the friction range, new or run in."""
    max_slip_torque_nm: float
    """The highest over the friction range, new or run in."""
    torque_spread: float | None
    """The highest torque over the lowest, within the friction range; `null` without a range."""
    axial_force_n: float
    max_pressure_mpa: float | None
    """Under the case's `pressure_model`; `null` where a run-in surface reaches the axis."""
    allowable_pressure_mpa: float | None
    """`null` if neither the case nor a lining gives one."""
    friction_coefficient: float
    effective_friction_coefficient: float
    """The friction force over the axial force."""
    self_locking_angle_deg: float
    """The surface locks where its line is within this angle of the axis."""
    self_locking_length_mm: float
    """The total length of `self_locking_zones_mm`."""
    inner_radius_mm: float
    outer_radius_mm: float
    axial_length_mm: float
    area_mm2: float
    surfaces: int
    """The number of friction surfaces."""
    pressure_model: str
    """As in the case."""
    friction_range: list[float] | None
    """The lowest and the highest coefficient."""
    torque_spread_without_feedback: float | None
    """The highest coefficient over the lowest."""
    new: ClutchState
    run_in: ClutchState
    self_locking_zones_mm: list[list[float]]
    """The first and last axial position x of each zone that locks."""
    free_range_mm: list[float] | None
    """The longest stretch of x that does not lock; `null` if all of it does."""
    shortest_length_mm: float | None
    """The x that the surface must pass to be free of locking; `null` if its far end locks."""
    slip: ClutchSlip | None
    """`null` unless the case has `[slip]`."""
    same_size: SameSize
    line: FrictionLine
