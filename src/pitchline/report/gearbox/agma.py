"""The AGMA rating beside that of ISO 6336, and the factors that make them differ."""

import math
from collections.abc import Iterator

from pitchline.report import units
from pitchline.report.blocks import Block, Grid
from pitchline.report.gearbox.rating import MESHES_SIDE_BY_SIDE, step_tables
from pitchline.report.key_words import with_symbol
from pitchline.report.verdict import Line, Rows
from pitchline.report.wording import figure
from pitchline.results.gearbox.agma import (
    AgmaBendingSteps,
    AgmaLoadSteps,
    AgmaPittingSteps,
    AgmaRatingResult,
)
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.rating import RatingResult
from pitchline.results.record import Record

_STEPS: dict[str, type[Record]] = {
    "AGMA load factors": AgmaLoadSteps,
    "AGMA pitting": AgmaPittingSteps,
    "AGMA tooth root": AgmaBendingSteps,
}
_MOST_EXPLAINED = 6  # meshes
_NOTICEABLE = 0.03
_GEOMETRY = "tooth geometry"

# What each safety is a product of: the symbols of AGMA, then those of ISO. 1/ marks a divisor.
_OF_STRENGTH = {
    "S_H": {
        "material": ("sigma_HP", "sigma_Hlim"),
        "load cycles": ("Z_N", "Z_NT"),
        "oil film, finish and hardness": ("Z_W", "Z_L Z_v Z_R Z_W Z_X"),
        "reliability and temperature": ("1/Y_Z 1/Y_theta", ""),
    },
    "S_F": {
        "material": ("sigma_FP", "sigma_Flim Y_ST"),
        "load cycles and reversal": ("Y_N Y_M", "Y_NT Y_M"),
        "notch, finish and size": ("", "Y_deltarelT Y_RrelT Y_X"),
        "reliability and temperature": ("1/Y_Z 1/Y_theta", ""),
    },
}
_OF_LOAD = {
    "S_H": {
        "dynamic load": ("K_v", "K_v"),
        "load distribution": ("K_H", "K_Hbeta K_Halpha"),
        "overload, size and surface": ("K_o K_s Z_R", "K_A"),
    },
    "S_F": {
        "dynamic load": ("K_v", "K_v"),
        "load distribution": ("K_H", "K_Fbeta K_Falpha"),
        "overload, size and rim": ("K_o K_s K_B", "K_A Y_B"),
    },
}
_TITLES = {"S_H": "Pitting", "S_F": "Tooth root"}
_CAPTIONS = {
    "S_H": "Tooth geometry is the difference that remains: AGMA's geometry factor I against ISO's "
    "zone, contact ratio, helix and single pair factors. A load factor acts on the contact stress "
    "by its square root.",
    "S_F": "Tooth geometry is the difference that remains: AGMA's geometry factor J against ISO's "
    "form, stress correction and helix factors. Read it together with the "
    "material: ISO counts more of the notch, in both stress and strength.",
}

Both = tuple[AgmaRatingResult, RatingResult]


def _meshes(result: GearboxAnalysis) -> dict[str, tuple[list[str], Both]]:
    return {
        f"stage {number} {mesh.mesh}": (mesh.mesh.split("-"), (mesh.agma, mesh.rating))
        for number, stage in enumerate(result.stages, 1)
        for mesh in stage.meshes
        if mesh.agma and mesh.rating
    }


def _product(rating: Record, symbols: str, side: int) -> float:
    product = 1.0
    for symbol in symbols.split():
        value = rating[symbol.removeprefix("1/")]
        value = (value[side] if isinstance(value, list) else value) or math.nan
        product *= 1 / value if symbol.startswith("1/") else value
    return product


def causes(both: Both, symbol: str, side: int) -> dict[str, tuple[float, float, float]]:
    """AGMA's value, ISO's, and the factor on the safety. The factors multiply to AGMA's over ISO's.

    Empty if the gear lacks one of the two safeties.
    """
    found = {}
    for groups, power in ((_OF_STRENGTH, 1), (_OF_LOAD, -0.5 if symbol == "S_H" else -1)):
        for cause, symbols in groups[symbol].items():
            agma, iso = (_product(r, s, side) for r, s in zip(both, symbols, strict=True))
            found[cause] = agma, iso, (agma / iso) ** power
    agma, iso = (_product(rating, symbol, side) for rating in both)
    rest = agma / iso / math.prod(factor for _, _, factor in found.values())
    return found | {_GEOMETRY: (math.nan, math.nan, rest)} if math.isfinite(rest) else {}


def _weaker(agma: AgmaRatingResult, symbol: str) -> int:
    safeties = [safety or math.inf for safety in agma[symbol]]
    return safeties.index(min(safeties))


