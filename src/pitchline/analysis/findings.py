"""Warnings and faults as masks, so that one bad design does not stop a batch."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypedDict, TypeVar, Unpack

import numpy as np

from pitchline.case.errors import CaseError
from pitchline.formulas.arrays import Floats, Mask
from pitchline.formulas.model import Range
from pitchline.results.common import Caveat, Severity
from pitchline.results.warning_codes import caveat

Input = TypeVar("Input")
ALWAYS: Mask = np.ones(1, dtype=bool)
# The figure that a finding puts in doubt. A gearbox weighs the finding by that figure's margin.
Stake = Literal[
    "mesh loss", "churning", "windage", "bearing loss", "oil temperature", "wear life",
    "fatigue", "S_H", "S_F", "scuffing", "S_intS", "S_B", "S_lambda", "bearing life",
    "shaft safety",
]  # fmt: skip


@dataclass(frozen=True)
class Finding:
    code: str
    where: str  # a path in the case
    applies: Mask
    message: Callable[[], str]  # for a batch of one, and only when it applies
    severity: Severity | None = None  # if not that of its code, nor left to `affects`
    affects: Stake | None = None
    cause: str | None = None  # findings with the same one count once


class Weighting(TypedDict, total=False):
    """The optional fields of a finding."""

    severity: Severity | None
    affects: Stake | None
    cause: str | None


def always(code: str, where: str, message: str, **weighting: Unpack[Weighting]) -> Finding:
    return Finding(code, where, ALWAYS, lambda: message, **weighting)


def one(values: Floats) -> float:
    """The value of a batch of one."""
    return float(values.flat[0])


def finite(values: Floats) -> float | None:
    """The same, with None for "does not apply" or "no limit"."""
    value = one(values)
    return value if math.isfinite(value) else None


def raise_first(faults: Iterable[Finding]) -> None:
    for fault in faults:
        if fault.applies.any():
            raise CaseError(fault.message(), fault.where)


def as_warnings(findings: Iterable[Finding]) -> list[Caveat]:
    # A planet or an idler is in two meshes, and would be named twice.
    found: dict[tuple[str, str, str], Caveat] = {}
    for finding in findings:
        if finding.applies.any():
            said = finding.code, finding.where, finding.message()
            found.setdefault(said, caveat(*said, finding.severity, finding.cause))
    return list(found.values())


def out_of_range(
    title: str,
    ranges: Iterable[Range[Input]],
    at: Input,
    where: str,
    in_use: Mask = ALWAYS,
    reduce: Callable[[Floats], Floats] = lambda values: values,
    **weighting: Unpack[Weighting],
) -> Iterator[Finding]:
    """One warning that names every range of a model that is left while it is `in_use`.

    Unless told otherwise, the model is its cause.
    """
    missed, anywhere = [], ~ALWAYS
    for limits in ranges:
        values = reduce(limits.value(at))
        if limits.low <= np.min(values) and np.max(values) <= limits.high:
            continue  # as most are, and this test is the quicker
        values, used = np.broadcast_arrays(values, in_use)
        slack = 1e-9 * np.abs(values)
        outside = used & ((values + slack < limits.low) | (values - slack > limits.high))
        if outside.any():
            anywhere = anywhere | outside
            strays = values[outside]
            worst = strays[np.maximum(limits.low - strays, strays - limits.high).argmax()]
            value = f"{worst:.4g} {limits.unit}".rstrip()
            missed.append(f"{limits.quantity} {value} (holds {_span(limits)})")
    if missed:
        text = f"{title} is used outside its range: {'; '.join(missed)}"
        weighting.setdefault("cause", title)
        yield Finding("out-of-range", where, anywhere, lambda: text, **weighting)


def _span(limits: Range[Any]) -> str:
    bounded = math.isfinite(limits.low) and math.isfinite(limits.high)
    return f"from {limits}" if bounded else str(limits)
