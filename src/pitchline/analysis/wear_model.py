"""The case's wear law, applied to one surface of any contact."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from pitchline.analysis.custom import checked
from pitchline.analysis.findings import ALWAYS, Finding, one
from pitchline.analysis.lubricant import greased, lubricated
from pitchline.analysis.materials import Material
from pitchline.analysis.tables import Table
from pitchline.case.keys import as_key
from pitchline.case.tribology import OilInput
from pitchline.formulas.arrays import Floats
from pitchline.formulas.wear.laws import LAWS, WearLaw

_DEFAULT = "a default wear coefficient"
_STEEP = 2.2  # exponent of the pressure
_SCATTER_OF_GIVEN = 2.0  # repeats of one test differ by about half
_SCATTER_OF_TESTED = 10.0  # from the FZG tests of docs/validation/measured-wear.md
_SCATTER_OF_DEFAULT = 22.0  # a band 500-fold wide, as published values for steel are
_TESTED_TREATMENTS = ("case-carburized", "nitrided", "nitrided-through-hardened")


@dataclass(frozen=True)
class WearModel:
    table: Table
    oil_table: Table
    for_gears: bool = False

    @cached_property
    def law(self) -> WearLaw:
        name = self.table.value("law")
        if callable(name):
            law = WearLaw("Your function", checked(name, "wear.law"), "", uses_friction=True)
        else:
            law = LAWS[name]
        self.table.ledger.sources["Wear"] = law.source or law.title
        return law

    @property
    def name(self) -> str:
        return next((name for name, law in LAWS.items() if law is self.law), "custom")

    @cached_property
    def uses_film(self) -> bool:
        oil = self.oil_table.model
        assert isinstance(oil, OilInput)
        return (
            oil.has_viscosity and self.law.uses_film and self.table.value("film_correction", True)
        )

    @cached_property
    def load_factor(self) -> Floats:
        return self.table.number("load_factor") / self.table.number("load_split")

    def constants(self, material: Material) -> dict[str, Floats]:
        own = {
            key: material.wear_coefficient
            if key == "wear_coefficient"
            else material.number(as_key(key))
            for key in self.law.material_constants
        }
        return own | {key: self.table.number(as_key(key)) for key in self.law.settings}

    def steep(self, materials: Iterable[Material]) -> bool:
        """Whether wear rises with a high power of the pressure, as a user's law may."""
        keys = ("pressure_exponent", "wear_exponent")
        exponents = (c[key] for c in map(self.constants, materials) for key in keys if key in c)
        return self.name == "custom" or any(one(exponent) > _STEEP for exponent in exponents)

    def calibrated(self, material: Material) -> bool:
        """Whether the case gives the constant that sets the scale of the wear."""
        return material.table.has(as_key(self.law.material_constants[0]))

    def band(self, life: float | None, material: Material) -> list[float] | None:
        """The life if the coefficient is off by its scatter, either way."""
        if life is None:
            return None
        scatter = one(material.table.number("wear_scatter", self._usual_scatter(material)))
        return [life / scatter, life * scatter]

    def _usual_scatter(self, material: Material) -> float:
        if self.calibrated(material):
            return _SCATTER_OF_GIVEN
        like_the_tests = (
            self.for_gears
            and self.name == "archard"
            and self.uses_film
            and not greased(self.oil_table)
            and material.treatment in _TESTED_TREATMENTS
            and not material.unlike.any()
        )
        return _SCATTER_OF_TESTED if like_the_tests else _SCATTER_OF_DEFAULT

    def warnings(self, materials: Iterable[Material]) -> Iterator[Finding]:
        guessed = {m.name: m for m in materials if not self.calibrated(m)}
        if guessed:
            yield Finding(
                "wear-uncalibrated",
                next(iter(guessed.values())).table.key("wear_coefficient"),
                ALWAYS,
                lambda: (
                    f"a default wear coefficient is used for {', '.join(guessed)}: that life "
                    "ranks designs, but predicts no hours (published values differ 500-fold). "
                    "For hours, give one, or fit one to measured wear"
                ),
                affects="wear life",
                cause=_DEFAULT,
            )
        for material in guessed.values():
            if (material.treatment == "plastic") == lubricated(self.oil_table):
                yield self._other_lubrication(material)

    def _other_lubrication(self, material: Material) -> Finding:
        runs = "greased" if greased(self.oil_table) else "oiled"
        holds, runs = ("dry", runs) if lubricated(self.oil_table) else ("oiled", "dry")
        return Finding(
            "out-of-range",
            material.table.key("wear_coefficient"),
            ALWAYS,
            lambda: (
                f"the default wear coefficient of {material.name} is for {holds} contact, and "
                f"may be off by orders of magnitude {runs}; give one"
            ),
            cause=_DEFAULT,
        )
