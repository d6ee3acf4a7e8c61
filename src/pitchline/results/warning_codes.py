"""Every warning code: its usual severity, and its meaning in one sentence.

`python scripts/warning_reference.py` writes docs/reference/warnings.md from this table.
"""

from typing import NamedTuple

from pitchline.results.common import Caveat, Severity


class WarningKind(NamedTuple):
    severity: Severity
    meaning: str
    one_cause: bool = False  # its repeats in one result have the same cause and the same cure


def _problem(meaning: str) -> WarningKind:
    return WarningKind("problem", meaning)


def _caution(meaning: str, one_cause: bool = False) -> WarningKind:
    return WarningKind("caution", meaning, one_cause)


def _note(meaning: str) -> WarningKind:
    return WarningKind("note", meaning)


# By the title of each topic, and the page of the manual that explains it.
TOPICS: dict[tuple[str, str], dict[str, WarningKind]] = {
    ("Gear geometry", "../methods/geometry.md"): {
        "interference": _problem("The tips of one gear cut into its mate, or into another gear."),
        "negative-backlash": _problem("The teeth are too thick to fit at this centre distance."),
        "undercut": _caution("The cutter takes away part of the root, which weakens the tooth."),
        "thin-tip": _caution("The tooth tips are thin enough to chip."),
        "low-contact-ratio": _caution("Too few teeth are in contact for smooth running."),
        "small-overlap": _caution(
            "With so little helical overlap, rigid teeth overstate pressure and wear."
        ),
        "shifts-chosen": _caution(
            "Pitchline chose profile shifts, which bought gears would not have."
        ),
    },
    ("Planetary gears", "../methods/planetary.md"): {
        "unequal-planet-spacing": _caution(
            "The planets cannot be spaced equally with these numbers of teeth."
        ),
        "planet-clearance": _caution("Neighbouring planets almost touch."),
        "sharp-root": _caution("The assumed cutter leaves a sharp corner in the ring's root."),
    },
    ("Gear data for the drawing", "../guides/drawing-data.md#warnings"): {
        "negative-least-backlash": _problem("The teeth can jam within their tolerances."),
        "tolerance-too-wide": _problem(
            "Within the tolerances, the teeth come to a point or lose contact."
        ),
        "allowance-outside-tolerance": _caution(
            "The tooth is rated at a thickness that its tolerance excludes."
        ),
        "span-off-involute": _note(
            "The micrometer would not touch the involute part of the flanks."
        ),
        "span-not-measurable": _note("The span of a helical ring cannot be measured."),
        "face-too-narrow": _note("The gear is too narrow for this span or this ball."),
        "ball-off-involute": _note(
            "The measuring ball would not touch the involute part of the flanks."
        ),
        "ball-touches-root": _note("The measuring ball rests on the root."),
        "ball-below-tips": _note("The measuring ball sinks out of reach of flat anvils."),
    },
    ("Load capacity", "../methods/rating.md"): {
        "not-rated": _caution(
            "A mesh or a shaft lacks a rating, so the verdict does not cover it."
        ),
        "resonance": _caution("A mesh runs near its natural frequency."),
    },
    ("The AGMA rating", "../guides/agma.md#what-it-cannot-rate"): {
        "agma-not-rated": _caution("The AGMA method does not cover a gear or a mesh."),
        "iso-only": _caution(
            "A given factor or limit belongs to the ISO rating, not to AGMA's.", one_cause=True
        ),
    },
    ("Other materials than steel and iron", "../methods/stress-check.md"): {
        "fatigue-limit-missing": _caution(
            "A root or flank is judged by a static strength, or not at all.", one_cause=True
        ),
    },
    ("Materials", "materials.md#materials-that-are-not-what-they-inherit"): {
        "material-assumed": _caution("A material takes values from one that it does not resemble."),
    },
    ("The case file", "case-file.md"): {
        "no-effect": _caution("A key, a fitted value or a variable of a search changes nothing."),
        "ambiguous-number": _caution(
            "A number can be read with a decimal mark or with a thousands separator."
        ),
        "application-factor-missing": _caution("Only some stages have an application factor."),
    },
    ("The range of a model", "results.md#severity"): {
        "out-of-range": _caution("A model is used outside the range in which it is known to hold."),
    },
    ("Loaded contact", "../guides/contact.md#which-results-follow-the-loaded-contact"): {
        "modification-ignored": _caution(
            "The rigid model leaves out a flank modification or a misalignment."
        ),
    },
    ("Wear", "../guides/wear.md"): {
        "wear-weakens-root": _problem(
            "Wear takes the root's safety below its limit within the service life."
        ),
        "wear-raises-pressure": _caution(
            "Wear raises the contact pressure, so pitting may come first."
        ),
        "slow-speed-wear": _caution(
            "The flanks are so slow, or their oil film so thin, that they may wear."
        ),
        "wear-uncalibrated": _caution(
            "With a default wear coefficient, a life ranks designs but predicts no hours."
        ),
    },
    ("Heat", "../methods/heat.md#the-balance"): {
        "overheats": _problem("The oil, or a clutch's lining, gets hotter than its limit."),
        "no-equilibrium": _problem("The housing cannot give off the losses at any temperature."),
        "temperature-not-held": _caution(
            "The oil would get hotter than the temperature that the case gives."
        ),
        "housing-assumed": _caution("The housing's area is estimated from the size of the gears."),
    },
    ("Losses", "../methods/losses.md"): {
        "drag-exceeds-power": _problem("At some duty point the input cannot overcome the drag."),
        "friction-assumed": _caution("The friction of dry or greased flanks is a default."),
        "jet-flow-not-given": _caution("The oil comes by jets, but their loss is not counted."),
        "immersion-not-given": _caution(
            "A gear is taken as dry, but would dip at its mate's oil level.", one_cause=True
        ),
    },
    ("Grease", "../methods/grease.md"): {
        "grease-assumed": _caution(
            "The grease is taken to stay on the flanks, and to be as warm as the housing."
        ),
    },
    ("Plastic gears", "../methods/plastics.md#warnings"): {
        "plastic-too-hot": _problem("The teeth get hotter than the plastic stands."),
        "plastic-peak-load": _problem(
            "The root has too little safety against yield at the peak load."
        ),
        "plastic-wear": _problem("The teeth wear past their limit within the service life."),
        "plastic-deflection": _caution(
            "The teeth bend so far that their tips strike as they enter."
        ),
        "plastic-data-missing": _caution(
            "The teeth run warm, and the plastic has no data for that temperature."
        ),
    },
    ("Racks", "../guides/racks.md#stroke-and-way-back"): {
        "stroke-assumed": _caution("The stroke is taken as one turn of the pinion."),
        "return-assumed": _caution("The way back is taken to load the same flanks."),
    },
    ("Bearings and seals", "../methods/bearings.md#warnings"): {
        "bearing-overloaded": _problem("The peak load may dent the raceways."),
        "thrust-not-carried": _problem("No bearing takes the shaft's thrust."),
        "bearing-underloaded": _caution("A bearing carries so little load that it may skid."),
        "bearing-not-rated": _caution(
            "A bearing has no load rating, so its life is unknown.", one_cause=True
        ),
        "bearing-basic-life-only": _caution(
            "A bearing's life takes no account of the oil.", one_cause=True
        ),
        "bearing-not-opposed": _caution(
            "A bearing takes thrust one way only, and nothing opposes it."
        ),
        "bearing-opposed": _caution(
            "A bearing carries axial load as one of a pair, though it is not locating."
        ),
        "arrangements-differ": _caution("Two opposed bearings state different arrangements."),
        "bearings-greased": _caution(
            "The gearbox has no oil, so its bearings are taken as greased."
        ),
        "bearing-friction-fallback": _note(
            "A thrust bearing's loss comes from Palmgren's model, not SKF's."
        ),
        "thrust-shared": _caution(
            "Several bearings could take the thrust, and their shares are assumed."
        ),
        "thrust-on-cylindrical-rollers": _caution(
            "Cylindrical rollers get a thrust, which their life leaves out."
        ),
        "seal-too-fast": _caution("The shaft is too fast for the seal's material."),
    },
    ("Shafts", "../methods/shafts.md"): {
        "gears-overlap": _problem("Two gears share a place on their shaft."),
        "shaft-too-thick": _problem("A shaft is thicker than its gear or its bearing's bore."),
        "shaft-unsupported": _caution(
            "A shaft has no radial bearings, so its bending is left out.", one_cause=True
        ),
        "single-bearing": _caution(
            "A lone bearing holds a tilting moment, which its life leaves out.", one_cause=True
        ),
        "single-planet": _caution("The force of a lone planet is left out of its shaft's load."),
        "equal-planets": _caution(
            "The planets' bearings are rated as if all planets carried the same load.",
            one_cause=True,
        ),
        "torque-reversals": _caution(
            "Frequent reversals of torque would take a shaft's safety below 1.", one_cause=True
        ),
    },
    ("Clutches", "../guides/clutches.md"): {
        "clutch-slips": _problem("The clutch can slip under the duty's own torque."),
        "self-locking": _problem("The surface is so nearly parallel to the axis that it jams."),
    },
    ("Tables", "tables.md"): {
        "left-out": _caution(
            "Part of a table is not read: rows, a longer sheet, or a third coordinate."
        ),
    },
    ("Load histories", "../guides/load-histories.md"): {
        "column-guessed": _caution("A column's meaning is guessed from its heading."),
        "equal-shares": _caution("No column gives the time, so every row counts the same."),
        "dead-column": _caution("A column holds only zeros."),
        "time-guessed": _caution("The time column could be read in another way."),
        "missing-values": _caution("Rows with a logger's mark for a missing value are left out."),
        "trailing-bytes": _note("Bytes after the file's last row are not read."),
        "history-gaps": _caution("The history has long gaps."),
        "power-at-standstill": _caution(
            "Rows have power at about zero speed, so their torque is unknown."
        ),
        "coarse-bins": _caution("The history's load classes miss some of its damage."),
        "wind-not-covered": _caution("The duty leaves out some wind speeds."),
    },
    ("Loads at the output", "../guides/load-histories.md#loads-at-the-output"): {
        "side-in-doubt": _caution(
            "It is unclear whether a load acts at the input or at the output."
        ),
        "ratio-differs": _caution("The history comes from a gearbox with another ratio."),
        "output-without-losses": _caution(
            "Loads at the output are referred to the input without the losses."
        ),
    },
    ("Cams and other profile pairs", "../guides/profile-pairs.md#the-case"): {
        "lift-off": _problem("The follower leaves the driver."),
        "jamming": _problem("Friction jams the follower, or nearly does."),
        "cannot-drive": _problem("The driver cannot push the follower over part of its travel."),
        "contact-lost": _problem("The profiles do not touch over part of the travel."),
        "contact-jumps": _caution(
            "The contact leaps across a hollow, and the impact is not modelled."
        ),
        "edge-contact": _caution("Wear moves the contact onto the end of a profile."),
        "slip-assumed": _caution("The roller is taken to roll without slip, so nothing wears."),
        "rough-fit": _caution("The points are too few or too rough for a reliable curvature."),
        "points-gap": _caution("A smooth curve bridges a gap in the points."),
        "points-reordered": _caution("The points were out of order, and are sorted."),
        "part-of-turn": _caution("The profile is open, so the results cover only part of a turn."),
        "steep-cam": _caution("The pressure angle is so large that the follower may bind."),
        "coarse-grid": _caution("The grid is too coarse for such shallow wear.", one_cause=True),
        "speed-scaled": _caution("The table of speeds is scaled to the case's mean speed."),
    },
    ("Reading REXS", "rexs.md#what-the-result-says"): {
        "import-no-duty": _problem("The model gives no loads."),
        "import-implausible": _caution("A value of the model cannot be right, and is ignored."),
        "import-direction": _caution(
            "The direction of the power, or the held member, is inferred."
        ),
        "import-unused": _caution(
            "The model holds something that would change the result, and it is not used."
        ),
        "import-version": _caution(
            "The model's version of REXS is not known, so values may be missed."
        ),
        "import-assumed": _caution(
            "The model leaves something out, and it is assumed.", one_cause=True
        ),
        "import-modification": _caution(
            "A flank modification is simplified or left out.", one_cause=True
        ),
        "import-ignored": _caution("Part of the model is left out.", one_cause=True),
        "import-unreadable": _caution(
            "A value cannot be read, and counts as missing.", one_cause=True
        ),
        "import-ring-shift": _note(
            "The sign of a ring's profile shift is taken from the centre distance."
        ),
    },
    ("Reading an exported model", "../guides/export.md#reading-it-back"): {
        "import-edited": _caution("The model was edited after Pitchline exported it."),
        "import-lost": _caution("The model lacks part of the case that it was exported from."),
    },
    ("Fitting", "../guides/fit.md#result"): {
        "poor-fit": _problem("The fitted model misses the measurements widely."),
        "not-converged": _problem("The search ended short of the best fit."),
        "indistinguishable": _caution("The measurements cannot tell two values apart."),
        "poorly-determined": _caution("The measurements hardly fix a value.", one_cause=True),
        "at-bound": _caution("A fitted value lies at an end of its range."),
        "too-few-points": _caution("There are too few measurements to show their scatter."),
        "life-not-measured": _caution("The part that ends the life was not measured."),
        "wear-speeds-up": _caution("The latest wear is faster than the fitted curve."),
        "no-forecast": _caution("The hours left cannot be calculated."),
        "column-unused": _note("A column of the measurements has no part in the fit."),
    },
    ("Searches", "../guides/optimize.md"): {
        "gain-not-confirmed": _caution(
            "Worn-in flanks do not confirm a gain in the first rate of wear."
        ),
        "not-comparable": _caution(
            "Two wear lives rest on unlike coefficients, and are not compared.", one_cause=True
        ),
        "short-search": _caution("Few designs were tried, so a better one may exist."),
        "unjudged-requirement": _caution(
            "A requirement cannot be judged, so the search does not ensure it.", one_cause=True
        ),
        "large-backlash": _caution("The search opened the backlash."),
        "thinned": _note("Only part of the Pareto set is listed."),
    },
    ("Sweeps", "../guides/sweep.md#the-table"): {
        "base-invalid": _caution(
            "The case as it stands cannot be analysed, so its warnings are unknown."
        ),
        "wear-life-not-comparable": _caution(
            "This row's wear life rests on another coefficient than the first's."
        ),
        "worn-in-life-not-comparable": _caution(
            "This row's worn-in life rests on another coefficient than the first's."
        ),
        "range-not-by-row": _note(
            "The ranges of the models are checked for the case, not for each row."
        ),
    },
    ("Three-shaft gearboxes", "../guides/three-shaft.md#result"): {
        "low-safety": _problem(
            "A pair keeps to the allowable stresses, but its rating gives a safety below 1."
        ),
        "low-overlap": _caution(
            "The sizing formula overrates a helical pair with so little overlap.", one_cause=True
        ),
        "direct-gear": _note("A direct gear needs no pair of its own."),
    },
    ("Wind gearboxes", "../guides/wind-sizing.md#results"): {
        "loads-assumed": _caution("The gearbox is sized for rated power, not for real winds."),
        "face-load-assumed": _caution("The assumed load distribution needs a helix modification."),
        "duty-below-rated": _caution("The duty never reaches the rated torque."),
        "duty-speed-differs": _caution("The duty's speed is far from the rotor's rated speed."),
        "thin-film": _caution("The oil film on the slowest teeth is thinner than was asked for."),
        "bearing-large": _caution(
            "A bearing would be larger than the usual series.", one_cause=True
        ),
        "pinion-cuts-shaft": _caution("A pinion's roots lie below the surface of its shaft."),
    },
}
KINDS_OF_WARNING = {code: kind for codes in TOPICS.values() for code, kind in codes.items()}


def usual_kind(code: str) -> WarningKind:
    """A stored import record may hold any code."""
    return KINDS_OF_WARNING.get(code) or _caution("")


def caveat(
    code: str,
    where: str,
    message: str,
    severity: Severity | None = None,
    cause: str | None = None,
) -> Caveat:
    """A warning, of its code's usual severity unless one is given."""
    kind = usual_kind(code)
    return Caveat(
        code=code,
        where=where,
        message=message,
        severity=severity or kind.severity,
        cause=cause or (code if kind.one_cause else None),
    )
