"""What a gearbox has to achieve."""

from typing import Any

from pydantic import field_validator

from pitchline.case.agma import grade_number
from pitchline.case.base import CaseModel, choice, number


class Require(CaseModel):
    """Least values, unless named max. Each becomes a check; a missed one gives exit status 1."""

    rules: str | None = choice(["wind"], "A set of limits; a key given here replaces its own.")
    S_H: float | None = number("", 0.01, 100, "Safety against pitting.")
    S_F: float | None = number("", 0.01, 100, "Safety against root breakage.")
    S_intS: float | None = number("", 0.01, 100, "Against scuffing, by integral temperature.")
    S_B: float | None = number("", 0.01, 100, "Against scuffing, by flash temperature.")
    S_lambda: float | None = number("", 0.01, 100, "Against micropitting.")
    efficiency: float | None = number("", 0, 1, 'From 0 to 1, or as "98 %".')
    max_loss: float | None = number("W", 0, 1e9, "The total, as a mean over the duty.")
    max_transmission_error: float | None = number("µm", 0, 1e5, "Peak to peak, at any duty point.")
    max_contact_pressure: float | None = number("MPa", 0, 1e5, "Of the loaded contact.")
    max_face_load_factor: float | None = number("", 1, 100, "At each mesh's highest load.")
    worn_in_life: float | None = number("h", 0, 1e12, "Open while a wear coefficient is a default.")
    wear_life: float | None = number("h", 0, 1e12, "The same, at the first rate of wear.")
    bearing_life: float | None = number("h", 0, 1e12, "The modified life; without oil, the basic.")
    bearing_static_safety: float | None = number("", 0.01, 100, "Static rating over load.")
    shaft_safety: float | None = number("", 0.01, 100, "Against yield and fatigue.")
    joint_safety: float | None = number("", 0.01, 100, "Of keys and splines.")
    overload_safety: float = number(
        "", 0.01, 100, "Static, at a clutch's highest slip torque.", 1.0
    )
    max_oil_temperature: float | None = number(
        "°C", 0, 200, "Also the limit for the thermal rating, which is otherwise 95 °C."
    )
    max_tooth_temperature: float | None = number(
        "°C", 1, 400, "Of plastic gears.", absent="with S_F or S_H, the material's limit"
    )
    service_life: float | None = number("h", 0, 1e8, "That the case is rated for.")
    hardness: float | None = number("HV", 50, 1200, "Of the external gears.")
    max_hardness: float | None = number("HV", 50, 1200, "Of the external gears.")
    max_accuracy_grade: int | None = number("", 1, 12, "The coarsest of any gear.")
    max_roughness_ra: float | None = number("µm", 0.005, 25, "Of any flank.")
    max_width_ratio: float | None = number("", 0.01, 10, "Face width over pinion diameter.")
    planet_rim: float | None = number("", 0, 100, "Thickness under the roots, in modules.")
    K_gamma: float | None = number("", 1, 5, "That a planetary stage is rated with.")

    @field_validator("max_accuracy_grade", mode="before")
    @classmethod
    def _agma_grade(cls, grade: Any) -> Any:
        return grade_number(grade)
