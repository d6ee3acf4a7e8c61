"""Compares the built-in wear coefficients with measurements, for docs/validation/measured-wear.md.

Prints the page's figures and renews its plot.
"""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

import pitchline
from pitchline.case.base import same_name
from pitchline.case.materials import built_ins

ROOT = Path(__file__).parents[1]
FIGURES = tomllib.loads((ROOT / "tests/reference/figures/measured-wear.toml").read_text("utf-8"))
PLOT = ROOT / "docs/pictures/measured-wear.png"
NEAREST_BUILT_IN = {"carburized": "steel", "nitrided": "42CrMo4-nitrided", "ADI": "EN-GJS-600-3"}
HARDENED = ("carburized", "nitrided")


@dataclass(frozen=True)
class Assumed:
    """What the transcription of the FZG tests does not give."""

    pinion_speed: float = 2250  # rpm
    oil_grade: str = "ISO VG 150"
    oil_temperature: float = 90  # °C
    roughness_ra: float = 0.5  # µm
    film_correction: bool = True


@dataclass(frozen=True)
class Comparison:
    material: str
    study: str
    measured: float
    predicted: float

    @property
    def ratio(self) -> float:
        return self.predicted / self.measured


USUAL = Assumed()
ALTERNATIVES = {
    "Ra 0.3 µm": Assumed(roughness_ra=0.3),
    "Ra 0.7 µm": Assumed(roughness_ra=0.7),
    "oil at 60 °C": Assumed(oil_temperature=60),
    "ISO VG 100": Assumed(oil_grade="ISO VG 100"),
    "1500 rpm": Assumed(pinion_speed=1500),
    "no film correction": Assumed(film_correction=False),
}


def built_in(material: str, key: str) -> float:
    return built_ins()[same_name(material)].values[key]


@cache
def mass_loss_mg(material: str, load_stages: tuple[str, ...], assumed: Assumed) -> float:
    """Of both FZG type C gears, from new flanks."""
    fzg, wheel_speed = FIGURES["fzg"], assumed.pinion_speed * 16 / 24
    duty = [
        {
            "speed": assumed.pinion_speed,
            "torque": fzg["pinion_torque_nm"][stage],
            "hours": fzg["wheel_cycles"][stage] / (60 * wheel_speed),
        }
        for stage in load_stages
    ]
    flank = {"material": material, "roughness_ra": assumed.roughness_ra}
    gears = {
        "driver": {"teeth": 16, "profile_shift": 0.1817, **flank},
        "driven": {"teeth": 24, "profile_shift": 0.1715, **flank},
    }
    case = {
        "oil": {"grade": assumed.oil_grade, "temperature": assumed.oil_temperature},
        "wear": {"film_correction": assumed.film_correction},
        "stage": [{"module": 4.5, "face_width": 14, **gears}],
        "duty": duty,
    }
    run = pitchline.simulate_wear(case, hours=sum(point["hours"] for point in duty))
    volume = sum(body.worn_volume_mm3 for body in run.bodies)
    return volume * built_in(material, "density") / 1000


def fzg_comparisons(materials: Sequence[str], assumed: Assumed = USUAL) -> list[Comparison]:
    """In mg."""
    return [
        Comparison(
            point["material"],
            point["study"],
            point["mass_loss_mg"],
            mass_loss_mg(NEAREST_BUILT_IN[point["material"]], tuple(point["stages"]), assumed),
        )
        for point in FIGURES["fzg"]["points"]
        if point["material"] in materials
    ]


def pom_comparisons() -> list[Comparison]:
    """In mm³/(N·m): the gears are not known, so only the coefficient can be compared."""
    default = built_in("POM", "wear_coefficient")
    measured = FIGURES["pom"]["wear_coefficient"]
    return [Comparison("POM", "Polymers 2024", value, default) for value in measured]


def mean_ratio(comparisons: Sequence[Comparison]) -> float:
    return float(stats.gmean([comparison.ratio for comparison in comparisons]))


def scatter(comparisons: Sequence[Comparison]) -> float:
    """The factor either way that holds one more such test at 95 %, if ratios are log-normal."""
    logs, count = np.log([comparison.ratio for comparison in comparisons]), len(comparisons)
    spread = logs.std(ddof=1) * np.sqrt(1 + 1 / count)
    return float(np.exp(stats.t.ppf(0.975, count - 1) * spread))


def by_series(comparisons: Sequence[Comparison]) -> dict[str, list[Comparison]]:
    series: dict[str, list[Comparison]] = {}
    for comparison in comparisons:
        series.setdefault(f"{comparison.material}, {comparison.study}", []).append(comparison)
    return series


def plot(fzg: Sequence[Comparison], pom: Sequence[Comparison]) -> None:
    figure = Figure(figsize=(9, 4.6), layout="constrained")
    panels = (
        ("FZG gears, mass loss in mg", fzg, 10, (1, 400)),
        ("POM on steel, coefficient in mm³/(N·m)", pom, 22, (1e-7, 1e-3)),
    )
    for axes, (title, comparisons, band, limits) in zip(figure.subplots(1, 2), panels, strict=True):
        ends = np.array(limits)
        label = f"a factor of {band} either way"
        axes.fill_between(ends, ends / band, ends * band, color="0.92", label=label)
        axes.loglog(ends, ends, color="0.4", linewidth=1)
        for (name, series), marker in zip(by_series(comparisons).items(), "os^D", strict=False):
            measured, predicted = np.array([(c.measured, c.predicted) for c in series]).T
            axes.loglog(measured, predicted, marker, label=name, alpha=0.8)
        axes.set(title=title, xlabel="measured", ylabel="predicted", xlim=limits, ylim=limits)
        axes.legend(fontsize="small", loc="upper left")
    figure.savefig(PLOT, dpi=100)


def main() -> None:
    fzg, pom = fzg_comparisons(list(NEAREST_BUILT_IN)), pom_comparisons()
    hardened = fzg_comparisons(HARDENED)
    print("predicted over measured: points, geometric mean, lowest, highest, scatter")
    pooled = {"all carburized": fzg_comparisons(["carburized"]), "all hardened steel": hardened}
    for name, series in (by_series([*fzg, *pom]) | pooled).items():
        ratios = [comparison.ratio for comparison in series]
        figures = mean_ratio(series), min(ratios), max(ratios), scatter(series)
        print(f"{name:28}{len(series):3}", *(f"{figure:7.2f}" for figure in figures), flush=True)
    plot(fzg, pom)
    print("hardened steel under other assumptions: geometric mean")
    for name, assumed in ALTERNATIVES.items():
        print(f"{name:28}{mean_ratio(fzg_comparisons(HARDENED, assumed)):7.2f}", flush=True)


if __name__ == "__main__":
    main()
