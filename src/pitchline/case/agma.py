"""The settings and given factors of the AGMA rating, and AGMA's names for accuracy grades."""

import re
from typing import Any

from pydantic import field_validator

from pitchline.case.base import CaseModel, choice, plain, refuse, same_name
from pitchline.case.rating import Factor, given_factor
from pitchline.case.units import to_number
from pitchline.formulas.rating.agma_loads import ALIGNMENT_CURVES, QUALITY_PLUS_GRADE

GRADE_HELP = 'Accuracy grade of ISO 1328-1. AGMA\'s "A9" counts as 9, and "Q8" as 17 − 8 = 9.'
_GRADE = re.compile(r"\s*(?:agma[\s-]*)?([aq])[\s-]*(\d{1,2})\s*", re.IGNORECASE)
_NAMED = {"A": (2, 12), "Q": (5, 15)}
# The symbols of the inch editions and of textbooks. By spelling, most are nearest to a wrong key.
_OTHER_SYMBOLS = {
    "K_o": "K_a C_a", "K_v": "C_v", "K_s": "C_s", "K_H": "K_m C_m K_Hbeta", "K_Hmc": "C_mc",
    "K_Hpf": "C_pf", "K_Hpm": "C_pm", "K_Hma": "C_ma", "K_He": "C_e", "K_B": "Y_B", "Z_E": "C_p",
    "Z_R": "C_f", "Z_W": "C_H", "Z_N": "C_L", "Y_N": "K_L", "Y_Z": "K_R C_R", "Y_theta": "K_T C_T",
    "I": "Z_I", "J": "Y_J",
}  # fmt: skip


def grade_number(written: Any) -> Any:
    """The ISO grade for one of AGMA's; anything else as it is.

    >>> grade_number("Q8"), grade_number("A9"), grade_number(6)
    (9, 9, 6)
    """
    if not (isinstance(written, str) and (found := _GRADE.fullmatch(written))):
        return written
    scale, number = found[1].upper(), int(found[2])
    low, high = _NAMED[scale]
    if not low <= number <= high:
        raise ValueError(f"{scale}{number} is out of range; give {scale}{low} to {scale}{high}")
    return number if scale == "A" else QUALITY_PLUS_GRADE - number


class AgmaGearFactors(CaseModel):
    """AGMA 2101 factors of one gear. A list is by mesh."""

    J: Factor = given_factor("Geometry factor, root.", 0.01, 5, absent="computed; none for a ring")
    K_s: Factor = given_factor("Size factor.", absent="1")
    K_B: Factor = given_factor("Rim thickness factor.")
    Z_R: Factor = given_factor("Surface condition factor.", absent="1")
    Z_N: Factor = given_factor("Stress cycle factor, flank.")
    Z_W: Factor = given_factor("Hardness ratio factor.")
    Y_N: Factor = given_factor("Stress cycle factor, root.")
    Y_M: Factor = given_factor(
        "Factor for reversed bending, as in an idler.",
        absent="0.7 for a planet or idler, else from the duty",
    )

    @classmethod
    def advice_on(cls, unknown: str) -> str | None:
        for own, others in _OTHER_SYMBOLS.items():
            if same_name(unknown) in map(same_name, [own, *others.split()]):
                return f"write {own}" + " in the stage's agma" * (own not in cls.model_fields)
        return None


class AgmaFactors(AgmaGearFactors):
    """AGMA 2101 settings and factors of a stage and all its gears. A list is by mesh."""

    gearing: str = choice(
        ALIGNMENT_CURVES,
        "Open gearing, or the class of an enclosed unit; it sets K_Hma.",
        "commercial",
    )
    adjusted: bool = plain("The mesh is adjusted at assembly, or lapped.", False)
    I: Factor = given_factor("Geometry factor, flank.", 0.001, 10)  # noqa: E741
    Z_E: Factor = given_factor(
        'Elastic coefficient C_p in √MPa, or with its unit, as "2300 sqrt(psi)".', 1, 1000
    )
    K_o: Factor = given_factor("Overload factor.", absent="K_A")
    K_v: Factor = given_factor("Dynamic factor.")
    K_H: Factor = given_factor("Load distribution factor, also called K_m.")
    K_Hmc: Factor = given_factor("Lead correction factor.", absent="1, or 0.8 with crowning")
    K_Hpf: Factor = given_factor("Pinion proportion factor.", 0)
    K_Hpm: Factor = given_factor("Pinion proportion modifier.", absent="1, or 1.1 off centre")
    K_Hma: Factor = given_factor("Mesh alignment factor.", 0)
    K_He: Factor = given_factor("Alignment correction factor.", absent="1, or 0.8 if adjusted")
    Y_theta: Factor = given_factor("Temperature factor.", absent="1")
    Y_Z: Factor = given_factor("Reliability factor.", absent="from rating.reliability")

    @field_validator("Z_E", mode="before")
    @classmethod
    def _in_root_megapascals(cls, written: Any) -> Any:
        """The one factor that has a unit, which US reports show as √psi."""
        if isinstance(written, list | tuple):
            return [cls._in_root_megapascals(entry) for entry in written]
        try:
            return to_number(written, "√MPa") if isinstance(written, str) else written
        except ValueError as error:
            refuse(str(error))
