"""A stage of a gearbox: a pair, an idler or a planetary set."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import field_validator, model_validator

from pitchline.case.agma import GRADE_HELP, AgmaFactors, grade_number
from pitchline.case.allowances import CenterDistanceTolerance
from pitchline.case.base import (
    CaseModel,
    Conflict,
    choice,
    number,
    numbers,
    plain,
    refuse,
    table,
)
from pitchline.case.bearings import THRUST_TYPES
from pitchline.case.gears import GearInput, RackInput
from pitchline.case.keys import case_keys
from pitchline.case.rating import Factors, PinionShaft

PLANETARY_ROLES = case_keys("sun", "planet", "ring")
_NOT_OF_A_RACK = ("tip_diameter", "bore_diameter", "web_width", "immersion_depth", "teeth_spanned")
_SHAFTS = ("sun", "carrier", "ring")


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
