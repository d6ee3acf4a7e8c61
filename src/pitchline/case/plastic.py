"""Plastic gears: how they give off their heat, and a supplier's data by temperature."""

from collections.abc import Sequence
from itertools import pairwise

from pitchline.case.base import CaseModel, choice, number, numbers, refuse
from pitchline.formulas.rating.plastics import HOUSING_RESISTANCE

_HEAT_UNIT = "K·(m/s)^0.75·mm^1.75/W"
_STRENGTHS = ("sigma_Flim", "sigma_Hlim")


class PlasticInput(CaseModel):
    """The tooth temperature of plastic gears, after VDI 2736-2."""

    ambient_temperature: float | None = number(
        "°C",
        -50,
        200,
        "Temperature of the air around the drive.",
        absent="the housing's, else 23; in oil, the oil's",
    )
    enclosure: str | None = choice(
        HOUSING_RESISTANCE, "How the gears are housed.", absent="closed with a [housing], else open"
    )
    housing_area: float | None = number(
        "m²",
        1e-5,
        1e4,
        "Surface of the housing that gives off heat.",
        absent="housing.area, else a box around the gears",
    )
    housing_resistance: float | None = number(
        "",
        0,
        10,
        "Thermal resistance R_G of the housing in K·m²/W, in place of enclosure.",
        absent="0, 0.03 or 0.06",
    )
    running_share: float = number(
        "",
        0.001,
        1,
        "Relative duty cycle ED: the share of any ten minutes in which the drive runs.",
        1.0,
    )
    k_root: float | None = number(
        "",
        0,
        1e5,
        f"Heat transfer coefficient for the root temperature, in {_HEAT_UNIT}.",
        absent="2100; 900 against metal; 0 in oil",
    )
    k_flank: float | None = number(
        "",
        0,
        1e5,
        f"Heat transfer coefficient for the flank temperature, in {_HEAT_UNIT}.",
        absent="9000; 6300 against metal; 0 in oil",
    )

    def check_keys(self) -> None:
        self.allow_one_of("enclosure", "housing_resistance")


class AtTemperature(CaseModel):
    """A plastic's data at one temperature. A list of strengths follows the material's `cycles`."""

    temperature: float = number(
        "°C", -100, 400, "Temperature of this row. It must rise from row to row.", ...
    )
    youngs_modulus: float | None = number("MPa", 10, 1e5, "Young's modulus.")
    yield_strength: float | None = number("MPa", 0.1, 1000, "Yield strength, for the peak load.")
    sigma_Flim: tuple[float, ...] | None = numbers(
        "MPa", 0.1, 1000, "Root fatigue strength σ_FlimN. The root bears twice this stress."
    )
    sigma_Hlim: tuple[float, ...] | None = numbers(
        "MPa", 0.1, 1000, "Flank fatigue strength σ_HlimN."
    )


def check_rows(rows: Sequence[AtTemperature], cycles: Sequence[float] | None) -> None:
    """A material's `by_temperature` must be a full table whose strengths fall with the cycles."""
    if cycles and any(later <= earlier for earlier, later in pairwise(cycles)):
        refuse("must rise from each number to the next", "cycles")
    if cycles and not (rows and rows[0].given(*_STRENGTHS)):
        refuse("has no effect here; it needs strengths in by_temperature", "cycles")
    for place, row in enumerate(rows, 1):
        path = f"by_temperature.{place}"
        for key in sorted(row.model_fields_set ^ rows[0].model_fields_set):
            refuse("must be given in every row, or in none", f"{path}.{key}")
        for key in row.given(*_STRENGTHS):
            strengths = getattr(row, key)
            if cycles is None:
                refuse("is missing; give the load cycles at which the strengths hold", "cycles")
            if len(strengths) != len(cycles):
                refuse(f"needs one value for each of the {len(cycles)} cycles", f"{path}.{key}")
            if any(later > earlier for earlier, later in pairwise(strengths)):
                refuse("must not rise with the cycles", f"{path}.{key}")
