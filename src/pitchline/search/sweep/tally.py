"""What the result says of a table of any length: counts, best rows, curves and a map."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from pitchline.formulas.arrays import Floats
from pitchline.results.common import Caveat
from pitchline.results.record import Keyed
from pitchline.results.sweep import BestRow, ReasonCount, SweepProjection, WarningCount
from pitchline.results.warning_codes import caveat, usual_kind
from pitchline.search.sweep.axes import Axis, places
from pitchline.search.sweep.plan import Plan
from pitchline.search.wear_lives import FIRST_RATE, UNLIKE_FIRST, is_wear_life

_ON_A_CURVE, _ON_A_MAP = 201, 41  # values of one path
_HIGH = ("efficiency", "life_h", "min_S_", ".S_", "thermal_rating", "min_film", "slip_torque_nm")
_LOW = (
    "mass_kg", "loss", "energy_lost", "temperature", "pressure", "spread",
    "transmission_error", "face_load_factor", "wear_um", "deflection", "sigma_",
)  # fmt: skip


def _sense(measure: str) -> int:
    """1 where more is better, -1 where less is, and 0 where neither is."""
    return any(word in measure for word in _HIGH) - any(word in measure for word in _LOW)


class _Projection:
    """The best of each measure over all other paths, at a bounded choice of these paths' values."""

    def __init__(self, plan: Plan, shown: list[int], most: int, alone: bool) -> None:
        self._shown, self._axes = shown, [plan.axes[number] for number in shown]
        self._values, self._slots = zip(*(_thinned(axis, most) for axis in self._axes), strict=True)
        shape = [len(values) for values in self._values]
        self._best = {m: np.full(shape, np.nan) for m in plan.measures if alone or _sense(m)}

    def add(self, at: tuple[NDArray[np.intp], ...], scores: dict[str, Floats]) -> None:
        slots = np.array([slot[at[n]] for slot, n in zip(self._slots, self._shown, strict=True)])
        kept = (slots >= 0).all(axis=0)
        cells = np.ravel_multi_index(tuple(slots[:, kept]), [len(v) for v in self._values])
        for measure, best in self._best.items():
            np.fmax.at(best.reshape(-1), cells, scores[measure][kept])

    def result(self) -> SweepProjection:
        measures = {
            measure: np.where(np.isfinite(best), best * (_sense(measure) or 1), _NONE).tolist()
            for measure, best in self._best.items()
        }
        return SweepProjection(
            paths=[axis.key.path for axis in self._axes],
            values=[values.tolist() for values in self._values],
            measures=Keyed(measures),
        )


_NONE = np.array(None)


def _thinned(axis: Axis, most: int) -> tuple[Floats, NDArray[np.intp]]:
    """Values in rising order, and for each of the axis its place among them, or -1."""
    values, place = np.unique(axis.values, return_inverse=True)
    chosen = np.linspace(0, values.size - 1, min(most, values.size)).round().astype(np.intp)
    slots = np.full(values.size, -1)
    slots[chosen] = np.arange(chosen.size)
    return values[chosen], slots[place]


class Tally:
    """Takes the parts in any order, with the same outcome."""

    def __init__(self, plan: Plan) -> None:
        self._plan, self.valid, self.passed, self.usable = plan, 0, 0, 0
        self._reasons: Counter[str] = Counter()
        self._warnings: Counter[str] = Counter()
        self._best: dict[str, tuple[float, int, dict[str, Any]]] = {}  # score, -row, values
        self._unlike: Counter[str] = Counter()  # usable rows, by life
        sizes = [np.unique(axis.values).size for axis in plan.axes]
        moving = [number for number, size in enumerate(sizes) if size > 1]
        self.curves = [_Projection(plan, [n], _ON_A_CURVE, len(moving) == 1) for n in moving]
        longest = sorted(sorted(moving, key=lambda number: -sizes[number])[:2])
        self.maps = [_Projection(plan, longest, _ON_A_MAP, len(moving) == 2)] if moving[1:] else []

    def add(self, part: int, frame: pl.DataFrame) -> None:
        rows, usable = self._plan.rows(part), frame["valid"].to_numpy()
        self.valid += int(usable.sum())
        self._reasons.update(dict(frame["reason"].drop_nulls().value_counts().iter_rows()))
        for codes, count in frame["warnings"].drop_nulls().value_counts().iter_rows():
            self._warnings.update(dict.fromkeys(codes.split(";"), count))
        scores = {measure: _scores(frame, measure) for measure in self._plan.measures}
        at = places(self._plan.axes, rows)
        for projection in (*self.curves, *self.maps):
            projection.add(at, scores)
        if self._plan.judged:
            self.passed += int(frame["passed"].sum())
            usable = usable & frame["passed"].fill_null(True).to_numpy()
        self.usable += int(usable.sum())
        for life, code in UNLIKE_FIRST.items():
            flagged = frame["warnings"].str.contains(code, literal=True).fill_null(False)
            self._unlike[life] += int((usable & flagged.to_numpy()).sum())
        for measure in filter(_sense, scores):
            score = np.where(usable & ~np.isnan(scores[measure]), scores[measure], -np.inf)
            place = int(score.argmax())
            rank = float(score[place]), -int(rows[place])
            if rank > self._best.get(measure, (-np.inf, 0))[:2]:
                self._best[measure] = *rank, frame.row(place, named=True)

    def _not_ranked(self) -> list[str]:
        return [life for life, count in self._unlike.items() if 0 < count < self.usable]

    def warnings(self) -> Iterator[Caveat]:
        for life in self._not_ranked():
            unlike = self._unlike[life]
            by_default = self.usable - unlike if life in self._plan.by_default else unlike
            text = (
                "has no best row: a default wear coefficient sets it in "
                f"{by_default:,} of {self.usable:,} rows, and a given one in the "
                "others; give or fit both, or add the life of one gear as a column"
            )
            yield caveat(code="not-comparable", where=life, message=text)

    def best_rows(self) -> list[BestRow]:
        ranked = self._best.keys() - self._not_ranked()
        best = ((m, *self._best[m]) for m in self._plan.measures if m in ranked)
        return [
            BestRow(measure=m, goal="max" if _sense(m) > 0 else "min", row=1 - r, values=Keyed(v))
            for m, _, r, v in best
        ]

    def reasons(self) -> list[ReasonCount]:
        return [ReasonCount(reason=text, count=n) for text, n in _by_frequency(self._reasons)]

    def row_warnings(self) -> list[WarningCount]:
        return [
            WarningCount(code=code, count=n, severity=usual_kind(code).severity)
            for code, n in _by_frequency(self._warnings)
        ]


def _scores(frame: pl.DataFrame, measure: str) -> Floats:
    """Higher is better, and NaN is none."""
    values: Floats = frame[measure].to_numpy() * (_sense(measure) or 1)
    if is_wear_life(measure):
        # Empty in a valid row is "no limit"; a worn-in life is unknown if the flanks do wear.
        witness = measure if measure.endswith(FIRST_RATE) else FIRST_RATE
        endless = np.isnan(values) & np.isnan(frame[witness].to_numpy())
        return np.where(endless & frame["valid"].to_numpy(), np.inf, values)
    return values


def _by_frequency(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))
