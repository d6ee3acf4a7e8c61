"""Plastic gears: how warm they run, what they bear, and two accounts of their wear."""

from collections.abc import Iterator
from dataclasses import dataclass

from pitchline.report import units, wording
from pitchline.report.blocks import Bar, Bars, Block, Grid
from pitchline.report.verdict import Line, Rows
from pitchline.report.wording import exact, figure, place
from pitchline.results.gearbox.analysis import GearboxAnalysis
from pitchline.results.gearbox.plastics import PlasticRatingResult
from pitchline.results.gearbox.stages import GearResult, MeshResult

_STEPS = {
    "root_temperature_c": "root temperature, °C",
    "flank_temperature_c": "flank temperature, °C",
    "youngs_modulus_mpa": "modulus at that flank temperature, MPa",
    "friction_coefficient": "friction coefficient μ",
    "loss_factor": "gear loss factor H_V",
    "Y_Fa": "form factor Y_Fa",
    "Y_Sa": "stress correction factor Y_Sa",
    "sigma_F": "root stress σ_F, MPa",
    "sigma_FG": "root strength σ_FG, MPa",
    "sigma_H": "contact stress σ_H, MPa",
    "sigma_HG": "flank strength σ_HG, MPa",
    "deflection_mm": "deflection at the tip, mm",
    "deflection_limit_mm": "deflection allowed, mm",
}


@dataclass(frozen=True)
class _GearInMesh:
    """A plastic gear in one of its meshes."""

    name: str
    gear: GearResult
    rating: PlasticRatingResult
    side: int
    root_temperature: float
    flank_temperature: float
    static_S_H: float | None  # of a flank that has no fatigue strength

    @property
    def temperature(self) -> float:
        return max(self.root_temperature, self.flank_temperature)

    @property
    def temperature_limit(self) -> float | None:
        return self.rating.temperature_limit_c[self.side]

    @property
    def too_hot(self) -> bool:
        return self.temperature_limit is not None and self.temperature > self.temperature_limit

    @property
    def mean_wear(self) -> float | None:
        return self.rating.wear_um[self.side]

    @property
    def wear_limit(self) -> float:
        """µm."""
        return 1000 * self.gear.wear_limit_mm


def _ratings(result: GearboxAnalysis) -> dict[str, PlasticRatingResult]:
    return {
        f"stage {number}" + f" {mesh.mesh}" * bool(stage.planets): mesh.vdi2736
        for number, stage in enumerate(result.stages, 1)
        for mesh in stage.meshes
        if mesh.vdi2736
    }


def _gears(result: GearboxAnalysis) -> Iterator[_GearInMesh]:
    for number, stage in enumerate(result.stages, 1):
        for index, mesh in enumerate(stage.meshes):
            if (rating := mesh.vdi2736) is None:
                continue
            pair = stage.gears[index : index + 2]
            for side, gear in enumerate(pair):
                root, flank = rating.root_temperature_c[side], rating.flank_temperature_c[side]
                mate = f" on {pair[1 - side].gear}" * (gear.gear == "planet")
                if root is not None and flank is not None:
                    name = place(f"stage.{number}.{gear.gear}") + mate
                    yield _GearInMesh(
                        name, gear, rating, side, root, flank, _static_S_H(mesh, side)
                    )


def _static_S_H(mesh: MeshResult, side: int) -> float | None:
    check = mesh.stress_check
    return check.S_H[side] if check and check.flank_strength[side] == "static" else None


def has_plastic(result: GearboxAnalysis) -> bool:
    return bool(_ratings(result))


def running_lines(result: GearboxAnalysis) -> Iterator[Line]:
    """The hottest tooth, or one above its limit; and the deflection nearest to its limit."""
    if gears := list(_gears(result)):
        worst = max(gears, key=lambda entry: (entry.too_hot, entry.temperature))
        limit = worst.temperature_limit
        note = "limit not known" if limit is None else f"limit {units.given(limit, '°C')}"
        note += f"; {place(worst.gear.key)}"
        value = units.quantity(worst.temperature, "°C", decimals=0)
        yield Line("Tooth temperature", value, note, "bad" if worst.too_hot else "plain")
    if ratings := _ratings(result):
        name, at = max(ratings.items(), key=lambda e: e[1].deflection_mm / e[1].deflection_limit_mm)
        yield Line(
            "Tooth deflection",
            units.quantity(1000 * at.deflection_mm, "µm", us="mil"),
            f"limit {units.quantity(1000 * at.deflection_limit_mm, 'µm', us='mil')}; {name}",
            "bad" if at.deflection_mm > at.deflection_limit_mm else "plain",
        )


def safety_notes(result: GearboxAnalysis) -> Iterator[str]:
    if static := [entry.gear.material for entry in _gears(result) if entry.static_S_H]:
        yield f"S_H of {' and '.join(dict.fromkeys(static))} is static, against yield"


