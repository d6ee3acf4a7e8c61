"""Churning and windage of the gears: the losses that do not depend on the load."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pitchline.analysis.custom import checked
from pitchline.analysis.findings import Finding, one, out_of_range
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.train.gear_train import Member, Stage, Train
from pitchline.analysis.tables import Table
from pitchline.case.keys import Key
from pitchline.formulas.arrays import RPM, Floats, clamp, stack, total
from pitchline.formulas.geometry.gear import Gear
from pitchline.formulas.losses import churning, windage
from pitchline.formulas.losses.spinning import DippedGear, SpinningGear, Sump
from pitchline.formulas.lubrication.oil import Oil
from pitchline.formulas.model import Model

_CHURNING_MODEL = "the range of the churning model"
_HOUSING_MARGIN = 1.2  # an assumed housing is this much longer and higher than its gears


@dataclass(frozen=True, eq=False)
class Drag:
    case: Table
    train: Train
    duty: Duty
    oil: Oil | None

    @property
    def _liquid(self) -> Oil | None:
        return None if self.oil and self.oil.in_grease else self.oil

    @cached_property
    def churning_model(self) -> Model[DippedGear, churning.Parts]:
        name = self.case.table("churning").value("model")
        if callable(name):
            torque = checked(name, "churning.model")
            return Model("Your function", lambda at: {"total": torque(at)}, "")
        self.case.ledger.sources["Churning"] = churning.MODELS[name].source
        return churning.MODELS[name]

    @cached_property
    def windage_model(self) -> Model[windage.GearInAir, Floats] | None:
        name = self.case.table("windage").value("model")
        if name == "none":
            return None
        if callable(name):
            return Model("Your function", checked(name, "windage.model"), "")
        self.case.ledger.sources["Windage"] = windage.MODELS[name].source
        return windage.MODELS[name]

    @cached_property
    def spinning(self) -> dict[Member, SpinningGear]:
        return {
            member: SpinningGear(
                _as_external(member.shape),
                np.abs(self.duty.speed * member.speed_ratio),
                self._depth(member) if self._liquid else np.zeros(1),
            )
            for member in self.train.wheels
        }

    @cached_property
    def _level(self) -> Floats | None:
        housed = self.case.has("housing")
        return self.case.table("housing").optional("oil_level") if housed else None

    def _depth(self, member: Member) -> Floats:
        if self._level is None:
            return member.table.number("immersion_depth")
        depth = np.maximum(self._level - self.bottom(member), 0)
        return member.table.number("immersion_depth", depth)

    def bottom(self, member: Member) -> Floats:
        """Height of its lowest point above the input's axis."""
        return self.train.centre(member)[1] - _as_external(member.shape).tip_radius

    @cached_property
    def dipped(self) -> dict[Member, DippedGear]:
        dipped = {}
        for stage in self.train.stages:
            wet = [member for member in _turning(stage) if self.spinning[member].depth.any()]
            if wet and self.oil:  # an impossible gear has a depth of NaN even when dry
                sump = self._sump(stage)
                for member in wet:
                    at = self.spinning[member]
                    dipped[member] = DippedGear(at.gear, at.speed, at.immersion_depth, sump)
        return dipped

    @cached_property
    def in_air(self) -> dict[Member, windage.GearInAir]:
        mist = self._liquid.dynamic_viscosity if self._liquid else np.zeros(1)
        return {
            member: windage.GearInAir(at.gear, at.speed, at.immersion_depth, mist)
            for member, at in self.spinning.items()
        }

    def churning(self, stage: Stage) -> churning.Parts:
        """W, by the parts of the model."""
        parts: churning.Parts = {}
        for member in stage.own_members:
            if at := self.dipped.get(member):
                for name, torque in self.churning_model.function(at).items():
                    power = np.where((at.depth > 0) & (at.speed > 0), torque * at.speed * RPM, 0.0)
                    parts[name] = parts.get(name, 0.0) + power * _in_oil(stage, member, at)
        return parts

    def windage(self, stage: Stage) -> Floats:
        model, gears = self.windage_model, {m: self.in_air[m] for m in _turning(stage)}
        if model is None:
            return np.zeros(1)
        return total(
            model.function(at)
            * (at.speed > 0)
            * (member.count - _in_oil(stage, member, at) * (1 - windage.exposed_share(at)))
            for member, at in gears.items()
        )

    def _deepest(self, stage: Stage) -> Floats:
        wheels = (member for member in stage.members.values() if member is not stage.rack)
        depth: Floats = stack(self.spinning[member].depth for member in wheels).max(axis=0)
        return depth

    @cached_property
    def _volume(self) -> Floats:
        """Estimated as a box under each stage: rough, but Changenet's law hardly depends on it."""
        boxes = []
        for stage in self.train.stages:
            pair = stage.meshes[0].pair
            distance, length = pair.size, _envelope(stage)[0]
            width, height = pair.face_width + 0.6 * distance, self._deepest(stage) + 0.3 * distance
            boxes.append(length * width * height * 1e-6)
        return self.case.table("oil").number("volume", total(boxes))

    def _sump(self, stage: Stage) -> Sump:
        assert self.oil is not None
        table, name = self.case.table("churning"), self.case.table("churning").value("model")
        length, height = _envelope(stage)
        radii = stack(
            np.abs(member.shape.radius)
            for member in stage.members.values()
            if member is not stage.rack
        )

        def setting(key: Key, of_model: str, estimate: Floats | None = None) -> Floats:
            if name != of_model and not callable(name):
                return np.ones(1)
            if key in ("mesh_height", "hydraulic_length") and not table.has(key):
                assert estimate is not None
                table.ledger.defaults[f"{table.key(key)} ({stage.table.path})"] = estimate, "mm"
                return estimate
            return table.number(key)

        uses_volume = name == "changenet" or callable(name)
        return Sump(
            self.oil,
            self._volume if uses_volume else np.ones(1),
            tuple(self.spinning[member].depth for member in _turning(stage)),
            radii.max(axis=0),
            setting("mesh_height", "iso-14179-2", self._mesh_height(stage)),
            setting("hydraulic_length", "iso-14179-2", 2 * length * height / (length + height)),
            setting("boundary_layer_factor", "stavitskiy"),
            setting("outflow_factor", "stavitskiy"),
        )

    def _mesh_height(self, stage: Stage) -> Floats:
        mesh, bottoms = stage.meshes[0], _bottoms(stage)
        if stage.rack:
            pinion = mesh.pair.first
            return np.maximum(
                pinion.radius * _rise(stage) + pinion.tip_radius, pinion.tip_radius / 2
            )
        first, second = (self.spinning[member] for member in mesh.members)
        lowest = np.where(first.depth >= second.depth, *(bottoms[m] for m in mesh.members))
        # An internal pair's pitch point lies beyond the pinion's axis, seen from the ring's.
        toward = mesh.pair.working_radii[0] * np.sign(mesh.pair.center_distance)
        # The mesh cannot lie at the very bottom, or its other gear would be the deeper one.
        least = np.minimum(first.gear.tip_radius, second.gear.tip_radius) / 2
        return np.maximum(toward * _rise(stage) - lowest, least)

    def churning_range_warnings(self) -> Iterator[Finding]:
        for member, at in self.dipped.items():
            model = self.churning_model
            yield from out_of_range(
                f"{model.title} churning",
                model.ranges,
                at,
                member.key,
                at.speed > 0,
                affects="churning",
                cause=_CHURNING_MODEL,
            )

    def windage_range_warnings(self) -> Iterator[Finding]:
        if air := self.windage_model:
            for member, dry in self.in_air.items():
                yield from out_of_range(
                    f"{air.title} windage", air.ranges, dry, member.key, affects="windage"
                )

    def warnings(self) -> Iterator[Finding]:
        yield from self.churning_range_warnings()
        yield from self.windage_range_warnings()
        for stage in self.train.stages:
            yield from self._beyond_models(stage)
            if self._level is None and not stage.rack:
                yield from self._left_dry(stage)

    def _beyond_models(self, stage: Stage) -> Iterator[Finding]:
        for member in stage.own_members:
            orbits = member is stage.members.get("planet") and stage.held != "carrier"
            if (at := self.dipped.get(member)) and (orbits or member.shape.internal):
                yield Finding(
                    "out-of-range",
                    member.key,
                    (at.depth > 0) & (at.speed > 0),
                    lambda: (
                        "the churning models are for external gears on fixed axes; for a ring or "
                        "an orbiting planet they give a rough figure, without the carrier's drag"
                    ),
                    affects="churning",
                    cause=_CHURNING_MODEL,
                )

    def _left_dry(self, stage: Stage) -> Iterator[Finding]:
        bottoms = _bottoms(stage)
        levels = [bottoms[m] + self.dipped[m].immersion_depth for m in bottoms if m in self.dipped]
        for role, member in stage.members.items() if levels else ():
            if role != stage.held and not member.table.has("immersion_depth"):
                yield _taken_as_dry(member, stack(levels).max(axis=0) - bottoms[member], stage)


