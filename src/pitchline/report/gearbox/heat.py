"""The heat balance, and the lubrication that is advised."""

from collections.abc import Iterator

import numpy as np

from pitchline.analysis.findings import one
from pitchline.analysis.gearbox.evaluation import Evaluation
from pitchline.analysis.gearbox.heat.balance import HOTTEST, HeatBalance
from pitchline.report import units
from pitchline.report.blocks import COLOURS, Bar, Bars, Block, Chart, Grid, Series
from pitchline.report.wording import figure, lubrication
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.heat import LubricationAdvice


def blocks(result: GearboxAnalysis, design: Evaluation) -> Iterator[Block]:
    if design.heat and design.oil:
        yield _balance(design.heat, float(design.oil.temperature.max()))
    advice = result.lubrication
    if advice is None:
        return
    flow, rise = units.quantity(advice.oil_flow_l_min, "l/min"), units.given(10, "K")
    rows = [
        ["method", f"{lubrication(advice.method)}: {units.in_message(advice.reason)}"],
        ["oil flow", f"{flow}, warming by {rise}"],
    ]
    if housing := result.housing:
        limit = f"at {units.given(housing.oil_limit_c, '°C')}"
        rating = f"{units.quantity(result.thermal_rating_kw, 'kW')} {limit}"
        rows += [
            ["cooler needed", f"{units.quantity(advice.cooler_kw, 'kW')} {limit}"],
            ["thermal rating", f"{rating} and {figure(housing.rated_speed_rpm)} rpm"],
            [
                "heat transfer coefficient",
                units.quantity(housing.heat_transfer_coefficient_w_m2_k, "W/(m²·K)"),
            ],
            ["housing area", units.quantity(housing.area_m2, "m²")],
        ]
    yield Grid("Lubrication", ["", ""], rows, numeric=False, columns=3)
    if advice.film_by_grade:
        yield _grades(advice, design.case.oil.least_film)


def _balance(heat: HeatBalance, hottest: float) -> Chart:
    limit, ambient = one(heat.limit), one(heat.housing.ambient)
    temperatures = np.linspace(ambient + 10, min(max(hottest, limit, ambient) + 25, HOTTEST), 30)
    losses = heat.heating(heat.at(temperatures))[heat.loading.duty.hours[:, 0] > 0].max(axis=0)
    losses = np.broadcast_to(losses, temperatures.shape)  # some models ignore the viscosity
    series = [
        Series("losses", temperatures, losses / 1000, COLOURS[1]),
        Series("heat given off", temperatures, heat.housing.shed(temperatures) / 1000),
    ]
    if heat.housing.table.has("cooler"):
        walls = heat.housing.by_walls(temperatures) / 1000
        series.append(Series("without the cooler", temperatures, walls, style="dashed"))
    caption = "At the duty point that loses the most. The oil settles where the curves cross."
    axes = "oil temperature, °C", "kW"
    return Chart(
        "Heat balance",
        *axes,
        series,
        caption,
        None,
        [(limit, "limit")],
        y_range=(0, None),
        quantity="heat flow",
    )


def _grades(advice: LubricationAdvice, wanted: float) -> Bars:
    bars = [
        Bar(row.grade, film, units.number(film, "µm", 2), "plain" if film >= wanted else "open")
        for row in advice.film_by_grade
        for film in [row.min_film_um]
    ]
    least = units.given(wanted, "µm")
    outcome = (
        f"{advice.grade} is the thinnest grade that reaches {least}."
        if advice.grade
        else f"No grade reaches {least}: cooler oil would help."
    )
    caption = f"The least of any mesh, at the main duty point and its temperature. {outcome}"
    return Bars(
        units.label("Least film by oil grade, µm"),
        bars,
        caption,
        mark=wanted,
        quantity="min_film_um",
        name="film_by_grade",
    )
