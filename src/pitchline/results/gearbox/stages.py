"""The stages of a gearbox, with their gears and meshes."""

from pitchline.results.contact import MeshContact
from pitchline.results.gearbox.agma import AgmaRatingResult
from pitchline.results.gearbox.inspection import GearInspection
from pitchline.results.gearbox.plastics import PlasticRatingResult
from pitchline.results.gearbox.rating import RatingResult
from pitchline.results.gearbox.stress_check import StressCheckResult
from pitchline.results.rack_null import NoneForRack
from pitchline.results.record import Record, omitted


class FirstRateWear(Record):
    """The wear of one flank after the service life, at the initial wear rate."""

    flank: str
    """`drive` or `coast`."""
    max_wear_um: float
    diameter_mm: list[float] | NoneForRack
    """Places along the flank; `null` for a rack."""
    height_mm: list[float] | None = omitted(default=None)
    """Of a rack: over its datum line, toward the tip."""
    wear_um: list[float]
    """The depth of wear at those places."""


class GearResult(Record):
    """One gear. An idler appears in both its stages. The wear lives are defined as for the gearbox.
    A rack has `null` for teeth, shift, diameters, ratios and mass."""

    gear: str
    """The gear's role in its stage, such as `driver` or `sun`."""
    key: str
    """The gear's path in the case."""
    teeth: int | NoneForRack
    internal: bool
    count: int
    profile_shift: float | NoneForRack
    profile_shift_chosen: bool
    """True if the case leaves the shift out, and Pitchline chose one other than 0."""
    hand: str | None
    """`right` or `left`; `null` for a spur gear."""
    material: str
    face_width_mm: float
    reference_diameter_mm: float | NoneForRack
    base_diameter_mm: float | NoneForRack
    tip_diameter_mm: float | NoneForRack
    root_diameter_mm: float | NoneForRack
    root_form_diameter_mm: float | NoneForRack
    """Where the involute begins."""
    addendum_mm: float | None = omitted(default=None)
    """Of a rack: from its datum line to the tip."""
    dedendum_mm: float | None = omitted(default=None)
    """Of a rack: from its datum line to the root."""
    tip_thickness_mm: float
    """The normal tooth thickness at the tip, before any rounding."""
    speed_ratio: float | NoneForRack
    """Its speed over the input's; negative if it turns the other way."""
    torque_ratio: float | NoneForRack
    """Its shaft's torque over the input's."""
    load_cycles: float
    """The load cycles of one tooth in one mesh, over the service life."""
    mass_kg: float | NoneForRack
    """The mass of all `count` gears, as plain blanks."""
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
    """The roles of the two gears. Every list of two values follows this order."""
    center_distance_mm: float | NoneForRack
    """`null` with a rack."""
    datum_distance_mm: float | None = omitted(default=None)
    """From the pinion's axis to a rack's datum line."""
    working_pressure_angle_deg: float
    """The working pressure angle in the transverse section."""
    transverse_contact_ratio: float
    overlap_ratio: float
    """The overlap ratio; of one helix if the gears are double-helical."""
    total_contact_ratio: float
    path_length_mm: float
    """The length of the path of contact."""
    min_contact_length_mm: float
    """The least total length of the contact lines."""
    backlash_mm: float
    """Circumferential, on the working circles."""
    normal_backlash_mm: float
    backlash_range_mm: list[float]
    """Least and greatest `backlash_mm` within the tolerances of thickness and centre distance."""
    center_distance_allowances_mm: list[float]
    """The upper and the lower allowance."""
    tip_clearance_mm: list[float]
    root_specific_sliding: list[float]
    """At each gear's root."""
    loss_factor: float
    """The gear loss factor, integrated along the path of contact; for elastic teeth, at the highest
    torque."""
    loss_factor_ohlendorf: float
    """The gear loss factor by Ohlendorf's closed form."""
    rating: RatingResult | None
    """The ISO 6336 rating; `null` with a plastic or bronze gear."""
    agma: AgmaRatingResult | None = omitted(default=None)
    """The AGMA rating, which `rating.method = "agma"` adds beside the ISO one."""
    vdi2736: PlasticRatingResult | None
    """The rating of plastic gears; `null` without one."""
    stress_check: StressCheckResult | None
    """A check of the stresses, where the materials allow no `rating`."""
    contact: MeshContact | None
    """The loaded contact; `null` under the rigid model, or without load."""


class CarrierResult(Record):
    """The planet carrier. Its speed and torque are given as ratios to those of the input."""

    speed_ratio: float
    torque_ratio: float


class StageResult(Record):
    """One stage. The keys from `input` to `carrier` are `null` unless it is planetary."""

    ratio: float | NoneForRack
    """`null` with a rack."""
    travel_mm_per_turn: float | None = omitted(default=None)
    """A rack's travel for one turn of its pinion."""
    stroke_mm: float | None = omitted(default=None)
    """A rack's stroke, as stated or assumed."""
    module_mm: float
    """The normal module. The pressure angle is the normal one too."""
    pressure_angle_deg: float
    helix_angle_deg: float
    normal_pitch_mm: float
    transverse_pitch_mm: float
    base_pitch_mm: float
    """The transverse base pitch."""
    input: str | None
    output: str | None
    held: str | None
    planets: int | None
    planet_angles_deg: list[float] | None
    planet_gap_mm: float | None
    """The gap between the tips of neighbouring planets."""
    carrier: CarrierResult | None
    gears: list[GearResult]
    meshes: list[MeshResult]
