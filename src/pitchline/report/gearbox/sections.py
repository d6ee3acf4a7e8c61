"""Which sections a gearbox report has, and in what order."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import scratch_copy
from pitchline.analysis.gearbox.train.gear_train import Stage
from pitchline.case.gearbox import Gearbox
from pitchline.report.blocks import BASIS, Block, Note, Section
from pitchline.report.gearbox import (
    agma,
    bearings,
    contact,
    fold_summaries,
    gear_data_tables,
    geometry,
    heat,
    layout,
    levers,
    lives,
    loaded_contact,
    losses,
    plastics,
    rating,
    shafts,
    spectrum,
    wear,
)
from pitchline.report.gearbox.gear_data import gear_data
from pitchline.report.wording import place
from pitchline.results.gearbox.analysis import GearboxAnalysis

_MOST_DRAWN_STAGES = 6
SMOOTH = 9  # nodes on each piece of the path


def sections(result: GearboxAnalysis, case: Gearbox) -> Iterator[Section]:
    """A single pair lies open. A train is folded by topic, by stage and by shaft."""
    design = Evaluation(case, least_order=SMOOTH)
    count = len(design.train.stages)
    of_train, stages = count > 1, design.train.stages[:_MOST_DRAWN_STAGES]
    by_stage: list[list[Block]] = [[] for _ in range(count)]

    def placed(make: Callable[[Stage], Iterable[Block]]) -> list[Block]:
        """A train's blocks go to their stages' folds; a single stage's stay with the topic."""
        if not of_train:
            return list(make(stages[0]))
        for blocks, stage in zip(by_stage, stages, strict=False):
            blocks += make(stage)
        return []

    drawings = placed(lambda stage: geometry.drawings(design, [stage]))
    for number, blocks in enumerate(by_stage, 1):
        (blocks if of_train else drawings).extend(geometry.tables(result, number))
    compared = list(loaded_contact.overview(result, design, stages))
    patterns = placed(lambda stage: loaded_contact.stage_plots(result, design, stage))
    topics: dict[str, Iterable[Block]] = {
        "Layout" if of_train else "Geometry": [*layout.blocks(design), *drawings],
        "Load spectrum": list(spectrum.blocks(result, design)),
        "Wind rules": lives.rules(result),
        "Life and strength": [*lives.chart(result), *rating.overview(result)],
        "AGMA and ISO": agma.comparison(result),
        "Plastic gears": [*plastics.overview(result), *plastics.wear_compared(result)],
        "Loaded contact": [*compared[:1], *patterns, *compared[1:]],
        "Along the path of contact": list(contact.blocks(scratch_copy(design), stages)),
        "Power loss": list(losses.blocks(result, design)),
        "Heat and lubrication": list(heat.blocks(result, scratch_copy(design))),
    }
    scratch = scratch_copy(design)
    flank_charts = placed(lambda stage: wear.flank_charts(scratch, [stage]))
    # Let go of the contact at every duty point before the shafts and the studies need room.
    design = scratch = Evaluation(case)
    stages = design.train.stages[:_MOST_DRAWN_STAGES]
    diagrams = shafts.diagrams(Evaluation(case))
    study = levers.life_study(result, case)
    topics["Wear"] = [*levers.blocks(result, study), *flank_charts]
    topics["Profile shift"] = placed(lambda stage: wear.shift_charts(design, [stage], study))

    for title, shown in topics.items():
        folded = of_train and title != "Life and strength"
        yield Section(title, list(shown), folded=folded, group="Whole gearbox" * of_train)
    if of_train:
        yield from _stages(result, by_stage)
    yield from _shafts(result, diagrams, of_train)
    for title, shown in _basis(result, design).items():
        yield Section(title, list(shown), folded=True, group=BASIS)


def _stages(result: GearboxAnalysis, by_stage: Sequence[list[Block]]) -> Iterator[Section]:
    for number, blocks in enumerate(by_stage, 1):
        if number > _MOST_DRAWN_STAGES:
            blocks.append(Note(f"Drawings and curves cover the first {_MOST_DRAWN_STAGES} stages."))
        summary = fold_summaries.of_stage(result, number)
        yield Section(f"Stage {number}", blocks, summary, folded=True, group="Stages")


def _shafts(
    result: GearboxAnalysis, diagrams: Mapping[str, Sequence[Block]], of_train: bool
) -> Iterator[Section]:
    tables = [*shafts.tables(result), *bearings.blocks(result)]
    yield Section("Shafts and bearings", tables, folded=of_train, group="Shafts")
    for key, charts in diagrams.items():
        summary = fold_summaries.of_shaft(result, key)
        yield Section(place(key).capitalize(), charts, summary, of_train, "Shafts")


def _basis(result: GearboxAnalysis, design: Evaluation) -> dict[str, Iterable[Block]]:
    factors = "ISO and other rating factors" if result.rating_method else "Rating factors"
    return {
        "Gear data for the drawing": gear_data_tables.blocks(gear_data(result, design.train)),
        "AGMA factors": agma.factors(result),
        factors: [*rating.factors(result), *plastics.steps(result)],
    }
