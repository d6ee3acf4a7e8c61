"""Each kind of loss by each of its models, for the loss band and the report's comparisons.

The oil keeps the design's temperature and the teeth their contact, so nothing is solved again.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

from pitchline.analysis.findings import Finding, one
from pitchline.analysis.gearbox.bearings import Bearings
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.losses.drag import Drag
from pitchline.analysis.gearbox.losses.operating_state import Operation
from pitchline.analysis.gearbox.losses.power_flow import follow_power
from pitchline.analysis.gearbox.studies.variations import with_other_models
from pitchline.case.tribology import FrictionInput
from pitchline.formulas.arrays import Floats, total
from pitchline.formulas.losses import churning, friction, windage
from pitchline.formulas.losses.friction import WITH_LUBRICANT_FACTOR


@dataclass(frozen=True)
class ModelLoss:
    model: str
    title: str
    loss: float  # W, mean over the duty
    in_range: bool
    in_use: bool


def _mean(design: Evaluation, losses: Iterable[Floats]) -> float:
    return one(design.duty.mean(total(losses)))


def _none_applies(findings: Iterable[Finding]) -> bool:
    return not any(finding.applies.any() for finding in findings)


def friction_laws(
    design: Evaluation, in_range_only: bool = False, without: Collection[str] = ()
) -> Iterator[ModelLoss]:
    """The sliding loss by each law that can be used. The law in use is never left out."""
    fittings = {stage: loss.fittings for stage, loss in design.losses.stages.items()}
    # A lubricant factor that the law in use ignores is reported to have no effect.
    takes_factor = design.friction.name in (*WITH_LUBRICANT_FACTOR, "custom")
    unused: dict[str, Any] = {} if takes_factor else {"oil.lubricant_factor": None}
    for name, law in friction.LAWS.items():
        in_use = name == design.friction.name
        if name in without and not in_use:
            continue
        table = design.case.friction if in_use else FrictionInput(model=name)
        loading = with_other_models(design, {"friction": table} | unused).loading
        other = Operation(loading, design.oil)
        if not _none_applies(other.friction.faults()):
            continue
        in_range = _none_applies(_friction_warnings(other))
        if in_use:
            yield ModelLoss(name, law.title, one(design.mean_losses["mesh"]), in_range, in_use)
        elif in_range or not in_range_only:
            losses = follow_power(design.duty, other.running, design.drag, fittings)
            loss = _mean(design, [losses.by_kind["mesh"]])
            yield ModelLoss(name, law.title, loss, in_range, in_use)


def _friction_warnings(operation: Operation) -> Iterator[Finding]:
    yield from operation.friction.warnings()
    for mesh, running in operation.running.items():
        at, working = running.friction_conditions(running.path.mean_share), running.duty.working
        yield from operation.friction.range_warnings(at, mesh.key, working, running.loss_mean)


def _drag(design: Evaluation, key: str, model: str) -> Drag:
    return replace(design.drag, case=with_other_models(design, {key: model}).table)


def churning_models(design: Evaluation) -> Iterator[ModelLoss]:
    for name, model in churning.MODELS.items():
        drag = _drag(design, "churning.model", name)
        parts = (part for stage in drag.train.stages for part in drag.churning(stage).values())
        in_range = _none_applies(drag.churning_range_warnings())
        in_use = name == design.case.churning.model
        yield ModelLoss(name, model.title, _mean(design, parts), in_range, in_use)


def windage_models(design: Evaluation) -> Iterator[ModelLoss]:
    for name, model in windage.MODELS.items():
        drag = _drag(design, "windage.model", name)
        loss = _mean(design, map(drag.windage, drag.train.stages))
        in_range = _none_applies(drag.windage_range_warnings())
        yield ModelLoss(name, model.title, loss, in_range, name == design.case.windage.model)


def bearing_models(design: Evaluation) -> Iterator[ModelLoss]:
    for name in design.case.bearings.about("friction")["choices"]:
        case = with_other_models(design, {"bearings.friction": name}).table
        bearings = Bearings(case, design.loading.shafting.mountings, design.duty)
        by_stage = (bearings.losses(stage, design.oil) for stage in design.train.stages)
        loss = _mean(design, (kinds["bearings"] for kinds in by_stage if "bearings" in kinds))
        strays = (
            finding
            for finding in bearings.warnings(design.oil)
            if finding.code == "out-of-range" and finding.where == "bearings.friction"
        )
        in_use = name == design.case.bearings.friction
        yield ModelLoss(name, name, loss, _none_applies(strays), in_use)
