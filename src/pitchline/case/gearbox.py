"""The case of kind "gearbox"."""

from collections.abc import Iterator

from pitchline.case import materials
from pitchline.case.base import Conflict, choice, number, plain, refuse, table
from pitchline.case.bearings import BearingConditions
from pitchline.case.contact import ContactSettings
from pitchline.case.duty import MOST_DUTY_POINTS, DutyPoint, Wind, check_weights, weight_conflicts
from pitchline.case.head import Head
from pitchline.case.housing import HousingInput
from pitchline.case.optimize import Optimize
from pitchline.case.plastic import PlasticInput
from pitchline.case.rack_drive import check_rack
from pitchline.case.rating import RatingInput
from pitchline.case.require import Require
from pitchline.case.shafts import ShaftInput, check_shafts
from pitchline.case.side_file import side_file
from pitchline.case.stages import StageInput
from pitchline.case.tribology import (
    Churning,
    FrictionInput,
    OilInput,
    Wear,
    Windage,
    check_oil_is_there,
)

MOST_STAGES = 50


class Gearbox(Head):
    """A train of gear stages and its duty."""

    kind: str = choice(["gearbox"], "What the case describes.", "gearbox")
    service_life: float = number("h", 1e-3, 1e8, "Running time that the duty fills.", 20_000.0)
    hours_per_year: float = number(
        "h", 0, 8784, "Running hours in a year, for the energy lost in a year.", 8766.0
    )
    application_factor: float | None = number(
        "", 0.1, 10, "K_A of every stage that gives none of its own.", absent="1"
    )
    rotation: str = choice(
        ["anticlockwise", "clockwise"],
        "Direction in which the input shaft turns, seen from its end.",
        "anticlockwise",
    )
    stage: tuple[StageInput, ...] = plain(
        "The stages, in order from the input.", ..., max_length=MOST_STAGES
    )
    duty: tuple[DutyPoint, ...] = plain("The speeds and loads.", ..., max_length=MOST_DUTY_POINTS)
    shaft: tuple[ShaftInput, ...] = plain(
        "The shafts, in order from the input. The last may be left out.", ()
    )
    wind: Wind | None = plain("Weights the duty by wind speed.")
    oil: OilInput = table(OilInput)
    housing: HousingInput | None = plain("The housing, for the heat balance and the oil level.")
    bearings: BearingConditions = table(BearingConditions)
    material: dict[str, materials.MaterialInput] = plain("Your own materials, by name.", {})
    contact: ContactSettings = table(ContactSettings)
    friction: FrictionInput = table(FrictionInput)
    churning: Churning = table(Churning)
    windage: Windage = table(Windage)
    wear: Wear = table(Wear)
    rating: RatingInput = table(RatingInput)
    plastic: PlasticInput = table(PlasticInput)
    require: Require = table(Require)
    clutch: str | None = side_file("clutch", "The case file of a safety clutch on the input.")
    optimize: Optimize | None = plain("What a design search varies, and for what.")

    def check_keys(self) -> None:
        for key in ("stage", "duty"):
            if not getattr(self, key):
                refuse(f"is empty; give at least one [[{key}]]", key)
        if self.stage[0].idler:
            refuse("the first stage has no gear before it to be an idler", "stage.1.idler")
        for index, stage in enumerate(self.stage, 1):
            if stage.idler and self.stage[index - 2].planetary:
                refuse("no gear of a planetary stage can be an idler", f"stage.{index}.idler")
            for role, gear in stage.gears.items():
                key = f"stage.{index}.{role}"
                materials.check_name(gear.material, self.material, f"{key}.material")
        self.bearings.check_lubricant(self.oil)
        check_rack(self.stage, self.duty, self.shaft)
        check_shafts(self.shaft, self.stage)
        check_oil_is_there(self.oil, self.friction, self.wear)
        if self.require.given("overload_safety") and not self.clutch:
            refuse("has no effect here; it needs a clutch", "require.overload_safety")
        if self.rating.face_load == "contact" and self.contact.model == "rigid":
            refuse('needs the elastic contact, but contact.model is "rigid"', "rating.face_load")
        if self.housing:
            for key in () if self.oil.liquid else self.housing.given("oil_level", "cooler"):
                refuse(self.oil.needs_oil, f"housing.{key}")
        check_weights(self.duty, self.wind)

    def conflicts(self) -> Iterator[Conflict]:
        for index, stage in enumerate(() if self.oil.liquid else self.stage, 1):
            for role, gear in stage.gears.items():
                key = f"stage.{index}.{role}.immersion_depth"
                yield Conflict(gear.immersion_depth > 0, key, self.oil.needs_oil)
        yield from weight_conflicts(self.duty, self.wind)
