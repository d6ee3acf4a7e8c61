"""The design and what it needs, then its analysis as a gearbox."""

from collections.abc import Iterator

import numpy as np

from pitchline.case.gearbox import Gearbox
from pitchline.case.paths import with_values
from pitchline.case.wind_gearbox import WindGearbox
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Block, Chart, Grid, Section, Series
from pitchline.report.wind import summary
from pitchline.report.wording import lubrication
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.wind import (
    WindDesign,
    WindSizing,
)

_HEAVIEST_SHOWN = 2.0  # times the least mass


def proposed(result: WindSizing, case: WindGearbox) -> tuple[GearboxAnalysis, Gearbox] | None:
    if not (result.best and result.case):
        return None
    designed = Gearbox.model_validate(result.case.to_dict())
    if case.duty:  # whose files are already read
        designed = with_values(designed, {"duty": case.duty})
    return result.best.result, designed


def sections(result: WindSizing, case: WindGearbox) -> Iterator[Section]:
    if not (design := result.design):
        return
    yield Section("Mass against efficiency", list(_trade_off(result)))
    teeth = "A planetary stage lists sun, planet and ring; the others list wheel and pinion."
    yield Section(
        "Design",
        [
            Grid("Gears", *summary.gear_rows(design), teeth),
            Grid("Strength", *summary.strength_rows(design), columns=3),
            _split_chart(result, design),
        ],
    )
    yield Section("What it needs", list(_needs(design)), folded=True)


def _trade_off(result: WindSizing) -> Iterator[Block]:
    if not result.pareto:
        return
    mass = np.array([point.mass_kg for point in result.pareto])
    efficiency = 100 * np.array([point.efficiency for point in result.pareto], dtype=float)
    series = [
        Series("the trade-off", mass, efficiency, style="dashed"),
        Series("designs", mass, efficiency, style="mark"),
        Series("proposed: the lightest", mass[:1], efficiency[:1], COLOURS[1], "ring"),
    ]
    caption = "Each is a whole gearbox that meets the rules. The table lists them from the left."
    yield Chart(
        "Pareto set", "mass of the gears, kg", "efficiency, %", series, caption, name="pareto_set"
    )
    yield Grid("Designs", *summary.pareto_rows(result), columns=3)


def _split_chart(result: WindSizing, design: WindDesign) -> Chart:
    heaviest = _HEAVIEST_SHOWN * min(split.mass_kg for split in result.splits)
    splits, series = [s for s in result.splits if s.mass_kg <= heaviest], []
    for planets in sorted({split.planets for split in splits}):
        x, y = np.array([(s.step_ups[0], s.mass_kg) for s in splits if s.planets == planets]).T
        series.append(Series(f"{planets} planets", x, y, COLOURS[planets - 3], "mark"))
    return Chart(
        "Ratio split",
        "step-up of the planetary stage",
        "mass of all gears, kg",
        series,
        "The lightest gearbox found for each split.",
        x_marks=[(design.stages[0].step_up, "chosen")],
    )


def _needs(design: WindDesign) -> Iterator[Grid]:
    most = f"{summary.load_rating(design.bearings[-1].envelope_rating_n)} {units.name('kN')}"
    caption = (
        "Each shaft has a cylindrical and a spherical roller bearing, in that order, and each "
        "planet has two cylindrical ones. The load ratings are the least that give the required "
        "life and static safety. The sizes are estimates and come from no catalogue. A planet has "
        f"room for two bearings with a dynamic rating of about {most} each."
    )
    yield Grid("Bearings", *summary.bearing_rows(design), caption)
    rows = [[s.shaft, *map(summary.length, (s.diameter_mm or 0, s.span_mm))] for s in design.shafts]
    yield Grid(
        "Plain shafts", units.headings("shaft", "diameter mm", "bearing span mm"), rows, columns=3
    )
    oil = design.lubrication
    temperature = units.quantity(oil.oil_temperature_c, "°C", decimals=0)
    rows = [
        ["Method", lubrication(oil.method)],
        ["Oil", oil.grade or "as given"],
        ["Thinnest grade for the least film", oil.grade_for_film or "none"],
        [
            units.label(f"Cooler for {temperature}, kW"),
            units.given_number(oil.cooler_kw or 0, "kW"),
        ],
        [
            units.label("Cooler for the temperature limit, kW"),
            units.number(oil.least_cooler_kw, "kW"),
        ],
        [
            units.label("Oil flow at that limit, l/min"),
            units.number(oil.least_oil_flow_l_min, "l/min"),
        ],
    ]
    yield Grid("Lubrication", ["", "needed"], rows, columns=3)
