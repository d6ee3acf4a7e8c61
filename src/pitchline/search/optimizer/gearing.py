"""What a search knows of gearboxes: which teeth go together, and about backlash."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pitchline.analysis.designs import Designs
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import key_at, value_at
from pitchline.case.validate import Case
from pitchline.formulas.arrays import Mask
from pitchline.results.common import Caveat, JobResult
from pitchline.results.gearbox.stages import StageResult
from pitchline.results.warning_codes import caveat
from pitchline.search.optimizer.space import Space
from pitchline.search.optimizer.variables import Column, Columns, Variable

_DRIVER, _DRIVEN = "stage.1.driver.teeth", "stage.1.driven.teeth"
_MODULE, _HELIX = "stage.1.module", "stage.1.helix_angle"
_DISTANCE = "stage.1.center_distance"
_REACH = 4  # modules between the reference and the working centre distance; beyond any sound pair
_MOST_TOOTHINGS = 500_000
_SAME = 1e-6  # mm of backlash
_LOOSE = 0.1  # modules of backlash


def _sized(case: Case) -> bool:
    """Whether this is one pair with a ratio to keep."""
    if not isinstance(case, Gearbox) or case.optimize is None or case.optimize.ratio is None:
        return False
    return len(case.stage) == 1 and not (case.stage[0].planetary or case.stage[0].has_rack)


def space_of(case: Case, variables: Sequence[Variable]) -> Space:
    """For a pair with a ratio, one axis holds only those teeth and modules that can work."""
    if not _sized(case):
        return Space(variables, {})
    by_path = {variable.path: variable for variable in variables}
    joint = _teeth_in_ratio(case, by_path)
    if value_at(case, _MODULE) and (_DISTANCE in by_path or value_at(case, _DISTANCE)):
        joint = _fitting(case, by_path, joint)
    return Space([variable for variable in variables if variable.path not in joint], joint)


def following(case: Case, variables: Sequence[Variable], changed: Columns) -> Columns:
    """The wheels that suit changed pinions best, where the wheel is no variable itself."""
    if _DRIVER not in changed or not _sized(case) or any(v.path == _DRIVEN for v in variables):
        return {}
    wheels = np.rint(changed[_DRIVER] * value_at(case, "optimize.ratio"))
    return {_DRIVEN: np.clip(wheels, *key_at(case, _DRIVEN).bounds).astype(int)}


def _teeth_in_ratio(case: Case, variables: dict[str, Variable]) -> Columns:
    def options(path: str, otherwise: Column) -> Column:
        listed = variables[path].options if path in variables else None
        return otherwise if listed is None else listed

    fewest, most = key_at(case, _DRIVEN).bounds
    drivers = options(_DRIVER, np.array([value_at(case, _DRIVER)]))
    wheels = options(_DRIVEN, np.arange(int(fewest), int(most) + 1))
    wanted = drivers * value_at(case, "optimize.ratio")
    slack = wanted * (value_at(case, "optimize.ratio_tolerance") + 1e-12)
    first, last = np.searchsorted(wheels, [wanted - slack, wanted + slack])
    if (first == last).all():  # the nearest misses, for the search to report
        return {_DRIVER: drivers, _DRIVEN: wheels[[np.abs(wheels - z).argmin() for z in wanted]]}
    _check_count(int((last - first).sum()))
    return {
        _DRIVER: np.repeat(drivers, last - first),
        _DRIVEN: np.concatenate([wheels[a:b] for a, b in zip(first, last, strict=True)]),
    }


def _fitting(case: Case, variables: dict[str, Variable], teeth: Columns) -> Columns:
    """Those teeth, with each listed module, that come near the centre distance."""

    def span(path: str) -> tuple[Any, Any]:
        if path in variables:
            return variables[path].low, variables[path].high
        return value_at(case, path), value_at(case, path)

    joint, (fine, coarse) = teeth, span(_MODULE)
    if _MODULE in variables and (modules := variables[_MODULE].options) is not None:
        _check_count(len(modules) * len(teeth[_DRIVER]))
        joint = {path: np.tile(column, len(modules)) for path, column in teeth.items()}
        fine = coarse = joint[_MODULE] = np.repeat(modules, len(teeth[_DRIVER]))
    internal = any(value_at(case, f"stage.1.{role}.internal") for role in ("driver", "driven"))
    half = np.abs(joint[_DRIVEN] + (-1 if internal else 1) * joint[_DRIVER]) / 2
    (near, far), (straight, steep) = span(_DISTANCE), np.cos(np.radians(span(_HELIX)))
    fits: Mask = fine * half / straight - _REACH * coarse <= far
    fits &= coarse * (half / steep + _REACH) >= near
    return {path: column[fits] for path, column in joint.items()} if fits.any() else joint


def _check_count(count: int) -> None:
    if count > _MOST_TOOTHINGS:
        raise CaseError(
            f"{count:,} sets of teeth and module are too many; the limit is {_MOST_TOOTHINGS:,}. "
            "Narrow the teeth or ratio_tolerance",
            "optimize.vary",
        )


def inherited_flaws(start: Designs, samples: Sequence[Designs]) -> set[tuple[str, str]]:
    """Negative backlash that the case already has, and that no variable changes."""

    def fixed(stage: str) -> bool:
        prefix = f"stages.{stage.rpartition('.')[2]}.meshes."
        paths = [p for p in start.measures if p.startswith(prefix) and p.endswith("backlash_mm")]
        before = {path: start.measures[path]() for path in paths}
        return not any(
            ((np.abs(sample.measures[path]() - backlash) > _SAME) & sample.valid).any()
            for path, backlash in before.items()
            if (backlash < 0).all()
            for sample in samples
        )

    return {
        (flaw.code, flaw.where)
        for flaw in start.cautions()
        if flaw.code == "negative-backlash" and flaw.applies.any() and fixed(flaw.where)
    }


def loose_meshes(before: JobResult | None, after: JobResult) -> Iterator[Caveat]:
    """With both shifts and the centre distance given, nothing holds the backlash down."""
    own: list[StageResult] = getattr(before, "stages", [])
    proposed: list[StageResult] = getattr(after, "stages", [])
    for index, stage in enumerate(proposed):
        play = max(mesh.backlash_mm for mesh in stage.meshes)
        had = max(mesh.backlash_mm for mesh in own[index].meshes) if own else 0
        if play > max(_LOOSE * stage.module_mm, had + _SAME):
            text = (
                f"the search opened the backlash to {play:.3g} mm; leave one profile "
                "shift out of the case, so that it follows from the centre distance"
            )
            if stage.travel_mm_per_turn:
                text = f"the search opened the backlash to {play:.3g} mm; leave datum_distance out"
            yield caveat(code="large-backlash", where=f"stage.{index + 1}", message=text)