def _taken_as_dry(member: Member, depth: Floats, stage: Stage) -> Finding:
    other_way = "" if stage.planetary else ", or the stage's position_angle"
    return Finding(
        "immersion-not-given",
        member.table.key("immersion_depth"),
        depth > 0.5 * member.shape.system.module,
        lambda: (
            f"this gear is taken as dry, but at the same oil level as its mate it "
            f"dips {one(depth):.3g} mm; give its depth, or 0{other_way}"
        ),
    )


def _turning(stage: Stage) -> list[Member]:
    """A rack neither churns nor fans."""
    return [member for member in stage.own_members if member is not stage.rack]


def _as_external(gear: Gear) -> Gear:
    """No model knows rings, so one drags like the external gear that would fill it."""
    if not gear.internal:
        return gear
    none = np.zeros(1)
    teeth, shift, tip = -gear.teeth, -gear.shift, -gear.root_radius
    return Gear(gear.system, gear.rack, teeth, shift, gear.face_width, tip, none, none)


def _in_oil(stage: Stage, member: Member, at: SpinningGear) -> Floats:
    """How many such gears dip, on average. A planet's depth is that at its lowest place."""
    if member is not stage.members.get("planet"):
        return member.count
    height = at.immersion_depth / stage.meshes[0].pair.center_distance
    dipping = member.count * np.arccos(clamp(1 - height, -1, 1)) / np.pi
    return np.maximum(dipping, 1) if stage.held == "carrier" else dipping


def _rise(stage: Stage) -> Floats:
    """Of the second axis over the first, as a share of their distance; a planet at its lowest."""
    return -np.ones(1) if stage.planetary else np.sin(stage.table.angle("position_angle"))


def _bottoms(stage: Stage) -> dict[Member, Floats]:
    """Height of the lowest point of each tip circle above the driver's or sun's axis."""
    mesh = stage.meshes[0]
    bottoms = {member: -np.abs(member.shape.tip_radius) for member in stage.members.values()}
    second = mesh.members[1]
    bottoms[second] = bottoms[second] + np.abs(mesh.pair.center_distance) * _rise(stage)
    return bottoms


def _envelope(stage: Stage) -> tuple[Floats, Floats]:
    """Length and height of an assumed housing."""
    pair = stage.meshes[-1].pair
    if stage.rack:
        length = height = 2 * pair.first.tip_radius
    elif pair.internal:
        length = height = -2 * np.minimum(pair.first.root_radius, pair.second.root_radius)
    else:
        first, second = pair.first.tip_radius, pair.second.tip_radius
        length, height = pair.center_distance + first + second, 2 * np.maximum(first, second)
    return _HOUSING_MARGIN * length, _HOUSING_MARGIN * height
