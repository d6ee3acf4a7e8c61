"""The built-in wear coefficients against the measurements that they were set from."""

from collections.abc import Sequence

import numpy as np
from measured_wear import (
    HARDENED,
    NEAREST_BUILT_IN,
    Assumed,
    Comparison,
    by_series,
    fzg_comparisons,
    mean_ratio,
    pom_comparisons,
    scatter,
)

from validation_pages.pictures import MARKERS, panels
from validation_pages.text import span, table

ALTERNATIVES = [
    ("Ra 0.5 µm", "0.3 µm", Assumed(roughness_ra=0.3)),
    ("Ra 0.5 µm", "0.7 µm", Assumed(roughness_ra=0.7)),
    ("Oil at 90 °C", "60 °C", Assumed(oil_temperature=60)),
    (
        "Mineral oil of ISO VG 150, for the esters too",
        "ISO VG 100",
        Assumed(oil_grade="ISO VG 100"),
    ),
    ("2250 rpm at the pinion", "1500 rpm", Assumed(pinion_speed=1500)),
    ("Only the roughness peaks wear", "no film correction", Assumed(film_correction=False)),
]


def picture(fzg: Sequence[Comparison], pom: Sequence[Comparison]):
    figure, both = panels(2, height=4.4)
    contents = (
        ("FZG gears, mass loss in mg", fzg, 10, (1, 400)),
        ("POM on steel, coefficient in mm³/(N·m)", pom, 22, (1e-7, 1e-3)),
    )
    for axes, (title, comparisons, band, limits) in zip(both, contents, strict=True):
        ends = np.array(limits)
        label = f"a factor of {band} either way"
        axes.fill_between(ends, ends / band, ends * band, color="0.92", label=label)
        axes.loglog(ends, ends, color="0.4", linewidth=1)
        for (name, series), marker in zip(by_series(comparisons).items(), MARKERS, strict=False):
            measured, predicted = np.array([(c.measured, c.predicted) for c in series]).T
            axes.loglog(measured, predicted, marker, label=name, alpha=0.8)
        axes.set(title=title, xlabel="Measured", ylabel="Predicted", xlim=limits, ylim=limits)
        axes.legend(fontsize="small", loc="upper left")
    return figure


def ratio_range(comparisons: Sequence[Comparison]) -> str:
    return span([comparison.ratio for comparison in comparisons])


def compute():
    fzg, pom = fzg_comparisons(list(NEAREST_BUILT_IN)), pom_comparisons()
    steel = fzg_comparisons(HARDENED)
    sets = by_series(steel) | {"all steel": steel} | by_series([*fzg_comparisons(["ADI"]), *pom])
    figures = {
        "sets": table(
            ["Set", "Points", "Geometric mean", "Range"],
            ([name, len(x), f"{mean_ratio(x):.2f}", ratio_range(x)] for name, x in sets.items()),
        ),
        "assumptions": table(
            ["Assumed", "If instead", "The mean of all steel becomes"],
            (
                [usual, other, f"{mean_ratio(fzg_comparisons(HARDENED, assumed)):.2f}"]
                for usual, other, assumed in ALTERNATIVES
            ),
        ),
        "steel-scatter": f"{scatter(steel):.1f}",
        "carburized-scatter": f"{scatter(fzg_comparisons(['carburized'])):.1f}",
        "range": ratio_range([*fzg, *pom]),
    }
    return figures, {"measured-wear": picture(fzg, pom)}
