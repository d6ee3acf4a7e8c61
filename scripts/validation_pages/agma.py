"""The AGMA rating against the tables of AGMA 908 and two worked examples."""

import numpy as np
from reference import test_agma as references
from support import reference_figures

from validation_pages.comparisons import compared
from validation_pages.pictures import panels
from validation_pages.text import largest, table


def shigleys_pitting_factor() -> dict[str, str]:
    given = reference_figures("shigley-14-4")["input"]
    pinion, wheel = ({"teeth": teeth, "profile_shift": 0} for teeth in given["teeth"])
    stage = {"module": 1, "face_width": 10, "driver": pinion, "driven": wheel}
    found = references.rated(stage, {"speed": 1000, "torque": 1})["I"]
    more_stress = 100 * (np.sqrt(given["I"] / found) - 1)
    return {"shigley-I": f"{found:.3f}", "shigley-stress": f"{more_stress:.0f} %"}


def compute():
    factors = compared(references.test_geometry_factors_of_the_tables)
    annex = compared(references.test_annex_b, factors={})
    rounded = compared(references.test_annex_b, factors={"Z_E": 190})
    shigley = compared(references.test_shigley_14_4)

    picture, both = panels(2)
    worst = {}
    kinds = [("I", "Pitting", factors[::2], 0.0005), ("J", "Bending", factors[1::2], 0.005)]
    for axes, (symbol, mode, comparisons, rounding) in zip(both, kinds, strict=True):
        printed = np.concatenate([np.ravel(each.expected) for each in comparisons])
        differences = np.concatenate([each.differences for each in comparisons])
        worst[symbol] = f"{np.abs(differences).max():.4f}"
        axes.axhspan(-rounding, rounding, color="0.9", label="Rounding of the tables")
        axes.plot(printed, differences, "o", alpha=0.75)
        axes.set(title=f"{mode} geometry factor {symbol}", xlabel=f"{symbol} in AGMA 908")
        axes.set(ylabel="Pitchline minus the table", ylim=(-2 * rounding, 2 * rounding))
    both[0].legend(loc="upper left")

    rows = [
        ["AGMA 908-B89", "pitting geometry factor I, printed to 0.001", worst["I"]],
        ["AGMA 908-B89", "bending geometry factor J, printed to 0.01", worst["J"]],
        ["AGMA 2101-E25, annex B", "factors, stresses, safeties and powers", largest(annex)],
        ["AGMA 2101-E25, annex B", "the same, given its rounded Z_E of 190", largest(rounded)],
        ["Shigley, example 14-4", "factors, stresses and allowable stresses", largest(shigley)],
    ]
    figures = (
        worst
        | shigleys_pitting_factor()
        | {
            "differences": table(["Source", "Compared", "Largest difference"], rows),
            "examples": largest(annex + shigley),
        }
    )
    return figures, {"validation-agma": picture}
