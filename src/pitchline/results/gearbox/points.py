"""What happens at each duty point."""

from pitchline.results.record import Keyed, Record, omitted


class LossesByKind(Record):
    """The power losses, in watts."""

    mesh: float
    churning: float
    windage: float
    jets: float
    """The loss to the oil jets of the stages that give their `jet_flow`."""
    bearings: float
    seals: float
    total: float


class StageLossesByKind(Record):
    """In watts, with the bearings and seals of the shafts that count to this stage."""

    mesh: float
    churning: float
    windage: float
    jets: float | None = omitted(default=None)
    bearings: float | None = omitted(default=None)
    seals: float | None = omitted(default=None)
    total: float


class HeatGivenOff(Record):
    """The heat that the gearbox gives off, in watts; `null` when dry or without a housing."""

    housing: float | None
    cooler: float | None


class MemberAtPoint(Record):
    """A gear or carrier."""

    speed_rpm: float
    torque_nm: float


class StageAtPoint(Record):
    """One stage at one duty point, with the members of a pair or of a planetary stage. A rack is
    left out."""

    stage: int
    """The stage's number, counted from 1."""
    losses_w: StageLossesByKind
    driver: MemberAtPoint | None = omitted(default=None)
    driven: MemberAtPoint | None = omitted(default=None)
    sun: MemberAtPoint | None = omitted(default=None)
    planet: MemberAtPoint | None = omitted(default=None)
    ring: MemberAtPoint | None = omitted(default=None)
    carrier: MemberAtPoint | None = omitted(default=None)


class PathCurves(Record):
    """Along the path of contact."""

    position_mm: list[float]
    """From the pitch point."""
    load_share: list[float]
    line_load_n_mm: list[float]
    curvature_radius_mm: list[float]
    rolling_speed_m_s: list[float]
    """The mean of the two flanks."""
    sliding_speed_m_s: list[float]
    specific_sliding_1: list[float]
    specific_sliding_2: list[float]
    pressure_mpa: list[float]
    friction_coefficient: list[float]
    flash_temperature_k: list[float]
    film_um: list[float | None] | None
    """`null` when dry, and where the flank carries no load."""


class MeshAtPoint(Record):
    """One mesh at one duty point. Highest and least values are taken along the path of contact."""

    stage: int
    """The stage's number, counted from 1."""
    mesh: str
    """The roles of its two gears."""
    tangential_force_n: float
    """The tangential force; in a planetary stage, on one planet."""
    loss_w: float
    friction_coefficient: float | None
    """The mean friction coefficient that gives the sliding loss."""
    pitch_line_speed_m_s: float
    max_pressure_mpa: float
    max_sliding_speed_m_s: float
    min_film_um: float | None
    min_specific_film: float | None
    """The least film thickness divided by the roughness."""
    max_flash_temperature_k: float
    path: PathCurves | None
    """`null` without power, and for a duty of more than 20 points."""
    transmission_error_um: float | None
    """Peak to peak, of the loaded contact."""
    face_load_factor: float | None
    """Of the loaded contact."""


class PointResult(Record):
    """The gearbox at one duty point. Speed and torque are those at the input. A negative power
    flows back to the input."""

    speed_rpm: float
    torque_nm: float
    force_n: float | None = omitted(default=None)
    """Along a rack, without losses; it has the sign of the torque."""
    rack_speed_m_s: float | None = omitted(default=None)
    """It has the sign of the speed."""
    hours: float
    input_power_kw: float
    output_power_kw: float
    efficiency: float | None
    oil_temperature_c: float | None
    """`null` when dry or without an equilibrium."""
    oil_viscosity_cst: float | None
    oil_density_kg_m3: float | None
    losses_w: LossesByKind
    churning_parts_w: Keyed[float]
    """The parts of a model that has them, such as `coriolis`, `faces` and `rim`."""
    heat_w: HeatGivenOff
    stages: list[StageAtPoint]
    meshes: list[MeshAtPoint]
