"""All shafts and planets of a train under its duty."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import chain

import numpy as np

from pitchline.analysis.findings import Finding, finite
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.limits import limit
from pitchline.analysis.gearbox.shafts import checks
from pitchline.analysis.gearbox.shafts.deformation import tilt
from pitchline.analysis.gearbox.shafts.joints import Joint, rate_joints
from pitchline.analysis.gearbox.shafts.mounting import Mounting
from pitchline.analysis.gearbox.shafts.planet import Planet
from pitchline.analysis.gearbox.shafts.shaft import Shaft
from pitchline.analysis.gearbox.shafts.strength import ShaftStrength
from pitchline.analysis.gearbox.train.gear_train import Mesh, Train
from pitchline.analysis.tables import Table
from pitchline.formulas.arrays import Floats, total
from pitchline.results.gearbox.analysis import FailureLimit


@dataclass(frozen=True, eq=False)
class Shafting:
    case: Table
    train: Train
    duty: Duty

    @cached_property
    def sense(self) -> int:
        """1 if the input turns anticlockwise."""
        return 1 if self.case.value("rotation") == "anticlockwise" else -1

    @cached_property
    def shafts(self) -> list[Shaft]:
        return [
            Shaft(table, index, self.train, self.duty, self.sense)
            for index, table in enumerate(self.case.tables("shaft"))
        ]

    @cached_property
    def planets(self) -> list[Planet]:
        """Those that have bearings."""
        return [
            Planet(stage, self.duty, self.sense)
            for stage in self.train.stages
            if stage.planetary and stage.members["planet"].table.stated("bearing")
        ]

    @cached_property
    def mountings(self) -> list[Mounting]:
        return [s.mounting for s in self.shafts] + [planet.mounting for planet in self.planets]

    @cached_property
    def strengths(self) -> dict[Shaft, ShaftStrength]:
        return {
            shaft: ShaftStrength(shaft, shaft.profile) for shaft in self.shafts if shaft.profile
        }

    @cached_property
    def joints(self) -> dict[Shaft, list[Joint]]:
        return {shaft: rate_joints(shaft) for shaft in self.shafts}

    @cached_property
    def safeties(self) -> dict[str, Floats]:
        """The least over the duty and the shafts; NaN if there is nothing to rate."""
        found = {
            "static": [strength.static.min(axis=0) for strength in self.strengths.values()],
            "fatigue": [strength.fatigue.min(axis=0) for strength in self.strengths.values()],
            "joint": [joint.safety for joints in self.joints.values() for joint in joints],
        }
        return {name: reduce(np.fmin, values, np.full(1, np.nan)) for name, values in found.items()}

    @property
    def all_rated(self) -> bool:
        """Whether `safeties` leaves out no shaft for its material."""
        return not any(shaft.fatigue_unknown.any() for shaft in self.strengths)

    @property
    def all_joints_rated(self) -> bool:
        joints = chain(*self.joints.values())
        return not any(np.isnan(joint.allowable).all() for joint in joints)

    def misalignment(self, mesh: Mesh) -> Floats | None:
        """µm across the face, by duty point; None unless the case describes the shafts.

        The two gears' forces are opposed, so the sum of their tilts is the difference of slopes.
        """
        tilts = [
            tilt(shaft, index)
            for shaft in self.shafts
            for index, seat in enumerate(shaft.seats)
            if mesh in seat.stage.meshes and not seat.stage.planetary and shaft.beam
        ]
        if not tilts:
            return None
        return np.asarray(1000 * np.abs(total(tilts)) * mesh.pair.face_width / mesh.pair.helices)

    def offsets(self, mesh: Mesh) -> tuple[Floats | None, Floats | None]:
        """Of each gear from the middle of its outer bearings, over their span; None if unknown."""
        found = {}
        for shaft in self.shafts:
            if len(shaft.supports) > 1:
                first, last = (reduce(end, shaft.supports) for end in (np.minimum, np.maximum))
                for seat, position in zip(shaft.seats, shaft.gear_positions, strict=False):
                    if not seat.stage.planetary:
                        found[seat.member] = np.abs((position - first) / (last - first) - 0.5)
        return found.get(mesh.members[0]), found.get(mesh.members[1])

    def faults(self) -> Iterator[Finding]:
        for shaft in self.shafts:
            yield from checks.shaft_faults(shaft)
        for planet in self.planets:
            yield from checks.coinciding(planet.table.tables("bearing"))
        for joint in chain(*self.joints.values()):
            yield from checks.joint_faults(joint)

    def warnings(self) -> Iterator[Finding]:
        for shaft in self.shafts:
            yield from checks.shaft_warnings(shaft, self.joints[shaft])
        for strength in self.strengths.values():
            yield from checks.strength_warnings(strength)
            yield from checks.seat_warnings(strength)
        for planet in self.planets:
            yield from checks.planet_warnings(planet)

    def limits(self) -> Iterator[FailureLimit]:
        """Entries of the result's `limits`, for a batch of one."""
        sudden = [("crushing", j.table.path, j.safety) for j in chain(*self.joints.values())]
        for shaft, strength in self.strengths.items():
            sudden.append(("yield", shaft.table.path, strength.static.min(axis=0)))
            if safety := finite(strength.fatigue.min(axis=0)):
                yield limit("fatigue", shaft.table.path, finite(strength.life), safety)
        for mode, where, safeties in sudden:
            if safety := finite(safeties):
                yield limit(mode, where, 0.0 if safety < 1 else None, safety)
