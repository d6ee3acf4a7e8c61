"""The built-in wear coefficients, run on the measured points in reference/figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import stats
from support import reference_figures

import pitchline
from pitchline.case.base import same_name
from pitchline.case.materials import built_ins

FIGURES = reference_figures("measured-wear")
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
