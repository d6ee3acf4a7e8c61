"""Everything that follows from a gearbox case, each part computed when it is first asked for.

Impossible designs give NaN and are masked by `faults`, so read it under `np.errstate`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from pitchline.analysis.designs import by_design
from pitchline.analysis.findings import Finding, raise_first
from pitchline.analysis.friction import Friction
from pitchline.analysis.gearbox.bearings import BearingLife
from pitchline.analysis.gearbox.contact.moduli import ToothModuli, stated_moduli
from pitchline.analysis.gearbox.contact.running_mesh import RunningMesh
from pitchline.analysis.gearbox.contact.stroke import stroke_warnings
from pitchline.analysis.gearbox.contact.train_contact import TrainContact
from pitchline.analysis.gearbox.contact.warnings import contact_warnings
from pitchline.analysis.gearbox.duty import Duty, at_any_point, read_duty
from pitchline.analysis.gearbox.heat.balance import USUAL_LIMIT, HeatBalance
from pitchline.analysis.gearbox.heat.housing import Housing
from pitchline.analysis.gearbox.losses.drag import Drag
from pitchline.analysis.gearbox.losses.operating_state import Loading, Operation
from pitchline.analysis.gearbox.losses.power_flow import Losses
from pitchline.analysis.gearbox.rating.mesh import Rating, rate
from pitchline.analysis.gearbox.rating.plastics.moduli import warm_moduli
from pitchline.analysis.gearbox.rating.plastics.temperature import is_plastic
from pitchline.analysis.gearbox.rating.plastics.train import PlasticRating, rate_plastics
from pitchline.analysis.gearbox.rating.plastics.warnings import plastic_warnings
from pitchline.analysis.gearbox.rating.warnings import rating_warnings
from pitchline.analysis.gearbox.train.assembly import assemble
from pitchline.analysis.gearbox.train.chosen_shifts import shift_warnings
from pitchline.analysis.gearbox.train.diagnosis import refuse_impossible_gears
from pitchline.analysis.gearbox.train.feasibility import geometry_faults, geometry_warnings
from pitchline.analysis.gearbox.train.gear_train import Mesh, Train
from pitchline.analysis.gearbox.train.inspection import inspection_warnings
from pitchline.analysis.gearbox.wear.first_rate import WearLife, wear_life
from pitchline.analysis.gearbox.wear.lives import GearLives
from pitchline.analysis.gearbox.wind_rules import SUMP_LIMIT, safety_warnings
from pitchline.analysis.lubricant import oil_faults, oil_warnings, read_oil
from pitchline.analysis.tables import Ledger, Table
from pitchline.analysis.wear_model import WearModel
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import designs_in
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.contact import flash, hertz
from pitchline.formulas.contact.path import RigidPath
from pitchline.formulas.lubrication.oil import Oil

_EXACT_FOR_MEAN_LAWS, _FINE = 3, 7  # nodes on each piece of the path
_SOURCES = {
    "Geometry": "ISO 21771",
    "Pressure": hertz.SOURCE,
    "Flash temperature": flash.SOURCE,
    "Sliding loss": "Pitchline's own integration over the contact lines, shown beside the loss "
    "factor of Ohlendorf, Verlustleistung und Erwärmung von Stirnrädern (1958)",
}


@dataclass(frozen=True, eq=False)
class Evaluation:
    case: Gearbox
    least_order: int = _EXACT_FOR_MEAN_LAWS  # more gives smoother curves

    @cached_property
    def table(self) -> Table:
        return Table(self.case, "", Ledger(sources=dict(_SOURCES)))

    @cached_property
    def train(self) -> Train:
        return assemble(self.table)

    @cached_property
    def duty(self) -> Duty:
        return read_duty(self.table, self.train.ratio, self.train.travel)

    @cached_property
    def _solves_heat(self) -> bool:
        return self.table.has("housing") and not self.table.table("oil").has("temperature")

    @cached_property
    def _stated_oil(self) -> Oil | None:
        stand_in = np.full(1, USUAL_LIMIT) if self._solves_heat else None
        return read_oil(self.table.table("oil"), stand_in)

    @cached_property
    def _rigid_paths(self) -> dict[Mesh, RigidPath]:
        law = Friction(self.table.table("friction"), self.table.table("oil"), self._stated_oil).law
        shared_flanks = any(any(mesh.flanks) for mesh in self.train.meshes)
        fine = shared_flanks or (law is not None and law.local)
        order = max(self.least_order, _FINE if fine else _EXACT_FOR_MEAN_LAWS)
        return {mesh: RigidPath(mesh.pair, order) for mesh in self.train.meshes}

    @cached_property
    def moduli(self) -> dict[Mesh, ToothModuli]:
        """A plastic's are those at its temperature, at the point that passes the most energy."""
        meshes = self.train.meshes
        if not any(map(is_plastic, self.train.members)):
            return {mesh: stated_moduli(mesh) for mesh in meshes}
        # Oil that sets the teeth's temperature is itself warmed by the contact: open that loop.
        in_loop = self._solves_heat and self.case.oil.liquid
        gears = (_WithStatedModuli(self.case, warm=self) if in_loop else self).plastic.gears
        return {mesh: warm_moduli(mesh, gears, self.duty) for mesh in meshes}

    @cached_property
    def loading(self) -> Loading:
        return Loading(self.table, self.train, self._rigid_paths, self.duty, self.moduli)

    @property
    def contact(self) -> TrainContact:
        return self.loading.contact

    def loss_factor(self, mesh: Mesh) -> Floats:
        """That of elastic teeth changes with the load, and is taken at the highest."""
        factor = self.loading.paths[mesh].loss_factor
        return factor if factor.ndim == 1 else self.duty.at_peak_torque(factor)

    @cached_property
    def heat(self) -> HeatBalance | None:
        if not self.table.has("housing"):
            return None
        require, oil = self.table.table("require"), self._stated_oil
        limit = require.optional("max_oil_temperature")
        if limit is None:
            limit = np.full(1, SUMP_LIMIT if require.has("rules") else USUAL_LIMIT)
        housing = Housing(self.table.table("housing"), self.train)
        return HeatBalance(housing, self.loading, oil, self._solves_heat and bool(oil), limit)

    @cached_property
    def operation(self) -> Operation:
        if self.heat and self.heat.solved:
            return self.heat.at(self.heat.temperature)
        return Operation(self.loading, self._stated_oil)

    @property
    def oil(self) -> Oil | None:
        return self.operation.oil

    @property
    def friction(self) -> Friction:
        return self.operation.friction

    @property
    def running(self) -> dict[Mesh, RunningMesh]:
        return self.operation.running

    @property
    def drag(self) -> Drag:
        return self.operation.drag

    @property
    def losses(self) -> Losses:
        return self.operation.losses

    @cached_property
    def bearing_lives(self) -> list[BearingLife]:
        return self.loading.bearings.lives(self.oil)

    @cached_property
    def bearing_life(self) -> Floats:
        """Of the first to fail; NaN if none has a rating."""
        return reduce(np.fmin, (bearing.life for bearing in self.bearing_lives), np.full(1, np.nan))

    @cached_property
    def mean_losses(self) -> dict[str, Floats]:
        kinds = self.losses.by_kind | {"total": self.losses.total}
        return {kind: self.duty.mean(loss) for kind, loss in kinds.items()}

    @cached_property
    def yearly_loss(self) -> Floats:
        """kWh."""
        return self.mean_losses["total"] * self.table.number("hours_per_year") / 1000

    @cached_property
    def hottest_oil(self) -> Floats:
        """NaN without oil, and infinite without an equilibrium."""
        if self.oil is None:
            return np.full(1, np.nan)
        found = np.where(self.heat.runs_away if self.heat else False, np.inf, self.oil.temperature)
        return np.asarray(np.where(self.duty.hours > 0, found, -np.inf).max(axis=0))

    @cached_property
    def wear_model(self) -> WearModel:
        return WearModel(self.table.table("wear"), self.table.table("oil"), for_gears=True)

    @cached_property
    def wear(self) -> WearLife:
        return wear_life(self.running.values(), self.wear_model)

    @cached_property
    def wear_life(self) -> Floats:
        return self.wear.shortest(self.train.members)

    @cached_property
    def worn_in(self) -> GearLives:
        """Design by design, since each takes its own steps. NaN for an impossible one."""
        members = self.train.members
        if not self.contact.elastic:
            return GearLives({member: np.full(1, np.nan) for member in members})
        from pitchline.analysis.gearbox.wear.worn_in import worn_in_lives

        cases = designs_in(self.case)
        lives = np.full((len(members), len(cases)), np.nan)
        for index in np.flatnonzero(np.broadcast_to(self.valid, len(cases))):
            design = self if len(cases) == 1 else Evaluation(cases[index])
            lives[:, index] = list(worn_in_lives(design.operation, design.wear_model).values())
        return GearLives(dict(zip(members, lives, strict=True)))

    @cached_property
    def rating(self) -> Rating:
        return rate(
            self.table,
            self.train,
            self.duty,
            self.oil,
            self.loading.shafting.misalignment,
            self.loading.shafting.offsets,
            self.contact.elastic,
            self.plastic.meshes,
        )

    @cached_property
    def plastic(self) -> PlasticRating:
        """From rigid teeth. It reads the loaded contact only through an oil's heat balance."""

        def oil() -> Oil | None:
            greased = self.case.oil.type == "grease"
            return (
                self.oil
                if self._solves_heat and self._stated_oil and not greased
                else self._stated_oil
            )

        def rigid() -> dict[Mesh, RunningMesh]:
            friction = Friction(self.table.table("friction"), self.table.table("oil"), oil())
            paths = self._rigid_paths.items()
            return {
                m: RunningMesh(m, path, self.duty, oil(), friction, m.modulus) for m, path in paths
            }

        def oil_temperature() -> Floats:
            found = oil()
            assert found is not None
            return found.temperature

        def housing_area() -> Floats:
            housing = Housing(self.table.table("housing"), self.train)
            return housing.area if self.table.has("housing") else housing.box_area()

        return rate_plastics(
            self.table, self.train, self.duty, rigid, oil_temperature, housing_area
        )

    def refuse_faults(self) -> None:
        """For a single design."""
        if any(fault.applies.any() for fault in self.faults()):
            refuse_impossible_gears(self.case, self.train)
            raise_first(self.faults())

    def faults(self) -> Iterator[Finding]:
        """In order of cause, and lazily: a single analysis stops at the first."""
        yield from geometry_faults(self.train)
        yield from self.loading.shafting.faults()
        if self.heat:
            yield from self.heat.housing.faults()
        yield from oil_faults(self.oil)
        yield from self.friction.faults()
        for stage, loss in self.losses.stages.items():
            fraction, drag = np.broadcast_arrays(loss.sliding_fraction, self.losses.total)
            yield Finding(
                "locks",
                stage.table.path,
                at_any_point(~(fraction < 1)),
                lambda: "friction takes all the power of this stage; check friction.coefficient",
            )
            yield Finding(
                "absurd-speed",
                "duty",
                at_any_point(~np.isfinite(drag)),
                lambda: "the drag is beyond any number; check the speed and the stages' ratios",
            )

    @cached_property
    def valid(self) -> Mask:
        valid = np.ones(1, dtype=bool)
        for fault in self.faults():
            valid = valid & ~by_design(fault)
        return valid

    def warnings(self, rated: bool = True) -> Iterator[Finding]:
        yield from shift_warnings(self.train)
        yield from geometry_warnings(self.train)
        yield from inspection_warnings(self.train)
        yield from stroke_warnings(self.train, self.duty)
        if self.heat:
            yield from self.heat.warnings(self.operation)
        yield from oil_warnings(self.oil, self.table.table("oil"))
        yield from self.friction.warnings()
        for running in self.running.values():
            yield from contact_warnings(running)
        yield from self.contact.warnings(self.loading.shafting)
        if rated:
            yield from rating_warnings(self.rating, self.train)
            yield from safety_warnings(self.case)
            yield from plastic_warnings(self.plastic)
            yield from self.loading.shafting.warnings()
            yield from self.loading.bearings.warnings(self.oil)
        yield from self.drag.warnings()
        yield from self.operation.jets.warnings()
        yield Finding(
            "drag-exceeds-power",
            "duty",
            (self.duty.power > 0) & (self.losses.output_power < 0),
            lambda: (
                "at some duty point the drag exceeds the input power, so the output shaft "
                "would have to drive too; its efficiency is given as 0. Check the load, "
                "or lower the speed, the oil level or the viscosity"
            ),
        )
        yield from self.wear_model.warnings(member.material for member in self.train.members)


@dataclass(frozen=True, eq=False, kw_only=True)
class _WithStatedModuli(Evaluation):
    """The same gears, as stiff as at room temperature."""

    warm: Evaluation

    @cached_property
    def train(self) -> Train:
        return self.warm.train

    @cached_property
    def moduli(self) -> dict[Mesh, ToothModuli]:
        return {mesh: stated_moduli(mesh) for mesh in self.train.meshes}
