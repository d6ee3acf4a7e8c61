"""Test dimensions and backlash against KISSsoft, a handbook and the flank in space."""

from collections import defaultdict

import numpy as np
from reference import test_inspection as references

from validation_pages.comparisons import Comparison, compared
from validation_pages.pictures import difference_plot
from validation_pages.text import table

QUANTITIES = {
    "span_mm": "Span",
    "span_contact_diameter_mm": "Diameter at which the span touches",
    "over_one_ball_mm": "Dimension over one ball",
    "over_balls_mm": "Dimension over two balls",
    "pins_at_allowances_mm": "Dimension over pins",
    "ball_contact_diameter_mm": "Diameter at which the balls touch",
    "chordal_thickness_mm": "Chordal thickness",
    "chordal_height_mm": "Chordal height",
}


def differences_um(name: str) -> dict[str, list[float]]:
    """Of one KISSsoft report, by quantity."""
    report, stage = references.KISSSOFT[name], references.kisssoft_stage(name)
    differences = defaultdict(list)
    for gear in stage.gears:
        found = gear.inspection.to_dict()
        found["pins_at_allowances_mm"] = found["over_pins_mm"][1:]
        printed = report["gears"][gear.gear]
        for key in filter(printed.__contains__, QUANTITIES):
            comparison = Comparison(found[key], printed[key])
            differences[QUANTITIES[key]].extend(1000 * comparison.differences)
    if "backlash_range_mm" in report:
        backlash = Comparison(stage.meshes[0].backlash_range_mm, report["backlash_range_mm"])
        differences["Least and greatest backlash"].extend(1000 * backlash.differences)
    return differences


def compute():
    series = {
        f"{name.capitalize()}, module {report['stage']['module']}": differences_um(name)
        for name, report in references.KISSSOFT.items()
    }
    worst = {
        name: max(abs(value) for report in series.values() for value in report.get(name, []))
        for name in next(iter(series.values()))
    }
    chords = compared(references.test_chords_of_the_handbook)
    rows = ([name, f"{value:.1f}"] for name, value in worst.items())
    figures = {
        "kisssoft": table(["Quantity", "Largest difference, µm"], rows),
        "handbook": f"{1000 * max(np.abs(each.differences).max() for each in chords):.2f} µm",
        "largest": f"{max(worst.values()):.1f} µm",
    }
    picture = difference_plot(series, "Pitchline minus KISSsoft, µm")
    return figures, {"validation-inspection": picture}
