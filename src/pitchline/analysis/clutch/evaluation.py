"""Everything that follows from a clutch case, for a batch; read it under `np.errstate`."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.clutch.surface import FrictionSurface, read_surface
from pitchline.analysis.findings import Finding, one
from pitchline.analysis.requirements import Requirement
from pitchline.analysis.tables import Ledger, Table
from pitchline.case.clutch import Clutch
from pitchline.case.keys import as_key
from pitchline.formulas.arrays import RPM, Floats, batch
from pitchline.formulas.clutch import torque
from pitchline.formulas.clutch.linings import LININGS, Lining
from pitchline.formulas.clutch.torque import Pressed

_LEAST_LOCKING_ANGLE = 15.0
_NONE = np.full(1, np.nan)


@dataclass(frozen=True)
class SlipHeat:
    power: Floats  # W
    energy: Floats  # J
    bulk_rise: Floats  # K
    surface_rise: Floats
    temperature: Floats  # °C, of the bulk afterwards


@dataclass(frozen=True, eq=False)
class ClutchEvaluation:
    case: Clutch

    @cached_property
    def table(self) -> Table:
        return Table(self.case, "", Ledger(sources={"Torque and pressure": torque.SOURCE}))

    @cached_property
    def surface(self) -> FrictionSurface:
        return read_surface(self.table)

    @cached_property
    def lining(self) -> Lining | None:
        if self.case.lining is None:
            return None
        self.table.ledger.sources["Lining"] = LININGS[self.case.lining].source
        return LININGS[self.case.lining]

    @cached_property
    def friction_range(self) -> tuple[Floats, Floats] | None:
        span = self.case.friction_range
        if span is None and self.lining:
            usual = self.lining.wet if self.table.value("wet") else self.lining.dry
            span = self.table.value("friction_range", list(usual))
        return None if span is None else (batch(span[0]), batch(span[1]))

    @cached_property
    def friction(self) -> Floats:
        span = self.friction_range
        return self.table.number("friction_coefficient", (span[0] + span[1]) / 2 if span else None)

    @cached_property
    def _extreme_frictions(self) -> tuple[Floats, Floats]:
        low, high = self.friction_range or (self.friction, self.friction)
        return np.minimum(low, self.friction), np.maximum(high, self.friction)

    @cached_property
    def states(self) -> dict[str, Pressed]:
        line = self.surface.radius, self.surface.sine, self.surface.arc
        return {"new": Pressed(*line, run_in=False), "run_in": Pressed(*line, run_in=True)}

    @cached_property
    def pressed(self) -> Pressed:
        worn = self.table.value("pressure_model") == "uniform-wear"
        return self.states["run_in" if worn else "new"]

    @cached_property
    def friction_factor(self) -> float:
        return torque.JOURNAL_FACTOR if self.case.journal_factor else 1.0

    @cached_property
    def _feedback(self) -> Floats:
        if self.case.feedback is None:
            return np.zeros(1)
        ramp = self.table.table("feedback")
        return np.tan(ramp.angle("ramp_angle")) / ramp.number("radius")

    def gain(self, friction: Floats, pressed: Pressed) -> Floats:
        """Torque over the force on the surfaces, in mm."""
        return self.table.number("surfaces") * self.friction_factor * friction * pressed.lever

    @cached_property
    def force(self) -> Floats:
        if self.table.has("axial_force"):
            return self.table.number("axial_force")
        per_force = torque.torque_per_force(self.gain(self.friction, self.pressed), self._feedback)
        return 1000 * self.table.number("slip_torque") / per_force

    def torque_at(self, friction: Floats, pressed: Pressed) -> Floats:
        per_force = torque.torque_per_force(self.gain(friction, pressed), self._feedback)
        return self.force * per_force / 1000

    @cached_property
    def slip_torque(self) -> Floats:
        return self.torque_at(self.friction, self.pressed)

    @cached_property
    def torque_range(self) -> tuple[Floats, Floats]:
        """Over the friction range, new or run in."""
        (low, high), (new, worn) = self._extreme_frictions, self.states.values()
        return (
            np.minimum(self.torque_at(low, new), self.torque_at(low, worn)),
            np.maximum(self.torque_at(high, new), self.torque_at(high, worn)),
        )

    @cached_property
    def spread(self) -> Floats:
        if self.friction_range is None:
            return _NONE
        low, high = (self.torque_at(friction, self.pressed) for friction in self.friction_range)
        return high / low

    def peak_pressure(self, pressed: Pressed) -> Floats:
        """At rest, where no feedback relieves the spring."""
        return np.asarray(self.force * pressed.pressure.max(axis=0))

    @cached_property
    def allowable_pressure(self) -> Floats:
        if self.lining or self.table.has("allowable_pressure"):
            return self.table.number(
                "allowable_pressure", self.lining.pressure if self.lining else None
            )
        return _NONE

    @cached_property
    def locking_angle(self) -> Floats:
        friction_angle = np.degrees(np.arctan(self._extreme_frictions[1]))
        usual = np.maximum(friction_angle, _LEAST_LOCKING_ANGLE)
        return np.radians(self.table.number("self_locking_angle", usual))

    @cached_property
    def locked_length(self) -> Floats:
        return self.surface.locked_length(self.locking_angle)

    @cached_property
    def area(self) -> Floats:
        """Of one surface, in mm²."""
        return np.asarray(2 * np.pi * (self.surface.radius * self.surface.arc).sum(axis=0))

    @cached_property
    def heat(self) -> SlipHeat | None:
        """All of it goes into the steel, and none leaves."""
        if self.case.slip is None:
            return None
        self.table.ledger.sources["Slip heat"] = torque.HEAT_SOURCE
        slip, pressed = self.table.table("slip"), self.pressed
        seconds, thickness = slip.number("duration"), slip.number("thickness") / 1000
        power = self.slip_torque * slip.number("speed") * RPM
        each = power / self.table.number("surfaces")
        bulk = each * seconds / (torque.STEEL_HEAT_CAPACITY * 1e-6 * self.area * thickness)
        flux = 1e6 * each * pressed.peak_pressure_radius / pressed.lever
        surface = torque.plate_surface_rise(flux, seconds, thickness)
        return SlipHeat(power, power * seconds, bulk, surface, slip.number("temperature") + bulk)

    def cautions(self) -> Iterator[Finding]:
        pressure, heat, lining = self.peak_pressure(self.pressed), self.heat, self.lining
        yield Finding("self-locking", "segment", self.locked_length > 0, self._locking_message)
        yield Finding(
            "out-of-range",
            "pressure_model",
            np.isinf(pressure),
            lambda: (
                "a run-in surface that reaches the axis has no finite peak pressure there; "
                "give it an inner radius"
            ),
        )
        if heat and lining:
            yield Finding(
                "overheats",
                "slip",
                heat.temperature > lining.temperature,
                lambda: (
                    f"the slip heats the plates to {one(heat.temperature):.0f} °C, above the "
                    f"{lining.temperature:g} °C that this lining stands; its friction will fade. "
                    "Shorten the slip, or give the plates more mass"
                ),
            )
        if span := self.friction_range:
            yield Finding(
                "out-of-range",
                "friction_coefficient",
                (self.friction < span[0]) | (self.friction > span[1]),
                lambda: (
                    f"lies outside the friction range, {one(span[0]):g} to {one(span[1]):g}; "
                    "check both"
                ),
            )

    def zones(self) -> list[list[float]]:
        """Pairs of x, for a batch of one."""
        depths = self.surface.locked_zones(self.locking_angle)
        return sorted(sorted(self.surface.x_at(np.array(zone)).tolist()) for zone in depths)

    def _locking_message(self) -> str:
        zones = self.zones()
        where = ", ".join(f"{first:.4g} to {last:.4g}" for first, last in zones[:3])
        return (
            f"the surface is within {one(np.degrees(self.locking_angle)):.3g}° of the axis for x "
            f"from {where}{' and more' * (len(zones) > 3)} mm, where it jams and does not release; "
            "make it steeper there"
        )

    def requirements(self) -> Iterator[Requirement]:
        table = self.table.table("require")
        values = {
            "slip_torque": self.torque_range[0],
            "max_slip_torque": self.torque_range[1],
            "max_torque_spread": self.spread,
            "max_outer_radius": self.surface.radius[-1],
            "max_axial_length": self.surface.length,
        }
        for name in table.model.given(*values):
            yield Requirement(
                name, values[name], table.number(as_key(name)), name.startswith("max_")
            )
        if self.allowable_pressure is not _NONE:
            pressure = self.peak_pressure(self.pressed)
            yield Requirement("max_pressure", pressure, self.allowable_pressure, at_most=True)
