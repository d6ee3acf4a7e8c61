"""A designed gearbox as cases that `analyze` takes: one for each gear."""

from typing import Any

from pitchline.analysis.findings import one
from pitchline.case.paths import as_tables
from pitchline.case.three_shaft import ThreeShaft
from pitchline.formulas.arrays import batch
from pitchline.search.three_shaft.candidates import Candidates, Slot

_SHARED_TABLES = ("oil", "material", "friction", "rating")


def stage_tables(slot: Slot, pair: Candidates) -> dict[str, Any]:
    """The layshaft lies below, and its gears are of one hand, so that their thrusts oppose."""
    demand, constant = slot.demand, slot.demand.ratio is None
    stage: dict[str, Any] = {"position_angle": -90 if constant else 90}
    if demand.helical:
        stage["hand"] = "right" if constant else "left"
    for path, value in slot.stage(pair).items():
        role, _, key = path.rpartition(".")
        table = stage.setdefault(role, {"material": demand.material}) if role else stage
        table[key] = round(one(batch(value)), None if key == "teeth" else 8) + 0
    return stage


def gearbox_tables(
    case: ThreeShaft, title: str, stages: list[dict[str, Any]], hours: float
) -> dict[str, Any]:
    return {
        "name": f"{case.name[:400] or 'Three-shaft gearbox'}, {title}",
        **dict.fromkeys(case.given("units"), case.units),
        "service_life": hours,
        **{key: as_tables(getattr(case, key)) for key in case.given(*_SHARED_TABLES)},
        "stage": stages,
        "duty": [{"speed": case.speed, "torque": case.torque}],
    }
