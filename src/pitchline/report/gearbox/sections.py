"""Which sections a gearbox report has, and in what order."""

from collections.abc import Iterator

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.studies.variations import scratch_copy
from pitchline.case.gearbox import Gearbox
from pitchline.report.blocks import Note, Section
from pitchline.report.gearbox import (
    agma,
    bearings,
    contact,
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
from pitchline.results.gearbox.analysis import GearboxAnalysis

_MOST_DRAWN_STAGES = 6
SMOOTH = 9  # nodes on each piece of the path


def sections(result: GearboxAnalysis, case: Gearbox) -> Iterator[Section]:
    design = Evaluation(case, least_order=SMOOTH)
    stages = design.train.stages[:_MOST_DRAWN_STAGES]
    yield Section(
        "Geometry",
        [*layout.blocks(design), *geometry.drawings(design, stages), *geometry.tables(result)],
    )
    yield Section("Load spectrum", list(spectrum.blocks(result, design)))
    yield Section("Wind rules", list(lives.rules(result)))
    yield Section("Life and strength", [*lives.chart(result), *rating.overview(result)])
    yield Section("AGMA and ISO", list(agma.comparison(result)))
    yield Section("Plastic gears", [*plastics.overview(result), *plastics.wear_compared(result)])
    yield Section("Loaded contact", list(loaded_contact.blocks(result, design, stages)))
    yield Section("Along the path of contact", list(contact.blocks(scratch_copy(design), stages)))
    yield Section("Power loss", list(losses.blocks(result, design)))
    yield Section("Heat and lubrication", list(heat.blocks(result, scratch_copy(design))))
    flank_charts = list(wear.flank_charts(scratch_copy(design), stages))
    # Let go of the contact at every duty point before the shafts and the studies need room.
    design = Evaluation(case)
    stages = design.train.stages[:_MOST_DRAWN_STAGES]
    diagrams = list(shafts.blocks(result, Evaluation(case)))
    yield Section("Shafts and bearings", [*diagrams, *bearings.blocks(result)])
    study = levers.life_study(result, case)
    shift_charts = list(wear.shift_charts(design, stages, study))
    yield Section("Wear", [*levers.blocks(result, study), *flank_charts])
    yield Section("Profile shift", shift_charts)
    drawing_data = gear_data_tables.blocks(gear_data(result, design.train))
    yield Section("Gear data for the drawing", list(drawing_data))
    yield Section("AGMA factors", list(agma.factors(result)))
    title = "ISO and other rating factors" if result.rating_method else "Rating factors"
    yield Section(title, [*rating.factors(result), *plastics.steps(result)])
    if len(stages) < len(design.train.stages):
        text = f"Drawings and curves cover the first {len(stages)} stages; tables cover all."
        yield Section("Later stages", [Note(text)])
