"""A three-shaft case → the design with the least centre distance."""

from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np

from pitchline.analysis.causes import gravity
from pitchline.analysis.findings import Finding, always, as_warnings, one
from pitchline.analysis.jobs import analyze, design_warnings
from pitchline.analysis.tables import Ledger, Table
from pitchline.analysis.wear_run import Progress
from pitchline.case.three_shaft import ThreeShaft
from pitchline.case.validate import validate
from pitchline.formulas import sizing
from pitchline.formulas.arrays import batch
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.safeties import governing
from pitchline.results.gearbox.stages import StageResult
from pitchline.results.optimize import (
    GearboxProposal,
)
from pitchline.results.record import Keyed, changed
from pitchline.results.three_shaft import (
    ContinuousOptimum,
    DesignedPair,
    FailedConstraint,
    IndirectGear,
    ThreeShaftDesign,
    ThreeShaftResult,
)
from pitchline.search.speed import lean_memory
from pitchline.search.three_shaft.candidates import MOST_TEETH, Candidates, Slot
from pitchline.search.three_shaft.demands import Demand, Demands, read_demands
from pitchline.search.three_shaft.distances import DistanceSearch
from pitchline.search.three_shaft.gearboxes import gearbox_tables, stage_tables
from pitchline.search.three_shaft.matching import CONSTRAINTS, Matching, Shortfall

_SOURCES = {
    "Contact strength in the search": sizing.SOURCE,
    "Bending strength in the search": "Nominal root stress of ISO 6336-3 method B",
}
_USUAL_TRIALS = 50
_LACKS = {
    "ratio": f"no whole teeth, {MOST_TEETH} at most in a pair, give the ratio within its tolerance",
    "contact": "no pair has the contact strength",
    "tooth-form": "no pair that is strong enough has sound teeth and the contact ratio",
    "bending": "no pair with sound teeth has the bending strength",
}
_REMEDIES = {
    "ratio": "widen ratio_tolerance, lower min_teeth or allow other modules",
    "contact": "raise allowable_contact_stress or width_ratio, or allow larger modules",
    "tooth-form": "lower min_contact_ratio or helix_angle",
    "bending": "raise allowable_bending_stress or width_ratio, or allow larger modules",
}


def design_three_shaft(case: ThreeShaft, progress: Progress) -> ThreeShaftResult:
    table = Table(case, "", Ledger(sources=dict(_SOURCES)))
    demands, trials = read_demands(table), count(1)
    continuous = _continuous(demands)

    def tried() -> None:  # their number is not known beforehand
        progress(1 - 0.2 ** (next(trials) / _USUAL_TRIALS))

    with np.errstate(all="ignore"), lean_memory():
        search = DistanceSearch(demands, continuous.center_distance_mm, case.rating.edition, tried)
    warnings = list(_case_warnings(demands))
    design = lowest = best = None
    if search.best is not None:
        pairs, gears = _pairs_and_gears(case, table, search.best, warnings)
        design = ThreeShaftDesign(
            center_distance_mm=search.distance(search.steps),
            constant_mesh_ratio=pairs[0].ratio,
            pairs=pairs,
            gears=gears,
            above_continuous=search.distance(search.steps) / continuous.center_distance_mm - 1,
            binding=_binding(demands, search, continuous),
        )
        lowest = max(gears, key=lambda gear: gear.ratio)
        best = GearboxProposal(values=_values(lowest.case.to_dict()), result=lowest.result)
    return ThreeShaftResult(
        feasible=design is not None,
        continuous=continuous,
        design=design,
        reason=None if design else _reason(demands, search),
        best=best,
        pareto=[],
        case=lowest.case if lowest else None,
        case_gear=lowest.gear if lowest else None,
        warnings=as_warnings(warnings),
        checks=[],
        **table.ledger.document(),
    )


def _continuous(demands: Demands) -> ContinuousOptimum:
    split = demands.best_split()
    needs = demands.needs(batch(split)).ravel().tolist()
    pairs = zip(demands.pairs, needs, strict=True)
    return ContinuousOptimum(
        center_distance_mm=max(needs),
        constant_mesh_ratio=split,
        needs_mm=needs,
        binding=[pair.key for pair, need in pairs if need > max(needs) * (1 - 1e-5)],
    )


