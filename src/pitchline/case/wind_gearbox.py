"""The case of kind "wind-gearbox": what a turbine asks of a gearbox yet to be designed."""

from collections.abc import Iterator
from typing import Any

from pydantic import field_validator

from pitchline.case import materials
from pitchline.case.base import CaseModel, Conflict, choice, number, plain, refuse, table
from pitchline.case.bearings import BearingConditions
from pitchline.case.duty import MOST_DUTY_POINTS, DutyPoint, Wind, check_weights, weight_conflicts
from pitchline.case.errors import quoted, suggestion
from pitchline.case.head import Head
from pitchline.case.rating import RatingInput
from pitchline.case.require import Require
from pitchline.case.tribology import OilInput

LEAST_MASS, MOST_EFFICIENCY = "min mass_kg", "max efficiency"


class WindGoals(CaseModel):
    """What the design of a wind gearbox aims for."""

    objectives: tuple[str, ...] = plain(
        f'"{LEAST_MASS}", alone or with "{MOST_EFFICIENCY}" for the trade-off.', (LEAST_MASS,)
    )

    @field_validator("objectives", mode="before")
    @classmethod
    def _are_known(cls, given: Any) -> tuple[str, ...]:
        known = LEAST_MASS, MOST_EFFICIENCY
        listed = given if isinstance(given, list | tuple) else [given]
        names = [" ".join(str(name).lower().split()) for name in listed]
        for name in names:
            if name not in known:
                refuse(f"{quoted(name)} is not known here; {suggestion(name, known)}")
        if LEAST_MASS not in names:
            refuse(f'needs "{LEAST_MASS}", since efficiency alone would grow the gears without end')
        return tuple(name for name in known if name in names)


class WindGearbox(Head):
    """A wind turbine's needs, from which `optimize` designs a planetary and two helical stages."""

    kind: str = choice(["wind-gearbox"], "What the case describes.", "wind-gearbox")
    power: float = number("kW", 1, 5e4, "Rated power at the rotor.", ...)
    speed: float = number("rpm", 1, 1000, "Rated speed of the rotor.", ...)
    step_up: float = number("", 1, 1000, "Generator speed over rotor speed.", ...)
    service_life: float = number(
        "h", 1, 1e7, "Running time that the duty fills; 20 years by default.", 175_320.0
    )
    application_factor: float | None = number(
        "", 1, 5, "K_A of every stage.", absent="1.25, or 1 with a [[duty]]"
    )
    face_load_factor: float = number("", 1, 3, "K_Hbeta of flanks with a helix modification.", 1.15)
    planets: int | None = number("", 3, 7, "Number of planets.", absent="the best of 3 to 7")
    pressure_angle: float = number("°", 17.5, 25, "Normal pressure angle of all stages.", 20.0)
    ambient_temperature: float = number(
        "°C", -50, 60, "Temperature of the air in the nacelle.", 30.0
    )
    gear_material: str = plain("Material of the external gears.", materials.DEFAULT_MATERIAL)
    ring_material: str | None = plain("Material of the ring gear.", absent="gear_material")
    duty: tuple[DutyPoint, ...] = plain(
        "The speeds and loads at the rotor.",
        (),
        absent="rated power all the time",
        max_length=MOST_DUTY_POINTS,
    )
    wind: Wind | None = plain("Weights the duty by wind speed.")
    oil: OilInput = table(OilInput)
    bearings: BearingConditions = table(BearingConditions)
    material: dict[str, materials.MaterialInput] = plain("Your own materials, by name.", {})
    rating: RatingInput = table(RatingInput)
    require: Require = table(Require)
    optimize: WindGoals = table(WindGoals)

    def check_keys(self) -> None:
        names = {key: getattr(self, key) for key in ("gear_material", "ring_material")}
        for key, name in names.items():
            if name is not None:
                materials.check_name(name, self.material, key)
        used = [materials.find(name, self.material) for name in names.values() if name]
        for name in self.material:
            if name not in used:
                refuse(
                    "has no effect; name it as gear_material or ring_material", f"material.{name}"
                )
        if not self.oil.liquid:
            refuse("a wind gearbox needs oil; give mineral, pao or pag", "oil.type")
        self.bearings.check_lubricant(self.oil)
        if self.duty:
            check_weights(self.duty, self.wind)
        self.allow_only_if(bool(self.duty), "wind", needs="[[duty]] entries with a wind_speed")

    def conflicts(self) -> Iterator[Conflict]:
        if self.duty:
            yield from weight_conflicts(self.duty, self.wind)
