"""What lengthens the worn-in life, ranked, and what else each change moves."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from pitchline.analysis.findings import finite, one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import scratch_copy
from pitchline.analysis.gearbox.studies.wear_gains import Gain, LifeStudy
from pitchline.analysis.gearbox.train.feasibility import flawed
from pitchline.case.gearbox import Gearbox
from pitchline.formulas.arrays import Floats
from pitchline.report import units, wording
from pitchline.report.blocks import Block, Grid, Note
from pitchline.report.wording import place
from pitchline.results.gearbox.analysis import GearboxAnalysis

_TITLE = "What lengthens this life"
_NOTABLE_SHARE = 0.03
_NOTABLE_KELVIN = 1.0
_SIDE_EFFECTS: dict[str, Callable[[Evaluation], Floats]] = {
    "loss": lambda design: design.mean_losses["total"],
    "mass": lambda design: design.train.mass,
    "least S_H": lambda design: design.rating.least("S_H"),
    "least S_F": lambda design: design.rating.least("S_F"),
    "scuffing safety": lambda design: design.rating.least("S_intS"),
    "bearing life": lambda design: design.bearing_life,
}
_SHOWN_AS = {"least S_H": "pitting safety", "least S_F": "root safety"}


def life_study(result: GearboxAnalysis, case: Gearbox) -> LifeStudy | None:
    """None without a worn-in life."""
    if result.worn_in_life_h is None:
        return None
    gears = (gear for stage in result.stages for gear in stage.gears)
    return LifeStudy(Evaluation(case), {g.key: g.worn_in_life_h or np.inf for g in gears})


def blocks(result: GearboxAnalysis, study: LifeStudy | None) -> Iterator[Block]:
    if study is None:
        if result.wear_life_h is not None:
            yield Note(
                "This design has no worn-in life, so no changes are ranked: "
                "the first rate of wear can overstate a gain several times."
            )
        return
    comparative = result.worn_in_life_comparative
    # Only figures are kept of each analysis, which is large for a long duty.
    before = _figures(scratch_copy(study.design))
    described = map(partial(_life_and_row, study, before), study.gains())
    ranked = sorted(described, key=lambda entry: -entry[0])
    rows = [row for _, row, _ in ranked]
    life = "" if comparative else f" of {wording.life(study.life)}"
    stages = " and ".join(place(stage.table.path) for stage in study.stages)
    caption = (
        f"Each row makes one change, to the gears of {stages} or to the oil. Its factor multiplies "
        f"the train's worn-in life{life}, which {place(study.gear)} sets. "
        "The wear coefficients stay as they are."
    )
    if not study.best_shift_step:
        caption += " No other profile shift that was tried lasts longer."
    if study.design.wear_model.uses_film:
        caption += " The gains from roughness and oil assume that a thicker oil film lessens wear."
    headers = ["what is changed", "factor on the life", "how", "side effects"]
    records = [record for _, _, record in ranked]
    yield Grid(_TITLE, headers, rows, caption, numeric=False, records=records, name="wear_levers")


def _figures(design: Evaluation) -> dict[str, Floats]:
    return {name: of(design) for name, of in _SIDE_EFFECTS.items()}


def _life_and_row(
    study: LifeStudy, before: dict[str, Floats], gain: Gain
) -> tuple[float, list[str], dict[str, object]]:
    factor = f"×{gain.life / study.life:.2f}" if np.isfinite(gain.life) else "–"
    row = [
        gain.lever.name,
        factor,
        units.in_message(gain.lever.change),
        "; ".join(_side_effects(study, before, gain)),
    ]
    record: dict[str, object] = {
        "lever": gain.lever.name,
        "change": gain.lever.change,
        "worn_in_life_h": finite(np.array(gain.life)),
        "life_factor": finite(np.array(gain.life / study.life)),
        "remarks": row[-1],
    }
    possible = gain.design.valid.all()
    for name, value in _figures(gain.design).items():
        record[f"{name.replace(' ', '_')}_factor"] = (
            finite(value / before[name]) if possible else None
        )
    return float(np.nan_to_num(gain.life)), row, record


def _side_effects(study: LifeStudy, figures: dict[str, Floats], gain: Gain) -> Iterator[str]:
    before, after = study.design, gain.design
    if fault := next((fault for fault in after.faults() if fault.applies.any()), None):
        yield f"not possible: {units.in_message(fault.message())}"
        return
    if not np.isfinite(gain.life):
        yield (
            "nothing wears" if gain.life > 0 else "the teeth would touch too far beyond their path"
        )
    elif gain.gear != study.gear:
        yield f"{place(gain.gear)} then wears out first"
    if flawed(after.train, study.lives).any() and not flawed(before.train, study.lives).any():
        yield "undercut, thin tip or interference"
    ratios = {name: one(value / figures[name]) for name, value in _figures(after).items()}
    if gain.lever.name == "Tip relief":
        ratios["transmission error"] = one(_error(after, study) / _error(before, study))
    for name, ratio in ratios.items():
        if np.isfinite(ratio) and abs(ratio - 1) >= _NOTABLE_SHARE:
            yield f"{_SHOWN_AS.get(name, name)} {_signed(100 * (ratio - 1))} %"
    warmer = one(after.hottest_oil - before.hottest_oil)
    if before.heat and before.heat.solved and abs(warmer) >= _NOTABLE_KELVIN:
        change = f"{_signed(units.convert(warmer, 'K'))} {units.name('K')}"
        yield f"oil {change}" if np.isfinite(warmer) else "oil without an equilibrium"


def _error(design: Evaluation, study: LifeStudy) -> Floats:
    """The highest of the changed meshes, at any duty point."""
    keys = [stage.table.path for stage in study.stages]
    meshes = (mesh for mesh in design.train.meshes if mesh.key in keys)
    return np.array([np.nanmax([design.contact.transmission_error(mesh) for mesh in meshes])])


def _signed(value: float) -> str:
    return f"{value:+,.0f}".replace("-", "−")
