"""The result of `optimize` for a wind-turbine gearbox."""

from pitchline.results.optimize import GearboxProposal, ParetoDesign, SearchResult
from pitchline.results.record import Record


class WindStage(Record):
    """A list is for sun, planet and ring, or for wheel and pinion."""

    step_up: float
    planets: int | None
    teeth: list[int]
    module_mm: float
    helix_angle_deg: float
    profile_shift: list[float]
    face_width_mm: float
    center_distance_mm: float
    mass_kg: float
    """Of its gears, as plain blanks."""
    S_H: float
    """The least safety against pitting."""
    S_F: float
    """The least safety against tooth breakage."""
    sized_by: str
    """The requirement that sets the face width, or `least_width`."""


class WindShaft(Record):
    """A plain shaft on two bearings."""

    shaft: str
    diameter_mm: float | None
    span_mm: float
    """Between its bearings."""


class WindBearing(Record):
    """Ratings that just give the required life and static safety. Sizes are estimates."""

    key: str
    """Its path in the designed case."""
    shaft: str
    type: str
    bore_mm: float
    outer_diameter_mm: float
    dynamic_rating_n: float | None
    static_rating_n: float | None
    static_rating_for_peak_n: float
    """What the static safety alone needs."""
    envelope_rating_n: float | None
    """The dynamic rating that has room in a planet; `null` for other bearings."""
    modified_life_h: float | None


class WindLubrication(Record):
    """The oil, and the cooling that it needs."""

    method: str
    grade: str | None
    """`null` if the case gives the viscosity."""
    grade_for_film: str | None
    """The thinnest that gives `oil.least_film`, if any does."""
    oil_temperature_c: float | None
    """The highest of the duty."""
    cooler_kw: float | None
    """The rating of the designed cooler."""
    least_cooler_kw: float | None
    """What would hold the oil at its temperature limit."""
    least_oil_flow_l_min: float
    """The oil flow needed with the oil at its temperature limit."""


class WindDesign(Record):
    """A planetary stage and two helical ones."""

    step_up: float
    step_up_error: float
    """A share of the wanted step-up."""
    generator_speed_rpm: float
    application_factor: float
    stages: list[WindStage]
    shafts: list[WindShaft]
    bearings: list[WindBearing]
    """Two for each shaft, then the two of a planet."""
    lubrication: WindLubrication


class RatioSplit(Record):
    """The lightest candidate for one split of the step-up, before shafts and bearings."""

    step_ups: list[float]
    """The step-up of each stage."""
    planets: int
    mass_kg: float


class WindTradeOff(ParetoDesign):
    """A whole gearbox that meets the rules."""

    mass_kg: float
    efficiency: float | None
    energy_lost_kwh_per_year: float


class WindSizing(SearchResult):
    """The lightest wind gearbox that meets the rules, and heavier ones that lose less."""

    best: GearboxProposal | None
    """The lightest; its paths are those of the designed `case`."""
    pareto: list[WindTradeOff]
    """The designs that trade mass against loss, by rising mass; empty for one objective."""
    reason: str | None
    """Why there is no design."""
    objectives: list[str]
    """As the case gives them."""
    design: WindDesign | None
    splits: list[RatioSplit]
