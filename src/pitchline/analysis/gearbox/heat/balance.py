"""The oil temperature, and the input power, at which the losses equal the heat given off."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pitchline.analysis.causes import NO_OIL
from pitchline.analysis.findings import Finding, always, one
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.heat.housing import Housing
from pitchline.analysis.gearbox.losses.operating_state import Loading, Operation
from pitchline.formulas.arrays import RPM, TINY, Floats, Mask, clamp, falling_root, total
from pitchline.formulas.losses.churning import MODELS as CHURNING
from pitchline.formulas.lubrication.oil import Oil

HOTTEST = 200.0  # °C; no gear oil lasts beyond it
USUAL_LIMIT = 95.0  # °C, the sump of ISO/TR 14179-1's rating
_FIRST_RISE = 40.0  # K
_MOST_POWER_PER_HEAT = 1e5  # beyond this, heat sets no limit
_PROBES = np.arange(-60.0, 61.0, 2.0)  # K from the equilibrium


@dataclass(frozen=True, eq=False)
class HeatBalance:
    housing: Housing
    loading: Loading
    oil: Oil | None  # at any temperature
    solved: bool  # or the case gives the temperature
    limit: Floats

    def at(self, temperature: Floats, loading: Loading | None = None) -> Operation:
        oil = self.oil and replace(self.oil, temperature=temperature)
        return Operation(loading or self.loading, oil)

    def heating(self, operation: Operation) -> Floats:
        """W. The points of a fast time series heat the oil together."""
        return self.loading.duty.pooled(operation.losses.total)

    @cached_property
    def temperature(self) -> Floats:
        """By duty point; HOTTEST where there is no equilibrium below it."""
        ambient, housing = self.housing.ambient, self.housing
        start = ambient + _FIRST_RISE

        def surplus(temperature: Floats) -> Floats:
            return self.heating(self.at(temperature)) - housing.shed(temperature)

        slope = -housing.shed(start) / _FIRST_RISE - TINY
        found = falling_root(surplus, ambient, np.full(1, HOTTEST), start, slope, 1e-6)
        return np.where(
            self.loading.duty.pooled(np.abs(self.loading.duty.speed)) > 0, found, ambient
        )

    @cached_property
    def runs_away(self) -> Mask:
        return self.temperature >= HOTTEST if self.solved else np.zeros(1, dtype=bool)

    @cached_property
    def at_limit(self) -> Operation:
        return self.at(self.limit)

    @cached_property
    def cooling_needed(self) -> Floats:
        """W beyond what the walls give off, to hold the limit at every duty point."""
        excess = self.heating(self.at_limit) - self.housing.by_walls(self.limit)
        return np.asarray(np.where(self.loading.duty.hours > 0, excess, 0).max(axis=0, initial=0))

    @cached_property
    def rated_speed(self) -> Floats:
        return self.loading.duty.at_main_point(self.loading.duty.speed)

    @cached_property
    def power_rating(self) -> Floats:
        """W of input at `rated_speed`; infinite if heat sets no limit, NaN at standstill.

        NaN too when dry or greased: no oil then carries the teeth's heat to the housing.
        """
        if self.oil is None or self.oil.in_grease:
            return np.full(1, np.nan)
        duty, shed = self.loading.duty, np.maximum(self.housing.shed(self.limit), TINY)
        speed = self.rated_speed[np.newaxis]
        omega = np.where(speed != 0, speed * RPM, 1.0)

        def spare(log_power: Floats) -> Floats:
            point = Duty(speed, np.exp(log_power) / omega, duty.service_life[np.newaxis])
            loss = self.at(self.limit, replace(self.loading, duty=point)).losses.total
            return np.log(shed / (loss + TINY))

        low, high = np.log(shed), np.log(_MOST_POWER_PER_HEAT * shed)
        found = falling_root(spare, low, high, clamp(np.log(50 * shed), low, high), -1.0, 1e-7)
        power = np.where(found >= high, np.inf, np.where(found < low + 1e-3, 0.0, np.exp(found)))
        return np.asarray(np.where(speed != 0, power, np.nan)[0])

    def overheating(self) -> Iterator[Finding]:
        yield Finding(
            "no-equilibrium",
            "housing",
            self.runs_away,
            lambda: (
                f"the losses exceed the heat given off at any temperature up to {HOTTEST:g} °C, "
                f"where the other results are taken; {self._remedy()}"
            ),
        )
        if self.solved:
            yield Finding(
                "overheats",
                "housing",
                (self.temperature > self.limit) & ~self.runs_away.any(axis=0),
                lambda: (
                    f"the oil reaches {self.temperature.max():.0f} °C, above the limit of "
                    f"{one(self.limit):g} °C; {self._remedy()}"
                ),
            )

    def _other_equilibrium(self, settled: Operation) -> Finding:
        """Thinner oil can churn more, by Changenet's fast regime. The other losses are held."""
        probes = clamp(self.temperature + _PROBES, self.housing.ambient, HOTTEST)
        drag = self.at(probes).drag
        churning = total(part for s in drag.train.stages for part in drag.churning(s).values())
        losses = settled.losses.total - settled.losses.by_kind["churning"] + churning
        surplus = self.loading.duty.pooled(losses) - self.housing.shed(probes)
        away = probes - self.temperature
        drifts = (surplus * away > 0) & (np.abs(away) > 1) & ~self.runs_away

        def message() -> str:
            point, probe = np.unravel_index(np.abs(away * drifts).argmax(), drifts.shape)
            return (
                f"the churning changes its regime as the oil warms, so at duty point {point + 1} "
                f"the oil may settle near {probes[point, probe]:.0f} °C as well as at "
                f"{self.temperature[point, 0]:.0f} °C; compare another churning model"
            )

        return Finding("out-of-range", "housing", drifts, message)

    def warnings(self, settled: Operation) -> Iterator[Finding]:
        """For a batch of one."""
        yield from self.housing.warnings()
        yield from self.overheating()
        if self.solved and self.oil and self.oil.in_grease:
            text = (
                "the grease is taken to be as warm as the housing's inside; it carries little "
                "heat, so the teeth run hotter; give oil.temperature if you know theirs"
            )
            yield always("grease-assumed", "housing", text, cause=NO_OIL)
        drag = settled.drag
        if self.solved and drag.dipped and drag.churning_model is CHURNING["changenet"]:
            yield self._other_equilibrium(settled)
        if self.oil and not self.solved:
            given = self.oil.temperature
            excess = self.heating(self.at(given)) - self.housing.shed(given)
            yield Finding(
                "temperature-not-held",
                "oil.temperature",
                excess > 0.1 * np.abs(self.housing.shed(given)),
                lambda: (
                    f"at the given {one(given):g} °C the losses exceed the heat given off by "
                    f"{excess.max():,.0f} W; leave the temperature out to find the real one"
                ),
            )

    def _remedy(self) -> str:
        needed = one(self.cooling_needed) / 1000
        cooler = "more cooling" if self.oil and self.oil.in_grease else "a cooler"
        return f"{cooler} must remove {needed:.3g} kW at {one(self.limit):g} °C"
