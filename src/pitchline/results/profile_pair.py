"""The results for a cam and its follower, or any two profiles: as new, and as they wear."""

from pitchline.results.common import JobResult
from pitchline.results.record import Record
from pitchline.results.wear_run import Moment, WearResult


class ProfileMotion(Record):
    """Curves by the driver's angle, in which `null` marks an angle without a value."""

    angle_deg: list[float]
    """Of the driver."""
    lift_mm: list[float | None] | None
    """Of a translating follower."""
    lift_deg: list[float | None] | None
    """Of a rotating follower."""
    ratio: list[float | None]
    """The driver's speed over a rotating follower's, positive when they turn in opposite senses.
    For a translating follower, the lift in mm for each radian."""
    contact_x_mm: list[float | None]
    contact_y_mm: list[float | None]
    normal_force_n: list[float | None]
    sliding_speed_m_s: list[float | None]
    pressure_mpa: list[float | None]
    """The peak of the Hertz contact."""


class UnwornProfileMotion(ProfileMotion):
    """Curves by the driver's angle. Pairs of curves are for the driver, then the follower."""

    speed_rpm: list[float | None]
    """Of the driver."""
    follower_rate: list[float | None]
    """The inverse of `ratio` for a rotating follower; `ratio` itself for a translating one."""
    pitch_radius_mm: list[list[float | None] | None]
    """A pair; a translating follower has none."""
    pressure_angle_deg: list[float | None]
    curvature_per_mm: list[list[float | None]]
    """A pair, at the contact; positive where convex."""
    specific_sliding: list[list[float | None]]
    """A pair: the sliding speed over the speed at which the contact travels on that body."""
    film_um: list[float | None] | None
    """The least thickness of the oil film; `null` without oil."""
    friction_coefficient: list[float | None]
    velocity_m_s: list[float | None] | None
    """Of a translating follower, positive as it rises; so are the next two."""
    acceleration_m_s2: list[float | None] | None
    jerk_m_s3: list[float | None] | None
    velocity_rad_s: list[float | None] | None
    """Of a rotating follower, positive as it is pushed; so are the next two."""
    acceleration_rad_s2: list[float | None] | None
    jerk_rad_s3: list[float | None] | None
    driver_torque_nm: list[float | None]
    """What turns the driver, without its own inertia; negative where the follower drives it."""
    roller_speed_rpm: list[float | None] | None
    """On its pin; `null` without a roller."""


class CycleSummary(Record):
    """One turn of the driver, or its range of angles."""

    stroke_mm: float | None
    """The stroke of a translating follower."""
    swing_deg: float | None
    """The swing of a rotating follower."""
    max_pressure_mpa: float
    min_film_um: float | None
    """`null` without oil."""
    sliding_loss_w: float
    """Mean over a turn."""


class UnwornProfile(Record):
    """One profile and its initial wear rate."""

    body: str
    """`driver` or `driven`."""
    material: str
    closed: bool
    """Whether the profile goes all round."""
    fit_rms_um: float | None
    """How far the smooth curve lies from the given points; `null` for a shape."""
    max_wear_um_per_cycle: float
    worn_volume_mm3_per_cycle: float
    wear_limit_mm: float
    wear_life_h: float | None
    """The wear life at the initial wear rate; `null` if the profile does not wear."""
    arc_mm: list[float]
    """Places along the profile."""
    x_mm: list[float]
    y_mm: list[float]
    wear_um_per_cycle: list[float]
    """The wear in one cycle, at each place in `arc_mm`."""


class ProfilePairAnalysis(JobResult, CycleSummary):
    """What `analyze` gives for a profile pair."""

    follower: str
    """`rotating` or `translating`."""
    center_distance_mm: float | None
    """Between the pivots; `null` for a translating follower."""
    angle_range_deg: list[float]
    """The first and the last angle of the driver that the results cover."""
    max_driver_torque_nm: float
    """The largest in either sense."""
    max_roller_speed_rpm: float | None
    """`null` without a roller."""
    lift_off_speed_rpm: float | None
    """The driver's mean speed above which the follower lifts off; `null` if the follower has no
    mass or inertia, or never decelerates."""
    base_radius_mm: float | None
    """The least distance from a closed driver's pivot to its surface; `null` for an open one."""
    max_pressure_angle_deg: float
    min_curvature_radius_mm: float | None
    """The least convex radius of curvature of the driver's working surface; `null` if it is nowhere
    convex."""
    min_pitch_curvature_radius_mm: float | None
    """The least convex radius of curvature of the path of a round follower's centre; `null` for
    other followers."""
    contact_span_mm: float | None
    """The length of a flat follower's face that the contact uses; `null` for other followers."""
    wear_life_h: float | None
    """The wear life of the profile that reaches its limit first, at the initial wear rate."""
    wear_life_band_h: list[float] | None
    """The shortest and the longest life within the scatter of the wear coefficient."""
    wear_life_body: str | None
    """`driver` or `driven`."""
    wear_life_comparative: bool
    """True if the life rests on a default coefficient, and so only compares designs."""
    bodies: list[UnwornProfile]
    """The driver, then the follower."""
    motion: UnwornProfileMotion


class WornProfile(Record):
    """A body at the end of the run."""

    body: str
    """`driver` or `driven`."""
    closed: bool
    """Whether the profile goes all round."""
    max_wear_um: float
    wear_limit_mm: float
    worn_volume_mm3: float
    arc_mm: list[float]
    """Places along the profile."""
    wear_um: list[float]
    """The wear at each place in `arc_mm`. The points are at those places too."""
    x_mm: list[float]
    y_mm: list[float]
    unworn_x_mm: list[float]
    unworn_y_mm: list[float]


class ProfileWearMoment(Moment, CycleSummary):
    """The pair at one moment."""

    max_wear_um: list[float]
    """The deepest wear of the driver, then of the follower."""
    mass_loss_mg: list[float]
    """In the same order."""
    lost_motion_mm: float | None
    """The most lift that a translating follower has lost at any angle."""
    lost_motion_deg: float | None
    """The most swing that a rotating follower has lost at any angle."""


class ProfileWearAge(Moment):
    """A moment with its curves."""

    wear_um: list[list[float]]
    """For each of `bodies`, by its `arc_mm`."""
    motion: ProfileMotion


class ProfilePairWear(WearResult):
    """What `wear` gives for a profile pair."""

    follower: str
    """`rotating` or `translating`."""
    bodies: list[WornProfile]
    """The driver, then the follower."""
    history: list[ProfileWearMoment]
    """The pair at moments through the run, beginning with the unworn state."""
    ages: list[ProfileWearAge]
    """Nine of those moments."""
