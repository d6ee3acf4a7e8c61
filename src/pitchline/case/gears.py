"""One gear of a stage, and the basic rack that shapes its teeth."""

import re
from typing import Any

from pydantic import ValidatorFunctionWrapHandler, field_validator

from pitchline.case.agma import AgmaGearFactors, grade_number
from pitchline.case.allowances import ThicknessTolerance
from pitchline.case.base import (
    CaseModel,
    choice,
    number,
    plain,
    refuse,
    same_name,
    table,
)
from pitchline.case.bearings import MOST_BEARINGS, BearingInput
from pitchline.case.keys import case_keys
from pitchline.case.materials import DEFAULT_MATERIAL
from pitchline.case.rating import GearFactors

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
