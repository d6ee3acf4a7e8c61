"""The tables that say how surfaces rub: oil, friction, drag and wear."""

import re
from collections.abc import Iterator
from typing import Any

from pydantic import field_validator

from pitchline.case.base import CaseModel, Conflict, ModelChoice, choice, number, plain, refuse
from pitchline.case.errors import quoted
from pitchline.formulas.losses import churning, friction, windage
from pitchline.formulas.lubrication.oil import BASE_OILS, GRADES
from pitchline.formulas.wear import laws


class OilInput(CaseModel):
    """The lubricant."""

    grade: str = plain("ISO 3448 viscosity grade, 10 to 1500.", "ISO VG 220")
    viscosity_40: float | None = number(
        "cSt", 2, 50_000, "Kinematic viscosity at 40 °C, in place of a grade."
    )
    viscosity_100: float | None = number(
        "cSt",
        1,
        5000,
        "Kinematic viscosity at 100 °C, from the data sheet.",
        absent="typical of the grade and type",
    )
    type: str = choice(
        [*BASE_OILS, "dry", "grease"],
        "Kind of oil, none, or grease. A grease has a film only with a grade or viscosity_40.",
        "mineral",
    )
    base_oil: str = choice(BASE_OILS, "Base oil of a grease.", "mineral")
    temperature: float = number(
        "°C",
        -50,
        200,
        "Temperature of the oil, and bulk temperature of the teeth.",
        70.0,
        absent="from the heat balance with a [housing], else 70",
    )
    density: float | None = number(
        "kg/m³", 600, 2000, "Density at 15 °C.", absent="typical of the type"
    )
    lubricant_factor: float | None = number(
        "",
        0.1,
        3,
        "Lubricant factor X_L of Schlenk's and Niemann's friction laws.",
        absent="1 mineral, 0.8 PAO, by speed for PAG",
    )
    volume: float | None = number(
        "l",
        1e-4,
        1e5,
        "Volume of oil in the sump, for the churning loss.",
        absent="estimated from the gears",
    )
    supply: str = choice(
        ["bath", "jet"], "How the oil reaches the teeth, for the scuffing rating.", "bath"
    )
    least_film: float = number(
        "µm", 0.001, 100, "Least film thickness that the recommended oil grade must give.", 0.2
    )
    scuffing_load_stage: float = number(
        "", 1, 16, "Failure load stage in the FZG scuffing test A/8.3/90.", 12.0
    )
    micropitting_load_stage: float = number(
        "", 5, 10, "Failure load stage in the micropitting test FVA 54, at 90 °C.", 10.0
    )

    @field_validator("grade", mode="before")
    @classmethod
    def _read_grade(cls, grade: Any) -> str:
        match = re.fullmatch(
            r"(?i)\s*(?:ISO)?[\s_-]*(?:VG)?[\s_-]*(\d{1,4})(?:\.0)?\s*", str(grade)
        )
        if not match or int(match[1]) not in GRADES:
            refuse(
                f'{quoted(grade)} is not an ISO grade; write "ISO VG" and one of '
                f"{', '.join(map(str, GRADES))}, or give viscosity_40 and viscosity_100"
            )
        return f"ISO VG {int(match[1])}"

    def check_keys(self) -> None:
        self.allow_one_of("grade", "viscosity_40")
        self.allow_only_if(self.type == "grease", "base_oil", needs='type = "grease"')

    def conflicts(self) -> Iterator[Conflict]:
        if self.viscosity_100 is not None:
            at_40 = self.viscosity_of_grade if self.viscosity_40 is None else self.viscosity_40
            message = "must be below the viscosity at 40 °C, {:g} cSt"
            yield Conflict(self.viscosity_100 >= at_40, "viscosity_100", message, at_40)

    @property
    def liquid(self) -> bool:
        """Whether there is oil to dip in, to spray and to cool."""
        return self.type in BASE_OILS

    @property
    def has_viscosity(self) -> bool:
        """An oil has a usual one. The base oils of greases differ too much for that."""
        return self.liquid or (self.type == "grease" and bool(self.given("grade", "viscosity_40")))

    @property
    def needs_oil(self) -> str:
        return f'needs oil, but oil.type is "{self.type}"'

    @property
    def viscosity_of_grade(self) -> float:
        return float(self.grade.split()[-1])


