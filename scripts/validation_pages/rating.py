"""Pitting, root, scuffing and micropitting against KISSsoft and ISO/TR 6336-30."""

from rating_cases import NAMES, reference
from reference import test_scuffing as scuffing

import pitchline
from pitchline.formulas.arrays import batch
from pitchline.formulas.rating import micropitting
from validation_pages.comparisons import Comparison, compared
from validation_pages.pictures import difference_plot
from validation_pages.text import as_printed, digits, largest, signed, table

CASES = dict(zip(NAMES, ["Spur", "Wind 1", "Wind 3", "TR 2017", "TR 2022"], strict=True))
PLANETARY_MESHES = [", sun–planet", ", planet–ring"]
QUANTITIES = {
    "sigma_H0": "Nominal contact stress σ_H0, MPa",
    "sigma_F0": "Nominal root stress σ_F0, MPa",
    "K_v": "Dynamic factor K_v",
    "K_Hbeta": "Face load factor K_Hβ",
    "K_Halpha": "Transverse load factor K_Hα",
    "S_H": "Pitting safety S_H",
    "S_F": "Root safety S_F",
    "theta_int": "Integral temperature θ_int, °C",
    "S_intS": "Scuffing safety, integral S_intS",
    "theta_flmax": "Highest flash temperature θ_fl, K",
    "S_B": "Scuffing safety, flash S_B",
    "lambda_min": "Least specific film λ_min",
    "S_lambda": "Micropitting safety S_λ",
}
Rows = list[tuple[str, str, Comparison]]  # case, symbol


def strength() -> Rows:
    """Without the factors that Pitchline is given."""
    rows = []
    for name, label in CASES.items():
        case, printed = reference(name)
        meshes, given = pitchline.analyze(case).stages[0].meshes, case["stage"][0]["factors"]
        suffixes = PLANETARY_MESHES if len(meshes) > 1 else [""]
        for suffix, mesh, expected in zip(suffixes, meshes, printed, strict=True):
            rows += [
                (label + suffix, symbol, Comparison(mesh.rating[symbol], expected[symbol]))
                for symbol in QUANTITIES
                if symbol in expected and symbol not in given
            ]
    return rows


def scuffing_and_micropitting() -> Rows:
    rows = []
    for name in NAMES[:3]:
        pair, printed = scuffing.reference(name)
        integral, flash, _ = scuffing.all_three(pair)
        film = micropitting.rate(pair, micropitting.permissible_film(pair.oil, batch(10)))
        flash = flash | {"theta_flmax": flash["theta_Bmax"] - flash["theta_M"]}
        figures = []
        if theirs := printed.get("scuffing"):
            figures += [
                ("theta_int", integral, theirs["integral"]["theta_int_c"]),
                ("S_intS", integral, theirs["integral"]["S_intS"]),
                (
                    "theta_flmax",
                    flash,
                    theirs["flash"]["theta_Bmax_c"] - theirs["flash"]["theta_M_c"],
                ),
                ("S_B", flash, theirs["flash"]["S_B"]),
            ]
        figures += [(key, film, printed["micropitting"][key]) for key in ("lambda_min", "S_lambda")]
        label = CASES[name] + (PLANETARY_MESHES[0] if name == scuffing.SUN else "")
        rows += [(label, key, Comparison(ours[key].item(), value)) for key, ours, value in figures]
    return rows


def rows_table(rows: Rows) -> str:
    return table(
        ["Case", "Quantity", "Source", "Pitchline", "Difference, %"],
        (
            [case, QUANTITIES[key], as_printed(x.expected), digits(x.found), signed(x.percent)]
            for case, key, x in rows
        ),
    )


def picture(rows: Rows):
    series: dict[str, dict[str, list[float]]] = {}
    for case, symbol, comparison in sorted(rows, key=lambda row: list(QUANTITIES).index(row[1])):
        name = QUANTITIES[symbol].split("_")[0].rsplit(" ", 1)[0]
        series.setdefault(case.split(",")[0], {}).setdefault(name, []).extend(comparison.percent)
    return difference_plot(series, "Pitchline's difference from the source, %")


def compute():
    first, second = strength(), scuffing_and_micropitting()
    fzg_run = compared(scuffing.test_fzg_micropitting_run)
    sun, printed = scuffing.reference(scuffing.SUN)
    sun_bulk = Comparison(
        scuffing.all_three(sun)[2]["theta_M"], printed["micropitting"]["theta_M_c"]
    )

    def largest_of(*symbols: str) -> str:
        return largest(comparison for _, key, comparison in first + second if key in symbols)

    figures = {
        "strength": rows_table(first),
        "scuffing": rows_table(second),
        "fzg-run": largest(fzg_run),
        "sun-bulk": f"{-sun_bulk.differences.item():.1f} K",
        "stresses": largest_of("sigma_H0", "sigma_F0"),
        "safeties": largest_of("S_H", "S_F"),
        "integral": largest_of("S_intS"),
        "flash": largest_of("S_B"),
        "micropitting": largest_of("S_lambda"),
    }
    return figures, {"validation-rating": picture(first + second)}
