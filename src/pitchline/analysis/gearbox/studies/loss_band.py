"""How sure the total loss is: the span of the other models, widened by what measurements show."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.losses.power_flow import KINDS
from pitchline.analysis.gearbox.studies import loss_models
from pitchline.analysis.gearbox.studies.loss_models import ModelLoss
from pitchline.results.gearbox.loss_band import LossBand, LossSpan

# Least and most of predicted over measured, from docs/validation/measured-losses.md.
MEASURED = {"schlenk": (0.88, 1.14), "niemann": (1.0, 1.4), "palmgren": (0.77, 2.18)}
_REFUTED = ("odonoghue-cameron",)  # far above every measurement, also within its range


def has_loss_band(design: Evaluation) -> bool:
    """Dry or greased teeth have only a given friction coefficient, and nothing to compare with."""
    return design.case.oil.liquid and bool((design.duty.working & (design.duty.hours > 0)).any())


def loss_band(design: Evaluation) -> LossBand | None:
    """For a batch of one."""
    if not has_loss_band(design):
        return None
    others: dict[str, Callable[[Evaluation], Iterable[ModelLoss]]] = {
        "mesh": _credible_friction_laws,
        "churning": loss_models.churning_models,
        "windage": loss_models.windage_models,
        "bearings": loss_models.bearing_models,
    }
    own = {kind: one(loss) for kind, loss in design.mean_losses.items()}
    spans = [
        _span(kind, own[kind], others[kind](design) if kind in others else ())
        for kind in KINDS
        if own[kind] > 0 or kind == "mesh"
    ]
    low, high = sum(span.low_w for span in spans), sum(span.high_w for span in spans)
    entering = one(design.duty.mean(design.losses.delivered)) + own["total"]
    least, most = (max(1 - loss / entering, 0.0) for loss in (high, low))
    return LossBand(low_w=low, high_w=high, low_efficiency=least, high_efficiency=most, parts=spans)


def _span(kind: str, own: float, estimates: Iterable[ModelLoss]) -> LossSpan:
    usable = [estimate for estimate in estimates if np.isfinite(estimate.loss)]
    any_in_range = any(estimate.in_range for estimate in usable)
    counted = [each for each in usable if each.in_range or each.in_use or not any_in_range]
    losses = [own]
    for estimate in counted:
        losses += [estimate.loss / ratio for ratio in MEASURED.get(estimate.model, (1.0,))]
    return LossSpan(
        kind=kind,
        low_w=min(losses),
        high_w=max(losses),
        models=[estimate.model for estimate in counted],
        in_range=any_in_range or not usable,
    )


def _credible_friction_laws(design: Evaluation) -> Iterator[ModelLoss]:
    """Laws outside their range are skipped, for speed: mixed-film is within its own on any gear."""
    return loss_models.friction_laws(design, in_range_only=True, without=_REFUTED)