def mean_wear_line(result: GearboxAnalysis) -> Iterator[Line]:
    worn = [(entry, entry.mean_wear) for entry in _gears(result) if entry.mean_wear]
    if not worn:
        return
    worst, depth = max(worn, key=lambda pair: pair[1] / pair[0].wear_limit)
    note = (
        f"limit {units.given(worst.wear_limit, 'µm')}; {worst.name} after "
        f"{exact(result.service_life_h)} h, by VDI 2736"
    )
    shown = units.quantity(depth, "µm")
    if depth > worst.wear_limit:
        yield Line("Mean wear", shown, note, "bad")
    elif worst.gear.wear_life_comparative:
        yield Line("Mean wear", shown, f"{note}; default coefficient", "open")
    else:
        yield Line("Mean wear", shown, note)


def table(result: GearboxAnalysis) -> Rows:
    rows = [
        [
            entry.name,
            entry.gear.material,
            units.number(entry.root_temperature, "°C", decimals=0),
            units.number(entry.flank_temperature, "°C", decimals=0),
            figure(entry.rating.S_F[entry.side]),
            figure(entry.rating.S_peak[entry.side]),
            f"{figure(entry.static_S_H)} static"
            if entry.static_S_H
            else figure(entry.rating.S_H[entry.side]),
            units.number(entry.mean_wear, "µm", us="mil"),
        ]
        for entry in _gears(result)
    ]
    return [
        "plastic gear",
        "material",
        f"root {units.name('°C')}",
        f"flank {units.name('°C')}",
        "root safety S_F",
        "yield safety S_peak",
        "pitting safety S_H",
        units.label("wear, µm", us="mil"),
    ], rows


def overview(result: GearboxAnalysis) -> Iterator[Block]:
    gears = list(_gears(result))
    if not gears:
        return
    caption = (
        "VDI 2736-2 asks for a root safety of 2 (1.6 in intermittent duty), a safety against "
        "yield of 1.5 and a pitting safety of 1.4. Where the flank's fatigue strength is unknown, "
        "its safety is against yield and is marked static. A dash means that the material lacks "
        "the data."
    )
    yield Grid("Temperatures, safeties and mean wear", *table(result), caption)
    yield _temperatures(gears)
    yield _deflections(_ratings(result))


def _temperatures(gears: list[_GearInMesh]) -> Bars:
    by_gear = {entry.gear.key: entry for entry in gears}
    limits = {e.gear.material: e.temperature_limit for e in gears if e.temperature_limit}
    bars = [
        Bar(
            f"{place(key)}, {part}",
            max(value, 0),
            units.quantity(value, "°C", decimals=0),
            "bad" if value > limits.get(entry.gear.material, value) else "plain",
            amount=value,
        )
        for key, entry in by_gear.items()
        for part, value in (("flank", entry.flank_temperature), ("root", entry.root_temperature))
    ]
    caption = "At the hottest duty point."
    caption += "".join(
        f" The limit of {name} is {units.given(at, '°C')}." for name, at in limits.items()
    )
    mark = min(limits.values(), default=None)
    return Bars("Tooth temperature", bars, caption, mark=mark, quantity="temperature_c")


def _deflections(ratings: dict[str, PlasticRatingResult]) -> Bars:
    bars = [
        Bar(
            name,
            at.deflection_mm / at.deflection_limit_mm,
            f"{units.number(1000 * at.deflection_mm, 'µm', us='mil')} of "
            + units.quantity(1000 * at.deflection_limit_mm, "µm", us="mil"),
            "bad" if at.deflection_mm > at.deflection_limit_mm else "plain",
            amount=at.deflection_mm,
        )
        for name, at in ratings.items()
    ]
    caption = "Of both teeth at the tip. The line is the guideline's limit, 0.07 modules."
    return Bars("Tooth deflection", bars, caption, mark=1, quantity="deflection_mm")


def wear_compared(result: GearboxAnalysis) -> Iterator[Grid]:
    service = result.service_life_h
    rows = [
        [
            entry.name + " (default coefficient)" * entry.gear.wear_life_comparative,
            units.given_number(entry.wear_limit, "µm", us="mil"),
            wording.life(service * entry.wear_limit / entry.mean_wear),
            "–" if entry.gear.worn_in_life_h is None else wording.life(entry.gear.worn_in_life_h),
            wording.life(entry.gear.wear_life_h),
        ]
        for entry in _gears(result)
        if entry.mean_wear
    ]
    headers = [
        "",
        units.label("wear limit, µm", us="mil"),
        "by the mean wear of VDI 2736",
        "by the deepest wear, worn in",
        "by the deepest wear, at the first rate",
    ]
    caption = (
        "The guideline spreads the worn volume evenly over the flank. The worn-in life follows "
        "the deepest place while the flanks change their shape; the first rate keeps them new."
    )
    if rows:
        yield Grid("Hours to the wear limit, three ways", headers, rows, caption)


def steps(result: GearboxAnalysis) -> Iterator[Grid]:
    def cell(value: float | list[float | None], unit: str) -> str:
        values = value if isinstance(value, list) else [value]
        return " / ".join(units.number(one, unit, 4) for one in values)

    if ratings := _ratings(result):
        rows = [
            [units.label(label), *(cell(at[key], units.unit_of(label)) for at in ratings.values())]
            for key, label in _STEPS.items()
        ]
        caption = "At the worst duty point. Two values are those of the mesh's two gears."
        yield Grid("Plastic gears, after VDI 2736-2", ["", *ratings], rows, caption)
