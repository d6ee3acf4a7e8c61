"""The rows of one part of a sweep. This is all that a worker runs."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pitchline.analysis import jobs
from pitchline.analysis.designs import Designs, by_design, can_batch, designs_of
from pitchline.case.errors import CaseError
from pitchline.formulas.arrays import Floats, Mask
from pitchline.search.sweep.limits import refusals
from pitchline.search.sweep.plan import Plan
from pitchline.search.wear_lives import FIRST_RATE, UNLIKE_FIRST, set_by_default

Places = NDArray[np.intp]
# Keys that choose a table or a law, and so must be one plain number for a whole batch.
_ONE_FOR_A_BATCH = {"edition", "accuracy_edition", "series", "youngs_modulus", "format"}
_MISSED, _OPEN, _MET = 0.0, 0.5, 1.0


@dataclass
class Labels:
    """A column of few different texts. The first is empty."""

    places: Places
    texts: list[str] = field(default_factory=lambda: [""])

    def add(self, rows: Places, text: str) -> None:
        """To what these rows hold already, unless it is there."""
        before = self.places[rows]
        for place in np.flatnonzero(np.bincount(before)):
            held = self.texts[place].split(";")
            joined = ";".join(sorted({*held, text} - {""}))
            if joined not in self.texts:
                self.texts.append(joined)
            self.places[rows[before == place]] = self.texts.index(joined)


@dataclass(frozen=True)
class Rows:
    reasons: Labels
    warnings: Labels
    measures: dict[str, Floats]  # NaN for none
    passed: Floats  # 1, 0 or NaN


def evaluate(plan: Plan, part: int) -> Rows:
    numbers = plan.rows(part)
    values, size = plan.values(numbers), numbers.size
    rows = Rows(
        Labels(np.zeros(size, dtype=np.intp)),
        Labels(np.zeros(size, dtype=np.intp)),
        {name: np.full(size, np.nan) for name in plan.measures},
        np.full(size, np.nan),
    )
    for refused, key in refusals(plan.case, values):
        rows.reasons.add(refused, f"refused at {key}")
    loaded = np.flatnonzero(rows.reasons.places == 0)
    if can_batch(plan.case):
        with np.errstate(all="ignore"):
            for at in _batches(plan, values, loaded):
                _fill_or_split(rows, at, plan, values)
    else:
        for place in loaded:
            _fill_one(rows, np.array([place]), plan, numbers[place])
    rows.passed[rows.passed == _OPEN] = np.nan
    return rows


def _batches(plan: Plan, values: dict[str, Floats], loaded: Places) -> Iterator[Places]:
    fixed = [axis for axis in plan.axes if axis.key.name in _ONE_FOR_A_BATCH]
    groups = [loaded]
    for axis in fixed:
        column = values[axis.key.path]
        groups = [at[column[at] == one] for at in groups for one in np.unique(column[at])]
    for group in groups:
        for start in range(0, group.size, plan.batch):
            yield group[start : start + plan.batch]


def _fill_or_split(rows: Rows, at: Places, plan: Plan, values: dict[str, Floats]) -> None:
    """Designs too unlike for one batch, such as rings both larger and smaller than their planet,
    are tried without the invalid ones and then in halves. A single design is as in `analyze`."""
    batch: dict[str, Any] = {}
    for axis in plan.axes:
        column, single = values[axis.key.path][at], axis.key.name in _ONE_FOR_A_BATCH
        batch[axis.key.path] = axis.plain(column[0]) if single or at.size == 1 else column
    try:
        _fill_batch(rows, at, designs_of(plan.case, batch), plan)
    except (AttributeError, TypeError, ValueError):
        if at.size == 1:
            raise
        left = at[rows.reasons.places[at] == 0]
        for some in [left] if left.size < at.size else np.array_split(at, 2):
            _fill_or_split(rows, some, plan, values)


def _fill_batch(rows: Rows, at: Places, designs: Designs, plan: Plan) -> None:
    faults, reasons = designs.first_fault
    faults = np.broadcast_to(faults, at.shape)
    for place, reason in enumerate(reasons[1:], 1):
        rows.reasons.add(at[faults == place], reason)
    valid: Mask = faults == 0
    if not valid.any():
        return
    for name, column in rows.measures.items():
        if name in designs.measures:  # a plastic gear's are not among a steel gear's
            column[at] = np.where(valid, designs.measures[name](), np.nan)
    for caution in designs.cautions():
        if caution.applies.any():
            rows.warnings.add(at[valid & by_design(caution)], caution.code)
    for life, code in UNLIKE_FIRST.items():
        if life in rows.measures:
            unlike = designs.set_by_default(life) != (life in plan.by_default)
            rows.warnings.add(at[valid & unlike], code)
    if plan.judged:
        rows.passed[at] = np.where(valid, _verdict(designs, plan), np.nan)


def _verdict(designs: Designs, plan: Plan) -> Floats:
    """The worst of the checks of `analyze`, where a rule that cannot be judged is no check."""
    tables = dict(plan.design(0))
    stated = tables["require"].model_fields_set
    if "rating" in tables and tables["rating"].method == "agma":  # as `analyze` keeps them
        stated = stated | {"S_H", "S_F"}
    verdict = np.full(1, _MET)
    for requirement in designs.requirements():
        margin = requirement.margin
        met = (requirement.complete & (margin >= -1e-12)) | (requirement.name not in stated)
        verdict = np.minimum(verdict, np.select([margin < -1e-12, met], [_MISSED, _MET], _OPEN))
    return verdict


def _fill_one(rows: Rows, at: Places, plan: Plan, number: int) -> None:
    try:
        result = jobs.analyze(plan.design(number))
    except CaseError as error:
        rows.reasons.add(at, f"refused at {error.key or 'the case'}")
        return
    for name, column in rows.measures.items():
        column[at] = np.nan if result[name] is None else result[name]
    for warning in result.warnings:
        rows.warnings.add(at, warning.code)
    if set_by_default(plan.design(number), result) != (FIRST_RATE in plan.by_default):
        rows.warnings.add(at, UNLIKE_FIRST[FIRST_RATE])
    verdicts = {True: _MET, False: _MISSED, None: _OPEN}
    rows.passed[at] = min((verdicts[check.passed] for check in result.checks), default=_MET)
