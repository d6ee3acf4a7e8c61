"""What a gearbox has to achieve."""

from typing import Any

from pydantic import field_validator

from pitchline.case.agma import grade_number
from pitchline.case.base import CaseModel, choice, number


class Require(CaseModel):
    """Requirements. Each is a minimum, unless its name begins with max. A missed one gives exit
    status 1."""

    rules: str | None = choice(
        ["wind"],
        "A ready-made set of limits. A key that you give here replaces that limit of the set.",
    )
    S_H: float | None = number("", 0.01, 100, "Safety against pitting.")
    S_F: float | None = number("", 0.01, 100, "Safety against root breakage.")
    S_intS: float | None = number(
        "", 0.01, 100, "Safety against scuffing, by the integral temperature."
    )
    S_B: float | None = number("", 0.01, 100, "Safety against scuffing, by the flash temperature.")
    S_lambda: float | None = number("", 0.01, 100, "Safety against micropitting.")
    efficiency: float | None = number("", 0, 1, 'Efficiency from 0 to 1, or as "98 %".')
    max_loss: float | None = number("W", 0, 1e9, "Total power loss, as a mean over the duty.")
    max_transmission_error: float | None = number(
        "µm", 0, 1e5, "Peak-to-peak transmission error, at any duty point."
    )
    max_contact_pressure: float | None = number(
        "MPa", 0, 1e5, "Peak pressure from the loaded contact analysis."
    )
    max_face_load_factor: float | None = number(
        "", 1, 100, "Face load factor at each mesh's highest load."
    )
    worn_in_life: float | None = number(
        "h",
        0,
        1e12,
        "Wear life of flanks that wear in. It cannot be met while a wear coefficient is a default.",
    )
    wear_life: float | None = number(
        "h",
        0,
        1e12,
        "Wear life at the initial wear rate. It cannot be met while a wear coefficient is a "
        "default.",
    )
    bearing_life: float | None = number(
        "h", 0, 1e12, "Modified rating life of the bearings; without oil, the basic rating life."
    )
    bearing_static_safety: float | None = number(
        "", 0.01, 100, "Static load rating of a bearing over its static load."
    )
    shaft_safety: float | None = number(
        "", 0.01, 100, "Safety of the shafts against yield and fatigue."
    )
    joint_safety: float | None = number("", 0.01, 100, "Safety of keys and splines.")
    overload_safety: float = number(
        "", 0.01, 100, "Static safety at a clutch's highest slip torque.", 1.0
    )
    max_oil_temperature: float | None = number(
        "°C",
        0,
        200,
        "Oil temperature. It is also the limit for the thermal rating, which is otherwise 95 °C.",
    )
    max_tooth_temperature: float | None = number(
        "°C",
        1,
        400,
        "Tooth temperature of plastic gears.",
        absent="with S_F or S_H, the material's limit",
    )
    service_life: float | None = number(
        "h", 0, 1e8, "Service life for which the case must be rated."
    )
    hardness: float | None = number("HV", 50, 1200, "Least surface hardness of the external gears.")
    max_hardness: float | None = number(
        "HV", 50, 1200, "Greatest surface hardness of the external gears."
    )
    max_accuracy_grade: int | None = number("", 1, 12, "Coarsest accuracy grade of any gear.")
    max_roughness_ra: float | None = number("µm", 0.005, 25, "Roughness Ra of any flank.")
    max_width_ratio: float | None = number("", 0.01, 10, "Face width over pinion diameter.")
    planet_rim: float | None = number(
        "", 0, 100, "Rim thickness of a planet under its tooth roots, in modules."
    )
    K_gamma: float | None = number(
        "", 1, 5, "Mesh load factor with which a planetary stage must be rated."
    )

    @field_validator("max_accuracy_grade", mode="before")
    @classmethod
    def _agma_grade(cls, grade: Any) -> Any:
        return grade_number(grade)
