"""Tables of the bearings and seals."""

from collections.abc import Callable, Iterator

from pitchline.report import units, wording
from pitchline.report.blocks import Block, Grid
from pitchline.report.wording import figure, place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.shafts import BearingResult

_SIDE_BY_SIDE = 6
_ONE_WAY = {"positive": ", holds positive thrust", "negative": ", holds negative thrust"}
_STEPS: dict[str, Callable[[BearingResult], float | None]] = {
    "Speed, rpm": lambda bearing: bearing.speed_rpm,
    "Limit of axial over radial load e": lambda bearing: bearing.e,
    "Radial factor X": lambda bearing: bearing.X,
    "Axial factor Y": lambda bearing: bearing.Y,
    "Equivalent load P, N": lambda bearing: bearing.equivalent_load_n,
    "Equivalent load over the duty, N": lambda bearing: bearing.mean_equivalent_load_n,
    "Dynamic rating C, N": lambda bearing: bearing.dynamic_rating_n,
    "Highest static load P0, N": lambda bearing: bearing.static_load_n,
    "Static rating C0, N": lambda bearing: bearing.static_rating_n,
    "Fatigue limit Cu, N": lambda bearing: bearing.fatigue_limit_n,
    "Viscosity ν, cSt": lambda bearing: bearing.viscosity_cst,
    "Reference viscosity ν1, cSt": lambda bearing: bearing.reference_viscosity_cst,
    "Viscosity ratio κ": lambda bearing: bearing.kappa,
    "Contamination factor e_C": lambda bearing: bearing.e_C,
    "Reliability factor a_1": lambda bearing: bearing.a_1,
    "Life modification factor a_ISO": lambda bearing: bearing.a_ISO,
}
_PALMGREN: dict[str, Callable[[BearingResult], float | None]] = {
    "Viscous torque M0, N·m": lambda bearing: bearing.viscous_torque_nm,
    "Load torque M1, N·m": lambda bearing: bearing.load_torque_nm,
}
_SKF: dict[str, Callable[[BearingResult], float | None]] = {
    "Rolling torque M_rr, N·m": lambda bearing: bearing.rolling_torque_nm,
    "Sliding torque M_sl, N·m": lambda bearing: bearing.sliding_torque_nm,
    "M_drag, drag torque, N·m": lambda bearing: bearing.drag_torque_nm,
}


def blocks(result: GearboxAnalysis) -> Iterator[Block]:
    bearings = [bearing for shaft in result.shafts for bearing in shaft.bearings]
    seals = [seal for shaft in result.shafts for seal in shaft.seals]
    if bearings:
        headers = [
            "Bearing",
            "Type",
            "Thrust",
            *map(units.label, ("Radial load, N", "Axial load, N")),
        ]
        yield Grid(
            "Bearings",
            [*headers, "Basic life", "Modified life", "Static safety", "Mean loss"],
            [_row(bearing) for bearing in bearings],
            "Loads are at the duty point that passes the most energy; lives and losses cover "
            "the whole duty. A planet bearing's loss is that of all planets. "
            f"Lubrication: {bearings[0].lubrication}.",
        )
    for start in range(0, len(bearings), _SIDE_BY_SIDE):
        group = bearings[start : start + _SIDE_BY_SIDE]
        steps = _STEPS | {
            label: of
            for label, of in (_PALMGREN | _SKF).items()
            if any(of(bearing) is not None for bearing in group)
        }
        yield Grid(
            "Bearing factors" + (", continued" if start else ""),
            ["At the main duty point", *(place(bearing.key) for bearing in group)],
            [
                [units.label(label), *(units.number(of(b), units.unit_of(label), 4) for b in group)]
                for label, of in steps.items()
            ],
        )
    if seals:
        sizes = map(units.label, ("Diameter, mm", "Highest surface speed, m/s"))
        yield Grid(
            "Seals",
            ["Seal", "Lip", *sizes, "Mean loss"],
            [
                [
                    place(seal.key),
                    seal.material,
                    units.given_number(seal.diameter_mm, "mm"),
                    units.number(seal.max_surface_speed_m_s, "m/s"),
                    wording.power(seal.loss_w),
                ]
                for seal in seals
            ],
        )


def _row(bearing: BearingResult) -> list[str]:
    def life(hours: float | None, rating: float | None) -> str:
        return "not rated" if rating is None else wording.life(hours)

    return [
        place(bearing.key),
        bearing.type.replace("-", " "),
        bearing.thrust_role + _ONE_WAY.get(bearing.thrust_direction or "", ""),
        units.number(bearing.radial_load_n, "N", 4),
        units.number(bearing.axial_load_n, "N", 4),
        life(bearing.basic_life_h, bearing.dynamic_rating_n),
        life(bearing.modified_life_h, bearing.fatigue_limit_n),
        figure(bearing.static_safety),
        wording.power(bearing.loss_w),
    ]
