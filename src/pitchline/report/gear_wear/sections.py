"""Which sections the report of a wear run on gears has, and in what order."""

from collections.abc import Iterator

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.case.gearbox import Gearbox
from pitchline.report import units
from pitchline.report.blocks import Block, Grid, Note, Section
from pitchline.report.gear_wear import flanks, histories
from pitchline.report.gear_wear.summary import flank_name, tables
from pitchline.results.gear_wear import GearWear, WornFlank

_MOST_DRAWN_FLANKS = 8


def sections(result: GearWear, case: Gearbox) -> Iterator[Section]:
    if len(result.history) < 2:
        return
    gears = {member.key: member.shape for member in Evaluation(case).train.members}
    bodies = result.bodies
    by_use = sorted(
        range(len(bodies)), key=lambda i: -bodies[i].max_wear_um / bodies[i].wear_limit_mm
    )
    by_stage: dict[int, list[Block]] = {}
    for index in sorted(by_use[:_MOST_DRAWN_FLANKS]):
        body = bodies[index]
        by_stage.setdefault(body.stage, []).extend(flanks.blocks(result, index, gears[body.key]))
    of_train = len({body.stage for body in bodies}) > 1
    note = Note(f"The report draws the {_MOST_DRAWN_FLANKS} flanks nearest to their limits.")
    for stage, drawn in by_stage.items():
        nearest = next(bodies[index] for index in by_use if bodies[index].stage == stage)
        yield Section(
            f"Worn flanks of stage {stage}" if of_train else "Worn flanks",
            [*drawn, note] if drawn and len(bodies) > _MOST_DRAWN_FLANKS else drawn,
            _summary(nearest),
            folded=of_train,
        )
    yield Section("Over time", list(histories.over_time(result)))
    if result.safeties:
        yield Section("Strength of the worn teeth", list(histories.safeties(result)))
    yield Section("Age by age", [histories.by_age(result)], folded=of_train)
    titles = "Flanks", "Meshes"
    yield Section(
        "At the end", [Grid(t, *rows) for t, rows in zip(titles, tables(result), strict=True)]
    )


def _summary(nearest: WornFlank) -> str:
    depth = units.quantity(nearest.max_wear_um, "µm")
    share = nearest.max_wear_um / (1000 * nearest.wear_limit_mm)
    return f"Most worn: {flank_name(nearest)}, {depth}, {100 * share:.0f} % of its wear limit"