class FrictionInput(CaseModel):
    """Friction between the flanks."""

    model: ModelChoice | None = choice(
        ["constant", *friction.LAWS],
        "Friction law. niemann suits large gears; odonoghue-cameron reads about twice too high.",
        absent="constant when dry, greased or with a coefficient, else schlenk",
    )
    coefficient: float | None = number(
        "",
        0,
        1.5,
        "Friction coefficient of the constant model.",
        absent="0.05 with oil, 0.09 with grease, 0.2 dry",
    )
    double_pair_coefficient: float | None = number(
        "",
        0,
        1.5,
        "Friction coefficient where two or more tooth pairs touch.",
        absent="the coefficient",
    )
    boundary_coefficient: float = number(
        "", 0, 1, "Friction coefficient on the roughness peaks, in the mixed-film model.", 0.07
    )
    fluid_coefficient: float = number(
        "", 0, 1, "Friction coefficient of a full film, in the mixed-film model.", 0.03
    )

    def check_keys(self) -> None:
        constant = self.model == "constant" or (self.model is None and self.coefficient is not None)
        self.allow_only_if(
            constant, "coefficient", "double_pair_coefficient", needs='model = "constant"'
        )
        self.allow_only_if(
            self.model == "mixed-film",
            "boundary_coefficient",
            "fluid_coefficient",
            needs='model = "mixed-film"',
        )


class Churning(CaseModel):
    """Drag of the gears that dip in oil. The report compares all models, so all keys apply."""

    model: ModelChoice = choice(churning.MODELS, "Churning model.", "changenet")
    boundary_layer_factor: float = number(
        "",
        0,
        100,
        "Boundary layer thickness δ of Stavitskiy's model, as a multiple of √(ν/ω).",
        1.0,
    )
    outflow_factor: float = number("", 0, 100, "Outflow factor k0 of Stavitskiy's model.", 1.0)
    mesh_height: float | None = number(
        "mm",
        0.1,
        1e5,
        "Height of the pitch point above the lowest immersed point, for ISO/TR 14179-2.",
        absent="from position_angle",
    )
    hydraulic_length: float | None = number(
        "mm",
        1,
        1e5,
        "4·area/perimeter of the housing's section, for ISO/TR 14179-2.",
        absent="of a box 1.2 times the stage's size",
    )


class Windage(CaseModel):
    """Drag of the gears in air."""

    model: ModelChoice = choice([*windage.MODELS, "none"], "Windage model.", "anderson")


class Wear(CaseModel):
    """The wear law. Its constants belong to the materials."""

    law: ModelChoice = choice(laws.LAWS, "Wear law.", "archard")
    pressure_exponent: float = number(
        "", 0.1, 5, "Exponent m of the pressure in the power law.", 1.0
    )
    speed_exponent: float = number("", -0.9, 3, "Exponent n of the speed in the power law.", 0.0)
    film_correction: bool | None = plain(
        "Count only the load that the roughness peaks carry, not that on the oil film.",
        absent="true with oil, except for chernets",
    )
    load_factor: float = number("", 0.01, 100, "Multiplies the load, for wear only.", 1.0)
    load_split: float = number("", 0.01, 100, "Divides the load, for wear only.", 1.0)
    resolution: float = number("", 0.25, 4, "Fineness of the grid of `pitchline wear`.", 1.0)
    slices: int | None = number(
        "",
        1,
        100,
        "Number of slices across a gear's face.",
        absent="20 or more; 3 for a plain spur pair",
    )

    def check_keys(self) -> None:
        self.allow_only_if(
            self.law == "power-law",
            "pressure_exponent",
            "speed_exponent",
            needs='law = "power-law"',
        )
        if self.law == "chernets" and self.film_correction:
            refuse("the Chernets law has no film correction; leave it out", "film_correction")


def check_oil_is_there(oil: OilInput, friction: FrictionInput, wear: Wear) -> None:
    if oil.has_viscosity:
        return
    lack, other = oil.needs_oil, ""
    if oil.type == "grease":
        lack, other = "needs the viscosity of the grease's base oil", "give oil.viscosity_40, or "
    if friction.model in ("constant", None):
        if wear.film_correction:
            refuse(f"{lack}; {other}leave it out", "wear.film_correction")
        return
    refuse(f'{lack}; {other}use "constant"', "friction.model")
