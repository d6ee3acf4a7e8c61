"""The stages of a gearbox, with their gears and meshes."""

from pitchline.results.contact import MeshContact
from pitchline.results.gearbox.agma import AgmaRatingResult
from pitchline.results.gearbox.inspection import GearInspection
from pitchline.results.gearbox.plastics import PlasticRatingResult
from pitchline.results.gearbox.rating import RatingResult
from pitchline.results.gearbox.stress_check import StressCheckResult
from pitchline.results.record import Record, omitted


class FirstRateWear(Record):
    """Of one flank after the service life, at the first rate of wear."""

    flank: str
    """`drive` or `coast`."""
    max_wear_um: float
    diameter_mm: list[float] | None
    """`null` for a rack."""
    height_mm: list[float] | None = omitted(default=None)
    """Of a rack: over its datum line, toward the tip."""
    wear_um: list[float]
    """At those places."""


class GearResult(Record):
    """An idler appears in both its stages. The wear lives are as those of the gearbox.

    A rack has `null` for teeth, shift, diameters, ratios and mass.
    """

    gear: str
    """Its role."""
    key: str
    """Its path in the case."""
    teeth: int | None
    internal: bool
    count: int
    profile_shift: float | None
    profile_shift_chosen: bool
    """True if the case leaves the shift out, and Pitchline took another than 0."""
    hand: str | None
    """`right` or `left`; `null` for a spur gear."""
    material: str
    face_width_mm: float
    reference_diameter_mm: float | None
    base_diameter_mm: float | None
    tip_diameter_mm: float | None
    root_diameter_mm: float | None
    root_form_diameter_mm: float | None
    """Where the involute begins."""
    addendum_mm: float | None = omitted(default=None)
    """Of a rack: from its datum line to the tip."""
    dedendum_mm: float | None = omitted(default=None)
    """Of a rack: from its datum line to the root."""
    tip_thickness_mm: float
    """Normal, before any rounding."""
    speed_ratio: float | None
    """Its speed over the input's; negative if it turns the other way."""
    torque_ratio: float | None
    """Its shaft's torque over the input's."""
    load_cycles: float
    """Of one tooth in one mesh, over the service life."""
    mass_kg: float | None
    """Of all `count` blanks."""
    wear_limit_mm: float
    wear_life_h: float | None
    wear_life_comparative: bool
    flanks: list[FirstRateWear]
    worn_in_life_h: float | None
    worn_in_life_band_h: list[float] | None
    inspection: GearInspection
    """The data for its drawing."""


class MeshResult(Record):
    """Two gears in mesh."""

    mesh: str
    """The roles of its two gears; a list of two follows this order."""
    center_distance_mm: float | None
    """`null` with a rack."""
    datum_distance_mm: float | None = omitted(default=None)
    """From the pinion's axis to a rack's datum line."""
    working_pressure_angle_deg: float
    """Transverse."""
    transverse_contact_ratio: float
    overlap_ratio: float
    """Of one helix."""
    total_contact_ratio: float
    path_length_mm: float
    """Of the path of contact."""
    min_contact_length_mm: float
    """The least total length of the contact lines."""
    backlash_mm: float
    """Circumferential, on the working circles."""
    normal_backlash_mm: float
    backlash_range_mm: list[float]
    """Least and greatest `backlash_mm` within the tolerances of thickness and centre distance."""
    center_distance_allowances_mm: list[float]
    """Upper and lower."""
    tip_clearance_mm: list[float]
    root_specific_sliding: list[float]
    """At each gear's root."""
    loss_factor: float
    """Integrated; for elastic teeth, at the highest torque."""
    loss_factor_ohlendorf: float
    """By Ohlendorf's closed form."""
    rating: RatingResult | None
    """`null` with a plastic or bronze gear."""
    agma: AgmaRatingResult | None = omitted(default=None)
    """With `rating.method = "agma"`, beside the `rating`."""
    vdi2736: PlasticRatingResult | None
    """`null` without a plastic gear."""
    stress_check: StressCheckResult | None
    """In place of a `rating`."""
    contact: MeshContact | None
    """`null` under the rigid model, or without load."""


class CarrierResult(Record):
    """Its speed and torque over those of the input."""

    speed_ratio: float
    torque_ratio: float


class StageResult(Record):
    """The keys from `input` to `carrier` are `null` unless it is planetary."""

    ratio: float | None
    """`null` with a rack."""
    travel_mm_per_turn: float | None = omitted(default=None)
    """Of a rack, for a turn of its pinion."""
    stroke_mm: float | None = omitted(default=None)
    """Of a rack, as stated or assumed."""
    module_mm: float
    """Normal, as is the pressure angle."""
    pressure_angle_deg: float
    helix_angle_deg: float
    normal_pitch_mm: float
    transverse_pitch_mm: float
    base_pitch_mm: float
    """Transverse."""
    input: str | None
    output: str | None
    held: str | None
    planets: int | None
    planet_angles_deg: list[float] | None
    planet_gap_mm: float | None
    """Between the tips of neighbours."""
    carrier: CarrierResult | None
    gears: list[GearResult]
    meshes: list[MeshResult]
