"""A gearbox over its duty."""

from pitchline.results.common import JobResult
from pitchline.results.gearbox.duty import DutyFile
from pitchline.results.gearbox.heat import HousingResult, LubricationAdvice
from pitchline.results.gearbox.loss_band import LossBand
from pitchline.results.gearbox.points import LossesByKind, PointResult
from pitchline.results.gearbox.shafts import ShaftResult
from pitchline.results.gearbox.stages import StageResult
from pitchline.results.rack_null import NoneForRack
from pitchline.results.record import Record, omitted


class FailureLimit(Record):
    """One way in which one part can fail."""

    mode: str
    """`pitting`, `root`, `scuffing`, `wear` or `bearing`; `fatigue` or `yield` of a shaft;
    `crushing` of a joint; `temperature` of a plastic gear. `micropitting` is only in
    `micropitting_limits`."""
    where: str
    """The part's path in the case."""
    life_h: float | None
    """`null` without limit, or where none is known: for micropitting, and where a `stress_check`
    knows only a static strength. The `safety` then tells whether it holds."""
    safety: float | None
    """`null` for wear, temperature and bearings."""
    note: str | None
    """For people, if the safety comes from a rare load or from far outside its method's range."""


class ModelNames(Record):
    """The models in use."""

    friction: str
    churning: str | None
    """`null` if no gear dips in oil."""
    windage: str
    wear: str


class ClutchOverload(Record):
    """The static safeties of the gearbox at the highest torque that its safety clutch passes."""

    file: str
    """The clutch's case."""
    slip_torque_nm: float
    min_slip_torque_nm: float
    max_slip_torque_nm: float
    max_duty_torque_nm: float
    static_S_H: float | None
    static_S_F: float | None
    shaft_safety: float | None
    joint_safety: float | None
    bearing_safety: float | None


class RuleOutcome(Record):
    """A rule for wind gearboxes, against the design."""

    name: str
    """Its key in `[require]`, if it has one."""
    rule: str
    """The rule in words."""
    status: str
    """`met`, `missed` or `open`."""
    origin: str
    """Where the rule's limit comes from."""
    value: float | None
    limit: float | None


class GearboxAnalysis(JobResult):
    """What `analyze` finds for a gearbox. A life is `null` if nothing limits it."""

    ratio: float | NoneForRack
    """Input over output speed, positive; `null` with a rack."""
    travel_mm_per_turn: float | None = omitted(default=None)
    """A rack's travel for one turn of the input."""
    efficiency: float | None
    """Energy out over energy in, whichever way it flows; 0 to 1."""
    mean_input_power_kw: float
    mean_losses_w: LossesByKind
    loss_band: LossBand | None
    """The uncertainty of the loss; `null` when dry or greased, or if no power flows."""
    energy_lost_kwh_per_year: float
    """The mean loss over `hours_per_year`, which is the whole year by default."""
    max_oil_temperature_c: float | None
    """`null` when dry or without an equilibrium."""
    max_tooth_temperature_c: float | None
    """The highest temperature of any plastic gear, at root or flank."""
    thermal_rating_kw: float | None
    """The power at which the oil reaches its limit; `null` when dry or without a housing."""
    housing: HousingResult | None
    lubrication: LubricationAdvice | None
    """`null` when dry."""
    service_life_h: float
    """The time that the duty fills."""
    worn_in_life_h: float | None
    """The wear life of flanks that change shape as they wear; use this one for decisions. `null`
    without wear, under the rigid model, and for teeth that `wear` refuses."""
    worn_in_life_band_h: list[float] | None
    """Shortest and longest, from the scatter of the wear coefficient."""
    worn_in_life_gear: str | None
    """The gear that sets the worn-in life."""
    worn_in_life_comparative: bool
    """True if the life rests on a default wear coefficient, and so only compares designs."""
    wear_life_h: float | None
    """The wear life at the initial wear rate, as if the flanks kept their shape."""
    wear_life_band_h: list[float] | None
    wear_life_gear: str | None
    wear_life_comparative: bool
    min_S_H: float | None
    """The least safety of any rated or checked gear against pitting."""
    min_S_F: float | None
    """The least safety against root breakage."""
    min_S_intS: float | None
    """The least safety against scuffing, by the integral temperature."""
    min_S_B: float | None
    """The least safety against scuffing, by the flash temperature."""
    min_S_lambda: float | None
    """The least safety against micropitting."""
    bearing_life_h: float | None
    """The shortest life of any bearing."""
    max_transmission_error_um: float | None
    """Peak to peak, of the worst mesh at its worst duty point. This and the next three are `null`
    under the rigid model."""
    mean_transmission_error_um: float | None
    """The worst mesh's mean over the hours in which it turns or carries load."""
    max_contact_pressure_mpa: float | None
    """The highest pressure of the loaded contact, in any mesh and at any duty point."""
    max_face_load_factor: float | None
    """The face load factor of the worst mesh, at the highest torque."""
    first_limit: FailureLimit | None
    limits: list[FailureLimit]
    """Soonest first. Micropitting has no life, so it is neither here nor in `first_limit`."""
    micropitting_limits: list[FailureLimit]
    """The safety against micropitting at each pinion, the least first. `verdict` weighs them."""
    mass_kg: float
    """The mass of the gears as plain blanks. A rack is not counted."""
    models: ModelNames
    stages: list[StageResult]
    shafts: list[ShaftResult]
    """The case's shafts in their order, then the planets that have bearings."""
    clutch: ClutchOverload | None
    duty: list[DutyFile]
    """One for each load history."""
    points: list[PointResult]
    """One for each duty point."""
    rules: list[RuleOutcome]
    """Empty unless the case asks for the wind rules."""
