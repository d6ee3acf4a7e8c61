"""Pitchline's values beside their references, as the tests compare them."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from unittest.mock import patch

import numpy as np
import pytest


@dataclass(frozen=True)
class Comparison:
    """Two numbers, or two lists or dictionaries of numbers."""

    found: object
    expected: object
    arguments: dict = field(default_factory=dict)  # of the test that made it

    def __getitem__(self, key: str | int) -> "Comparison":
        return Comparison(self.found[key], self.expected[key], self.arguments)

    @property
    def differences(self) -> np.ndarray:
        return np.ravel(np.subtract(self.found, self.expected, dtype=float))

    @property
    def percent(self) -> np.ndarray:
        """The differences in per cent of the reference, leaving out references of zero."""
        expected = np.broadcast_to(np.ravel(self.expected), self.differences.shape)
        return 100 * self.differences[expected != 0] / expected[expected != 0]


def percents(comparisons: Iterable[Comparison]) -> np.ndarray:
    return np.concatenate([comparison.percent for comparison in comparisons])


def compared(test: Callable, **given: object) -> list[Comparison]:
    """Runs a test, and returns each `found == approx(expected)` in the order that it made them.

    So a page needs no copy of the test's case or reference figures. A parametrized test runs with
    each of its cases; `given` selects among them, or supplies a fixture's value.
    """
    comparisons: list[Comparison] = []
    for arguments in _cases(test, given):
        recording = _recording(pytest.approx, comparisons, arguments)
        imported = test.__globals__.get("approx", pytest.approx)
        with (
            patch.object(pytest, "approx", recording),
            patch.dict(test.__globals__, approx=_recording(imported, comparisons, arguments)),
            np.errstate(all="ignore"),
        ):
            test(**arguments)
    if not comparisons:
        raise ValueError(f"{test.__name__} compares nothing with {given}")
    return comparisons


def _cases(test: Callable, given: dict) -> Iterator[dict]:
    choices = []
    for mark in getattr(test, "pytestmark", []):
        if mark.name == "parametrize":
            names, rows = mark.args
            if isinstance(names, str):
                names, rows = [names], [[row] for row in rows]
            choices.append([dict(zip(names, row, strict=True)) for row in rows])
    for parts in itertools.product(*choices):
        case = {name: value for part in parts for name, value in part.items()}
        if all(case.get(name, value) == value for name, value in given.items()):
            yield case | given


def _recording(approx: Callable, comparisons: list[Comparison], arguments: dict) -> type:
    class RecordingApprox:
        __array_ufunc__ = None  # so that an array leaves the comparison to this class

        def __init__(self, expected: object, *tolerances: float, **named: float) -> None:
            self.expected, self.approx = expected, approx(expected, *tolerances, **named)

        def __eq__(self, found: object) -> bool:
            comparisons.append(Comparison(found, self.expected, arguments))
            return self.approx == found

    return RecordingApprox
