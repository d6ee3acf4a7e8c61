"""A named material as arrays: the case's values over those of the built-in one."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.material_class import unlike_its_class
from pitchline.analysis.tables import Ledger, Table
from pitchline.case import materials
from pitchline.case.base import same_name
from pitchline.case.errors import CaseError
from pitchline.case.keys import Key, case_keys
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.contact.hertz import contact_modulus
from pitchline.formulas.rating.materials import CLASSES

_LOW_LIMIT = 0.75  # of the lowest quality of its class


@dataclass(frozen=True)
class Material:
    name: str
    table: Table
    built_in: materials.BuiltIn

    def number(self, key: Key) -> Floats:
        if self.table.has(key):
            return self.table.number(key)
        if key not in self.built_in.values:
            raise CaseError("is missing, and this material has no default", self.table.key(key))
        self.table.ledger.sources[self.table.key(key)] = self.built_in.sources[key]
        return self.table.number(key, self.built_in.values[key])

    @cached_property
    def treatment(self) -> str:
        return str(self.table.value("treatment", self.built_in.treatment))

    @property
    def surface_hardened(self) -> bool:
        return self.treatment in materials.SURFACE_HARDENED

    @property
    def is_its_built_in(self) -> bool:
        """Whether it is named after the built-in material or based on it, and looks like it."""
        named = self.table.has("base") or same_name(self.name) == same_name(self.built_in.name)
        return named and not self.unlike.any()

    @property
    def is_no_nitriding_steel(self) -> bool:
        """Whether it is called `nitrided`, but named after or based on a steel of another kind."""
        named = materials.built_ins().get(same_name(self.table.stated("base") or self.name))
        other = ("through-hardened", "normalized", "nitrided-through-hardened")
        return self.treatment == "nitrided" and named is not None and named.treatment in other

    @property
    def has_limits(self) -> bool:
        return self.table.has("sigma_Hlim") and self.table.has("sigma_Flim")

    @cached_property
    def _differences(self) -> list[Finding]:
        assert isinstance(self.table.model, materials.MaterialInput)
        return list(unlike_its_class(self.table.model, self.name))

    @cached_property
    def unlike(self) -> Mask:
        """By design: whether it does not look like the steel or iron that it is taken for."""
        masks = (reason.applies for reason in self._differences)
        return reduce(np.logical_or, masks, np.zeros(1, dtype=bool))

    @property
    def why_unlike(self) -> str:
        """Empty if it looks like its class."""
        reasons = [reason.message() for reason in self._differences if reason.applies.any()]
        if not reasons:
            return ""
        kind = self.treatment if self.treatment.endswith("iron") else f"{self.treatment} steel"
        return f"{self.name} does not look like {kind} ({', '.join(reasons)})"

    @property
    def rated(self) -> bool:
        """Whether it has fatigue limits: its own, or those of a class that it looks like."""
        return self.treatment in CLASSES and (self.has_limits or not self.unlike.all())

    @property
    def limit_too_low_for_its_class(self) -> str | None:
        """The only limit that it gives, if that belies the hardened class of the other."""
        if self.has_limits or not self.surface_hardened:
            return None
        lowest = CLASSES[self.treatment].limits["ML"].at(self.number("hardness"))
        for key, usual in zip(case_keys("sigma_Hlim", "sigma_Flim"), lowest, strict=True):
            if self.table.has(key) and (self.number(key) < _LOW_LIMIT * usual).any():
                return key
        return None

    @cached_property
    def wear_coefficient(self) -> Floats:
        """A default one falls with the hardness that the case gives, as Archard found."""
        value, usual = self.number("wear_coefficient"), self.built_in.values
        if self.table.has("hardness") and "hardness" in usual:
            return self.table.number(
                "wear_coefficient", value * usual["hardness"] / self.number("hardness")
            )
        return value

    def mass_mg(self, volume: float) -> float:
        """Of a volume in mm³."""
        return volume * one(self.number("density")) / 1000

    @cached_property
    def yield_pressure(self) -> Floats:
        """Peak Hertz pressure at which it flows: about 1.8 times the yield strength."""
        if self.treatment == "plastic":
            return 3 * self.number("tensile_strength")  # stronger in compression
        return np.minimum(6 * self.number("hardness"), 3000)

    @cached_property
    def _heat(self) -> tuple[Floats, Floats]:
        capacity = self.number("density") * self.number("specific_heat")
        return self.number("thermal_conductivity"), capacity

    @property
    def effusivity(self) -> Floats:
        return np.sqrt(self._heat[0] * self._heat[1])

    @property
    def diffusivity(self) -> Floats:
        return self._heat[0] / self._heat[1]


def read_material(
    name: str, defined: Mapping[str, materials.MaterialInput], ledger: Ledger
) -> Material:
    own_name = materials.find(name, defined)
    model = materials.MaterialInput() if own_name is None else defined[own_name]
    built_in = model.built_in(name)
    name = built_in.name if own_name is None else own_name
    return Material(name, Table(model, f"material.{name}", ledger), built_in)


def pair_modulus(first: Material, second: Material) -> Floats:
    return contact_modulus(
        (first.number("youngs_modulus"), second.number("youngs_modulus")),
        (first.number("poisson"), second.number("poisson")),
    )
