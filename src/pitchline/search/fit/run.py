"""A case, measurements and the paths to vary → the result of `pitchline fit`."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from pitchline.analysis import jobs
from pitchline.analysis.findings import Finding, always, as_warnings
from pitchline.analysis.wear_run import Progress, silent
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import as_tables, with_values
from pitchline.case.validate import Case, validate
from pitchline.files.measurements import LossMeasurements, WearMeasurements
from pitchline.formulas.arrays import Floats
from pitchline.results.common import Citation
from pitchline.results.fit import Correlation, FitResult, FittedParameter
from pitchline.results.record import Keyed
from pitchline.search.fit.intervals import Certainty, certainty
from pitchline.search.fit.loss import LossExperiment
from pitchline.search.fit.remaining_life import HoursLeft, RemainingLife
from pitchline.search.fit.solver import Solution, Solver
from pitchline.search.fit.unknowns import Unknown, read_unknowns
from pitchline.search.fit.wear import WearExperiment

_WIDE = 0.5  # half an interval, as a share of the value or in its logarithm
_NARROW = 0.1  # the same, for values that mimic each other: beyond it their valley may bend
_POOR = 0.25  # of the measurements' size
_SCATTER = {0.0: "constant", 0.5: "square-root", 1.0: "proportional"}
_SOURCE = (
    "Weighted least squares; intervals by Student's t on the larger of the pooled "
    "variance and the HC3 variance of MacKinnon and White (1985)"
)


def fit(
    case: Case,
    data: WearMeasurements | LossMeasurements,
    name: str,
    vary: Iterable[str] | None,
    progress: Progress = silent,
) -> FitResult:
    """`name` is that of the measurements, for messages."""
    defaults = jobs.analyze(case).defaults
    calls = 0

    def tick(_: float = 0) -> None:
        """The number of iterations is not known beforehand, so this only nears the end."""
        progress(1 - math.exp(-calls / (3 + 4 * len(unknowns))))

    def values_at(position: Floats) -> dict[str, float]:
        return {u.key.path: u.value(x) for u, x in zip(unknowns, position, strict=True)}

    def predict(position: Floats) -> Floats:
        nonlocal calls
        calls += 1
        tick()
        validate(as_tables(with_values(case, values_at(position))))
        return experiment.predict(values_at(position))

    experiment = _experiment(case, data, name, tick)
    paths = _usual_paths(experiment) if vary is None else vary
    unknowns = read_unknowns(case, paths, defaults)
    measured = experiment.measured
    _check_enough(data, measured, len(unknowns), name)
    with np.errstate(all="ignore"):
        solution = Solver(predict, measured, unknowns, experiment.resolution).solve()
        sure = certainty(solution, measured, experiment.resolution)
        values = values_at(solution.position)
        fitted, left = experiment.describe(values, solution.predicted), HoursLeft()
        if isinstance(experiment, WearExperiment):
            left = RemainingLife(experiment, unknowns, values_at, solution, sure).hours_left()
    parameters = [_parameter(i, unknowns, solution, sure) for i in range(len(unknowns))]
    misfit = measured - solution.predicted
    relative = float(np.linalg.norm(misfit) / np.linalg.norm(measured))
    findings = [*_doubts(parameters, unknowns, sure), *_overall_doubts(solution, sure, relative)]
    findings += [always(code, "measurements", text) for code, text in data.notes]
    told = {(warning.code, warning.where) for warning in left.warnings}
    of_case = [warning for warning in fitted.warnings if (warning.code, warning.where) not in told]
    body = FitResult(
        remaining_life_h=left.hours,
        remaining_life_interval_h=left.interval,
        forecast=left.forecast,
        values=Keyed({entry.path: entry.value for entry in parameters}),
        intervals=Keyed({entry.path: entry.interval for entry in parameters}),
        residual=float(np.sqrt(np.mean(misfit**2))),
        relative_residual=relative,
        quantity=experiment.quantity,
        scatter=_SCATTER[solution.scatter_power],
        degrees_of_freedom=sure.spare_points,
        parameters=parameters,
        correlations=list(_correlations(list(values), sure)),
        points=fitted.points,
        curves=fitted.curves,
        warnings=[*as_warnings(findings), *left.warnings, *of_case],
        checks=[],
        defaults=fitted.defaults,
        sources=[*fitted.sources, Citation(topic="Fit", source=_SOURCE)],
    )
    result: FitResult = jobs.headed(case, "fit", body)
    return result


def _experiment(
    case: Case, data: WearMeasurements | LossMeasurements, name: str, tick: Progress
) -> WearExperiment | LossExperiment:
    if isinstance(data, WearMeasurements):
        return WearExperiment(case, data, name, tick)
    if not isinstance(case, Gearbox):
        raise CaseError(f"losses are fitted for a gearbox, not a {case.kind}; give wear", file=name)
    return LossExperiment(case, data, name)


def _usual_paths(experiment: WearExperiment | LossExperiment) -> list[str]:
    if isinstance(experiment, LossExperiment):
        raise CaseError("name the values to fit to losses, such as oil.lubricant_factor", "vary")
    paths = experiment.coefficients(experiment.measured_parts)
    if len(paths) > len(set(experiment.gears)):
        raise CaseError(
            "the mass loss of both gears together cannot tell their materials apart; "
            f"weigh each gear, or name one of {' and '.join(paths)}",
            "vary",
        )
    return paths


def _check_enough(
    data: WearMeasurements | LossMeasurements, measured: Floats, needed: int, name: str
) -> None:
    if isinstance(data, WearMeasurements):
        running = data.cycles if data.hours is None else data.hours
    else:
        running = data.speed
    count = np.count_nonzero((running != 0) & (measured > 0))
    if count < needed:
        raise CaseError(
            f"has {count} rows with running gears and a measurement above 0, "
            f"too few to fit {needed} of the case's values; measure more or vary fewer",
            file=name,
        )


def _parameter(
    index: int, unknowns: Sequence[Unknown], solution: Solution, sure: Certainty
) -> FittedParameter:
    unknown, position, half = unknowns[index], solution.position[index], sure.half_width[index]
    size = 1 if unknown.logarithmic else max(abs(position), unknown.reach / 2)
    if not sure.acts[index] and position == unknown.position(unknown.start):
        status = "no-effect"
    elif half > _NARROW * size and sure.mimics[index]:
        status = "indistinguishable"
    elif np.isclose(position, unknown.limits, 1e-9, 1e-12).any():
        status = "at-bound"
    else:
        status = "poorly-determined" if half > _WIDE * size else "fitted"
    return FittedParameter(
        path=unknown.key.path,
        unit=unknown.key.unit,
        start=unknown.start,
        value=unknown.start if status == "no-effect" else unknown.value(position),
        interval=[unknown.value(position - half), unknown.value(position + half)],
        status=status,
        confused_with=[unknowns[other].key.path for other in sure.mimics[index]],
    )


def _correlations(paths: list[str], sure: Certainty) -> Iterator[Correlation]:
    for first, second in itertools.combinations(range(len(paths)), 2):
        value = float(sure.correlation[first, second])
        yield Correlation(
            paths=[paths[first], paths[second]], value=None if math.isnan(value) else value
        )


def _doubts(
    parameters: list[FittedParameter], unknowns: Sequence[Unknown], sure: Certainty
) -> Iterator[Finding]:
    told = set()
    for entry, unknown in zip(parameters, unknowns, strict=True):
        path, status = entry.path, entry.status
        if status == "poorly-determined" and sure.spare_points < 1:
            continue  # `too-few-points` names the cause
        low, high = unknown.key.bounds
        texts = {
            "no-effect": "has no effect on what was measured, so it is left as it was",
            "poorly-determined": "the measurements hardly fix this value; see its interval",
            "at-bound": f"is at an end of its range, {low:g} to {high:g}; "
            "the model or another value of the case is likely wrong",
            "indistinguishable": "the measurements cannot tell this value apart from "
            f"{' and '.join(entry.confused_with)}, and their intervals may be too narrow; "
            "fix one of them, or measure under conditions where they act differently",
        }
        group = frozenset([path, *entry.confused_with]) if status == "indistinguishable" else path
        if status in texts and group not in told:
            told.add(group)
            yield always(status, path, texts[status])


def _overall_doubts(solution: Solution, sure: Certainty, relative: float) -> Iterator[Finding]:
    if sure.spare_points < 1 and sure.acts.any():
        text = "no row is left over to show the scatter, so no value has an interval; measure more"
        yield always("too-few-points", "measurements", text)
    if relative > _POOR:
        text = (
            f"the fit misses the measurements by {100 * relative:.0f} % of their size; "
            "check their units, the duty and the model"
        )
        yield always("poor-fit", "measurements", text)
    if not solution.settled:
        text = "the search ended short of the best fit; start from other values, or vary fewer"
        yield always("not-converged", "vary", text)
