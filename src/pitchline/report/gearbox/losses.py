"""Where the power goes, and how much the answer depends on the choice of model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies import loss_models, variations
from pitchline.analysis.gearbox.studies.loss_band import MEASURED
from pitchline.analysis.gearbox.studies.loss_models import ModelLoss
from pitchline.formulas.losses import churning, windage
from pitchline.formulas.losses.friction import LAWS
from pitchline.report import units, wording
from pitchline.report.blocks import COLOURS, Bar, Bars, Block, Chart, Field, Grid, Series
from pitchline.report.gearbox import power_flow
from pitchline.report.wording import figure
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.loss_band import LossBand, LossSpan
from pitchline.results.gearbox.points import LossesByKind

_MOST_POINTS = 20
_TITLES = {
    name: model.title
    for models in (LAWS, churning.MODELS, windage.MODELS)
    for name, model in models.items()
} | {"palmgren": "Palmgren", "skf": "SKF"}


def blocks(result: GearboxAnalysis, design: Evaluation) -> Iterator[Block]:
    yield from power_flow.diagram(result)
    if band := result.loss_band:
        yield _band(band, result.mean_losses_w)
    if result.mean_losses_w.total > 0:
        yield _breakdown(result)
    if design.oil and design.duty.working.any():
        yield _compared("Sliding loss by friction law", list(_friction_laws(design)))
    if design.case.oil.liquid and design.duty.speed.any():
        yield from _churning(design)
    if design.duty.working.any():
        yield _efficiency_map(design)
    yield _duty_table(result)


def _breakdown(result: GearboxAnalysis) -> Bars:
    watts = {kind: loss for kind, loss in result.mean_losses_w.items() if kind != "total"}
    points, hours = result.points, result.service_life_h
    for part in points[0].churning_parts_w:
        watts.pop("churning", None)
        watts[f"churning, {part}"] = sum(p.churning_parts_w[part] * p.hours for p in points) / hours
    whole = result.mean_losses_w.total
    bars = [
        Bar(name, loss, f"{wording.power(loss)}, {100 * loss / whole:.1f} %")
        for name, loss in watts.items()
        if loss > 0
    ]
    caption = f"{wording.power(whole)} in all, as a mean over the duty."
    if result.mean_losses_w.jets:
        caption += " The jets' loss leaves out the pump, and the oil squeezed from the mesh."
    return Bars("Loss breakdown", bars, caption, quantity="loss_w")


def _band(band: LossBand, losses: LossesByKind) -> Grid:
    own = dict(losses.items())
    rows = [
        [part.kind, *map(wording.power, (part.low_w, own[part.kind], part.high_w)), _models(part)]
        for part in band.parts
    ]
    rows.append(["total", *map(wording.power, (band.low_w, losses.total, band.high_w)), ""])
    counted = [model for part in band.parts for model in part.models]
    ratios = [f"{a:g} to {b:g} for {_TITLES[n]}" for n, (a, b) in MEASURED.items() if n in counted]
    caption = (
        "Low and high are the extremes of the listed models: the one in use, and the others that "
        "are within their range, all at the same oil temperature. "
    )
    if ratios:
        caption += (
            "The band also allows for the error that some models showed in a few rig tests, where "
            f"predicted over measured loss was {', '.join(ratios)}. "
        )
    caption += (
        f"The totals give an efficiency of {wording.percent(band.low_efficiency)} to "
        f"{wording.percent(band.high_efficiency)}. This is not a confidence interval, and it "
        "leaves out the losses of parts that the case does not describe."
    )
    return Grid("Loss band", ["loss", "low", "used", "high", "models"], rows, caption, False)


def _models(part: LossSpan) -> str:
    if not part.models:
        return "only one model, so its error is not in the band"
    names = (_TITLES.get(model, model) for model in part.models)
    return ", ".join(names) + ("" if part.in_range else " (all outside their range)")


def _efficiency_map(design: Evaluation) -> Chart:
    speeds, torques, efficiency = variations.efficiency_map(design)
    speed, torque = (np.abs(values[:, 0]) for values in (design.duty.speed, design.duty.torque))
    return Chart(
        "Efficiency map",
        "input speed, rpm",
        "input torque, N·m",
        [Series("duty", speed, torque, COLOURS[1], "mark" if len(speed) < 10 else "dots")],
        "With the power flowing forward. Away from the duty a model may be outside its range.",
        Field("efficiency, %", speeds, torques, 100 * efficiency),
    )


def _duty_table(result: GearboxAnalysis) -> Grid:
    points = list(enumerate(result.points, 1))
    longest = sorted(sorted(points, key=lambda entry: -entry[1].hours)[:_MOST_POINTS])
    kinds = [kind for kind, loss in result.mean_losses_w.items() if loss]
    rows = [
        [
            str(number),
            figure(point.speed_rpm, 4),
            units.number(point.torque_nm, "N·m", 4),
            units.number(point.input_power_kw, "kW", 4),
            figure(point.hours, 4),
            units.number(point.oil_temperature_c, "°C"),
            *(units.number(loss, "W") for kind, loss in point.losses_w.items() if kind in kinds),
            wording.percent(point.efficiency),
        ]
        for number, point in longest
    ]
    torque, power, temperature, lost = map(units.name, ("N·m", "kW", "°C", "W"))
    headers = [
        "point",
        "speed, rpm",
        f"torque, {torque}",
        f"power, {power}",
        "hours",
        f"oil, {temperature}",
    ]
    headers += [f"{kind} loss, {lost}" for kind in kinds]
    caption = f"The {len(rows)} longest of {len(points)} points." if len(rows) < len(points) else ""
    return Grid("Duty", [*headers, "efficiency"], rows, caption)


def _compared(title: str, models: Sequence[ModelLoss], lead: str = "") -> Bars:
    models = [model for model in models if np.isfinite(model.loss)]  # far outside its range
    bars = [
        Bar(
            model.title + (" (used)" if model.in_use else "") + ("" if model.in_range else " *"),
            model.loss,
            wording.power(model.loss),
            "plain" if model.in_use else "open",
        )
        for model in models
    ]
    losses = [model.loss for model in models if model.loss > 0]
    caption = (
        f"The highest is {figure(max(losses) / min(losses), 2)} times the lowest." if losses else ""
    )
    if not all(model.in_range for model in models):
        caption += " * Outside its range here."
    return Bars(title, bars, lead + caption, quantity="loss_w")


def _friction_laws(design: Evaluation) -> Iterator[ModelLoss]:
    if design.friction.name not in LAWS:
        name, loss = design.friction.name, one(design.mean_losses["mesh"])
        yield ModelLoss(name, name.capitalize(), loss, in_range=True, in_use=True)
    yield from loss_models.friction_laws(design)


def _churning(design: Evaluation) -> Iterator[Block]:
    lead = ""
    if not design.drag.dipped:
        design = Evaluation(variations.with_assumed_dip(design))
        lead = (
            "No gear dips in this case, so none of this is counted. It shows the loss if the "
            f"largest gear of each stage dipped {variations.ASSUMED_DIP} modules. "
        )
    models = list(loss_models.churning_models(design))
    compared = [replace(model, in_use=model.in_use and not lead) for model in models]
    yield _compared("Churning loss by model", compared, lead)
    if not lead:
        series = [
            Series(model.title, *variations.churning_by_speed(design, model.model), colour)
            for model, colour in zip(models, COLOURS, strict=False)
        ]
        yield Chart(
            "Churning against speed",
            "input speed, rpm",
            "W",
            series,
            log_y=True,
            quantity="churning loss",
        )
