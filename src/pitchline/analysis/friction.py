"""The case's friction model, applied to any contact."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.causes import NO_OIL
from pitchline.analysis.custom import checked
from pitchline.analysis.findings import ALWAYS, Finding, always, out_of_range
from pitchline.analysis.lubricant import greased
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.contact.hertz import Contact
from pitchline.formulas.losses import friction
from pitchline.formulas.losses.friction import FrictionConditions, FrictionLaw, MeshDetails
from pitchline.formulas.lubrication.oil import Oil

_USUAL_WITH_OIL = 0.05
_USUAL_DRY = 0.2  # plastic on steel, after VDI 2736-2
_USUAL_GREASED = 0.09  # of plastic gears, after VDI 2736-2
_FRICTION_LAW = "the range of the friction law"
_MOST_HELD = 0.2  # share of the sliding that may run at a cap without a warning


@dataclass(frozen=True)
class Friction:
    table: Table
    oil_table: Table
    oil: Oil | None

    @cached_property
    def law(self) -> FrictionLaw | None:
        """None for constant friction."""
        constant = self.oil is None or self.oil.in_grease or self.table.has("coefficient")
        model = self.table.value("model", "constant" if constant else "schlenk")
        if model == "constant":
            return None
        if callable(model):
            law = FrictionLaw("Your function", checked(model, "friction.model"), "")
        else:
            law = friction.LAWS[model]
        self.table.ledger.sources["Friction"] = law.source or law.title
        return law

    @property
    def name(self) -> str:
        if self.law is None:
            return "constant"
        return next((name for name, law in friction.LAWS.items() if law is self.law), "custom")

    @property
    def _usual(self) -> float:
        if greased(self.oil_table):
            return _USUAL_GREASED
        return _USUAL_WITH_OIL if self.oil else _USUAL_DRY

    def constant(self, single_pair_fraction: Callable[[], Floats]) -> Floats:
        single = self.table.number("coefficient", self._usual)
        double = self.table.optional("double_pair_coefficient")
        if double is None:
            return single
        return friction.constant(single, double, single_pair_fraction())

    def conditions(
        self,
        contact: Contact,
        pitch: Contact,
        pitch_line_speed: Floats,
        roughness_ra: tuple[Floats, Floats],
        gears: MeshDetails | None = None,
    ) -> FrictionConditions:
        assert self.oil is not None
        return FrictionConditions(
            contact, pitch, pitch_line_speed, self.oil, roughness_ra, *self._settings, gears
        )

    @cached_property
    def _settings(self) -> tuple[Floats | None, Floats, Floats]:
        unused = np.zeros(1)
        if self.name == "mixed-film":
            boundary = self.table.number("boundary_coefficient")
            return None, boundary, self.table.number("fluid_coefficient")
        takes_factor = self.name in friction.WITH_LUBRICANT_FACTOR
        if takes_factor and self.oil and not self.oil_table.has("lubricant_factor"):
            usual = friction.LUBRICANT_FACTORS.get(self.oil.base, "0.75·(6/v_Σ)^0.2")
            self.oil_table.value("lubricant_factor", usual)
        return self.oil_table.optional("lubricant_factor"), unused, unused

    def faults(self) -> Iterator[Finding]:
        oil = self.oil
        if self.name == "xu" and oil is not None:
            yield Finding(
                "oil-too-thin",
                "friction.model",
                oil.dynamic_viscosity <= 1,
                lambda: (
                    f"Xu's law needs more than 1 mPa·s, and the oil has "
                    f"{oil.dynamic_viscosity.min():.2g}; choose another model"
                ),
            )

    def warnings(self) -> Iterator[Finding]:
        law, oil = self.law, self.oil
        assumed = law is None and not self.table.has("coefficient")
        if assumed and greased(self.oil_table):
            text = (
                f"friction with grease is taken as {_USUAL_GREASED}, a guide value for plastic "
                "gears, whatever the load and speed; give the coefficient if you know it"
            )
            yield always("friction-assumed", "friction.coefficient", text, cause=NO_OIL)
        elif assumed and oil is None:
            yield Finding(
                "friction-assumed",
                "friction.coefficient",
                ALWAYS,
                lambda: (
                    f"dry friction is taken as {_USUAL_DRY}, usual for plastic on steel; "
                    "other pairs can have two or three times that, so give the coefficient"
                ),
                cause=NO_OIL,
            )
        if self.name == "odonoghue-cameron":
            text = (
                "O'Donoghue-Cameron friction is about twice that measured on gears, for a reason "
                "that is not known; take its loss as an upper bound, or choose another model"
            )
            yield always(
                "out-of-range", "friction.model", text, affects="mesh loss", cause=_FRICTION_LAW
            )
        if law and oil and law.oils and oil.base not in law.oils:
            yield Finding(
                "out-of-range",
                "friction.model",
                ALWAYS,
                lambda: (
                    f"{law.title} was fitted to mineral oil, and overstates the friction of "
                    f"{oil.base.upper()}"
                ),
                affects="mesh loss",
                cause=_FRICTION_LAW,
            )

    def range_warnings(
        self, at: FrictionConditions, where: str, in_use: Mask, mean: Callable[[Floats], Floats]
    ) -> Iterator[Finding]:
        """`mean` averages a quantity over the contact, weighted by its sliding loss."""
        law = self.law
        assert law is not None
        ranges = law.ranges
        if at.gears is None and not self.table.has("model"):
            # Nearly every cam is below the least load of gears, so that would warn of all of them.
            ranges = tuple(limits for limits in ranges if limits is not friction.SCHLENK_LOAD)
        yield from out_of_range(
            f"{law.title} friction",
            ranges,
            at,
            where,
            in_use,
            mean,
            affects="mesh loss",
            cause=_FRICTION_LAW,
        )
        if self.name == "schlenk" and at.gears is not None:
            diameter = at.gears.smaller_diameter
            yield Finding(
                "out-of-range",
                where,
                in_use & (diameter > friction.SCHLENK_LARGEST_PINION),
                lambda: (
                    "Schlenk friction was fitted to small test gears, and the smaller gear here is "
                    f"{diameter.max():.0f} mm across, so the mesh loss may read a quarter or more "
                    'too high; friction.model = "niemann" allows for size'
                ),
                affects="mesh loss",
                cause=_FRICTION_LAW,
            )
        if self.name not in ("custom", "mixed-film"):
            value = law.function(at)
            held = np.isclose(value, friction.HIGHEST) | np.isclose(value, friction.LOWEST)
            yield Finding(
                "out-of-range",
                where,
                in_use & (mean(held.astype(float)) > _MOST_HELD),
                lambda: (
                    f"{law.title} friction leaves the plausible {friction.LOWEST} to "
                    f"{friction.HIGHEST} here, and is held at that bound"
                ),
                affects="mesh loss",
                cause=_FRICTION_LAW,
            )
