"""A steel or iron as AGMA 2101 classes it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.materials import Material
from pitchline.case.keys import Key, case_keys
from pitchline.formulas.arrays import Floats
from pitchline.formulas.rating import agma_strength
from pitchline.formulas.rating.agma_strength import AGMA_CLASSES, AgmaClass, Allowable
from pitchline.formulas.rating.materials import HB_PER_HV

_GRADE_OF_QUALITY = {"ML": 1, "MQ": 2, "ME": 3}
_TENSILE_PER_HV = 3.2  # MPa
_ALLOWABLES = case_keys("sigma_HP", "sigma_FP")


@dataclass(frozen=True, eq=False)
class AgmaMaterial:
    material: Material

    @cached_property
    def kind(self) -> AgmaClass:
        material = self.material
        if material.treatment != "nitrided":
            return AGMA_CLASSES[material.treatment]
        if material.is_no_nitriding_steel:
            return AGMA_CLASSES["nitrided-through-hardened"]
        nitralloy = "nitralloy" in f"{material.name} {material.built_in.name}".lower()
        return AGMA_CLASSES["nitralloy" if nitralloy else "nitrided"]

    @property
    def _chromium(self) -> bool:
        return self.kind is AGMA_CLASSES["nitrided"]

    @property
    def through_hardened(self) -> bool:
        return not (self.kind.iron or self.material.surface_hardened)

    @cached_property
    def grade(self) -> Floats:
        table = self.material.table
        if self.kind.iron:
            return np.ones(1)
        usual = min(_GRADE_OF_QUALITY[table.stated("quality")], self.kind.contact.grades)
        return table.number("agma_grade", usual)

    @cached_property
    def brinell(self) -> Floats:
        """Of the core, if it is nitrided."""
        material = self.material
        if not self.kind.nitrided:
            return HB_PER_HV * material.number("hardness")
        usual = material.number("tensile_strength") / _TENSILE_PER_HV
        return HB_PER_HV * material.table.number("core_hardness", usual)

    @property
    def _brinell_range(self) -> tuple[float, float]:
        # The core of the built-in 31CrMoV9 is only an estimate, 1 % below the range.
        if self._chromium and self.material.table.model.given("core_hardness", "tensile_strength"):
            return agma_strength.CHROMIUM_CORE
        return agma_strength.NITRIDED_CORE if self.kind.nitrided else agma_strength.THROUGH_HARDENED

    @property
    def _level_key(self) -> Key:
        return "tensile_strength" if self.kind.iron else "hardness"

    def _allowable(self, key: Key, line: Allowable) -> Floats:
        """Harder than the range gains nothing; softer follows the line down."""
        table = self.material.table
        if table.has(key):
            return table.number(key)
        counted = np.minimum(self.brinell, self._brinell_range[1])
        listed = line.at(self.grade, self.material.number(self._level_key), counted)
        if not self.material.has_limits:  # else `agma-not-rated` names it
            listed = np.where(self.material.unlike, np.nan, listed)
        return table.number(key, listed)

    @cached_property
    def contact_stress(self) -> Floats:
        return self._allowable("sigma_HP", self.kind.contact)

    @cached_property
    def bending_stress(self) -> Floats:
        return self._allowable("sigma_FP", self.kind.bending)

    def warnings(self) -> Iterator[Finding]:
        material, table = self.material, self.material.table
        for own, of_iso in zip(_ALLOWABLES, case_keys("sigma_Hlim", "sigma_Flim"), strict=True):
            if table.has(of_iso) and not table.has(own):
                text = (
                    f"counts only for ISO 6336; AGMA takes its own value for {material.treatment} "
                    f"material, unless you give {own}"
                )
                yield always("material-assumed", table.key(of_iso), text)
        if not all(map(table.has, _ALLOWABLES)):
            yield from self._outside_the_tables()

    def _outside_the_tables(self) -> Iterator[Finding]:
        material, table, kind, key = self.material, self.material.table, self.kind, self._level_key
        level, lowest = material.number(key), np.full(1, kind.contact.lowest_level)
        if material.treatment == "case-carburized":
            lowest = np.where(self.grade > 1, agma_strength.CARBURIZED_ABOVE_GRADE_1, lowest)
        unit, cure = "MPa" if kind.iron else "HV", "give sigma_HP and sigma_FP"
        yield Finding(
            "out-of-range",
            table.key(key),
            level < lowest,
            lambda: (
                f"AGMA's allowable stresses for {material.name} hold from {one(lowest):g} {unit}, "
                f"not at {one(level):.0f} {unit}; {cure}"
            ),
        )
        if self._chromium and not material.is_its_built_in:
            text = (
                f"AGMA's allowable stresses for {material.name} are those of nitrided steel with "
                f'2.5 % chromium; give base = "31CrMoV9", "Nitralloy" or "4140-nitrided", or {cure}'
            )
            yield always("material-assumed", table.key("treatment"), text)
        if self.through_hardened:
            hardest = agma_strength.THROUGH_HARDENED[1]
            yield Finding(
                "out-of-range",
                table.key("hardness"),
                self.brinell > hardest + 1e-6,
                lambda: (
                    f"AGMA's allowable stresses for {material.treatment} steel end at {hardest:g} "
                    f"HB, which is taken for the {one(self.brinell):.0f} HB of {material.name}; "
                    f"give the treatment of a hardened surface, or {cure}"
                ),
            )
        if self.through_hardened or kind.nitrided:
            softest = self._brinell_range[0]
            yield Finding(
                "out-of-range",
                table.key("core_hardness" if kind.nitrided else "hardness"),
                self.brinell < softest - 1e-6,
                lambda: (
                    f"AGMA's allowable stresses for {material.name} hold from {softest:g} HB, "
                    f"not at {one(self.brinell):.0f} HB; {cure}"
                ),
            )
        yield Finding(
            "out-of-range",
            table.key("agma_grade"),
            self.grade > kind.contact.grades,
            lambda: (
                f"AGMA lists no grade 3 for {material.treatment} steel; grade 2 is taken. "
                "Write agma_grade = 2"
            ),
        )