def _shortfall(demands: Demands, shortfall: Shortfall, distance: float) -> FailedConstraint:
    return FailedConstraint(
        pair=demands.pairs[shortfall.pair].key,
        constraint=shortfall.constraint,
        center_distance_mm=distance,
        message=f"at {distance:g} mm {_LACKS[shortfall.constraint]}",
    )


def _binding(
    demands: Demands, search: DistanceSearch, continuous: ContinuousOptimum
) -> FailedConstraint:
    """What fails one step below the design."""
    shortfall, distance = search.failures[search.steps - 1], search.distance(search.steps - 1)
    if distance < continuous.center_distance_mm:  # whatever ruled out the last few candidates
        shortfall = Shortfall(int(np.argmax(continuous.needs_mm)), "contact")
        why = f"at {distance:g} mm contact strength leaves no pair that meets the other limits"
        return changed(_shortfall(demands, shortfall, distance), message=why)
    return _shortfall(demands, shortfall, distance)


def _reason(demands: Demands, search: DistanceSearch) -> FailedConstraint:
    """What failed where the search came furthest."""
    steps = max(
        search.failures, key=lambda s: (CONSTRAINTS.index(search.failures[s].constraint), s)
    )
    reason = _shortfall(demands, search.failures[steps], search.distance(steps))
    first, last = (search.distance(end(search.failures)) for end in (min, max))
    span = f"none was found from {first:g} to {last:g} mm"
    return changed(reason, message=f"{span}; {reason.message}; {_REMEDIES[reason.constraint]}")


def _pairs_and_gears(
    case: ThreeShaft, table: Table, matching: Matching, warnings: list[Finding]
) -> tuple[list[DesignedPair], list[IndirectGear]]:
    chosen, slots = matching.choose(), matching.slots
    stages = [stage_tables(slot, pair) for slot, pair in zip(slots, chosen, strict=True)]
    table.value("speed")
    hours = [(own if own.has("hours") else table).value("hours") for own in table.tables("gear")]
    # The constant mesh carries the load in every indirect gear.
    results: list[GearboxAnalysis] = [
        analyze(validate(gearbox_tables(case, "constant mesh", stages[:1], sum(hours))))
    ]
    gears = []
    for number, gear in enumerate(case.gear, 1):
        both = [stages[0], stages[number]]
        tables = gearbox_tables(case, f"gear {number}", both, hours[number - 1])
        results.append(result := analyze(validate(tables)))
        gears.append(
            IndirectGear(
                gear=number,
                target_ratio=gear.ratio,
                hours=hours[number - 1],
                ratio_error=result.ratio / gear.ratio - 1,
                ratio=result.ratio,
                efficiency=result.efficiency,
                min_S_H=result.min_S_H,
                min_S_F=result.min_S_F,
                case=Keyed(tables),
                result=result,
            )
        )
    split, pairs = one(chosen[0].ratio), []
    for slot, pair, result in zip(slots, chosen, results, strict=True):
        torque = case.torque * (split if slot.demand.ratio else 1)
        pairs.append(_pair(slot, pair, torque, result.stages[-1]))
        warnings += _pair_warnings(slot.demand, pairs[-1])
        _note_assumptions(result, table.ledger)
    # The first warning speaks for its cause, and these pairs stray mostly by running slowly.
    analysed = zip(results, slots, strict=True)
    for result, slot in sorted(analysed, key=lambda pair: pair[0].min_S_lambda or np.inf):
        warnings += _passed_on(result, slot.demand)
    return pairs, gears


