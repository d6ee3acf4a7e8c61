"""The split of the ratios, the layout, and how hard each pair works."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np

from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.tables import Ledger, Table
from pitchline.case.gearbox import Gearbox
from pitchline.case.three_shaft import ThreeShaft
from pitchline.formulas.arrays import batch
from pitchline.report import units
from pitchline.report.blocks import COLOURS, INK, Bar, Bars, Chart, Grid, Section, Series
from pitchline.report.gearbox import gear_data_tables
from pitchline.report.gearbox.gear_data import GearData, gear_data
from pitchline.report.key_words import with_symbol
from pitchline.report.three_shaft.layout import layout
from pitchline.report.three_shaft.summary import both, gear_rows, name, pair_rows
from pitchline.report.verdict import Rows
from pitchline.report.wording import figure
from pitchline.results.three_shaft import (
    DesignedPair,
    ThreeShaftDesign,
    ThreeShaftResult,
)
from pitchline.search.three_shaft.demands import read_demands

_GREY = "#999999"


def sections(result: ThreeShaftResult, case: ThreeShaft) -> Iterator[Section]:
    design = result.design
    if design is None:
        yield Section("Split of the ratios", [_needs(result, case)])
        return
    yield Section("Layout and split of the ratios", [layout(design), _needs(result, case)])
    caption = "Driver / driven. The driver of each gear's pair is on the layshaft."
    pairs = Grid("Pairs", *pair_rows(design), caption)
    caption = (
        "Each gear is analysed as a two-stage gearbox at full torque. The efficiency leaves out "
        "bearings, seals, churning and the idling pairs."
    )
    yield Section("Design", [pairs, Grid("Gears", *gear_rows(design), caption)])
    caption = "The constant mesh is rated for the hours of all indirect gears together."
    rating = Grid("Load and ISO rating", *_rating_rows(design), caption)
    yield Section("Strength", [*_stress_bars(design), rating])
    yield Section(
        "Gear data for the drawing", list(gear_data_tables.blocks(_gear_data(design))), folded=True
    )


def _gear_data(design: ThreeShaftDesign) -> list[GearData]:
    """The constant mesh, which is the first stage of every gear, appears once."""
    found: dict[str, GearData] = {}
    constant_mesh, *pairs = design.pairs
    for gear, pair in zip(design.gears, pairs, strict=True):
        train = Evaluation(Gearbox.model_validate(gear.case.to_dict())).train

        def renamed(key: str, own: str = pair.pair) -> str:
            return key.replace("stage.1", name(constant_mesh.pair)).replace("stage.2", own)

        found |= {data.key: data for data in gear_data(gear.result, train, renamed)}
    return list(found.values())


def _needs(result: ThreeShaftResult, case: ThreeShaft) -> Chart:
    demands = read_demands(Table(case, "", Ledger()))
    points = {
        "continuous optimum": (result.continuous, INK),
        "design": (result.design, _GREY),
    }
    marks = [
        Series(label, batch(at.constant_mesh_ratio), batch(at.center_distance_mm), colour, "mark")
        for label, (at, colour) in points.items()
        if at
    ]
    marked = [mark.x[0] for mark in marks]
    splits = np.linspace(min(marked) / 3, 2 * max(marked), 120)
    curves = [
        Series(name(pair.key), splits, need, colour)
        for pair, need, colour in zip(demands.pairs, demands.needs(splits), cycle(COLOURS))
    ]
    caption = (
        "The centre distance that each pair needs for contact strength, at its exact ratio. "
        "All pairs share one centre distance, so the highest curve governs."
    )
    labels = "ratio of the constant mesh", "centre distance needed, mm"
    return Chart("What each pair needs", *labels, [*curves, *marks], caption, name="ratio_split")


def _stress_bars(design: ThreeShaftDesign) -> Iterator[Bars]:
    contact, bending = [], []
    for p in design.pairs:
        contact.append(_bar(p, p.contact_stress_mpa, p.allowable_contact_stress_mpa))
        bending.append(_bar(p, max(p.bending_stress_mpa), p.allowable_bending_stress_mpa))
    yield Bars(
        "Contact stress",
        contact,
        "By the design formula of GOST 21354, against the allowable stress.",
        mark=1,
        quantity="share_of_allowable",
    )
    caption = (
        "Of the weaker gear, against the allowable. Each pair has the finest module "
        "that suits it, so a full bar need not be what sets the size."
    )
    yield Bars("Bending stress", bending, caption, mark=1, quantity="share_of_allowable")


def _bar(pair: DesignedPair, stress: float, allowable: float) -> Bar:
    limit = units.quantity(allowable, "MPa", 4) if units.is_us() else units.given(allowable, "MPa")
    return Bar(
        name(pair.pair), stress / allowable, f"{units.convert(stress, 'MPa'):,.0f} of {limit}"
    )


def _rating_rows(design: ThreeShaftDesign) -> Rows:
    torque = units.label("driver's torque, N·m")
    headers = ["pair", "ratio", torque, "transverse contact ratio", "overlap ratio"]
    headers += map(with_symbol, ("S_H", "S_F", "S_intS", "S_B"))
    return headers, [
        [
            name(pair.pair),
            figure(pair.ratio, 4),
            units.number(pair.driver_torque_nm, "N·m", 4),
            *map(figure, (pair.transverse_contact_ratio, pair.overlap_ratio)),
            *(both(safeties, ".2f") for safeties in (pair.S_H, pair.S_F)),
            *map(figure, (pair.S_intS, pair.S_B)),
        ]
        for pair in design.pairs
    ]
