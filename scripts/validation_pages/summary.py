"""The picture of the summary page, drawn from the figures that the other pages gave its table."""

import re

from matplotlib.figure import Figure

from validation_pages.pictures import panels

MEASURED = {
    "Wear, default coefficients": "measured-wear.range",
    "Mesh friction, other laws": "measured-losses.other-laws",
    "Bearing friction, SKF": "measured-losses.skf",
    "Bearing friction, Palmgren (default)": "measured-losses.palmgren",
    "Mesh friction, Schlenk (default)": "measured-losses.schlenk",
}
CALCULATED = {
    "Mesh loss at 5 MW, Schlenk": "losses-and-wear.schlenk-loss",
    "Mesh loss at 5 MW, Niemann": "losses-and-wear.niemann-loss",
    "Peak load across the face": "contact.across-face",
    "Approach of loaded teeth": "contact.approach",
    "Scuffing safety, flash": "rating.flash",
    "Transmission error": "contact.error",
    "Scuffing safety, integral": "rating.integral",
    "Micropitting safety": "rating.micropitting",
    "Pitting and root safeties, ISO": "rating.safeties",
    "Basic bearing life and load factors": "bearings.life",
    "Pitting and root, AGMA": "agma.examples",
}


def picture(figures: dict[str, str]) -> Figure:
    figure, (left, right) = panels(2, height=3.8)
    for label, name in MEASURED.items():
        low, high = map(float, figures[name].split(" to "))
        left.barh(label.replace(", ", ",\n"), high - low, 0.5, low, color="C1")
    left.axvline(1, color="0.2", linewidth=0.8)
    left.set(title="Against measurements", xlabel="Predicted over measured", xscale="log")
    left.set_xticks([0.2, 0.5, 1, 2, 5], ["0.2", "0.5", "1", "2", "5"])
    left.set_xlim(0.15, 6)
    left.minorticks_off()
    largest = [max(map(float, re.findall(r"[\d.]+", figures[key]))) for key in CALCULATED.values()]
    right.bar_label(right.barh(list(CALCULATED), largest, 0.6), fmt="%g", padding=3)
    right.set(title="Against calculations", xlabel="Largest difference, %")
    right.margins(x=0.3)
    for axes in (left, right):
        axes.invert_yaxis()
    return figure
