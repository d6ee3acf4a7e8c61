"""Tables of the bearings and seals."""

from collections.abc import Callable, Iterator

from pitchline.report import units, wording
from pitchline.report.blocks import Block, Grid
from pitchline.report.wording import figure, place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.shafts import BearingResult

_SIDE_BY_SIDE = 6
_ONE_WAY = {"positive": ", positive", "negative": ", negative"}
_STEPS: dict[str, Callable[[BearingResult], float | None]] = {
    "Speed, rpm": lambda bearing: bearing.speed_rpm,
    "e, limit of Fa/Fr": lambda bearing: bearing.e,
    "X, radial factor": lambda bearing: bearing.X,
    "Y, axial factor": lambda bearing: bearing.Y,
    "P, equivalent load, N": lambda bearing: bearing.equivalent_load_n,
    "P over the duty, N": lambda bearing: bearing.mean_equivalent_load_n,
    "C, dynamic rating, N": lambda bearing: bearing.dynamic_rating_n,
    "P0, highest static load, N": lambda bearing: bearing.static_load_n,
    "C0, static rating, N": lambda bearing: bearing.static_rating_n,
    "Cu, fatigue limit, N": lambda bearing: bearing.fatigue_limit_n,
    "ν, viscosity, cSt": lambda bearing: bearing.viscosity_cst,
    "ν1, reference viscosity, cSt": lambda bearing: bearing.reference_viscosity_cst,
    "κ, viscosity ratio": lambda bearing: bearing.kappa,
    "e_C, contamination": lambda bearing: bearing.e_C,
    "a_1, reliability": lambda bearing: bearing.a_1,
    "a_ISO, life modification": lambda bearing: bearing.a_ISO,
}
_PALMGREN: dict[str, Callable[[BearingResult], float | None]] = {
    "M0, viscous torque, N·m": lambda bearing: bearing.viscous_torque_nm,
    "M1, load torque, N·m": lambda bearing: bearing.load_torque_nm,
}
_SKF: dict[str, Callable[[BearingResult], float | None]] = {
    "M_rr, rolling torque, N·m": lambda bearing: bearing.rolling_torque_nm,
    "M_sl, sliding torque, N·m": lambda bearing: bearing.sliding_torque_nm,
    "M_drag, drag torque, N·m": lambda bearing: bearing.drag_torque_nm,
}


def blocks(result: GearboxAnalysis) -> Iterator[Block]:
    bearings = [bearing for shaft in result.shafts for bearing in shaft.bearings]
    seals = [seal for shaft in result.shafts for seal in shaft.seals]
    if bearings:
        headers = ["Bearing", "Type", "Thrust", *map(units.label, ("Radial, N", "Axial, N"))]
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
