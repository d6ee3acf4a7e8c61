"""The gears of a gearbox, stage by stage."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import ValidatorFunctionWrapHandler, field_validator, model_validator

from pitchline.case.agma import GRADE_HELP, AgmaFactors, AgmaGearFactors, grade_number
from pitchline.case.allowances import CenterDistanceTolerance, ThicknessTolerance
from pitchline.case.base import (
    CaseModel,
    Conflict,
    choice,
    number,
    numbers,
    plain,
    refuse,
    same_name,
    table,
)
from pitchline.case.bearings import MOST_BEARINGS, THRUST_TYPES, BearingInput
from pitchline.case.keys import case_keys
from pitchline.case.materials import DEFAULT_MATERIAL
from pitchline.case.rating import Factors, GearFactors, PinionShaft

PLANETARY_ROLES = case_keys("sun", "planet", "ring")
# The depths by which a flank departs from the involute helicoid.
MODIFICATIONS = case_keys(
    "tip_relief",
    "root_relief",
    "profile_crowning",
    "profile_slope",
    "crowning",
    "helix_slope",
    "end_relief",
)
RACK = "rack"  # in place of a number of teeth
_NOT_OF_A_RACK = ("tip_diameter", "bore_diameter", "web_width", "immersion_depth", "teeth_spanned")
_SHAFTS = ("sun", "carrier", "ring")


class RackInput(CaseModel):
    """The basic rack, in modules. A gear's keys override its stage's."""

    addendum: float = number("", 0.2, 2, "Addendum.", 1.0)
    dedendum: float = number("", 0.2, 2.5, "Dedendum.", 1.25)
    root_radius: float | None = number(
        "", 0, 1, "Root fillet radius.", absent="0.38, or the largest that fits"
    )
    protuberance: float = number("", 0, 0.2, "Undercut s_pr left on the finished flank.", 0.0)


class GearInput(CaseModel):
    """One gear."""

    teeth: int = number(
        "",
        3,
        10_000,
        'Number of teeth, positive for a ring too. The train\'s last gear may be a "rack".',
        ...,
    )
    internal: bool = plain("The teeth point inward. A planetary ring's always do.", False)
    profile_shift: float | None = number(
        "",
        -5,
        5,
        "Profile shift coefficient x, in modules.",
        absent="from shift_sum, else from center_distance, else 0",
    )
    material: str = plain("One of the case's materials, or a built-in one.", DEFAULT_MATERIAL)
    face_width: float | None = number(
        "mm",
        0.05,
        5000,
        "Face width of this gear, if it differs from the stage's.",
        absent="the stage's",
    )
    rack: RackInput = table(RackInput)
    tip_diameter: float | None = number(
        "mm", 0.05, 1e5, "Tip diameter.", absent="shortened to keep the rack's clearance"
    )
    tip_rounding: float = number(
        "mm", 0, 100, "Radial height at the tip that carries no load.", 0.0
    )
    thickness_allowance: float = number(
        "mm",
        -20,
        20,
        "Allowance on the normal thickness of the tooth that is rated and drawn. A negative one "
        "thins it.",
        0.0,
        absent="the middle of thickness_tolerance, else 0",
    )
    thickness_tolerance: ThicknessTolerance = plain(
        'A code of DIN 3967 such as "cd25", or the allowances [upper, lower] in mm.',
        absent="none: both limits are thickness_allowance",
    )
    teeth_spanned: int | None = number(
        "",
        1,
        5000,
        "Number of teeth for the span measurement; on a ring, tooth spaces.",
        absent="to touch at mid-height",
    )
    ball_diameter: float | None = number(
        "mm",
        0.01,
        1000,
        "Diameter of the measuring balls or pins.",
        absent="a stocked size that fits",
    )
    bore_diameter: float = number("mm", 0, 1e5, "Bore of the gear, for its mass and inertia.", 0.0)
    rim_thickness: float | None = number(
        "mm",
        0.001,
        1e4,
        "Thickness of the rim under the tooth roots.",
        absent="down to the bore; 3.5 modules for a ring",
    )
    web_width: float | None = number(
        "mm", 0.01, 5000, "Width of a web under the rim.", absent="none"
    )
    cutter_teeth: int | None = number(
        "",
        5,
        500,
        "Number of teeth of a ring's shaper cutter.",
        absent="0.65 of the ring's, at most 50",
    )
    cutter_shift: float = number(
        "",
        -1,
        1,
        "Profile shift coefficient of a ring's shaper cutter.",
        0.0,
        absent="0, or less if it could not mesh",
    )
    accuracy_grade: int | None = number(
        "",
        1,
        12,
        "Accuracy grade of this gear, if it differs from the stage's.",
        absent="the stage's",
    )
    tip_relief: float = number("mm", 0, 1, 'Depth of the relief at the tip, such as "20 µm".', 0.0)
    tip_relief_length: float | None = number(
        "mm",
        0.001,
        1000,
        "Length of the tip relief along the path of contact.",
        absent="the zone of double contact",
    )
    root_relief: float = number(
        "mm", 0, 1, "Depth of the relief where the mating tip first touches.", 0.0
    )
    root_relief_length: float | None = number(
        "mm",
        0.001,
        1000,
        "Length of the root relief along the path of contact.",
        absent="the zone of double contact",
    )
    relief_shape: str = choice(
        ["linear", "parabolic"], "Shape of the tip, root and end relief.", "linear"
    )
    profile_crowning: float = number(
        "mm", 0, 1, "Depth of a parabolic crowning at the tip and at the root form circle.", 0.0
    )
    profile_slope: float = number(
        "mm", -1, 1, "How much more is removed at the tip than at the root form circle.", 0.0
    )
    crowning: float = number(
        "mm", 0, 1, 'Depth of the lead crowning at each end of the face, such as "8 µm".', 0.0
    )
    helix_slope: float = number(
        "mm",
        -5,
        5,
        "Helix slope modification across the face in mesh. A slope of -x cancels a misalignment "
        "of x.",
        0.0,
    )
    end_relief: float = number("mm", 0, 1, "Depth of the relief at each end of the face.", 0.0)
    end_relief_length: float | None = number(
        "mm",
        0.001,
        2500,
        "Length of the end relief, from each end of the face.",
        absent="0.1 of the face, at most one module",
    )
    roughness_ra: float = number("µm", 0.005, 25, "Roughness Ra of the flanks.", 0.6)
    roughness_rz: float | None = number(
        "µm", 0.03, 150, "Roughness Rz of the flanks.", absent="6 times Ra"
    )
    root_roughness_rz: float = number("µm", 0.03, 200, "Roughness Rz of the root fillets.", 20.0)
    immersion_depth: float = number(
        "mm", 0, 1e5, "Oil level above the lowest point of the tip circle.", 0.0
    )
    wear_limit: float | None = number(
        "mm", 1e-5, 100, "Depth of wear that ends the gear's life.", absent="0.1 module"
    )
    factors: GearFactors = table(GearFactors)
    agma: AgmaGearFactors = table(AgmaGearFactors)
    bearing: tuple[BearingInput, ...] = plain(
        "The bearings of each planet.", (), max_length=MOST_BEARINGS
    )

    @field_validator("accuracy_grade", mode="before")
    @classmethod
    def _agma_grade(cls, grade: Any) -> Any:
        return grade_number(grade)

    @field_validator("teeth", mode="wrap")
    @classmethod
    def _counted_or_rack(cls, teeth: Any, as_number: ValidatorFunctionWrapHandler) -> Any:
        return RACK if isinstance(teeth, str) and same_name(teeth) == RACK else as_number(teeth)

    @property
    def is_rack(self) -> bool:
        teeth: object = self.teeth
        return isinstance(teeth, str)

    @field_validator("rim_thickness", mode="before")
    @classmethod
    def _rim_exists(cls, thickness: Any) -> Any:
        if isinstance(thickness, int | float | str) and re.fullmatch(
            r"[0.]+ *[a-z]*", str(thickness)
        ):
            refuse("0 would leave no rim; for a solid gear, leave the key out")
        return thickness


class StageInput(CaseModel):
    """A pair or a planetary set. An idler stage takes what it leaves out from the one before."""

    module: float | None = number("mm", 0.02, 200, "Normal module.")
    diametral_pitch: float | None = number(
        "1/in", 0.127, 1270, "Normal diametral pitch, in place of module."
    )
    pressure_angle: float = number("°", 8, 45, "Normal pressure angle.", 20.0)
    helix_angle: float = number("°", 0, 60, "Helix angle at the reference circle.", 0.0)
    hand: str = choice(["right", "left"], "Hand of the driver's or the sun's helix.", "right")
    double_helical: bool = plain("Two opposed helices, within the one face width.", False)
    face_width: float | None = number("mm", 0.05, 5000, "Face width of all gears of the stage.")
    center_distance: float | None = number(
        "mm", 0.05, 1e5, "Working centre distance.", absent="from the shifts, without backlash"
    )
    center_distance_tolerance: CenterDistanceTolerance = numbers(
        "mm",
        -20,
        20,
        "Tolerance of the centre distance: one value for plus and minus, or [upper, lower].",
        absent="0",
    )
    shift_sum: float | None = number(
        "", -10, 10, "Sum of the two profile shifts. In a planetary stage, those of sun and planet."
    )
    datum_distance: float | None = number(
        "mm",
        0.01,
        1e5,
        "Distance from the pinion's axis to a rack's datum line.",
        absent="without backlash",
    )
    stroke: float | None = number(
        "mm", 0.01, 1e7, "Travel of a rack, one way.", absent="one turn of the pinion"
    )
    position_angle: float = number(
        "°",
        -360,
        360,
        "Direction from the driver's axis to the driven gear's: 0 is level, 90 is above.",
        0.0,
    )
    rack: RackInput = table(RackInput)
    accuracy_grade: int = number("", 1, 12, GRADE_HELP, 6)
    contact_pattern: str = choice(
        ["unverified", "favourable"],
        "Whether the contact pattern was checked under load.",
        "unverified",
    )
    misalignment: float = number(
        "mm",
        -5,
        5,
        "How much wider the gap between the flanks is at the far end of the face than at the "
        "input's end.",
        0.0,
    )
    pinion_shaft: PinionShaft | None = plain(
        "How the pinion sits between its bearings, for K_Hbeta.",
        absent="from [[shaft]], else midway",
    )
    jet_flow: float | None = number(
        "l/min", 0, 1e4, "Total flow of the oil jets into this stage.", absent="no loss to jets"
    )
    jet_speed: float = number(
        "m/s", 0, 200, "Speed of the oil jets. A pressure of 1 bar gives about 15 m/s.", 15.0
    )
    jet_side: str = choice(
        ["outgoing", "ingoing"],
        "Side of the mesh that the jets spray, when the speed is positive.",
        "outgoing",
    )
    factors: Factors = table(Factors)
    agma: AgmaFactors = table(AgmaFactors)
    idler: bool = plain("The driven gear of the stage before drives this one.", False)
    driver: GearInput | None = plain("The gear nearer the input.")
    driven: GearInput | None = plain("The gear nearer the output.")
    sun: GearInput | None = plain("The sun gear of a planetary stage.")
    planet: GearInput | None = plain("The planet gear of a planetary stage.")
    ring: GearInput | None = plain("The ring gear of a planetary stage.")
    planets: int = number("", 1, 20, "Number of planets.", 3)
    input: str | None = choice(
        _SHAFTS, "The member that drives a planetary stage.", absent="sun, or else carrier"
    )
    output: str | None = choice(
        _SHAFTS,
        "The member that a planetary stage drives. The third member is held.",
        absent="carrier, or else sun",
    )

    @field_validator("accuracy_grade", mode="before")
    @classmethod
    def _agma_grade(cls, grade: Any) -> Any:
        return grade_number(grade)

    @model_validator(mode="before")
    @classmethod
    def _planets_are_simple(cls, stage: Any) -> Any:
        planet = stage.get("planet") if isinstance(stage, dict) else None
        teeth = planet.get("teeth") if isinstance(planet, dict) else planet
        in_text = isinstance(teeth, str) and re.fullmatch(r"\d+ *[/,;:+-] *\d+", teeth)
        if in_text or (isinstance(teeth, list | tuple) and len(teeth) > 1):
            refuse(
                "stepped (compound) planets and pairs of planets are not covered: a planet has "
                "one set of teeth, which meshes with both sun and ring. With the carrier held, "
                "each mesh can be a stage of its own, at one planet's share of the torque",
                "planet.teeth" if isinstance(planet, dict) else "planet",
            )
        return stage

    @model_validator(mode="before")
    @classmethod
    def _stroke_is_the_stages(cls, stage: Any) -> Any:
        driven = stage.get("driven") if isinstance(stage, dict) else None
        if isinstance(driven, dict) and "stroke" in driven:
            refuse("belongs to the stage, beside its module", "driven.stroke")
        return stage

    def check_keys(self) -> None:
        self.allow_one_of("module", "diametral_pitch")
        if self.planetary:
            self._check_planetary()
        else:
            self._check_pair()
        self._check_rack()
        self._check_gears()
        if self.idler:
            return
        self.need_one_of("module", "diametral_pitch")
        if self.face_width is None and any(gear.face_width is None for gear in self.gears.values()):
            refuse("is missing; give it for the stage or for each gear", "face_width")

    def conflicts(self) -> Iterator[Conflict]:
        if self.double_helical and not self.idler:
            message = "a double-helical stage needs a helix angle above 0"
            yield Conflict(self.helix_angle == 0, "helix_angle", message)
        if self.has_rack and self.driven and self.driven.profile_shift is not None:
            message = "a rack has no profile shift; shift the pinion, or give datum_distance"
            yield Conflict(self.driven.profile_shift != 0, "driven.profile_shift", message)

    def _check_rack(self) -> None:
        for role, gear in self.gears.items():
            if gear.is_rack and role != "driven":
                refuse(
                    "only the driven gear of the last stage can be a rack; for a rack that drives "
                    "its pinion, give the duty a speed and a load of unlike signs",
                    f"{role}.teeth",
                )
        needs = 'driven = { teeth = "rack" }'
        self.allow_only_if(self.has_rack, "stroke", "datum_distance", needs=needs)
        if self.driven is None or not self.has_rack:
            return
        if self.given("center_distance"):
            refuse("a rack has no centre; give datum_distance", "center_distance")
        if self.given("shift_sum"):
            refuse("a rack has no profile shift; give the pinion's", "shift_sum")
        for role, gear in self.gears.items():
            if gear.internal:
                refuse("neither a rack nor its pinion can be internal", f"{role}.internal")
        for key in self.driven.given(*_NOT_OF_A_RACK):
            hint = "; give rack.addendum" if key == "tip_diameter" else "; leave it out"
            refuse(f"does not apply to a rack{hint}", f"driven.{key}")

    def _check_pair(self) -> None:
        self.allow_only_if(False, "planets", "input", "output", needs="sun, planet and ring")
        if self.driven is None:
            refuse("is missing; write driven = { teeth = 60 }", "driven")
        if self.idler:
            self.allow_only_if(False, "driver", "hand", needs="a stage that is not an idler")
        elif self.driver is None:
            refuse("is missing; write driver = { teeth = 20 }, or idler = true", "driver")
        elif self.driver.internal and self.driven.internal:
            refuse("two internal gears cannot mesh", "driven.internal")

    def _check_planetary(self) -> None:
        self.allow_only_if(False, "driver", "driven", needs="a stage without sun, planet and ring")
        if self.idler:
            refuse("a planetary stage cannot be an idler stage", "idler")
        for role in PLANETARY_ROLES:
            gear = getattr(self, role)
            if gear is None:
                refuse("is missing; a planetary stage has a sun, a planet and a ring", role)
            if gear.given("internal") and gear.internal != (role == "ring"):
                refuse(
                    "the ring is internal and the others are not; leave it out", f"{role}.internal"
                )
        if self.input is not None and self.input == self.output:
            refuse("must differ from the input", "output")

    def _check_gears(self) -> None:
        factors: dict[str, CaseModel] = {"factors": self.factors, "agma": self.agma}
        for role, gear in self.gears.items():
            internal = gear.internal or role == "ring"
            unused = (
                ("bore_diameter", "web_width") if internal else ("cutter_teeth", "cutter_shift")
            )
            for key in gear.given(*unused):
                kind = "internal" if internal else "external"
                refuse(f"has no effect on an {kind} gear; leave it out", f"{role}.{key}")
            if gear.bearing and role != "planet":
                refuse("only a planet has its own; give them in a [[shaft]]", f"{role}.bearing")
            if any(bearing.type in THRUST_TYPES for bearing in gear.bearing):
                refuse(
                    "a planet's thrusts cancel; give only its radial bearings", f"{role}.bearing"
                )
            factors |= {f"{role}.factors": gear.factors, f"{role}.agma": gear.agma}
        for path, given in factors.items():
            meshes = 2 if self.planetary and not path.startswith(("sun.", "ring.")) else 1
            for key, value in given:
                if isinstance(value, tuple) and len(value) not in (1, meshes):
                    refuse(
                        f"a list is by mesh, and here that makes {meshes}; "
                        f"a value for one gear goes in that gear's {path.rpartition('.')[2]}",
                        f"{path}.{key}",
                    )

    @property
    def has_rack(self) -> bool:
        return self.driven is not None and self.driven.is_rack

    @property
    def planetary(self) -> bool:
        return bool(self.given(*PLANETARY_ROLES))

    @property
    def gears(self) -> dict[str, GearInput]:
        """Those that this stage describes, by role."""
        return {
            role: getattr(self, role) for role in self.given("driver", "driven", *PLANETARY_ROLES)
        }
