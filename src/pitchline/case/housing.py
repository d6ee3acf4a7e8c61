"""The housing: how it gives off heat, and how high the oil stands in it."""

from collections.abc import Iterator
from typing import Any

from pydantic import field_validator

from pitchline.case.base import CaseModel, Conflict, number

_COMPUTED_COOLING = "a housing without heat_transfer_coefficient, which covers all modes"
_USUAL_FAN = 5.0  # m/s


class HousingInput(CaseModel):
    """The housing and its cooling. With this table and no `oil.temperature`, a heat balance gives
    the oil temperature."""

    area: float | None = number(
        "m²", 1e-4, 1e4, "Outer surface that gives off heat.", absent="of a box around the gears"
    )
    ambient_temperature: float = number(
        "°C", -50, 150, "Temperature of the air around the housing.", 25.0
    )
    heat_transfer_coefficient: float | None = number(
        "W/(m²·K)",
        0,
        1e5,
        "Heat transfer from oil to air, convection and radiation together.",
        absent="by ISO/TR 14179-2",
    )
    height: float | None = number(
        "mm", 1, 1e5, "Height of the housing, for convection.", absent="from the area"
    )
    emissivity: float = number(
        "", 0, 1, "Emissivity of the surface: 0.9 painted, 0.7 cast, 0.1 to 0.4 machined.", 0.9
    )
    fan: float = number(
        "m/s", 0, 60, "Speed of the air that a fan blows over the housing; true means 5 m/s.", 0.0
    )
    fan_share: float = number("", 0, 1, "Share of the area that the fan sweeps.", 0.5)
    cooler: float = number(
        "kW", 0, 1e5, "Heat that an oil cooler removes at `cooler_temperature`.", 0.0
    )
    cooler_temperature: float = number(
        "°C", 0, 200, "Oil temperature at which the cooler is rated.", 70.0
    )
    cooler_opens: float = number(
        "°C", -50, 200, "Oil temperature below which the oil bypasses the cooler.", 40.0
    )
    oil_level: float | None = number(
        "mm",
        -1e5,
        1e5,
        "Height of the oil above the input shaft's axis; negative below it.",
        absent="no gear dips",
    )

    @field_validator("fan", mode="wrap")
    @classmethod
    def _fan_may_be_a_flag(cls, fan: Any, read: Any) -> Any:
        return read(_USUAL_FAN * fan if isinstance(fan, bool) else fan)

    def check_keys(self) -> None:
        computed = self.heat_transfer_coefficient is None
        self.allow_only_if(computed, "height", "emissivity", needs=_COMPUTED_COOLING)
        self.allow_only_if(bool(self.given("fan")), "fan_share", needs="a fan")
        self.allow_only_if(
            bool(self.given("cooler")), "cooler_temperature", "cooler_opens", needs="a cooler"
        )

    def conflicts(self) -> Iterator[Conflict]:
        if self.heat_transfer_coefficient is not None:
            yield Conflict(self.fan > 0, "fan", f"has no effect here; it needs {_COMPUTED_COOLING}")
