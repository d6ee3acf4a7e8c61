"""What-if variations of one design, for the report. Each is the same analysis on a batch."""

from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.contact.train_contact import TrainContact
from pitchline.analysis.gearbox.duty import Duty
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.losses.operating_state import Loading
from pitchline.analysis.gearbox.train.feasibility import flawed
from pitchline.analysis.gearbox.train.gear_train import Member, Stage, Train
from pitchline.case.duty import DutyPoint
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.formulas.arrays import Floats, Mask

ASSUMED_DIP = 3  # modules
_LIGHTEST, _HEAVIEST = 0.05, 1.5  # of the duty's highest speed and torque
_POINTS_IN_A_BATCH = 4000  # duty points times designs, which bounds the memory


def _point(speed: Floats | float, torque: Floats | float) -> DutyPoint:
    return with_values(DutyPoint(speed=0, torque=0), {"speed": speed, "torque": torque})


def at_one_point(case: Gearbox, speed: Floats | float, torque: Floats | float) -> Gearbox:
    return with_values(case, {"duty": (_point(speed, torque),)})


def _around(values: Floats, count: int) -> Floats:
    return np.linspace(_LIGHTEST, _HEAVIEST, count) * float(np.abs(values).max())


def efficiency_map(design: Evaluation) -> tuple[Floats, Floats, Floats]:
    """Speeds, torques, and the efficiency by torque and speed, with the power flowing forward."""
    speeds, torques = _around(design.duty.speed, 24), _around(design.duty.torque, 24)
    # Torques are duty points and speeds a batch, so that the contact is solved once per torque.
    duty = tuple(_point(speeds, torque) for torque in torques.tolist())
    grid = Evaluation(with_values(design.case, {"duty": duty}))
    return speeds, torques, np.where(grid.valid, grid.losses.point_efficiency, np.nan)


@dataclass(frozen=True, eq=False)
class _SolvedLoading(Loading):
    solved: TrainContact

    @cached_property
    def contact(self) -> TrainContact:
        return self.solved


@dataclass(frozen=True, eq=False, kw_only=True)
class _WithOtherLosses(Evaluation):
    """A case that differs from `original` at most in a loss model, and so shares its contact."""

    original: Evaluation

    @cached_property
    def train(self) -> Train:
        return self.original.train

    @cached_property
    def duty(self) -> Duty:
        return self.original.duty

    @cached_property
    def loading(self) -> Loading:
        contact = self.original.contact
        return _SolvedLoading(
            self.table, self.train, self._rigid_paths, self.duty, self.original.moduli, contact
        )


def scratch_copy(design: Evaluation) -> Evaluation:
    """Shares the solved contact. Its curves at every duty point, which are large, go with it."""
    return _WithOtherLosses(design.case, design.least_order, original=design)


def with_other_models(design: Evaluation, models: dict[str, Any]) -> Evaluation:
    """The same gears, duty and contact, with these values of the case's loss models."""
    return _WithOtherLosses(with_values(design.case, models), original=design)


def _largest_wheel(stage: Stage) -> Member:
    if stage.rack:
        return stage.members["driver"]
    return max(stage.own_members, key=lambda member: abs(one(member.shape.radius)))


def with_assumed_dip(design: Evaluation) -> Gearbox:
    """For a case in which nothing dips: the largest gear of each stage does, or its planets."""
    wheels = (
        stage.members["planet"] if stage.planetary else _largest_wheel(stage)
        for stage in design.train.stages
    )
    depths = {f"{m.key}.immersion_depth": ASSUMED_DIP * m.shape.system.module for m in wheels}
    return with_values(design.case, depths)


def churning_by_speed(design: Evaluation, model: str) -> tuple[Floats, Floats]:
    """Input speeds, and this model's loss at each."""
    speeds, torque = _around(design.duty.speed, 30), float(np.abs(design.duty.torque).max())
    case = at_one_point(with_values(design.case, {"churning.model": model}), speeds, torque)
    return speeds, Evaluation(case).losses.by_kind["churning"].ravel()


@dataclass(frozen=True)
class ShiftStudy:
    """The first gear's shift varies, and its mates follow so that no centre distance changes."""

    gear: Member
    shifts: Floats
    wear_life: Floats  # at the first rate, of the gears whose shifts change
    efficiency: Floats
    sound: Mask  # neither undercut, thin at the tip nor interfering
    own: int  # place of the design itself


def shift_study(design: Evaluation, stage: Stage) -> ShiftStudy:
    """For a stage that is not an idler stage; those that follow it take part."""
    steps, chain = _shift_steps(design), _meshing_chain(design, stage)
    keys = {member.key for member in chain}

    def at(some_steps: Floats) -> tuple[Floats, Floats, Mask]:
        varied = Evaluation(with_values(design.case, shifted(design, stage, some_steps)))
        members = [member for member in varied.train.members if member.key in keys]
        life, efficiency = (
            np.where(varied.valid, result, np.nan)
            for result in (varied.wear.shortest(members), varied.losses.efficiency)
        )
        return life, efficiency, ~flawed(varied.train, keys)

    size = max(_POINTS_IN_A_BATCH // len(design.duty.hours), 1)
    batches = [at(steps[first : first + size]) for first in range(0, len(steps), size)]
    life, efficiency, sound = map(np.concatenate, zip(*batches, strict=True))
    shifts = chain[0].shape.shift + steps
    return ShiftStudy(chain[0], shifts, life, efficiency, sound, len(steps) // 2)


def shifted(design: Evaluation, stage: Stage, steps: Floats) -> dict[str, Any]:
    """The values of the case that add these steps to the shift of the stage's first gear."""
    values: dict[str, Any] = {}
    for place, member in enumerate(_meshing_chain(design, stage)):
        gear, change = member.shape, steps * (-1) ** place
        if gear.straight:  # it moves with its pinion's shift
            last = design.train.stages[-1].table
            if last.has("datum_distance"):
                moved = last.number("datum_distance") - change * gear.system.module
                values[last.key("datum_distance")] = moved
            continue
        values[f"{member.key}.profile_shift"] = gear.shift + change
        if member.table.has("tip_diameter"):
            tip = gear.tip_radius + change * gear.system.module
            values[f"{member.key}.tip_diameter"] = 2 * np.abs(tip)
    return values


def _shift_steps(design: Evaluation) -> Floats:
    """Fewer for a long duty, and for elastic teeth, which are solved for each step and load."""
    each_way = min(max(25_000 // len(design.duty.hours), 5), 80)
    if any(mesh.governs for mesh in design.contact.elastic.values()):
        each_way = max(30 // len(design.duty.hours), 5)
    return np.arange(-each_way, each_way + 1) / each_way


def _meshing_chain(design: Evaluation, stage: Stage) -> list[Member]:
    return [gear for each in stages_sharing_gears(design.train, stage) for gear in each.own_members]


def stages_sharing_gears(train: Train, stage: Stage) -> list[Stage]:
    """It and the idler stages that follow it."""
    later = train.stages[train.stages.index(stage) + 1 :]
    return [stage, *takewhile(lambda each: each.table.stated("idler"), later)]
