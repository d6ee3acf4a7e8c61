"""Materials: those that a case defines, and the built-in ones that they start from."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

from pitchline.case.base import (
    CaseModel,
    Conflict,
    choice,
    number,
    numbers,
    plain,
    refuse,
    same_name,
)
from pitchline.case.errors import quoted, suggestion
from pitchline.case.plastic import AtTemperature, check_rows
from pitchline.formulas.rating.materials import CLASSES

DEFAULT_MATERIAL = "steel"
TYPICAL_OF_TREATMENT = {
    "case-carburized": DEFAULT_MATERIAL,
    "nitrided": "31CrMoV9",
    "nitrided-through-hardened": "42CrMo4-nitrided",
    "induction-hardened": "42CrMo4-induction",
    "through-hardened": "42CrMo4",
    "normalized": "C45",
    "nodular-cast-iron": "EN-GJS-600-3",
    "grey-cast-iron": "EN-GJL-250",
    "bronze": "CuSn12",
    "plastic": "POM",
    "aluminium": "6061-T6",
}
SURFACE_HARDENED = [name for name, kind in CLASSES.items() if kind.surface_hardened]
_STIFFEST_PLASTIC = 30_000  # MPa


@dataclass(frozen=True)
class BuiltIn:
    name: str
    description: str
    treatment: str
    values: dict[str, float]
    sources: dict[str, str]  # for each of the values


@cache
def built_ins() -> dict[str, BuiltIn]:
    """By `same_name` of their names."""
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    sources = tables.pop("sources")
    materials = {}
    for name, table in tables.items():
        description, treatment = table.pop("description"), table.pop("treatment")
        values = {key: float(value) for key, (value, _) in table.items()}
        cited = {key: sources[source] for key, (_, source) in table.items()}
        materials[same_name(name)] = BuiltIn(name, description, treatment, values, cited)
    return materials


class MaterialInput(CaseModel):
    """A material. Whatever it leaves out comes from the built-in one that it is based on."""

    base: str | None = plain(
        "Built-in material to start from.",
        absent="the built-in one of the same name, else one typical of the treatment",
    )
    treatment: str | None = choice(TYPICAL_OF_TREATMENT, "Heat treatment, or class of material.")
    youngs_modulus: float | None = number("MPa", 100, 1e6, "Young's modulus.")
    poisson: float | None = number("", 0, 0.5, "Poisson's ratio.")
    density: float | None = number("kg/m³", 500, 25_000, "Density, for mass and flash temperature.")
    thermal_conductivity: float | None = number(
        "W/(m·K)", 0.01, 500, "Thermal conductivity, for the flash temperature."
    )
    specific_heat: float | None = number(
        "J/(kg·K)", 100, 5000, "Specific heat, for the flash temperature."
    )
    hardness: float | None = number(
        "HV", 70, 3000, 'Surface hardness in HV, or with its scale, as "60 HRC" or "300 HB".'
    )
    quality: str = choice(["ML", "MQ", "ME"], "Material quality of ISO 6336-5.", "MQ")
    sigma_Hlim: float | None = number(
        "MPa",
        10,
        5000,
        "Endurance limit for contact stress (pitting).",
        absent="from treatment, quality and hardness",
    )
    sigma_Flim: float | None = number(
        "MPa",
        5,
        2000,
        "Nominal endurance limit for root stress.",
        absent="from treatment, quality and hardness",
    )
    agma_grade: int | None = number(
        "", 1, 3, "Material grade of AGMA 2101.", absent="1, 2 or 3 for the quality ML, MQ or ME"
    )
    sigma_HP: float | None = number(
        "MPa", 10, 5000, "AGMA's allowable contact stress, s_ac.", absent="from grade and hardness"
    )
    sigma_FP: float | None = number(
        "MPa", 5, 2000, "AGMA's allowable bending stress, s_at.", absent="from grade and hardness"
    )
    core_hardness: float | None = number(
        "HV",
        70,
        700,
        "Core hardness of a nitrided steel, for sigma_FP.",
        absent="from the tensile strength",
    )
    tensile_strength: float | None = number(
        "MPa", 5, 5000, "Tensile strength; also σ_B of the Chernets wear law."
    )
    yield_strength: float | None = number(
        "MPa",
        5,
        5000,
        "Yield strength, for notch sensitivity and static safety.",
        absent="0.75 of the tensile strength",
    )
    wear_coefficient: float | None = number(
        "mm³/(N·m)",
        0,
        1,
        "Coefficient k of the Archard and power laws. Without your own, a wear life only "
        "compares designs.",
    )
    wear_scatter: float | None = number(
        "",
        1,
        1000,
        "Factor by which the wear may be off, either way.",
        absent="2; for a default coefficient 10 or 22",
    )
    wear_resistance: float | None = number("", 1, 1e15, "Constant C of the Chernets wear law.")
    wear_exponent: float | None = number("", 0.1, 10, "Exponent m of the Chernets wear law.")
    max_temperature: float | None = number(
        "°C", 0, 400, "Highest temperature that a plastic tooth may reach."
    )
    cycles: tuple[float, ...] | None = numbers(
        "", 1, 1e12, "Load cycles of the strengths in `by_temperature`."
    )
    by_temperature: tuple[AtTemperature, ...] = plain("A plastic's data, as a table.", ())

    def check_keys(self) -> None:
        if self.base is not None:
            check_name(self.base, {}, "base")
        check_rows(self.by_temperature, self.cycles)
        for row in self.by_temperature[:1]:
            for key in row.given(*self.given("sigma_Flim", "sigma_Hlim", "yield_strength")):
                refuse("is also given in by_temperature; leave one of them out", key)

    def conflicts(self) -> Iterator[Conflict]:
        for place, (cool, warm) in enumerate(pairwise(self.by_temperature), 2):
            key = f"by_temperature.{place}.temperature"
            yield Conflict(
                warm.temperature <= cool.temperature, key, "must be above the row before"
            )

    def built_in(self, own_name: str) -> BuiltIn:
        named = built_ins().get(same_name(self.base or own_name))
        if named and (self.base or self.treatment in (None, named.treatment)):
            return named
        soft = isinstance(self.youngs_modulus, float) and self.youngs_modulus < _STIFFEST_PLASTIC
        treatment = self.treatment or (
            "plastic" if soft or self.by_temperature else "case-carburized"
        )
        return built_ins()[same_name(TYPICAL_OF_TREATMENT[treatment])]


def find(name: str, defined: Mapping[str, MaterialInput]) -> str | None:
    """The name under which the case defines this material, if it does."""
    if name in defined:
        return name
    return next((own for own in defined if same_name(own) == same_name(name)), None)


def check_name(name: str, defined: Mapping[str, MaterialInput], key: str) -> None:
    alike = [own for own in defined if same_name(own) == same_name(name)]
    if len(alike) > 1 and name not in alike:
        refuse(f"may be {quoted(alike[0])} or {quoted(alike[1])}; write it as it is defined", key)
    if find(name, defined) is None and same_name(name) not in built_ins():
        known = [*defined, *(material.name for material in built_ins().values())]
        refuse(f"the material {quoted(name)} is not known; {suggestion(name, known)}", key)
