"""The shafts of a gearbox, with their joints, bearings and seals."""

from pitchline.results.record import Record, omitted


class GearOnShaft(Record):
    """How the shaft bends under a gear; `null` without two bearings."""

    key: str
    position_mm: float
    deflection_um: float | None
    slope_mrad: float | None
    mesh_misalignment_um: float | None
    """Across the face, from both shafts."""


class JointResult(Record):
    """A key or spline, at the highest torque."""

    key: str
    type: str
    position_mm: float
    pressure_mpa: float
    allowable_pressure_mpa: float | None
    safety: float | None


class BearingResult(Record):
    """One bearing. Loads and factors are those at the duty point that passes the most energy,
    unless their meaning says otherwise. A life or safety is `null` without the load rating that it
    needs, or if nothing limits it."""

    key: str
    type: str
    position_mm: float
    count: int
    """The number of such bearings: 1, or the number of planets."""
    thrust_role: str
    """`locating`, `opposed` or `free`."""
    thrust_direction: str | None
    """The thrust that it holds: `both`, `positive` or `negative`; `null` if it is free."""
    lubrication: str
    speed_rpm: float | None
    radial_load_n: float | None
    axial_load_n: float | None
    max_radial_load_n: float
    """The highest of the duty, as is the next."""
    max_axial_load_n: float
    basic_life_h: float | None
    """Over the duty, as are the next two."""
    modified_life_h: float | None
    static_safety: float | None
    loss_w: float
    """Mean over time, of all `count` together."""
    dynamic_rating_n: float | None
    """Dynamic load rating C."""
    static_rating_n: float | None
    """Static load rating C0."""
    fatigue_limit_n: float | None
    """Fatigue load limit Cu."""
    mean_diameter_mm: float
    e: float | None
    """The limit of Fa/Fr."""
    X: float | None
    """Radial factor."""
    Y: float | None
    """Axial factor."""
    equivalent_load_n: float | None
    """Equivalent dynamic load P."""
    mean_equivalent_load_n: float | None
    """Equivalent dynamic load over the whole duty."""
    static_load_n: float
    """Equivalent static load P0, the highest of the duty."""
    viscosity_cst: float | None
    reference_viscosity_cst: float | None
    kappa: float | None
    """Viscosity ratio."""
    e_C: float | None
    """Contamination factor."""
    a_1: float | None
    """Reliability factor."""
    a_ISO: float | None
    """Life modification factor."""
    viscous_torque_nm: float | None
    """Palmgren's M0; `null` with SKF's model, as is the next."""
    load_torque_nm: float | None
    """Palmgren's M1."""
    rolling_torque_nm: float | None = omitted(default=None)
    """Rolling friction torque M_rr. Only SKF's model gives this and the next two."""
    sliding_torque_nm: float | None = omitted(default=None)
    """Sliding friction torque M_sl."""
    drag_torque_nm: float | None = omitted(default=None)
    """Drag torque M_drag in the oil bath."""


class SealResult(Record):
    """A lip seal."""

    key: str
    material: str
    diameter_mm: float
    max_surface_speed_m_s: float
    loss_w: float
    """Mean over time."""


class ShaftResult(Record):
    """One shaft. Each value is the worst over the duty, and `null` where it does not apply or has
    no limit."""

    key: str
    """Such as `shaft.2` or `stage.1.planet`."""
    count: int
    """The number of such shafts: 1, or the number of planets."""
    K_gamma: float | None
    """The factor on a planet's loads."""
    max_torque_nm: float | None
    """Without K_A, as is the bending moment."""
    static_safety: float | None
    static_position_mm: float | None
    """Where the static safety is least."""
    fatigue_safety: float | None
    fatigue_position_mm: float | None
    fatigue_life_h: float | None
    twist_deg: float | None
    """The angle of twist. A plain shaft is taken to reach only as far as the parts on it."""
    max_bending_moment_nm: float | None
    max_deflection_um: float | None
    max_bearing_slope_mrad: float | None
    gears: list[GearOnShaft]
    joints: list[JointResult]
    bearings: list[BearingResult]
    seals: list[SealResult]
