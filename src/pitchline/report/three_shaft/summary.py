"""The centre distance, what binds it, and the pairs."""

from collections.abc import Iterator, Sequence

from pitchline.report import units
from pitchline.report.verdict import Line, Rows
from pitchline.report.wording import exact, figure, percent, place
from pitchline.results.three_shaft import (
    ThreeShaftDesign,
    ThreeShaftResult,
)


def name(key: str) -> str:
    return place(key).replace("_", " ")


def headline(result: ThreeShaftResult) -> str:
    return f"{result.name or 'Three-shaft gearbox'}: least centre distance"


def answers(result: ThreeShaftResult) -> Iterator[Line]:
    continuous, design = result.continuous, result.design
    if reason := result.reason:
        yield Line(
            "Design",
            "none feasible",
            f"{name(reason.pair)}: {units.in_message(reason.message)}",
            "bad",
        )
    elif design:
        above, binding = 100 * design.above_continuous, design.binding
        note = f"{abs(above):.1f} % {'above' if above >= 0 else 'below'} the theoretical least"
        note += ", by the tolerance on the ratios" if above < 0 else ""
        yield Line("Centre distance", units.given(design.center_distance_mm, "mm"), note)
        limit = f"{binding.constraint.replace('-', ' ')}, {name(binding.pair)}"
        yield Line("Limited by", limit, units.in_message(binding.message))
    note = (
        f"for contact strength alone, with any tooth numbers and a constant mesh of "
        f"{continuous.constant_mesh_ratio:.3f}; "
        f"set by {' and '.join(map(name, continuous.binding))}"
    )
    distance = units.quantity(continuous.center_distance_mm, "mm", decimals=2)
    yield Line("Theoretical least", distance, note)
    if design is not None:
        yield Line(
            "Most loaded", f"gear {result.case_gear}", "the design is saved with this gear engaged"
        )


def tables(result: ThreeShaftResult) -> Iterator[Rows]:
    if result.design:
        yield pair_rows(result.design)
        yield gear_rows(result.design)


def both(values: Sequence[float | None] | None, form: str) -> str:
    """Of the driver and the driven gear."""
    return " / ".join("–" if v is None else format(v, form) for v in values or [None])


def pair_rows(design: ThreeShaftDesign) -> Rows:
    headers = units.headings(
        "pair", "teeth", "module, mm", "helix, °", "profile shift", "width, mm"
    )
    return headers, [
        [
            name(pair.pair),
            both(pair.teeth, "g"),
            units.given_number(pair.module_mm, "mm"),
            exact(pair.helix_angle_deg),
            both(pair.profile_shift, ".4f"),
            units.given_number(pair.face_width_mm, "mm"),
        ]
        for pair in design.pairs
    ]


def gear_rows(design: ThreeShaftDesign) -> Rows:
    return [
        "gear",
        "wanted ratio",
        "ratio",
        "off by",
        "efficiency",
        "pitting safety S_H",
        "root safety S_F",
    ], [
        [
            str(gear.gear),
            exact(gear.target_ratio),
            figure(gear.ratio, 4),
            f"{100 * gear.ratio_error:+z.2f} %",
            percent(gear.efficiency),
            figure(gear.min_S_H),
            figure(gear.min_S_F),
        ]
        for gear in design.gears
    ]