def _chief_causes(both: Both, symbol: str, side: int) -> str:
    factors = {cause: entry[2] for cause, entry in causes(both, symbol, side).items()}
    if symbol == "S_F" and factors:  # each method has its own scale of root stress
        factors["material and tooth geometry"] = factors.pop("material") * factors.pop(_GEOMETRY)
    ranked = sorted(factors.items(), key=lambda entry: -abs(math.log(entry[1])))
    chief = [f"{cause} ×{factor:.2f}" for cause, factor in ranked if abs(factor - 1) > _NOTICEABLE]
    return ", ".join(chief[:3]) or "no single factor"


def safety_notes(result: GearboxAnalysis, symbol: str) -> Iterator[str]:
    """Which gears count in the least safeties by another method."""
    meshes = [mesh for stage in result.stages for mesh in stage.meshes]
    if symbol == "S_F" and any(mesh.agma and None in mesh.agma.J for mesh in meshes):
        yield "a ring's root by ISO 6336"
    if result.rating_method and any(mesh.stress_check for mesh in meshes):
        yield "not by AGMA where a gear is not steel or iron"


def iso_line(result: GearboxAnalysis) -> Iterator[Line]:
    ratings = [iso for _, (_, iso) in _meshes(result).values()]
    least = {
        symbol: min((safety for iso in ratings for safety in iso[symbol] if safety), default=None)
        for symbol in _TITLES
    }
    if known := {_TITLES[symbol].lower(): value for symbol, value in least.items() if value}:
        shown = " and ".join(f"{value:.2f}" for value in known.values())
        note = f"{' and '.join(known)}, for comparison; the report says why they differ"
        yield Line("Safeties by ISO 6336", shown, note)


def table(result: GearboxAnalysis) -> Rows:
    rows = [
        [
            str(number),
            *map(figure, (mesh.agma.K_v, mesh.agma.K_H, mesh.agma.I)),
            *("/".join(map(figure, pair)) for pair in (mesh.agma.J, mesh.agma.S_H, mesh.agma.S_F)),
        ]
        for number, stage in enumerate(result.stages, 1)
        for mesh in stage.meshes
        if mesh.agma
    ]
    factors = "dynamic factor K_v", "load factor K_H", "pitting geometry I", "root geometry J"
    return ["stage, by AGMA", *factors, "pitting safety S_H", "root safety S_F"], rows


def comparison(result: GearboxAnalysis) -> Iterator[Block]:
    meshes = _meshes(result)
    if not meshes:
        return
    rows = [
        [
            f"{name.rpartition(' ')[0]} {role}" + f" ({name.split()[-1]})" * (role == "planet"),
            *(
                cell
                for letter in "HF"
                for rating in both
                for cell in (
                    units.number(rating[f"sigma_{letter}"][side], "MPa", 4),
                    figure(rating[f"S_{letter}"][side]),
                )
            ),
        ]
        for name, (roles, both) in meshes.items()
        for side, role in enumerate(roles)
    ]
    headers = [
        heading
        for stress, safety in (("contact stress", "S_H"), ("root stress", "S_F"))
        for method in ("AGMA", "ISO")
        for heading in (units.label(f"{method} {stress}, MPa"), f"{method} {with_symbol(safety)}")
    ]
    caption = (
        "AGMA's safeties are those that count in this case. Each method pairs its stresses with "
        "its own strengths and its own customary safeties, so use neither with the other's."
    )
    yield Grid("AGMA 2101 beside ISO 6336", ["", *headers], rows, caption)
    by_safety = sorted(meshes, key=lambda name: min(s or math.inf for s in meshes[name][1][0].S_H))
    for name in (name for name in meshes if name in by_safety[:_MOST_EXPLAINED]):
        for symbol in _TITLES:
            yield from _why(name, *meshes[name], symbol)


def _why(name: str, roles: list[str], both: Both, symbol: str) -> Iterator[Grid]:
    side = _weaker(both[0], symbol)
    if not (found := causes(both, symbol, side)):
        return
    rows = [
        [
            units.label("material, MPa") if cause == "material" else cause,
            *(
                units.number(None if math.isnan(value) else value, "MPa" * (cause == "material"))
                for value in values
            ),
            f"×{factor:.2f}",
        ]
        for cause, (*values, factor) in found.items()
    ]
    agma, iso = (rating[symbol][side] for rating in both)
    rows.append([with_symbol(symbol), figure(agma), figure(iso), f"×{agma / iso:.2f}"])
    gear = roles[side].replace("driven", "driven gear")
    yield Grid(
        f"{name.capitalize()}: why the {with_symbol(symbol)} differs",
        [
            f"{_TITLES[symbol]} of the {gear}",
            "AGMA",
            "ISO",
            "factor on the safety",
        ],
        rows,
        f"The chief causes are {_chief_causes(both, symbol, side)}. {_CAPTIONS[symbol]}",
        columns=3,
    )


def factors(result: GearboxAnalysis) -> Iterator[Grid]:
    ratings = [(name, agma) for name, (_, (agma, _)) in _meshes(result).items()]
    for first in range(0, len(ratings), MESHES_SIDE_BY_SIDE):
        yield from step_tables(dict(ratings[first : first + MESHES_SIDE_BY_SIDE]), _STEPS)
