"""A gearbox case → a REXS file that needs no other file, and notes on what it cannot carry."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.duty import history_of
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.duty import MOST_DUTY_POINTS
from pitchline.case.errors import CaseError
from pitchline.case.gearbox import Gearbox
from pitchline.case.validate import Case
from pitchline.files.case_writer import json_text
from pitchline.files.rexs.importer import build_tables
from pitchline.files.rexs.parsing import parse_model
from pitchline.files.rexs.writing import overlay
from pitchline.files.rexs.writing.builder import attributes
from pitchline.files.rexs.writing.gearbox import model_of
from pitchline.files.rexs.writing.modifications import cautions
from pitchline.files.rexs.writing.serialise import serialised


def written(case: Case, suffix: str) -> tuple[bytes, list[str]]:
    if not isinstance(case, Gearbox):
        problem = f'REXS holds gearboxes only, and this case is of kind "{case.kind}"'
        advice = "export it as .toml or .json"
        if case.kind in ("three-shaft", "wind-gearbox"):
            advice = "write its gearbox with 'pitchline optimize --write', and export that"
        raise CaseError(f"{problem}; {advice}", "kind")
    if case.stage[-1].has_rack:
        raise CaseError(
            "Pitchline cannot write a rack to REXS; export the case as .toml, .json or .dxf",
            f"stage.{len(case.stage)}.driven.teeth",
        )
    with np.errstate(all="ignore"):
        design = Evaluation(case)
        wanted = _standing_alone(design)
        design.refuse_faults()
        if not design.duty.speed.any():
            raise CaseError("never turns, which REXS reads as a held shaft; give a speed", "duty")
        lost = ["clutch"] * bool(case.clutch)
        model, doubts = model_of(design), list(cautions(design.train))
    standard = build_tables(parse_model(serialised(model, ".rexsj")))
    text = overlay.overlay_text(
        standard.tables, wanted, [*standard.notes, *standard.defaults], lost
    )
    model.components[0].attributes |= attributes(**{overlay.ATTRIBUTE: text})
    notes = [*_binned(case), *(overlay.LOSSES[key] for key in lost), *_unseen(case), *doubts]
    return serialised(model, suffix), notes


def _standing_alone(design: Evaluation) -> dict[str, Any]:
    """The case's tables without any name of a file."""
    tables: dict[str, Any] = json.loads(json_text(design.case))
    if tables.pop("clutch", None):
        tables.get("require", {}).pop("overload_safety", None)
    if any(entry.file for entry in design.case.duty):
        duty = design.duty
        if len(duty.hours) > MOST_DUTY_POINTS:
            problem = f"has {len(duty.hours):,} points after binning, and a model may hold"
            raise CaseError(
                f"{problem} {MOST_DUTY_POINTS:,}; join files that belong together", "duty"
            )
        tables.pop("wind", None)
        tables["duty"] = [
            {"speed": one(speed), "torque": one(torque), "hours": one(hours)}
            for speed, torque, hours in zip(duty.speed, duty.torque, duty.hours, strict=True)
        ]
        for pool in duty.pools:
            for point in tables["duty"][pool][1:]:
                point["alternates"] = True
    return tables


def _binned(case: Gearbox) -> Iterator[str]:
    for entry in case.duty:
        if history := history_of(entry):
            count = len(history.points)
            yield f"{entry.file} is written as the {count:,} load cases that the analysis uses"


def _unseen(case: Gearbox) -> Iterator[str]:
    """What Pitchline reads back, but another program would get wrong or miss."""
    for number, stage in enumerate(case.stage, 1):
        if stage.double_helical:
            yield f"other programs see stage {number} as single-helical, with thrust"
        if stage.factors.model_fields_set - {"K_A"}:
            yield f"other programs do not see the rating factors of stage {number} besides K_A"
    if case.oil.type == "dry":
        yield "other programs see no lubricant, and may assume one; the gears run dry"
    bare = [
        str(index + 1)
        for index in range(len(case.stage) + 1)
        if index >= len(case.shaft)
        or not (case.shaft[index].diameter or case.shaft[index].sections)
    ]
    if bare:
        which = f"shaft{'s' * (len(bare) > 1)} {', '.join(bare)}"
        yield f"the case gives no diameter for {which}; another program may ask for sections"