def _pair(slot: Slot, pair: Candidates, torque: float, stage: StageResult) -> DesignedPair:
    (mesh,), gears, demand = stage.meshes, stage.gears, slot.demand
    rating, need = mesh.rating, one(slot.need(torque, pair.ratio))
    return DesignedPair(
        pair=demand.key,
        teeth=[gear["teeth"] for gear in gears],
        profile_shift=[gear["profile_shift"] for gear in gears],
        tip_diameter_mm=[gear["tip_diameter_mm"] for gear in gears],
        module_mm=one(pair.module),
        helix_angle_deg=one(pair.helix_angle),
        pressure_angle_deg=demand.pressure_angle,
        face_width_mm=slot.width,
        ratio=one(pair.ratio),
        driver_torque_nm=torque,
        transverse_contact_ratio=mesh.transverse_contact_ratio,
        overlap_ratio=mesh.overlap_ratio,
        needed_center_distance_mm=need,
        contact_stress_mpa=demand.allowable_contact_stress * (need / slot.distance) ** 1.5,
        allowable_contact_stress_mpa=demand.allowable_contact_stress,
        bending_stress_mpa=[torque * one(s) for s in (pair.driver_stress, pair.driven_stress)],
        allowable_bending_stress_mpa=demand.allowable_bending_stress,
        S_H=governing(mesh, "S_H"),
        S_F=governing(mesh, "S_F"),
        S_intS=rating.S_intS if rating else None,
        S_B=rating.S_B if rating else None,
    )


def _values(tables: dict[str, Any]) -> Keyed[Any]:
    values: dict[str, Any] = {}
    for number, stage in enumerate(tables["stage"], 1):
        for key, value in stage.items():
            inner = value if isinstance(value, dict) else {"": value}
            values |= {f"stage.{number}.{key}.{k}".rstrip("."): v for k, v in inner.items()}
    return Keyed(values)


def _case_warnings(demands: Demands) -> Iterator[Finding]:
    for pair in demands.pairs:
        if pair.ratio == 1:
            text = "gets a pair of its own; a direct gear needs none, so leave it out of the case"
            yield always("direct-gear", pair.key, text)
        if pair.pressure_angle != 20:
            text = (
                f"the GOST formula is for a pressure angle of 20°, not {pair.pressure_angle:g}°; "
                "judge the pair by its ISO 6336 safeties"
            )
            yield always("out-of-range", pair.key, text)


def _pair_warnings(demand: Demand, pair: DesignedPair) -> Iterator[Finding]:
    if demand.helical and pair.overlap_ratio < 1:
        text = (
            f"the overlap ratio is {pair.overlap_ratio:.2f}; below 1 the GOST formula for "
            "helical gears overrates the flanks, so go by the pitting safety, or raise helix_angle "
            "or width_ratio"
        )
        yield always("low-overlap", demand.key, text)
    safeties = {"S_H": pair.S_H, "S_F": pair.S_F, "S_intS": [pair.S_intS], "S_B": [pair.S_B]}
    least = {name: min(filter(None, found or ()), default=1) for name, found in safeties.items()}
    if low := [f"{symbol} {value:.2f}" for symbol, value in least.items() if value < 1]:
        text = (
            f"it keeps to the allowable stresses, but its rating gives {', '.join(low)}; "
            "lower those stresses, or check material, oil, speed and hours"
        )
        yield always("low-safety", demand.key, text)


def _passed_on(result: GearboxAnalysis, demand: Demand) -> Iterator[Finding]:
    """The warnings of an analysis, at the places of this case. Wear is no part of this result."""
    own, warnings = f"stage.{len(result.stages)}", design_warnings(result)
    for warning in warnings:
        where, cause = warning.where, warning.cause
        if where.startswith(own):
            where = demand.key + where.removeprefix(own)
        elif where.startswith("stage") or warning.code == "wear-uncalibrated":
            continue
        # The caution that speaks for its cause may be one that is not passed on.
        alike = [w for w in warnings if cause and w.cause == cause and w.severity == "caution"]
        severity = min([warning, *alike], key=gravity).severity
        yield always(warning.code, where, warning.message, severity=severity, cause=cause)


def _note_assumptions(result: GearboxAnalysis, ledger: Ledger) -> None:
    """Those that this case could state. Each gear's own result lists the rest."""
    for default in result.defaults:
        if default.key.partition(".")[0] in ThreeShaft.model_fields:
            ledger.defaults[default.key] = default.value, default.unit
    ledger.sources |= {source.topic: source.source for source in result.sources}
