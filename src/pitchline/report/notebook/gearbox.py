"""The blocks of a gearbox's report, in groups that are computed apart, and for all its stages."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, TypeAlias

from pitchline.analysis import jobs
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import scratch_copy
from pitchline.case.duty import DutyPoint
from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.report.blocks import Block
from pitchline.report.gearbox import (
    contact,
    gear_data_tables,
    geometry,
    heat,
    layout,
    levers,
    lives,
    loaded_contact,
    losses,
    modified_flanks,
    plastics,
    power_flow,
    rating,
    shafts,
    spectrum,
    wear,
)
from pitchline.report.gearbox.gear_data import gear_data
from pitchline.report.gearbox.sections import SMOOTH
from pitchline.report.gearbox.stress_check import knows_a_life
from pitchline.results.gearbox.analysis import GearboxAnalysis

# The names, and what makes the blocks. A quick group has None, and is made to learn its names.
BlockGroup: TypeAlias = tuple[list[str] | None, Callable[[], Iterable[Block]]]

TABLES = ("wear_levers", "gear_data")  # which have no plot
_OF_LOADED_CONTACT = [
    "contact_pattern",
    "transmission_error",
    "transmission_error_against_torque",
    "peak_pressure_against_torque",
    "face_load_factor_against_torque",
]


def groups(result: GearboxAnalysis, case: Gearbox) -> Iterator[BlockGroup]:
    design, coarse = Evaluation(case, least_order=SMOOTH), Evaluation(case)
    stages, duty = design.train.stages, design.duty
    works, elastic = bool(duty.working.any()), design.contact.elastic
    loaded = bool(elastic and duty.torque.any())
    wears = result.wear_life_h is not None
    life_study = cache(lambda: levers.life_study(result, case))

    def quick() -> Iterator[Block]:
        yield from layout.blocks(design)
        yield from geometry.drawings(design, stages)
        yield from spectrum.blocks(result, design)
        yield from contact.blocks(scratch_copy(design), stages)
        yield from plastics.overview(result)
        yield from power_flow.diagram(result)
        yield from heat.blocks(result, scratch_copy(design))
        yield from wear.flank_charts(scratch_copy(design), stages)
        yield from shafts.blocks(result, coarse)
        for mesh in design.train.meshes if loaded else ():
            yield from modified_flanks.charts(design, mesh)

    yield None, quick
    yield ["gear_data"], lambda: [gear_data_tables.as_records(gear_data(result, design.train))]
    pits, breaks = result.min_S_H is not None, result.min_S_F is not None
    has_lives = (works or pits or breaks) and knows_a_life(result)
    yield (
        _offered(lives=has_lives, pitting_safety=pits, root_safety=breaks),
        lambda: [*lives.chart(result), *rating.overview(result)],
    )
    yield _OF_LOADED_CONTACT * loaded, lambda: loaded_contact.blocks(result, design, stages)
    churns = bool(design.case.oil.liquid and duty.speed.any())
    of_losses = _offered(
        loss_breakdown=result.mean_losses_w.total > 0,
        sliding_loss_by_friction_law=bool(design.oil and works),
        churning_loss_by_model=churns,
        churning_against_speed=churns and bool(design.drag.dipped),
        efficiency_map=works,
    )
    yield of_losses, lambda: losses.blocks(result, design)
    yield (
        _offered(life_against_shift=works and wears, efficiency_against_shift=works),
        lambda: wear.shift_charts(coarse, coarse.train.stages, life_study()),
    )
    yield _offered(wear_levers=wears and loaded), lambda: levers.blocks(result, life_study())


def _offered(**applies: bool) -> list[str]:
    return [name for name, does in applies.items() if does]


def at_point(
    result: GearboxAnalysis, case: Gearbox, number: int
) -> tuple[GearboxAnalysis, Gearbox]:
    """As if the gearbox ran only at this point, with the oil as warm as it is there in the duty."""
    point = result.points[number - 1]
    load: dict[str, Any] = {"speed": point.speed_rpm, "torque": point.torque_nm}
    values: dict[str, Any] = {
        "duty": (DutyPoint.model_construct(**load),),
        "wind": None,
        "service_life": result.service_life_h,
    }
    if point.oil_temperature_c is not None:
        values["oil.temperature"] = point.oil_temperature_c
    alone = with_values(case, values)
    return jobs.analyze(alone), alone
