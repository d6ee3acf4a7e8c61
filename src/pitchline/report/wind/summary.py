"""The designed wind gearbox in a few lines and tables."""

from collections.abc import Iterator

from pitchline.report import units
from pitchline.report.gearbox.safety_lines import safety_lines
from pitchline.report.verdict import Line, Rows
from pitchline.report.wording import figure, lubrication, percent, power
from pitchline.results.wind import (
    WindDesign,
    WindSizing,
)

_SIZED_BY = {
    "S_H": "pitting",
    "S_F": "tooth root",
    "S_intS": "scuffing",
    "S_B": "scuffing",
    "S_lambda": "micropitting",
    "bearing_life": "bearing life",
    "bearing_static_safety": "bearing peak",
    "least_width": "least width",
    "wear_life": "wear",
}


def headline(result: WindSizing) -> str:
    name, design = result.name or "Wind gearbox", result.design
    return f"{name}, step-up {figure(design.step_up, 4)}" if design else f"{name}: no design"


def answers(result: WindSizing) -> Iterator[Line]:
    if not (result.design and result.best):
        yield Line("Design", "none found", units.in_message(result.reason or ""), "bad")
        return
    design, best = result.design, result.best.result
    yield Line("Mass", units.quantity(best.mass_kg, "kg", 4), "of the gears, as plain blanks")
    flow = power(1000 * best.mean_input_power_kw)
    yield Line("Efficiency", percent(best.efficiency), f"at {flow} mean input")
    split = " × ".join(figure(stage.step_up) for stage in design.stages)
    note = f"step-ups {split}; {100 * design.step_up_error:+.2f} % from the wanted speed"
    yield Line("Generator", f"{figure(design.generator_speed_rpm, 4)} rpm", note)
    yield from safety_lines(best)
    factor = f"{design.application_factor:g}"
    yield Line("Application factor K_A", factor, "in every safety", aside=True)
    oil = design.lubrication
    cooler = f"a cooler of {units.given(oil.cooler_kw, 'kW')}" if oil.cooler_kw else "no cooler"
    temperature = units.quantity(oil.oil_temperature_c, "°C", decimals=0)
    note = f"{oil.grade or 'the given oil'} at {temperature} with {cooler}"
    yield Line("Lubrication", lubrication(oil.method), note)


def tables(result: WindSizing) -> Iterator[Rows]:
    if result.pareto:
        yield pareto_rows(result)
    if result.design:
        yield gear_rows(result.design)
        yield strength_rows(result.design)
        yield bearing_rows(result.design)


def gear_rows(design: WindDesign) -> Rows:
    return units.headings(
        "stage", "teeth", _with_us_unit("module"), "helix angle", "profile shifts", "face width, mm"
    ), [
        [
            f"{number}, {stage.planets} planets" if stage.planets else str(number),
            "/".join(map(str, stage.teeth)),
            length(stage.module_mm),
            f"{stage.helix_angle_deg:g}°",
            "/".join(f"{shift:.2f}" for shift in stage.profile_shift),
            length(stage.face_width_mm),
        ]
        for number, stage in enumerate(design.stages, 1)
    ]


def strength_rows(design: WindDesign) -> Rows:
    return units.headings(
        "stage",
        "centre distance, mm",
        "mass, kg",
        "pitting safety S_H",
        "root safety S_F",
        "width set by",
    ), [
        [
            str(number),
            units.number(stage.center_distance_mm, "mm", decimals=3),
            units.number(stage.mass_kg, "kg"),
            *map(figure, (stage.S_H, stage.S_F)),
            _SIZED_BY.get(stage.sized_by, stage.sized_by),
        ]
        for number, stage in enumerate(design.stages, 1)
    ]


def length(millimetres: float) -> str:
    return units.given_number(millimetres, "mm")


def _with_us_unit(heading: str) -> str:
    """Of a module, which goes without saying in millimetres."""
    return f"{heading} {units.name('mm')}" if units.is_us() else heading


def load_rating(newtons: float | None) -> str:
    return units.number(newtons and newtons / 1000, "kN")


def bearing_rows(design: WindDesign) -> Rows:
    """A row for each shaft's two."""
    bearings = design.bearings
    return units.headings(
        "bearings",
        "bore, mm",
        "outside, mm",
        "needed dynamic rating, kN",
        "needed static rating, kN",
    ), [
        [
            two[0].shaft,
            length(two[0].bore_mm),
            " / ".join(length(at.outer_diameter_mm) for at in two),
            " / ".join(load_rating(at.dynamic_rating_n) for at in two),
            " / ".join(load_rating(at.static_rating_n) for at in two),
        ]
        for two in zip(bearings[::2], bearings[1::2], strict=True)
    ]


def pareto_rows(result: WindSizing) -> Rows:
    return units.headings(
        "design",
        "mass, kg",
        "efficiency",
        "MWh lost a year",
        "planets",
        _with_us_unit("modules"),
    ), [
        [
            str(number),
            units.number(point.mass_kg, "kg", 4),
            percent(point.efficiency),
            figure(point.energy_lost_kwh_per_year / 1000),
            str(point.values["stage.1.planets"]),
            "/".join(length(point.values[f"stage.{n}.module"]) for n in (1, 2, 3)),
        ]
        for number, point in enumerate(result.pareto, 1)
    ]
